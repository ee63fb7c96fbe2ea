// objsize merge: joins saved reports into one, in any format.

import type { Command } from 'commander';
import { faultDiagnostic } from '../project/diagnostics.js';
import { STDIN_PATH } from '../project/read-unit.js';
import { missingShards, readSavedReport } from '../project/saved-report.js';
import type { SavedReport } from '../project/saved-report.js';
import type { Invocation } from './invocation.js';
import { Reporting, addReportOptions } from './reporting.js';
import type { ReportOptions } from './reporting.js';

export function define(command: Command, invocation: Invocation): void {
  addReportOptions(command)
    .argument('<reports...>', 'files written by objsize check --format json, or -')
    .action((paths: string[], options: ReportOptions) => merge(invocation, paths, options));
}

async function merge(
  invocation: Invocation,
  paths: readonly string[],
  options: ReportOptions,
): Promise<void> {
  const reporting = await Reporting.start(invocation, options);
  const parts: (Pick<SavedReport, 'shard' | 'summary'> & { path: string })[] = [];
  for (const path of new Set(paths)) {
    try {
      const report = readSavedReport(path === '-' ? STDIN_PATH : path);
      const { calls, diagnostics, targets, toolchains, shard, summary } = report;
      invocation.trouble.log.addSaved(report);
      reporting.add({ calls, diagnostics, targets, toolchains });
      parts.push({ path, shard, summary });
    } catch (error) {
      reporting.add({ calls: [], diagnostics: [faultDiagnostic(error, path)] });
    }
  }
  reporting.add({ calls: [], diagnostics: missingShards(parts) });
  const total = (count: 'files' | 'incomplete' | 'skipped'): number =>
    parts.reduce((sum, { summary }) => sum + summary[count], 0);
  reporting.print({ files: total('files'), incomplete: total('incomplete'), skipped: total('skipped') });
}
