// Whether a term can be above zero, as a need less its room must not be. The term is taken apart into one case for
// each way through the joins and wraps that made it.

import { valuesOf } from '../id-map.js';
import { dependsOn, latestPath, onSide, sharpBounds, SIDES } from './cases.js';
import {
  allConstraints,
  assumeAll,
  assumeSide,
  bounds,
  type Constraints,
  rangeOfUnknown,
} from './constraints.js';
import { rangeOfOperation } from './operators.js';
import { atLeast, covers, floorDivide, type Range, HUGE } from './range.js';
import {
  type Constraint,
  factorOf,
  isConstant,
  type Part,
  plus,
  substitute,
  type Term,
  termOf,
  times,
  type Unknown,
} from './term.js';

const MAX_CASES = 48;
/** A wrap is split into cases if it can move its value by this many different multiples of the modulus. */
const MAX_TURNS = 8n;
const MAX_LIMITS = 2;
const POSITIVE = atLeast(1n);

export interface Case {
  readonly constraints: Constraints;
  readonly term: Term;
  /** The values that it supposes to wrap, which only some named or outside value makes a witness. */
  readonly wrapped?: readonly Term[];
  /** The difference that went below zero to wrap, negated. */
  readonly shortfall?: Term;
  /** How many branches it chooses a side of. */
  readonly branchCount?: number;
}

export function splitWrap(
  { constraints, term, wrapped, shortfall, branchCount }: Case,
  unknown: Unknown,
  source: Term,
): Case[] | null {
  const { min, max } = unknown.range;
  const modulus = max - min + 1n;
  const range = bounds(constraints, source);
  const [first, last] = [range.min, range.max].map((end) => floorDivide(end - min, modulus));
  if (last - first >= MAX_TURNS) return null;
  const cases: Case[] = [];
  for (let turns = first; turns <= last; turns++) {
    const value = plus(source, -turns * modulus);
    // What the guards say of the wrapped value, they say of its source in this case.
    const rewritten = constraints.relations
      .filter((relation) => factorOf(relation.term, unknown) !== 0n)
      .map((relation) => ({ term: substitute(relation.term, unknown, value), range: relation.range }));
    const known = assumeAll(constraints, [
      { term: value, range: rangeOfUnknown(constraints, unknown) },
      ...rewritten,
    ]);
    if (known)
      cases.push({
        constraints: known,
        term: substitute(term, unknown, value),
        wrapped: turns !== 0n && first !== last ? [...(wrapped ?? []), source] : wrapped,
        branchCount,
        shortfall: turns < 0n && min === 0n ? times(source, -1n) : shortfall,
      });
  }
  return cases;
}

function splitPath({ constraints, term, wrapped, shortfall, branchCount = 0 }: Case, path: Unknown): Case[] {
  const dependent = allConstraints(constraints).filter((known) => dependsOn(known.term, path));
  return SIDES.flatMap((side) => {
    const rewritten = dependent.map((known) => ({
      term: onSide(known.term, path, side),
      range: known.range,
    }));
    const taken = assumeSide(constraints, path, side);
    const known = taken && assumeAll(taken, rewritten);
    return known
      ? [
          {
            constraints: known,
            term: onSide(term, path, side),
            wrapped,
            branchCount: branchCount + 1,
            shortfall: shortfall && onSide(shortfall, path, side),
          },
        ]
      : [];
  });
}

/** Splits on the youngest unknown that came from a join or a wrap. Null if there is none. */
function split(whole: Case): Case[] | null {
  const path = latestPath(whole.term);
  for (const { unknown } of whole.term.parts.toReversed()) {
    const { derivation } = unknown;
    if (path && (derivation?.kind === 'choice' || derivation?.kind === 'path')) break;
    const cases = derivation?.kind === 'wrapped' && splitWrap(whole, unknown, derivation.source);
    if (cases) return cases;
  }
  return path && splitPath(whole, path);
}

export function recomputed(constraints: Constraints, { derivation, range }: Unknown): Range | null {
  if (derivation?.kind !== 'operation') return null;
  const [a, b] = derivation.operands.map((operand) => bounds(constraints, operand));
  const result = rangeOfOperation(derivation.operator, a, b, derivation.widthBits);
  return result && covers(range, result) ? result : null;
}

/** What holds if the term is above zero. Null if it cannot be. */
export function whenPositive({ constraints, term }: Case): Constraints | null {
  if (bounds(constraints, term, 2).max <= 0n) return null;
  const operations = term.parts.flatMap(({ unknown }) => {
    const range = recomputed(constraints, unknown);
    return range ? [{ term: termOf(unknown), range }] : [];
  });
  const known = assumeAll(constraints, [...operations, { term, range: POSITIVE }]);
  const isRefuted = ({ term: { parts } }: Constraint): boolean => {
    const { derivation } = parts[0].unknown;
    return derivation?.kind === 'either' && !derivation.cases.some((side) => known && assumeAll(known, side));
  };
  return known && !valuesOf(known.ranges).some(isRefuted) ? known : null;
}

/** The cases in which the term may be above zero, with no more than so many branches chosen. */
export function* positiveCases(
  whole: Case,
  order: 'depth-first' | 'breadth-first',
  maxBranches = Infinity,
): Generator<Case> {
  const pending = [whole];
  for (let count = 0; pending.length > 0;) {
    const next = order === 'depth-first' ? pending.pop()! : pending.shift()!;
    if ((next.branchCount ?? 0) > maxBranches || !whenPositive(next)) continue;
    const cases = ++count < MAX_CASES ? split(next) : null;
    if (cases) pending.push(...cases);
    else yield next;
  }
}

/** `depth` is how many counts and rounded sizes, one behind the other, may be put at their limits. */
export function isNeverPositive(constraints: Constraints, term: Term, depth = MAX_LIMITS): boolean {
  if (bounds(constraints, term).max <= 0n) return true;
  if (isConstant(term)) return false;
  if (sharpBounds(constraints, term).max <= 0n) return true;
  for (const each of positiveCases({ constraints, term }, 'depth-first')) {
    const raised = depth > 0 ? atItsLimit(each.term) : null;
    if (!raised || !isNeverPositive(each.constraints, raised, depth - 1)) return false;
  }
  return true;
}

/** Whether the term came from a join, directly or as the limit of one of its unknowns. */
function restsOnJoin(term: Term): boolean {
  return (
    latestPath(term) !== null ||
    term.parts.some(
      ({ unknown: { derivation } }) => derivation?.kind === 'related' && latestPath(derivation.other),
    )
  );
}

/** The term with a count or a rounded size at the end that raises it, if that end can be split into cases. */
function atItsLimit(term: Term): Term | null {
  for (const { unknown, factor } of term.parts.toReversed()) {
    const { derivation } = unknown;
    if (derivation?.kind !== 'related' || derivation.factor !== 1n || !restsOnJoin(derivation.other))
      continue;
    const gap = factor > 0n ? derivation.range.max : derivation.range.min;
    if (gap > -HUGE) return substitute(term, unknown, plus(derivation.other, gap));
  }
  return null;
}

/** Whether the path took a branch that the build decides and we could not. */
export function restsOnUndecided(constraints: Constraints): boolean {
  const isUndecided = ({ unknown: { derivation } }: Part): boolean =>
    derivation?.kind === 'undecided' ||
    (derivation?.kind === 'wrapped' && derivation.source.parts.some(isUndecided));
  return allConstraints(constraints).some(({ term }) => term.parts.some(isUndecided));
}
