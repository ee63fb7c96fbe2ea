// Guesses what a total never passes, as `size` in `if (count > size - used) break; used += count;`. A range cannot
// say that, and without it the guard's own subtraction would seem to wrap. Each later turn must bear the guess out.

import { type Constraints, relationBehind } from './constraints.js';
import { isNeverPositive } from './excess.js';
import { HUGE } from './range.js';
import {
  addScaled,
  type Constraint,
  factorOf,
  isConstant,
  plus,
  substitute,
  subtract,
  type Term,
} from './term.js';

const MAX_JOINS = 2;

export interface LoopStart {
  readonly constraints: Constraints;
  /** The unknowns below this were made before the loop, so they are the same in every turn. */
  readonly firstId: number;
}

/** The terms, older than the loop, that a relation puts above the value. */
function limitsOf(
  value: Term,
  relations: readonly Constraint[],
  back: Constraints,
  firstId: number,
  joinCount: number,
): Term[] {
  const newest = value.parts.at(-1);
  if (!newest || newest.unknown.id < firstId) return [];
  const { derivation } = newest.unknown;
  if (derivation?.kind === 'choice' && derivation.path.derivation?.kind === 'path') {
    const { cases } = derivation.path.derivation;
    const onSide = (chosen: Term, side: number): Term[] =>
      limitsOf(
        substitute(value, newest.unknown, chosen),
        [...relations, ...cases[side]],
        back,
        firstId,
        joinCount - 1,
      );
    return joinCount > 0 ? derivation.values.flatMap(onSide) : [];
  }
  const own = relationBehind(back, newest.unknown);
  return (own ? [own, ...relations] : relations).flatMap(({ term, range }) => {
    const factor = factorOf(term, newest.unknown);
    if (factor !== newest.factor && factor !== -newest.factor) return [];
    const [sign, most] = factor === newest.factor ? [1n, range.max] : [-1n, -range.min];
    const limit = plus(addScaled(value, term, -sign), most);
    const isOld = !isConstant(limit) && limit.parts.at(-1)!.unknown.id < firstId;
    return isOld && most < HUGE / 2n ? limit : [];
  });
}

export function isBelow(constraints: Constraints, value: Term, ceiling: Term): boolean {
  return isNeverPositive(constraints, subtract(value, ceiling));
}

/** A term that the value is below on entry, and as it first came round. */
export function ceilingOf(start: LoopStart, entry: Term, back: Constraints, after: Term): Term | null {
  // Where the guard keeps one byte spare, the size may still be zero on entry.
  return (
    limitsOf(after, back.relations, back, start.firstId, MAX_JOINS)
      .flatMap((limit) => [limit, plus(limit, 1n)])
      .find((limit) => isBelow(start.constraints, entry, limit) && isBelow(back, after, limit)) ?? null
  );
}
