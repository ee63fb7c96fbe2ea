// objsize lsp: the language server, on the standard input and output.

import { type Command, Option } from 'commander';
import { UsageError } from '../project/usage-error.js';
import type { Invocation } from './invocation.js';

export function define(command: Command, invocation: Invocation): void {
  command
    .option('--stdio', 'the only transport, which some editors name')
    // The protocol's library reads this one from the process's arguments itself.
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async () => {
      const { workerScript, options } = invocation;
      if (!workerScript) throw new UsageError('the language server needs the built command: npm run build');
      const { LanguageServer } = await import('../editor/server.js');
      new LanguageServer(workerScript, options).listen();
    });
}
