// Inequalities that hold at the head of a loop, read off a turn that has settled. Widening keeps only ranges and
// equalities, so it loses that a counter stops at its bound, and that a count of matches lags behind it.

import { ancestry } from './ancestry.js';
import { sharpBounds } from './cases.js';
import { assume, bounds, type Constraints } from './constraints.js';
import { isNeverPositive } from './excess.js';
import { between, HUGE, type Range } from './range.js';
import { type Progress, stopsOf, testsBehind } from './stops.js';
import {
  addScaled,
  type Constraint,
  factorOf,
  isConstant,
  plus,
  substitute,
  subtract,
  type Term,
  termOf,
  times,
} from './term.js';

const MAX_STRIDE = 4096n;
const MAX_ORDERED = 6;

export interface Turn {
  readonly changes: readonly Progress[];
  readonly entry: Constraints;
  readonly back: Constraints;
  /** The unknowns below this were made before the loop, so they are the same in every turn. */
  readonly firstId: number;
}

/** Its end is none that the code names, so it is no witness. */
function notPositive(term: Term): Constraint {
  return { term, range: between(-HUGE, 0n) };
}

/** How far a test's term may stand past its limit at the head, given how far it moves in a turn. Null if it has no limit. */
type Overshoot = (test: Constraint, step: bigint) => Term | null;

/** Each turn that comes round has passed a test such as `i < n`, so the next begins one step past that at most. */
const pastEnd: Overshoot = ({ term, range }, step) =>
  step > 0n ? plus(term, -range.max - step) : plus(times(term, -1n), range.min + step);

/** Single steps do not get past a test such as `i != n` or `left--`. */
const pastHole: Overshoot = ({ term, range: { hole } }, step) =>
  !hole ? null : step === 1n ? plus(term, -hole.min) : step === -1n ? plus(times(term, -1n), hole.max) : null;

/** The limits that the loop's tests put on a counter, against values that are older than the loop. */
function limitsOf(
  { entry, back, firstId }: Turn,
  counter: Progress,
  stride: bigint,
  overshoot: Overshoot,
): Constraint[] {
  return back.relations.flatMap((test) => {
    const step = factorOf(test.term, counter.unknown) * stride;
    const isOld = test.term.parts.every(({ unknown }) => unknown === counter.unknown || unknown.id < firstId);
    const excess = step !== 0n && isOld ? overshoot(test, step) : null;
    return excess && bounds(entry, substitute(excess, counter.unknown, counter.entry)).max <= 0n
      ? notPositive(excess)
      : [];
  });
}

/** What moves only one way never passes its start. A range says that only of a start that is constant. */
function startOf({ unknown, entry }: Progress, { min, max }: Range): Constraint[] {
  if (isConstant(entry) || (min < 0n && max > 0n)) return [];
  return [notPositive(times(subtract(entry, termOf(unknown)), min < 0n ? -1n : 1n))];
}

/** Whether the turn compares the two, or gives one the value of the other. */
function areLinked(back: Constraints, a: Progress, b: Progress): boolean {
  const hasBoth = ({ term }: Constraint): boolean =>
    factorOf(term, a.unknown) * factorOf(term, b.unknown) < 0n;
  const isCopied = ancestry([a.after]).includes(b.unknown) || ancestry([b.after]).includes(a.unknown);
  return isCopied || testsBehind(back, [a.after, b.after]).some(hasBoth);
}

/** One variable that starts below another and never overtakes it, as the start of a line stays behind the cursor. */
function ordersOf({ changes, entry, back }: Turn): Constraint[] {
  if (changes.length > MAX_ORDERED) return [];
  return changes.flatMap((low) =>
    changes.flatMap((high) => {
      if (
        low === high ||
        !areLinked(back, low, high) ||
        !isNeverPositive(entry, subtract(low.entry, high.entry))
      )
        return [];
      const order = notPositive(subtract(termOf(low.unknown), termOf(high.unknown)));
      const supposed = assume(back, order.term, order.range);
      return supposed && isNeverPositive(supposed, subtract(low.after, high.after)) ? order : [];
    }),
  );
}

export interface Invariants {
  /** These matter only once the loop has ended. */
  readonly ends: readonly Constraint[];
  readonly lags: readonly Constraint[];
  /** Each is the range of one variable. */
  readonly stops: readonly Constraint[];
}

export const NO_INVARIANTS: Invariants = { ends: [], lags: [], stops: [] };

export function invariantsOf(turn: Turn): Invariants {
  const strides = turn.changes.map(({ unknown, after }) =>
    sharpBounds(turn.back, subtract(after, termOf(unknown))),
  );
  const index = strides.findIndex(({ min, max }) => min === max && min !== 0n);
  const orders = ordersOf(turn);
  const stops = turn.changes.flatMap((each) => stopsOf(turn.entry, turn.back, each) ?? []);
  const starts = turn.changes.flatMap((each, i) => startOf(each, strides[i]));
  if (index < 0) return { ends: starts, lags: orders, stops };
  const [counter, stride] = [turn.changes[index], strides[index].min];
  const covered = ({ unknown, entry }: Progress): Term => subtract(termOf(unknown), entry);
  const lags = turn.changes.flatMap((other, i) => {
    const { min, max } = strides[i];
    if (min === max || max <= 0n || max > MAX_STRIDE) return [];
    const sign = stride > 0n ? 1n : -1n;
    return notPositive(addScaled(times(covered(other), stride * sign), covered(counter), -max * sign));
  });
  return {
    ends: [...starts, ...limitsOf(turn, counter, stride, pastEnd)],
    lags: [...lags, ...orders, ...limitsOf(turn, counter, stride, pastHole)],
    stops,
  };
}
