// objsize targets: the machines that `--target` takes, and how they differ.

import type { Command } from 'commander';
import { alignColumns } from '../report/table.js';
import type { Target } from '../target/target.js';
import { TARGETS } from '../target/targets.js';
import { type Invocation, formatOption } from './invocation.js';

const HEADINGS = [
  'target',
  'int',
  'long',
  'pointer',
  'long double',
  'char',
  'endian',
  'cache line',
  'rules',
  'compiler',
];

export function define(command: Command, invocation: Invocation): void {
  command.addOption(formatOption()).action(({ format }: { format: string }) => {
    const targets = TARGETS.map(describe);
    invocation.answer({
      format,
      diagnostics: [],
      json: () => ({ targets }),
      text: (style) => {
        const rows = targets.map((target) => Object.values(target).map(String));
        return `${alignColumns([HEADINGS.map((heading) => style.bold(heading)), ...rows]).join('\n')}\n`;
      },
    });
  });
}

/** In the order of the headings. Sizes are bytes. */
function describe(target: Target): Record<string, string | number> {
  const { scalars } = target;
  return {
    target: target.triple,
    int: scalars.int.sizeBytes,
    long: scalars.long.sizeBytes,
    pointer: scalars.pointer.sizeBytes,
    longDouble: scalars['long double'].sizeBytes,
    char: target.charIsSigned ? 'signed' : 'unsigned',
    endian: target.isBigEndian ? 'big' : 'little',
    cacheLine: target.cacheLineBytes,
    rules: target.abi.records,
    compiler: target.defaultCompiler,
  };
}
