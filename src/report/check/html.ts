// The check as one page that needs no network. Every entry is in the markup, so the page reads without
// scripts too. With them, entries start hidden and a screenful or two is shown at a time, which keeps
// a page of many thousands quick.

import type { CheckedCall } from '../../fortify/checked-call.js';
import type { Excerpt } from '../../source/diagnostic.js';
import { otherFixes, otherRemarks, placeOf, remarkText, splitExcerpt } from '../diagnostics.js';
import { escapeMarkup } from '../escape.js';
import { indexBy } from '../../source/groups.js';
import { compareText } from '../order.js';
import { renderPage } from '../page.js';
import { summaryOfListed, troubleIn } from '../reading/trouble.js';
import { VERSION } from '../version.js';
import { counted } from '../wording.js';
import { needText } from './amounts.js';
import { PAGE_SCRIPT, PAGE_STYLE } from './html-assets.js';
import { codeOf, findingsOf, summaryLine, toolchainText } from './report.js';
import type { CheckReport, Finding, Suppression } from './report.js';

/** In the order of the page. The first three are shown at the start, or else the first that has entries. */
const GROUPS = ['error', 'warning', 'unread', 'note', 'safe', 'suppressed'] as const;
type Group = (typeof GROUPS)[number];

interface Entry extends Omit<Finding, 'severity'> {
  readonly group: Group;
}

/** `causes` stand for all the trouble in reading. */
export function renderCheckHtml(report: CheckReport, causes: readonly Finding[]): string {
  const entries = entriesOf(report, causes);
  const codes = [...new Set(entries.map(({ code }) => code))].sort();
  const body = `<header>
<h1>objsize check</h1>
<p>${summaryLine(summaryOfListed(report))}</p>
<p>${escapeMarkup(buildsOf(report))}</p>
</header>
${renderIndex(entries)}
<form aria-label="Filters" autocomplete="off">
${GROUPS.map((group) => groupFilter(group, entries)).join('\n')}
<select aria-label="Kind"><option value="">every kind</option>${codes.map((code) => `<option>${escapeMarkup(code)}</option>`).join('')}</select>
<input type="search" aria-label="Search" placeholder="search">
<button type="button" id="file" title="Show every file" hidden></button>
<output></output>
</form>
<noscript><style>article[hidden] { display: block !important; } form { display: none; }</style></noscript>
<main>
${entries.map(renderEntry).join('\n')}
<button type="button" id="more" hidden>Show more</button>
<p id="nothing" hidden>Nothing to show with these filters.</p>
</main>
<footer>objsize ${VERSION}</footer>`;
  return renderPage({ title: 'objsize check', style: PAGE_STYLE, body, script: PAGE_SCRIPT });
}

/** Such as "For x86_64-linux-gnu; gcc 12 with glibc at _FORTIFY_SOURCE=2". */
function buildsOf({ targets, calls }: CheckReport): string {
  const toolchains = new Set(calls.map(({ fortify }) => toolchainText(fortify)));
  const parts = [targets.join(', '), ...[...toolchains].sort()].filter(Boolean);
  return parts.length > 0 ? `For ${parts.join('; ')}` : '';
}

/** The files with the gravest findings come first. A click on one filters by it. */
function renderIndex(entries: readonly Entry[]): string {
  const files = [...indexBy(entries, ({ file }) => file)].map(([file, own]) => ({
    file,
    counts: GROUPS.map((group) => own.filter((entry) => entry.group === group).length),
  }));
  files.sort((a, b) => b.counts[0] - a.counts[0] || b.counts[1] - a.counts[1] || compareText(a.file, b.file));
  const rows = files.map(({ file, counts }) => {
    const cells = counts.map((count, index) => `<td class="${GROUPS[index]}">${count || ''}</td>`);
    return `<tr><th><button type="button">${escapeMarkup(file)}</button></th>${cells.join('')}</tr>`;
  });
  const head = `<tr><th>file</th>${GROUPS.map((group) => `<td>${group}</td>`).join('')}</tr>`;
  return `<details open><summary>By file</summary><nav><table><thead>${head}</thead><tbody>\n${rows.join('\n')}\n</tbody></table></nav></details>`;
}

function entriesOf(report: CheckReport, causes: readonly Finding[]): Entry[] {
  const trouble = new Set<Finding>(troubleIn(report.diagnostics));
  const entries: Entry[] = [
    ...causes.map((cause): Entry => ({ ...cause, group: 'unread' })),
    ...findingsOf(report)
      .filter((finding) => !trouble.has(finding))
      .map((finding): Entry => ({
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
  const isChecked = GROUPS.indexOf(group) < 3 || group === entries[0]?.group;
  const box = `<input type="checkbox" value="${group}"${isChecked ? ' checked' : ''}>`;
  return `<label class="${group}">${box} ${group} <b>${count}</b></label>`;
}

function renderEntry(entry: Entry): string {
  const { group, code, file, call, excerpt, witness, help, fixes = [], suppressed, details = [] } = entry;
  const within = call ? ` in ${call.within}` : '';
  const lines = [
    ...details,
    ...(call?.reason ? [`reason: ${call.reason}`] : []),
    ...otherRemarks(entry).map(remarkText),
    ...(suppressed ? [suppressionText(suppressed)] : []),
  ];
  const labelled = (label: string, text: string): string =>
    `<p class="${label}"><b>${label}</b> ${escapeMarkup(text)}</p>`;
  return [
    `<article class="${group}" data-code="${escapeMarkup(code)}" data-file="${escapeMarkup(file)}" hidden>`,
    `<p class="place"><b>${escapeMarkup(code)}</b> ${escapeMarkup(placeOf(entry) + within)}</p>`,
    `<h2>${escapeMarkup(entry.message)}</h2>`,
    excerpt?.text ? renderSourceLine(entry.line, excerpt) : '',
    call ? renderBars(call) : '',
    witness ? labelled('witness', witness.message) + renderList('ol', witness.path.map(remarkText)) : '',
    renderList('ul', lines),
    help ? labelled('help', help) : '',
    ...otherFixes({ help, fixes }).map(({ description }) => labelled('fix', description)),
    '</article>',
  ].join('');
}

function renderList(tag: 'ol' | 'ul', items: readonly string[]): string {
  return items.length > 0
    ? `<${tag}>${items.map((item) => `<li>${escapeMarkup(item)}</li>`).join('')}</${tag}>`
    : '';
}

function suppressionText(suppression: Suppression): string {
  if (suppression.by === 'comment') return `ignored: ${suppression.reason}`;
  return { baseline: 'in the baseline', settings: 'turned off in the settings', since: 'not new' }[
    suppression.by
  ];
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
