// The main file as the user wrote it, which is what an edit changes: tokens have their macros expanded.

import { byteTextOf, readable } from '../../source/decode.js';
import type { Position } from '../../source/diagnostic.js';
import { BLOCK_COMMENT, DIGIT_SEPARATOR, LINE_COMMENT, QUOTED } from '../../source/patterns.js';
import { lastAtMost } from '../../source/sorted.js';
import type { Edit } from '../checked-call.js';

/** Offsets into the file's byte text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Splice extends Span {
  readonly text: string;
}

/** A name and the bracket behind it: a call with its arguments, or an array with its bound. */
export interface Bracketed {
  readonly name: Span;
  readonly items: readonly Span[];
  readonly end: number;
}

const PIECE = `(${BLOCK_COMMENT}|${LINE_COMMENT}|\\\\?\\s)|${DIGIT_SEPARATOR}|${QUOTED}|[\\w$\\x80-\\xff]+|[^]`;

export class WrittenFile {
  private readonly lineStarts = [0];

  constructor(
    readonly path: string,
    readonly byteText: string,
  ) {
    for (const { index } of byteText.matchAll(/\n/g)) this.lineStarts.push(index + 1);
  }

  text({ start, end }: Span): string {
    return this.byteText.slice(start, end);
  }

  offsetOf({ file, line, column }: Position): number | null {
    if (file !== this.path || line > this.lineStarts.length) return null;
    const saved = this.byteText.slice(this.lineStarts[line - 1], this.lineStarts[line]);
    const before = [...readable(saved)].slice(0, column - 1).join('');
    // A line that is not UTF-8 has one byte for each character.
    return (
      this.lineStarts[line - 1] + (saved.startsWith(byteTextOf(before)) ? byteTextOf(before) : before).length
    );
  }

  positionOf(offset: number): Position {
    const index = lastAtMost(this.lineStarts, offset);
    const column = [...readable(this.byteText.slice(this.lineStarts[index], offset))].length + 1;
    return { file: this.path, line: index + 1, column };
  }

  /** Null unless `name` stands at the position with that bracket behind it, and no directive lies within. */
  bracketed(position: Position, name: string, bracket: '(' | '['): Bracketed | null {
    const start = this.offsetOf(position);
    if (start === null) return null;
    const pieces = this.piecesFrom(start);
    const [first, opening] = [pieces.next().value, pieces.next().value];
    if (!first || !opening || readable(first.text) !== name || opening.text !== bracket) return null;
    const items: Span[] = [];
    let item: Span | null = null;
    let depth = 0;
    for (const piece of pieces) {
      if (piece.text === '#') return null;
      if (depth === 0 && /^[,)\]]$/.test(piece.text)) {
        items.push(item ?? { start: piece.start, end: piece.start });
        if (piece.text !== ',') return { name: first, items, end: piece.end };
        item = null;
        continue;
      }
      depth += Number(/^[([{]$/.test(piece.text)) - Number(/^[)\]}]$/.test(piece.text));
      item = { start: (item ?? piece).start, end: piece.end };
    }
    return null;
  }

  /** The tokens, roughly: without space and comments. */
  *piecesFrom(start: number, end = this.byteText.length): Generator<Splice, undefined> {
    const pattern = new RegExp(PIECE, 'y');
    pattern.lastIndex = start;
    for (let match; pattern.lastIndex < end && (match = pattern.exec(this.byteText));)
      if (!match[1]) yield { start: match.index, end: pattern.lastIndex, text: match[0] };
  }

  /** Adds a header behind the last of the file's first run of `#include` lines. */
  including(header: string): Splice {
    const run = /^(?:#\s*include\s*<.*\n)+/m.exec(this.byteText);
    return insertion(run ? run.index + run[0].length : 0, `#include <${header}>\n`);
  }

  /** The splices must not overlap. */
  edited(splices: readonly Splice[]): WrittenFile {
    const text = splices
      .toSorted((a, b) => b.start - a.start)
      .reduce(
        (sum, splice) => sum.slice(0, splice.start) + splice.text + sum.slice(splice.end),
        this.byteText,
      );
    return new WrittenFile(this.path, text);
  }

  editOf({ start, end, text }: Splice): Edit {
    const { line: endLine, column: endColumn } = this.positionOf(end);
    return { ...this.positionOf(start), endLine, endColumn, text: readable(text) };
  }
}

export function insertion(offset: number, text: string): Splice {
  return { start: offset, end: offset, text };
}

export function replacement({ start, end }: Span, text: string): Splice {
  return { start, end, text };
}

/** Where an offset lies after the splices. */
export function shifted(offset: number, splices: readonly Splice[]): number {
  return splices
    .filter(({ end }) => end <= offset)
    .reduce((sum, { start, end, text }) => sum + text.length - (end - start), offset);
}
