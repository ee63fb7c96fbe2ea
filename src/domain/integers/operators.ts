// The range of each integer operator that is not linear, before it is reduced into its type.

import { type Range, between, exactly, span, larger, smaller } from './range.js';

export type Operator = '+' | '-' | '*' | '/' | '%' | '<<' | '>>' | '&' | '|' | '^';

type Operation = (a: bigint, b: bigint) => bigint;

const OPERATIONS: Readonly<Record<Operator, Operation>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
};

/** For an operation that is monotonic in each operand. */
function overCorners(a: Range, b: Range, operation: Operation): Range {
  const corner = (x: bigint, y: bigint, isNamed: boolean): Range => {
    const value = operation(x, y);
    return between(value, value, isNamed);
  };
  return span(
    span(
      corner(a.min, b.min, a.isMinNamed && b.isMinNamed),
      corner(a.min, b.max, a.isMinNamed && b.isMaxNamed),
    ),
    span(
      corner(a.max, b.min, a.isMaxNamed && b.isMinNamed),
      corner(a.max, b.max, a.isMaxNamed && b.isMaxNamed),
    ),
  );
}

const MAX_ENUMERATED = 64n;

/** Tries every pair of operands, where there are few. */
function overEveryPair(a: Range, b: Range, operation: Operation): Range | null {
  if ((a.max - a.min + 1n) * (b.max - b.min + 1n) > MAX_ENUMERATED) return null;
  let min = operation(a.min, b.min);
  let max = min;
  for (let x = a.min; x <= a.max; x++)
    for (let y = b.min; y <= b.max; y++) {
      const value = operation(x, y);
      min = smaller(min, value);
      max = larger(max, value);
    }
  return between(min, max, a.isMaxNamed && b.isMaxNamed);
}

function remainder(a: Range, b: Range): Range {
  const limit = larger(b.max, -b.min) - 1n;
  const max = a.max <= 0n ? 0n : smaller(a.max, limit);
  return between(a.min >= 0n ? 0n : larger(a.min, -limit), max, b.isMaxNamed, max === limit && b.isMaxNamed);
}

function masked(a: Range, b: Range): Range | null {
  if (a.min < 0n && b.min < 0n) return null;
  const mask = a.min < 0n || (b.min >= 0n && b.max < a.max) ? b : a;
  return between(0n, mask.max, mask.isMaxNamed);
}

function mixedBits(a: Range, b: Range, min: bigint): Range | null {
  if (a.min < 0n || b.min < 0n) return null;
  const allOnes = (1n << BigInt(larger(a.max, b.max).toString(2).length)) - 1n;
  return between(min, smaller(allOnes, a.max + b.max));
}

/** Null if nothing is known, or if the operation may be undefined. */
export function rangeOfOperation(operator: Operator, a: Range, b: Range, widthBits: number): Range | null {
  const operation = OPERATIONS[operator];
  const mayDivideByZero = (operator === '/' || operator === '%') && b.min <= 0n && b.max >= 0n;
  if (mayDivideByZero) {
    if (operator === '%') return b.min === b.max ? null : remainder(a, b);
    return a.min >= 0n && b.min >= 0n && b.max > 0n ? between(0n, a.max) : null;
  }
  if ((operator === '<<' || operator === '>>') && (b.min < 0n || b.max >= widthBits)) return null;
  if (a.min === a.max && b.min === b.max) return exactly(operation(a.min, b.min));
  switch (operator) {
    case '%':
      return overEveryPair(a, b, operation) ?? remainder(a, b);
    case '&':
      return overEveryPair(a, b, operation) ?? masked(a, b);
    case '|':
      return overEveryPair(a, b, operation) ?? mixedBits(a, b, larger(a.min, b.min));
    case '^':
      return overEveryPair(a, b, operation) ?? mixedBits(a, b, 0n);
    default:
      return overCorners(a, b, operation);
  }
}
