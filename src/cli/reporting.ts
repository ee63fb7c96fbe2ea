// What `check` and `merge` share: from collected findings to a report and an exit code.

import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Option } from 'commander';
import type { Command } from 'commander';
import { readIfAllowed } from '../project/as-written.js';
import { RunScope } from '../project/baseline-scope.js';
import { Collector } from '../project/collector.js';
import { disk } from '../project/disk.js';
import { checkoutAround, commonFolder, contains, portablePath } from '../project/paths.js';
import type { Shard } from '../project/plan.js';
import { STDIN_PATH } from '../project/read-unit.js';
import { REPORT_FORMAT_VERSION } from '../project/saved-report.js';
import { applySeverities, severityPolicyOf } from '../project/severities.js';
import type { SeverityPolicy } from '../project/severities.js';
import type { UnitFindings } from '../project/unit-findings.js';
import { renderGccLines, renderGithub, renderGitlab } from '../report/check/annotations.js';
import type { PathOf } from '../report/check/annotations.js';
import { renderCheckDiff } from '../report/check/diff.js';
import { renderCheckHtml } from '../report/check/html.js';
import type { CheckReport, FileCounts, ReportedCall, Summary } from '../report/check/report.js';
import { renderSarif } from '../report/check/sarif.js';
import { renderCheckText, shownFindings } from '../report/check/text.js';
import { summaryOfFindings, troubleIn } from '../report/reading/trouble.js';
import type { Message } from '../report/diagnostics.js';
import type { Style } from '../report/style.js';
import type { Severity } from '../source/diagnostic.js';
import { Accepting } from './accepting.js';
import type { BaselineOptions } from './accepting.js';
import { ExitCode, formatOption } from './invocation.js';
import type { Invocation } from './invocation.js';

const FORMATS = ['sarif', 'html', 'gcc', 'github', 'gitlab', 'diff'] as const;

export interface ReportOptions extends BaselineOptions {
  readonly format: 'text' | 'json' | (typeof FORMATS)[number];
  readonly failOn: Severity | 'never';
  readonly notes?: boolean;
  readonly shard?: Shard;
}

export function addReportOptions(command: Command): Command {
  return command
    .addOption(formatOption(...FORMATS))
    .addOption(
      new Option('--fail-on <severity>', 'exit with 1 at this severity or above')
        .choices(['error', 'warning', 'note', 'never'])
        .default('error'),
    )
    .option('--notes', 'list the calls that are neither proved safe nor shown to be wrong')
    .option('--baseline <file>', 'pass over the findings that this file accepts')
    .option('--no-baseline', 'do without the baseline that objsize.json names')
    .addOption(
      new Option(
        '--write-baseline [file]',
        "accept today's findings in this file, or in that of objsize.json",
      ).conflicts(['baseline', 'shard']),
    )
    .addOption(
      new Option('--prune-baseline', "drop the baseline's entries that match nothing").conflicts([
        'writeBaseline',
        'shard',
      ]),
    );
}

/** One report in the making. */
export class Reporting {
  private readonly collector = new Collector((call) => this.needs(call));
  private readonly scope: RunScope;
  private readonly accepting: Accepting | null;
  private readonly withNotes: boolean;

  /** `paths` are those that the user named. */
  static async start(
    invocation: Invocation,
    options: ReportOptions,
    paths: readonly string[] = [],
  ): Promise<Reporting> {
    return new Reporting(invocation, options, paths, await severityPolicyOf(invocation.settings));
  }

  private constructor(
    private readonly invocation: Invocation,
    private readonly options: ReportOptions,
    paths: readonly string[],
    private readonly severities: SeverityPolicy | null,
  ) {
    this.withNotes = options.notes ?? options.failOn === 'note';
    this.scope = new RunScope(paths, options.shard !== undefined);
    this.accepting = Accepting.of(options, this.scope, (line) => invocation.tell(line));
  }

  add(findings: UnitFindings, checkedFile?: string): void {
    this.collector.add(this.severities ? applySeverities(findings, this.severities) : findings);
    this.scope.add(findings, checkedFile);
  }

  /** A part of a run is worth reading, but must not be saved as if it were the whole. */
  printPart(counts: FileCounts): void {
    if (this.options.format === 'text' && !this.accepting?.changesFile && !this.invocation.outputFile)
      this.print(counts);
  }

  /** `excuse` may suppress more findings, after the baseline has. */
  print(counts: FileCounts, excuse = (findings: UnitFindings): UnitFindings => findings): void {
    const { format, failOn, shard } = this.options;
    const found = this.collector.finish(counts, (all) => excuse(this.accepting?.accept(all) ?? all));
    const report = { ...found, summary: { ...found.summary, staleEntries: this.accepting?.staleEntries } };
    const { calls, summary, diagnostics, targets, toolchains } = report;
    if (countAtOrAbove(failOn, summaryOfFindings(report)) > 0) this.invocation.endWith(ExitCode.Findings);
    this.invocation.answer({
      format,
      diagnostics: format === 'json' ? diagnostics : troubleIn(diagnostics),
      json: () => ({ formatVersion: REPORT_FORMAT_VERSION, shard, targets, toolchains, calls, summary }),
      text: (style) => this.render(report, style),
    });
  }

  private needs({ severity }: ReportedCall): boolean {
    const { format } = this.options;
    if (format === 'json' || format === 'html') return true;
    return severity !== 'none' && (severity !== 'note' || this.withNotes || this.accepting !== null);
  }

  private render(report: CheckReport, style: Style): string | Uint8Array {
    const { withNotes, invocation } = this;
    const shown = shownFindings(report, withNotes);
    const read = (file: string): Uint8Array | null =>
      file === STDIN_PATH ? (invocation.stdin ?? null) : readIfAllowed(file);
    const causes = (): readonly Message[] => invocation.trouble.inBrief(troubleIn(report.diagnostics));
    const failures = (): Message[] => causes().filter((cause) => invocation.trouble.isFailure(cause));
    switch (this.options.format) {
      case 'html':
        return renderCheckHtml(report, causes());
      case 'sarif':
        return renderSarif(report, {
          withNotes,
          causes: causes(),
          read,
          pathOf: this.fromTop(),
          absoluteUriOf: (file) => pathToFileURL(file).href,
        });
      case 'gcc':
        return renderGccLines(shown);
      case 'github':
        return renderGithub([...shown, ...failures()], this.fromTop());
      case 'gitlab':
        return renderGitlab([...shown, ...failures()], this.fromTop());
      case 'diff':
        return renderCheckDiff(shown, { read, pathOf: (file) => portablePath('.', file) });
      default:
        return renderCheckText(report, withNotes, style, invocation.isQuiet);
    }
  }

  /** CI services want paths from the top of the checkout, wherever the command ran. */
  private fromTop(): PathOf {
    const { files } = this.scope;
    const here = process.cwd();
    let top = checkoutAround(here) ?? here;
    if (![...files].some((file) => contains(top, resolve(file)))) {
      const common = commonFolder(files);
      top = checkoutAround(common) ?? common;
    }
    // They show nothing at a path that leads through a link, so it is resolved unless that leaves the checkout.
    const realTop = disk.identify(top);
    const paths = new Map<string, string>();
    return (file) => {
      if (!paths.has(file)) {
        const real = disk.identify(file);
        paths.set(file, contains(realTop, real) ? portablePath(realTop, real) : portablePath(top, file));
      }
      return paths.get(file)!;
    };
  }
}

function countAtOrAbove(failOn: ReportOptions['failOn'], { errors, warnings, notes }: Summary): number {
  return { never: 0, error: errors, warning: errors + warnings, note: errors + warnings + notes }[failOn];
}
