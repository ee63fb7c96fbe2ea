// Runs a job on every task, and hands over the outcomes in the order of the tasks, whichever thread
// made them. This thread works too. Workers start cold, so they join only once the run has shown that
// enough work is left to pay for them.

import { INTERRUPTED, interruptibly } from './interrupt.js';
import type { JobName } from './jobs.js';
import { callsForWorker } from './memory.js';
import type { Performer, TaskOutcome } from './performer.js';
import type { Task } from './task.js';
import type { Assignment, Crew } from './threads.js';

export interface Threading {
  /** What starts a worker. Only the built command has one. */
  readonly workerScript?: string;
  /** How many threads to use, this one included. Absent: as many as pay. */
  readonly jobs?: number;
  /** Asked between tasks. */
  readonly isStopped?: () => boolean;
  /** How many more tasks the workers will be given after these. */
  readonly laterCount?: number;
}

/** How many tasks of a round come before and after those in hand. */
export interface Stage {
  readonly earlierCount: number;
  readonly laterCount: number;
}

/** Holds the workers of one performer, once there are any. */
export interface Workers<Name extends JobName> {
  crew?: Crew<Name>;
  /** What the tasks of earlier runs have taken. */
  spent?: { readonly milliseconds: number; readonly taskCount: number };
}

const TRIAL_MILLISECONDS = 50;
/** A few times what it costs a new thread to read the headers and warm up. */
const WORK_FOR_A_WORKER_MILLISECONDS = 1000;
/** Each thread has its own heap, and its own copy of the headers. */
const MOST_THREADS_UNASKED = 3;
/** How long this thread may work before it looks at messages and signals. */
const SLICE_MILLISECONDS = 50;

export class Runner<Name extends JobName> {
  private readonly assignment: Assignment;
  private readonly workers: Workers<Name>;
  /** With those that have died, as what killed one may kill the next. */
  private hiredCount = 0;
  /** Outcomes that are ahead of their turn. */
  private readonly early = new Map<number, TaskOutcome<Name>>();
  private delivered = 0;
  /** For each of all the tasks, its outcome if the cache has it. */
  private readonly recalled: ((() => TaskOutcome<Name>) | null | undefined)[];
  /** Those that are left to do. */
  private readonly tasks: readonly Task[];

  constructor(
    private readonly performer: Performer<Name>,
    private readonly allTasks: readonly Task[],
    private readonly threading: Threading,
    /** With it the workers outlive this run, and the caller dismisses them. */
    private readonly kept?: Workers<Name>,
  ) {
    const { cache } = performer;
    this.workers = kept ?? {};
    performer.sparesMemory = threading.workerScript !== undefined;
    this.recalled = allTasks.map((task) => cache?.recall(task));
    this.tasks = allTasks.filter((_, index) => !this.recalled[index]);
    this.assignment = { tasks: this.tasks, next: sharedCounter() };
  }

  /** Ends early if it is stopped. */
  async run(take: (outcome: TaskOutcome<Name>, task: Task) => void): Promise<void> {
    let index = 0;
    const takeRecalled = (): void => {
      for (let unpack; (unpack = this.recalled[index]); this.recalled[index++] = null)
        take(unpack(), this.allTasks[index]);
    };
    takeRecalled();
    await this.runTheRest((outcome) => {
      take(outcome, this.allTasks[index++]);
      takeRecalled();
    });
  }

  private async runTheRest(take: (outcome: TaskOutcome<Name>) => void): Promise<void> {
    const { tasks, early } = this;
    if (tasks.length === 0) return;
    const { milliseconds = 0, taskCount = 0 } = this.workers.spent ?? {};
    const started = Date.now() - milliseconds;
    this.hiredCount = this.workers.crew?.size ?? 0;
    this.workers.crew?.assign(this.assignment, this.receive);
    try {
      while (this.delivered < tasks.length && !this.threading.isStopped?.()) {
        await this.hireWorkers(Date.now() - started);
        const hadWork = await this.workForASlice();
        for (let outcome; (outcome = early.get(this.delivered)); early.delete(this.delivered++))
          take(outcome);
        if (this.delivered < tasks.length)
          await new Promise((resume) => (hadWork ? setImmediate(resume) : setTimeout(resume, 2)));
      }
    } finally {
      this.workers.spent = { milliseconds: Date.now() - started, taskCount: taskCount + this.delivered };
      if (!this.kept) this.workers.crew?.dismiss();
    }
  }

  private readonly receive = (index: number, outcome: TaskOutcome<Name>): void =>
    void this.early.set(index, outcome);

  /** False if every task was claimed already. */
  private async workForASlice(): Promise<boolean> {
    const end = Date.now() + SLICE_MILLISECONDS;
    do {
      const index = Atomics.add(this.assignment.next, 0, 1);
      if (index >= this.tasks.length) return false;
      const outcome = await this.perform(this.tasks[index]);
      if (outcome === INTERRUPTED) break;
      this.early.set(index, outcome);
    } while (Date.now() < end && !this.threading.isStopped?.());
    return true;
  }

  private async perform(task: Task): Promise<TaskOutcome<Name> | typeof INTERRUPTED> {
    const outcome = await interruptibly(() => this.performer.perform(task));
    if (outcome === INTERRUPTED) return outcome;
    const { workerScript } = this.threading;
    if (workerScript && outcome.diagnostics.some(callsForWorker)) {
      const alone = new (await import('./threads.js')).Crew(workerScript, this.performer);
      return new Promise<TaskOutcome<Name>>((resolve) => {
        alone.assign({ tasks: [task], next: sharedCounter() }, (_, retried) => resolve(retried));
        alone.hire().on('exit', () => resolve(outcome));
      }).finally(() => alone.dismiss());
    }
    // A string cut from a file keeps the whole file alive, and a copy does not.
    return this.tasks.length > 1 ? structuredClone(outcome) : outcome;
  }

  private async hireWorkers(elapsedMilliseconds: number): Promise<void> {
    const { workerScript } = this.threading;
    if (!workerScript || this.tasks.length < 2) return;
    const { availableParallelism } = await import('node:os');
    const wanted = this.workersWanted(elapsedMilliseconds, availableParallelism());
    if (this.hiredCount >= wanted) return;
    if (!this.workers.crew) {
      this.workers.crew = new (await import('./threads.js')).Crew(workerScript, this.performer);
      this.workers.crew.assign(this.assignment, this.receive);
    }
    for (; this.hiredCount < wanted; this.hiredCount++) this.workers.crew.hire();
  }

  private workersWanted(elapsedMilliseconds: number, cores: number): number {
    const claimed = Atomics.load(this.assignment.next, 0);
    const left = this.tasks.length - claimed;
    if (this.threading.jobs !== undefined) return Math.min(this.threading.jobs, left) - 1;
    if (elapsedMilliseconds < TRIAL_MILLISECONDS) return 0;
    const taskMilliseconds = elapsedMilliseconds / (claimed + (this.workers.spent?.taskCount ?? 0));
    const workMilliseconds = taskMilliseconds * (left + (this.threading.laterCount ?? 0));
    const paidFor = Math.floor(workMilliseconds / WORK_FOR_A_WORKER_MILLISECONDS);
    return Math.min(paidFor, Math.min(cores, MOST_THREADS_UNASKED, left) - 1);
  }
}

function sharedCounter(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4));
}
