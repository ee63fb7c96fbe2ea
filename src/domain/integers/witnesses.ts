// Finds values that the program admits, for which a term is above zero. Most of it refuses those that rest on
// something which the analysis lost.

import { valuesOf } from '../id-map.js';
import { ancestry } from './ancestry.js';
import { allConstraints, assume, bounds, type Constraints, rangeOfUnknown } from './constraints.js';
import { atMost, covers, exactly, intersect, type Range, between, HUGE } from './range.js';
import { refutesExcess } from './refutation.js';
import { sameSource } from './source.js';
import {
  type Constraint,
  factorOf,
  isConstant,
  type Part,
  sameParts,
  subtract,
  type Term,
  termOf,
  times,
  type Unknown,
  unknownsIn,
} from './term.js';

import { type Case, positiveCases, recomputed, splitWrap, whenPositive } from './excess.js';

const MAX_PINNED = 12;
const MAX_FREE_BRANCHES = 2;
/** A named end this far out guards a type, as `INT_MAX / 2` does, and is not the edge of any buffer. */
const TYPE_GUARD = 1n << 24n;
const SHORT_TYPE_ENDS = [32767n, 65535n];

/** A case whose constraints are what holds when its term is above zero. */
export interface Witness extends Case {
  /** The unknowns that must be large, or small, for that. */
  readonly pushed: readonly Part[];
  /** The first of them that is outside data. */
  readonly outside: Part | null;
}

/** Says of further unknowns that the program lets them reach the end that raises the term. */
export type Admits = (part: Part) => boolean;

function isEdge(value: bigint, isNamed: boolean): boolean {
  const magnitude = value < 0n ? -value : value;
  return isNamed && magnitude < TYPE_GUARD && !SHORT_TYPE_ENDS.includes(magnitude);
}

function isMasked({ derivation }: Unknown): boolean {
  return derivation?.kind === 'operation' && derivation.operator === '&';
}

function hasNamedEnd(constraints: Constraints, { unknown, factor }: Part): boolean {
  const { min, max, isMinNamed, isMaxNamed } = rangeOfUnknown(constraints, unknown);
  // A join that was not split says nothing of which values go together.
  if (unknown.derivation?.kind === 'choice' || unknown.derivation?.kind === 'path') return false;
  // A mask gives a field of so many bits, and its end is no more an edge than that of a type.
  if (isMasked(unknown) && max === unknown.range.max) return false;
  return factor > 0n ? isEdge(max, isMaxNamed) : isEdge(min, isMinNamed);
}

/** The other unknowns of each relation that holds a part back, each in the direction that frees it. */
function holdingBack(constraints: Constraints, { unknown, factor }: Part): Part[] {
  const { derivation } = unknown;
  const own =
    derivation?.kind === 'related'
      ? [
          {
            term: subtract(times(termOf(unknown), derivation.factor), derivation.other),
            range: derivation.range,
          },
        ]
      : [];
  return [...constraints.relations, ...own].flatMap(({ term, range }) => {
    const direction = factorOf(term, unknown) * factor;
    const isBounded = direction > 0n ? range.isMaxNamed : range.isMinNamed;
    if (direction === 0n || (!isBounded && !own.some((relation) => relation.term === term))) return [];
    const sign = direction > 0n ? -1n : 1n;
    return term.parts
      .filter((part) => part.unknown !== unknown)
      .map((part) => ({ unknown: part.unknown, factor: part.factor * sign }));
  });
}

/** Tells whether two unknowns were read from the same text, and so may well be one value. */
export type SameText = (a: Unknown, b: Unknown) => boolean;

/** Whether a test on the path, which we could not tie to these unknowns, may be a guard on them. */
function mayBeGuarded(before: Constraints, pushed: readonly Unknown[], sameText: SameText): boolean {
  const tested = allConstraints(before).flatMap(({ term, range }) =>
    term.parts.map(({ unknown, factor }) => ({
      unknown,
      range: term.parts.length === 1 ? range : null,
      // That a printed length fits its `int` guards nothing.
      isLimited: (factor > 0n ? range.max : -range.min) < TYPE_GUARD,
    })),
  );
  return tested.some(({ unknown, range, isLimited }) => {
    if (pushed.includes(unknown)) return false;
    const { derivation, outside } = unknown;
    const isBoundedAbove = isLimited && (!range || range.max < unknown.range.max);
    return pushed.some((other) => {
      const source = other.outside?.source;
      // What a turn finds of its own piece of the data says nothing of how many there are.
      if (derivation?.kind === 'opaque')
        return (
          source &&
          !(other.outside?.isCount && unknown.id > other.id) &&
          derivation.inputs.some((input) => sameSource(input, source))
        );
      if (derivation?.kind === 'path' && derivation.guarded)
        return range?.min === 1n && !other.outside?.isCount && unknownsIn(derivation.guarded).includes(other);
      if (derivation?.kind === 'operation') {
        const unguarded = recomputed(before, unknown) ?? unknown.range;
        return (
          (!range || !covers(range, unguarded)) &&
          derivation.operands.some((operand) => factorOf(operand, other) !== 0n)
        );
      }
      if (derivation?.kind === 'wrapped')
        return !range && factorOf(derivation.source, other) !== 0n && derivation.source.parts.length > 1;
      const isSameSlot =
        source && outside && sameSource(outside.source, source) && outside.slot === other.outside?.slot;
      // Another counter of the loop guards this one only if it is limited itself.
      if (isSameSlot && outside.isCount)
        return outside.isSteady && bounds(before, termOf(unknown), 1).max < TYPE_GUARD;
      return isBoundedAbove && (isSameSlot || sameText(unknown, other));
    });
  });
}

/** Whether the witness needs one thing, read twice, to have two values. */
function contradictsItself(before: Constraints, after: Constraints, sameText: SameText): boolean {
  const earlier = valuesOf(before.ranges);
  return valuesOf(after.ranges).some(
    (added) =>
      !earlier.includes(added) &&
      earlier.some(
        (known) =>
          !intersect(known.range, added.range) &&
          sameText(known.term.parts[0].unknown, added.term.parts[0].unknown),
      ),
  );
}

/** Narrowing one unknown does not go back to the relations that it stands in, so they may no longer hold. */
function isConsistent(constraints: Constraints): boolean {
  return constraints.relations.every(({ term, range }) => intersect(bounds(constraints, term, 0), range));
}

/** Lets each admitted unknown go as far as it can, and holds each other one at its least helpful value. */
function witnessIn({ constraints, term, wrapped, branchCount }: Case, admits: Admits): Witness | null {
  const pushed: Part[] = [];
  const seen = new Set<Unknown>();
  const pending = [...term.parts];
  const pins: Part[] = [];
  let known: Constraints | null = constraints;
  for (let part = pending.shift(); part && known; part = pending.shift()) {
    const { unknown, factor } = part;
    if (seen.has(unknown)) continue;
    if (seen.add(unknown).size > MAX_PINNED) return null;
    if (!unknown.outside && !hasNamedEnd(constraints, part) && !admits(part)) {
      pins.push(part);
      continue;
    }
    pushed.push(part);
    pending.push(...holdingBack(constraints, part));
    const most = mostSupplied(unknown);
    if (most !== null && factor > 0n) known = assume(known, termOf(unknown), atMost(most));
  }
  for (const { unknown, factor } of pins) {
    const range: Range | null = known && rangeOfUnknown(known, unknown);
    if (known && range) known = assume(known, termOf(unknown), exactly(factor > 0n ? range.min : range.max));
  }
  known &&= whenPositive({ constraints: known, term });
  if (!known || !isConsistent(known)) return null;
  const isNeeded = ({ unknown }: Part): boolean => factorOf(term, unknown) !== 0n;
  const outside = pushed.filter(({ unknown }) => unknown.outside);
  return {
    constraints: known,
    term,
    wrapped,
    branchCount,
    pushed,
    outside: outside.find((part) => isNeeded(part) && part.factor > 0n) ?? outside.at(0) ?? null,
  };
}

/** A guard on a sum, such as `a + b <= 100`, names an edge that neither unknown has alone. */
function witnessAtRelation(each: Case): Witness | null {
  const { max, isMaxNamed } = bounds(each.constraints, each.term);
  const isGuarded = each.constraints.relations.some(
    ({ term }) => sameParts(term, each.term) || sameParts(times(term, -1n), each.term),
  );
  const constraints = isGuarded && isEdge(max, isMaxNamed) && whenPositive(each);
  return constraints ? { ...each, constraints, pushed: [], outside: null } : null;
}

/** A witness is no string longer than this, so that none rests on a length that wraps an `int`. */
const MAX_WITNESS_LENGTH = 1n << 20n;

function mostSupplied({ outside, derivation }: Unknown): bigint | null {
  return (
    outside?.max ??
    (derivation?.kind === 'length' || outside?.slot === 'length' || outside?.slot === 'position'
      ? MAX_WITNESS_LENGTH
      : null)
  );
}

function supplyOf(unknown: Unknown): Constraint | null {
  const [least = null, most] = [unknown.outside?.min, mostSupplied(unknown)];
  return least === null && most === null
    ? null
    : { term: termOf(unknown), range: between(least ?? -HUGE, most ?? HUGE) };
}

/** Holds outside data to what its source can supply, and undoes each wrap that then cannot happen. */
function withinSupplies(whole: Case): Case | null {
  const terms = [whole.term, ...allConstraints(whole.constraints).map(({ term }) => term)];
  const unknowns = [...new Set(terms.flatMap((term) => unknownsIn(term)))].sort((a, b) => a.id - b.id);
  let known: Constraints | null = whole.constraints;
  const unwrapped: [Unknown, Term][] = [];
  for (const unknown of unknowns) {
    const { derivation } = unknown;
    const supply = supplyOf(unknown);
    if (supply) known &&= assume(known, supply.term, supply.range);
    if (!known || derivation?.kind !== 'wrapped') continue;
    const range = bounds(known, derivation.source, 2);
    if (!covers(unknown.range, range)) continue;
    known = assume(known, termOf(unknown), range);
    unwrapped.unshift([unknown, derivation.source]);
  }
  let result = known && { constraints: known, term: whole.term };
  for (const [unknown, source] of unwrapped)
    result &&= (splitWrap(result, unknown, source) ?? [result]).at(0) ?? null;
  return result;
}

/** An excess this far out comes from a type's maximum, as when a size saturates so that its allocation fails. */
function isSaturated({ constraints, term }: Case): boolean {
  return bounds(constraints, term).min >= TYPE_GUARD;
}

/** Whether each wrap comes of a value that could go that far before the wrap was supposed. */
function explainsWraps(before: Constraints, { wrapped, pushed, term }: Witness, admits: Admits): boolean {
  if (!wrapped) return true;
  // With a value of which nothing is known, any difference can wrap.
  if (term.parts.some(({ unknown }) => !pushed.some((part) => part.unknown === unknown))) return false;
  const causes = pushed.filter((part) => part.unknown.outside || admits(part) || hasNamedEnd(before, part));
  return wrapped.every((source) =>
    unknownsIn(source).some((unknown) => causes.some((part) => part.unknown === unknown)),
  );
}

export function isWidened({ unknown }: Part): boolean {
  return unknown.derivation?.kind === 'widened';
}

/** Two variables of a loop may keep step in a way that widening lost. */
function restsOnLostStep({ term }: Witness): boolean {
  const widened = term.parts.filter(isWidened);
  // One that has risen from where an earlier loop left it has lost nothing.
  const isStart = ({ unknown, factor }: Part): boolean =>
    widened.some(
      ({ unknown: { derivation }, factor: own }) =>
        own > 0n &&
        derivation?.kind === 'widened' &&
        derivation.entry &&
        own * factorOf(derivation.entry, unknown) === -factor,
    );
  return widened.filter((part) => !isStart(part)).length > 1;
}

/** A product is an unknown of its own, which says nothing of its factors where they stand beside it, as in `y * width`. */
function restsOnLostProduct({ constraints, term, wrapped }: Witness): boolean {
  const factorsOf = ({ derivation }: Unknown): Unknown[] =>
    derivation?.kind === 'operation' && derivation.operator === '*'
      ? ancestry(derivation.operands).flatMap((each) => [each, ...factorsOf(each)])
      : [];
  const [raising, lowering] = [1n, -1n].map((sign) => term.parts.filter(({ factor }) => factor * sign > 0n));
  const inRoom = lowering.flatMap(({ unknown }) =>
    recomputed(constraints, unknown) ? factorsOf(unknown) : [],
  );
  return (
    !wrapped &&
    raising.some(({ unknown }) => [unknown, ...factorsOf(unknown)].some((each) => inRoom.includes(each)))
  );
}

/** Branches and edges that are taken to be free of each other, where no outside data chooses among them. */
function restsOnCoincidence(
  { term, pushed, outside, wrapped, branchCount = 0 }: Witness,
  admits: Admits,
): boolean {
  if (outside || pushed.some(admits)) return wrapped !== undefined && branchCount > MAX_FREE_BRANCHES;
  const nameless = pushed.filter(
    ({ unknown }) => !unknown.wording || unknown.derivation?.kind === 'operation',
  );
  const isForced = pushed.length === 0 && !isConstant(term);
  const freeBranches = isForced || pushed.some(isWidened) ? 0 : MAX_FREE_BRANCHES;
  return branchCount > freeBranches || (nameless.length > 0 && pushed.length > 1);
}

/** A value that is read again after a call is mostly the same, and what held of it still holds. */
function restsOnRereading(before: Constraints, { term: { parts } }: Witness, sameText: SameText): boolean {
  const related = before.relations
    .filter(({ range }) => -range.min < TYPE_GUARD || range.max < TYPE_GUARD)
    .flatMap(({ term }) => (term.parts.some(({ factor }) => factor < 0n) ? term.parts : []));
  return parts.some(({ unknown, factor }) =>
    [...related, ...parts.filter((other) => other.factor * factor < 0n)].some((other) =>
      sameText(unknown, other.unknown),
    ),
  );
}

/** The terms that splitting a case on the unknown may bring into it, or into its relations. */
function termsBehind({ derivation }: Unknown): readonly Term[] {
  switch (derivation?.kind) {
    case 'wrapped':
      return [derivation.source];
    case 'related':
      return [derivation.other];
    case 'choice':
      return [...derivation.values, termOf(derivation.path)];
    case 'path':
      return derivation.cases.flat().flatMap(({ term }) => (term.parts.length > 1 ? term : []));
    default:
      return [];
  }
}

/** Whether outside data, or what is admitted, may stand in some witness, and so choose among its branches. */
function mayBeChosen({ constraints, term }: Case, admits: Admits): boolean {
  const terms = [term, ...constraints.relations.map((relation) => relation.term)];
  const unknowns = new Set(terms.flatMap(({ parts }) => parts.map(({ unknown }) => unknown)));
  for (const unknown of unknowns) {
    if (unknown.outside || admits({ unknown, factor: 1n }) || admits({ unknown, factor: -1n })) return true;
    for (const { parts } of termsBehind(unknown)) for (const part of parts) unknowns.add(part.unknown);
  }
  return false;
}

export function findWitness(
  constraints: Constraints,
  term: Term,
  admits: Admits,
  sameText: SameText,
): Witness | null {
  const supplied = withinSupplies({ constraints, term });
  if (!supplied) return null;
  const maxBranches = mayBeChosen(supplied, admits) ? Infinity : MAX_FREE_BRANCHES;
  for (const each of positiveCases(supplied, 'breadth-first', maxBranches)) {
    // In `snprintf(b + n, size - n, …)` the excess is the modulus, and the wrap is what needs a witness.
    const { shortfall } = each;
    const isShort = isConstant(each.term) && shortfall && !shortfall.parts.some(isWidened);
    const needed = isShort ? { ...each, term: shortfall } : each;
    const witness = witnessIn(needed, admits) ?? witnessAtRelation(each);
    if (
      !witness ||
      (witness.pushed.length === 0 && isSaturated(each)) ||
      !explainsWraps(constraints, witness, admits) ||
      restsOnLostStep(witness) ||
      restsOnLostProduct(witness) ||
      restsOnRereading(constraints, witness, sameText) ||
      restsOnCoincidence(witness, admits) ||
      contradictsItself(constraints, each.constraints, sameText)
    )
      continue;
    const pushed = witness.pushed.map(({ unknown }) => unknown);
    if (mayBeGuarded(constraints, pushed, sameText)) continue;
    // Values were chosen for the nearest unknowns only, and a longer chain of facts may rule them out.
    if (!refutesExcess(witness.constraints, term, supplyOf)) return witness;
  }
  return null;
}
