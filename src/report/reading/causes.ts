// Trouble in reading, grouped by its cause. One missing header can stand behind thousands of diagnostics.

import type { Diagnostic, Position, Severity } from '../../source/diagnostic.js';
import { indexBy } from '../../source/groups.js';
import { compareText } from '../order.js';

/** Its place and words are those of its first diagnostic. */
export interface Cause extends Position {
  readonly id: string;
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly help?: string;
  /** The translation units that it touches. */
  readonly files: number;
  /** The diagnostics that state it. */
  readonly places: number;
  /** Those that only follow from it. */
  readonly followers: number;
}

export interface CauseGroup {
  readonly cause: Cause;
  readonly stated: readonly Diagnostic[];
}

/** With these, each message is a cause of its own. */
const TOLD_BY_MESSAGE = ['error-directive', 'unreadable-file', 'bad-flags', 'limit', 'unmodelled-flag'];

const BUILD_FLAGS = 'the build may pass a -D or an -include; give those, or its database with -p';
const CURES: Readonly<Record<string, string>> = {
  'error-directive': `${BUILD_FLAGS}; or --exclude the file`,
  undeclared: BUILD_FLAGS,
  'unknown-type': BUILD_FLAGS,
  'implicit-declaration': 'include its header; one of the C library may also need -D_GNU_SOURCE',
  syntax: `if it compiles, ${BUILD_FLAGS}`,
  type: `if it compiles, ${BUILD_FLAGS}`,
  'c++': 'such files are skipped; --exclude leaves them out without a word',
};

export function causeIdOf({ code, message, subject, follows }: Diagnostic): string {
  const header = follows ?? subject;
  if (header !== undefined) return `header ${header.slice(1, -1)}`;
  return TOLD_BY_MESSAGE.includes(code) ? `${code} ${message}` : code;
}

/** The costliest first. `filesByCause` is by id. */
export function groupByCause(
  diagnostics: readonly Diagnostic[],
  filesByCause: ReadonlyMap<string, number>,
): CauseGroup[] {
  const groups = [...indexBy(diagnostics, causeIdOf)].map(([id, members]) => {
    const stated = members.filter(({ follows }) => follows === undefined);
    const gravest = stated.find(({ severity }) => severity === 'error') ?? stated.at(0);
    const { file, line, column, severity, code, message, help = CURES[code] } = gravest ?? ofGuess(members);
    // What is said of a file as a whole may have been said before any unit was read.
    const isCounted = filesByCause.has(id) && members.some(({ excerpt }) => excerpt);
    const files = isCounted ? filesByCause.get(id)! : new Set(members.map((member) => member.file)).size;
    const counts = { files, places: stated.length, followers: members.length - stated.length };
    return { cause: { id, file, line, column, severity, code, message, help, ...counts }, stated };
  });
  return groups.sort(
    ({ cause: a }, { cause: b }) =>
      Number(b.severity === 'error') - Number(a.severity === 'error') ||
      b.files - a.files ||
      b.followers + b.places - (a.followers + a.places) ||
      compareText(a.id, b.id),
  );
}

/** A header that was guessed draws no diagnostic itself. */
function ofGuess(followers: readonly Diagnostic[]): Diagnostic {
  const first = followers.find(({ severity }) => severity === 'error') ?? followers[0];
  return {
    ...first,
    message: `${first.message}, with ${first.follows} only guessed`,
    help: 'configure the project, or give the macros that it would define with -D',
  };
}
