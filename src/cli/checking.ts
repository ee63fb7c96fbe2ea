// How `check` goes over its tasks, as one program or file by file. A plain run, --watch and --since all go
// this way, and differ only in who does the work.

import type { CheckSettings } from '../project/check-job.js';
import type { JobRequest } from '../project/jobs.js';
import type { Performer } from '../project/performer.js';
import { isInShard } from '../project/plan.js';
import { type Perform, checkInRounds } from '../project/program/rounds.js';
import type { Task } from '../project/task.js';
import type { Invocation } from './invocation.js';
import type { ProjectOptions, Take } from './project.js';

export function checkRequest({ fortify, perFile }: ProjectOptions & CheckSettings): JobRequest<'check'> {
  return { job: 'check', settings: { fortify, isLinked: !perFile } };
}

/** Hands over the outcomes of the shard's own tasks. As one program, a shard must read the others too. False if it was stopped. */
export async function checkTasks(
  { settings }: Invocation,
  { perFile, shard }: ProjectOptions,
  allTasks: readonly Task[],
  perform: Perform,
  take: Take<'check'>,
  cache?: Performer<'check'>['cache'],
): Promise<boolean> {
  const declared = settings?.data.models;
  if (perFile) {
    const own = allTasks.filter((_, i) => isInShard(i, shard));
    const tasks = own.map((task) => ({ ...task, imports: { functions: declared } }));
    let next = 0;
    return perform(tasks, (outcome) => take(outcome, tasks[next++]));
  }
  const { tasks, outcomes, isInterrupted } = await (cache && allTasks.length > 1
    ? (await import('../project/program/replay.js')).checkAsBefore(allTasks, declared, perform, cache)
    : checkInRounds(allTasks, declared, perform));
  outcomes.forEach((outcome, i) => outcome && isInShard(i, shard) && take(outcome, tasks[i]));
  return !isInterrupted;
}
