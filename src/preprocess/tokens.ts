// What the preprocessor hands on. In every later stage a location is an index into these tokens, and
// becomes a file, line and column only for a message.

import type { Excerpt, Position, Remark } from '../source/diagnostic.js';

export const TokenKind = {
  End: 0,
  /** Keywords too: the parser tells them apart. */
  Identifier: 1,
  Number: 2,
  Character: 3,
  String: 4,
  Punctuator: 5,
  Stray: 6,
} as const;
export type TokenKind = (typeof TokenKind)[keyof typeof TokenKind];

/** Gives each distinct spelling a small id. Units that are read together share one table. */
export interface Spellings {
  readonly count: number;
  intern(text: string, kind: TokenKind): number;
  /** A literal keeps its prefix and quotes, and has one character for each byte that gcc would read. */
  text(id: number): string;
  kind(id: number): TokenKind;
}

/** From the first token up to, but not including, `end`. */
export interface TokenRange {
  readonly start: number;
  readonly end: number;
}

/** The value of `#pragma pack` and `#pragma ms_struct` at some token. */
export interface Packing {
  readonly packBytes: number | null;
  readonly msStruct: boolean;
  /** Set if something that was not read may have changed it. */
  readonly unknownName?: string;
}

/** A header that is missing, or whose contents were guessed. */
export interface UnreadHeader {
  /** With its delimiters. */
  readonly name: string;
  /** The first token after its `#include`. */
  readonly token: number;
}

/** An `#if` group that an unread header could decide otherwise. The range is the branch that was read, if any. */
export interface UndecidedGroup extends TokenRange {
  /** The macro that it tests, or the header. */
  readonly name: string;
  /** The spellings of the branches that were passed over, unexpanded. */
  readonly skipped: readonly number[];
  /** It stands for the header itself, which may hold rows of a table, members or statements. */
  readonly isHeader?: boolean;
}

export interface Tokens {
  readonly spellings: Spellings;
  /** A spelling id for each token, then an End token. Digraphs have the id of the plain punctuator. */
  readonly ids: Int32Array;
  /** The index of the unit's End token. */
  readonly count: number;
  readonly unreadHeaders: readonly UnreadHeader[];
  /** In the order of their ends. */
  readonly undecidedGroups: readonly UndecidedGroup[];
  /** The names in `#pragma weak`. */
  readonly weakNames: readonly string[];
  /** Where the user wrote the token, or the outermost macro that holds it. */
  position(token: number): Position;
  excerpt(range: TokenRange): Excerpt;
  /** The range as C text with normal spacing, after macro expansion. */
  text(range: TokenRange): string;
  /** The name of the outermost macro whose body supplied the token, or null if the user wrote it in place. */
  macroName(token: number): string | null;
  /** A remark on the definition of the macro that supplied the token, if one did. */
  macroRemarks(token: number): Remark[];
  /** Whether it is the name of a macro that was left unexpanded, as its definition is a guess. */
  isGuessed(token: number): boolean;
  /** A macro's body as it was when `marker` was first defined, or else at the unit's end. Null if it had none. */
  macroBody(name: string, marker?: string): string | null;
  /** Both go by `position`. */
  inSystemHeader(token: number): boolean;
  inMainFile(token: number): boolean;
  /** In a header that lies under a system folder, but counts as the user's since `-I` led to it. */
  inLibraryHeader(token: number): boolean;
  /** The token after the last one of a header that is not the system's, or 0. */
  endOfUserHeaders(): number;
  packing(token: number): Packing;
  /** Expands text with the macros at the unit's end, and adds it and an End token. May replace `ids`. */
  append(text: string, label: string): TokenRange;
}

export type AttributeSyntax = 'gnu' | 'c23' | 'declspec';

/** Answers `__has_attribute` and its kin from the tables of a later stage. */
export interface FeatureTests {
  /** `name` is as written, with any scope and underscores. With no syntax, any syntax counts. */
  hasAttribute(name: string, syntax: AttributeSyntax | null): boolean;
  /** The value of `__has_c_attribute`: a date for a standard attribute. */
  cAttributeVersion(name: string): number;
  hasBuiltin(name: string): boolean;
  hasFeature(name: string): boolean;
  hasExtension(name: string): boolean;
}
