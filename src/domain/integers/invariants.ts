// Inequalities that hold at the head of a loop, read off a turn that has settled. Widening keeps only ranges and
// equalities, so it loses that a counter stops at its bound, and that a count of matches lags behind it.

import { ancestry } from './ancestry.js';
import { sharpBounds } from './cases.js';
import { bounds, type Constraints, rangeOfUnknown, assume } from './constraints.js';
import { isNeverPositive } from './excess.js';
import { between, HUGE, type Range } from './range.js';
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
  type Unknown,
  soleUnknown,
} from './term.js';

const MAX_STRIDE = 4096n;

/** An integer that changes round a loop: its value at the head, on entry, and as it came round. */
export interface Progress {
  readonly unknown: Unknown;
  readonly entry: Term;
  readonly after: Term;
}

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

/** Each turn that comes round has passed a test such as `i < n`, so the next begins one step past that at most. */
function endsOf({ entry, back, firstId }: Turn, counter: Progress, stride: bigint): Constraint[] {
  return back.relations.flatMap(({ term, range }) => {
    const step = factorOf(term, counter.unknown) * stride;
    if (step === 0n || term.parts.some(({ unknown }) => unknown !== counter.unknown && unknown.id >= firstId))
      return [];
    const excess = step > 0n ? plus(term, -range.max - step) : plus(times(term, -1n), range.min + step);
    return bounds(entry, substitute(excess, counter.unknown, counter.entry)).max <= 0n
      ? notPositive(excess)
      : [];
  });
}

/** A count that is refused one value, as by `if (count == MAX) return;`, and moves by single steps, never gets past it. */
function stopsOf({ entry, back }: Turn, { unknown, entry: start, after }: Progress): Constraint[] {
  const tests = ancestry([after]).flatMap(({ derivation }) => {
    const join = derivation?.kind === 'choice' ? derivation.path.derivation : derivation;
    return join?.kind === 'path' ? join.cases.flat() : [];
  });
  const refused = [
    rangeOfUnknown(back, unknown),
    ...tests.flatMap(({ term, range }) => (soleUnknown(term) === unknown ? range : [])),
  ];
  return [...new Set(refused.flatMap(({ hole }) => hole?.min ?? []))].flatMap((stop) => {
    const within = notPositive(plus(termOf(unknown), -stop));
    const supposed = bounds(entry, start).max <= stop && assume(back, within.term, within.range);
    return supposed && isNeverPositive(supposed, plus(after, -stop)) ? within : [];
  });
}

/** What moves only one way never passes its start. A range says that only of a start that is constant. */
function startOf({ unknown, entry }: Progress, { min, max }: Range): Constraint[] {
  if (isConstant(entry) || (min < 0n && max > 0n)) return [];
  return [notPositive(times(subtract(entry, termOf(unknown)), min < 0n ? -1n : 1n))];
}

export function invariantsOf(turn: Turn): { ends: Constraint[]; lags: Constraint[] } {
  const strides = turn.changes.map(({ unknown, after }) =>
    sharpBounds(turn.back, subtract(after, termOf(unknown))),
  );
  const index = strides.findIndex(({ min, max }) => min === max && min !== 0n);
  const stops = turn.changes.flatMap((each) => stopsOf(turn, each));
  const starts = turn.changes.flatMap((each, i) => startOf(each, strides[i]));
  if (index < 0) return { ends: starts, lags: stops };
  const [counter, stride] = [turn.changes[index], strides[index].min];
  const covered = ({ unknown, entry }: Progress): Term => subtract(termOf(unknown), entry);
  const lags = turn.changes.flatMap((other, i) => {
    const { min, max } = strides[i];
    if (min === max || max <= 0n || max > MAX_STRIDE) return [];
    const sign = stride > 0n ? 1n : -1n;
    return notPositive(addScaled(times(covered(other), stride * sign), covered(counter), -max * sign));
  });
  return { ends: [...starts, ...endsOf(turn, counter, stride)], lags: [...lags, ...stops] };
}
