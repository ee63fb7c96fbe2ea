// The options that say where a file's flags come from. Every command that reads C has them.

import type { Command } from 'commander';
import { kindsTurnedOff } from '../project/tree/flags.js';
import type { GuessSwitches } from '../project/tree/flags.js';
import type { Invocation } from './invocation.js';

export function addFlagSourceOptions(command: Command, invocation: Invocation): void {
  command
    .option('-p, --project <path>', 'use this compile_commands.json, or the one in this folder')
    .option('--no-guess', 'use only the flags that are given; or turn off one kind of guess:')
    .option('--no-guess-database', 'look for no compile_commands.json or compile_flags.txt')
    .option('--no-guess-headers', 'look for no missing header in the tree')
    .option('--no-guess-libraries', 'nor in the folders that .pc files name')
    .option('--no-guess-config', 'fill in no config.h.in, or other template')
    .option('--no-guess-macros', 'define no macro that a header insists on')
    .hook('preAction', () => {
      const options = command.opts<GuessSwitches & { project?: string }>();
      invocation.flagSources = { database: options.project, without: kindsTurnedOff(options) };
    });
}

/** Whether the user has said which files make up the program, by a database or by settings. */
export function hasProgram(
  { settings }: Invocation,
  { project, perFile }: { readonly project?: string; readonly perFile?: boolean },
): boolean {
  return !perFile && (project !== undefined || settings !== null);
}
