// The state that the generated rules work on: a position in the tokens, the typedef scopes, and the
// farthest place where something was expected, which is where a syntax error is reported.

import type { Tokens } from '../preprocess/tokens.js';
import type { Declarator } from './ast.js';
import { PLAIN_SPELLINGS } from './generated/codes.js';
import { TypedefScopes } from './typedef-scopes.js';

/** Levels of parentheses, blocks, operators and declarators within one another. */
export const MAX_NESTING = 512;
/** How often the rules may descend for each token passed, which bounds the cost of backtracking. */
const DESCENTS_PER_TOKEN = 64;

export class TooDeep extends Error {}

/** Parses a rule, and after an error changes the codes so that it can. */
export interface Repairer {
  parse(rule: (cursor: Cursor) => unknown, name: 'ExternalDeclaration' | 'BlockItem' | 'Member'): unknown;
}

export class Cursor {
  at = 0;
  depth = 0;
  codes: Uint8Array = new Uint8Array(0);
  readonly scopes = new TypedefScopes();
  lastDeclared: Declarator | null = null;
  farthest = 0;
  expected = '';
  descents = 0;
  repairer: Repairer | null = null;
  /** Where the outermost rule began. */
  origin = 0;
  private rememberedStart = -1;
  private rememberedEnd = 0;
  private remembered: unknown = undefined;

  constructor(readonly tokens: Tokens) {}

  restart(token: number, expected: string): void {
    this.origin = token;
    this.depth = this.descents = 0;
    this.rewind(token, expected);
  }

  rewind(token: number, expected: string): void {
    this.at = this.farthest = token;
    this.expected = expected;
    this.rememberedStart = -1;
  }

  /** A keyword or a punctuator, the same for all its spellings. */
  plainSpelling(token: number): string {
    return PLAIN_SPELLINGS[this.codes[token]];
  }

  isAtTypedef(): boolean {
    return this.scopes.isTypedef(this.tokens.ids[this.at]);
  }

  declare(token: number, isTypedef: boolean): void {
    this.scopes.declare(this.tokens.ids[token], isTypedef);
  }

  /** At one token the outermost rule speaks last, and knows best what was needed. */
  expect(description: string): void {
    if (this.at < this.farthest) return;
    this.farthest = this.at;
    this.expected = description;
  }

  /** For one of several tokens that could have gone on from here, which says little on its own. */
  suggest(description: string): void {
    if (this.at > this.farthest) this.expect(description);
  }

  descend(): void {
    const budget = (this.at - this.origin + MAX_NESTING) * DESCENTS_PER_TOKEN;
    if (++this.depth > MAX_NESTING || ++this.descents > budget) throw new TooDeep();
  }

  remembers(start: number): boolean {
    return this.rememberedStart === start;
  }

  recall(): unknown {
    this.at = this.rememberedEnd;
    return this.remembered;
  }

  remember(start: number, value: unknown): unknown {
    this.rememberedStart = start;
    this.rememberedEnd = this.at;
    return (this.remembered = value);
  }
}
