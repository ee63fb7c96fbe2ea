// Layouts as one page that needs no network: an index of records, and for each its picture, its
// table and its smallest order. It reads in full without scripts; they add the filter and the sorting.

import { escapeMarkup } from '../escape.js';
import { renderPage } from '../page.js';
import { counted } from '../wording.js';
import { compareTargets, firstDifference, mergeRows, type Row, rowsOf, type Variant } from './compare.js';
import { PAGE_SCRIPT, PAGE_STYLE } from './page-assets.js';
import { PICTURE_DEFINITIONS, PICTURE_STYLE } from './picture-style.js';
import { PICTURE_WIDTH } from './picture.js';
import type { Arrangement, RecordReport } from './report.js';
import { drawArrangement } from './svg.js';
import { offsetText, sizeText, summaryText } from './wording.js';

export function renderHtml(reports: readonly RecordReport[], file: string): string {
  const records = compareTargets(reports);
  const targets = [...new Set(reports.map(({ target }) => target))];
  const facts = [
    counted(records.length, 'record'),
    `${records.filter((variants) => variants.some(({ report }) => canShrink(report))).length} can shrink`,
    targets.length > 1
      ? `${records.filter((variants) => variants.length > 1).length} differ between the ${targets.length} targets`
      : targets[0],
  ];
  const body = `<svg width="0" height="0" class="definitions" aria-hidden="true">${PICTURE_DEFINITIONS}</svg>
<nav aria-label="Records">
<h1>Layouts of <code>${escapeMarkup(file)}</code></h1>
<p>${facts.filter(Boolean).join(' · ')}</p>
${controls(targets)}
<ol id="index">${records.map(indexEntry).join('\n')}</ol>
</nav>
<main>
<p id="nothing"${records.length > 0 ? ' hidden' : ''}>No records to show.</p>
${records.map(section).join('\n')}
</main>`;
  return renderPage({
    title: `Layouts of ${file}`,
    style: `${PAGE_STYLE}\n${PICTURE_STYLE}`,
    body,
    script: PAGE_SCRIPT,
  });
}

function canShrink({ size, reordered }: RecordReport): boolean {
  return reordered !== undefined && reordered.size < size;
}

function most(variants: readonly Variant[], figure: 'size' | 'padding'): number {
  return Math.max(...variants.map(({ report }) => report[figure]));
}

function controls(targets: readonly string[]): string {
  const options = targets.map((target) => `<option>${target}</option>`).join('');
  return `<div class="controls">
<input id="filter" type="search" placeholder="Filter by record or member" aria-label="Filter by record or member">
<select id="sort" aria-label="Order"><option value="index">As listed</option><option value="padding">Most padding first</option><option value="size">Largest first</option></select>
<select id="target" aria-label="Target"${targets.length > 1 ? '' : ' hidden'}><option value="">All targets</option>${options}</select>
</div>`;
}

function indexEntry(variants: readonly Variant[], index: number): string {
  const sizes = variants.map(({ report }) => report.size);
  const range = [...new Set([Math.min(...sizes), Math.max(...sizes)])].join('–');
  const wasted = Math.max(...variants.map(({ report }) => report.padding / (report.size || 1)));
  return `<li><a href="#record-${index}"><code>${escapeMarkup(variants[0].report.name)}</code><span>${range} B</span>\
<span class="bar" title="${counted(most(variants, 'padding'), 'byte')} of padding"><i style="width:${Math.round(wasted * 100)}%"></i></span></a></li>`;
}

function section(variants: readonly Variant[], index: number): string {
  const { name, file, line } = variants[0].report;
  const merged = mergeRows(variants.map(({ report }) => rowsOf(report)));
  const words = [name, ...merged.map((cells) => cells.find(Boolean)!.member?.name ?? '')]
    .join(' ')
    .toLowerCase();
  return `<section id="record-${index}" data-index="${-index}" data-size="${most(variants, 'size')}" data-padding="${most(variants, 'padding')}" data-words="${escapeMarkup(words)}">
<h2><code>${escapeMarkup(name)}</code> <small>${escapeMarkup(file)}:${line}</small></h2>
${variants.map(figure).join('\n')}
<details${variants.length > 1 ? ' open' : ''}><summary>Offsets and sizes</summary>${table(variants, merged)}</details>
</section>`;
}

function picture(report: RecordReport, arrangement: Arrangement): string {
  const { markup, height } = drawArrangement(report, arrangement);
  const label = escapeMarkup(`Byte map of ${report.name}`);
  return `<div class="scroll"><svg viewBox="0 0 ${PICTURE_WIDTH} ${height + 2}" role="img" aria-label="${label}">${markup}</svg></div>`;
}

function figure({ report, targets }: Variant): string {
  const { reordered } = report;
  const smaller =
    reordered && canShrink(report)
      ? `<details class="saving"><summary>Reordering saves ${counted(report.size - reordered.size, 'byte')}: ${report.size} → ${reordered.size}</summary>
${picture(report, reordered)}<pre>${escapeMarkup(reordered.source)}</pre></details>`
      : '';
  return `<figure data-targets="${targets.join(' ')}">
<figcaption>${escapeMarkup(summaryText(report, report.align))} ${targets.map((target) => `<span class="chip">${target}</span>`).join(' ')}</figcaption>
${picture(report, report)}${smaller}</figure>`;
}

function table(variants: readonly Variant[], merged: readonly (Row | undefined)[][]): string {
  const differing = firstDifference(merged);
  const targets = variants.map(({ targets }) => `<th colspan="2">${targets.join('<br>')}</th>`).join('');
  const rows = merged.map((cells, index) => {
    const { level, label, member } = cells.find(Boolean)!;
    const places = cells.map(
      (cell) =>
        `<td>${cell ? offsetText(cell.span, member?.bitField) : ''}</td><td>${cell ? sizeText(cell.span, member?.bitField) : ''}</td>`,
    );
    const mark = index === differing ? ' <mark>first difference</mark>' : '';
    return `<tr${member ? '' : ' class="gap"'}><th scope="row">${'&emsp;'.repeat(level)}${escapeMarkup(label)}${mark}</th>${places.join('')}</tr>`;
  });
  return `<div class="scroll"><table><thead>${variants.length > 1 ? `<tr><td></td>${targets}</tr>` : ''}
<tr><th>member</th>${'<th>offset</th><th>size</th>'.repeat(variants.length)}</tr></thead>
<tbody>${rows.join('\n')}</tbody></table></div>`;
}
