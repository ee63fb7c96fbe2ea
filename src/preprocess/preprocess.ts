// The preprocessor's entry: from a path to tokens. A unit is read as gcc reads it: the predefined macros, then
// `-D` and `-U`, the C library's `stdc-predef.h`, each `-include`, and at last the file itself.

import { byteTextOf, toBytes } from '../source/decode.js';
import { type Diagnostic, InputError } from '../source/diagnostic.js';
import { Context } from './context.js';
import type { Guess } from './guesses/guess.js';
import { type Assumption, withAssumedMacros } from './guesses/macros.js';
import { type Header, standalone } from './header-search.js';
import { include } from './include.js';
import { LimitError, MESSAGES } from './messages.js';
import type { PreprocessOptions } from './options.js';
import { printUnit } from './print.js';
import { readFile } from './reader.js';
import type { SourceCache } from './source-cache.js';
import { SourceFile } from './source-file.js';
import type { Tokens } from './tokens.js';
import { UnitTokens } from './unit-tokens.js';

export type { PreprocessOptions } from './options.js';
export { SourceCache } from './source-cache.js';

export interface Preprocessed {
  /** None at all if the file could not be read, or passed a limit. */
  readonly tokens: Tokens;
  readonly diagnostics: Diagnostic[];
  /** All that were read, the main file first. */
  readonly files: { readonly path: string; readonly isSystem: boolean }[];
  readonly guesses: readonly Guess[];
  /** The same object for units that share their spellings, target and dialect. */
  readonly language: object;
  /** False after any error. */
  readonly isComplete: boolean;
  /** The paths of those of the user's headers whose text surely lacks the word, in comments too. */
  headersWithout(word: string): ReadonlySet<string>;
  /** The text that `gcc -E -P` would give. */
  print(): Uint8Array;
}

const COMMAND_LINE = '<command line>';

export function preprocess(path: string, options: PreprocessOptions, cache: SourceCache): Preprocessed {
  const shared = cache.sharedBy(options);
  const first = new Context(path, options, shared);
  const fatal = attempt(first, []);
  const readAgain = (assumed: readonly Assumption[]): Context | null => {
    const again = new Context(path, options, shared);
    return attempt(again, assumed) === null ? again : null;
  };
  const { context, assumptions } =
    fatal === null && options.guesser?.guessesMacros
      ? withAssumedMacros(first, readAgain)
      : { context: first, assumptions: [] };
  const result = fatal === null ? context : new Context(path, options, shared);
  const tokens = new UnitTokens(result);
  shared.lastTokenCount = tokens.count;
  return {
    tokens,
    diagnostics: fatal === null ? [...context.diagnostics] : [...context.diagnostics, fatal],
    files: filesRead(context),
    guesses: [...new Set([...context.headers, ...assumptions].flatMap(({ guess }) => guess ?? []))],
    language: shared.initialMacros,
    isComplete: fatal === null && context.errorCount === 0,
    headersWithout: (word) =>
      new Set(
        context.headers
          .filter(
            ({ file, isSystem, guess }) => !isSystem && guess?.kind !== 'template' && !file.mentions(word),
          )
          .map(({ path }) => path),
      ),
    print: () => toBytes(printUnit(result, tokens.count)),
  };
}

/** Reads the unit, and gives the diagnostic that stopped it, if one did. */
function attempt(context: Context, assumptions: readonly Assumption[]): Diagnostic | null {
  try {
    readUnit(context, assumptions);
    // For the End token.
    context.output.reserve(1);
    return null;
  } catch (error) {
    if (error instanceof InputError) return error.diagnostic;
    const start = { file: context.place.file, line: 1, column: 1 };
    if (error instanceof LimitError) return { ...start, ...error.report };
    // The engine of regular expressions has a stack of its own.
    if (error instanceof RangeError) return { ...start, ...MESSAGES.tooIntricate() };
    throw error;
  } finally {
    tellUses(context);
  }
}

/** Of every attempt, as one that is thrown away has had its say too. System headers seldom change. */
function tellUses({ shared, headers, resources }: Context): void {
  const { uses } = shared.store.access;
  if (!uses) return;
  for (const { file, path, isSystem } of new Set(headers)) {
    if (isSystem) uses.ofRun(file.path);
    else for (const spelling of [file.path, path]) uses.ofUnit(spelling);
  }
  for (const path of resources) uses.ofUnit(path);
}

function readUnit(context: Context, assumptions: readonly Assumption[]): void {
  const { mainPath, shared, options } = context;
  const file = shared.store.load(mainPath);
  if (!(file instanceof SourceFile)) context.stop(0, file ?? MESSAGES.missingFile(mainPath));
  // In a preprocessed file every macro has had its turn: a `linux` that is left is a name.
  const isPreprocessed = mainPath.endsWith('.i');
  for (const macro of shared.initialMacros)
    if (!isPreprocessed || macro.kind === 'dynamic') context.bind(macro.name, macro);
  for (const option of options.macros) readFile(context, commandLine(context, directiveFor(option)), false);
  for (const { directives } of assumptions) readFile(context, commandLine(context, directives), false);
  if (!isPreprocessed) readForcedIncludes(context);
  readFile(context, standalone(file), true);
}

function directiveFor(option: PreprocessOptions['macros'][number]): string {
  if ('undefine' in option) return `#undef ${option.undefine}`;
  const [line] = option.define.split('\n');
  return `#define ${line.includes('=') ? line.replace('=', ' ') : `${line} 1`}`;
}

function readForcedIncludes(context: Context): void {
  const { options, shared } = context;
  const from = commandLine(context, '');
  const predefinitions = { name: 'stdc-predef.h', isAngled: true, isNext: false, isOnce: false, offset: 0 };
  const hasPredefinitions =
    options.dialect.compiler === 'gcc' &&
    options.target.system === 'linux' &&
    shared.search.find(predefinitions, from, false) !== null;
  context.including.push(from);
  context.moveTo({ ...context.place, source: from.file.source, file: COMMAND_LINE, isMain: false });
  if (hasPredefinitions) include(context, predefinitions, readFile);
  for (const name of options.forcedIncludes)
    include(context, { ...predefinitions, name, isAngled: false }, readFile);
  context.including.pop();
}

function commandLine({ shared }: Context, text: string): Header {
  return standalone(shared.store.fromText(COMMAND_LINE, byteTextOf(text)));
}

function filesRead({ mainPath, headers, resources }: Context): Preprocessed['files'] {
  const files = new Map([[mainPath, { path: mainPath, isSystem: false }]]);
  for (const { path, isSystem } of headers) if (!files.has(path)) files.set(path, { path, isSystem });
  for (const path of resources) files.set(path, { path, isSystem: false });
  return [...files.values()];
}
