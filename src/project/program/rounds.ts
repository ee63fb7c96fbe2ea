// The check of a whole program. The first round checks every unit, callees first as far as that can be told. Each
// later one checks those to which the others mean something new. A wave depends only on the waves before it, so
// threads and the cache change nothing.

import { resolve, sep } from 'node:path';
import { provedByCallers, withUnknownCaller } from '../../fortify/messages.js';
import { calledBy, Program, type LinkedUnit } from '../../program/link.js';
import { hasNews, isSame } from '../../program/news.js';
import { adoptionsAmong } from '../../program/header-functions.js';
import type { Imports } from '../../program/imports.js';
import type { UnitSummary } from '../../program/unit-summary.js';
import type { ReportedCall } from '../../report/check/report.js';
import type { LinkableFindings } from '../check-job.js';
import { commonFolder, contains } from '../paths.js';
import type { TaskOutcome } from '../performer.js';
import type { Stage } from '../runner.js';
import type { Task } from '../task.js';
import { EarlyFacts, type IndexedUnit } from './early-facts.js';
import { NO_NAMES, guessNames } from './names.js';
import { calleesOf, wavesOf } from './waves.js';

/** Each round carries a fact across one more file at least. */
export const MAX_ROUNDS = 4;
/** A unit is brought up to date before its unchecked users if they weigh so many times more, up to so many times. */
const USERS_WEIGHT = 10;
const MAX_EARLY_CHECKS = 3;

type Outcome = TaskOutcome<'check'>;

/** Hands over an outcome for each task, in order. False if it was stopped. */
export type Perform = (
  tasks: readonly Task[],
  take: (outcome: Outcome) => void,
  stage?: Stage,
) => Promise<boolean>;

export interface CheckedProgram {
  readonly tasks: readonly Task[];
  /** Some are missing if the first round was stopped. */
  readonly outcomes: readonly (Outcome | undefined)[];
  /** The functions whose every caller gives the room that they require. */
  readonly wellCalled: ReadonlySet<string>;
  /** The functions with a caller that was not held to what they require. */
  readonly unheld: ReadonlySet<string>;
  readonly isInterrupted: boolean;
}

/** Each of its tasks has the imports that it was last checked with. */
export interface LinkedRun extends CheckedProgram {
  readonly program: Program;
}

/** Is told of the checks of each wave. `unit` is an index among all the tasks. */
type NoteWave = (checks: readonly { unit: number; task: Task; outcome: Outcome }[]) => void;

export function linkedPath(path: string): string {
  return resolve(path).replaceAll(sep, '/');
}

export function settled(
  call: LinkableFindings['calls'][number],
  wellCalled: ReadonlySet<string>,
  unheld: ReadonlySet<string>,
): ReportedCall {
  const { restsOn, statedTo, ...plain } = call;
  const doubted =
    plain.severity === 'none' && plain.verdict === 'safe' && statedTo?.find((name) => unheld.has(name));
  if (doubted) return withUnknownCaller(plain, doubted);
  return restsOn?.every((name) => wellCalled.has(name)) ? provedByCallers(plain, restsOn) : plain;
}

/** A run that was stopped has confirmed no fact about the whole program, so a unit that drew on one counts as not checked. */
export function settledOutcomes(
  outcomes: CheckedProgram['outcomes'],
  { wellCalled, unheld, isInterrupted }: Omit<CheckedProgram, 'tasks' | 'outcomes'>,
): CheckedProgram['outcomes'] {
  return Array.from(outcomes, (outcome) => {
    if (!outcome?.result) return outcome;
    const { summary, calls } = outcome.result;
    if (isInterrupted && (summary?.relied.capacities || summary?.relied.columns)) return undefined;
    return {
      ...outcome,
      result: { ...outcome.result, calls: calls.map((call) => settled(call, wellCalled, unheld)) },
    };
  });
}

/** The functions of which a unit has not been held to what they now require. */
export function unheldIn(checkedWith: Imports | undefined, now: Imports): string[] {
  return Object.entries(now.functions ?? {})
    .filter(([name, { requires }]) => !isSame(requires, checkedWith?.functions?.[name]?.requires))
    .map(([name]) => name);
}

interface Unit extends IndexedUnit {
  task: Task;
  outcome?: Outcome;
  summary: UnitSummary | null;
  checkCount: number;
}

type Order = readonly [Unit, Task];

class Rounds {
  readonly units: readonly Unit[];
  /** No unit is stale. */
  isSettled = false;
  private readonly top: string;
  /** Within a round it takes in new models of functions, and all else stays as the round found it. */
  private linked: Program | null = null;
  /** The functions whose models have changed in this round. */
  private readonly changedNames = new Set<string>();

  constructor(
    tasks: readonly Task[],
    private readonly declared: Imports['functions'],
    private readonly perform: Perform,
    private readonly noteWave?: NoteWave,
  ) {
    const adopted = tasks.length > 1 ? [] : undefined;
    this.units = tasks.map((task, index) => ({
      index,
      path: linkedPath(task.path),
      task: { ...task, adopted },
      summary: null,
      checkCount: 0,
    }));
    this.top = commonFolder(tasks.map(({ path }) => path));
  }

  get program(): Program {
    return (this.linked ??= new Program(
      this.units.filter(({ outcome }) => !outcome?.isSkipped),
      this.isOwnFile,
      this.declared,
    ));
  }

  private readonly isOwnFile = (file: string): boolean => contains(this.top, resolve(file));

  /** False if it was stopped. */
  async run(): Promise<boolean> {
    const guesses = this.units.map(({ task }) => (this.units.length > 1 ? guessNames(task) : NO_NAMES));
    const callees = calleesOf(guesses);
    const weights = guesses.map(({ called }) => called.size + 1);
    const waves = wavesOf(callees, weights).map((wave) => wave.map((index) => this.units[index]));
    if (
      !(await this.firstRound(
        waves,
        new EarlyFacts(guesses, this.isOwnFile, this.declared),
        callees,
        weights,
      ))
    )
      return false;
    for (let round = 2; round <= MAX_ROUNDS; round++) {
      const stale = new Set(this.stale(this.units).map(([unit]) => unit));
      if (round === 2) this.findAdopters(stale);
      if (stale.size === 0) return (this.isSettled = true);
      const isWhole = await this.laterRound(waves, stale);
      this.linked = null;
      if (!isWhole) return false;
    }
    return true;
  }

  private async firstRound(
    waves: readonly Unit[][],
    early: EarlyFacts,
    callees: readonly number[][],
    weights: readonly number[],
  ): Promise<boolean> {
    const userWeights = this.units.map(() => 0);
    const addUser = (user: number, sign: number): void =>
      callees[user].forEach((callee) => (userWeights[callee] += sign * weights[user]));
    for (const { index } of this.units) addUser(index, 1);
    const isWorthRedoing = (unit: Unit): boolean =>
      unit.summary !== null &&
      userWeights[unit.index] >= USERS_WEIGHT * weights[unit.index] &&
      unit.checkCount < MAX_EARLY_CHECKS &&
      early.hasNewsFor(unit, unit.summary, unit.task.imports!);
    let doneCount = 0;
    const pending = [...waves];
    const isUnread = ({ checkCount }: Unit): boolean => checkCount === 0;
    while (pending.length > 0) {
      const awaited = this.units.filter((unit) => isUnread(unit) && early.isAwaited(unit));
      const wave = awaited.length > 0 ? awaited : pending.shift()!.filter(isUnread);
      const again = awaited.length > 0 ? [] : this.units.filter(isWorthRedoing);
      const leftCount = this.units.length - doneCount;
      const isWhole =
        (await this.checkEarly(again, early, {
          earlierCount: doneCount - again.length,
          laterCount: leftCount,
        })) &&
        (await this.checkEarly(wave, early, {
          earlierCount: doneCount,
          laterCount: leftCount - wave.length,
        }));
      if (!isWhole) return false;
      doneCount += wave.length;
      for (const { index } of wave) addUser(index, -1);
    }
    return true;
  }

  private async checkEarly(units: readonly Unit[], early: EarlyFacts, stage: Stage): Promise<boolean> {
    const orders = units.map((unit): Order => [unit, { ...unit.task, imports: early.importsOf(unit) }]);
    if (!(await this.check(orders, stage))) return false;
    for (const unit of units) {
      if (!unit.summary) continue;
      early.learn(unit, unit.summary);
      unit.task = { ...unit.task, imports: early.narrowed(unit.task.imports!, unit.summary) };
    }
    return true;
  }

  /** Those that are to be checked again anyway adopt at little cost. The others that adopt, the smallest first, join them. */
  private findAdopters(stale: Set<Unit>): void {
    const others = this.units.filter((unit) => !stale.has(unit));
    const callCounts = new Map(others.map((unit) => [unit, calledBy(unit).length]));
    const units = [...stale, ...others.sort((a, b) => callCounts.get(a)! - callCounts.get(b)!)];
    adoptionsAmong(units.map(({ outcome }) => outcome?.result?.headerFunctions)).forEach((adopted, i) => {
      if (adopted.length === 0) return;
      units[i].task = { ...units[i].task, adopted };
      stale.add(units[i]);
    });
  }

  private async laterRound(waves: readonly Unit[][], stale: ReadonlySet<Unit>): Promise<boolean> {
    let [earlierCount, laterCount] = [0, stale.size];
    const mayBeStale = (unit: Unit): boolean =>
      stale.has(unit) || calledBy(unit).some((name) => this.changedNames.has(name));
    this.changedNames.clear();
    for (const wave of waves) {
      const orders = this.stale(wave.filter(mayBeStale), stale);
      laterCount -= wave.filter((unit) => stale.has(unit)).length;
      if (!(await this.check(orders, { earlierCount, laterCount }))) return false;
      earlierCount += orders.length;
    }
    return true;
  }

  /** The units for which the program now has news, and those that are `due` in any case. */
  stale(units: readonly Unit[], due?: ReadonlySet<Unit>): Order[] {
    return units.flatMap((unit): Order[] => {
      if (!unit.summary) return [];
      const imports = this.program.importsOf(unit, unit.task.imports);
      const isStale = due?.has(unit) || hasNews(unit.summary, unit.task.imports ?? {}, imports);
      return isStale ? [[unit, { ...unit.task, imports }]] : [];
    });
  }

  private async check(orders: readonly Order[], stage: Stage): Promise<boolean> {
    if (orders.length === 0) return true;
    const checks: Parameters<NoteWave>[0][number][] = [];
    const take = (outcome: Outcome): void => {
      const [unit, task] = orders[checks.length];
      const before = unit.summary;
      checks.push({ unit: unit.index, task, outcome });
      Object.assign(unit, { task, outcome, summary: outcome.result?.summary ?? null });
      unit.checkCount++;
      if (this.linked) for (const name of this.linked.takeModels(unit, before)) this.changedNames.add(name);
    };
    const isWhole = await this.perform(
      orders.map(([, task]) => task),
      take,
      stage,
    );
    this.noteWave?.(checks);
    return isWhole;
  }
}

/** `declared` has the models in the user's settings. */
export async function checkInRounds(
  tasks: readonly Task[],
  declared: Imports['functions'],
  perform: Perform,
  noteWave?: NoteWave,
): Promise<LinkedRun> {
  const rounds = new Rounds(tasks, declared, perform, noteWave);
  const isWhole = await rounds.run();
  const { units, program } = rounds;
  const behind = new Map<LinkedUnit, Task>(rounds.isSettled ? [] : rounds.stale(units));
  const wellCalled = isWhole ? program.wellCalled((unit) => !behind.has(unit)) : new Set<string>();
  const unheld = new Set(
    units.flatMap((unit) => [
      ...unheldIn(unit.task.imports, behind.get(unit)?.imports ?? {}),
      ...(unit.summary?.addressed ?? []),
    ]),
  );
  return {
    tasks: units.map(({ task }) => task),
    outcomes: settledOutcomes(
      units.map(({ outcome }) => outcome),
      { wellCalled, unheld, isInterrupted: !isWhole },
    ),
    program,
    wellCalled,
    unheld,
    isInterrupted: !isWhole,
  };
}
