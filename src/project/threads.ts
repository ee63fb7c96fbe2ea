// Worker threads. They share one list of tasks, and each claims the next by a counter in shared memory,
// so no thread ever waits for another to hand it work.

import { Worker, parentPort } from 'node:worker_threads';
import type { CacheOrder } from './cache/result-cache.js';
import { faultDiagnostic } from './diagnostics.js';
import type { JobName, JobRequest } from './jobs.js';
import { Performer } from './performer.js';
import type { TaskOutcome } from './performer.js';
import type { Task } from './task.js';

export interface Assignment {
  readonly tasks: readonly Task[];
  /** Shared: the index of the first task that no thread has claimed. */
  readonly next: Int32Array;
}

export interface WorkerOrder {
  readonly request: JobRequest;
  readonly cache?: CacheOrder;
  /** Shared: the task in hand, so that it can be blamed if the thread dies. */
  readonly current: Int32Array;
}

/** The main thread's stack is fixed at about 1 MB, so deeply nested code is read on a worker's. */
const RESOURCE_LIMITS = { stackSizeMb: 256 };

/** `script` is the built file that hands `workerData` to `serve`. */
export function startThread(script: string, workerData: unknown): Worker {
  return new Worker(script, { workerData, resourceLimits: RESOURCE_LIMITS });
}

type Deliver<Name extends JobName> = (index: number, outcome: TaskOutcome<Name>) => void;

/** Workers for one job. They stay warm, and keep their headers, from one assignment to the next. */
export class Crew<Name extends JobName> {
  private readonly workers = new Set<Worker>();
  private duty?: { readonly assignment: Assignment; readonly deliver: Deliver<Name> };

  constructor(
    private readonly script: string,
    private readonly performer: Performer<Name>,
  ) {}

  get size(): number {
    return this.workers.size;
  }

  /** Every outcome of the assignment before must have been delivered. */
  assign(assignment: Assignment, deliver: Deliver<Name>): void {
    this.duty = { assignment, deliver };
    for (const worker of this.workers) worker.postMessage(assignment);
  }

  /** One more worker joins the assignment. */
  hire(): Worker {
    const { request, cache } = this.performer;
    const current = new Int32Array(new SharedArrayBuffer(4)).fill(-1);
    const worker = startThread(this.script, { request, cache: cache?.order, current } satisfies WorkerOrder)
      .on('message', ([index, outcome]: [number, TaskOutcome<Name>]) => this.duty!.deliver(index, outcome))
      .on('error', (error) => {
        const [index] = current;
        if (index < 0) return;
        const { path } = this.duty!.assignment.tasks[index];
        this.duty!.deliver(index, {
          result: null,
          diagnostics: [faultDiagnostic(error, path)],
          userFiles: [path],
        });
      })
      .on('exit', () => this.workers.delete(worker));
    this.workers.add(worker);
    worker.postMessage(this.duty!.assignment);
    return worker;
  }

  dismiss(): void {
    for (const worker of this.workers) void worker.terminate();
  }
}

/** The life of a worker. */
export async function serve({ request, cache, current }: WorkerOrder): Promise<void> {
  const results =
    cache && new (await import('./cache/result-cache.js')).ResultCache<TaskOutcome>(cache, request);
  const performer = new Performer(request, results);
  parentPort!.on('message', ({ tasks, next }: Assignment) => {
    for (let index = Atomics.add(next, 0, 1); index < tasks.length; index = Atomics.add(next, 0, 1)) {
      current[0] = index;
      parentPort!.postMessage([index, performer.perform(tasks[index])]);
      current[0] = -1;
    }
  });
}
