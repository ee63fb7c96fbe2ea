// A macro is a name and a stretch of text. Headers define thousands that are never used, so parameters and
// body are parsed at the first use.

import type { SourceText } from '../source/source-text.js';
import type { Lexer } from './lexer.js';
import { Id } from './spellings.js';
import { END, SPACED, type Token } from './token.js';
import { type Spellings, TokenKind } from './tokens.js';

/**
 * The preprocessor computes a `dynamic` macro, such as `__LINE__`. A `kept` one is defined but left alone. A
 * `guessed` one may have another definition in truth, so it is expanded only in directives. An `absent` one
 * is not defined, but that is a guess too.
 */
export type MacroKind = 'object' | 'function' | 'dynamic' | 'kept' | 'guessed' | 'absent';

export interface Macro {
  readonly name: number;
  readonly kind: MacroKind;
  /** Parameters and body, as a byte text. */
  readonly text: string;
  /** The file that defines it, and the offset of its name there. Null if it is predefined. */
  readonly source: SourceText | null;
  readonly offset: number;
  body: Body | null;
  /** Set while its expansion is rescanned. */
  isExpanding: boolean;
}

export interface Body {
  readonly parameterCount: number;
  /** The last parameter takes all remaining arguments. */
  readonly isVariadic: boolean;
  readonly parts: readonly Part[];
  /** Why the definition is not valid. It then has no parts. */
  readonly fault: string | null;
}

/** A token, a parameter or a `__VA_OPT__` group, with the `#` before it and the `##` after it folded in. */
export interface Part {
  readonly id: number;
  readonly flags: number;
  /** An index, or -1. */
  readonly parameter: number;
  readonly optional: readonly Part[] | null;
  /** It is neither a parameter nor a group. */
  readonly isPlain: boolean;
  readonly isQuoted: boolean;
  pastesOntoNext: boolean;
}

export function makeMacro(name: number, text: string, source: SourceText | null, offset: number): Macro {
  const kind = text.startsWith('(') ? 'function' : 'object';
  return { name, kind, text, source, offset, body: null, isExpanding: false };
}

export function withKind(macro: Macro, kind: MacroKind): Macro {
  const { name, text, source, offset } = macro;
  return { name, kind, text, source, offset, body: null, isExpanding: false };
}

export function isSameDefinition(one: Macro | null, other: Macro | null): boolean {
  return (
    one === other || (one !== null && other !== null && one.kind === other.kind && one.text === other.text)
  );
}

export function bodyOf(macro: Macro, lexer: Lexer): Body {
  return (macro.body ??= new DefinitionParser(lexer, macro).parse());
}

class DefinitionParser {
  private readonly spellings: Spellings;
  private readonly tokens: readonly Token[];
  private readonly hasParameters: boolean;
  private readonly parameters = new Map<number, number>();
  private isVariadic = false;
  private at = 0;
  private fault: string | null = null;

  constructor(lexer: Lexer, { text }: Macro) {
    this.spellings = lexer.spellings;
    this.tokens = lexer.tokens(text, 0, text.length);
    this.hasParameters = text.startsWith('(');
  }

  parse(): Body {
    if (this.hasParameters) this.parameterList();
    const parts = this.parts(false);
    const { isVariadic, fault } = this;
    return { parameterCount: this.parameters.size, isVariadic, parts: fault === null ? parts : [], fault };
  }

  private next(): Token {
    return this.at < this.tokens.length ? this.tokens[this.at++] : END;
  }

  private accept(id: number): boolean {
    const isThere = this.at < this.tokens.length && this.tokens[this.at].id === id;
    if (isThere) this.at++;
    return isThere;
  }

  private fail(cause: string): void {
    this.fault ??= cause;
  }

  private parameterList(): void {
    this.accept(Id.LeftParen);
    if (this.accept(Id.RightParen)) return;
    do {
      const { id } = this.next();
      const name = id === Id.Ellipsis ? Id.VaArgs : id;
      if (this.spellings.kind(name) !== TokenKind.Identifier) return this.fail('a parameter name is missing');
      if (this.parameters.has(name))
        return this.fail(`two parameters are named ${this.spellings.text(name)}`);
      this.parameters.set(name, this.parameters.size);
      this.isVariadic = id === Id.Ellipsis || this.accept(Id.Ellipsis);
    } while (!this.isVariadic && this.accept(Id.Comma));
    if (!this.accept(Id.RightParen)) this.fail("the parameters have no closing ')'");
  }

  /** Up to the end of the body, or of the `__VA_OPT__` group. */
  private parts(isInGroup: boolean): Part[] {
    const parts: Part[] = [];
    let depth = 0;
    for (let token = this.next(); token !== END; token = this.next()) {
      if (token.id === Id.LeftParen) depth++;
      if (token.id === Id.RightParen && --depth < 0 && isInGroup) break;
      if (token.id !== Id.HashHash) parts.push(this.part(token, parts.length === 0, isInGroup));
      else if (parts.length === 0) this.fail('## has nothing before it');
      else parts[parts.length - 1].pastesOntoNext = true;
    }
    if (isInGroup && depth >= 0) this.fail("__VA_OPT__ has no closing ')'");
    if (parts.at(-1)?.pastesOntoNext) this.fail('## has nothing after it');
    return parts;
  }

  private part(first: Token, startsBody: boolean, isInGroup: boolean): Part {
    const isQuoted = this.hasParameters && first.id === Id.Hash;
    const { id } = isQuoted ? this.next() : first;
    const parameter = this.parameters.get(id) ?? -1;
    const optional = id === Id.VaOpt && this.isVariadic ? this.group(isInGroup) : null;
    if (isQuoted && parameter < 0 && optional === null) this.fail('# is not followed by a parameter');
    const flags = startsBody ? first.flags & ~SPACED : first.flags;
    return {
      id,
      flags,
      parameter,
      optional,
      isPlain: parameter < 0 && optional === null,
      isQuoted,
      pastesOntoNext: false,
    };
  }

  private group(isInGroup: boolean): Part[] {
    if (isInGroup) this.fail('one __VA_OPT__ is inside another');
    else if (!this.accept(Id.LeftParen)) this.fail("__VA_OPT__ is not followed by '('");
    return this.fault === null ? this.parts(true) : [];
  }
}
