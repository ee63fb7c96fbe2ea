// The check as one page that needs no network. Every entry is in the markup, so the page reads without
// scripts too; the script only hides what the filters leave out.

import type { CheckedCall } from '../../fortify/checked-call.js';
import type { Excerpt } from '../../source/diagnostic.js';
import { placeOf, splitExcerpt } from '../diagnostics.js';
import { escapeMarkup } from '../escape.js';
import { renderPage } from '../page.js';
import { VERSION } from '../version.js';
import { counted } from '../wording.js';
import { PAGE_SCRIPT, PAGE_STYLE } from './html-assets.js';
import { codeOf, findingsOf, summaryLine } from './report.js';
import type { CheckReport, Finding } from './report.js';

/** In the order of the page. The first two are shown at the start, or else the first that has entries. */
const GROUPS = ['error', 'warning', 'note', 'safe', 'suppressed'] as const;
type Group = (typeof GROUPS)[number];

interface Entry extends Omit<Finding, 'severity'> {
  readonly group: Group;
}

export function renderCheckHtml(report: CheckReport): string {
  const entries = entriesOf(report);
  const codes = [...new Set(entries.map(({ code }) => code))].sort();
  const body = `<header>
<h1>objsize check</h1>
<p>${summaryLine(report.summary)}</p>
</header>
<form aria-label="Filters" autocomplete="off">
${GROUPS.map((group) => groupFilter(group, entries)).join('\n')}
<select aria-label="Kind"><option value="">every kind</option>${codes.map((code) => `<option>${escapeMarkup(code)}</option>`).join('')}</select>
<input type="search" aria-label="Search" placeholder="search">
<output></output>
</form>
<main>
${entries.map(renderEntry).join('\n')}
<p id="nothing" hidden>Nothing to show with these filters.</p>
</main>
<footer>objsize ${VERSION}</footer>`;
  return renderPage({ title: 'objsize check', style: PAGE_STYLE, body, script: PAGE_SCRIPT });
}

function entriesOf(report: CheckReport): Entry[] {
  const entries: Entry[] = [
    ...findingsOf(report).map((finding): Entry => ({
      ...finding,
      group: finding.suppressed ? 'suppressed' : finding.severity,
    })),
    ...report.calls
      .filter(({ severity }) => severity === 'none')
      .map((call): Entry => ({ ...call, call, code: codeOf(call), group: 'safe' })),
  ];
  return entries.sort((a, b) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group));
}

function groupFilter(group: Group, entries: readonly Entry[]): string {
  const count = entries.filter((entry) => entry.group === group).length;
  const isChecked = group === 'error' || group === 'warning' || group === entries[0]?.group;
  const box = `<input type="checkbox" value="${group}"${isChecked ? ' checked' : ''}>`;
  return `<label class="${group}">${box} ${group} <b>${count}</b></label>`;
}

function renderEntry(entry: Entry): string {
  const { group, code, call, excerpt, help, suppressed, details = [], related = [] } = entry;
  const within = call ? ` in ${call.within}` : '';
  const lines = [
    ...details,
    ...related.map((remark) => `${placeOf(remark)}: ${remark.message}`),
    ...(suppressed
      ? [suppressed.by === 'comment' ? `ignored: ${suppressed.reason}` : 'in the baseline']
      : []),
  ];
  return [
    `<article class="${group}" data-code="${escapeMarkup(code)}">`,
    `<p class="place"><b>${escapeMarkup(code)}</b> ${escapeMarkup(placeOf(entry) + within)}</p>`,
    `<h2>${escapeMarkup(entry.message)}</h2>`,
    excerpt?.text ? renderSourceLine(entry.line, excerpt) : '',
    call ? renderBars(call) : '',
    lines.length > 0 ? `<ul>${lines.map((line) => `<li>${escapeMarkup(line)}</li>`).join('')}</ul>` : '',
    help ? `<p class="help"><b>help</b> ${escapeMarkup(help)}</p>` : '',
    '</article>',
  ].join('');
}

function renderSourceLine(line: number, excerpt: Excerpt): string {
  const [before, marked, after] = splitExcerpt(excerpt).map(escapeMarkup);
  return `<pre><span>${line}</span>${before.trimStart()}<mark>${marked}</mark>${after}</pre>`;
}

/** Need above room, to one scale. What is certain is solid, and what the data decides is striped. */
function renderBars({ needs, room }: CheckedCall): string {
  const roomBytes = room.member ?? room.object;
  if (roomBytes === null) return '';
  const least = needs.min ?? 0;
  // A far larger need is cut short, so that the room stays visible.
  const scale = Math.max(
    1,
    roomBytes,
    Math.min(needs.max ?? 1.5 * Math.max(least, roomBytes), 8 * roomBytes || 1),
  );
  const most = Math.min(needs.max ?? scale, scale);
  const span = (kind: string, from: number, to: number): string => {
    const percent = (100 * (Math.min(to, scale) - from)) / scale;
    return percent > 0 ? `<i class="${kind}" style="width:${percent.toFixed(2)}%"></i>` : '';
  };
  const need = [
    span('fits', 0, Math.min(least, roomBytes)),
    span('excess', roomBytes, least),
    span('fits maybe', least, Math.min(most, roomBytes)),
    span('excess maybe', Math.max(least, roomBytes), most),
  ];
  return `<div class="bars"><span>needs</span><div>${need.join('')}</div><span>${needText(needs)}</span>
<span>room</span><div>${span('room', 0, roomBytes)}</div><span>${counted(roomBytes, 'byte')}</span></div>`;
}

function needText({ min, max }: CheckedCall['needs']): string {
  if (max === null) return min ? `${counted(min, 'byte')} or more` : 'unknown';
  return `${min === max ? '' : `${min ?? 0} to `}${counted(max, 'byte')}`;
}
