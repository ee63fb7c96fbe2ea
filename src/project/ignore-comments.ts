// `// objsize-ignore: reason` hides the findings of its own line or, if there are none, of the next.

import type { Suppressible, Suppression } from '../report/check/report.js';
import { listComments } from '../source/comments.js';
import type { Diagnostic, Position } from '../source/diagnostic.js';
import { fileDiagnostic } from './diagnostics.js';

export interface IgnoreComment extends Position {
  readonly endLine: number;
  readonly reason: string;
}

const MARK = 'objsize-ignore';
const DIRECTIVE = /^[\s/*!]*objsize-ignore(?![\w-]):?/;

export function findIgnoreComments(file: string, bytes: Uint8Array): IgnoreComment[] {
  if (!mayHoldMark(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length))) return [];
  return listComments(bytes)
    .filter(({ text }) => DIRECTIVE.test(text))
    .map(({ text, line, column, endLine }) => {
      const reason = text.replace(DIRECTIVE, '').replace(/\s+/g, ' ').trim();
      return { file, line, column, endLine, reason };
    });
}

/** Few files do, and this is much quicker than decoding them. */
function mayHoldMark(bytes: Buffer): boolean {
  return bytes.includes(MARK) || bytes.includes([...MARK].join('\0'));
}

/** Gives each finding that a comment covers its suppression. */
export function suppressionsFor(
  findings: readonly Position[],
  comments: readonly IgnoreComment[],
): Map<Position, Suppression> {
  const suppressions = new Map<Position, Suppression>();
  if (comments.length === 0) return suppressions;
  const byLine = new Map<string, Position[]>();
  for (const finding of findings) {
    const key = `${finding.file}:${finding.line}`;
    byLine.set(key, [...(byLine.get(key) ?? []), finding]);
  }
  for (const { file, line, endLine, reason } of comments) {
    const covered = [line, endLine, endLine + 1].map((near) => byLine.get(`${file}:${near}`)).find(Boolean);
    for (const finding of covered ?? []) suppressions.set(finding, { by: 'comment', line, reason });
  }
  return suppressions;
}

/** The note for a comment that hides nothing. Another unit may still find a use for one in a header. */
export function unusedNote({ file, line, column, reason }: IgnoreComment): Diagnostic {
  return { ...fileDiagnostic('unused-ignore', file, reason), line, column, help: 'remove the comment' };
}

/** The line of the comment that hides a finding, if one does. */
export function commentLineOf({ suppressed }: Suppressible): number | null {
  return suppressed?.by === 'comment' ? suppressed.line : null;
}
