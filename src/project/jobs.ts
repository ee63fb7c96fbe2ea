// What can be done to each unit of a project. A job takes plain data and gives plain data, and is asked
// for by name, so that it runs the same on any thread. To add one, add a row.

import { auditUnit } from '../fortify/audit.js';
import { buildOf } from '../fortify/outcome.js';
import type { Proposal } from '../program/proposals.js';
import { tryProposals } from '../program/trial.js';
import { factsFor } from '../program/imports.js';
import { checkJob } from './check-job.js';
import { coverageJob } from './coverage-job.js';
import { guessesJob } from './found-flags.js';
import type { Work } from './work.js';

export const JOBS = {
  check: checkJob,
  audit: ({ unit, task }: Work) => auditUnit(unit, factsFor(unit, task.imports)),
  annotate: ({ unit, task }: Work, { proposals }: { readonly proposals: readonly Proposal[] }) =>
    tryProposals(unit, factsFor(unit, task.imports), buildOf(unit, 3), proposals),
  coverage: coverageJob,
  guesses: guessesJob,
} satisfies Record<string, (work: Work, settings: never) => unknown>;

export type JobName = keyof typeof JOBS;
export type JobResult<Name extends JobName> = ReturnType<(typeof JOBS)[Name]>;

export interface JobRequest<Name extends JobName = JobName> {
  readonly job: Name;
  readonly settings: Parameters<(typeof JOBS)[Name]>[1];
}
