// A token on its way through a directive or a macro. Plain text never takes this form: it goes straight from
// one typed array to another.

import { byteTextOf } from '../source/decode.js';
import { Id } from './spellings.js';
import { type Spellings, TokenKind } from './tokens.js';

/** White space stands before the token. */
export const SPACED = 1;
export const DIGRAPH = 2;
/** The name was met inside its own expansion, so it is in its own hide set and never expands again. */
export const HIDDEN = 4;
export const FLAG_BITS = 3;
export const FLAG_MASK = (1 << FLAG_BITS) - 1;

export interface Token {
  readonly id: number;
  readonly flags: number;
  /** Where in the current file the user wrote it, or the macro that holds it. */
  readonly offset: number;
  /** The name of the innermost macro whose body supplied it, or 0. */
  readonly supplier: number;
}

export function makeToken(id: number, flags: number, offset: number, supplier: number): Token {
  return { id, flags, offset, supplier };
}

export const END = makeToken(Id.End, 0, 0, 0);

export function withFlags(token: Token, flags: number): Token {
  return flags === token.flags ? token : makeToken(token.id, flags, token.offset, token.supplier);
}

export const DIGRAPHS: Readonly<Record<string, string>> = {
  '[': '<:',
  ']': ':>',
  '{': '<%',
  '}': '%>',
  '#': '%:',
  '##': '%:%:',
};

/** The token as it was written, as a byte text. */
export function spell(spellings: Spellings, id: number, flags: number): string {
  const text = spellings.text(id);
  if (flags & DIGRAPH) return DIGRAPHS[text];
  return spellings.kind(id) === TokenKind.Identifier ? byteTextOf(text) : text;
}

/** The tokens as a byte text, with one blank wherever white space stood between two. */
export function spellAll(spellings: Spellings, tokens: readonly Token[]): string {
  let text = '';
  for (const { id, flags } of tokens)
    text += (text !== '' && flags & SPACED ? ' ' : '') + spell(spellings, id, flags);
  return text;
}

/** A string literal that holds the byte text. */
export function quote(byteText: string): string {
  return `"${byteText.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}

/** The inside of a string literal, with `\"` and `\\` undone. */
export function unquote(literal: string): string {
  return literal.slice(literal.indexOf('"') + 1, -1).replace(/\\(["\\])/g, '$1');
}
