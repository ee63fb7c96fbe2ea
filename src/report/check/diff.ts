// The checked cures of a report, as one patch. Edits count characters and know one kind of line end; the
// patch is made of the file's own bytes.

import type { Edit } from '../../fortify/checked-call.js';
import { byteTextOf, decodeSource, readable, toBytes } from '../../source/decode.js';
import { lastAtMost } from '../../source/sorted.js';
import { placeOf } from '../diagnostics.js';
import { escapeTerminal } from '../escape.js';
import { type LineChange, renderHunks, renderPatchHeader, splitLines } from '../patch.js';
import { holdsExcerpt } from './identity.js';
import type { Finding } from './report.js';

export interface DiffOptions {
  readonly read: (file: string) => Uint8Array | null;
  /** The name that the patch gives a file. */
  readonly pathOf: (file: string) => string;
}

/** Replaces the bytes from `start` up to `end`. */
interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const UTF8_MARK = '\xef\xbb\xbf';

/** Takes each finding's first cure. One that cannot be taken becomes a `#` line, which both tools skip. */
export function renderCheckDiff(findings: readonly Finding[], { read, pathOf }: DiffOptions): Uint8Array {
  const files = new Map<string, PatchedFile>();
  const open = (file: string): PatchedFile => {
    const path = pathOf(file);
    return files.get(path) ?? files.set(path, new PatchedFile(read(file) ?? new Uint8Array())).get(path)!;
  };
  let notes = '';
  for (const finding of findings) {
    const cause = take(finding, open);
    if (cause)
      notes += `# ${escapeTerminal(`${placeOf(finding)}: ${finding.message}; not patched: ${cause}`)}\n`;
  }
  const patches = [...files].map(([path, file]) => {
    const hunks = file.hunks();
    return hunks && renderPatchHeader(path) + hunks;
  });
  return toBytes(byteTextOf(notes) + patches.join(''));
}

/** Adds all the edits of the cure, or none and says why. */
function take(finding: Finding, open: (file: string) => PatchedFile): string | null {
  const edits = finding.fixes?.[0]?.edits;
  if (!edits?.length) return 'no cure is sure';
  if ([finding, ...edits].some(({ file }) => open(file).isUtf16)) return 'a patch cannot hold UTF-16';
  const splices = edits.map((edit) => ({ file: open(edit.file), splice: open(edit.file).spliceFor(edit) }));
  if (
    !holdsExcerpt((line) => open(finding.file).line(line), finding) ||
    splices.some(({ splice }) => !splice)
  )
    return 'the file on disk is not the one that was checked';
  if (splices.some(({ file, splice }) => file.clashesWith(splice!)))
    return 'an earlier cure changes the same text, so check again after this patch';
  for (const { file, splice } of splices) file.add(splice!);
  return null;
}

class PatchedFile {
  readonly isUtf16: boolean;
  private readonly text: string;
  private readonly lineStarts: number[];
  private readonly splices: Splice[] = [];

  constructor(bytes: Uint8Array) {
    this.text = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
    this.isUtf16 = this.text.includes('\0') && !decodeSource(bytes).includes('\0');
    const ends = [...this.text.matchAll(/\r\n?|\n/g)].map((match) => match.index + match[0].length);
    this.lineStarts = [this.text.startsWith(UTF8_MARK) ? UTF8_MARK.length : 0, ...ends];
  }

  /** As people read it. */
  line(line: number): string {
    return readable(this.savedLine(line));
  }

  spliceFor({ line, column, endLine, endColumn, text }: Edit): Splice | null {
    const [start, end] = [this.offsetOf(line, column), this.offsetOf(endLine, endColumn)];
    if (start === null || end === null || end < start) return null;
    const lineEnd = /\r\n?|\n/.exec(this.text.slice(start))?.[0] ?? /\r\n?|\n/.exec(this.text)?.[0] ?? '\n';
    return { start, end, text: this.encoded(text).replaceAll('\n', lineEnd) };
  }

  clashesWith(splice: Splice): boolean {
    return this.splices.some(
      (other) => !isSame(other, splice) && other.start < splice.end && splice.start < other.end,
    );
  }

  /** Two cures may ask for the same edit, such as one `#include`. */
  add(splice: Splice): void {
    if (!this.splices.some((other) => isSame(other, splice))) this.splices.push(splice);
  }

  hunks(): string {
    const lines = splitLines(this.text);
    const starts = [0];
    for (const line of lines) starts.push(starts.at(-1)! + line.length);
    const lineAt = (offset: number): number => Math.min(lastAtMost(starts, offset), lines.length - 1);
    const runs: { start: number; end: number; splices: Splice[] }[] = [];
    for (const splice of this.splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      const [start, end] = [lineAt(splice.start), lineAt(splice.end) + 1];
      const previous = runs.at(-1);
      if (previous && start < previous.end)
        Object.assign(previous, { end, splices: [...previous.splices, splice] });
      else runs.push({ start, end, splices: [splice] });
    }
    const changes = runs.map(({ start, end, splices }): LineChange => {
      const pieces = splices.map(
        (splice, index) =>
          this.text.slice(splices[index - 1]?.end ?? starts[start], splice.start) + splice.text,
      );
      return {
        start,
        end,
        lines: splitLines(pieces.join('') + this.text.slice(splices.at(-1)!.end, starts[end])),
      };
    });
    return renderHunks(lines, changes);
  }

  private savedLine(line: number): string {
    if (line > this.lineStarts.length) return '';
    return this.text.slice(this.lineStarts[line - 1], this.lineStarts[line]).replace(/[\r\n]+$/, '');
  }

  /** A line that is not UTF-8 has one byte for each character. */
  private isUtf8(line: number): boolean {
    return byteTextOf(this.line(line)) === this.savedLine(line);
  }

  private offsetOf(line: number, column: number): number | null {
    const characters = [...this.line(line)];
    if (line > this.lineStarts.length || column - 1 > characters.length) return null;
    const before = characters.slice(0, column - 1).join('');
    return this.lineStarts[line - 1] + (this.isUtf8(line) ? byteTextOf(before) : before).length;
  }

  /** An edit quotes the code around it, which must go back as the bytes that it came from. */
  private encoded(text: string): string {
    if (byteTextOf(readable(this.text)) === this.text) return byteTextOf(text);
    const upperHalf = readable(
      String.fromCharCode(...Array.from({ length: 128 }, (_, index) => 128 + index)),
    );
    return text.replace(/\P{ASCII}/gu, (character) =>
      upperHalf.includes(character)
        ? String.fromCharCode(128 + upperHalf.indexOf(character))
        : byteTextOf(character),
    );
  }
}

function isSame(a: Splice, b: Splice): boolean {
  return a.start === b.start && a.end === b.end && a.text === b.text;
}
