// Finds what a file-scope declaration names, and where it ends, by matching brackets instead of parsing.
// It lets a system header's declarations wait until they are used, and reading go on after an error.

import type { TokenRange } from '../preprocess/tokens.js';
import type { Cursor } from './cursor.js';
import { Code, PLAIN_SPELLINGS } from './generated/codes.js';

/** Names are tokens. */
export interface Outline {
  end: number;
  /** Variables, functions or typedefs. */
  names: readonly number[];
  enumerators: readonly number[];
  /** The tags that it defines, at any depth, or declares by themselves. */
  tags: readonly number[];
  /** The tags that it names without a body, outside any function's parameters and body. */
  namedTags: readonly number[];
  /** Whether it holds the body of a struct or a union. */
  hasRecord: boolean;
  isTypedef: boolean;
  /** Whether it begins with a word that only a declaration can begin with. */
  readonly hasSpecifier: boolean;
  /** The `{` of a function's body. */
  body: number | null;
  /** False if it may do more than declare these names, or its brackets do not match. */
  isPlain: boolean;
}

enum Role {
  Other,
  Open,
  Close,
  Type,
  Tag,
  /** A keyword whose parentheses hold no declarator. */
  Aside,
  TypeAside,
}

const ROLE_WORDS: readonly (readonly [Role, RegExp])[] = [
  [Role.Open, /^[([{]$/],
  [Role.Close, /^[)\]}]$/],
  [
    Role.Type,
    /^(void|char|short|int\d*|long|float\w*|double|bool|signed|unsigned|complex|decimal\d+|auto_type)$/,
  ],
  [Role.Tag, /^(struct|union|enum)$/],
  [Role.Aside, /^(attribute|declspec|asm|alignas)$/],
  [Role.TypeAside, /^(typeof\w*|bitint|atomic|static_assert)$/],
];
const ROLES = Uint8Array.from(
  PLAIN_SPELLINGS,
  (word) => ROLE_WORDS.find(([, pattern]) => pattern.test(word))?.[0] ?? Role.Other,
);

const IS_SPECIFIER = PLAIN_SPELLINGS.map(
  (word, code) =>
    [Role.Type, Role.Tag].includes(ROLES[code]) ||
    /^(typeof|typedef|static|extern|register|const|volatile)$/.test(word),
);

/** Most lists stay empty, and share this one. */
const NONE: readonly number[] = [0].slice(1);

function withToken(list: readonly number[], token: number): readonly number[] {
  if (list === NONE) return [token];
  (list as number[]).push(token);
  return list;
}

export function outline(cursor: Cursor, start: number): Outline {
  const { codes } = cursor;
  const found: Outline = {
    end: start,
    names: NONE,
    enumerators: NONE,
    tags: NONE,
    namedTags: NONE,
    hasRecord: false,
    isTypedef: false,
    hasSpecifier:
      codes[start] === Code.IDENTIFIER
        ? cursor.scopes.isTypedef(cursor.tokens.ids[start])
        : IS_SPECIFIER[codes[start]],
    body: null,
    isPlain: true,
  };
  // As in `struct s;` (C17 6.7.2.3p7).
  const isTagAlone =
    (codes[start] === Code.struct || codes[start] === Code.union) &&
    codes[start + 1] === Code.IDENTIFIER &&
    codes[start + 2] === Code[';'];
  if (isTagAlone) {
    found.tags = [start + 1];
    return finish(codes, start + 2, found);
  }
  let hasType = false;
  let hasName = false;
  for (let at = start; ;) {
    const code = codes[at];
    const role = ROLES[code];
    if (code === Code.IDENTIFIER) {
      const isName: boolean = hasType || !cursor.scopes.isTypedef(cursor.tokens.ids[at]);
      if (hasName) found.isPlain = false;
      else if (isName) found.names = withToken(found.names, at);
      hasName = isName;
      hasType = true;
      at++;
    } else if (role === Role.Tag) {
      at = skipTagged(codes, at, found);
      hasType = true;
    } else if ((role === Role.Aside || role === Role.TypeAside) && codes[at + 1] === Code['(']) {
      if (role === Role.TypeAside) {
        hasType = true;
        found.isPlain = false;
      }
      at = skipBrackets(codes, at + 1);
    } else if (code === Code['['] || (code === Code['('] && hasName)) {
      at = skipBrackets(codes, at);
    } else if (code === Code['=']) {
      at = skipInitializer(codes, at);
      found.isPlain = false;
    } else if (code === Code[';'] || code === Code['{'] || code === Code['}'] || code === Code.END) {
      return finish(codes, at, found);
    } else {
      if (role === Role.Type) hasType = true;
      else if (code === Code.typedef) found.isTypedef = true;
      else if (code === Code[',']) hasName = false;
      at++;
    }
  }
}

/** A body that is never closed most likely ends at the first `}` that begins a line. */
export function resumeAfter(cursor: Cursor, start: number): number {
  const { codes, tokens } = cursor;
  const { end, body } = outline(cursor, start);
  if (body !== null && codes[end] === Code.END)
    for (let at = body; at < end; at++)
      if (codes[at] === Code['}'] && tokens.position(at).column === 1) return at + 1;
  return Math.max(end, start + 1);
}

/** The name before each list that a `{` follows, unless it is a statement's macro. */
export function definedFunctions({ codes }: Cursor, { start, end }: TokenRange): number[] {
  const functions: number[] = [];
  const opened: number[] = [];
  for (let at = start; at < end; at++) {
    if (codes[at] === Code['(']) opened.push(at);
    if (codes[at] !== Code[')']) continue;
    const name = (opened.pop() ?? start) - 1;
    if (name < start || codes[name] !== Code.IDENTIFIER || codes[at + 1] !== Code['{']) continue;
    if (name === start || !/^([;{})]|else)$/.test(PLAIN_SPELLINGS[codes[name - 1]])) functions.push(name);
  }
  return functions;
}

function finish(codes: Uint8Array, at: number, found: Outline): Outline {
  const code = codes[at];
  if (code === Code['{']) found.body = at;
  found.end = code === Code['{'] ? skipBraces(codes, at) : code === Code.END ? at : at + 1;
  const isClosed = code === Code[';'] || (code === Code['{'] && codes[found.end - 1] === Code['}']);
  if (!isClosed || found.names.length + found.enumerators.length + found.tags.length === 0)
    found.isPlain = false;
  // An old-style definition's parameter declarations end in `;` too.
  if (code === Code[';'] && codes[found.end] === Code['{'])
    return finish(codes, found.end, { ...found, isPlain: false });
  return found;
}

/** From an opening bracket to just past its partner. A `;` outside braces ends one that was left open. */
function skipBrackets(codes: Uint8Array, at: number): number {
  for (let depth = 0; ; at++) {
    const code = codes[at];
    if (code === Code['{']) {
      if (depth === 0 || codes[at - 1] === Code[')']) return depth === 0 ? skipBraces(codes, at) : at;
      at = skipBraces(codes, at) - 1;
    } else if (code === Code.END || code === Code[';']) return at;
    else if (ROLES[code] === Role.Open) depth++;
    else if (ROLES[code] === Role.Close && --depth === 0) return at + 1;
  }
}

function skipBraces(codes: Uint8Array, at: number): number {
  for (let depth = 0; codes[at] !== Code.END; at++) {
    if (codes[at] === Code['{']) depth++;
    else if (codes[at] === Code['}'] && --depth === 0) return at + 1;
  }
  return at;
}

/** Up to the `,`, `;` or `}` after a value. */
function skipInitializer(codes: Uint8Array, at: number): number {
  for (;;) {
    const code = codes[at];
    if (code === Code[','] || code === Code[';'] || code === Code['}'] || code === Code.END) return at;
    at = ROLES[code] === Role.Open ? skipBrackets(codes, at) : at + 1;
  }
}

function skipAttributes(codes: Uint8Array, at: number): number {
  for (;;) {
    if (ROLES[codes[at]] === Role.Aside && codes[at + 1] === Code['(']) at = skipBrackets(codes, at + 1);
    else if (codes[at] === Code['['] && codes[at + 1] === Code['[']) at = skipBrackets(codes, at);
    else return at;
  }
}

/** Past a struct, union or enum specifier, noting all that its body defines. */
function skipTagged(codes: Uint8Array, keyword: number, found: Outline): number {
  const open = noteDefinition(codes, keyword, found);
  if (codes[open] !== Code['{']) return open;
  const end = skipBraces(codes, open);
  for (let at = open; at < end; at++) if (ROLES[codes[at]] === Role.Tag) noteDefinition(codes, at, found);
  return end;
}

/** Gives the token after the tag. */
function noteDefinition(codes: Uint8Array, keyword: number, found: Outline): number {
  const tag = skipAttributes(codes, keyword + 1);
  const open = codes[tag] === Code.IDENTIFIER ? tag + 1 : tag;
  const isEnum = codes[keyword] === Code.enum;
  if (isEnum && codes[open] === Code[':']) found.isPlain = false;
  const hasBody = codes[open] === Code['{'];
  if (open > tag && hasBody) found.tags = withToken(found.tags, tag);
  else if (open > tag) found.namedTags = withToken(found.namedTags, tag);
  if (!hasBody) return open;
  found.hasRecord ||= !isEnum;
  if (isEnum)
    for (
      let at = open;
      codes[at + 1] === Code.IDENTIFIER && (at === open || codes[at] === Code[',']);
      at = skipInitializer(codes, at + 1)
    )
      found.enumerators = withToken(found.enumerators, at + 1);
  return open;
}
