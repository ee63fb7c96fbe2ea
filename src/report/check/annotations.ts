// The formats with one short entry for each finding: gcc's lines, GitHub's annotations and GitLab's code
// quality report.

import type { Severity } from '../../source/diagnostic.js';
import { placeOf, remarkText } from '../diagnostics.js';
import { escapeTerminal } from '../escape.js';
import { fingerprinter } from './identity.js';
import { SEVERITIES, endOf } from './report.js';
import type { Finding } from './report.js';

/** A file's path from the top of the project, with forward slashes. It starts with `../` if it lies outside. */
export type PathOf = (file: string) => string;

const GITHUB_LEVELS: Readonly<Record<Severity, string>> = {
  error: 'error',
  warning: 'warning',
  note: 'notice',
};
const GITLAB_SEVERITIES: Readonly<Record<Severity, string>> = {
  error: 'critical',
  warning: 'major',
  note: 'info',
};

/** What a finding says, apart from its places. */
export function messageLines({ message, details = [], witness, help }: Finding): string[] {
  return [
    message,
    ...details,
    ...(witness ? [`witness: ${witness.message}`] : []),
    ...(help ? [`help: ${help}`] : []),
  ];
}

/** The order within a severity is kept. */
export function gravestFirst(findings: readonly Finding[]): Finding[] {
  return findings.toSorted((a, b) => SEVERITIES.indexOf(b.severity) - SEVERITIES.indexOf(a.severity));
}

export function renderGccLines(findings: readonly Finding[]): string {
  return findings
    .map(
      (finding) =>
        `${escapeTerminal(`${placeOf(finding)}: ${finding.severity}: ${finding.message} [${finding.code}]`)}\n`,
    )
    .join('');
}

/** GitHub shows only a step's first few annotations, so the gravest come first. */
export function renderGithub(findings: readonly Finding[], pathOf: PathOf): string {
  return gravestFirst(findings)
    .map((finding) => {
      const { severity, code, line, column, witness } = finding;
      const end = endOf(finding);
      const properties = {
        file: pathOf(finding.file),
        line,
        endLine: end.line,
        // GitHub takes columns only within one line.
        ...(end.line === line && { col: column, endColumn: Math.max(column, end.column - 1) }),
        title: `objsize: ${code}`,
      };
      const list = Object.entries(properties).map(
        ([name, value]) => `${name}=${percentEncoded(`${value}`, /[%:,]/g)}`,
      );
      const steps = (witness?.path ?? []).map((step) => remarkText({ ...step, file: pathOf(step.file) }));
      const lines = [...messageLines(finding), ...steps].map((text) => percentEncoded(text, /%/g));
      return `::${GITHUB_LEVELS[severity]} ${list.join(',')}::${lines.join('%0A')}\n`;
    })
    .join('');
}

function percentEncoded(text: string, special: RegExp): string {
  return escapeTerminal(text).replace(special, encodeURIComponent);
}

export function renderGitlab(findings: readonly Finding[], pathOf: PathOf): string {
  const fingerprint = fingerprinter('call');
  const issues = findings.map((finding) => ({
    description: finding.message,
    check_name: finding.code,
    fingerprint: fingerprint(pathOf(finding.file), finding),
    severity: GITLAB_SEVERITIES[finding.severity],
    location: { path: pathOf(finding.file), lines: { begin: finding.line, end: endOf(finding).line } },
  }));
  return `${JSON.stringify(issues, null, 2)}\n`;
}
