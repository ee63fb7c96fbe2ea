// Does one task after another on the current thread. Whatever goes wrong with a file becomes a
// diagnostic for that file, and the others go on.

import type { FileCounts } from '../report/check/report.js';
import type { Diagnostic } from '../source/diagnostic.js';
import type { FileAccess } from '../source/file-access.js';
import type { ResultCache } from './cache/result-cache.js';
import { REGENERATE } from './database.js';
import { faultDiagnostic } from './diagnostics.js';
import { JOBS } from './jobs.js';
import type { JobName, JobRequest, JobResult } from './jobs.js';
import { UnitReader } from './read-unit.js';
import type { Task } from './task.js';
import type { Work } from './work.js';

export interface TaskOutcome<Name extends JobName = JobName> {
  /** Null if the file was skipped, or could not be worked on. */
  readonly result: JobResult<Name> | null;
  readonly diagnostics: readonly Diagnostic[];
  readonly userFiles: readonly string[];
  readonly guesses?: Work['guesses'];
  readonly isSkipped?: boolean;
}

export class Performer<Name extends JobName> {
  readonly cache?: ResultCache<TaskOutcome<Name>>;
  /** As for a reader of units. */
  sparesMemory = false;
  private reader: UnitReader;
  private readonly files?: FileAccess;

  /** The files come from the disk, from what stands in for it, or from the disk with a cache of outcomes. */
  constructor(
    readonly request: JobRequest<Name>,
    source?: FileAccess | ResultCache<TaskOutcome<Name>>,
  ) {
    if (source && 'recall' in source) [this.cache, this.files] = [source, source.files];
    else this.files = source;
    this.reader = new UnitReader(this.files);
  }

  perform(task: Task): TaskOutcome<Name> {
    return this.cache?.record(task, (whole) => this.workOn(whole), isRepeatable) ?? this.workOn(task);
  }

  private workOn(task: Task): TaskOutcome<Name> {
    let userFiles: readonly string[] = [task.path];
    let diagnostics: readonly Diagnostic[] = [];
    this.reader.sparesMemory = this.sparesMemory;
    try {
      // Only the check leaves the functions in headers to other units.
      const adopted = this.request.job === 'check' ? task.adopted : undefined;
      const work = {
        ...readWork(this.reader, task, adopted),
        files: this.files,
        digestOf: this.cache?.digestOf,
      };
      userFiles = work.userFiles;
      diagnostics = work.unit.diagnostics;
      const cpp = diagnostics.find(({ code }) => code === 'c++');
      if (cpp && task.isFound) return skipped(cpp, userFiles);
      return { result: this.runJob(work), diagnostics, userFiles, guesses: work.guesses };
    } catch (error) {
      return { result: null, diagnostics: [...diagnostics, faultOf(error, task)], userFiles };
    }
  }

  forget(path: string): void {
    this.reader.forget(path);
  }

  forgetAll(): void {
    this.reader = new UnitReader(this.files);
  }

  private runJob(work: Work): JobResult<Name> {
    const job = JOBS[this.request.job] as (work: Work, settings: unknown) => JobResult<Name>;
    return job(work, this.request.settings);
  }
}

export function readWork(reader: UnitReader, task: Task, adopted?: Task['adopted']): Work {
  const { unit, toolchain, source, files, guesses, headersWithout } = reader.read(
    task,
    task.options,
    adopted,
  );
  return {
    task: { ...task, ...source },
    unit,
    toolchain,
    guesses,
    headersWithout,
    reread: (bytes) => reader.read({ path: task.path, bytes }, task.options, adopted).unit,
    userFiles: files.filter(({ isSystem }) => !isSystem).map(({ path }) => path),
  };
}

export function hasErrors({ diagnostics }: Pick<TaskOutcome, 'diagnostics'>): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

/** These faults depend on the thread and the moment. */
function isRepeatable({ diagnostics }: Pick<TaskOutcome, 'diagnostics'>): boolean {
  return !diagnostics.some(({ code }) => ['too-deep', 'out-of-memory', 'internal-error'].includes(code));
}

/** The counts with one more file. */
export function countFiles(counts: FileCounts, outcome: TaskOutcome): FileCounts {
  if (outcome.isSkipped) return { ...counts, skipped: counts.skipped + 1 };
  return { ...counts, files: counts.files + 1, incomplete: counts.incomplete + Number(hasErrors(outcome)) };
}

/** Its name says that it is C, so it is not passed over in silence. */
function skipped(cpp: Diagnostic, userFiles: readonly string[]): TaskOutcome<never> {
  return { result: null, diagnostics: [{ ...cpp, severity: 'note' }], userFiles, isSkipped: true };
}

function faultOf(error: unknown, { path, listedIn }: Task): Diagnostic {
  const fault = faultDiagnostic(error, path);
  const isStale = listedIn !== undefined && fault.code === 'unreadable-file';
  return isStale
    ? { ...fault, help: `${listedIn} lists it, and may be stale: build once, or ${REGENERATE}` }
    : fault;
}
