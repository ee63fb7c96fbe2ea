// `objsize preprocess FILE`: the tokens that every other command reads, printed like `gcc -E -P`.

import type { Command } from 'commander';
import { decodeText } from '../source/decode.js';
import { formatOption, type Invocation } from './invocation.js';

export function define(command: Command, invocation: Invocation): void {
  command
    .argument('<file>', 'a C file or header, or - for the standard input')
    .addOption(formatOption())
    .action((file: string, { format }: { format: string }) => {
      const { diagnostics, files, print } = invocation.preprocess(file);
      invocation.answer({
        format,
        diagnostics,
        json: () => ({ text: decodeText(print()), files }),
        text: print,
      });
    });
}
