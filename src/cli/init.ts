// `objsize init`: reads the tree as `check` would, and writes what it found as objsize.json.

import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { causeOf, writeAtomically } from '../project/disk.js';
import { flagsFrom } from '../project/found-flags.js';
import type { UnitGuesses } from '../project/found-flags.js';
import { portablePath } from '../project/paths.js';
import { SETTINGS_NAME } from '../project/settings/find.js';
import { OPTION_KEYS, SETTINGS_VERSION } from '../project/settings/keys.js';
import { UsageError } from '../project/usage-error.js';
import { escapeTerminal } from '../report/escape.js';
import { isInputError } from '../report/check/report.js';
import { counted } from '../report/wording.js';
import { ExitCode } from './invocation.js';
import type { Invocation } from './invocation.js';
import { addProjectOptions, runProject } from './project.js';
import type { ProjectOptions } from './project.js';

interface InitOptions extends ProjectOptions {
  readonly force?: boolean;
  readonly print?: boolean;
}

const MOST_LEFT_SHOWN = 8;

export function define(command: Command, invocation: Invocation): void {
  addProjectOptions(command, { canShard: false })
    .option('--print', 'print the settings, and write no file')
    .option('--force', `replace the ${SETTINGS_NAME} that is here`)
    .action((paths: string[], options: InitOptions) =>
      init(invocation, paths, options, givenOptions(command)),
    );
}

/** Those of the command line that are also keys of the settings. */
function givenOptions(command: Command): object {
  return Object.fromEntries(
    Object.entries(command.opts()).filter(
      ([key]) => key in OPTION_KEYS && key !== 'jobs' && command.getOptionValueSource(key) === 'cli',
    ),
  );
}

async function init(
  invocation: Invocation,
  named: string[],
  options: InitOptions,
  given: object,
): Promise<void> {
  if (named.includes('-')) throw new UsageError('the standard input cannot be a path of the settings');
  if (!options.print && !options.force && existsSync(SETTINGS_NAME))
    throw new UsageError(
      `${SETTINGS_NAME} is already here; --print shows the new one, and --force replaces it`,
    );
  const paths = named.length > 0 || options.project !== undefined ? named : ['.'];
  const units: UnitGuesses[] = [];
  const request = { job: 'guesses', settings: undefined } as const;
  const run = await runProject(invocation, paths, options, request, (unit) => units.push(unit));
  if (run.isInterrupted) return;
  const { trouble, stderr } = invocation;
  stderr.write(trouble.render(run.diagnostics.filter(isInputError), stderr.style));
  if (run.diagnostics.some((diagnostic) => trouble.isMissingInput(diagnostic)))
    return invocation.endWith(ExitCode.Trouble);
  const { flags, left } = flagsFrom(units);
  const settings = {
    version: SETTINGS_VERSION,
    paths: paths.length > 0 ? paths.map((path) => portablePath('.', path) || '.') : undefined,
    flags: [...invocation.flagWords, ...flags],
    exclude: options.exclude,
    ...given,
  };
  const text = `${JSON.stringify(settings, null, 2)}\n`;
  const say = (line: string): void => invocation.tell(`objsize: ${escapeTerminal(line)}`);
  for (const { kind, path } of trouble.log.guesses())
    if (kind === 'flags') say(`${path} is found on each run, so its flags are not copied`);
  for (const { guess, reason } of left.slice(0, MOST_LEFT_SHOWN))
    say(`still guessed: ${guess}, as ${reason}`);
  if (left.length > MOST_LEFT_SHOWN) say(`still guessed: ${left.length - MOST_LEFT_SHOWN} more`);
  if (options.print) return invocation.stdout.write(text);
  try {
    writeAtomically(SETTINGS_NAME, text);
  } catch (error) {
    throw new UsageError(`cannot write ${SETTINGS_NAME}: ${causeOf(error)}`);
  }
  say(`wrote ${SETTINGS_NAME} for ${counted(run.files, 'file')}; 'objsize check' now needs no arguments`);
}
