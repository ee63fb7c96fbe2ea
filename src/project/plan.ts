// From paths, a compilation database and a shard to the list of tasks. The list is sorted by path, so
// that it is the same on every machine, and a shard is every Nth task of it.

import { resolve } from 'node:path';
import { compareText } from '../report/order.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { databaseFile, readDatabase } from './database.js';
import { fileDiagnostic } from './diagnostics.js';
import { disk } from './disk.js';
import { joinOptions } from './options.js';
import type { ReadOptions } from './options.js';
import { contains } from './paths.js';
import { isCppPath } from './read-unit.js';
import type { Source } from './read-unit.js';
import type { Task } from './task.js';
import { isFolder, walk } from './walk.js';

/** The `index`th of `count` parts, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface Selection {
  /** Files and folders. With a database they choose among its entries. */
  readonly sources: readonly Source[];
  /** They apply after an entry's own. */
  readonly options: ReadOptions;
  readonly database?: string;
  readonly isExcluded?: (path: string) => boolean;
  readonly shard?: Shard;
}

export interface Plan {
  tasks: Task[];
  /** Files in other languages. */
  skipped: number;
  diagnostics: Diagnostic[];
  /** The folders that were searched, where a new file would change the plan. */
  folders: string[];
}

export function planTasks(selection: Selection): Plan {
  const { sources, database, isExcluded, shard = { index: 1, count: 1 } } = selection;
  const plan: Plan = { tasks: [], skipped: 0, diagnostics: [], folders: [] };
  if (database !== undefined) addDatabase(plan, databaseFile(database), selection);
  else for (const source of sources) addSource(plan, source, selection.options);
  const tasks = distinctInOrder(plan.tasks.filter(({ path }) => !isExcluded?.(path)));
  return {
    ...plan,
    tasks: tasks.filter((_, position) => position % shard.count === shard.index - 1),
    // The first shard counts them, so that the shards add up.
    skipped: shard.index === 1 ? plan.skipped : 0,
  };
}

function addSource(plan: Plan, source: Source, options: ReadOptions): void {
  if (source.bytes || !isFolder(source.path)) return void plan.tasks.push({ ...source, options });
  const { files, folders, diagnostics } = walk(source.path);
  const found = files.filter((path) => /\.[ci]$/.test(path));
  const skipped = files.filter(isCppPath).length;
  plan.tasks = plan.tasks.concat(found.map((path) => ({ path, options, isFound: true })));
  plan.folders = plan.folders.concat(folders);
  plan.skipped += skipped;
  plan.diagnostics.push(...diagnostics);
  if (found.length + skipped === 0) plan.diagnostics.push(fileDiagnostic('no-files', source.path));
}

function addDatabase(plan: Plan, file: string, { sources, options, isExcluded }: Selection): void {
  const entries = readDatabase(file);
  if (entries.length === 0) plan.diagnostics.push(fileDiagnostic('bad-database', file, 'it has no entries'));
  const wanted = sources.map((source) => ({ source, identity: disk.identify(source.path) }));
  const unmatched = new Set(wanted);
  for (const entry of entries) {
    const identity = disk.identify(entry.path);
    const matches = wanted.filter((place) => contains(place.identity, identity));
    for (const place of matches) unmatched.delete(place);
    if ((wanted.length > 0 && matches.length === 0) || isExcluded?.(entry.path)) continue;
    plan.diagnostics.push(...entry.diagnostics);
    if (entry.options) plan.tasks.push({ path: entry.path, options: joinOptions(entry.options, options) });
    else if (entry.diagnostics.length === 0) plan.skipped++;
  }
  for (const { source } of unmatched) {
    plan.diagnostics.push(fileDiagnostic('not-in-database', source.path));
    addSource(plan, source, options);
  }
}

/** A file that is built twice with the same flags is read once. */
function distinctInOrder(tasks: readonly Task[]): Task[] {
  const byKey = new Map(tasks.map((task) => [taskKey(task), task]));
  return [...byKey].sort(([a], [b]) => compareText(a, b)).map(([, task]) => task);
}

export function taskKey({ path, options }: Task): string {
  return `${resolve(path)}\0${JSON.stringify(options)}`;
}
