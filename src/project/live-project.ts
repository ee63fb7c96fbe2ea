// A project that is kept checked. It remembers each unit's outcome and the files that went into it, so
// that a save costs only the units that read that file, and those to which their facts mean something new.

import { basename, dirname } from 'node:path';
import { databaseFile } from './database.js';
import { faultDiagnostic } from './diagnostics.js';
import { disk, exists } from './disk.js';
import { mayChangeReading } from './folder-watcher.js';
import { KnownOutcomes } from './program/known-outcomes.js';
import { ancestorsOf, contains } from './paths.js';
import { hasErrors } from './performer.js';
import type { Performer } from './performer.js';
import { planTasks } from './plan.js';
import type { Plan, Selection } from './plan.js';
import type { Perform } from './program/rounds.js';

export class LiveProject {
  plan: Plan;
  private readonly known = new KnownOutcomes();
  /** The real path of each file that was read, by its path as the preprocessor spelled it. */
  private readonly realPaths = new Map<string, string>();
  private readonly database?: string;

  /** `reader` is told of the files that it must read again. */
  constructor(
    private readonly selection: Selection,
    private readonly reader?: Pick<Performer<'check'>, 'forget' | 'forgetAll'>,
  ) {
    this.plan = planTasks(selection);
    if (selection.database !== undefined) this.database = disk.identify(databaseFile(selection.database));
  }

  /** Runs `check`, and hands `perform` only what is stale of the work that it asks for. */
  async check<Result>(perform: Perform, check: (perform: Perform) => Promise<Result>): Promise<Result> {
    const result = await check(
      this.known.before((tasks, take, stage) =>
        perform(
          tasks,
          (outcome) => {
            for (const path of outcome.userFiles)
              if (!this.realPaths.has(path)) this.realPaths.set(path, disk.identify(path));
            take(outcome);
          },
          stage,
        ),
      ),
    );
    this.known.discardUnused();
    return result;
  }

  /** The real paths of the folders in which a change can matter. */
  folders(): Set<string> {
    const searched = this.plan.allTasks.flatMap(({ options }) => [
      ...(options.includes ?? []),
      ...(options.quoteIncludes ?? []),
    ]);
    // One that is gone may come back.
    const named = this.selection.sources.map(({ path }) => path);
    const files = [
      ...this.plan.allTasks.map(({ path }) => path),
      ...this.realPaths.values(),
      this.database ?? [],
      this.plan.flagFiles,
    ].flat();
    const folders = new Set([
      ...this.plan.folders,
      ...named,
      ...searched,
      ...files.map((file) => dirname(file)),
    ]);
    return new Set([...folders].map(disk.identify));
  }

  /** Takes the real paths of what has changed. False if none of it matters. */
  update(changed: ReadonlySet<string>): boolean {
    const saved = [...this.realPaths].filter(([, real]) =>
      ancestorsOf(real).some((path) => changed.has(path)),
    );
    const savedPaths = new Set(saved.map(([path]) => path));
    for (const path of savedPaths) {
      this.reader?.forget(path);
      this.realPaths.delete(path);
    }
    this.known.discard(({ userFiles }) => userFiles.some((path) => savedPaths.has(path)));
    const edited = new Set(saved.map(([, real]) => real).filter((real) => exists(real)));
    const isGone = (path: string): boolean => saved.some(([, real]) => contains(path, real));
    const others = [...changed].filter(
      (path) => !edited.has(path) && (path === this.database || mayChangeReading(path) || isGone(path)),
    );
    if (others.length > 0) this.replan(new Set(others.map((path) => basename(path))));
    return savedPaths.size + others.length > 0;
  }

  /** Files came or went. A new one may be the header that a unit missed, or may hide one of its name. */
  private replan(names: ReadonlySet<string>): void {
    try {
      this.plan = planTasks(this.selection);
    } catch (error) {
      this.plan = { ...this.plan, diagnostics: [faultDiagnostic(error, this.database ?? '.')] };
    }
    this.reader?.forgetAll();
    this.known.discard(
      (outcome) => hasErrors(outcome) || outcome.userFiles.some((path) => names.has(basename(path))),
    );
  }
}
