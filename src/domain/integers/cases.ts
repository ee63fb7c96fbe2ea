// Sharper bounds, for the few terms that decide an answer. A term that came through joins is bounded once
// for each way through them, so values that were chosen together stay together.

import { type Constraints, assumeSide, bounds } from './constraints.js';
import { type Range, between, covers, hull, intersect } from './range.js';
import {
  type Side,
  type Term,
  type Unknown,
  constant,
  sameTerm,
  substitute,
  subtract,
  termOf,
} from './term.js';

const MAX_CASES = 64;
const RELATION_DEPTH = 2;

export const SIDES: readonly Side[] = [0, 1];

/** The join that gave an unknown its value, if one did. */
function pathOf(unknown: Unknown): Unknown | null {
  const { derivation } = unknown;
  return derivation?.kind === 'path' ? unknown : derivation?.kind === 'choice' ? derivation.path : null;
}

export function dependsOn({ parts }: Term, path: Unknown): boolean {
  return parts.some(({ unknown }) => pathOf(unknown) === path);
}

/** The latest join that the term depends on. */
export function latestPath(term: Term): Unknown | null {
  let latest: Unknown | null = null;
  for (const { unknown } of term.parts) {
    const path = pathOf(unknown);
    if (path && (!latest || path.id > latest.id)) latest = path;
  }
  return latest;
}

/** The term as it stood on one side of a join. */
export function onSide(term: Term, path: Unknown, side: Side): Term {
  let result = substitute(term, path, constant(side));
  for (const { unknown } of term.parts) {
    const { derivation } = unknown;
    if (derivation?.kind === 'choice' && derivation.path === path)
      result = substitute(result, unknown, derivation.values[side]);
  }
  return result;
}

/** Wrapping moves a value by a whole modulus, which a guard such as `if (sum < part)` rules out. */
function isUnchanged(constraints: Constraints, wrapped: Unknown, source: Term): boolean {
  if (covers(wrapped.range, bounds(constraints, source))) return true;
  const reach = wrapped.range.max - wrapped.range.min;
  return covers(between(-reach, reach), bounds(constraints, subtract(source, termOf(wrapped))));
}

/** Undoes each conversion that is by now known to have changed nothing. */
function unwrap(constraints: Constraints, term: Term): Term {
  let result = term;
  for (const { unknown } of term.parts) {
    const { derivation } = unknown;
    if (derivation?.kind === 'wrapped' && isUnchanged(constraints, unknown, derivation.source))
      result = substitute(result, unknown, derivation.source);
  }
  return result;
}

function boundsByCase(constraints: Constraints, term: Term, budget: number): Range | null {
  const plain = bounds(constraints, term, RELATION_DEPTH);
  if (plain.min === plain.max || budget < 2) return plain;
  const unwrapped = unwrap(constraints, term);
  const path = latestPath(term);
  let sharp: Range | null = null;
  if (unwrapped !== term) sharp = boundsByCase(constraints, unwrapped, budget - 1);
  else if (!path) return plain;
  else {
    const terms = SIDES.map((side) => onSide(term, path, side));
    const share = terms.every(latestPath) ? budget / 2 : budget - 4;
    for (const side of SIDES) {
      const taken = assumeSide(constraints, path, side);
      const inner = taken && boundsByCase(taken, terms[side], share);
      const range = inner && intersect(inner, bounds(taken, term));
      if (range) sharp = sharp ? hull(sharp, range) : range;
    }
  }
  return sharp && intersect(sharp, plain);
}

export function sharpBounds(constraints: Constraints, term: Term): Range {
  return boundsByCase(constraints, term, MAX_CASES) ?? bounds(constraints, term);
}

/** The bounds of `after` on the ways through its joins that make it differ from `before`. Null if none does. */
export function boundsWhereChanged(
  constraints: Constraints,
  before: Term,
  after: Term,
  budget = MAX_CASES,
): Range | null {
  if (sameTerm(before, after)) return null;
  const plain = bounds(constraints, after);
  const path = budget < 2 ? null : latestPath(after);
  if (!path) return plain;
  const terms = SIDES.map((side) => onSide(after, path, side));
  const share = terms.every(latestPath) ? budget / 2 : budget - 4;
  let changed: Range | null = null;
  for (const side of SIDES) {
    const taken = sameTerm(before, terms[side]) ? null : assumeSide(constraints, path, side);
    const range = taken && boundsWhereChanged(taken, before, terms[side], share);
    if (range) changed = changed ? hull(changed, range) : range;
  }
  return changed && intersect(changed, plain);
}
