// The result of a whole check, as every format prints it. A finding is whatever has a severity: a call
// that is not proved harmless, or a diagnostic.

import type { CheckedCall, Verdict } from '../../fortify/checked-call.js';
import type { Diagnostic, Severity } from '../../source/diagnostic.js';
import type { Message } from '../diagnostics.js';
import { comparePositions } from '../order.js';
import { counted } from '../wording.js';
import type { PredictedToolchain } from './toolchains.js';

/** Why a finding does not count. `line` is the comment's. */
export type Suppression =
  | { readonly by: 'comment'; readonly line: number; readonly reason: string }
  | { readonly by: 'baseline' | 'settings' | 'since' };

export interface Suppressible {
  readonly suppressed?: Suppression;
  /** What objsize gave, if the settings chose another severity. */
  readonly defaultSeverity?: Severity;
}

/** The whole of a call as it is written. Only a finding has it, and only if its file could be read back. */
export interface Extent {
  readonly endLine: number;
  /** Just past its last character. */
  readonly endColumn: number;
  /** Without blanks and comments. */
  readonly callText: string;
}

export type ReportedCall = CheckedCall & Suppressible & Partial<Extent>;
export type ReportedDiagnostic = Diagnostic & Suppressible;

export interface FileCounts {
  /** Translation units that were read. */
  readonly files: number;
  /** Those of them that could not be read in full. */
  readonly incomplete: number;
  /** Files in other languages, and those that .gitignore names. */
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
  /** With a baseline: its entries for the checked files that excused nothing. */
  readonly staleEntries?: number;
}

export interface CheckReport {
  readonly calls: readonly ReportedCall[];
  readonly diagnostics: readonly ReportedDiagnostic[];
  readonly summary: Summary;
  /** Those that the outcomes are predicted for. */
  readonly toolchains: readonly PredictedToolchain[];
  /** The triples that the files were read for. */
  readonly targets: readonly string[];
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

/** The verdicts speak of a write that does not fit, so each other kind of fault has a code of its own. */
const CODES_OF_KINDS: Partial<Record<NonNullable<CheckedCall['kind']>, string>> = {
  read: 'over-read',
  overlap: 'overlap',
  misuse: 'misuse',
};

/** What stands in brackets after a message, and what comments, settings and baselines name. */
export function codeOf({ kind = 'write', verdict, severity }: CheckedCall): string {
  if (severity === 'none') return verdict;
  return CODES_OF_KINDS[kind] ?? (verdict === 'safe' ? 'false-abort' : verdict);
}

/** In source order, the suppressed ones too. */
export function findingsOf({ calls, diagnostics }: Pick<CheckReport, 'calls' | 'diagnostics'>): Finding[] {
  const ofCalls = calls.flatMap((call) =>
    call.severity === 'none' ? [] : [{ ...call, severity: call.severity, code: codeOf(call), call }],
  );
  return [...diagnostics, ...ofCalls].sort(comparePositions);
}

/** An error in reading the code. Nothing can suppress it, as it means that the check is not whole. */
export function isInputError(finding: Finding): boolean {
  return (finding.defaultSeverity ?? finding.severity) === 'error' && !finding.call;
}

/** Just past the text that a finding is about. */
export function endOf({ call, line, column, excerpt }: Finding): { line: number; column: number } {
  if (call?.endLine && call.endColumn) return { line: call.endLine, column: call.endColumn };
  return { line, column: column + (call ? call.function.length : (excerpt?.length ?? 1)) };
}

/** Such as "gcc 12 with glibc at _FORTIFY_SOURCE=2". A report from an earlier release names less. */
export function toolchainText(
  build: CheckedCall['fortify'] & { compilerVersion?: unknown; libc?: unknown },
): string {
  const { compiler, compilerVersion, libc, level } = build;
  return [compiler, compilerVersion, libc && `with ${libc}`, `at _FORTIFY_SOURCE=${level}`]
    .filter(Boolean)
    .join(' ');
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
    ...some(summary.staleEntries ?? 0, 'baseline entry matches nothing', 'baseline entries match nothing'),
    ...some(incomplete, 'file').map((count) => `${count} not read in full`),
    ...some(skipped, 'file').map((count) => `${count} skipped as not C or as ignored`),
  ].join('; ');
}
