// What `objsize bench` prints: what each record costs in bulk, as written and reordered, and how fast objsize works on it.

import { escapeTerminal } from '../escape.js';
import type { Style } from '../style.js';
import { alignColumns } from '../table.js';
import { counted } from '../wording.js';
import type { Arrangement, RecordReport } from './report.js';

export interface Throughput {
  readonly name: string;
  readonly items: string;
  /** How many items one run handles. */
  readonly count: number;
  readonly perSecond: number;
  /** At 95% confidence. */
  readonly marginPercent: number;
  readonly samples: number;
}

interface Footprint {
  readonly size: number;
  readonly padding: number;
  /** For an array that starts on a cache line. */
  readonly cacheLinesPerThousand: number;
}

export interface Comparison extends Footprint {
  readonly name: string;
  readonly target: string;
  readonly cacheLine: number;
  readonly reordered: Footprint;
}

export function compareFootprints(report: RecordReport): Comparison {
  const { name, target, cacheLine } = report;
  const footprint = ({ size, padding }: Arrangement): Footprint => ({
    size,
    padding,
    cacheLinesPerThousand: Math.ceil((size * 1000) / cacheLine),
  });
  return { name, target, cacheLine, ...footprint(report), reordered: footprint(report.reordered ?? report) };
}

export function renderComparisons(comparisons: readonly Comparison[], style: Style): string {
  const rows = comparisons.map((written) => {
    const change = (figure: keyof Footprint): string =>
      written[figure] === written.reordered[figure]
        ? `${written[figure]}`
        : `${written[figure]} -> ${style.good(`${written.reordered[figure]}`)}`;
    return [
      escapeTerminal(written.name),
      written.target,
      change('size'),
      change('padding'),
      change('cacheLinesPerThousand'),
    ];
  });
  const heading = ['record', 'target', 'bytes', 'padding', 'cache lines for 1,000'].map(style.dim);
  const lines = alignColumns([heading, ...rows], ['left', 'left', 'right', 'right', 'right']);
  return `${style.bold('Layouts, as written -> reordered')}\n${lines.join('\n')}\n`;
}

export function renderThroughputs(title: string, results: readonly Throughput[], style: Style): string {
  const rows = results.map(({ name, items, count, perSecond, marginPercent, samples }) => [
    name,
    `${counted(perSecond, items, items)}/s`,
    `±${marginPercent.toFixed(1)}%`,
    style.dim(`${counted(count, 'item')} a run, ${counted(samples, 'sample')}`),
  ]);
  return `${style.bold(title)}\n${alignColumns(rows, ['left', 'right', 'right']).join('\n')}\n`;
}
