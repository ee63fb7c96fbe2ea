// The keys of objsize.json, one row each. After a change, `npm run schema` writes the JSON schema again.

import type { FortifyLevel } from '../../fortify/checked-call.js';
import { CODES, adviceOnCode } from '../../report/codes/codes.js';
import { FINDING_CODES } from '../../report/codes/findings.js';
import { anchored, isPassedOver, parseCompilerFlags } from '../compiler-flags.js';
import { validateOptions } from '../options.js';
import type { ReadOptions } from '../options.js';
import { UsageError } from '../usage-error.js';
import {
  WrongValue,
  converted,
  listOf,
  mapOf,
  objectOf,
  oneOf,
  path,
  text,
  trueOrFalse,
  wholeNumber,
} from './kinds.js';
import type { Fields, Kind, Rows } from './kinds.js';
import { MODEL_KIND } from './models.js';

export const SETTINGS_VERSION = 1;

const version: Kind<number> = {
  schema: { const: SETTINGS_VERSION },
  read(node) {
    if (node.value === SETTINGS_VERSION) return node.value;
    throw new WrongValue(node, `this objsize reads version ${SETTINGS_VERSION} of the settings`);
  },
};

function optionsOf(words: readonly string[], folder: string): ReadOptions {
  const { options, rest } = parseCompilerFlags(words);
  const unknown = rest.find((word) => !isPassedOver(word));
  if (unknown !== undefined) throw new UsageError(`unknown flag '${unknown}'`);
  validateOptions(options);
  return anchored(options, folder);
}

/** A key that stands for one flag of the table in compiler-flags.ts. */
function valueOfFlag(flag: string): Kind<ReadOptions> {
  return converted(text, (value, folder) => optionsOf([flag, value], folder));
}

/** How C is read. Each gives ReadOptions, and they are joined in this order. */
// prettier-ignore
export const READING_KEYS = {
  flags: [converted(listOf(text), optionsOf), 'Compiler flags, one word each. Their paths start at this file.'],
  target: [valueOfFlag('--target'), 'The machine to answer for, as a triple.'],
  compiler: [valueOfFlag('--compiler'), 'The compiler to model, such as gcc or gcc-16.'],
  libc: [valueOfFlag('--libc'), 'The C library to model, such as glibc-2.39 or musl.'],
  std: [valueOfFlag('--std'), 'The C standard, such as gnu11.'],
} as const satisfies Rows;

/** Each is the default of the command line's option of that name, in every command that has the option. */
// prettier-ignore
export const OPTION_KEYS = {
  project: [path, 'A compile_commands.json or its folder, as after -p.'],
  guess: [trueOrFalse, 'False turns off every kind of guessing.'],
  guessDatabase: [trueOrFalse, 'Look for compile_commands.json and compile_flags.txt.'],
  guessHeaders: [trueOrFalse, 'Look for missing headers in the tree.'],
  guessLibraries: [trueOrFalse, "Look for missing headers in installed libraries' folders."],
  guessConfig: [trueOrFalse, 'Fill in config.h.in and its kin.'],
  guessMacros: [trueOrFalse, 'Define the macros that headers insist on.'],
  allowIncomplete: [trueOrFalse, 'Do not exit with 2 for code that could not be read in full.'],
  allDiagnostics: [trueOrFalse, 'List every diagnostic of reading, in place of their summary.'],
  gitignore: [trueOrFalse, 'Pass over the files that .gitignore names.'],
  perFile: [trueOrFalse, 'Take each file alone, and not as part of one program.'],
  jobs: [wholeNumber(1, 256), 'How many threads to use.'],
  fortify: [converted(wholeNumber(1, 3), (level) => level as FortifyLevel), 'The level of _FORTIFY_SOURCE to predict.'],
  failOn: [oneOf(['error', 'warning', 'note', 'never']), 'The severity from which the exit code is 1.'],
  baseline: [path, 'The baseline, as after --baseline.'],
  cacheLine: [wholeNumber(1, 4096), 'The bytes in a cache line, for layouts.'],
  notes: [trueOrFalse, 'List the calls that are neither proved safe nor shown to be wrong.'],
} as const satisfies Rows;

const code = converted(text, (name) => {
  if (name === '*') return name;
  if (!CODES.has(name)) throw new UsageError(`there is no code '${name}'; ${adviceOnCode(name)}`);
  if (!Object.hasOwn(FINDING_CODES, name) && CODES.get(name)!.severity === 'error')
    throw new UsageError(`'${name}' means that the input was not read in full, so it stays an error`);
  return name;
});

const severities = [
  mapOf(code, oneOf(['error', 'warning', 'note', 'off'])),
  'A severity for each code. "*" stands for the codes that are not named.',
] as const;

const override = objectOf({ paths: [listOf(text), 'Globs, as in "exclude".'], severity: severities }, [
  'paths',
  'severity',
]);

/** The rest, which their users take from `Settings.data`. */
// prettier-ignore
const OTHER_KEYS = {
  $schema: [text, 'Where an editor finds this schema.'],
  version: [version, 'The version of this format.'],
  paths: [listOf(path), 'The files and folders to read when the command line names none.'],
  exclude: [listOf(text), 'Globs of files to leave out. Findings in such headers are hidden too.'],
  models: [mapOf(text, MODEL_KIND), 'Allocators, writers and sources of outside data whose source is absent, by name.'],
  severity: severities,
  overrides: [listOf(override), 'Severities for some paths. The last that matches decides.'],
} as const satisfies Rows;

const KEYS = { ...OTHER_KEYS, ...READING_KEYS, ...OPTION_KEYS };

export type SettingsData = Partial<Fields<typeof KEYS>>;

export const SETTINGS_KIND: Kind<SettingsData> = objectOf(KEYS);
