// Joins the findings of many units, or of many shards, into one report. A call in a shared header is met
// once for each unit that includes it, and keeps its worst verdict. The result does not depend on the
// order of arrival, so a merged run equals a whole one.

import { SEVERITIES, VERDICTS } from '../report/check/report.js';
import type {
  CheckReport,
  FileCounts,
  ReportedCall,
  ReportedDiagnostic,
  Summary,
} from '../report/check/report.js';
import type { PredictedToolchain } from '../report/check/toolchains.js';
import { comparePositions, compareText } from '../report/order.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { disk } from './disk.js';
import { commentLineOf } from './ignore-comments.js';
import type { UnitFindings } from './unit-findings.js';

/** All that the summary needs of a call. */
type Tally = Pick<ReportedCall, 'verdict' | 'severity' | 'suppressed'>;

/** Gives the same small number for every path that leads to one file. */
class FileNumbers {
  private readonly byPath = new Map<string, number>();
  private readonly byIdentity = new Map<string, number>();

  of(path: string): number {
    let number = this.byPath.get(path);
    if (number === undefined) {
      const identity = disk.identify(path);
      number = this.byIdentity.get(identity) ?? this.byIdentity.size;
      this.byIdentity.set(identity, number);
      this.byPath.set(path, number);
    }
    return number;
  }
}

/** Diagnostics, each once, though many units include their header. One that was found suppressed stays so. */
export class DiagnosticSet<T extends Diagnostic = Diagnostic> {
  private readonly byKey = new Map<string, T>();

  constructor(private readonly files = new FileNumbers()) {}

  add(diagnostics: readonly T[]): void {
    for (const diagnostic of diagnostics) {
      const { file, line, column, code, message } = diagnostic;
      const key = [this.files.of(file), line, column, code, message].join(':');
      const known = this.byKey.get(key);
      const order = known
        ? Number('suppressed' in known) - Number('suppressed' in diagnostic) ||
          compareAsText(diagnostic, known)
        : -1;
      if (order < 0) this.byKey.set(key, diagnostic);
    }
  }

  sorted(): T[] {
    return [...this.byKey.values()].sort(
      (a, b) => comparePositions(a, b) || compareText(a.message, b.message),
    );
  }
}

export class Collector {
  private readonly files = new FileNumbers();
  private readonly calls = new Map<string, ReportedCall | Tally>();
  private readonly diagnostics = new DiagnosticSet<ReportedDiagnostic>(this.files);
  /** One of each kind serves all the calls that are only counted. */
  private readonly tallies = new Map<string, Tally>();
  private readonly usedComments = new Set<string>();
  private readonly targets = new Set<string>();
  private readonly toolchains = new Map<string, PredictedToolchain>();

  /** Calls that will not be printed are only counted, so that a long run stays small. */
  constructor(private readonly isPrinted: (call: ReportedCall) => boolean = () => true) {}

  add({ calls, diagnostics, targets = [], toolchains = [] }: UnitFindings): void {
    for (const target of targets) this.targets.add(target);
    for (const toolchain of toolchains) this.toolchains.set(JSON.stringify(toolchain), toolchain);
    this.diagnostics.add(diagnostics);
    for (const finding of [...calls, ...diagnostics]) {
      const line = commentLineOf(finding);
      if (line !== null) this.usedComments.add(`${this.files.of(finding.file)}:${line}`);
    }
    // One macro can hold several calls, which share its place.
    const met = new Map<string, number>();
    for (const call of calls) {
      const place = [this.files.of(call.file), call.line, call.column, call.function].join(':');
      met.set(place, (met.get(place) ?? 0) + 1);
      this.keepWorse([place, met.get(place)].join(':'), call);
    }
  }

  /** `accept` may mark more findings as suppressed, before they are counted. */
  finish(counts: FileCounts, accept = (findings: UnitFindings): UnitFindings => findings): CheckReport {
    const all = [...this.calls.values()];
    const { calls, diagnostics } = accept({
      calls: all
        .filter(isWhole)
        .sort((a, b) => comparePositions(a, b) || compareText(a.function, b.function)),
      diagnostics: this.diagnostics
        .sorted()
        .filter(
          ({ code, file, line }) =>
            code !== 'unused-ignore' || !this.usedComments.has(`${this.files.of(file)}:${line}`),
        ),
    });
    const tallies = [...calls, ...all.filter((call) => !isWhole(call))];
    const targets = [...this.targets].sort(compareText);
    const toolchains = [...this.toolchains.values()].sort(compareAsText);
    return { calls, diagnostics, summary: summarise(counts, tallies, diagnostics), targets, toolchains };
  }

  private keepWorse(key: string, call: ReportedCall): void {
    const known = this.calls.get(key);
    if (known && !outranks(call, known)) return;
    this.calls.set(key, this.isPrinted(call) ? call : this.tallyOf(call));
  }

  private tallyOf({ verdict, severity, suppressed }: ReportedCall): Tally {
    const kind = `${verdict} ${severity} ${suppressed?.by}`;
    if (!this.tallies.has(kind)) this.tallies.set(kind, { verdict, severity, suppressed });
    return this.tallies.get(kind)!;
  }
}

function isWhole(call: Tally): call is ReportedCall {
  return 'file' in call;
}

function outranks(call: ReportedCall, known: Tally): boolean {
  const difference =
    SEVERITIES.indexOf(call.severity) - SEVERITIES.indexOf(known.severity) ||
    VERDICTS.indexOf(call.verdict) - VERDICTS.indexOf(known.verdict) ||
    Number(!call.suppressed) - Number(!known.suppressed);
  return difference === 0 ? isWhole(known) && compareAsText(call, known) < 0 : difference > 0;
}

/** Settles a tie the same way on every run. */
function compareAsText(a: object, b: object): number {
  return compareText(JSON.stringify(a), JSON.stringify(b));
}

function summarise(
  { files, incomplete, skipped }: FileCounts,
  calls: readonly Tally[],
  diagnostics: readonly ReportedDiagnostic[],
): Summary {
  const verdicts = { safe: 0, overflow: 0, 'member-overflow': 0, 'bound-too-large': 0, unproven: 0 };
  const counts = { none: 0, note: 0, warning: 0, error: 0, suppressed: 0 };
  for (const { verdict } of calls) verdicts[verdict]++;
  for (const { severity, suppressed } of [...calls, ...diagnostics])
    counts[suppressed ? 'suppressed' : severity]++;
  const { error: errors, warning: warnings, note: notes, suppressed } = counts;
  return { files, incomplete, skipped, calls: calls.length, verdicts, errors, warnings, notes, suppressed };
}
