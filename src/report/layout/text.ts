// Layouts as tables for a terminal, and reordered records as C.

import { escapeTerminal } from '../escape.js';
import type { Style } from '../style.js';
import { type Alignment, alignColumns } from '../table.js';
import { counted } from '../wording.js';
import { compareTargets, firstDifference, mergeRows, type Row, rowsOf, type Variant } from './compare.js';
import type { RecordReport } from './report.js';
import { offsetText, sizeText, summaryText } from './wording.js';

export function renderTables(reports: readonly RecordReport[], style: Style): string {
  const tables = compareTargets(reports).map((variants) =>
    variants.length === 1 ? table(variants[0], style) : sideBySide(variants, style),
  );
  return tables.map((lines) => `${lines.join('\n')}\n`).join('\n');
}

function label({ level, label, member }: Row, style: Style): string {
  const indent = '  '.repeat(level);
  if (!member) return indent + style.warning(`(${label})`);
  const remark = member.cut
    ? '  (too deep or too large to expand)'
    : member.openEnded
      ? '  (open-ended)'
      : '';
  return indent + escapeTerminal(label) + (remark && style.dim(remark));
}

function placeCells({ span, member }: Row): [offset: string, size: string] {
  return [offsetText(span, member?.bitField), sizeText(span, member?.bitField)];
}

function table({ report, targets }: Variant, style: Style): string[] {
  const rows: (string[] | string)[] = [['  offset', 'size', 'member'].map(style.dim)];
  const lineBits = report.cacheLine * 8;
  let line = 0;
  for (const row of rowsOf(report)) {
    const { bitOffset, bitSize } = row.span;
    if (bitOffset >= (line + 1) * lineBits && bitSize > 0) {
      line = Math.floor(bitOffset / lineBits);
      rows.push(style.dim(`  ---- cache line ${line}, from byte ${line * report.cacheLine} ----`));
    }
    const couldFit = row.member && !row.member.members && bitSize <= lineBits;
    const straddles = couldFit && (bitOffset % lineBits) + bitSize > lineBits;
    rows.push([
      ...placeCells(row),
      label(row, style) + (straddles ? style.dim('  (straddles two cache lines)') : ''),
    ]);
  }
  const toolchain =
    targets.length > 1 ? `the same on ${targets.join(', ')}` : `${report.target}, ${report.compiler}`;
  const heading = `${style.bold(escapeTerminal(report.name))}: ${summaryText(report, report.align)}`;
  return [`${heading}  ${style.dim(`[${toolchain}]`)}`, ...alignColumns(rows, ['right', 'right'])];
}

function sideBySide(variants: readonly Variant[], style: Style): string[] {
  const merged = mergeRows(variants.map(({ report }) => rowsOf(report)));
  const differing = firstDifference(merged);
  const columns = variants.map((_, column) =>
    alignColumns(
      [
        ['offset', 'size'].map(style.dim),
        ...merged.map((cells) => (cells[column] ? placeCells(cells[column]) : ['', ''])),
      ],
      ['right', 'right'],
    ),
  );
  const targetRows = Math.max(...variants.map(({ targets }) => targets.length));
  const total = (name: 'size' | 'align' | 'padding'): string[] => [
    `  ${style.bold(name)}`,
    ...variants.map(({ report }) => `${report[name]}`),
  ];
  const rows = [
    ...Array.from({ length: targetRows }, (_, row) => [
      '',
      ...variants.map(({ targets }) => targets[row] ?? ''),
    ]),
    [`  ${style.dim('member')}`, ...columns.map((cells) => cells[0])],
    ...merged.map((cells, row) => [
      `  ${label(cells.find(Boolean)!, style)}`,
      ...columns.map((column) => column[row + 1]),
      ...(row === differing ? [style.error('<- first difference')] : []),
    ]),
    total('size'),
    total('align'),
    total('padding'),
  ];
  const alignments: Alignment[] = ['left', ...variants.map(() => 'right' as const)];
  return [
    `${style.bold(escapeTerminal(variants[0].report.name))}: ${variants.length} layouts`,
    ...alignColumns(rows, alignments),
  ];
}

/** The whole output is C. A record that cannot shrink gets only a comment. */
export function renderReordered(reports: readonly RecordReport[], style: Style): string {
  const blocks = compareTargets(reports).flatMap((variants) => {
    const comments = new Map<string, string>();
    for (const variant of variants) {
      const { size, reordered } = variant.report;
      const source =
        reordered && reordered.size < size
          ? `${reordered.source.split('\n').map(escapeTerminal).join('\n')}\n`
          : '';
      comments.set(source, `${comments.get(source) ?? ''}${style.dim(`// ${savingText(variant)}`)}\n`);
    }
    return [...comments].map(([source, comment]) => comment + source);
  });
  return blocks.join('\n');
}

function savingText({ report: { name, size, padding, reordered }, targets }: Variant): string {
  const subject = `${escapeTerminal(name)} on ${targets.join(', ')}`;
  if (!reordered || reordered.size >= size)
    return `${subject}: ${counted(size, 'byte')}, and no smaller order found`;
  return `${subject}: ${size} -> ${counted(reordered.size, 'byte')}, padding ${padding} -> ${reordered.padding}`;
}
