// Looks at the tokens around an error without parsing them: brackets, lines and the look of a name.

import type { TokenRange } from '../../preprocess/tokens.js';
import type { Cursor } from '../cursor.js';
import { Code } from '../generated/codes.js';

const OPENERS: readonly number[] = [Code['('], Code['['], Code['{']];
const CLOSERS: readonly number[] = [Code[')'], Code[']'], Code['}']];

/** By custom these are macros: names in capitals, reserved names, and those that spell an attribute. */
export function looksLikeMacro(name: string): boolean {
  return /^[A-Z][A-Z\d_]+$|^_[_A-Z]|unused|packed|aligned|attribute|noreturn|noinline|deprecated/.test(name);
}

/** The tokens of one declaration or statement, of which only the start is known. */
export class Scan {
  readonly codes: Uint8Array;
  /** How many tokens have been looked at. */
  steps = 0;

  constructor(
    private readonly cursor: Cursor,
    readonly start: number,
  ) {
    this.codes = cursor.codes;
  }

  text(token: number): string {
    const { spellings, ids } = this.cursor.tokens;
    return spellings.text(ids[token]);
  }

  linesBefore(token: number): number {
    if (token === 0) return Infinity;
    const [previous, own] = [token - 1, token].map((each) => this.cursor.tokens.position(each));
    return previous.file === own.file ? own.line - previous.line : Infinity;
  }

  isTypedef(token: number): boolean {
    return (
      this.codes[token] === Code.IDENTIFIER && this.cursor.scopes.isTypedef(this.cursor.tokens.ids[token])
    );
  }

  isUndeclared(token: number): boolean {
    return (
      this.codes[token] === Code.IDENTIFIER && !this.cursor.scopes.isDeclared(this.cursor.tokens.ids[token])
    );
  }

  /** An earlier use of a macro, as in `} PACKED;`, may have passed for a declaration of its name. */
  mayBeMacro(token: number): boolean {
    if (this.isUndeclared(token)) return true;
    return (
      this.codes[token] === Code.IDENTIFIER && !this.isTypedef(token) && looksLikeMacro(this.text(token))
    );
  }

  /** The first token from `from` on that is a stop, or that closes a bracket around it. Null if brackets do not match. */
  forward(from: number, stops: readonly number[]): number | null {
    const wanted: number[] = [];
    for (let at = from; this.codes[at] !== Code.END; at++, this.steps++) {
      const code = this.codes[at];
      if (wanted.length === 0 && (stops.includes(code) || CLOSERS.includes(code))) return at;
      if (OPENERS.includes(code)) wanted.push(CLOSERS[OPENERS.indexOf(code)]);
      else if (CLOSERS.includes(code) && wanted.pop() !== code) return null;
    }
    return null;
  }

  /** The token just after the last stop or open bracket before `from`. */
  backward(from: number, stops: readonly number[]): number {
    for (let at = from - 1, depth = 0; at >= this.start; at--, this.steps++) {
      const code = this.codes[at];
      if (depth === 0 && stops.includes(code)) return at + 1;
      if (CLOSERS.includes(code)) depth++;
      else if (OPENERS.includes(code) && --depth < 0) return at + 1;
    }
    return this.start;
  }

  /** The bracket that is open at the token. */
  opener(token: number): number | null {
    const inside = this.backward(token, []);
    return inside > this.start ? inside - 1 : null;
  }

  /** The token after the partner of an opening bracket. */
  past(open: number): number | null {
    const close = this.forward(open + 1, []);
    return close !== null && CLOSERS.indexOf(this.codes[close]) === OPENERS.indexOf(this.codes[open])
      ? close + 1
      : null;
  }

  /** A name with its arguments. In `T (*f)(int)` and `T (f)(int)` the parentheses hold a declarator instead. */
  use(start: number): TokenRange {
    const { codes } = this;
    const end = codes[start + 1] === Code['('] ? this.past(start + 1) : null;
    const isDeclarator =
      end !== null &&
      (codes[end] === Code['('] || codes[end] === Code['[']) &&
      end - start < 10 &&
      (codes[start + 2] === Code['*'] ||
        codes[start + 3] === Code['*'] ||
        (codes[end] === Code['('] && codes[end + 1] !== Code['*'] && end - start === 4));
    return { start, end: end === null || isDeclarator ? start + 1 : end };
  }
}
