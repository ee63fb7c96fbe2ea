// What the commands over many files share: the options that choose the files, and a run over them with
// progress and a clean end on Ctrl-C.

import { InvalidArgumentError } from 'commander';
import type { Command } from 'commander';
import { DiagnosticSet } from '../project/collector.js';
import { withoutHeaders } from '../project/exclusion.js';
import { globMatcher } from '../project/globs.js';
import type { JobName, JobRequest, JobResult } from '../project/jobs.js';
import { displayPath } from '../project/paths.js';
import { Performer, countFiles } from '../project/performer.js';
import type { TaskOutcome } from '../project/performer.js';
import { planTasks, type Plan } from '../project/plan.js';
import type { Selection, Shard } from '../project/plan.js';
import { Runner, type Stage, type Workers } from '../project/runner.js';
import type { Task } from '../project/task.js';
import { UsageError } from '../project/usage-error.js';
import type { FileCounts } from '../report/check/report.js';
import { counted } from '../report/wording.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { ExitCode, wholeNumber } from './invocation.js';
import type { Invocation } from './invocation.js';
import { Progress } from './progress.js';

export interface ProjectOptions {
  readonly project?: string;
  readonly gitignore?: boolean;
  readonly cache?: boolean;
  readonly perFile?: boolean;
  readonly jobs?: number;
  readonly shard?: Shard;
  readonly exclude?: readonly string[];
}

export interface ProjectRun extends FileCounts {
  /** Those of choosing and reading the files, each once. */
  readonly diagnostics: readonly Diagnostic[];
  readonly isInterrupted: boolean;
}

export function addProjectOptions(command: Command, { canShard = true } = {}): Command {
  command
    .argument('[paths...]', 'C files and folders, or - for the standard input')
    .option('--exclude <glob>', 'leave out these files; may repeat', (glob, globs: string[] = []) => [
      ...globs,
      glob,
    ])
    .option('--no-gitignore', 'read the files that .gitignore names too')
    .option('--no-cache', 'use no stored result, and store nothing')
    .option('-j, --jobs <count>', 'threads to use (default: as many as pay)', wholeNumber(1, 256));
  return canShard
    ? command.option('--shard <i/n>', 'do only the Ith of N parts of the work', parseShard)
    : command;
}

function parseShard(text: string): Shard {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be I/N with I from 1 to N, such as 2/4.');
}

export async function selectionOf(
  invocation: Invocation,
  named: readonly string[],
  options: ProjectOptions,
): Promise<Selection> {
  const { settings } = invocation;
  const paths = named.length > 0 ? named : (settings?.data.paths ?? []);
  if (paths.length === 0 && options.project === undefined && !settings)
    throw new UsageError(
      'name a file or a folder, such as . for this one, or a compilation database with -p',
    );
  const whole = paths.length === 0 && options.project === undefined ? [displayPath(settings!.folder)] : [];
  return {
    sources: [...paths, ...whole].map((path) => invocation.source(path)),
    options: invocation.options,
    ...invocation.flagSources,
    gitignore: options.gitignore,
    shard: options.shard,
    isExcluded: await exclusionOf(invocation, options),
  };
}

/** A file that the user names is read whatever the settings say. */
async function exclusionOf(
  { settings }: Invocation,
  { exclude }: ProjectOptions,
): Promise<Selection['isExcluded']> {
  const byOption = exclude && (await globMatcher(exclude));
  const bySettings = settings?.data.exclude && (await globMatcher(settings.data.exclude, settings.folder));
  if (!byOption && !bySettings) return undefined;
  return (path, isNamed) => Boolean(byOption?.(path) || (!isNamed && bySettings?.(path)));
}

/** With the cache of outcomes, where there is one. */
export async function performerFor<Name extends JobName>(
  { cache }: Invocation,
  options: ProjectOptions,
  request: JobRequest<Name>,
): Promise<Performer<Name>> {
  if (options.cache === false || !cache) return new Performer(request);
  const { ResultCache, cacheOrder } = await import('../project/cache/result-cache.js');
  return new Performer(
    request,
    new ResultCache<TaskOutcome<Name>>(cacheOrder(cache.folder, cache.bundle), request),
  );
}

const ONLY_STAGE: Stage = { earlierCount: 0, laterCount: 0 };

export type Take<Name extends JobName> = (outcome: TaskOutcome<Name>, task: Task) => void;

/** Hands over the outcomes of a plan's tasks, in order. False if Ctrl-C ended it early. */
export type Method<Name extends JobName> = (plan: Plan, take: Take<Name>) => Promise<boolean>;

/** Each file alone, with the models in the settings. */
export function fileByFile<Name extends JobName>(
  invocation: Invocation,
  options: ProjectOptions,
  request: JobRequest<Name>,
): Method<Name> {
  const imports = { functions: invocation.settings?.data.models };
  return async ({ tasks }, take) =>
    withThreads(invocation, await performerFor(invocation, options, request), options, (run) =>
      run(
        tasks.map((task) => ({ imports, ...task })),
        take,
      ),
    );
}

/** Runs a job on each chosen file. `take` gets the results in the order of the paths. */
export async function runProject<Name extends JobName>(
  invocation: Invocation,
  paths: readonly string[],
  options: ProjectOptions,
  job: JobRequest<Name> | Method<Name>,
  take: (result: JobResult<Name>, task: Task) => void,
): Promise<ProjectRun> {
  const plan = planTasks(await selectionOf(invocation, paths, options));
  const diagnostics = new DiagnosticSet();
  diagnostics.add(plan.diagnostics);
  invocation.trouble.log.addFlagFiles(plan.flagFiles);
  let counts: FileCounts = { files: 0, incomplete: 0, skipped: plan.skipped };
  const method = typeof job === 'function' ? job : fileByFile(invocation, options, job);
  const isWhole = await method(plan, (outcome, task) => {
    counts = countFiles(counts, outcome);
    diagnostics.add(outcome.diagnostics);
    if (outcome.result !== null) take(outcome.result, task);
    invocation.trouble.log.addUnit(outcome);
  });
  return { ...counts, diagnostics: diagnostics.sorted(), isInterrupted: !isWhole };
}

/** Does one list of tasks. False if Ctrl-C ended it early. */
export type RunTasks<Name extends JobName> = (
  tasks: readonly Task[],
  take: Take<Name>,
  stage?: Stage,
) => Promise<boolean>;

/** Lends `use` one set of threads and one line of progress, for as many lists of tasks as it has. */
export async function withThreads<Name extends JobName, Result>(
  invocation: Invocation,
  performer: Performer<Name>,
  options: ProjectOptions,
  use: (run: RunTasks<Name>) => Promise<Result>,
): Promise<Result> {
  const isExcluded = await exclusionOf(invocation, options);
  const progress = new Progress(invocation.stderr);
  const workers: Workers<Name> = {};
  let [isListening, isInterrupted] = [false, false];
  const interrupt = (): void => void (isInterrupted = true);
  const threading = {
    jobs: options.jobs,
    workerScript: invocation.workerScript,
    isStopped: () => isInterrupted,
  };
  const run: RunTasks<Name> = async (tasks, take, { earlierCount, laterCount } = ONLY_STAGE) => {
    [progress.done, progress.total] = [earlierCount, earlierCount + tasks.length + laterCount];
    // With one file there is nothing to save, and the signal's own way of ending is quicker.
    if (progress.total > 1 && !isListening) process.once('SIGINT', interrupt);
    isListening ||= progress.total > 1;
    await new Runner(performer, tasks, { ...threading, laterCount }, workers).run((outcome, task) => {
      progress.advance(task.path);
      take(
        isExcluded
          ? withoutHeaders(outcome, (file) => file !== task.path && isExcluded(file, false))
          : outcome,
        task,
      );
    });
    if (!isInterrupted) return true;
    progress.clear();
    invocation.stderr.write(
      `objsize: interrupted after ${progress.done} of ${counted(progress.total, 'file')}\n`,
    );
    invocation.endWith(ExitCode.Interrupted);
    return false;
  };
  try {
    return await use(run);
  } finally {
    workers.crew?.dismiss();
    process.off('SIGINT', interrupt);
    progress.clear();
  }
}
