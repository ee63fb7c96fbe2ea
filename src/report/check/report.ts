// The result of a whole check, as every format prints it. A finding is whatever has a severity: a call
// that is not proved harmless, or a diagnostic.

import type { CheckedCall, Verdict } from '../../fortify/checked-call.js';
import type { Diagnostic, Severity } from '../../source/diagnostic.js';
import type { Message } from '../diagnostics.js';
import { comparePositions } from '../order.js';
import { counted } from '../wording.js';

/** Why a finding does not count. `line` is the comment's. */
export type Suppression =
  { readonly by: 'comment'; readonly line: number; readonly reason: string } | { readonly by: 'baseline' };

export interface Suppressible {
  readonly suppressed?: Suppression;
}

export type ReportedCall = CheckedCall & Suppressible;
export type ReportedDiagnostic = Diagnostic & Suppressible;

export interface FileCounts {
  /** Translation units that were read. */
  readonly files: number;
  /** Those of them that could not be read in full. */
  readonly incomplete: number;
  /** Files in other languages. */
  readonly skipped: number;
}

export interface Summary extends FileCounts {
  readonly calls: number;
  readonly verdicts: Readonly<Record<Verdict, number>>;
  /** These three count calls and diagnostics, but not those that are suppressed. */
  readonly errors: number;
  readonly warnings: number;
  readonly notes: number;
  readonly suppressed: number;
}

export interface CheckReport {
  readonly calls: readonly ReportedCall[];
  readonly diagnostics: readonly ReportedDiagnostic[];
  readonly summary: Summary;
}

export interface Finding extends Message, Suppressible {
  readonly call?: ReportedCall;
}

/** From the mildest to the worst. */
export const SEVERITIES: readonly (Severity | 'none')[] = ['none', 'note', 'warning', 'error'];
export const VERDICTS: readonly Verdict[] = [
  'safe',
  'unproven',
  'bound-too-large',
  'member-overflow',
  'overflow',
];

export function codeOf({ verdict, severity }: CheckedCall): string {
  return verdict === 'safe' && severity === 'error' ? 'false-abort' : verdict;
}

/** In source order, the suppressed ones too. */
export function findingsOf({ calls, diagnostics }: Omit<CheckReport, 'summary'>): Finding[] {
  const ofCalls = calls.flatMap((call) =>
    call.severity === 'none' ? [] : [{ ...call, severity: call.severity, code: codeOf(call), call }],
  );
  return [...diagnostics, ...ofCalls].sort(comparePositions);
}

/** An error in reading the code. Nothing can suppress it, as it means that the check is not whole. */
export function isInputError(finding: Finding): boolean {
  return finding.severity === 'error' && !finding.call;
}

/** Such as "12 calls in 3 files, 9 proved safe: 1 error, 2 notes". */
export function summaryLine(summary: Summary): string {
  const { calls, files, verdicts, errors, warnings, notes, suppressed, incomplete, skipped } = summary;
  const some = (count: number, noun: string, plural?: string): string[] =>
    count > 0 ? [counted(count, noun, plural)] : [];
  const safe = calls > 0 ? `, ${counted(verdicts.safe, 'proved safe', 'proved safe')}` : '';
  const findings = [counted(errors, 'error'), ...some(warnings, 'warning'), ...some(notes, 'note')];
  return [
    `${counted(calls, 'call')} in ${counted(files, 'file')}${safe}: ${findings.join(', ')}`,
    ...some(suppressed, 'suppressed', 'suppressed'),
    ...some(incomplete, 'file').map((count) => `${count} not read in full`),
    ...some(skipped, 'file').map((count) => `${count} skipped as not C`),
  ].join('; ');
}
