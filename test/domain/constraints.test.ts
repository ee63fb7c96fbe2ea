// Constraints over three small unknowns, against every assignment of values to them.

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { sharpBounds } from '../../src/domain/integers/cases.js';
import {
  allConstraints,
  areConstraintsIncludedIn,
  assumeAll,
  bounds,
  type Constraints,
  joinConstraints,
  NO_CONSTRAINTS,
  printConstraint,
} from '../../src/domain/integers/constraints.js';
import { areContradictory } from '../../src/domain/integers/elimination.js';
import { anythingBut, atLeast, atMost, between, exactly, includes } from '../../src/domain/integers/range.js';
import { isSurelyNotPositive } from '../../src/domain/integers/refutation.js';
import {
  addScaled,
  constant,
  type Constraint,
  subtract,
  type Term,
  Unknowns,
} from '../../src/domain/integers/term.js';
import { holdsFor, upTo } from './concrete.js';

const unknowns = new Unknowns();
const VARIABLES = upTo(3).map(() => unknowns.fresh(between(-2n, 3n)));
const POINTS = upTo(6 ** 3).map((index) =>
  [1, 6, 36].map((step) => BigInt((Math.floor(index / step) % 6) - 2)),
);

const small = fc.bigInt(-2n, 2n);
const term = fc
  .tuple(small, small, small, small)
  .map(([first, ...factors]) =>
    factors.reduce((sum, factor, i) => addScaled(sum, VARIABLES[i], factor), constant(first)),
  );
const range = fc
  .tuple(fc.constantFrom(atLeast, atMost, exactly, anythingBut), small)
  .map(([make, end]) => make(end));
const conditions = fc.array(fc.record({ term, range }), { maxLength: 4 });

const valueAt = (point: bigint[], { constant, parts }: Term) =>
  parts.reduce((sum, { unknown, factor }) => sum + point[unknown.id] * factor, constant);
const solutions = (all: Constraint[]) =>
  POINTS.filter((point) => all.every(({ term, range }) => includes(range, valueAt(point, term))));
const admitted = (constraints: Constraints | null) =>
  constraints ? solutions(allConstraints(constraints)) : [];
const isSubset = (some: bigint[][], all: bigint[][]) => some.every((point) => all.includes(point));
const assumed = (all: Constraint[]) => assumeAll(NO_CONSTRAINTS, all);

it('loses no solution of what it assumes', () =>
  holdsFor(conditions, (all) => isSubset(solutions(all), admitted(assumed(all)))));

it('bounds a term at every solution', () =>
  holdsFor(fc.tuple(conditions, term), ([all, asked]) => {
    const constraints = assumed(all) ?? NO_CONSTRAINTS;
    const values = solutions(all).map((point) => valueAt(point, asked));
    const ranges = [bounds(constraints, asked), sharpBounds(constraints, asked)];
    if (isSurelyNotPositive(constraints, asked)) ranges.push(atMost(0n));
    return ranges.every((found) => values.every((value) => includes(found, value)));
  }));

it('finds a contradiction only among facts that have no solution', () =>
  holdsFor(conditions, (all) => !areContradictory(NO_CONSTRAINTS, all) || solutions(all).length === 0));

it('finds the contradiction in a circle of strict inequalities', () => {
  const below = (i: number, gap: bigint) => ({
    term: subtract(VARIABLES[(i + 1) % 3], VARIABLES[i]),
    range: atLeast(gap),
  });
  expect(areContradictory(NO_CONSTRAINTS, [below(0, 1n), below(1, 0n), below(2, 0n)])).toBe(true);
  expect(areContradictory(NO_CONSTRAINTS, [below(0, 1n), below(1, 0n), below(2, -1n)])).toBe(false);
});

it('joins to constraints that include both', () =>
  holdsFor(fc.tuple(conditions, conditions, conditions), ([shared, ...own]) => {
    const before = assumed(shared);
    const [a, b] = own.map((more) => before && assumeAll(before, more));
    return !a || !b || isSubset([...admitted(a), ...admitted(b)], admitted(joinConstraints(a, b, [[], []])));
  }));

it('claims inclusion only where it holds, and for what it was narrowed from', () =>
  holdsFor(fc.tuple(conditions, conditions), ([first, second]) => {
    const [a, b] = [assumed(first), assumed(second)];
    if (!a || !b) return true;
    return (
      areConstraintsIncludedIn(a, a) &&
      areConstraintsIncludedIn(a, NO_CONSTRAINTS) &&
      (!areConstraintsIncludedIn(a, b) || isSubset(admitted(a), admitted(b)))
    );
  }));

it('prints', () => {
  const constraints = assumed([{ term: subtract(VARIABLES[0], VARIABLES[1]), range: atLeast(5n) }])!;
  expect(allConstraints(constraints).map(printConstraint)).toEqual([
    'v0 in [3, 3]',
    'v1 in [-2, -2]',
    'v0 - v1 in [5, 5]',
  ]);
});
