// A build that works never reaches an `#error`. So where a header stops for want of a macro, the build defines
// one of those that the conditions around that line test, and the unit is read again with it.

import type { Diagnostic } from '../../source/diagnostic.js';
import type { Context } from '../context.js';
import type { SourceFile } from '../source-file.js';
import { TokenKind } from '../tokens.js';
import { type Guess, guessedPragma } from './guess.js';

export interface Assumption {
  readonly guess: Guess;
  /** The directives that make it so. The macros that would have done as well are guesses too. */
  readonly directives: string;
}

const MOST_READINGS = 6;
/** These name a compiler or a platform, which the target has settled. Feature-test macros are the user's. */
const NOT_OURS = /^(defined|_(?!\w+_(SOURCE|BITS)$)\w*|WIN\d+|WINDOWS|MSDOS|VMS|unix|linux)$/;

/** `read` gives the unit as it is read under some assumptions, or null if that ends early. */
export function withAssumedMacros(
  first: Context,
  read: (assumptions: readonly Assumption[]) => Context | null,
): { context: Context; assumptions: Assumption[] } {
  let context = first;
  const assumptions: Assumption[] = [];
  const tried = new Set<string>();
  while (tried.size < MOST_READINGS) {
    const stops = stopsIn(context);
    const next = stops.flatMap((stop) => cures(context, stop)).find(({ guess }) => !tried.has(guess.name));
    if (!next) break;
    tried.add(next.guess.name);
    const again = read([...assumptions, next]);
    if (again && stopsIn(again).length < stops.length && again.errorCount < context.errorCount) {
      assumptions.push(next);
      context = again;
    }
  }
  return { context, assumptions };
}

/** An `#error` of the main file is its own word to the user. */
function stopsIn({ diagnostics, mainPath }: Context): Diagnostic[] {
  return diagnostics.filter(
    ({ code, file, follows }) => code === 'error-directive' && file !== mainPath && follows === undefined,
  );
}

function cures(context: Context, { file: path, line }: Diagnostic): Assumption[] {
  const file = context.headers.find((header) => header.path === path)?.file;
  const conditions = file ? conditionsAround(file, line) : '';
  const names = [...new Set(conditions.match(/\b[A-Za-z_]\w*\b(?! *\()/g))].filter(
    (name) =>
      !NOT_OURS.test(name) &&
      context.macros.peek(context.spellings.intern(name, TokenKind.Identifier)) === null,
  );
  const pragmas = names.map(guessedPragma).join('\n');
  return names.map((name) => {
    const comparison = new RegExp(String.raw`\b${name}\b[ )]*(?:[<>!=]=|<) *(\d\w*)`);
    const value = comparison.exec(conditions)?.[1] ?? '1';
    return {
      guess: { kind: 'macro', name: `${name}=${value}`, path },
      directives: `#define ${name} ${value}\n${pragmas}`,
    };
  });
}

/** Those of the innermost conditional around the line, up to the branch that holds it. */
function conditionsAround({ outline: { sections }, source }: SourceFile, line: number): string {
  const at = sections.findIndex(({ directive, hash }) => directive === 'error' && source.line(hash) === line);
  const conditions: string[] = [];
  let branch = sections.findLastIndex(({ nextBranch }, index) => index < at && nextBranch > at);
  while (branch >= 0) {
    const { operandStart, end } = sections[branch];
    conditions.unshift(source.text.slice(operandStart, end).replace(/\/\*[^]*?\*\/|\/\/.*/g, ' '));
    branch = sections.findIndex(({ nextBranch }) => nextBranch === branch);
  }
  return conditions.join('\n');
}
