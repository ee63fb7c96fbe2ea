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
  /** Values inside the range that are ruled out, as by `c != 0` or by the cases before a `default`. */
  readonly hole: Hole | null;
}

interface Hole {
  readonly min: bigint;
  readonly max: bigint;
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

export function anythingBut(min: bigint, max = min): Range {
  return { min: -HUGE, max: HUGE, isMinNamed: false, isMaxNamed: false, hole: { min, max } };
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

function isIn(hole: Hole | null, value: bigint): boolean {
  return hole !== null && hole.min <= value && value <= hole.max;
}

export function includes(range: Range, value: bigint): boolean {
  return range.min <= value && value <= range.max && !isIn(range.hole, value);
}

function avoids(range: Range, { min, max }: Hole): boolean {
  return max < range.min || range.max < min || (isIn(range.hole, min) && isIn(range.hole, max));
}

export function covers(outer: Range, inner: Range): boolean {
  if (outer === inner) return true;
  return (
    outer.min <= inner.min && inner.max <= outer.max && (outer.hole === null || avoids(inner, outer.hole))
  );
}

/** Every value from the least of both to the greatest. */
export function span(a: Range, b: Range): Range {
  const low = a.min < b.min || (a.min === b.min && a.isMinNamed) ? a : b;
  const high = a.max > b.max || (a.max === b.max && a.isMaxNamed) ? a : b;
  return between(low.min, high.max, low.isMinNamed, high.isMaxNamed);
}

const ONLY_ZERO: Hole = { min: 0n, max: 0n };

/** The values of either. */
export function hull(a: Range, b: Range): Range {
  const whole = span(a, b);
  const hole = a.hole ?? b.hole ?? ONLY_ZERO;
  const keepsHole = whole.min < hole.min && hole.max < whole.max && avoids(a, hole) && avoids(b, hole);
  return keepsHole ? { ...whole, hole } : whole;
}

/** Null if they share no value. Gives `a` itself if `b` adds nothing. */
export function intersect(a: Range, b: Range): Range | null {
  if (covers(b, a)) return a;
  const low = a.min >= b.min ? a : b;
  const high = a.max <= b.max ? a : b;
  if (low.min > high.max) return null;
  const whole = between(low.min, high.max, low.isMinNamed, high.isMaxNamed);
  return a.hole || b.hole ? without(whole, unitedHoles(a.hole, b.hole)) : whole;
}

function unitedHoles(a: Hole | null, b: Hole | null): Hole[] {
  if (!a || !b) return [(a ?? b)!];
  const meet = a.min <= b.max + 1n && b.min <= a.max + 1n;
  return meet ? [{ min: smaller(a.min, b.min), max: larger(a.max, b.max) }] : [a, b];
}

/** A hole at an end moves that end. Of those inside, the first is kept. */
function without({ min, max, isMinNamed, isMaxNamed }: Range, holes: readonly Hole[]): Range | null {
  for (const each of holes) {
    if (isIn(each, min)) min = each.max + 1n;
    if (isIn(each, max)) max = each.min - 1n;
  }
  const hole = holes.find((each) => min < each.min && each.max < max) ?? null;
  return min > max ? null : { min, max, isMinNamed, isMaxNamed, hole };
}

export function sum(a: Range, b: Range): Range {
  return between(a.min + b.min, a.max + b.max, a.isMinNamed && b.isMinNamed, a.isMaxNamed && b.isMaxNamed);
}

/** `value * factor + constant`. Each operation on a BigInt allocates, and most factors are 1 or -1. */
export function scaled(value: bigint, factor: bigint, constant: bigint): bigint {
  if (value === 0n) return constant;
  if (factor === -1n) return constant - value;
  const product = factor === 1n ? value : value * factor;
  return constant === 0n ? product : product + constant;
}

/** Each value times a factor that is not zero, plus a constant. */
export function transform(range: Range, factor: bigint, constant: bigint): Range {
  if (factor === 1n && constant === 0n) return range;
  const a = scaled(range.min, factor, constant);
  const b = scaled(range.max, factor, constant);
  const ends = range.hole && [
    scaled(range.hole.min, factor, constant),
    scaled(range.hole.max, factor, constant),
  ];
  const hole = ends && { min: smaller(ends[0], ends[1]), max: larger(ends[0], ends[1]) };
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
  const shifted = factor > 0n ? transform(range, 1n, -constant) : transform(range, -1n, constant);
  const step = factor > 0n ? factor : -factor;
  if (step === 1n) return shifted;
  const divided = ({ min, max }: Hole): Hole => ({
    min: -floorDivide(-min, step),
    max: floorDivide(max, step),
  });
  const { min, max } = divided(shifted);
  const hole = shifted.hole && divided(shifted.hole);
  return {
    min,
    max,
    isMinNamed: shifted.isMinNamed,
    isMaxNamed: shifted.isMaxNamed,
    hole: hole && hole.min <= hole.max ? hole : null,
  };
}

/** Opens each end that has moved as far as the limit, so that a chain of widenings is short. */
export function widenRange(before: Range, after: Range, limit: Range): Range {
  const [low, high] = [after.min < before.min ? limit : before, after.max > before.max ? limit : before];
  return between(low.min, high.max, low.isMinNamed, high.isMaxNamed);
}

export function printRange({ min, max, hole }: Range): string {
  const end = (value: bigint): string => (value >= HUGE / 2n ? '∞' : value <= -HUGE / 2n ? '-∞' : `${value}`);
  return `[${end(min)}, ${end(max)}]${hole ? ` but [${end(hole.min)}, ${end(hole.max)}]` : ''}`;
}
