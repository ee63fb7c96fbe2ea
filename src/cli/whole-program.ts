// Runs over the files as one program.

import { Option } from 'commander';
import type { ProgramFacts } from '../models/model.js';
import { Program } from '../program/link.js';
import { factsFor } from '../program/imports.js';
import type { CheckSettings } from '../project/check-job.js';
import type { JobName, JobRequest } from '../project/jobs.js';
import { isInShard, planTasks } from '../project/plan.js';
import { type LinkedRun, checkInRounds, linkedPath } from '../project/program/rounds.js';
import type { Task } from '../project/task.js';
import type { Unit } from '../semantics/unit.js';
import { Invocation } from './invocation.js';
import {
  type ProjectOptions,
  performerFor,
  withThreads,
  type Method,
  fileByFile,
  selectionOf,
} from './project.js';

export function perFileOption(): Option {
  return new Option('--per-file', 'take each file alone, and not as part of one program');
}

async function linkTasks(
  invocation: Invocation,
  tasks: readonly Task[],
  options: ProjectOptions & CheckSettings,
): Promise<LinkedRun> {
  const request = { job: 'check', settings: { fortify: options.fortify, isLinked: true } } as const;
  const performer = await performerFor(invocation, options, request);
  return withThreads(invocation, performer, options, (run) =>
    checkInRounds(tasks, invocation.settings?.data.models, run),
  );
}

/** Another job, with what a check of the program has found out. */
export function withProgram<Name extends JobName>(
  invocation: Invocation,
  options: ProjectOptions,
  requestFor: (program: Program) => JobRequest<Name>,
): Method<Name> {
  return async (plan, take) => {
    const { tasks, program, isInterrupted } = await linkTasks(invocation, plan.allTasks, options);
    const own = tasks.filter((_, i) => isInShard(i, options.shard));
    return (
      !isInterrupted && fileByFile(invocation, options, requestFor(program))({ ...plan, tasks: own }, take)
    );
  };
}

/** What the rest of the program means to one of its files. */
export async function factsOfFile(
  invocation: Invocation,
  file: string,
  unit: Unit,
  options: ProjectOptions,
): Promise<ProgramFacts> {
  const { allTasks } = planTasks(await selectionOf(invocation, [], options));
  const { program } = await linkTasks(invocation, allTasks, options);
  return factsFor(unit, program.everythingFor(linkedPath(file)));
}
