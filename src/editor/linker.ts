// The server's thread for one program. It keeps the saved files checked, as --watch does, and sends what they
// mean to each other after each change.

import { parentPort } from 'node:worker_threads';
import { ResultCache } from '../project/cache/result-cache.js';
import { disk } from '../project/disk.js';
import { FolderWatcher } from '../project/folder-watcher.js';
import { globMatcher } from '../project/globs.js';
import { LiveProject } from '../project/live-project.js';
import { joinOptions } from '../project/options.js';
import { Performer, type TaskOutcome } from '../project/performer.js';
import type { Selection } from '../project/plan.js';
import { type Perform, checkInRounds } from '../project/program/rounds.js';
import { type SavedProgram, savedProgramOf } from '../project/program/saved-program.js';
import { type Settings, SETTINGS_NAME, findSettings } from '../project/settings/find.js';
import { sourcesIn } from '../project/tree/flags.js';
import { InputError } from '../source/diagnostic.js';
import type { LinkerOrder } from './messages.js';

/** Without settings, nobody has said that the editor's folder is one program. */
const MOST_FILES_UNASKED = 2000;

export async function serveLinker(order: LinkerOrder): Promise<void> {
  const watcher = new FolderWatcher();
  for (;;)
    try {
      await follow(order, await findSettings(order.programFolder), watcher);
    } catch (error) {
      // The check of an open file reports what is wrong with the settings or the database.
      if (!(error instanceof InputError)) throw error;
      send(null);
      await watcher.watch(new Set([disk.identify(order.programFolder)]));
      await watcher.changes();
    }
}

function send(program: SavedProgram | null): void {
  parentPort!.postMessage(program);
}

/** Returns when the settings change. */
async function follow(order: LinkerOrder, settings: Settings | null, watcher: FolderWatcher): Promise<void> {
  const project = new LiveProject(await selectionOf(order, settings));
  const home = disk.identify(order.programFolder);
  for (;;) {
    const { allTasks } = project.plan;
    const isWanted = settings !== null || allTasks.length <= MOST_FILES_UNASKED;
    const watch = (): Promise<void> => watcher.watch(new Set([home, ...(isWanted ? project.folders() : [])]));
    await watch();
    const run =
      isWanted &&
      (await project.check(performing(order, settings), (perform) =>
        checkInRounds(allTasks, settings?.data.models, perform),
      ));
    await watch();
    send(run ? savedProgramOf(run) : null);
    for (let matters = false; !matters;) {
      const changed = await watcher.changes();
      if ([...changed].some((path) => path.endsWith(SETTINGS_NAME))) return;
      matters = project.update(changed);
    }
  }
}

/** The files that `objsize check` would read in that folder. */
async function selectionOf(order: LinkerOrder, settings: Settings | null): Promise<Selection> {
  const { programFolder, flags } = order;
  const sources = sourcesIn(programFolder, settings);
  const { paths = sources.database ? [] : [programFolder], exclude, gitignore } = settings?.data ?? {};
  const isExcluded = exclude && (await globMatcher(exclude, programFolder));
  return {
    ...sources,
    sources: paths.map((path) => ({ path })),
    options: joinOptions(sources.options, flags),
    gitignore,
    isExcluded: isExcluded && ((path, isNamed) => !isNamed && isExcluded(path)),
  };
}

/** A cache holds for one state of the disk, so each check opens it anew. */
function performing(order: LinkerOrder, settings: Settings | null): Perform {
  const request = { job: 'check', settings: { fortify: settings?.data.fortify, isLinked: true } } as const;
  const cache = order.cache && new ResultCache<TaskOutcome<'check'>>(order.cache, request);
  const performer = new Performer(request, cache);
  return async (tasks, take) => {
    // A string cut from a file keeps the whole file alive, and a copy does not.
    for (const task of tasks) take(cache?.recall(task)?.() ?? structuredClone(performer.perform(task)));
    return true;
  };
}
