// objsize check --watch: the whole report again after each save, from redoing only what the save touched.

import { dirname } from 'node:path';
import { disk } from '../project/disk.js';
import { FolderWatcher } from '../project/folder-watcher.js';
import { LiveProject } from '../project/live-project.js';
import { Performer, countFiles } from '../project/performer.js';
import { type Plan, taskKey } from '../project/plan.js';
import { ReadingLog } from '../project/reading-log.js';
import { SETTINGS_NAME } from '../project/settings/find.js';
import { UsageError } from '../project/usage-error.js';
import { counted } from '../report/wording.js';
import type { CheckOptions } from './check.js';
import { checkRequest, checkTasks } from './checking.js';
import { ExitCode } from './invocation.js';
import type { Invocation } from './invocation.js';
import { type Take, selectionOf, withThreads } from './project.js';
import { Reporting } from './reporting.js';

type Checked = Parameters<Take<'check'>>;

const CLEAR_SCREEN = '\x1b[H\x1b[2J';

export async function watch(
  invocation: Invocation,
  paths: readonly string[],
  options: CheckOptions,
): Promise<void> {
  if (paths.includes('-')) throw new UsageError('--watch needs files, not the standard input');
  const performer = new Performer(checkRequest(options));
  const project = new LiveProject(await selectionOf(invocation, paths, options), performer);
  const watcher = new FolderWatcher();
  const settingsFile = disk.identify(invocation.settings?.file ?? SETTINGS_NAME);
  const folders = (): Set<string> => project.folders().add(dirname(settingsFile));
  const isOver = (): boolean =>
    invocation.exitCode === ExitCode.Interrupted || invocation.stdout.isClosed || invocation.startsOver;
  const interrupt = (): void => {
    invocation.endWith(ExitCode.Interrupted);
    watcher.close();
  };
  process.once('SIGINT', interrupt);
  try {
    await watcher.watch(folders());
    while (!isOver()) {
      const started = Date.now();
      const reporting = await Reporting.start(invocation, options, paths);
      const redone = new Set<string>();
      const checked: Checked[] = [];
      await withThreads(invocation, performer, options, (run) =>
        project.check(
          (stale, take, stage) => {
            for (const task of stale) redone.add(taskKey(task));
            return run(stale, take, stage);
          },
          (perform) =>
            checkTasks(invocation, options, project.plan.allTasks, perform, (...each) => checked.push(each)),
        ),
      );
      if (isOver()) break;
      await watcher.watch(folders());
      if (invocation.stdout.isTerminal) invocation.stdout.write(CLEAR_SCREEN);
      print(invocation, project.plan, checked, reporting);
      invocation.tell(
        `checked ${counted(redone.size, 'file')} in ${Date.now() - started} ms; watching for changes`,
      );
      for (let matters = false; !matters && !isOver();) {
        const changed = await watcher.changes();
        invocation.startsOver = changed.has(settingsFile);
        matters = project.update(changed);
      }
    }
  } finally {
    process.off('SIGINT', interrupt);
    watcher.close();
  }
}

function print(
  { trouble }: Invocation,
  { diagnostics, skipped, flagFiles }: Plan,
  checked: readonly Checked[],
  reporting: Reporting,
): void {
  reporting.add({ calls: [], diagnostics });
  for (const [{ result, diagnostics }, { path }] of checked)
    reporting.add(result ?? { calls: [], diagnostics }, path);
  const outcomes = checked.map(([outcome]) => outcome);
  trouble.log = new ReadingLog();
  trouble.log.addFlagFiles(flagFiles);
  for (const outcome of outcomes) trouble.log.addUnit(outcome);
  reporting.print(outcomes.reduce(countFiles, { files: 0, incomplete: 0, skipped }));
}
