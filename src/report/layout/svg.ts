// Layouts as one SVG picture: a byte map for each record and each group of targets that agree on it.

import { escapeMarkup } from '../escape.js';
import { byteMap, bytesPerRow, leavesOf } from './byte-map.js';
import { compareTargets, type Variant } from './compare.js';
import { COLOUR_COUNT, PICTURE_DEFINITIONS, PICTURE_STYLE } from './picture-style.js';
import { type Drawing, drawPicture, PICTURE_WIDTH, svgText } from './picture.js';
import type { Arrangement, RecordReport } from './report.js';
import { summaryText } from './wording.js';

const MARGIN = 20;
const TARGETS_A_LINE = 4;

/** A reordered arrangement keeps the scale and the colours of the written one, so that the eye can follow a member. */
export function drawArrangement(report: RecordReport, arrangement: Arrangement): Drawing {
  const colours = new Map(
    leavesOf(report.members).map(({ path }, index) => [path, `c${index % COLOUR_COUNT}`]),
  );
  return drawPicture(byteMap(arrangement, bytesPerRow(report)), {
    cacheLineBytes: report.cacheLine,
    colourOf: (path) => colours.get(path) ?? 'c0',
  });
}

export function renderSvg(reports: readonly RecordReport[]): string {
  let y = MARGIN;
  const groups = compareTargets(reports)
    .flat()
    .flatMap(sections)
    .map(({ markup, height }) => {
      const group = `<g transform="translate(0 ${y})">\n${markup}\n</g>`;
      y += height;
      return group;
    });
  const names = [...new Set(reports.map(({ name }) => name))];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${PICTURE_WIDTH}" height="${y}" viewBox="0 0 ${PICTURE_WIDTH} ${y}" role="img">
<title>The layout of ${escapeMarkup(names.join(', ') || 'no record')}</title>
<style>${PICTURE_STYLE}</style>
${PICTURE_DEFINITIONS}
<rect width="100%" height="100%" rx="8" class="paper"/>
${groups.join('\n')}
</svg>
`;
}

function sections({ report, targets }: Variant): Drawing[] {
  const section = (title: string, arrangement: Arrangement, remarks: readonly string[]): Drawing[] => {
    const { markup, height } = drawArrangement(report, arrangement);
    return [
      { markup: svgText(MARGIN, 16, 'title', title), height: 22 },
      ...[summaryText(arrangement, report.align), ...remarks].map((line, index) => ({
        markup: svgText(MARGIN, 13, index === 0 ? 'summary' : 'small faint', line),
        height: 19,
      })),
      { markup, height: height + MARGIN },
    ];
  };
  const targetLines = Array.from({ length: Math.ceil(targets.length / TARGETS_A_LINE) }, (_, line) =>
    targets.slice(line * TARGETS_A_LINE, (line + 1) * TARGETS_A_LINE).join(', '),
  );
  const { reordered } = report;
  return [
    ...section(report.name, report, targetLines),
    ...(reordered && reordered.size < report.size ? section(`${report.name}, reordered`, reordered, []) : []),
  ];
}
