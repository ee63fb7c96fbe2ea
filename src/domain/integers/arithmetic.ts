// C's integer operations on terms. What is linear and cannot wrap stays a term; anything else becomes an
// unknown, the same one each time that the same operation meets the same operands.

import type { IntegerType } from '../../types/type.js';
import { sharpBounds } from './cases.js';
import { assume, bounds, type Constraints, NO_CONSTRAINTS, PATH_RANGE, provesAtMost } from './constraints.js';
import { type Operator, rangeOfOperation } from './operators.js';
import {
  atLeast,
  atMost,
  between,
  covers,
  exactly,
  floorDivide,
  intersect,
  type Range,
  rangeOfType,
} from './range.js';
import {
  add,
  constant,
  type Derivation,
  fromOutside,
  isConstant,
  soleUnknown,
  keyOf,
  type Part,
  plus,
  sharedSource,
  subtract,
  type Term,
  times,
  type Unknowns,
  type Wording,
  ZERO,
} from './term.js';

/** A term with more unknowns than this is folded into one. */
export const MAX_PARTS = 8;

export interface Numbers {
  readonly unknowns: Unknowns;
  readonly state: { constraints: Constraints };
}

type Width = Pick<IntegerType, 'signed' | 'widthBits'>;

/** Types with one maximum share it. */
function keyOfType({ signed, widthBits }: Width): number {
  return signed ? widthBits - 1 : widthBits;
}

/** Reduces an exact value into a type, as a conversion does. `known` is a range that the value lies in. */
export function wrap(numbers: Numbers, term: Term, type: Width, known: Range | null = null): Term {
  const limit = rangeOfType(type);
  if (isConstant(term) && limit.min <= term.constant && term.constant <= limit.max) return term;
  const found = bounds(numbers.state.constraints, term);
  const range = (known && intersect(found, known)) ?? found;
  if (covers(limit, range)) return term;
  const modulus = limit.max - limit.min + 1n;
  const turns = floorDivide(range.min - limit.min, modulus);
  if (range.max - turns * modulus <= limit.max) return plus(term, -turns * modulus);
  return fitsByCase(numbers, term, limit) ? term : wrapped(numbers, term, type);
}

/** As `left - min(left, 32)` does. The path then keeps that it fits. */
function fitsByCase({ state }: Numbers, term: Term, limit: Range): boolean {
  const isChosenStep = ({ unknown: { derivation }, factor }: Part): boolean =>
    factor === -1n && derivation?.kind === 'choice' && !derivation.values.every(isConstant);
  if (!term.parts.some(isChosenStep)) return false;
  const range = sharpBounds(state.constraints, term);
  const known = covers(limit, range) && assume(state.constraints, term, range, 0);
  if (known) state.constraints = known;
  return !!known;
}

function wrapped({ unknowns }: Numbers, source: Term, type: Width): Term {
  const key = `${keyOfType(type)}:${keyOf(source)}`;
  return unknowns.shared(key, () =>
    fromOutside(
      unknowns.fresh(rangeOfType(type), [source], { kind: 'wrapped', source }),
      sharedSource(source),
      key,
    ),
  );
}

/** A value that wrapped into a signed type is what it was, once it is back in an unsigned one that holds it. */
function beforeWrap({ state }: Numbers, term: Term, type: Width): Term | null {
  const unknown = soleUnknown(term);
  if (unknown?.derivation?.kind !== 'wrapped' || unknown.range.min >= 0n) return null;
  const [limit, { source }] = [rangeOfType(type), unknown.derivation];
  const isSameWidth = limit.max - limit.min === unknown.range.max - unknown.range.min;
  const mayBeNegative = isSameWidth && bounds(state.constraints, term).min < 0n;
  return mayBeNegative && covers(limit, bounds(state.constraints, source)) ? source : null;
}

export function convert(numbers: Numbers, term: Term, from: Width, to: Width): Term {
  const source = rangeOfType(from);
  if (covers(rangeOfType(to), source)) return term;
  return beforeWrap(numbers, term, to) ?? wrap(numbers, term, to, source);
}

function linear(operator: Operator, a: Term, b: Term, widthBits: number): Term | null {
  if (operator === '+') return add(a, b);
  if (operator === '-') return subtract(a, b);
  if (operator === '*' && isConstant(a)) return times(b, a.constant);
  if (!isConstant(b)) return null;
  if (operator === '*') return times(a, b.constant);
  if (operator === '<<' && b.constant >= 0n && b.constant < widthBits) return times(a, 1n << b.constant);
  return operator === '/' ? exactQuotient(a, b.constant) : null;
}

export function exactQuotient(term: Term, divisor: bigint): Term | null {
  if (divisor === 0n || term.constant % divisor !== 0n) return null;
  if (term.parts.some(({ factor }) => factor % divisor !== 0n)) return null;
  const parts = term.parts.map(({ unknown, factor }) => ({ unknown, factor: factor / divisor }));
  return { kind: 'integer', constant: term.constant / divisor, parts };
}

/** How a result stays near an operand, as a quotient or a rounded size does. Both must not be negative. */
function relation(operator: Operator, a: Term, b: Term, type: Width): Derivation | null {
  const related = (factor: bigint, other: Term, range: Range): Derivation & { kind: 'related' } => ({
    kind: 'related',
    factor,
    other,
    range,
  });
  if (operator === '%') return isConstant(b) ? related(1n, a, atMost(0n)) : related(1n, b, atMost(-1n));
  if (!isConstant(b) || isConstant(a)) return null;
  if (operator === '&') {
    const cleared = rangeOfType(type).max - b.constant;
    const step = b.constant & -b.constant;
    return cleared < b.constant ? { ...related(1n, a, between(-cleared, 0n, true)), step } : null;
  }
  const divisor =
    operator === '/' ? b.constant : operator === '>>' && b.constant < 128n ? 1n << b.constant : 0n;
  return divisor > 0n ? related(divisor, a, between(1n - divisor, 0n, true)) : null;
}

function nonlinear(numbers: Numbers, operator: Operator, a: Term, b: Term, type: Width): Term {
  const { unknowns, state } = numbers;
  const limit = rangeOfType(type);
  const operand = (constraints: Constraints, term: Term): Range =>
    intersect(bounds(constraints, term), limit) ?? limit;
  // The count of a shift has a type of its own.
  const second = operator === '<<' || operator === '>>' ? bounds : operand;
  const resultOf = (left: Range, right: Range): Range => {
    const range = rangeOfOperation(operator, left, right, type.widthBits);
    return range && covers(limit, range) ? range : limit;
  };
  const left = operand(state.constraints, a);
  const right = second(state.constraints, b);
  const range = resultOf(left, right);
  if (range.min === range.max) return constant(range.min);
  const isRelated = left.min >= 0n && right.min >= (operator === '%' ? 1n : 0n);
  const keys =
    operator === '*' ? [keyOf(a), keyOf(b)].sort().join('*') : `${keyOf(a)} ${operator} ${keyOf(b)}`;
  const key = `${keyOfType(type)}:${isRelated}:${keys}`;
  const term = unknowns.shared(key, () => {
    const derivation = (isRelated && relation(operator, a, b, type)) || {
      kind: 'operation',
      operator,
      operands: [a, b],
      widthBits: type.widthBits,
    };
    const always = resultOf(operand(NO_CONSTRAINTS, a), second(NO_CONSTRAINTS, b));
    return fromOutside(unknowns.fresh(always, [a, ` ${operator} `, b], derivation), sharedSource(a, b), key);
  });
  state.constraints = assume(state.constraints, term, range, 0) ?? state.constraints;
  return term;
}

/** Keeps terms short, so that time stays linear in a function's length. */
export function shortened(numbers: Numbers, term: Term): Term {
  return term.parts.length > MAX_PARTS
    ? numbers.unknowns.fresh(bounds(numbers.state.constraints, term), null, {
        kind: 'related',
        factor: 1n,
        other: term,
        range: exactly(0n),
      })
    : term;
}

/**
 * Signed overflow is undefined (C17 6.5p5), but builds wrap, and a guard that wraps lets a fault through. So
 * it wraps here too, unless `mayWrap` is false.
 */
export function operate(
  numbers: Numbers,
  operator: Operator,
  a: Term,
  b: Term,
  type: Width,
  mayWrap: boolean,
): Term {
  const exact = linear(operator, a, b, type.widthBits);
  if (!exact) return nonlinear(numbers, operator, a, b, type);
  const term = shortened(numbers, exact);
  if (!type.signed || mayWrap || operator === '<<') return wrap(numbers, term, type);
  const limit = rangeOfType(type);
  return intersect(bounds(numbers.state.constraints, term), limit) ? term : numbers.unknowns.fresh(limit);
}

/** An exact product, as of a count and a size: it belongs to no C type, and does not wrap. */
export function product(numbers: Numbers, a: Term, b: Term): Term {
  return linear('*', a, b, 0) ?? nonlinear(numbers, '*', a, b, { signed: true, widthBits: 130 });
}

/** The smaller of two terms, as a choice that sharp bounds can take apart again. */
export function minimum({ unknowns, state: { constraints } }: Numbers, a: Term, b: Term): Term {
  if (provesAtMost(constraints, a, b)) return a;
  if (provesAtMost(constraints, b, a)) return b;
  const gap = subtract(a, b);
  const [first, second] = [[{ term: gap, range: atMost(0n) }], [{ term: gap, range: atLeast(1n) }]];
  const path = unknowns.create(PATH_RANGE, null, { kind: 'path', cases: [first, second], test: null });
  const ranges = [bounds(constraints, a), bounds(constraints, b)] as const;
  const high = ranges[0].max < ranges[1].max ? ranges[0] : ranges[1];
  const low = ranges[0].min < ranges[1].min ? ranges[0] : ranges[1];
  const range = between(low.min, high.max, low.isMinNamed, high.isMaxNamed);
  return unknowns.fresh(range, null, { kind: 'choice', path, values: [a, b], ranges });
}

export function maximum(numbers: Numbers, a: Term, b: Term): Term {
  return subtract(ZERO, minimum(numbers, subtract(ZERO, a), subtract(ZERO, b)));
}

/** Some value from 0 up to a limit, which the data decides. */
export function upTo({ unknowns, state }: Numbers, limit: Term, wording: Wording | null = null): Term {
  const { max, isMaxNamed } = bounds(state.constraints, limit);
  const derivation = isConstant(limit)
    ? null
    : ({ kind: 'related', factor: 1n, other: limit, range: atMost(0n) } as const);
  return unknowns.fresh(between(0n, max < 0n ? 0n : max, false, isMaxNamed), wording, derivation);
}
