// What the conditions on a path have shown about its unknowns: a range for each, and a few relations
// between them, such as `used + length <= size`.

import { type IdMap, forEachDifference, lookUp, withEntry } from './id-map.js';
import {
  HUGE,
  type Range,
  between,
  covers,
  exactly,
  floorDivide,
  hull,
  intersect,
  solve,
  sum,
  transform,
} from './range.js';
import {
  type Constraint,
  type Side,
  type Term,
  type Unknown,
  addScaled,
  constant,
  factorOf,
  isConstant,
  plus,
  sameParts,
  subtract,
  termOf,
  times,
} from './term.js';

const MAX_RELATIONS = 16;
/** How far one condition is pushed back through the joins and conversions that made its value. */
const MAX_INFERENCE_DEPTH = 8;

export interface Knowledge {
  readonly ranges: IdMap<Constraint>;
  readonly relations: readonly Constraint[];
}

const NOT_POSITIVE = between(-HUGE, 0n);

export const NO_KNOWLEDGE: Knowledge = { ranges: null, relations: [] };

function rangeOfUnknown(knowledge: Knowledge, unknown: Unknown): Range {
  return lookUp(knowledge.ranges, unknown.id)?.range ?? unknown.range;
}

function sumOfParts(knowledge: Knowledge, term: Term): Range {
  if (isConstant(term)) return exactly(term.constant);
  const { parts } = term;
  let range = transform(rangeOfUnknown(knowledge, parts[0].unknown), parts[0].factor, term.constant);
  for (let i = 1; i < parts.length; i++)
    range = sum(range, transform(rangeOfUnknown(knowledge, parts[i].unknown), parts[i].factor, 0n));
  return range;
}

/** Bounds a term as a multiple of a relation plus a rest, cancelling one unknown that they share. */
function boundsThrough(knowledge: Knowledge, term: Term, relation: Constraint, depth: number): Range | null {
  for (let i = relation.term.parts.length - 1; i >= 0; i--) {
    const { unknown, factor } = relation.term.parts[i];
    const inTerm = factorOf(term, unknown);
    if (inTerm === 0n || inTerm % factor !== 0n) continue;
    const multiple = inTerm / factor;
    const rest = addScaled(term, relation.term, -multiple);
    if (isConstant(rest)) return transform(relation.range, multiple, rest.constant);
    return sum(transform(relation.range, multiple, 0n), bounds(knowledge, rest, depth - 1));
  }
  return null;
}

/** The range of a term. `depth` is how many relations may be chained; one unknown alone needs none. */
export function bounds(knowledge: Knowledge, term: Term, depth = term.parts.length > 1 ? 1 : 0): Range {
  let range = sumOfParts(knowledge, term);
  if (depth <= 0 || range.min === range.max) return range;
  const tighten = (relation: Constraint): void => {
    const other = boundsThrough(knowledge, term, relation, depth);
    range = (other && intersect(range, other)) ?? range;
  };
  knowledge.relations.forEach(tighten);
  for (const { unknown } of term.parts) {
    const { derivation } = unknown;
    // Wrapping never raises a value that is not too small for its type.
    if (derivation?.kind === 'wrapped' && sumOfParts(knowledge, derivation.source).min >= unknown.range.min)
      tighten({ term: subtract(termOf(unknown), derivation.source), range: NOT_POSITIVE });
    if (derivation?.kind !== 'related') continue;
    tighten({
      term: subtract(times(termOf(unknown), derivation.factor), derivation.other),
      range: derivation.range,
    });
  }
  return range;
}

export function valueOf(knowledge: Knowledge, term: Term): bigint | null {
  if (isConstant(term)) return term.constant;
  const { min, max } = bounds(knowledge, term);
  return min === max ? min : null;
}

/** Whether `a <= b` on every run. */
export function provesAtMost(knowledge: Knowledge, a: Term, b: Term): boolean {
  return sameParts(a, b) ? a.constant <= b.constant : bounds(knowledge, subtract(a, b)).max <= 0n;
}

/** Adds that a term lies in a range. Null if it cannot. */
export function assume(
  knowledge: Knowledge,
  term: Term,
  wanted: Range,
  depth = MAX_INFERENCE_DEPTH,
): Knowledge | null {
  const before = bounds(knowledge, term);
  const range = intersect(before, wanted);
  if (range === null) return null;
  if (range === before) return knowledge;
  let result: Knowledge | null = term.parts.length > 1 ? withRelation(knowledge, term, range) : knowledge;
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

function withRelation(knowledge: Knowledge, term: Term, range: Range): Knowledge {
  const sign = term.parts[0].factor > 0n ? 1n : -1n;
  const normal = times(plus(term, -term.constant), sign);
  const others = knowledge.relations.filter((relation) => !sameParts(relation.term, normal));
  const relation = { term: normal, range: transform(range, sign, -term.constant * sign) };
  return { ranges: knowledge.ranges, relations: [...others.slice(1 - MAX_RELATIONS), relation] };
}

function narrow(knowledge: Knowledge, unknown: Unknown, wanted: Range, depth: number): Knowledge | null {
  const before = rangeOfUnknown(knowledge, unknown);
  const range = wanted.min > wanted.max ? null : intersect(before, wanted);
  if (range === null) return null;
  if (range === before) return knowledge;
  const ranges = withEntry(knowledge.ranges, unknown.id, { term: termOf(unknown), range });
  const narrowed = { ranges, relations: knowledge.relations };
  return depth > 0 && unknown.derivation ? inferBackwards(narrowed, unknown, range, depth - 1) : narrowed;
}

/** What a narrower range says about the values that an unknown came from. */
function inferBackwards(
  knowledge: Knowledge,
  unknown: Unknown,
  range: Range,
  depth: number,
): Knowledge | null {
  const { derivation } = unknown;
  switch (derivation?.kind) {
    case 'path': {
      let result: Knowledge | null = knowledge;
      for (const known of derivation.cases[range.min === 0n ? 0 : 1])
        result &&= assume(result, known.term, known.range, depth);
      return result;
    }
    case 'choice': {
      const ruledOut = derivation.ranges.findIndex((side) => intersect(side, range) === null);
      if (ruledOut < 0) return knowledge;
      const taken = narrow(knowledge, derivation.path, exactly(BigInt(1 - ruledOut)), depth);
      return taken && assume(taken, derivation.values[1 - ruledOut], range, depth);
    }
    case 'wrapped': {
      // If only one multiple of the modulus can lie between the source and its image, they move together.
      const modulus = unknown.range.max - unknown.range.min + 1n;
      const source = bounds(knowledge, derivation.source);
      const turns = floorDivide(source.max - range.min, modulus);
      if (source.min - range.max <= (turns - 1n) * modulus) return knowledge;
      const tied = assume(knowledge, derivation.source, transform(range, 1n, turns * modulus), depth);
      return (
        tied && withRelation(tied, subtract(derivation.source, termOf(unknown)), exactly(turns * modulus))
      );
    }
    case 'related': {
      const scaled = transform(range, derivation.factor, 0n);
      return assume(knowledge, derivation.other, sum(scaled, transform(derivation.range, -1n, 0n)), depth);
    }
    default:
      return knowledge;
  }
}

export function assumeSide(knowledge: Knowledge, path: Unknown, side: Side): Knowledge | null {
  return narrow(knowledge, path, exactly(BigInt(side)), MAX_INFERENCE_DEPTH);
}

/** What holds on both paths. What holds on one alone goes to `cases`, to come back if that path is assumed. */
export function joinKnowledge(
  a: Knowledge,
  b: Knowledge,
  cases: readonly [Constraint[], Constraint[]],
): Knowledge {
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
