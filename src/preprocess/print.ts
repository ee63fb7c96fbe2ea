// Writes tokens out as C text that lexes to the same tokens again.

import { readable } from '../source/decode.js';
import type { Context } from './context.js';
import { Id } from './spellings.js';
import { FLAG_MASK, SPACED, spell } from './token.js';
import { TokenKind } from './tokens.js';

/** The tokens on one line, for people. */
export function describeTokens(context: Context, start: number, end: number): string {
  return readable(spellWithGaps(context, start, end, (name) => name));
}

/** A byte text, with a blank where the user had one or two tokens would merge. */
function spellWithGaps(
  context: Context,
  start: number,
  end: number,
  spellName: (name: string) => string,
): string {
  const { spellings } = context;
  const { ids, origins } = context.output;
  const pieces: string[] = [];
  let previous = '';
  for (let token = start; token < end; token++) {
    const written = spell(spellings, ids[token], origins[token] & FLAG_MASK);
    if (token > start && (origins[token] & SPACED || wouldMerge(context, previous, written)))
      pieces.push(' ');
    pieces.push(spellings.kind(ids[token]) === TokenKind.Identifier ? spellName(written) : written);
    previous = written;
  }
  return pieces.join('');
}

/** gcc prints `é` in a name as `\U000000e9`. */
function inAscii(name: string): string {
  const escape = (letter: string): string => `\\U${letter.codePointAt(0)!.toString(16).padStart(8, '0')}`;
  return /[\x80-\xff]/.test(name) ? readable(name).replace(/[^ -~]/gu, escape) : name;
}

function wouldMerge({ lexer }: Context, left: string, right: string): boolean {
  if (/^[()[\]{},;]$/.test(left) || /^[()[\]{},;]$/.test(right)) return false;
  if (left === '.' && right === '.') return true;
  lexer.open(left + right, 0, left.length + right.length);
  return lexer.next() === Id.End || lexer.at !== left.length;
}

/** The first `count` tokens as `gcc -E -P` prints them, as a byte text: line for line, pragmas among them. */
export function printUnit(context: Context, count: number): string {
  const { directives } = context.output;
  const lines: string[] = [];
  let directive = 0;
  for (let start = 0; start <= count;) {
    while (directives.tokens[directive] <= start) lines.push(directives.values[directive++]);
    if (start === count) break;
    const end = endOfLine(context, start, Math.min(count, directives.tokens[directive] ?? count));
    lines.push(indentation(context, start) + spellWithGaps(context, start, end, inAscii));
    start = end;
  }
  lines.push('');
  return lines.join('\n');
}

function endOfLine({ output }: Context, start: number, limit: number): number {
  const lineEnd = output.places.at(start).source.text.indexOf('\n', output.offsets[start]);
  const placeEnd = Math.min(limit, output.places.after(start));
  let end = start + 1;
  while (end < placeEnd && (lineEnd < 0 || output.offsets[end] < lineEnd)) end++;
  // A `#` at the start of a line would be taken for a directive.
  while (end < limit && output.ids[end] === Id.Hash) end++;
  return end;
}

function indentation({ output }: Context, token: number): string {
  return ' '.repeat(Math.min(80, output.places.at(token).source.column(output.offsets[token]) - 1));
}
