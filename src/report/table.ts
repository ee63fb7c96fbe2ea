// Aligned columns of text.

import { visibleWidth } from './style.js';

export type Alignment = 'left' | 'right';

/** A cell wider than this pushes its own row out, and leaves the other rows compact. */
const WIDEST_ALIGNED_CELL = 72;

/**
 * One line for each row, with two spaces between columns, which align left unless told otherwise.
 * Cells may be coloured, so the caller escapes them. A row that is a string stands as it is.
 */
export function alignColumns(
  rows: readonly (readonly string[] | string)[],
  alignments: readonly Alignment[] = [],
): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    if (typeof row === 'string') continue;
    row.map(visibleWidth).forEach((width, column) => {
      widths[column] = Math.max(widths[column] ?? 0, width > WIDEST_ALIGNED_CELL ? 0 : width);
    });
  }
  const pad = (cell: string, column: number): string => {
    const gap = ' '.repeat(Math.max(0, widths[column] - visibleWidth(cell)));
    return alignments[column] === 'right' ? gap + cell : cell + gap;
  };
  return rows.map((row) => (typeof row === 'string' ? row : row.map(pad).join('  ').trimEnd()));
}
