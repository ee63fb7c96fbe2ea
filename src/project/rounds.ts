// The check of a whole program. Every unit is checked alone, and then again whenever what it would use of the
// others has changed. A round depends only on the one before, so threads and the cache change nothing.

import { resolve, sep } from 'node:path';
import { provedByCallers, withUnknownCaller } from '../fortify/messages.js';
import { Program, type LinkedUnit } from '../program/link.js';
import type { Imports } from '../program/unit-summary.js';
import type { ReportedCall } from '../report/check/report.js';
import type { LinkableFindings } from './check-job.js';
import { commonFolder, contains } from './paths.js';
import type { TaskOutcome } from './performer.js';
import type { Task } from './task.js';

/** Each round carries a fact across one more file. */
export const MAX_ROUNDS = 4;

type Outcome = TaskOutcome<'check'>;

/** Hands over an outcome for each task, in order. False if it was stopped. */
export type Perform = (tasks: readonly Task[], take: (outcome: Outcome) => void) => Promise<boolean>;

export interface LinkedRun {
  /** Each with the imports that it was last checked with. */
  readonly tasks: readonly Task[];
  /** Fewer than the tasks, if the first round was stopped. */
  readonly outcomes: readonly Outcome[];
  readonly program: Program;
  /** The functions whose every caller gives the room that they require. */
  readonly wellCalled: ReadonlySet<string>;
  readonly isInterrupted: boolean;
}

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

/** `declared` has the models in the user's settings. */
export async function checkInRounds(
  given: readonly Task[],
  declared: Imports['functions'],
  perform: Perform,
): Promise<LinkedRun> {
  const tasks: Task[] = given.map((task) => ({ ...task, imports: declared ? { functions: declared } : {} }));
  const outcomes: Outcome[] = [];
  const top = commonFolder(given.map(({ path }) => path));
  let program = new Program([], () => false);
  // The functions with a caller that was not held to what they require.
  const unheld = new Set<string>();
  let wellCalled = new Set<string>();
  let isWhole = await perform(tasks, (outcome) => outcomes.push(outcome));
  for (let round = 1; isWhole; round++) {
    const units = outcomes.flatMap(({ result, isSkipped }, index) =>
      isSkipped ? [] : { index, path: linkedPath(tasks[index].path), summary: result?.summary ?? null },
    );
    program = new Program(units, (file) => contains(top, resolve(file)), declared);
    const stale = units.flatMap((unit) => {
      const task = tasks[unit.index];
      const imports = program.importsOf(unit, task.imports);
      return JSON.stringify(imports) === JSON.stringify(task.imports)
        ? []
        : { unit, task: { ...task, imports } };
    });
    if (stale.length === 0 || round === MAX_ROUNDS) {
      for (const { unit, task } of stale)
        for (const [name, { requires }] of Object.entries(task.imports.functions ?? {}))
          if (
            JSON.stringify(requires) !==
            JSON.stringify(tasks[unit.index].imports?.functions?.[name]?.requires)
          )
            unheld.add(name);
      const behind = new Set<LinkedUnit>(stale.map(({ unit }) => unit));
      wellCalled = program.wellCalled((unit) => !behind.has(unit));
      break;
    }
    isWhole = await perform(
      stale.map(({ task }) => task),
      (outcome) => {
        const { unit, task } = stale.shift()!;
        [tasks[unit.index], outcomes[unit.index]] = [task, outcome];
      },
    );
  }
  for (const name of outcomes.flatMap(({ result }) => result?.summary?.addressed ?? [])) unheld.add(name);
  const finish = ({ result, ...rest }: Outcome): Outcome => ({
    ...rest,
    result: result && { ...result, calls: result.calls.map((call) => settled(call, wellCalled, unheld)) },
  });
  return { tasks, outcomes: outcomes.map(finish), program, wellCalled, isInterrupted: !isWhole };
}
