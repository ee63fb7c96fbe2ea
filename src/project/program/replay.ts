// Linking depends only on the names that are guessed for each file, and on what each check tells the others. So the
// cache keeps what the last run decided, and a run in which those come out the same need not link at all.
import type { Imports } from '../../program/imports.js';
import { digestOf } from '../cache/probes.js';
import type { ResultCache } from '../cache/result-cache.js';
import type { TaskOutcome } from '../performer.js';
import type { Task } from '../task.js';
import { guessNames } from './names.js';
import { type CheckedProgram, type Perform, checkInRounds, settledOutcomes } from './rounds.js';

type Outcome = TaskOutcome<'check'>;

/** More edits than this mostly change some summary, and a check that is replayed in vain is wasted. */
const MAX_EDITED_UNITS = 4;

interface Check extends Pick<Task, 'imports' | 'adopted'> {
  readonly unit: number;
  readonly told: string;
}

interface LastRun extends Pick<CheckedProgram, 'wellCalled' | 'unheld'> {
  /** For each unit, the digests of its main file and of the names that were guessed from it. */
  readonly sources: readonly (readonly [bytes: string | null | undefined, names: string])[];
  readonly waves: readonly (readonly Check[])[];
}

function toldBy({ result, isSkipped }: Outcome): string {
  return result?.toldDigest ?? (isSkipped ? 'skipped' : 'unread');
}

function namesDigest(task: Task): string {
  const { defined, called, isComposite } = guessNames(task);
  return digestOf(JSON.stringify([defined, [...called].sort(), isComposite]));
}

class Replay {
  private readonly outcomes: Outcome[] = [];
  private doneCount = 0;

  constructor(
    private readonly tasks: readonly Task[],
    private readonly last: LastRun,
    private readonly perform: Perform,
  ) {}

  /** Null if some check tells the others anything new. The edited units are the likely ones, and go first. */
  async run(edited: ReadonlySet<number>): Promise<CheckedProgram | null> {
    const { waves, wellCalled, unheld } = this.last;
    for (const isEdited of [true, false])
      for (const wave of waves) {
        const checks = wave.filter(({ unit }) => edited.has(unit) === isEdited);
        const ending = checks.length > 0 ? await this.check(checks) : 'same';
        if (ending === 'news') return null;
        // What callers prove is not known to hold until all of them have been seen.
        if (ending === 'stopped') return this.ended(new Set(), unheld, true);
      }
    return this.ended(wellCalled, unheld, false);
  }

  private ended(
    wellCalled: ReadonlySet<string>,
    unheld: ReadonlySet<string>,
    isInterrupted: boolean,
  ): CheckedProgram {
    const outcomes = settledOutcomes(this.outcomes, { wellCalled, unheld, isInterrupted });
    return { tasks: this.tasks, outcomes, wellCalled, unheld, isInterrupted };
  }

  private async check(checks: readonly Check[]): Promise<'same' | 'news' | 'stopped'> {
    const allCount = this.last.waves.reduce((sum, { length }) => sum + length, 0);
    const stage = { earlierCount: this.doneCount, laterCount: allCount - this.doneCount - checks.length };
    let next = 0;
    const isWhole = await this.perform(
      checks.map(({ unit, adopted, imports }) => ({ ...this.tasks[unit], adopted, imports })),
      (outcome) => void (this.outcomes[checks[next++].unit] = outcome),
      stage,
    );
    this.doneCount += checks.length;
    if (!isWhole) return 'stopped';
    return checks.every(({ unit, told }) => toldBy(this.outcomes[unit]) === told) ? 'same' : 'news';
  }
}

/** Gives what the rounds would. */
export async function checkAsBefore(
  tasks: readonly Task[],
  declared: Imports['functions'],
  perform: Perform,
  cache: ResultCache<Outcome>,
): Promise<CheckedProgram> {
  const digests = tasks.map((task) => cache.digestOfSource(task));
  const name = cache.nameOfNote([tasks.map((task) => ({ ...task, bytes: undefined })), declared]);
  const last = cache.recallNote<LastRun>(name);
  const isEdited = (unit: number): boolean => !digests[unit] || digests[unit] !== last?.sources[unit][0];
  const sources = tasks.map((task, unit) =>
    isEdited(unit) ? ([digests[unit], namesDigest(task)] as const) : last!.sources[unit],
  );
  const edited = new Set([...tasks.keys()].filter(isEdited));
  if (
    last &&
    edited.size <= MAX_EDITED_UNITS &&
    sources.every(([, names], i) => names === last.sources[i][1])
  ) {
    const replayed = await new Replay(tasks, last, perform).run(edited);
    if (replayed && edited.size > 0 && !replayed.isInterrupted) cache.storeNote(name, { ...last, sources });
    if (replayed) return replayed;
  }
  const waves: Check[][] = [];
  const run = await checkInRounds(tasks, declared, perform, (wave) =>
    waves.push(
      wave.map(({ unit, task: { adopted, imports }, outcome }) => ({
        unit,
        adopted,
        imports,
        told: toldBy(outcome),
      })),
    ),
  );
  const { wellCalled, unheld } = run;
  if (!run.isInterrupted) cache.storeNote(name, { sources, waves, wellCalled, unheld } satisfies LastRun);
  return run;
}
