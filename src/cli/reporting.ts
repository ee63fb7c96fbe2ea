// What `check` and `merge` share: from collected findings to a baseline, a report and an exit code.

import { resolve } from 'node:path';
import { Option } from 'commander';
import type { Command } from 'commander';
import {
  applyBaseline,
  baselineOf,
  readBaseline,
  refuseToOverwriteOthers,
  writeBaseline,
} from '../project/baseline.js';
import type { Baseline } from '../project/baseline.js';
import type { UnitFindings } from '../project/check-job.js';
import { Collector } from '../project/collector.js';
import { checkoutAround, commonFolder, contains, portablePath } from '../project/paths.js';
import type { Shard } from '../project/plan.js';
import { REPORT_FORMAT_VERSION } from '../project/saved-report.js';
import { renderCheckHtml } from '../report/check/html.js';
import { isInputError } from '../report/check/report.js';
import type { CheckReport, FileCounts, ReportedCall, Summary } from '../report/check/report.js';
import { renderSarif } from '../report/check/sarif.js';
import { renderCheckText } from '../report/check/text.js';
import { escapeTerminal } from '../report/escape.js';
import type { Style } from '../report/style.js';
import { counted } from '../report/wording.js';
import type { Severity } from '../source/diagnostic.js';
import { ExitCode, formatOption } from './invocation.js';
import type { Invocation } from './invocation.js';

export interface ReportOptions {
  readonly format: 'text' | 'json' | 'sarif' | 'html';
  readonly failOn: Severity | 'never';
  readonly notes?: boolean;
  readonly baseline?: string;
  readonly writeBaseline?: string;
  readonly shard?: Shard;
}

/** After a mistyped path, an empty baseline must not replace a good one. */
const MISSING_INPUT = ['unreadable-file', 'no-files', 'bad-database', 'bad-report', 'missing-shard'];

export function addReportOptions(command: Command): Command {
  return command
    .addOption(formatOption('sarif', 'html'))
    .addOption(
      new Option('--fail-on <severity>', 'exit with 1 at this severity or above')
        .choices(['error', 'warning', 'note', 'never'])
        .default('error'),
    )
    .option('--notes', 'list the calls that are neither proved safe nor shown to be wrong')
    .option('--baseline <file>', 'pass over the findings that this file accepts')
    .addOption(
      new Option('--write-baseline <file>', "accept today's findings in this file").conflicts([
        'baseline',
        'shard',
      ]),
    );
}

/** One report in the making. It looks at the baseline first, so that a bad one costs no long run. */
export class Reporting {
  private readonly collector = new Collector((call) => this.needs(call));
  private readonly baseline?: Baseline;
  private readonly withNotes: boolean;
  /** The files that were checked or hold a call. They tell where the project's top is. */
  private readonly files = new Set<string>();

  constructor(
    private readonly invocation: Invocation,
    private readonly options: ReportOptions,
  ) {
    this.withNotes = options.notes ?? options.failOn === 'note';
    if (options.baseline !== undefined) this.baseline = readBaseline(options.baseline);
    if (options.writeBaseline !== undefined) refuseToOverwriteOthers(options.writeBaseline);
  }

  add(findings: UnitFindings, checkedFile?: string): void {
    this.collector.add(findings);
    if (checkedFile !== undefined) this.files.add(checkedFile);
    for (const { file } of findings.calls) this.files.add(file);
  }

  /** A part of a run is worth reading, but must not be saved as if it were the whole. */
  printPart(counts: FileCounts): void {
    if (this.options.format === 'text' && this.options.writeBaseline === undefined) this.print(counts);
  }

  print(counts: FileCounts): void {
    const { format, failOn, shard } = this.options;
    const report = this.collector.finish(counts, (findings) => this.accept(findings));
    const { calls, summary, diagnostics } = report;
    if (countAtOrAbove(failOn, summary) > 0) this.invocation.endWith(ExitCode.Findings);
    this.invocation.answer({
      format,
      diagnostics: format === 'json' ? diagnostics : diagnostics.filter(isInputError),
      json: () => ({ formatVersion: REPORT_FORMAT_VERSION, shard, calls, summary }),
      text: (style) => this.render(report, style),
    });
  }

  private needs({ severity }: ReportedCall): boolean {
    const { format, baseline, writeBaseline } = this.options;
    if (format === 'json' || format === 'html') return true;
    return severity === 'note'
      ? this.withNotes || (baseline ?? writeBaseline) !== undefined
      : severity !== 'none';
  }

  private accept(findings: UnitFindings): UnitFindings {
    const path = this.options.writeBaseline;
    if (path === undefined) return this.baseline ? applyBaseline(findings, this.baseline) : findings;
    if (findings.diagnostics.some(({ code }) => MISSING_INPUT.includes(code))) {
      this.invocation.stderr.write(`did not write ${escapeTerminal(path)}, as some input is missing\n`);
      return findings;
    }
    const common = commonFolder(this.files);
    const baseline = baselineOf(findings, checkoutAround(common) ?? common);
    writeBaseline(path, baseline);
    this.invocation.stderr.write(
      `wrote ${counted(baseline.accepted.length, 'finding')} to ${escapeTerminal(path)}\n`,
    );
    return applyBaseline(findings, baseline);
  }

  private render(report: CheckReport, style: Style): string {
    const { withNotes } = this;
    if (this.options.format === 'html') return renderCheckHtml(report);
    if (this.options.format === 'text') return renderCheckText(report, withNotes, style);
    const root = this.projectTop();
    return renderSarif(report, { withNotes, pathOf: (file) => portablePath(root, file) });
  }

  /** Code scanning wants paths from the top of the checkout, wherever the command ran. */
  private projectTop(): string {
    const here = process.cwd();
    const top = checkoutAround(here) ?? here;
    if ([...this.files].some((file) => contains(top, resolve(file)))) return top;
    const common = commonFolder(this.files);
    return checkoutAround(common) ?? common;
  }
}

function countAtOrAbove(failOn: ReportOptions['failOn'], { errors, warnings, notes }: Summary): number {
  return { never: 0, error: errors, warning: errors + warnings, note: errors + warnings + notes }[failOn];
}
