// objsize lsp: the language server, on the standard input and output.

import { type Command, Option } from 'commander';
import { cacheOrder } from '../project/cache/result-cache.js';
import { UsageError } from '../project/usage-error.js';
import type { Invocation } from './invocation.js';

export function define(command: Command, invocation: Invocation): void {
  command
    .option('--stdio', 'the only transport, which some editors name')
    .option('--no-cache', 'use no stored result, and store nothing')
    // The protocol's library reads this one from the process's arguments itself.
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async ({ cache: usesCache }: { cache: boolean }) => {
      const { workerScript, cache, options } = invocation;
      if (!workerScript) throw new UsageError('the language server needs the built command: npm run build');
      const { LanguageServer } = await import('../editor/server.js');
      const order = usesCache && cache ? cacheOrder(cache.folder, cache.bundle) : undefined;
      new LanguageServer(workerScript, options, order).listen();
    });
}
