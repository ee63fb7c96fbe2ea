// Holds one input against gcc: the same tokens, and no error where gcc has none.

import { UnitReader } from '../../src/project/read-unit.js';
import { analyse } from '../../src/semantics/analyse.js';
import { cTokens, firstDifference } from '../support/c-tokens.js';
import type { Input } from './corpus.js';
import { askGcc } from './gcc.js';

const DATE_OR_TIME = /^"(?:\w{3} [ \d]\d \d{4}|\d\d:\d\d:\d\d)"$/;

/** Takes out the differences that docs/preprocessor.md lists. */
function comparable(text: string) {
  return cTokens(text).map((token) => (DATE_OR_TIME.test(token) ? '"<now>"' : token));
}

export class Sweeper {
  private readonly reader = new UnitReader();

  constructor(private readonly scratch: string) {}

  /** Null if gcc rejects the input. Each field is null if all is well. */
  compare(input: Input) {
    const theirs = askGcc(input, this.scratch);
    if (theirs === null) return null;
    const options = { includes: input.includes, compiler: 'gcc' } as const;
    const { unit } = this.reader.read(input, options);
    const { tokens, diagnostics, print } = this.reader.preprocess(input, options);
    const ours = Buffer.from(print()).toString('latin1');
    // Declarations in system headers are usually typed only when used, so a second reading forces them all.
    const forced = analyse(tokens, diagnostics, unit.target, unit.dialect, { readsEverything: true });
    const error = [...unit.diagnostics, ...forced.diagnostics].find(({ severity }) => severity === 'error');
    return {
      difference: firstDifference(comparable(ours), comparable(theirs)),
      error: error ? `${error.file}:${error.line}:${error.column}: ${error.message}` : null,
    };
  }
}
