// How `check` goes over its tasks, as one program or file by file. A plain run, --watch and --since all go
// this way, and differ only in who does the work.

import type { CheckSettings } from '../project/check-job.js';
import type { JobRequest } from '../project/jobs.js';
import type { TaskOutcome } from '../project/performer.js';
import { isInShard } from '../project/plan.js';
import { type Perform, checkInRounds } from '../project/rounds.js';
import type { Task } from '../project/task.js';
import type { Invocation } from './invocation.js';
import type { ProjectOptions } from './project.js';

export interface CheckedTasks {
  readonly checked: readonly (readonly [TaskOutcome<'check'>, Task])[];
  readonly isInterrupted: boolean;
}

export function checkRequest({ fortify, perFile }: ProjectOptions & CheckSettings): JobRequest<'check'> {
  return { job: 'check', settings: { fortify, isLinked: !perFile } };
}

/** Gives the outcomes of the shard's own tasks. As one program, a shard must read the others too. */
export async function checkTasks(
  { settings }: Invocation,
  { perFile, shard }: ProjectOptions,
  allTasks: readonly Task[],
  perform: Perform,
): Promise<CheckedTasks> {
  const declared = settings?.data.models;
  const isOwn = (_: unknown, position: number): boolean => isInShard(position, shard);
  if (!perFile) {
    const { tasks, outcomes, isInterrupted } = await checkInRounds(allTasks, declared, perform);
    return {
      checked: outcomes.map((outcome, i) => [outcome, tasks[i]] as const).filter(isOwn),
      isInterrupted,
    };
  }
  const tasks = allTasks.filter(isOwn).map((task) => ({ ...task, imports: { functions: declared } }));
  const checked: [TaskOutcome<'check'>, Task][] = [];
  const isWhole = await perform(tasks, (outcome) => checked.push([outcome, tasks[checked.length]]));
  return { checked, isInterrupted: !isWhole };
}
