// Writes tokens out as C text that lexes to the same tokens again.

import type { Context } from './context.js';
import { Id } from './spellings.js';
import { FLAG_MASK, SPACED, spell } from './token.js';

/** The tokens on one line, as a byte text, with a blank where the user had one or two tokens would merge. */
export function spellWithGaps(context: Context, start: number, end: number): string {
  const { ids, origins } = context.output;
  let text = '';
  let previous = '';
  for (let token = start; token < end; token++) {
    const written = spell(context.spellings, ids[token], origins[token] & FLAG_MASK);
    const hasGap = token > start && (origins[token] & SPACED || wouldMerge(context, previous, written));
    text += hasGap ? ` ${written}` : written;
    previous = written;
  }
  return text;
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
    lines.push(indentation(context, start) + spellWithGaps(context, start, end));
    start = end;
  }
  return lines.map((line) => `${line}\n`).join('');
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
