// Lists a file's comments, for the remarks that users address to objsize.

import { decodeSource, readable } from './decode.js';
import { BLOCK_COMMENT, DIGIT_SEPARATOR, LINE_COMMENT, QUOTED, RAW_STRING } from './patterns.js';
import { SourceText } from './source-text.js';

export interface Comment {
  /** Without the comment marks and the blanks next to them. */
  readonly text: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  /** Only blanks stand before it on its line. */
  readonly isAlone: boolean;
}

export function listComments(bytes: Uint8Array): Comment[] {
  const source = new SourceText(decodeSource(bytes), false);
  const unclosedComment = String.raw`/\*[^]*`;
  const pieces = [BLOCK_COMMENT, LINE_COMMENT, unclosedComment, RAW_STRING, DIGIT_SEPARATOR, QUOTED];
  const comments: Comment[] = [];
  for (const { 0: piece, index } of source.text.matchAll(new RegExp(pieces.join('|'), 'g'))) {
    if (!piece.startsWith('/')) continue;
    const isClosedBlock = piece.startsWith('/*') && piece.endsWith('*/');
    comments.push({
      text: readable(piece.slice(2, isClosedBlock ? -2 : undefined)).trim(),
      line: source.line(index),
      column: source.column(index),
      endLine: source.line(index + piece.length - 1),
      isAlone: startsLine(source.text, index),
    });
  }
  return comments;
}

function startsLine(text: string, offset: number): boolean {
  let at = offset - 1;
  while (text[at] === ' ' || text[at] === '\t') at--;
  return at < 0 || text[at] === '\n';
}
