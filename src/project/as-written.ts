// Reads a call back from its file, as the user wrote it. The tokens cannot serve: their macros are
// expanded, so their text changes with the flags and with `__LINE__`.

import { holdsExcerpt } from '../report/check/identity.js';
import type { Extent, ReportedCall } from '../report/check/report.js';
import { decodeSource, readable } from '../source/decode.js';
import type { FileAccess } from '../source/file-access.js';
import { BLOCK_COMMENT, DIGIT_SEPARATOR, LINE_COMMENT, QUOTED } from '../source/patterns.js';
import { disk } from './disk.js';

export type Reader = (file: string) => Uint8Array | null;

/** A longer call is known by its first line alone. */
const MOST_LINES = 40;
const MOST_CHARACTERS = 4000;
const PIECE = new RegExp(
  `(${BLOCK_COMMENT}|${LINE_COMMENT}|\\\\?\\s)|${DIGIT_SEPARATOR}|${QUOTED}|\\w+|->|[^]`,
  'gu',
);

export function readIfAllowed(file: string, files: FileAccess = disk): Uint8Array | null {
  try {
    return files.read(file);
  } catch {
    return null;
  }
}

/** Gives each call that is a finding its extent. */
export function withExtents(calls: readonly ReportedCall[], read: Reader): ReportedCall[] {
  const linesByFile = new Map<string, string[]>();
  return calls.map((call) => {
    if (call.severity === 'none') return call;
    let lines = linesByFile.get(call.file);
    if (!lines)
      linesByFile.set(call.file, (lines = decodeSource(read(call.file) ?? new Uint8Array()).split('\n')));
    const lineAt = (line: number): string => readable(lines[line - 1] ?? '');
    return holdsExcerpt(lineAt, call) ? { ...call, ...extentOf(call, lines) } : call;
  });
}

/** A call ends with the bracket that closes its arguments, and a store with its statement. */
function extentOf({ line, column, kind }: ReportedCall, lines: readonly string[]): Extent | null {
  const [first = '', ...rest] = lines.slice(line - 1, line - 1 + MOST_LINES).map(readable);
  const code = [[...first].slice(column - 1).join(''), ...rest].join('\n').slice(0, MOST_CHARACTERS);
  let [callText, previous, depth, end] = ['', '', 0, 0];
  for (const { 0: piece, 1: filler, index } of code.matchAll(PIECE)) {
    if (filler) continue;
    const isOver = /^[;,{})\]]$/.test(piece) || (kind !== 'store' && previous === ')' && piece !== '(');
    if (depth === 0 && isOver) {
      const passed = code.slice(0, end).split('\n');
      const endColumn = (passed.length > 1 ? 1 : column) + [...passed.at(-1)!].length;
      return callText ? { endLine: line + passed.length - 1, endColumn, callText } : null;
    }
    depth += Number(/^[([{]$/.test(piece)) - Number(/^[)\]}]$/.test(piece));
    // A formatter may cut a long string in two.
    const continuesString = piece.startsWith('"') && previous.startsWith('"');
    callText = continuesString ? callText.slice(0, -1) + piece.slice(1) : callText + piece;
    [previous, end] = [piece, index + piece.length];
  }
  return null;
}
