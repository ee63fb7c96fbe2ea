// Whether every run that one value or state allows is allowed by another. Both speak of the same unknowns, and
// `constraints` are those of the narrower one. False may also mean that it could not be shown.

import { forEachDifference } from '../id-map.js';
import {
  areConstraintsIncludedIn,
  type Constraints,
  provesAtMost,
  provesEqual,
} from '../integers/constraints.js';
import { constant, subtract, termOf } from '../integers/term.js';
import { type Contents, isWholeUnits, type Run } from './contents.js';
import type { State } from './heap.js';
import { sameRegion, sameSlot } from './join.js';
import { areMarksIncludedIn } from './marks.js';
import { constraintsAt, type Place, type Pointer, type Value } from './values.js';

function isPlaceIncludedIn(inner: Place, outer: Place, constraints: Constraints): boolean {
  return (
    sameRegion(inner, outer) &&
    outer.guards.every(({ path, side }) => provesEqual(constraints, termOf(path), constant(side))) &&
    provesEqual(constraints, inner.offsetBytes, outer.offsetBytes) &&
    (!inner.member || provesEqual(constraints, inner.offsetInMemberBytes, outer.offsetInMemberBytes))
  );
}

function isPointerIncludedIn(inner: Pointer, outer: Pointer, constraints: Constraints): boolean {
  return (
    (outer.mayFail || !inner.mayFail) &&
    inner.places.every((place) => {
      const here = constraintsAt(place, constraints);
      return !here || outer.places.some((other) => isPlaceIncludedIn(place, other, here));
    })
  );
}

/** Whether one run's bytes are among another's, and of the same kind. The characters are not compared. */
function isRunWithin(run: Run, other: Run, constraints: Constraints): boolean {
  return (
    run.unitBytes === other.unitBytes &&
    isWholeUnits(subtract(run.startBytes, other.startBytes), run.unitBytes) &&
    provesAtMost(constraints, other.startBytes, run.startBytes) &&
    provesAtMost(constraints, run.endBytes, other.endBytes)
  );
}

/** Contents are facts, so the narrower ones must imply each of the others. */
function areContentsIncludedIn(inner: Contents, outer: Contents, constraints: Constraints): boolean {
  const isImplied = (run: Run): boolean =>
    provesAtMost(constraints, run.endBytes, run.startBytes) ||
    inner.runs.some(
      (other) => (!run.text || run.text === other.text) && isRunWithin(run, other, constraints),
    );
  return (
    areMarksIncludedIn(inner.marks, outer.marks) &&
    outer.runs.every(isImplied) &&
    outer.cells.every((cell) =>
      inner.cells.some(
        (other) => sameSlot(cell, other) && isValueIncludedIn(other.value, cell.value, constraints),
      ),
    )
  );
}

function isValueIncludedIn(inner: Value, outer: Value, constraints: Constraints): boolean {
  if (inner.kind === 'integer' && outer.kind === 'integer') return provesEqual(constraints, inner, outer);
  if (inner.kind === 'pointer' && outer.kind === 'pointer')
    return isPointerIncludedIn(inner, outer, constraints);
  if (inner.kind === 'bytes' && outer.kind === 'bytes')
    return areContentsIncludedIn(inner.contents, outer.contents, constraints);
  return outer.kind === 'untracked';
}

export function isStateIncludedIn(inner: State, outer: State): boolean {
  if (!inner.isReachable || !outer.isReachable) return !inner.isReachable;
  // An entry that both share says less in the state that was overwritten later.
  let isIncluded =
    inner.clobberedAt <= outer.clobberedAt &&
    inner.aliasedAt <= outer.aliasedAt &&
    inner.textChangedAt <= outer.textChangedAt &&
    areConstraintsIncludedIn(inner.constraints, outer.constraints);
  forEachDifference(inner.memory, outer.memory, (_, a, b) => {
    isIncluded &&= areContentsIncludedIn(inner.current(a), outer.current(b), inner.constraints);
  });
  return isIncluded;
}
