// Unary, binary and conditional operators: their operands' conversions, their types, and folding.

import type { TokenRange } from '../../preprocess/tokens.js';
import type * as ast from '../../syntax/ast.js';
import { pointerTo, qualified, unknownType, unqualified, vectorOf, VOID } from '../../types/make.js';
import {
  areCompatibleUnqualified,
  compositeType,
  innermostElement,
  isArithmetic,
  isComplete,
  isScalar,
} from '../../types/relations.js';
import type { PointerType, Type } from '../../types/type.js';
import { integerOfSize } from '../attributes/effects.js';
import type { Context } from '../context.js';
import { changesOf, unreadCode } from '../recovery/effects.js';
import { completed, unknownAmong, unknownValue } from '../recovery/values.js';
import type { ArithmeticOperator, ComparisonOperator, Expression } from '../tree.js';
import { warnOfLostTail } from '../warnings.js';
import { step } from './assignments.js';
import {
  commonType,
  conversion,
  converted,
  isNullPointer,
  opaque,
  promoted,
  promotedType,
  tested,
} from './conversions.js';
import { condition, expression, valueOf } from './expressions.js';
import { calculate, calculateUnary, compare, constant, truth } from './integers.js';
import { addressOf, component, dereferenced, place } from './places.js';

export function prefix(cx: Context, node: ast.Unary): Expression {
  switch (node.operator) {
    case '&':
      cx.addressed = node.operand;
      return addressOf(cx, node, place(cx, node.operand, 'address'));
    case '*':
      return dereferenced(cx, node, valueOf(cx, node.operand), "'*'");
    case '++':
    case '--':
      return step(cx, node);
    case '!':
      return unary(node, '!', condition(cx, node.operand), cx.types.int);
    case 'real':
    case 'imag':
      return complexPart(cx, node, expression(cx, node.operand));
    default:
      return signOrComplement(cx, node, promoted(cx, valueOf(cx, node.operand)));
  }
}

function unary(range: TokenRange, operator: '-' | '~' | '!', operand: Expression, type: Type): Expression {
  if (operand.kind === 'integer' && type.kind === 'integer')
    return constant(range, type, calculateUnary(operator, operand.value, type));
  const { start, end } = range;
  if (operand.kind === 'float' && operator === '-')
    return { kind: 'float', start, end, type, value: -operand.value };
  return { kind: 'unary', start, end, type, operator, operand };
}

function signOrComplement(cx: Context, node: ast.Unary, operand: Expression): Expression {
  const type = unqualified(operand.type);
  if (type.kind === 'unknown') return unknownValue(node, type.name, [operand]);
  if (type.kind === 'vector' || type.kind === 'complex')
    return opaque(node, type, `${type.kind} arithmetic`, [operand]);
  if (type.kind !== 'integer' && (type.kind !== 'float' || node.operator === '~'))
    cx.reject('wrongOperand', node, `'${node.operator}'`, type);
  return node.operator === '+'
    ? conversion(node, operand, type, false)
    : unary(node, node.operator as '-' | '~', operand, type);
}

function complexPart(cx: Context, node: ast.Unary, operand: Expression): Expression {
  const { type } = operand;
  if (type.kind === 'complex')
    return component(
      cx,
      node,
      operand,
      type.element,
      constant(node, cx.types.int, truth(node.operator === 'imag')),
    );
  if (!isArithmetic(type)) cx.reject('wrongOperand', node, `'__${node.operator}__'`, type);
  return node.operator === 'real' ? operand : opaque(node, unqualified(type), '__imag__', [operand]);
}

export function binary(
  cx: Context,
  range: TokenRange,
  operator: string,
  left: Expression,
  right: Expression,
): Expression {
  const unknownName = operator === ',' ? null : unknownAmong(left, right);
  if (unknownName !== null) return withUnknown(cx, range, operator, left, right, unknownName);
  switch (operator) {
    case ',':
      return {
        kind: 'comma',
        start: range.start,
        end: range.end,
        type: unqualified(right.type),
        left,
        right,
      };
    case '&&':
    case '||':
      return logical(cx, range, operator, left, right);
    case '==':
    case '!=':
    case '<':
    case '>':
    case '<=':
    case '>=':
      return comparison(cx, range, operator, left, right);
    default:
      if (left.type.kind === 'pointer' || right.type.kind === 'pointer')
        return pointerArithmetic(cx, range, operator, left, right);
      return arithmetic(cx, range, operator as ArithmeticOperator, left, right);
  }
}

function withUnknown(
  cx: Context,
  range: TokenRange,
  operator: string,
  left: Expression,
  right: Expression,
  name: string,
): Expression {
  const { int, ptrdiff } = cx.types;
  if (operator === '&&' || operator === '||')
    return logical(cx, range, operator, tested(cx, left), tested(cx, right));
  if (operator === '+' && left.type.kind === 'pointer')
    return pointerArithmetic(cx, range, operator, left, converted(cx, right, ptrdiff));
  const isComparison = /^([<>]=?|[!=]=)$/.test(operator);
  const known = left.type.kind === 'unknown' ? right : left;
  // An order may be a guard on what it compares, of which we cannot tell. And `(T) &x` is no `&` of two values.
  const isGuard =
    isComparison && !/[!=]=/.test(operator) && known.type.kind !== 'unknown' && known.kind !== 'integer';
  const isAddress = operator === '&' && known === right && cx.text(right.start - 2) === ')';
  const changes = isGuard || isAddress ? [changesOf(cx, unreadCode(cx, known, name))] : [];
  return unknownValue(range, name, [left, right, ...changes], isComparison ? int : undefined);
}

function logical(
  cx: Context,
  range: TokenRange,
  operator: '&&' | '||',
  left: Expression,
  right: Expression,
): Expression {
  if (!isScalar(left.type) || !isScalar(right.type))
    cx.reject('wrongOperands', range, operator, left.type, right.type);
  const type = cx.types.int;
  if (left.kind === 'integer' && right.kind === 'integer')
    return constant(
      range,
      type,
      truth(
        operator === '&&' ? left.value !== 0n && right.value !== 0n : left.value !== 0n || right.value !== 0n,
      ),
    );
  return { kind: operator === '&&' ? 'and' : 'or', start: range.start, end: range.end, type, left, right };
}

/** The type that `left operator right` is done in, for operands that are not pointers. */
export function operationType(
  cx: Context,
  range: TokenRange,
  operator: string,
  left: Expression,
  right: Expression,
): Type {
  const first = left.type;
  const second = right.type;
  if (first.kind === 'integer' && second.kind === 'integer')
    return isShift(operator) ? promotedType(cx, left) : commonType(cx, left, right);
  if ([first, second].every((type) => type.kind === 'vector' || isArithmetic(type))) {
    if (first.kind === 'vector' || second.kind === 'vector')
      return unqualified(first.kind === 'vector' ? first : second);
    if (!isShift(operator) && !'%&|^'.includes(operator)) return commonType(cx, left, right);
  }
  return cx.reject('wrongOperands', range, operator, first, second);
}

export function isShift(operator: string): boolean {
  return operator === '<<' || operator === '>>';
}

function arithmetic(
  cx: Context,
  range: TokenRange,
  operator: ArithmeticOperator,
  first: Expression,
  second: Expression,
): Expression {
  const type = operationType(cx, range, operator, first, second);
  if (type.kind === 'vector' || type.kind === 'complex')
    return opaque(range, type, `${type.kind} arithmetic`, [read(first), read(second)]);
  const left = converted(cx, first, type);
  const right = isShift(operator) ? promoted(cx, second) : converted(cx, second, type);
  if (left.kind === 'integer' && right.kind === 'integer' && type.kind === 'integer') {
    const value = calculate(operator, left.value, right.value, type);
    if (value !== null) return constant(range, type, value);
  }
  return { kind: 'arithmetic', start: range.start, end: range.end, type, operator, left, right };
}

/** An operand as a plain value, since an opaque node may change any lvalue that it is given. */
export function read(operand: Expression): Expression {
  return conversion(operand, operand, operand.type, false);
}

function comparison(
  cx: Context,
  range: TokenRange,
  operator: ComparisonOperator,
  first: Expression,
  second: Expression,
): Expression {
  const pointer =
    first.type.kind === 'pointer' ? first.type : second.type.kind === 'pointer' ? second.type : null;
  if (pointer && ![first, second].every(({ type }) => type.kind === 'pointer' || type.kind === 'integer'))
    cx.reject('wrongOperands', range, operator, first.type, second.type);
  const type = pointer ?? operationType(cx, range, operator, first, second);
  if (type.kind === 'vector' || type.kind === 'complex') {
    const lane = integerOfSize(cx, cx.layouts.sizeOf(type.element) ?? 0, true) ?? cx.types.int;
    return opaque(
      range,
      type.kind === 'vector' ? vectorOf(lane, type.length) : cx.types.int,
      `${type.kind} comparison`,
      [read(first), read(second)],
    );
  }
  const left = first.type.kind === 'pointer' ? first : converted(cx, first, type);
  const right = second.type.kind === 'pointer' ? second : converted(cx, second, type);
  if (left.kind === 'integer' && right.kind === 'integer')
    return constant(range, cx.types.int, compare(operator, left.value, right.value));
  return { kind: 'compare', start: range.start, end: range.end, type: cx.types.int, operator, left, right };
}

function pointerArithmetic(
  cx: Context,
  range: TokenRange,
  operator: string,
  left: Expression,
  right: Expression,
): Expression {
  const { start, end } = range;
  if (operator === '-' && left.type.kind === 'pointer' && right.type.kind === 'pointer') {
    checkStep(cx, range, left.type, right);
    return { kind: 'distance', start, end, type: cx.types.ptrdiff, left, right };
  }
  const pointer = operator === '+' && right.type.kind === 'pointer' ? right : left;
  const index = pointer === left ? right : left;
  if (
    (operator !== '+' && operator !== '-') ||
    pointer.type.kind !== 'pointer' ||
    index.type.kind !== 'integer'
  )
    return cx.reject('wrongOperands', range, operator, left.type, right.type);
  checkStep(cx, range, pointer.type, index);
  return { kind: 'step', start, end, type: unqualified(pointer.type), operator, pointer, index };
}

/** A pointer can step only by a size that is known. */
export function checkStep(cx: Context, range: TokenRange, { pointee }: PointerType, by: Expression): void {
  if (pointee.kind !== 'record' && pointee.kind !== 'array') return;
  if (!isComplete(completed(cx, pointee, range.start)))
    cx.reject('incomplete', range, 'what the pointer steps over', pointee);
  if (by.kind !== 'integer' || by.value !== 0n) warnOfLostTail(cx, 'tailStepped', pointee, range);
}

export function choice(cx: Context, node: ast.Choice): Expression {
  const { useCount } = cx.unknowns;
  const test = condition(cx, node.condition);
  // `a ?: b` has the type of `a`, which the test no longer shows.
  const unknownName = node.whenTrue || test.type !== cx.types.int ? null : cx.unknowns.usedSince(useCount);
  const settled = test.kind === 'integer' ? test.value !== 0n : null;
  const first = node.whenTrue ? valueUnless(cx, node.whenTrue, settled === false) : test;
  const second = valueUnless(cx, node.whenFalse, settled === true);
  const type =
    (unknownName === null ? choiceType(cx, first, second) : unknownType(unknownName)) ??
    cx.reject('wrongOperands', node, '?:', first.type, second.type);
  const whenTrue = converted(cx, first, type);
  const whenFalse = converted(cx, second, type);
  if (
    settled !== null &&
    whenTrue.kind === 'integer' &&
    whenFalse.kind === 'integer' &&
    type.kind === 'integer'
  )
    return constant(node, type, settled ? whenTrue.value : whenFalse.value);
  return {
    kind: 'conditional',
    start: node.start,
    end: node.end,
    type,
    condition: test,
    whenTrue: node.whenTrue && whenTrue,
    whenFalse,
  };
}

/** Types an operand, without warnings if it is dead. */
export function valueUnless(cx: Context, node: ast.Expression, isDead: boolean): Expression {
  if (!isDead) return valueOf(cx, node);
  cx.deadness++;
  const value = valueOf(cx, node);
  cx.deadness--;
  return value;
}

function choiceType(cx: Context, first: Expression, second: Expression): Type | null {
  const [one, other] = [unqualified(first.type), unqualified(second.type)];
  if (one.kind === 'unknown' || other.kind === 'unknown') return one.kind === 'unknown' ? one : other;
  if (isArithmetic(one) && isArithmetic(other)) return commonType(cx, first, second);
  if (one.kind === 'void' || other.kind === 'void') return VOID;
  if (one.kind === 'pointer' && (other.kind === 'integer' || isNullPointer(second))) return one;
  if (other.kind === 'pointer' && (one.kind === 'integer' || isNullPointer(first))) return other;
  if (one.kind !== 'pointer' || other.kind !== 'pointer')
    return one.kind === 'vector' || areCompatibleUnqualified(one, other) ? one : null;
  const qualifiers = innermostElement(one.pointee).qualifiers | innermostElement(other.pointee).qualifiers;
  const [left, right] = [qualified(one.pointee, qualifiers), qualified(other.pointee, qualifiers)];
  return pointerTo(
    areCompatibleUnqualified(left, right) ? compositeType(right, left) : qualified(VOID, qualifiers),
  );
}
