// Worker threads. They share one list of tasks, and each claims the next by a counter in shared memory,
// so no thread ever waits for another to hand it work.

import { Worker, parentPort } from 'node:worker_threads';
import type { CacheOrder } from './cache/result-cache.js';
import { faultDiagnostic } from './diagnostics.js';
import type { JobName, JobRequest } from './jobs.js';
import { Performer } from './performer.js';
import type { TaskOutcome } from './performer.js';
import type { Task } from './task.js';

export interface Assignment<Name extends JobName = JobName> {
  readonly request: JobRequest<Name>;
  readonly cache?: CacheOrder;
  readonly tasks: readonly Task[];
  /** Shared: the index of the first task that no thread has claimed. */
  readonly next: Int32Array;
}

export interface WorkerOrder extends Assignment {
  /** Shared: the task in hand, so that it can be blamed if the thread dies. */
  readonly current: Int32Array;
}

/** The main thread's stack is fixed at about 1 MB, so deeply nested code is read on a worker's. */
const RESOURCE_LIMITS = { stackSizeMb: 256 };

/** `script` is the built file that hands `workerData` to `serve`. */
export function startThread(script: string, workerData: unknown): Worker {
  return new Worker(script, { workerData, resourceLimits: RESOURCE_LIMITS });
}

export function startWorker<Name extends JobName>(
  script: string,
  assignment: Assignment<Name>,
  deliver: (index: number, outcome: TaskOutcome<Name>) => void,
): Worker {
  const current = new Int32Array(new SharedArrayBuffer(4)).fill(-1);
  return startThread(script, { ...assignment, current })
    .on('message', ([index, outcome]: [number, TaskOutcome<Name>]) => deliver(index, outcome))
    .on('error', (error) => {
      const [index] = current;
      if (index < 0) return;
      const { path } = assignment.tasks[index];
      deliver(index, { result: null, diagnostics: [faultDiagnostic(error, path)], userFiles: [path] });
    });
}

/** The life of a worker. */
export async function serve({ request, cache, tasks, next, current }: WorkerOrder): Promise<void> {
  const results =
    cache && new (await import('./cache/result-cache.js')).ResultCache<TaskOutcome>(cache, request);
  const performer = new Performer(request, results);
  for (let index = Atomics.add(next, 0, 1); index < tasks.length; index = Atomics.add(next, 0, 1)) {
    current[0] = index;
    parentPort!.postMessage([index, performer.perform(tasks[index])]);
    current[0] = -1;
  }
}
