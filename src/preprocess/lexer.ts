// Splits a stretch of byte text into preprocessing tokens. It knows nothing of lines or directives: the
// outline has found those already, and asks only for the stretches that are really needed.

import { readable } from '../source/decode.js';
import { RAW_STRING } from '../source/patterns.js';
import type { SourceText } from '../source/source-text.js';
import type { Dialect } from '../target/dialect.js';
import { LIMITS } from './limits.js';
import { LimitError, MESSAGES } from './messages.js';
import { FIXED_SPELLINGS, fixedId, Id, type SpellingTable } from './spellings.js';
import { DIGRAPH, DIGRAPHS, makeToken, quote, SPACED, type Token } from './token.js';
import { TokenKind } from './tokens.js';

/** All that the language standard changes about tokens. */
export interface LexicalRules {
  readonly trigraphs: boolean;
  readonly rawStrings: boolean;
  /** `u""` and `U''`. */
  readonly unicodeLiterals: boolean;
  /** `1'000` and `u8'a'`. */
  readonly c23: boolean;
}

export function lexicalRules({ gnu, standardYear, compiler }: Dialect): LexicalRules {
  return {
    trigraphs: !gnu && (standardYear < 2023 || compiler === 'gcc'),
    rawStrings: gnu && standardYear >= 1999,
    unicodeLiterals: standardYear >= (gnu ? 1999 : 2011),
    c23: standardYear >= 2023,
  };
}

const PLAIN_NAME = /[\w$]+/y;
const NAME_TAIL = /(?:[\w$\x80-\xff]+|\\u[\da-fA-F]{4}|\\U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})*/y;
const UNIVERSAL_NAME = /\\u(.{4})|\\U(.{8})/g;
const RAW_STRING_AT = new RegExp(RAW_STRING, 'y');

const NEWLINE = 0x0a;
const SPACE = 0x20;
const DOUBLE_QUOTE = 0x22;
const QUOTE = 0x27;
const STAR = 0x2a;
const PLUS = 0x2b;
const MINUS = 0x2d;
const DOT = 0x2e;
const SLASH = 0x2f;
const BACKSLASH = 0x5c;

// What a byte may start or continue. The order lets one comparison ask "is it part of a name?".
const OTHER = 0;
const BLANK = 1;
const OPENS_LITERAL = 2;
const EXTENDED = 3;
const DIGIT = 4;
const LETTER = 5;

const BYTE_CLASSES = new Uint8Array(256).fill(EXTENDED, 0x80).fill(DIGIT, 0x30, 0x3a);
BYTE_CLASSES.fill(LETTER, 0x41, 0x5b).fill(LETTER, 0x61, 0x7b).fill(BLANK, 0x09, 0x0e);
BYTE_CLASSES[0x24] = BYTE_CLASSES[0x5f] = LETTER;
BYTE_CLASSES[0x00] = BYTE_CLASSES[SPACE] = BLANK;
BYTE_CLASSES[QUOTE] = BYTE_CLASSES[DOUBLE_QUOTE] = OPENS_LITERAL;
BYTE_CLASSES[BACKSLASH] = EXTENDED;

/** A trie: the punctuator that results when a byte follows one, at `id * 256 + byte`. Row 0 starts one. */
const LONGER_PUNCTUATOR = new Uint8Array((FIXED_SPELLINGS.length + 1) * 256);
/** Brackets, `,` and `;` come first, and start no longer punctuator. */
const LAST_UNEXTENDABLE = fixedId(';');
/** Stands in the trie for any digraph, and for `..`: those few are told apart by their text. */
const RARE_PUNCTUATOR = FIXED_SPELLINGS.length;
for (const text of [...FIXED_SPELLINGS.slice(Id.LeftParen), '<:', ':>', '<%', '%>', '%:', '..']) {
  const shorter = fixedId(text.slice(0, -1));
  const id = fixedId(text);
  if (shorter < 0) continue;
  LONGER_PUNCTUATOR[shorter * 256 + text.charCodeAt(text.length - 1)] = id < 0 ? RARE_PUNCTUATOR : id;
}

export class Lexer {
  // The last token. Fields rather than an object, as millions pass through here.
  flags = 0;
  start = 0;
  /** Just past the last token. */
  at = 0;

  private text = '';
  private end = 0;
  private source: SourceText | null = null;

  constructor(
    readonly spellings: SpellingTable,
    readonly rules: LexicalRules,
  ) {}

  /** The stretch must end where a line or the text does. */
  open(source: SourceText | string, start: number, end: number): void {
    this.source = typeof source === 'string' ? null : source;
    this.text = typeof source === 'string' ? source : source.text;
    this.at = start;
    this.end = end;
  }

  tokens(source: SourceText | string, start: number, end: number): Token[] {
    this.open(source, start, end);
    const tokens: Token[] = [];
    for (let id = this.next(); id !== Id.End; id = this.next()) {
      if (tokens.length === LIMITS.tokensInDirective) throw new LimitError(MESSAGES.directiveTooLong());
      tokens.push(makeToken(id, this.flags, this.start, 0));
    }
    return tokens;
  }

  /** The spelling id of the next token. */
  next(): number {
    const { text, end, at } = this;
    let start = at;
    let byte = start < end ? text.charCodeAt(start) : NEWLINE;
    if (byte === SPACE) byte = ++start < end ? text.charCodeAt(start) : NEWLINE;
    if (byte <= SPACE || byte === SLASH) byte = this.byteAt((start = this.skipBlanks(start)));
    this.flags = start > at ? SPACED : 0;
    this.start = start;
    const byteClass = BYTE_CLASSES[byte];
    if (byteClass === LETTER) return this.name(text, start);
    if (byteClass === OTHER) return this.punctuator(byte, start);
    if (byteClass === DIGIT) return this.number();
    if (byteClass === OPENS_LITERAL) return this.literal(start);
    if (byteClass === EXTENDED) return this.extendedName(start);
    this.at = start;
    return Id.End;
  }

  /** Reading past a string's end would make V8 throw away its optimised code. */
  private byteAt(at: number): number {
    return at < this.end ? this.text.charCodeAt(at) : NEWLINE;
  }

  private skipBlanks(from: number): number {
    const { text, end } = this;
    let at = from;
    while (at < end) {
      const byte = text.charCodeAt(at);
      if (BYTE_CLASSES[byte] === BLANK) at++;
      else if (byte !== SLASH) break;
      else if (this.byteAt(at + 1) === STAR) at = this.after('*/', at + 2);
      else if (this.byteAt(at + 1) === SLASH) at = this.after('\n', at);
      else break;
    }
    return at;
  }

  private after(closer: string, from: number): number {
    const at = this.text.indexOf(closer, from);
    return at < 0 ? this.end : at + closer.length;
  }

  private take(end: number, kind: TokenKind): number {
    this.at = end;
    return this.spellings.intern(this.text.slice(this.start, end), kind);
  }

  private name(text: string, start: number): number {
    // In code that is not yet optimised, a regular expression is much quicker than a loop.
    PLAIN_NAME.lastIndex = start;
    PLAIN_NAME.test(text);
    const end = (this.at = PLAIN_NAME.lastIndex);
    const next = end < text.length ? BYTE_CLASSES[text.charCodeAt(end)] : BLANK;
    if (next === EXTENDED) return this.extendedName(end);
    if (next === OPENS_LITERAL) return this.prefixedLiteral(end);
    return this.spellings.intern(text.slice(start, end), TokenKind.Identifier);
  }

  /** A name with UTF-8 or `\u` in it. Both spellings of one name get one id. */
  private extendedName(from: number): number {
    NAME_TAIL.lastIndex = from;
    NAME_TAIL.test(this.text);
    const end = NAME_TAIL.lastIndex;
    if (end === this.start) return this.take(end + 1, TokenKind.Stray);
    const name = readable(this.text.slice(this.start, end)).replace(UNIVERSAL_NAME, (_, short, long) =>
      String.fromCodePoint(parseInt(short ?? long, 16)),
    );
    if (!/^[$_\p{ID_Start}\p{So}][$\p{ID_Continue}\p{So}\p{No}]*$/u.test(name))
      return from > this.start ? this.take(from, TokenKind.Identifier) : this.take(end, TokenKind.Stray);
    this.at = end;
    return this.spellings.intern(name, TokenKind.Identifier);
  }

  private number(): number {
    let at = this.start + 1;
    for (; ; at++) {
      const byte = this.byteAt(at);
      if (BYTE_CLASSES[byte] >= DIGIT || byte === DOT) continue;
      if ((byte === PLUS || byte === MINUS) && 'eEpP'.includes(this.text[at - 1])) continue;
      if (byte !== QUOTE || !this.rules.c23 || BYTE_CLASSES[this.byteAt(at + 1)] < DIGIT) break;
    }
    return this.take(at, TokenKind.Number);
  }

  private prefixedLiteral(quoteAt: number): number {
    const prefix = this.text.slice(this.start, quoteAt);
    const isString = this.byteAt(quoteAt) === DOUBLE_QUOTE;
    const { unicodeLiterals, c23, rawStrings } = this.rules;
    const isUnicode = prefix === 'u' || prefix === 'U' || (prefix === 'u8' && (isString || c23));
    if (prefix === 'L' || (isUnicode && unicodeLiterals)) return this.literal(quoteAt);
    if (rawStrings && prefix.endsWith('R')) return this.rawString(quoteAt);
    return this.take(quoteAt, TokenKind.Identifier);
  }

  private literal(quoteAt: number): number {
    const closer = this.byteAt(quoteAt);
    for (let at = quoteAt + 1; ; at++) {
      const byte = this.byteAt(at);
      if (byte === closer)
        return this.take(at + 1, closer === QUOTE ? TokenKind.Character : TokenKind.String);
      if (byte === NEWLINE) return this.take(at, TokenKind.Stray);
      if (byte === BACKSLASH && this.byteAt(at + 1) !== NEWLINE) at++;
    }
  }

  /** Gives the ordinary literal of the same value, so that no later stage needs to know raw ones. */
  private rawString(quoteAt: number): number {
    RAW_STRING_AT.lastIndex = quoteAt;
    const match = RAW_STRING_AT.exec(this.text);
    if (match === null) return this.take(quoteAt, TokenKind.Identifier);
    const [whole, tag] = match;
    this.at = quoteAt + whole.length;
    if (!whole.endsWith(`)${tag}"`)) return this.spellings.intern(`R"${tag}(`, TokenKind.Stray);
    const written = this.source?.asSaved(quoteAt, this.at - 1) ?? whole.slice(0, -1);
    const value = written.slice(tag.length + 2, -tag.length - 1);
    return this.spellings.intern(this.text.slice(this.start, quoteAt - 1) + quote(value), TokenKind.String);
  }

  private punctuator(first: number, start: number): number {
    let id = LONGER_PUNCTUATOR[first];
    let at = (this.at = start + 1);
    if (id === 0) return this.take(at, TokenKind.Stray);
    if (id <= LAST_UNEXTENDABLE) return id;
    if (first === DOT && BYTE_CLASSES[this.byteAt(at)] === DIGIT) return this.number();
    for (let longer; (longer = LONGER_PUNCTUATOR[id * 256 + this.byteAt(at)]) !== 0; at++) id = longer;
    this.at = at;
    return id === RARE_PUNCTUATOR ? this.rarePunctuator() : id;
  }

  private rarePunctuator(): number {
    const { text, start } = this;
    if (text[start] === '.') {
      const dots = text.startsWith('...', start) ? '...' : '.';
      this.at = start + dots.length;
      return fixedId(dots);
    }
    const [plain, digraph] = Object.entries(DIGRAPHS).findLast(([, each]) => text.startsWith(each, start))!;
    this.at = start + digraph.length;
    this.flags |= DIGRAPH;
    return fixedId(plain);
  }
}
