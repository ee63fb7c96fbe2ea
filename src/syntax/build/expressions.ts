// AST nodes for expressions. Parentheses leave no node, but count in the range of the expression around them.

import type * as ast from '../ast.js';
import type { Cursor } from '../cursor.js';
import { Code } from '../generated/codes.js';

export function binary(
  left: ast.Expression,
  operator: number,
  right: ast.Expression,
  cursor: Cursor,
  start: number,
): ast.Binary {
  return { kind: 'binary', start, end: cursor.at, operator: cursor.plainSpelling(operator), left, right };
}

export function assignment(
  left: ast.Expression,
  operator: number,
  right: ast.Expression,
  cursor: Cursor,
  start: number,
): ast.Binary {
  return { kind: 'assignment', start, end: cursor.at, operator: cursor.plainSpelling(operator), left, right };
}

export function choice(
  condition: ast.Expression,
  whenTrue: ast.Expression | null,
  whenFalse: ast.Expression,
  cursor: Cursor,
  start: number,
): ast.Choice {
  return { kind: 'choice', start, end: cursor.at, condition, whenTrue, whenFalse };
}

export function typeCast(
  type: ast.TypeName,
  operand: ast.Expression,
  cursor: Cursor,
  start: number,
): ast.ToType {
  return { kind: 'cast', start, end: cursor.at, type, operand };
}

export function prefix(start: number, operand: ast.Expression, cursor: Cursor): ast.Unary {
  return { kind: 'prefix', start, end: cursor.at, operator: cursor.plainSpelling(start), operand };
}

export function postfixStep(
  operand: ast.Expression,
  operator: number,
  cursor: Cursor,
  start: number,
): ast.Unary {
  return { kind: 'postfix', start, end: cursor.at, operator: cursor.plainSpelling(operator), operand };
}

export function labelAddress(label: number, cursor: Cursor, start: number): ast.LabelAddress {
  return { kind: 'labelAddress', start, end: cursor.at, name: label };
}

export function measureType(
  start: number,
  operand: ast.TypeName | ast.Expression,
  cursor: Cursor,
): ast.Measure {
  const code = cursor.codes[start];
  const isStandard = code === Code._Alignof || code === Code.alignof;
  const kind = code === Code.sizeof ? 'sizeof' : isStandard ? 'alignof' : 'preferredAlignof';
  return { kind, start, end: cursor.at, operand };
}

export const measureExpression = measureType;

export function subscript(
  base: ast.Expression,
  index: ast.Expression,
  cursor: Cursor,
  start: number,
): ast.Subscript {
  return { kind: 'subscript', start, end: cursor.at, base, index };
}

export function call(
  callee: ast.Expression,
  list: ast.Expression[],
  cursor: Cursor,
  start: number,
): ast.Call {
  return { kind: 'call', start, end: cursor.at, callee, arguments: list };
}

export function memberAccess(
  base: ast.Expression,
  operator: number,
  member: number,
  cursor: Cursor,
  start: number,
): ast.MemberAccess {
  return {
    kind: 'member',
    start,
    end: cursor.at,
    base,
    isArrow: cursor.codes[operator] === Code['->'],
    name: member,
  };
}

export function name(token: number): ast.Leaf {
  return { kind: 'name', start: token, end: token + 1 };
}

export function numberLiteral(token: number): ast.Leaf {
  return { kind: 'number', start: token, end: token + 1 };
}

export function characterLiteral(token: number): ast.Leaf {
  return { kind: 'character', start: token, end: token + 1 };
}

export function keywordLiteral(token: number): ast.Leaf {
  return { kind: 'keyword', start: token, end: token + 1 };
}

export function strings(tokens: number[]): ast.Strings {
  return { kind: 'strings', start: tokens[0], end: tokens[0] + tokens.length };
}

export function compoundLiteral(
  type: ast.TypeName,
  list: ast.InitializerList,
  cursor: Cursor,
  start: number,
): ast.CompoundLiteral {
  return { kind: 'compoundLiteral', start, end: cursor.at, type, list };
}

export function statementExpression(body: ast.Block, cursor: Cursor, start: number): ast.StatementExpression {
  return { kind: 'statements', start, end: cursor.at, body };
}

export function genericSelection(
  control: ast.Expression | ast.TypeName,
  associations: ast.Association[],
  cursor: Cursor,
  start: number,
): ast.GenericSelection {
  return { kind: 'generic', start, end: cursor.at, control, associations };
}

export function typeAssociation(type: ast.TypeName, value: ast.Expression): ast.Association {
  return { type, value };
}

export function defaultAssociation(value: ast.Expression): ast.Association {
  return { type: null, value };
}

export function toType(
  start: number,
  operand: ast.Expression,
  type: ast.TypeName,
  cursor: Cursor,
): ast.ToType {
  const kind = cursor.codes[start] === Code.__builtin_va_arg ? 'vaArg' : 'convertVector';
  return { kind, start, end: cursor.at, type, operand };
}

export function bitCast(
  type: ast.TypeName,
  operand: ast.Expression,
  cursor: Cursor,
  start: number,
): ast.ToType {
  return { kind: 'bitCast', start, end: cursor.at, type, operand };
}

export function offsetOf(
  type: ast.TypeName,
  first: number,
  rest: ast.Designator[],
  cursor: Cursor,
  start: number,
): ast.OffsetOf {
  return { kind: 'offsetof', start, end: cursor.at, type, path: [{ kind: 'field', name: first }, ...rest] };
}

export function typesCompatible(
  first: ast.TypeName,
  second: ast.TypeName,
  cursor: Cursor,
  start: number,
): ast.TypesCompatible {
  return { kind: 'typesCompatible', start, end: cursor.at, first, second };
}

export function hasAttribute(
  operand: ast.Expression | ast.TypeName,
  attribute: ast.Attribute,
  cursor: Cursor,
  start: number,
): ast.HasAttribute {
  return { kind: 'hasAttribute', start, end: cursor.at, operand, attribute };
}
