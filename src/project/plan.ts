// From paths, a compilation database and a shard to the list of tasks. The list is sorted by path, so
// that it is the same on every machine, and a shard is every Nth task of it.

import { resolve } from 'node:path';
import { compareText } from '../report/order.js';
import type { Diagnostic } from '../source/diagnostic.js';
import type { Database } from './database.js';
import { fileDiagnostic } from './diagnostics.js';
import { disk } from './disk.js';
import { contains } from './paths.js';
import { isCppPath } from './read-unit.js';
import type { Source } from './read-unit.js';
import type { Task } from './task.js';
import { ProjectFlags } from './tree/flags.js';
import type { FlagSources } from './tree/flags.js';
import { gitIgnoredUnder } from './tree/gitignore.js';
import { isFolder, walk } from './walk.js';

/** The `index`th of `count` parts, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface Selection extends FlagSources {
  /** Files and folders. With a given database they choose among its entries. */
  readonly sources: readonly Source[];
  /** `isNamed` is set for a file that the user named. */
  readonly isExcluded?: (path: string, isNamed: boolean) => boolean;
  /** False: read what .gitignore names too. */
  readonly gitignore?: boolean;
  readonly shard?: Shard;
}

export interface Plan {
  tasks: Task[];
  /** Those of the other shards too. */
  allTasks: Task[];
  /** Files in other languages, and those that .gitignore names. */
  skipped: number;
  diagnostics: Diagnostic[];
  /** The folders that were searched, where a new file would change the plan. */
  folders: string[];
  /** The databases and compile_flags.txt that were found, and lend their flags. */
  flagFiles: string[];
}

export function isInShard(position: number, shard?: Shard): boolean {
  return !shard || position % shard.count === shard.index - 1;
}

export function planTasks(selection: Selection): Plan {
  const { shard = { index: 1, count: 1 } } = selection;
  const planner = new Planner(selection);
  const { plan, flags } = planner;
  if (flags.given) planner.addDatabase(flags.given);
  else for (const source of selection.sources) planner.addSource(source);
  const allTasks = distinctInOrder(plan.tasks);
  return {
    ...plan,
    tasks: allTasks.filter((_, position) => isInShard(position, shard)),
    allTasks,
    // The first shard counts them, so that the shards add up.
    skipped: shard.index === 1 ? plan.skipped : 0,
    diagnostics: [...plan.diagnostics, ...flags.diagnostics],
    flagFiles: [...flags.found],
  };
}

class Planner {
  readonly plan: Plan = { tasks: [], allTasks: [], skipped: 0, diagnostics: [], folders: [], flagFiles: [] };
  readonly flags: ProjectFlags;

  constructor(private readonly selection: Selection) {
    this.flags = new ProjectFlags(selection);
  }

  addSource(source: Source): void {
    if (!source.bytes && isFolder(source.path)) return this.addFolder(source.path);
    if (this.selection.isExcluded?.(source.path, true)) return;
    const every = this.flags.everyOptionsFor(source.path);
    for (const options of every.length > 0 ? every : [this.flags.optionsFor(source.path)])
      this.plan.tasks.push({ ...source, options });
  }

  addDatabase(database: Database): void {
    const { plan, selection } = this;
    const { listings } = database;
    const fault =
      listings.length === 0
        ? fileDiagnostic('bad-database', database.file, 'it has no entries')
        : database.staleness();
    if (fault) plan.diagnostics.push(fault);
    const wanted = selection.sources.map((source) => ({ source, identity: disk.identify(source.path) }));
    const unmatched = new Set(wanted);
    for (const listing of fault ? [] : listings) {
      const identity = disk.identify(listing.path);
      const matches = wanted.filter((place) => contains(place.identity, identity));
      for (const place of matches) unmatched.delete(place);
      const isNamed = matches.some((place) => place.identity === identity);
      if (wanted.length > 0 && matches.length === 0) continue;
      const { path, options, diagnostics } = listing.read();
      if (selection.isExcluded?.(path, isNamed)) continue;
      plan.diagnostics.push(...diagnostics);
      if (options)
        plan.tasks.push({ path, options: this.flags.withEntry(path, options), listedIn: database.file });
      else if (diagnostics.length === 0) plan.skipped++;
    }
    for (const { source } of unmatched) this.addSource(source);
  }

  private addFolder(folder: string): void {
    const { plan, flags, selection } = this;
    const top = flags.nameFolder(folder);
    const isIgnored = selection.gitignore === false ? () => false : gitIgnoredUnder(folder, top);
    const { files, folders, diagnostics } = walk(folder);
    const sources = files.filter((path) => /\.[ci]$/.test(path) || isCppPath(path));
    const kept = sources.filter((path) => !isIgnored(path));
    plan.skipped += sources.length - kept.length;
    for (const path of kept.filter((path) => !selection.isExcluded?.(path, false))) {
      const every = isCppPath(path) ? [] : flags.everyOptionsFor(path);
      for (const options of every) plan.tasks.push({ path, options, isFound: true });
      if (every.length === 0) plan.skipped++;
    }
    plan.folders = plan.folders.concat(folders);
    plan.diagnostics.push(...diagnostics);
    const header = files.find((path) => path.endsWith('.h'));
    const help =
      header && `a header is read through a file that includes it, or if it is named, as ${header}`;
    if (sources.length === 0) plan.diagnostics.push({ ...fileDiagnostic('no-files', folder), help });
    else if (kept.length === 0) plan.diagnostics.push(fileDiagnostic('all-ignored', folder));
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
