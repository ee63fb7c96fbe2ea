// C's conversions, each spelled out as a node unless it changes nothing or folds into a constant.

import type { TokenRange } from '../../preprocess/tokens.js';
import { complexOf, integerType, pointerTo, unqualified } from '../../types/make.js';
import { areCompatibleUnqualified, isArithmetic, isScalar } from '../../types/relations.js';
import type { ArrayType, FloatType, IntegerType, Type } from '../../types/type.js';
import { findAttribute, NO_ATTRIBUTES } from '../attributes/read.js';
import type { Context } from '../context.js';
import { unknownValue } from '../recovery/values.js';
import type { Expression } from '../tree.js';
import { warnOfLostTail } from '../warnings.js';
import { constant, wrapped } from './integers.js';
import { overloadOfType } from './overloads.js';

const RANK_ORDER = {
  bool: 0,
  _BitInt: 1,
  char: 2,
  short: 3,
  int: 4,
  long: 5,
  'long long': 6,
  __int128: 7,
} as const;
const FLOAT_ORDER = [
  '__bf16',
  '_Float16',
  'float',
  '_Float32',
  '_Float32x',
  'double',
  '_Float64',
  '_Float64x',
  'long double',
  '_Float128',
  '_Decimal32',
  '_Decimal64',
  '_Decimal128',
];

export function opaque(
  { start, end }: TokenRange,
  type: Type,
  construct: string,
  operands: readonly Expression[],
): Expression {
  return { kind: 'opaque', start, end, type, construct, operands };
}

export function isLvalue(expression: Expression): boolean {
  while (expression.kind === 'member') expression = expression.base;
  const { kind } = expression;
  return (
    kind === 'variable' ||
    kind === 'deref' ||
    kind === 'index' ||
    kind === 'string' ||
    kind === 'compoundLiteral'
  );
}

/** Notes that the variable which holds this lvalue, if one does, may be written. */
export function markChanged(cx: Context, expression: Expression): void {
  for (;;) {
    if (expression.kind === 'member') expression = expression.base;
    else if (expression.kind === 'index' && expression.pointer.kind === 'decay')
      expression = expression.pointer.operand;
    else break;
  }
  if (expression.kind !== 'variable' || cx.isAsking) return;
  expression.variable.mayChange = true;
  if (expression.variable.storage === 'static') cx.exposureCount++;
}

/** An array becomes a pointer to its first element, and a function a pointer to itself. */
export function decayed(cx: Context, operand: Expression): Expression {
  const { type, start, end } = operand;
  if (type.kind === 'function')
    return operand.kind === 'deref'
      ? operand.operand
      : { kind: 'address', start, end, type: pointerTo(type), operand };
  if (type.kind === 'unknown' && isLvalue(operand)) {
    // It may be an array, and then this hands out its address.
    markChanged(cx, operand);
    return unknownValue(operand, type.name, [
      { kind: 'address', start, end, type: pointerTo(type), operand },
    ]);
  }
  if (type.kind !== 'array') return operand;
  markChanged(cx, operand);
  return firstElement(operand, type);
}

/** The pointer that a subscript starts from. It goes nowhere else, so it does not let the array change. */
export function firstElement(operand: Expression, { element }: ArrayType): Expression {
  return { kind: 'decay', start: operand.start, end: operand.end, type: pointerTo(element), operand };
}

export function isNullPointer(expression: Expression): boolean {
  const { type } = expression;
  const isVoidPointer =
    type.kind === 'pointer' && type.pointee.kind === 'void' && type.pointee.qualifiers === 0;
  const value = expression.kind === 'convert' && isVoidPointer ? expression.operand : expression;
  return value.kind === 'integer' && value.value === 0n;
}

function changesNothing(from: Type, to: Type): boolean {
  if (from.kind === 'pointer' && to.kind === 'pointer')
    return areCompatibleUnqualified(from.pointee, to.pointee);
  return areCompatibleUnqualified(from, to);
}

/** Converts a value without asking whether C allows it. */
export function converted(cx: Context, operand: Expression, type: Type): Expression {
  if (operand.type === type) return operand;
  if (cx.unresolved.size > 0) operand = overloadOfType(cx, operand, type);
  return changesNothing(operand.type, type) ? operand : conversion(operand, operand, type, false);
}

export function conversion(
  range: TokenRange,
  operand: Expression,
  to: Type,
  isExplicit: boolean,
): Expression {
  const type = unqualified(to);
  const { start, end } = range;
  if (operand.type.kind === 'unknown') return unknownValue(range, operand.type.name, [operand], type);
  if (type.kind === 'integer') {
    if (operand.kind === 'integer') return constant(range, type, wrapped(operand.value, type));
    if (operand.kind === 'float' && Math.abs(operand.value) < 2 ** 53 && type.rank !== 'bool') {
      const whole = BigInt(Math.trunc(operand.value));
      if (wrapped(whole, type) === whole) return constant(range, type, whole);
    }
  }
  return { kind: 'convert', start, end, type, operand, isExplicit };
}

/** An operand that is tested for zero. One of unknown type can be either. */
export function tested(cx: Context, operand: Expression): Expression {
  return operand.type.kind === 'unknown' ? converted(cx, operand, cx.types.int) : operand;
}

/** The types that a `transparent_union` parameter takes. */
export function transparentMembers(type: Type): readonly Type[] {
  if (type.kind !== 'record' || !findAttribute(type.record.attributes ?? NO_ATTRIBUTES, 'transparent_union'))
    return [];
  return (type.record.fields ?? []).map((field) => field.type);
}

function isIntegerOrPointer({ kind }: Type): boolean {
  return kind === 'pointer' || kind === 'integer';
}

/** gcc 12 only warns where pointers and integers are mixed, so those conversions stand. */
export function isConvertible(from: Type, to: Type): boolean {
  if (from.kind === 'unknown' || to.kind === 'unknown') return true;
  if (from.kind === 'vector' || to.kind === 'vector')
    return [from, to].every(({ kind }) => kind === 'vector' || kind === 'integer' || kind === 'float');
  if (isArithmetic(from) && isArithmetic(to)) return true;
  if (isScalar(from) && isScalar(to)) return isIntegerOrPointer(from) && isIntegerOrPointer(to);
  return to.kind === 'record' && areCompatibleUnqualified(from, to);
}

/** Converts as assignment does. `how` names the act for a warning. */
export function assigned(
  cx: Context,
  value: Expression,
  type: Type,
  how: 'copying' | 'passing' | 'returning',
): Expression {
  if (value.type !== type && !isConvertible(value.type, type))
    cx.reject('notConvertible', value, value.type, type);
  if (value.kind !== 'compoundLiteral') warnOfLostTail(cx, 'tailCopied', type, value, how);
  return converted(cx, value, type);
}

export function promotedType(cx: Context, expression: Expression): Type {
  const { type } = expression;
  const { int } = cx.types;
  if (type === int || type.kind !== 'integer') return unqualified(type);
  const widthBits = bitFieldWidthOf(expression);
  if (widthBits !== null && widthBits <= int.widthBits)
    return widthBits < int.widthBits || type.signed ? int : cx.types.unsigned;
  if (type.rank === '_BitInt') return unqualified(type);
  if (type.widthBits < int.widthBits) return int;
  return type.enumeration ? integerType(cx.target, type.rank, type.signed) : unqualified(type);
}

/** The value of an assignment or a comma is still a bit-field's, and is promoted like one. */
function bitFieldWidthOf(expression: Expression): number | null {
  if (expression.kind === 'member') return expression.field.widthBits;
  if (expression.kind === 'assign' || expression.kind === 'update') return bitFieldWidthOf(expression.target);
  return expression.kind === 'comma' ? bitFieldWidthOf(expression.right) : null;
}

export function promoted(cx: Context, expression: Expression): Expression {
  return converted(cx, expression, promotedType(cx, expression));
}

/** As for an argument that has no parameter. */
export function promotedArgument(cx: Context, expression: Expression): Expression {
  const { type } = expression;
  if (type.kind === 'void') cx.reject('incomplete', expression, 'this argument', type);
  warnOfLostTail(cx, 'tailCopied', type, expression, 'passing');
  return type.kind === 'float' && type.name === 'float'
    ? converted(cx, expression, cx.types.double)
    : promoted(cx, expression);
}

/** The usual arithmetic conversions, for two operands of arithmetic type. */
export function commonType(cx: Context, left: Expression, right: Expression): Type {
  const first = promotedType(cx, left);
  const second = promotedType(cx, right);
  if (first === second) return first;
  const real = commonReal(realPart(first), realPart(second));
  return first.kind === 'complex' || second.kind === 'complex' ? complexOf(real) : real;
}

function realPart(type: Type): IntegerType | FloatType {
  return type.kind === 'complex' ? type.element : (type as IntegerType | FloatType);
}

function commonReal(
  first: IntegerType | FloatType,
  second: IntegerType | FloatType,
): IntegerType | FloatType {
  if (first.kind === 'float')
    return second.kind === 'float' && FLOAT_ORDER.indexOf(second.name) > FLOAT_ORDER.indexOf(first.name)
      ? second
      : first;
  if (second.kind === 'float') return second;
  const order =
    first.widthBits - second.widthBits ||
    RANK_ORDER[first.rank] - RANK_ORDER[second.rank] ||
    Number(second.signed) - Number(first.signed);
  const higher = order >= 0 ? first : second;
  const lower = order >= 0 ? second : first;
  return higher.signed && !lower.signed && higher.widthBits === lower.widthBits
    ? { ...higher, alias: null, signed: false }
    : higher;
}
