// What can be done to each unit of a project. A job takes plain data and gives plain data, and is asked
// for by name, so that it runs the same on any thread. To add one, add a row.

import { auditUnit } from '../fortify/audit.js';
import type { Guess } from '../preprocess/guesses/guess.js';
import type { Unit } from '../semantics/unit.js';
import type { FileAccess } from '../source/file-access.js';
import { checkJob } from './check-job.js';
import { coverageJob } from './coverage-job.js';
import { guessesJob } from './found-flags.js';
import type { Task } from './task.js';
import type { Toolchain } from './toolchain/detect.js';

export interface Work {
  readonly task: Task;
  readonly unit: Unit;
  readonly toolchain: Toolchain;
  /** The files that went into the unit, apart from system headers. */
  readonly userFiles: readonly string[];
  readonly guesses: readonly Guess[];
  /** The unit with other bytes for its main file. */
  readonly reread: (bytes: Uint8Array) => Unit;
  /** Where they were read from, if not the disk. */
  readonly files?: FileAccess;
}

export const JOBS = {
  check: checkJob,
  audit: ({ unit }: Work) => auditUnit(unit),
  coverage: coverageJob,
  guesses: guessesJob,
} satisfies Record<string, (work: Work, settings: never) => unknown>;

export type JobName = keyof typeof JOBS;
export type JobResult<Name extends JobName> = ReturnType<(typeof JOBS)[Name]>;

export interface JobRequest<Name extends JobName = JobName> {
  readonly job: Name;
  readonly settings: Parameters<(typeof JOBS)[Name]>[1];
}
