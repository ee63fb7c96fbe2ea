// The slow and thorough way to show that a term is never above zero. It takes together every linear fact that bears on
// the term, however long the chain, and tries each way through the joins and wraps among them.

import { SIDES } from './cases.js';
import {
  type Constraints,
  assumeAll,
  assumeSide,
  bounds,
  rangeOfUnknown,
  relationBehind,
} from './constraints.js';
import { areContradictory } from './elimination.js';
import { isNeverPositive, recomputed } from './excess.js';
import { atLeast, atMost, between, exactly, floorDivide } from './range.js';
import { type Constraint, type Term, type Unknown, factorOf, subtract, termOf } from './term.js';

const MAX_UNKNOWNS = 24;
const MAX_CASES = 40;
/** A wrap that may move its value by more multiples of the modulus is only told from no wrap. */
const MAX_TURNS = 3n;

/** What is to be taken for granted of an unknown, beyond what is known. */
export type Supposes = (unknown: Unknown) => Constraint | null;

interface Question {
  readonly constraints: Constraints;
  /** The constraints keep only so many relations, so these are held apart. */
  readonly facts: readonly Constraint[];
  readonly splitWraps: readonly Unknown[];
}

function sideTaken(constraints: Constraints, path: Unknown): number | null {
  const { min, max } = rangeOfUnknown(constraints, path);
  return min === max ? Number(min) : null;
}

function factBehind(constraints: Constraints, unknown: Unknown): Constraint | null {
  const { derivation } = unknown;
  if (derivation?.kind === 'choice') {
    const side = sideTaken(constraints, derivation.path);
    return side === null
      ? null
      : { term: subtract(termOf(unknown), derivation.values[side]), range: exactly(0n) };
  }
  const range = recomputed(constraints, unknown);
  return range ? { term: termOf(unknown), range } : relationBehind(constraints, unknown);
}

/** The range of a rounded size, less what lies between its steps at either end. */
function inSteps(constraints: Constraints, unknown: Unknown): Constraint | null {
  const step = unknown.derivation?.kind === 'related' && unknown.derivation.step;
  if (!step) return null;
  const { min, max } = rangeOfUnknown(constraints, unknown);
  return {
    term: termOf(unknown),
    range: between(-floorDivide(-min, step) * step, floorDivide(max, step) * step),
  };
}

/** The facts that a chain of shared unknowns ties to the question's own, and those unknowns, the nearest first. */
function bearingOn({ constraints, facts: own }: Question, supposes: Supposes): [Constraint[], Unknown[]] {
  const [facts, unknowns] = [new Set<Constraint>(), new Set<Unknown>()];
  const reach = ({ parts }: Term): void => parts.toReversed().forEach(({ unknown }) => unknowns.add(unknown));
  const note = (fact: Constraint | null): void => {
    if (!fact) return;
    facts.add(fact);
    reach(fact.term);
  };
  own.forEach(note);
  for (const unknown of unknowns) {
    if (unknowns.size > MAX_UNKNOWNS) break;
    note(factBehind(constraints, unknown));
    note(inSteps(constraints, unknown));
    note(supposes(unknown));
    if (unknown.derivation?.kind === 'wrapped') reach(unknown.derivation.source);
    for (const relation of constraints.relations) if (factorOf(relation.term, unknown) !== 0n) note(relation);
  }
  return [[...facts], [...unknowns]];
}

/** How many multiples of the modulus a wrap may have taken off, at least and at most. */
function turnsOf(constraints: Constraints, { range: { min, max } }: Unknown, source: Term): [bigint, bigint] {
  const range = bounds(constraints, source);
  return [floorDivide(range.min - min, max - min + 1n), floorDivide(range.max - min, max - min + 1n)];
}

function mayWrapOften(constraints: Constraints, unknown: Unknown): boolean {
  if (unknown.derivation?.kind !== 'wrapped') return false;
  const [first, last] = turnsOf(constraints, unknown, unknown.derivation.source);
  return last - first >= MAX_TURNS;
}

/** Where a value lay before it was reduced into its type, and by how much that moved it. */
function waysToWrap(constraints: Constraints, unknown: Unknown, source: Term): Constraint[][] {
  const { min, max } = unknown.range;
  const moved = (turns: bigint): Constraint[] => {
    const taken = turns * (max - min + 1n);
    return [
      { term: source, range: between(min + taken, max + taken) },
      { term: subtract(source, termOf(unknown)), range: exactly(taken) },
    ];
  };
  if (mayWrapOften(constraints, unknown))
    return [...[atMost(min - 1n), atLeast(max + 1n)].map((range) => [{ term: source, range }]), moved(0n)];
  const [first, last] = turnsOf(constraints, unknown, source);
  return Array.from({ length: Number(last - first) + 1 }, (_, i) => moved(first + BigInt(i)));
}

/** Null if there is nothing to tell apart about the unknown. A case that cannot happen is left out. */
function casesOf({ constraints, facts, splitWraps }: Question, unknown: Unknown): Question[] | null {
  const { derivation } = unknown;
  if (derivation?.kind === 'wrapped' && !splitWraps.includes(unknown))
    return waysToWrap(constraints, unknown, derivation.source).flatMap((added) => {
      const known = assumeAll(constraints, added);
      return known
        ? { constraints: known, facts: [...facts, ...added], splitWraps: [...splitWraps, unknown] }
        : [];
    });
  const path = derivation?.kind === 'choice' ? derivation.path : derivation?.kind === 'path' ? unknown : null;
  if (!path || sideTaken(constraints, path) !== null) return null;
  return SIDES.flatMap((side) => {
    const known = assumeSide(constraints, path, side);
    return known ? { constraints: known, facts, splitWraps } : [];
  });
}

/** On the nearest unknown that has cases. A wrap with many waits, as the other cases may leave it few. */
function split(question: Question, unknowns: readonly Unknown[]): Question[] | null {
  const waits = (unknown: Unknown): number => Number(mayWrapOften(question.constraints, unknown));
  let cases: Question[] | null = null;
  for (const unknown of unknowns.toSorted((a, b) => waits(a) - waits(b)))
    cases ??= casesOf(question, unknown);
  return cases;
}

/** Whether the term cannot be above zero. */
export function refutesExcess(
  constraints: Constraints,
  term: Term,
  supposes: Supposes = () => null,
): boolean {
  const facts = [{ term, range: atLeast(1n) }];
  const known = assumeAll(constraints, facts);
  const pending: Question[] = known ? [{ constraints: known, facts, splitWraps: [] }] : [];
  for (let count = 0; count < MAX_CASES; count++) {
    const question = pending.pop();
    if (!question) return true;
    const [bearing, unknowns] = bearingOn(question, supposes);
    if (areContradictory(question.constraints, bearing)) continue;
    const cases = split(question, unknowns);
    if (!cases) return false;
    pending.push(...cases);
  }
  return false;
}

/** For what a finding rests on. The quick way comes first, and each way shows some things that the other cannot. */
export function isSurelyNotPositive(constraints: Constraints, term: Term): boolean {
  return isNeverPositive(constraints, term) || refutesExcess(constraints, term);
}
