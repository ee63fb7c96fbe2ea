// Interns spellings, so that every later comparison is between small integers. Punctuators come first, in a
// fixed order, so their ids are the same in every table.

import { LIMITS } from './limits.js';
import { LimitError, MESSAGES } from './messages.js';
import { type Spellings, TokenKind } from './tokens.js';

/** The first two are no punctuators: the end of input, and the trace of an empty macro argument. */
// prettier-ignore
export const FIXED_SPELLINGS = [
  '', '<placemarker>',
  '(', ')', '[', ']', '{', '}', ',', ';', ':', '?', '.', '...', '->', '#', '##', '~', '!', '!=', '=', '==',
  '+', '++', '+=', '-', '--', '-=', '*', '*=', '/', '/=', '%', '%=', '^', '^=', '&', '&&', '&=', '|', '||', '|=',
  '<', '<=', '<<', '<<=', '>', '>=', '>>', '>>=',
];

const FIXED_NAMES = ['defined', '__VA_ARGS__', '__VA_OPT__'];

export function fixedId(text: string): number {
  const name = FIXED_NAMES.indexOf(text);
  return name < 0 ? FIXED_SPELLINGS.indexOf(text) : FIXED_SPELLINGS.length + name;
}

/** No lower id is a name, so most tokens need no look-up among the macros. */
export const FIRST_NAME = FIXED_SPELLINGS.length;

/** The ids that the preprocessor itself looks for. */
export const Id = {
  End: 0,
  Placemarker: 1,
  LeftParen: fixedId('('),
  RightParen: fixedId(')'),
  Comma: fixedId(','),
  Colon: fixedId(':'),
  Question: fixedId('?'),
  Ellipsis: fixedId('...'),
  Hash: fixedId('#'),
  HashHash: fixedId('##'),
  Less: fixedId('<'),
  Greater: fixedId('>'),
  Defined: fixedId('defined'),
  VaArgs: fixedId('__VA_ARGS__'),
  VaOpt: fixedId('__VA_OPT__'),
} as const;

/** V8 makes a slice of this length or more a view, which would keep its whole file alive. */
const SHORTEST_VIEW = 13;

export class SpellingTable implements Spellings {
  private readonly ids = new Map<string, number>();
  private readonly texts: string[] = [];
  private readonly kinds: TokenKind[] = [];
  /** The length of all spellings together. */
  characters = 0;

  constructor() {
    for (const text of FIXED_SPELLINGS) this.intern(text, text === '' ? TokenKind.End : TokenKind.Punctuator);
    for (const text of FIXED_NAMES) this.intern(text, TokenKind.Identifier);
  }

  get count(): number {
    return this.texts.length;
  }

  intern(text: string, kind: TokenKind): number {
    return this.ids.get(text) ?? this.add(text, kind);
  }

  text(id: number): string {
    return this.texts[id];
  }

  kind(id: number): TokenKind {
    return this.kinds[id];
  }

  private add(text: string, kind: TokenKind): number {
    if (this.texts.length >= LIMITS.spellings) throw new LimitError(MESSAGES.tooManySpellings());
    const copy = text.length < SHORTEST_VIEW ? text : (' ' + text).slice(1);
    this.ids.set(copy, this.texts.length);
    this.characters += copy.length;
    this.kinds.push(kind);
    return this.texts.push(copy) - 1;
  }
}
