// The outcomes of a check's rounds, in memory. When the program is checked again, a unit is redone only if
// its outcomes were discarded, or if it is handed other facts than before.

import type { TaskOutcome } from '../performer.js';
import { taskKey } from '../plan.js';
import type { Perform } from './rounds.js';
import type { Task } from '../task.js';

type Outcome = TaskOutcome<'check'>;

function keyOf(task: Task): string {
  return `${taskKey(task)}\0${JSON.stringify([task.imports, task.adopted])}`;
}

export class KnownOutcomes {
  private readonly outcomes = new Map<string, Outcome>();
  private readonly used = new Set<string>();

  /** Passes on to `perform` only the tasks whose outcomes are not known. */
  before(perform: Perform): Perform {
    return async (tasks, take, stage) => {
      const keys = tasks.map(keyOf);
      const missing = keys.flatMap((key, index) => (this.outcomes.has(key) ? [] : index));
      let done = 0;
      const isWhole = await perform(
        missing.map((index) => tasks[index]),
        (outcome) => this.outcomes.set(keys[missing[done++]], outcome),
        stage,
      );
      for (const key of keys.slice(0, missing.at(done))) {
        this.used.add(key);
        take(this.outcomes.get(key)!);
      }
      return isWhole;
    };
  }

  discard(isStale: (outcome: Outcome) => boolean): void {
    for (const [key, outcome] of this.outcomes) if (isStale(outcome)) this.outcomes.delete(key);
  }

  /** Keeps only those that were asked for since the last time. */
  discardUnused(): void {
    for (const key of this.outcomes.keys()) if (!this.used.has(key)) this.outcomes.delete(key);
    this.used.clear();
  }
}
