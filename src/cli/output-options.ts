// The options that every command has for where and how it prints.

import { dirname } from 'node:path';
import { Option } from 'commander';
import type { Command } from 'commander';
import { statOrNull } from '../project/disk.js';
import { isCppPath } from '../project/read-unit.js';
import { UsageError } from '../project/usage-error.js';
import type { Invocation } from './invocation.js';

interface OutputOptions {
  readonly output?: string;
  readonly color?: string | false;
  readonly quiet?: boolean;
}

const WHENS = ['auto', 'always', 'never'];

/** A bare `--color` means always, as in gcc, and must not take a path after it for its value. */
export function withColorValue(words: readonly string[]): string[] {
  return words.map((word, index) =>
    word === '--color' && !WHENS.includes(words[index + 1]) ? '--color=always' : word,
  );
}

export function addOutputOptions(command: Command, invocation: Invocation): void {
  command
    .option('-o, --output <file>', 'write the answer to this file')
    .addOption(
      new Option('--color <when>', 'when to use colour (default: auto, on a terminal)').choices(WHENS),
    )
    .addOption(new Option('--no-color').hideHelp())
    .option('-q, --quiet', 'print no summary and no progress')
    .hook('preAction', () => {
      const { output = '-', color = 'auto', quiet = false } = command.opts<OutputOptions>();
      if (output !== '-') invocation.outputFile = writable(output, command);
      invocation.isQuiet = quiet;
      if (color === 'auto') return;
      invocation.colour = color === 'always';
      for (const stream of [invocation.stdout, invocation.stderr]) stream.setColour(color === 'always');
    });
}

/** Asked before the run, so that a slip costs neither a long run nor an input. */
function writable(path: string, command: Command): string {
  const known = statOrNull(path);
  const refuse = (cause: string): never => {
    throw new UsageError(`cannot write ${path}: ${cause}`);
  };
  if (known?.isDirectory()) refuse('it is a folder');
  if (!statOrNull(dirname(path))?.isDirectory()) refuse('its folder does not exist');
  if (!known?.isFile()) return path;
  const { baseline, writeBaseline, project, against, format } = command.opts();
  const isInput = [...command.args, baseline, writeBaseline, project, against, 'objsize.json'].some(
    (input) => {
      const other = typeof input === 'string' ? statOrNull(input) : null;
      return other?.ino === known.ino && other.dev === known.dev;
    },
  );
  if (isInput) refuse('it is an input of this command');
  const printsC = command.name() === 'preprocess' || format === 'asserts';
  if (!printsC && (/\.[ch]$/.test(path) || isCppPath(path)))
    refuse('it is a source file, so it is left as it is');
  return path;
}
