// objsize check: every fortified call in files, folders or a compilation database.

import { Option } from 'commander';
import type { Command } from 'commander';
import type { FortifyLevel } from '../fortify/checked-call.js';
import { wholeNumber } from './invocation.js';
import type { Invocation } from './invocation.js';
import { checkRequest, checkTasks } from './checking.js';
import { addProjectOptions, performerFor, runProject, withThreads } from './project.js';
import type { Method, ProjectOptions } from './project.js';
import { Reporting, addReportOptions } from './reporting.js';
import type { ReportOptions } from './reporting.js';
import { perFileOption } from './whole-program.js';

export interface CheckOptions extends ProjectOptions, ReportOptions {
  readonly fortify?: FortifyLevel;
  readonly watch?: boolean;
  readonly since?: string;
}

export function define(command: Command, invocation: Invocation): void {
  addProjectOptions(command).option(
    '--fortify <level>',
    "the level to predict, 1 to 3 (default: the build's own, or 2)",
    wholeNumber(1, 3),
  );
  addReportOptions(command.addOption(perFileOption()))
    .addOption(
      new Option('--since <commit>', 'show only the findings that are new since this git commit').conflicts([
        'watch',
        'writeBaseline',
      ]),
    )
    .addOption(
      new Option('--watch', 'check again whenever a file is saved').conflicts([
        'writeBaseline',
        'pruneBaseline',
      ]),
    )
    .action(async (paths: string[], options: CheckOptions) => {
      if (!options.watch) return check(invocation, paths, options);
      const { watch } = await import('./watch.js');
      return watch(invocation, paths, options);
    });
}

async function check(invocation: Invocation, paths: readonly string[], options: CheckOptions): Promise<void> {
  const reporting = await Reporting.start(invocation, options, paths);
  const since =
    options.since === undefined
      ? null
      : new (await import('./since.js')).Since(invocation, options, options.since, paths);
  const plain: Method<'check'> = async ({ allTasks }, take) => {
    const performer = await performerFor(invocation, options, checkRequest(options));
    return withThreads(invocation, performer, options, (perform) =>
      checkTasks(invocation, options, allTasks, perform, take, performer.cache),
    );
  };
  const job = since?.method ?? plain;
  const run = await runProject(invocation, paths, options, job, (findings, task) =>
    reporting.add(findings, task.path),
  );
  reporting.add({ calls: [], diagnostics: run.diagnostics });
  if (!since) return run.isInterrupted ? reporting.printPart(run) : reporting.print(run);
  const excuse = run.isInterrupted ? null : await since.finish();
  if (excuse) reporting.print(run, excuse);
}
