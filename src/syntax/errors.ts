// Words a syntax error from the farthest token that the parser reached. Two causes get their own
// message: a type that was never declared, and C++.

import type { TokenRange } from '../preprocess/tokens.js';
import { MAX_NESTING } from './cursor.js';
import type { Cursor } from './cursor.js';
import { Code } from './generated/codes.js';

export interface Failure extends TokenRange {
  readonly kind: 'failure';
  readonly code: 'syntax' | 'unknown-type' | 'c++' | 'limit';
  readonly message: string;
}

/** Each is tried on the tokens around the error, joined by spaces, with `@` before the one that failed. */
const CPLUSPLUS_SIGNS: readonly (readonly [pattern: RegExp, construct: string])[] = [
  [/\btemplate @?</, 'a template'],
  [/\bnamespace @?(\w+ )?@?[{=]|\busing @?namespace\b/, 'a namespace'],
  [/\busing @\w+ (=|: :)/, 'a using declaration'],
  [/\bclass @\w+ (final )?[{:;]|\benum class @?\w+ @?[{:]/, 'a class'],
  [/\bstruct \w+ @: \w|\b@?(public|private|protected) @?:/, 'a class'],
  [/\bextern @"C(\+\+)?"/, 'a linkage specification'],
  [/([=(,]|\breturn) (@\[|\[ @?[&=\]])[^;[\]]*\]? @?[({]/, 'a lambda'],
  [/\w @?: @?: [\w~]/, "the '::' operator"],
  [/\b(static|dynamic|const|reinterpret)_cast @?</, 'a named cast'],
  [/= new @\w|[;{}] delete (@\w|\[ @\])/, "'new' or 'delete'"],
  [/\b(try @\{|operator @[^\w\s;,)]|virtual @\w)/, 'a class feature'],
  [/[(,] (const )?(struct )?\w+ @& \w+ [,)]/, 'a reference'],
];
const TOKENS_AROUND = 8;

function failure(code: Failure['code'], token: number, message: string): Failure {
  return { kind: 'failure', start: token, end: token + 1, code, message };
}

export function nestingFailure(cursor: Cursor): Failure {
  return failure('limit', cursor.at, `nesting is deeper than the limit of ${MAX_NESTING} levels`);
}

/** `start` is where the failed rule began. */
export function syntaxFailure(cursor: Cursor, start: number): Failure {
  const { farthest, expected, codes } = cursor;
  const nearby = textAround(cursor, cursor.origin);
  const construct = CPLUSPLUS_SIGNS.find(([pattern]) => pattern.test(nearby))?.[1];
  if (construct) return failure('c++', farthest, `this is C++ (${construct}), and objsize reads only C`);
  const type = unknownTypeToken(cursor, start);
  if (type !== null) return failure('unknown-type', type, `unknown type name '${spelling(cursor, type)}'`);
  if (codes[farthest] === Code.END)
    return failure('syntax', Math.max(start, farthest - 1), `expected ${expected} at the end of the input`);
  const found = spelling(cursor, farthest).slice(0, 40);
  if (codes[farthest] === Code.STRAY) return failure('syntax', farthest, `stray '${found}' in the program`);
  return failure('syntax', farthest, `expected ${expected} before '${found}'`);
}

function spelling({ tokens }: Cursor, token: number): string {
  return tokens.spellings.text(tokens.ids[token]);
}

function textAround(cursor: Cursor, start: number): string {
  const words: string[] = [];
  const last = cursor.farthest + TOKENS_AROUND;
  for (
    let token = Math.max(start, cursor.farthest - TOKENS_AROUND);
    token <= last && cursor.codes[token] !== Code.END;
    token++
  ) {
    const text = spelling(cursor, token);
    const shown = cursor.codes[token] === Code.STRING && text.length > 5 ? '""' : text.slice(0, 40);
    words.push(token === cursor.farthest ? `@${shown}` : shown);
  }
  return words.join(' ');
}

const BEFORE_A_TYPE: readonly number[] = [
  Code[';'],
  Code['{'],
  Code['}'],
  Code['('],
  Code[','],
  Code.const,
  Code.static,
  Code.extern,
  Code.typedef,
  Code.volatile,
  Code.inline,
];

/** The `foo` of `foo bar` or `foo *bar`, where the parse stopped at it or just after it. */
function unknownTypeToken(cursor: Cursor, start: number): number | null {
  const { farthest, codes, scopes, tokens } = cursor;
  const found = [farthest - 1, farthest].find((token) => {
    if (token < start || codes[token] !== Code.IDENTIFIER || scopes.isTypedef(tokens.ids[token]))
      return false;
    if (token > start && !BEFORE_A_TYPE.includes(codes[token - 1])) return false;
    if (codes[token + 1] === Code['*']) return true;
    // After `(` or `,` a second name is as likely a forgotten comma, unless a type was wanted.
    const isInList = codes[token - 1] === Code['('] || codes[token - 1] === Code[','];
    return (
      codes[token + 1] === Code.IDENTIFIER &&
      (!isInList || token === farthest || !isInBraces(codes, start, token))
    );
  });
  return found ?? null;
}

function isInBraces(codes: Uint8Array, start: number, token: number): boolean {
  return codes.subarray(start, token).includes(Code['{']);
}
