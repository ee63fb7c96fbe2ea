// Assignment, compound assignment, `++` and `--`.

import type { TokenRange } from '../../preprocess/tokens.js';
import type * as ast from '../../syntax/ast.js';
import { unqualified } from '../../types/make.js';
import { Qualifier } from '../../types/type.js';
import type { Context } from '../context.js';
import { unknownAmong, unknownObject, unknownValue } from '../recovery/values.js';
import type { ArithmeticOperator, Expression } from '../tree.js';
import { assigned, converted, isLvalue, markChanged, promoted } from './conversions.js';
import { expression, valueOf } from './expressions.js';
import { constant } from './integers.js';
import { checkStep, isShift, operationType } from './operators.js';

export function assignment(cx: Context, node: ast.Binary): Expression {
  const target = writable(cx, node.left, node.operator);
  const value = valueOf(cx, node.right);
  if (node.operator !== '=')
    return update(cx, node, node.operator.slice(0, -1) as ArithmeticOperator, target, value, false);
  const type = unqualified(target.type);
  return {
    kind: 'assign',
    start: node.start,
    end: node.end,
    type,
    target,
    value: assigned(cx, value, type, 'copying'),
  };
}

export function step(cx: Context, node: ast.Unary): Expression {
  const target = writable(cx, node.operand, node.operator);
  return update(
    cx,
    node,
    node.operator === '++' ? '+' : '-',
    target,
    constant(node, cx.types.int, 1n),
    node.kind === 'postfix',
  );
}

function writable(cx: Context, node: ast.Expression, operator: string): Expression {
  const target = expression(cx, node);
  if (target.type.kind === 'unknown' && !isLvalue(target))
    return unknownObject(target, target.type.name, [target]);
  if (!isLvalue(target)) cx.reject('notAnLvalue', target, `'${operator}'`);
  const { kind, qualifiers } = target.type;
  if (kind === 'array' || kind === 'function' || kind === 'void' || qualifiers & Qualifier.Const)
    cx.reject('readOnly', target, target.type);
  markChanged(cx, target);
  return target;
}

function update(
  cx: Context,
  range: TokenRange,
  operator: ArithmeticOperator,
  target: Expression,
  value: Expression,
  isPostfix: boolean,
): Expression {
  const { start, end } = range;
  const type = unqualified(target.type);
  if (type.kind === 'pointer' && value.type.kind === 'unknown')
    value = converted(cx, value, cx.types.ptrdiff);
  const unknownName = unknownAmong(target, value);
  if (unknownName !== null)
    return {
      kind: 'assign',
      start,
      end,
      type,
      target,
      value: unknownValue(range, unknownName, [value], type),
    };
  if (type.kind === 'pointer' && value.type.kind === 'integer' && (operator === '+' || operator === '-')) {
    checkStep(cx, range, type, value);
    return {
      kind: 'update',
      start,
      end,
      type,
      operator,
      target,
      operand: value,
      operationType: type,
      isPostfix,
    };
  }
  // gcc lets an integer take a pointer here, with a warning.
  const number =
    value.type.kind === 'pointer' && operator === '+' ? converted(cx, value, cx.types.ptrdiff) : value;
  const doneIn = operationType(cx, range, operator, target, number);
  const operand = isShift(operator) ? promoted(cx, number) : converted(cx, number, doneIn);
  return { kind: 'update', start, end, type, operator, target, operand, operationType: doneIn, isPostfix };
}
