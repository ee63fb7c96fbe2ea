// Results that depend on how a call went, made so that a later test of the result tells which way that was.
import { SIDES } from '../domain/integers/cases.js';
import { PATH_RANGE, bounds, NO_CONSTRAINTS } from '../domain/integers/constraints.js';
import { hull, type Range, includes, intersect, anythingBut } from '../domain/integers/range.js';
import type { Source } from '../domain/integers/source.js';
import { type Constraint, type Unknown, type Term, ZERO } from '../domain/integers/term.js';
import { pointerAmong } from '../domain/memory/join.js';
import { advance, type Pointer } from '../domain/memory/values.js';
import { Machine } from '../interpreter/machine.js';
import type { Call } from '../semantics/tree.js';

/** An unknown that is 0 if a call succeeds and 1 if it fails. `onSuccess` is what then holds, and `source` what it reads on in. */
export function failure({ unknowns }: Machine, onSuccess: Constraint[] = [], source?: Source): Unknown {
  return unknowns.create(PATH_RANGE, null, { kind: 'path', cases: [onSuccess, []], test: null, source });
}

/** `first` where the path is 0, and `second` where it is 1. */
export function either({ unknowns }: Machine, path: Unknown, first: Term, second: Term): Term {
  const ranges = [bounds(NO_CONSTRAINTS, first), bounds(NO_CONSTRAINTS, second)] as const;
  return unknowns.fresh(hull(...ranges), null, { kind: 'choice', path, values: [first, second], ranges });
}

/** A value in the range, with what holds if it is zero and if it is not. Null if it can only be one of them. */
export function zeroOrNot(
  machine: Machine,
  range: Range,
  cases: [Constraint[], Constraint[]],
  guarded?: Term,
): Term | null {
  const rest = includes(range, 0n) ? intersect(range, anythingBut(0n)) : null;
  const path = machine.unknowns.create(PATH_RANGE, null, { kind: 'path', cases, test: null, guarded });
  return rest && either(machine, path, ZERO, machine.unknowns.fresh(rest));
}

/** The pointer where the path is 0, and null where it is 1. */
export function nullIf(machine: Machine, failure: Unknown, pointer: Pointer, at: Call): Pointer {
  const places = [pointer, machine.heap.nullPointer].flatMap(({ places }, side) =>
    places.map((place) =>
      advance(place, 'join', at, 0, { guards: [...place.guards, { path: failure, side: SIDES[side] }] }),
    ),
  );
  return pointerAmong(machine.heap, places, pointer.mayFail);
}
