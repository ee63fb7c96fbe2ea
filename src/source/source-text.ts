// One file's text as the lexer wants it, with continued lines joined and trigraphs replaced, and the way back
// from an offset in that text to the line and column that the user sees. The way back is built on first use,
// as most files never appear in a message.

import { readable } from './decode.js';
import type { Excerpt } from './diagnostic.js';
import { lastAtMost } from './sorted.js';

const SPLICE = /\\[ \t\f\v]*\n/g;
const SPLICE_OR_TRIGRAPH = /(?:\\|\?\?\/)[ \t\f\v]*\n|\?\?[=(/)'<!>-]/g;
const TRIGRAPH_ENDS = "=(/)'<!>-";
const TRIGRAPH_MEANINGS = '#[\\]^{|}~';

/** An excerpt shows this much of a long line on either side of its place. */
const EXCERPT_REACH_BYTES = 160;

/** From `offsets[i]` of the joined text on, the saved text is `shifts[i]` bytes ahead. */
interface Edits {
  readonly offsets: number[];
  readonly shifts: number[];
}

export class SourceText {
  /** A byte text. All offsets are into this. */
  readonly text: string;
  private readonly saved: string;
  private readonly pattern: RegExp;
  private edits: Edits | null = null;
  private lineStarts: number[] | null = null;
  private isAscii: boolean | null = null;

  constructor(byteText: string, hasTrigraphs: boolean) {
    this.saved = byteText;
    this.pattern = hasTrigraphs ? SPLICE_OR_TRIGRAPH : SPLICE;
    this.text = hasTrigraphs ? byteText.replace(this.pattern, replacementOf) : byteText.replace(SPLICE, '');
  }

  line(offset: number): number {
    return lastAtMost(this.lines(), this.savedOffset(offset)) + 1;
  }

  /** Counts characters, not bytes. */
  column(offset: number): number {
    const at = this.savedOffset(offset);
    return this.width(this.lines()[this.line(offset) - 1], at) + 1;
  }

  /** The line that holds `start`, underlined from there to `end` or to the end of the line. */
  excerpt(start: number, end: number): Excerpt {
    const line = this.line(start);
    const lineStart = this.lines()[line - 1];
    const lineEnd = (this.lines()[line] ?? this.saved.length + 1) - 1;
    const at = this.savedOffset(start);
    const from = this.characterStart(Math.max(lineStart, at - EXCERPT_REACH_BYTES));
    const to = this.characterStart(Math.min(lineEnd, at + EXCERPT_REACH_BYTES));
    const before = from > lineStart ? '…' : '';
    return {
      text: before + readable(this.saved.slice(from, to)) + (to < lineEnd ? '…' : ''),
      column: before.length + this.width(from, at) + 1,
      length: Math.max(1, this.width(at, Math.min(to, this.savedOffset(end - 1) + 1))),
    };
  }

  /** What the user saved between two offsets, with any continuations. */
  asSaved(start: number, end: number): string {
    return this.saved.slice(this.savedOffset(start), this.savedOffset(end));
  }

  private width(from: number, to: number): number {
    this.isAscii ??= !/[\x80-\xff]/.test(this.saved);
    if (this.isAscii) return to - from;
    return readable(this.saved.slice(from, to)).replace(/[\udc00-\udfff]/g, '').length;
  }

  /** Steps back over the continuation bytes of UTF-8, so that no character is cut in two. */
  private characterStart(at: number): number {
    let start = at;
    while (at - start < 3 && (this.saved.charCodeAt(start) & 0xc0) === 0x80) start--;
    return this.saved.charCodeAt(start) >= 0xc2 ? start : at;
  }

  private savedOffset(offset: number): number {
    if (this.text.length === this.saved.length) return offset;
    this.edits ??= findEdits(this.saved, this.pattern);
    return offset + (this.edits.shifts[lastAtMost(this.edits.offsets, offset)] ?? 0);
  }

  private lines(): number[] {
    if (this.lineStarts !== null) return this.lineStarts;
    const starts = [0];
    for (let at = this.saved.indexOf('\n'); at >= 0; at = this.saved.indexOf('\n', at + 1))
      starts.push(at + 1);
    return (this.lineStarts = starts);
  }
}

function replacementOf(match: string): string {
  return match.endsWith('\n') ? '' : TRIGRAPH_MEANINGS[TRIGRAPH_ENDS.indexOf(match[2])];
}

function findEdits(saved: string, pattern: RegExp): Edits {
  const edits: Edits = { offsets: [], shifts: [] };
  let shift = 0;
  for (const match of saved.matchAll(pattern)) {
    shift += match[0].length - replacementOf(match[0]).length;
    edits.offsets.push(match.index + match[0].length - shift);
    edits.shifts.push(shift);
  }
  return edits;
}
