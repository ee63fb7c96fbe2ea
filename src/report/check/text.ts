// The check for a terminal: each finding that needs a look, and one line that counts the rest.

import { renderDiagnostics } from '../diagnostics.js';
import type { Style } from '../style.js';
import { findingsOf, isInputError, summaryLine } from './report.js';
import type { CheckReport, Finding } from './report.js';

export function isShown(finding: Finding, withNotes: boolean): boolean {
  // Notes on calls are many. The few others, such as an unused ignore comment, each ask for something.
  return !finding.suppressed && (withNotes || finding.severity !== 'note' || !finding.call);
}

/** Errors in the input are left out, as they go to another stream. */
export function renderCheckText(report: CheckReport, withNotes: boolean, style: Style): string {
  const shown = findingsOf(report).filter((finding) => isShown(finding, withNotes) && !isInputError(finding));
  const hasHiddenNotes = report.summary.notes > shown.filter(({ severity }) => severity === 'note').length;
  const summary =
    style.bold(summaryLine(report.summary)) + (hasHiddenNotes ? ' (--notes lists the notes)' : '');
  return [...shown.map((finding) => renderDiagnostics([finding], style)), `${summary}\n`].join('\n');
}
