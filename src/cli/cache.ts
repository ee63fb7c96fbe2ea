// objsize cache: where the cache lies and how large it is, and clearing it.

import { Argument } from 'commander';
import type { Command } from 'commander';
import { cacheFolder } from '../project/cache/folder.js';
import { Store, cacheLimitBytes } from '../project/cache/store.js';
import { UsageError } from '../project/usage-error.js';
import { escapeTerminal } from '../report/escape.js';
import { counted } from '../report/wording.js';
import { type Invocation, formatOption } from './invocation.js';

export function define(command: Command, invocation: Invocation): void {
  command
    .addArgument(new Argument('[action]', 'what to do with it').choices(['show', 'clear']).default('show'))
    .addOption(formatOption())
    .action((action: string, { format }: { format: string }) => {
      const folder = cacheFolder();
      if (folder === null)
        throw new UsageError('there is no cache, as neither HOME nor OBJSIZE_CACHE_DIR is set');
      const limitBytes = cacheLimitBytes();
      const store = new Store(folder, limitBytes);
      const files = store.list();
      const bytes = files.reduce((sum, file) => sum + file.bytes, 0);
      if (action === 'clear') store.trimTo(0);
      const held = `${counted(files.length, 'file')}, ${megabytes(bytes)}`;
      const line = action === 'clear' ? `removed ${held}` : `${held} of at most ${megabytes(limitBytes)}`;
      invocation.answer({
        format,
        diagnostics: [],
        json: () => ({ folder, files: files.length, bytes, limitBytes }),
        text: () => `${escapeTerminal(folder)}: ${line}\n`,
      });
    });
}

function megabytes(bytes: number): string {
  return `${Number((bytes / 1e6).toFixed(1))} MB`;
}
