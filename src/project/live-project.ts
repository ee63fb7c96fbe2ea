// A project that is kept checked. It remembers each unit's outcome and the files that went into it, so
// that after a save only the units that read that file are stale.

import { basename, dirname } from 'node:path';
import { databaseFile } from './database.js';
import { faultDiagnostic } from './diagnostics.js';
import { disk, exists } from './disk.js';
import { mayChangeReading } from './folder-watcher.js';
import { ancestorsOf, contains } from './paths.js';
import { hasErrors } from './performer.js';
import type { Performer, TaskOutcome } from './performer.js';
import { planTasks, taskKey } from './plan.js';
import type { Plan, Selection } from './plan.js';
import type { Task } from './task.js';

export class LiveProject {
  plan: Plan;
  private readonly outcomes = new Map<string, TaskOutcome<'check'>>();
  /** The real path of each file that was read, by its path as the preprocessor spelled it. */
  private readonly realPaths = new Map<string, string>();
  private readonly database?: string;
  /** The keys of the plan's tasks, in order. */
  private keys: string[];

  constructor(
    private readonly selection: Selection,
    private readonly performer: Performer<'check'>,
  ) {
    this.plan = planTasks(selection);
    this.keys = this.plan.tasks.map(taskKey);
    if (selection.database !== undefined) this.database = disk.identify(databaseFile(selection.database));
  }

  staleTasks(): Task[] {
    return this.plan.tasks.filter((_, i) => !this.outcomes.has(this.keys[i]));
  }

  record(outcome: TaskOutcome<'check'>, task: Task): void {
    this.outcomes.set(taskKey(task), outcome);
    for (const path of outcome.userFiles)
      if (!this.realPaths.has(path)) this.realPaths.set(path, disk.identify(path));
  }

  currentOutcomes(): TaskOutcome<'check'>[] {
    return this.keys.flatMap((key) => this.outcomes.get(key) ?? []);
  }

  /** The real paths of the folders in which a change can matter. */
  folders(): Set<string> {
    const searched = this.plan.tasks.flatMap(({ options }) => [
      ...(options.includes ?? []),
      ...(options.quoteIncludes ?? []),
    ]);
    // One that is gone may come back.
    const named = this.selection.sources.map(({ path }) => path);
    const files = [
      ...this.plan.tasks.map(({ path }) => path),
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
      this.performer.forget(path);
      this.realPaths.delete(path);
    }
    this.discard(({ userFiles }) => userFiles.some((path) => savedPaths.has(path)));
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
    this.keys = this.plan.tasks.map(taskKey);
    const planned = new Set(this.keys);
    this.performer.forgetAll();
    this.discard(
      (outcome, key) =>
        !planned.has(key) ||
        hasErrors(outcome) ||
        outcome.userFiles.some((path) => names.has(basename(path))),
    );
  }

  private discard(isStale: (outcome: TaskOutcome<'check'>, key: string) => boolean): void {
    for (const [key, outcome] of this.outcomes) if (isStale(outcome, key)) this.outcomes.delete(key);
  }
}
