// Ranges of exact integers.

import type { IntegerType } from '../../types/type.js';

/**
 * An end is *named* if the program spells it out, as a constant or a guard, and not if it is only the limit
 * of a type. A named end that does not fit is worth a warning.
 */
export interface Range {
  readonly min: bigint;
  readonly max: bigint;
  readonly isMinNamed: boolean;
  readonly isMaxNamed: boolean;
  /** One value inside the range that is ruled out, as by `c != 0`. */
  readonly hole: bigint | null;
}

/** Stands for "no limit": beyond any integer type that is tracked. */
export const HUGE = 1n << 200n;

export function between(min: bigint, max: bigint, isMinNamed = false, isMaxNamed = isMinNamed): Range {
  return { min, max, isMinNamed, isMaxNamed, hole: null };
}

export function exactly(value: bigint): Range {
  return between(value, value, true);
}

export function atLeast(min: bigint): Range {
  return between(min, HUGE, true, false);
}

export function atMost(max: bigint): Range {
  return between(-HUGE, max, false, true);
}

export function anythingBut(hole: bigint): Range {
  return { min: -HUGE, max: HUGE, isMinNamed: false, isMaxNamed: false, hole };
}

function rangeOfBits(widthBits: number, signed: boolean): Range {
  const count = 1n << BigInt(widthBits);
  return signed ? between(-count / 2n, count / 2n - 1n) : between(0n, count - 1n);
}

const [UNSIGNED_RANGES, SIGNED_RANGES] = [false, true].map((signed) =>
  Array.from({ length: 65 }, (_, widthBits) => rangeOfBits(widthBits, signed)),
);

export function rangeOfType({ signed, widthBits }: Pick<IntegerType, 'signed' | 'widthBits'>): Range {
  return (signed ? SIGNED_RANGES : UNSIGNED_RANGES)[widthBits] ?? rangeOfBits(widthBits, signed);
}

export function smaller(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function larger(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

export function includes(range: Range, value: bigint): boolean {
  return range.min <= value && value <= range.max && value !== range.hole;
}

export function covers(outer: Range, inner: Range): boolean {
  return (
    outer.min <= inner.min && inner.max <= outer.max && (outer.hole === null || !includes(inner, outer.hole))
  );
}

export function hull(a: Range, b: Range): Range {
  const low = a.min < b.min || (a.min === b.min && a.isMinNamed) ? a : b;
  const high = a.max > b.max || (a.max === b.max && a.isMaxNamed) ? a : b;
  const hole = a.hole ?? b.hole ?? 0n;
  const keepsHole = low.min < hole && hole < high.max && !includes(a, hole) && !includes(b, hole);
  return {
    min: low.min,
    max: high.max,
    isMinNamed: low.isMinNamed,
    isMaxNamed: high.isMaxNamed,
    hole: keepsHole ? hole : null,
  };
}

/** Null if they share no value. Gives `a` itself if `b` adds nothing. */
export function intersect(a: Range, b: Range): Range | null {
  if (covers(b, a)) return a;
  const low = a.min >= b.min ? a : b;
  const high = a.max <= b.max ? a : b;
  let { min } = low;
  let { max } = high;
  while (min === a.hole || min === b.hole) min++;
  while (max === a.hole || max === b.hole) max--;
  if (min > max) return null;
  const isInside = (hole: bigint | null): boolean => hole !== null && min < hole && hole < max;
  const hole = isInside(a.hole) ? a.hole : isInside(b.hole) ? b.hole : null;
  return { min, max, isMinNamed: low.isMinNamed, isMaxNamed: high.isMaxNamed, hole };
}

export function sum(a: Range, b: Range): Range {
  return between(a.min + b.min, a.max + b.max, a.isMinNamed && b.isMinNamed, a.isMaxNamed && b.isMaxNamed);
}

/** Each value times a factor that is not zero, plus a constant. */
export function transform(range: Range, factor: bigint, constant: bigint): Range {
  if (factor === 1n && constant === 0n) return range;
  const [a, b] = [range.min * factor + constant, range.max * factor + constant];
  const hole = range.hole === null ? null : range.hole * factor + constant;
  return factor > 0n
    ? { min: a, max: b, isMinNamed: range.isMinNamed, isMaxNamed: range.isMaxNamed, hole }
    : { min: b, max: a, isMinNamed: range.isMaxNamed, isMaxNamed: range.isMinNamed, hole };
}

export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  return dividend % divisor !== 0n && dividend < 0n !== divisor < 0n ? quotient - 1n : quotient;
}

/** The values x for which `x * factor + constant` lies in the range. It may be empty. */
export function solve(range: Range, factor: bigint, constant: bigint): Range {
  const scaled = factor > 0n ? transform(range, 1n, -constant) : transform(range, -1n, constant);
  const step = factor > 0n ? factor : -factor;
  if (step === 1n) return scaled;
  return {
    min: -floorDivide(-scaled.min, step),
    max: floorDivide(scaled.max, step),
    isMinNamed: scaled.isMinNamed,
    isMaxNamed: scaled.isMaxNamed,
    hole: scaled.hole !== null && scaled.hole % step === 0n ? scaled.hole / step : null,
  };
}
