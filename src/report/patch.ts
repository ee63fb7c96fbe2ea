// Unified diffs, as `git apply` and `patch -p1` take them. All text here is byte text, with one character
// for each byte and with its own line ends, so that any encoding survives.

import { byteTextOf } from '../source/decode.js';

const CONTEXT_LINES = 3;

/** Replaces the lines from index `start` up to `end`. Each line ends in its line break, if it has one. */
export interface LineChange {
  readonly start: number;
  readonly end: number;
  readonly lines: readonly string[];
}

export function splitLines(text: string): string[] {
  return text === '' ? [] : text.split(/(?<=\n)/);
}

/** `path` is ordinary text, with forward slashes. */
export function renderPatchHeader(path: string): string {
  return `--- ${patchName(`a/${path}`)}\n+++ ${patchName(`b/${path}`)}\n`;
}

function patchName(path: string): string {
  const name = byteTextOf(path);
  const octal = (byte: string): string => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
  const escaped = name.replace(/[^ -~\x80-\xff]|["\\]/g, octal);
  if (escaped !== name) return `"${escaped}"`;
  // The tab tells `patch` where a name with spaces ends.
  return name.includes(' ') ? `${name}\t` : name;
}

/** The changes must not overlap. */
export function renderHunks(lines: readonly string[], changes: readonly LineChange[]): string {
  const hunks: LineChange[][] = [];
  for (const change of changes.toSorted((a, b) => a.start - b.start)) {
    const previous = hunks.at(-1);
    if (previous && change.start - previous.at(-1)!.end <= 2 * CONTEXT_LINES) previous.push(change);
    else hunks.push([change]);
  }
  let shift = 0;
  let text = '';
  for (const hunk of hunks) {
    const first = Math.max(0, hunk[0].start - CONTEXT_LINES);
    const last = Math.min(lines.length, hunk.at(-1)!.end + CONTEXT_LINES);
    const growth = hunk.reduce((sum, change) => sum + change.lines.length - (change.end - change.start), 0);
    text += `@@ -${first + 1},${last - first} +${first + 1 + shift},${last - first + growth} @@\n`;
    let next = first;
    for (const { start, end, lines: added } of hunk) {
      text +=
        marked(' ', lines.slice(next, start)) + marked('-', lines.slice(start, end)) + marked('+', added);
      next = end;
    }
    text += marked(' ', lines.slice(next, last));
    shift += growth;
  }
  return text;
}

function marked(mark: string, lines: readonly string[]): string {
  return lines
    .map((line) => (line.endsWith('\n') ? mark + line : `${mark}${line}\n\\ No newline at end of file\n`))
    .join('');
}
