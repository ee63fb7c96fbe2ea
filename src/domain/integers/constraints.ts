// What the conditions on a path have shown about its unknowns: a range for each, and a few relations
// between them, such as `used + length <= size`.

import { forEachDifference, type IdMap, lookUp, valuesOf, withEntry } from '../id-map.js';
import {
  between,
  covers,
  exactly,
  floorDivide,
  HUGE,
  hull,
  intersect,
  printRange,
  type Range,
  scaled,
  solve,
  sum,
  transform,
  includes,
} from './range.js';
import {
  addScaled,
  constant,
  type Constraint,
  partOf,
  isConstant,
  plus,
  printTerm,
  sameParts,
  type Side,
  subtract,
  type Term,
  termOf,
  times,
  type Unknown,
  soleUnknown,
} from './term.js';

const MAX_RELATIONS = 16;
/** How far one condition is pushed back through the joins and conversions that made its value. */
const MAX_INFERENCE_DEPTH = 8;

export interface Constraints {
  readonly ranges: IdMap<Constraint>;
  readonly relations: readonly Constraint[];
}

const NOT_POSITIVE = between(-HUGE, 0n);
const SIDE_RANGES = [exactly(0n), exactly(1n)];

export const NO_CONSTRAINTS: Constraints = { ranges: null, relations: [] };

export function rangeOfUnknown(constraints: Constraints, unknown: Unknown): Range {
  return lookUp(constraints.ranges, unknown.id)?.range ?? unknown.range;
}

function sumOfParts(constraints: Constraints, term: Term): Range {
  if (isConstant(term)) return exactly(term.constant);
  const { parts } = term;
  if (parts.length === 1)
    return transform(rangeOfUnknown(constraints, parts[0].unknown), parts[0].factor, term.constant);
  let min = term.constant;
  let max = min;
  let isMinNamed = true;
  let isMaxNamed = true;
  for (let i = 0; i < parts.length; i++) {
    const { unknown, factor } = parts[i];
    const range = rangeOfUnknown(constraints, unknown);
    const isRising = factor > 0n;
    min = scaled(isRising ? range.min : range.max, factor, min);
    max = scaled(isRising ? range.max : range.min, factor, max);
    isMinNamed &&= isRising ? range.isMinNamed : range.isMaxNamed;
    isMaxNamed &&= isRising ? range.isMaxNamed : range.isMinNamed;
  }
  return between(min, max, isMinNamed, isMaxNamed);
}

/** Bounds a term as a multiple of a relation plus a rest, cancelling one unknown that they share. */
function boundsThrough(
  constraints: Constraints,
  term: Term,
  relation: Constraint,
  depth: number,
): Range | null {
  const { parts } = relation.term;
  for (let i = parts.length - 1; i >= 0; i--) {
    const inTerm = partOf(term, parts[i].unknown)?.factor;
    if (inTerm === undefined) continue;
    const { factor } = parts[i];
    const isSame = inTerm === factor;
    if (!isSame && inTerm % factor !== 0n) continue;
    const multiple = isSame ? 1n : inTerm / factor;
    const rest = addScaled(term, relation.term, isSame ? -1n : -multiple);
    if (isConstant(rest)) return transform(relation.range, multiple, rest.constant);
    return sum(transform(relation.range, multiple, 0n), bounds(constraints, rest, depth - 1));
  }
  return null;
}

function tightened(
  range: Range,
  constraints: Constraints,
  term: Term,
  relation: Constraint,
  depth: number,
): Range {
  const other = boundsThrough(constraints, term, relation, depth);
  return (other && intersect(range, other)) ?? range;
}

/** What holds between an unknown and the term that it was made from. */
export function relationBehind(constraints: Constraints, unknown: Unknown): Constraint | null {
  const { derivation } = unknown;
  if (derivation?.kind === 'related')
    return (unknown.relation ??= {
      term: subtract(times(termOf(unknown), derivation.factor), derivation.other),
      range: derivation.range,
    });
  // Wrapping never raises a value that is not too small for its type.
  if (derivation?.kind !== 'wrapped' || sumOfParts(constraints, derivation.source).min < unknown.range.min)
    return null;
  return (unknown.relation ??= { term: subtract(termOf(unknown), derivation.source), range: NOT_POSITIVE });
}

/** The range of a term. `depth` is how many relations may be chained; one unknown alone needs none. */
export function bounds(constraints: Constraints, term: Term, depth = term.parts.length > 1 ? 1 : 0): Range {
  let range = sumOfParts(constraints, term);
  if (depth <= 0 || range.min === range.max) return range;
  const { relations } = constraints;
  for (let i = 0; i < relations.length; i++) range = tightened(range, constraints, term, relations[i], depth);
  for (let i = 0; i < term.parts.length; i++) {
    const relation = relationBehind(constraints, term.parts[i].unknown);
    if (relation) range = tightened(range, constraints, term, relation, depth);
  }
  return range;
}

export function valueOf(constraints: Constraints, term: Term): bigint | null {
  if (isConstant(term)) return term.constant;
  const { min, max } = bounds(constraints, term);
  return min === max ? min : null;
}

/** Whether `a <= b` on every run. */
export function provesAtMost(constraints: Constraints, a: Term, b: Term): boolean {
  return sameParts(a, b) ? a.constant <= b.constant : bounds(constraints, subtract(a, b)).max <= 0n;
}

/** Adds that a term lies in a range. Null if it cannot. */
export function assume(
  constraints: Constraints,
  term: Term,
  wanted: Range,
  depth = MAX_INFERENCE_DEPTH,
): Constraints | null {
  if (isConstant(term)) return includes(wanted, term.constant) ? constraints : null;
  const sole = soleUnknown(term);
  if (sole) return narrow(constraints, sole, wanted, depth);
  const before = bounds(constraints, term);
  const range = intersect(before, wanted);
  if (range === null) return null;
  if (range === before) return constraints;
  let result: Constraints | null =
    term.parts.length > 1 ? withRelation(constraints, term, range) : constraints;
  for (const { unknown, factor } of term.parts) {
    const rest =
      term.parts.length === 1 ? constant(term.constant) : addScaled(term, termOf(unknown), -factor);
    const share = isConstant(rest)
      ? solve(range, factor, rest.constant)
      : solve(sum(range, transform(sumOfParts(result, rest), -1n, 0n)), factor, 0n);
    result = narrow(result, unknown, share, depth);
    if (result === null) return null;
  }
  return result;
}

function withRelation(constraints: Constraints, term: Term, range: Range): Constraints {
  const sign = term.parts[0].factor > 0n ? 1n : -1n;
  const normal = times(plus(term, -term.constant), sign);
  const relations = constraints.relations.filter((relation) => !sameParts(relation.term, normal));
  while (relations.length >= MAX_RELATIONS) relations.shift();
  relations.push({ term: normal, range: transform(range, sign, -term.constant * sign) });
  return { ranges: constraints.ranges, relations };
}

function narrow(
  constraints: Constraints,
  unknown: Unknown,
  wanted: Range,
  depth: number,
): Constraints | null {
  const before = rangeOfUnknown(constraints, unknown);
  const range = intersect(before, wanted);
  if (range === null) return null;
  if (range === before) return constraints;
  const term = (unknown.constrained ??= termOf(unknown));
  const ranges = withEntry(constraints.ranges, unknown.id, { term, range });
  const narrowed = { ranges, relations: constraints.relations };
  return depth > 0 && unknown.derivation ? inferBackwards(narrowed, unknown, range, depth - 1) : narrowed;
}

/** What a narrower range says about the values that an unknown came from. */
function inferBackwards(
  constraints: Constraints,
  unknown: Unknown,
  range: Range,
  depth: number,
): Constraints | null {
  const { derivation } = unknown;
  switch (derivation?.kind) {
    case 'path':
      return assumeAll(constraints, derivation.cases[range.min === 0n ? 0 : 1], depth);
    case 'choice': {
      const { ranges } = derivation;
      const ruledOut = !intersect(ranges[0], range) ? 0 : !intersect(ranges[1], range) ? 1 : null;
      if (ruledOut === null) return constraints;
      const taken = narrow(constraints, derivation.path, SIDE_RANGES[1 - ruledOut], depth);
      return taken && assume(taken, derivation.values[1 - ruledOut], range, depth);
    }
    case 'wrapped': {
      // If only one multiple of the modulus can lie between the source and its image, they move together.
      const modulus = unknown.range.max - unknown.range.min + 1n;
      const source = bounds(constraints, derivation.source);
      const turns = floorDivide(source.max - range.min, modulus);
      if (source.min - range.max <= (turns - 1n) * modulus) return constraints;
      const tied = assume(constraints, derivation.source, transform(range, 1n, turns * modulus), depth);
      return (
        tied && withRelation(tied, subtract(derivation.source, termOf(unknown)), exactly(turns * modulus))
      );
    }
    case 'related': {
      const multiplied = transform(range, derivation.factor, 0n);
      return assume(
        constraints,
        derivation.other,
        sum(multiplied, transform(derivation.range, -1n, 0n)),
        depth,
      );
    }
    default:
      return constraints;
  }
}

export function assumeSide(constraints: Constraints, path: Unknown, side: Side): Constraints | null {
  return narrow(constraints, path, SIDE_RANGES[side], MAX_INFERENCE_DEPTH);
}

/** What holds on both paths. What holds on one alone goes to `cases`, to come back if that path is assumed. */
export function joinConstraints(
  a: Constraints,
  b: Constraints,
  cases: readonly [Constraint[], Constraint[]],
): Constraints {
  if (a === b) return a;
  let { ranges } = a;
  forEachDifference(a.ranges, b.ranges, (id, inA, inB) => {
    if (inA) cases[0].push(inA);
    if (inB) cases[1].push(inB);
    if (!inA) return;
    const range = inB && hull(inA.range, inB.range);
    const says = range && !covers(range, inA.term.parts[0].unknown.range);
    ranges = withEntry(ranges, id, says ? { term: inA.term, range } : null);
  });
  if (a.relations === b.relations) return { ranges, relations: a.relations };
  const relations: Constraint[] = [];
  for (const inA of a.relations) {
    const inB = b.relations.find((relation) => sameParts(relation.term, inA.term));
    if (inB !== inA) cases[0].push(inA);
    if (inB) relations.push(inB === inA ? inA : { term: inA.term, range: hull(inA.range, inB.range) });
  }
  cases[1].push(...b.relations.filter((relation) => !a.relations.includes(relation)));
  return { ranges, relations };
}

export const PATH_RANGE = between(0n, 1n, true);

export function allConstraints({ ranges, relations }: Constraints): Constraint[] {
  return valuesOf(ranges).concat(relations);
}

/** Those of `later` that `earlier` does not have. */
export function addedConstraints(earlier: Constraints, later: Constraints): Constraint[] {
  const added: Constraint[] = [];
  forEachDifference(earlier.ranges, later.ranges, (_id, _before, after) => after && added.push(after));
  return added.concat(later.relations.filter((relation) => !earlier.relations.includes(relation)));
}

export function assumeAll(
  constraints: Constraints,
  added: readonly Constraint[],
  depth = MAX_INFERENCE_DEPTH,
): Constraints | null {
  let result: Constraints | null = constraints;
  for (let i = 0; result && i < added.length; i++)
    result = assume(result, added[i].term, added[i].range, depth);
  return result;
}

export function provesEqual(constraints: Constraints, a: Term, b: Term): boolean {
  return provesAtMost(constraints, a, b) && provesAtMost(constraints, b, a);
}

/** Whether `inner` implies all of `outer`. */
export function areConstraintsIncludedIn(inner: Constraints, outer: Constraints): boolean {
  return addedConstraints(inner, outer).every((known) => covers(known.range, bounds(inner, known.term)));
}

export function printConstraint({ term, range }: Constraint): string {
  return `${printTerm(term)} in ${printRange(range)}`;
}
