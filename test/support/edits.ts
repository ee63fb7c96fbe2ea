// Applies a fix as an editor would.

import type { Edit } from '../../src/fortify/checked-call.js';

/** The edits must not overlap. Columns count characters. */
export function applyEdits(text: string, edits: readonly Edit[]) {
  const lines = text.split(/(?<=\n)/);
  const offsetOf = (line: number, column: number) =>
    lines.slice(0, line - 1).join('').length +
    [...(lines[line - 1] ?? '')].slice(0, column - 1).join('').length;
  return edits
    .toSorted((a, b) => b.line - a.line || b.column - a.column)
    .reduce(
      (sum, edit) =>
        sum.slice(0, offsetOf(edit.line, edit.column)) +
        edit.text +
        sum.slice(offsetOf(edit.endLine, edit.endColumn)),
      text,
    );
}
