// Which diagnostics of a check are trouble in reading, and so belong in its summary and not among its findings.

import { isInputError } from '../check/report.js';
import type { CheckReport, Finding, Summary } from '../check/report.js';
import { FINDING_CODES } from '../codes/findings.js';

/** So few warnings and notes about the input need no summary. */
const MOST_AMONG_FINDINGS = 3;

function isNoFinding(diagnostic: Finding): boolean {
  return isInputError(diagnostic) || diagnostic.follows !== undefined;
}

export function isAboutInput(diagnostic: Finding): boolean {
  return (
    isNoFinding(diagnostic) || (!diagnostic.suppressed && !Object.hasOwn(FINDING_CODES, diagnostic.code))
  );
}

export function troubleIn(diagnostics: readonly Finding[]): Finding[] {
  const all = diagnostics.filter(isAboutInput);
  const grave = all.filter(isNoFinding);
  return all.length - grave.length > MOST_AMONG_FINDINGS ? all : grave;
}

/** For the exit code: without the errors in reading, and what follows from them. */
export function summaryOfFindings({ summary, diagnostics }: CheckReport): Summary {
  return without(summary, diagnostics.filter(isNoFinding));
}

/** For the line under the findings: without all that the summary of reading has counted. */
export function summaryOfListed({ summary, diagnostics }: CheckReport): Summary {
  return without(summary, troubleIn(diagnostics));
}

function without(summary: Summary, diagnostics: readonly Finding[]): Summary {
  const counts = { error: 0, warning: 0, note: 0 };
  for (const { severity, suppressed } of diagnostics) if (!suppressed) counts[severity]++;
  const { errors, warnings, notes } = summary;
  return {
    ...summary,
    errors: errors - counts.error,
    warnings: warnings - counts.warning,
    notes: notes - counts.note,
  };
}
