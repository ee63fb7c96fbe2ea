// The concrete side of the property tests: C's operators on exact integers, written apart from the product's.

import fc from 'fast-check';
import type { Operator } from '../../src/domain/integers/operators.js';

type Operation = (a: bigint, b: bigint, widthBits: number) => bigint | null;

/** Null where the result is undefined. */
export const CONCRETE: Record<Operator, Operation> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? null : a / b),
  '%': (a, b) => (b === 0n ? null : a % b),
  '<<': (a, b, widthBits) => (b < 0n || b >= widthBits ? null : a << b),
  '>>': (a, b, widthBits) => (b < 0n || b >= widthBits ? null : a >> b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};
export const OPERATORS = Object.keys(CONCRETE) as Operator[];

export const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);

/** `PROPERTY_RUNS=100` runs each property a hundred times as often. */
export function holdsFor<Input>(
  inputs: fc.Arbitrary<Input>,
  property: (input: Input) => boolean | void,
  runs = 300,
) {
  fc.assert(fc.property(inputs, property), {
    seed: 1,
    numRuns: runs * Number(process.env.PROPERTY_RUNS ?? 1),
  });
}
