// Each operation on ranges covers its result on every concrete value.

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { type Operator, rangeOfOperation } from '../../src/domain/integers/operators.js';
import {
  anythingBut,
  between,
  covers,
  hull,
  includes,
  intersect,
  printRange,
  type Range,
  solve,
  sum,
  transform,
  widenRange,
} from '../../src/domain/integers/range.js';
import { CONCRETE, holdsFor, OPERATORS, upTo } from './concrete.js';

const LIMIT = between(-20n, 20n);
const ALL = upTo(41).map((index) => BigInt(index - 20));
const number = fc.bigInt(-20n, 20n);
const plain = fc.tuple(number, number).map(([a, b]) => (a < b ? between(a, b) : between(b, a)));
const range = fc
  .tuple(plain, fc.option(fc.tuple(number, fc.bigInt(0n, 4n)), { freq: 2 }))
  .map(([whole, hole]) => (hole && intersect(whole, anythingBut(hole[0], hole[0] + hole[1]))) ?? whole);
const factor = fc.bigInt(-4n, 4n).filter((value) => value !== 0n);

const members = ({ min, max, hole }: Range) =>
  ALL.filter((x) => min <= x && x <= max && !(hole && hole.min <= x && x <= hole.max));
const coversAll = (result: Range | null, values: bigint[]) =>
  values.every((x) => result && includes(result, x));

it('joins and widens to a range with the values of both', () =>
  holdsFor(fc.tuple(range, range), ([a, b]) =>
    [hull(a, b), widenRange(a, b, LIMIT)].every((result) =>
      coversAll(result, [...members(a), ...members(b)]),
    ),
  ));

it('widens at most three times', () =>
  holdsFor(fc.tuple(range, fc.array(range)), ([first, others]) => {
    const chain = others.reduce(
      (ranges, next) => [...ranges, widenRange(ranges.at(-1)!, next, LIMIT)],
      [first],
    );
    return new Set(chain.map(printRange)).size <= 4;
  }));

it('decides inclusion', () =>
  holdsFor(fc.tuple(range, range), ([a, b]) => covers(b, a) === coversAll(b, members(a))));

it('keeps the shared values in an intersection', () =>
  holdsFor(fc.tuple(range, range), ([a, b]) =>
    coversAll(
      intersect(a, b),
      members(a).filter((x) => members(b).includes(x)),
    ),
  ));

it('adds, scales and solves', () =>
  holdsFor(
    fc.tuple(range, range, factor, number),
    ([a, b, times, plus]) =>
      coversAll(
        sum(a, b),
        members(a).flatMap((x) => members(b).map((y) => x + y)),
      ) &&
      coversAll(
        transform(a, times, plus),
        members(a).map((x) => x * times + plus),
      ) &&
      coversAll(
        solve(a, times, plus),
        ALL.filter((x) => members(a).includes(x * times + plus)),
      ),
  ));

it.each(OPERATORS)('covers %s', (operator: Operator) =>
  holdsFor(fc.tuple(range, range), ([a, b]) => {
    const result = rangeOfOperation(operator, a, b, 16);
    return (
      !result ||
      coversAll(
        result,
        members(a).flatMap((x) => members(b).flatMap((y) => CONCRETE[operator](x, y, 16) ?? [])),
      )
    );
  }),
);

it('prints', () => {
  expect([between(1n, 5n), anythingBut(0n)].map(printRange)).toEqual(['[1, 5]', '[-∞, ∞] but [0, 0]']);
});
