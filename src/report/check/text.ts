// The check for a terminal: each finding that needs a look, and one line that counts the rest.

import { renderDiagnostics } from '../diagnostics.js';
import { escapeTerminal } from '../escape.js';
import { groupBy } from '../../source/groups.js';
import { compareText } from '../order.js';
import { summaryOfListed, troubleIn } from '../reading/trouble.js';
import type { Style } from '../style.js';
import { counted } from '../wording.js';
import { findingsOf, summaryLine } from './report.js';
import type { CheckReport, Finding } from './report.js';
import { toolchainLine } from './toolchains.js';

/** What every list of findings holds. Trouble in reading is left out, as it goes to another stream. */
export function shownFindings(report: CheckReport, withNotes: boolean): Finding[] {
  // Notes on calls are many. The few others, such as an unused ignore comment, each ask for something.
  const trouble = new Set(troubleIn(report.diagnostics));
  return findingsOf(report).filter(
    (finding) => !finding.suppressed && !trouble.has(finding) && (withNotes || !isNoteOnCall(finding)),
  );
}

function isNoteOnCall({ severity, call }: Finding): boolean {
  return severity === 'note' && call !== undefined;
}

export function renderCheckText(
  report: CheckReport,
  withNotes: boolean,
  style: Style,
  isQuiet = false,
): string {
  const shown = shownFindings(report, withNotes);
  const render = (finding: Finding): string => renderDiagnostics([finding], style);
  return [
    ...shown.filter((finding) => !isNoteOnCall(finding)).map(render),
    ...noteGroups(shown.filter(isNoteOnCall)).flatMap((notes) => [
      `${style.bold(escapeTerminal(headingOf(notes)))}\n`,
      ...notes.map(render),
    ]),
    ...(isQuiet
      ? []
      : [
          `${toolchainLines(report, shown, style)}${style.bold(summaryLine(summaryOfListed(report)))}${hintsFor(report, shown)}\n`,
        ]),
  ].join('\n');
}

/** They explain the outcomes, so they stand only under findings that have one. */
function toolchainLines({ toolchains }: CheckReport, shown: readonly Finding[], style: Style): string {
  if (!shown.some(({ call }) => call)) return '';
  return toolchains.map((toolchain) => `${style.dim(escapeTerminal(toolchainLine(toolchain)))}\n`).join('');
}

function hintsFor(report: CheckReport, shown: readonly Finding[]): string {
  const summary = summaryOfListed(report);
  const hints = [
    summary.notes > shown.filter(({ severity }) => severity === 'note').length && '--notes lists the notes',
    shown.some(({ fixes }) => fixes?.length) && '--format diff prints the fixes',
    summary.staleEntries && '--prune-baseline drops those entries',
  ].filter(Boolean);
  return hints.length > 0 ? ` (${hints.join('; ')})` : '';
}

function canAbort({ call }: Finding): boolean {
  return call?.fortify.outcome === 'checks' || call?.fortify.outcome === 'aborts';
}

/** First the notes for which the build knows a limit, as only they can abort. Then the largest groups. */
function noteGroups(notes: readonly Finding[]): Finding[][] {
  const reasonOf = ({ call }: Finding): string => call?.reason ?? '';
  return groupBy(notes, (note) => `${canAbort(note)} ${reasonOf(note)}`).sort(
    (a, b) =>
      Number(canAbort(b[0])) - Number(canAbort(a[0])) ||
      b.length - a.length ||
      compareText(reasonOf(a[0]), reasonOf(b[0])),
  );
}

function headingOf(notes: readonly Finding[]): string {
  const reason = notes[0].call?.reason;
  const build = canAbort(notes[0])
    ? 'the build knows a limit, and aborts past it'
    : 'the build knows no limit';
  return `== ${counted(notes.length, 'note')}${reason ? ` with reason ${reason}` : ''}; ${build}`;
}
