// objsize check --watch: the whole report again after each save, from redoing only what the save touched.

import { FolderWatcher } from '../project/folder-watcher.js';
import { LiveProject } from '../project/live-project.js';
import { Performer, countFiles } from '../project/performer.js';
import { UsageError } from '../project/usage-error.js';
import { counted } from '../report/wording.js';
import type { CheckOptions } from './check.js';
import { ExitCode } from './invocation.js';
import type { Invocation } from './invocation.js';
import { runTasks, selectionOf } from './project.js';
import { Reporting } from './reporting.js';

const CLEAR_SCREEN = '\x1b[H\x1b[2J';

export async function watch(
  invocation: Invocation,
  paths: readonly string[],
  options: CheckOptions,
): Promise<void> {
  if (paths.includes('-')) throw new UsageError('--watch needs files, not the standard input');
  const performer = new Performer({ job: 'check', settings: { fortify: options.fortify } });
  const project = new LiveProject(await selectionOf(invocation, paths, options), performer);
  const watcher = new FolderWatcher();
  const isOver = (): boolean => invocation.exitCode === ExitCode.Interrupted || invocation.stdout.isClosed;
  process.once('SIGINT', () => {
    invocation.endWith(ExitCode.Interrupted);
    watcher.close();
  });
  try {
    await watcher.watch(project.folders());
    while (!isOver()) {
      const started = Date.now();
      const reporting = await Reporting.start(invocation, options, paths);
      const stale = project.staleTasks();
      await runTasks(invocation, performer, stale, options, (outcome, task) => project.record(outcome, task));
      if (isOver()) break;
      await watcher.watch(project.folders());
      if (invocation.stdout.isTerminal) invocation.stdout.write(CLEAR_SCREEN);
      print(project, reporting);
      invocation.tell(
        `checked ${counted(stale.length, 'file')} in ${Date.now() - started} ms; watching for changes`,
      );
      while (!isOver() && !project.update(await watcher.changes()));
    }
  } finally {
    watcher.close();
  }
}

function print(project: LiveProject, reporting: Reporting): void {
  const { diagnostics, skipped } = project.plan;
  const outcomes = project.currentOutcomes();
  reporting.add({ calls: [], diagnostics });
  for (const { result, diagnostics } of outcomes) reporting.add(result ?? { calls: [], diagnostics });
  reporting.print(outcomes.reduce(countFiles, { files: 0, incomplete: 0, skipped }));
}
