// AST nodes for statements and labels.

import type * as ast from '../ast.js';
import type { Cursor } from '../cursor.js';
import { attributesOf, joined } from './lists.js';
import type { AttributeGroup } from './lists.js';

export function block(items: ast.BlockItem[], cursor: Cursor, start: number): ast.Block {
  return { kind: 'block', start, end: cursor.at, items };
}

export function localLabels(names: number[], cursor: Cursor, start: number): ast.BlockItem {
  return { kind: 'localLabels', start, end: cursor.at, names };
}

export function namedLabel(
  _groups: AttributeGroup[],
  name: number,
  _attributes: AttributeGroup[],
  cursor: Cursor,
  start: number,
): ast.Label {
  return { kind: 'label', start, end: cursor.at, name };
}

export function caseLabel(
  _groups: AttributeGroup[],
  low: ast.Expression | null,
  high: ast.Expression | null,
  cursor: Cursor,
  start: number,
): ast.Label {
  return { kind: 'case', start, end: cursor.at, low, high };
}

export function defaultLabel(groups: AttributeGroup[], cursor: Cursor, start: number): ast.Label {
  return caseLabel(groups, null, null, cursor, start);
}

export function labelled(
  labels: ast.Label[],
  body: ast.Statement,
  cursor: Cursor,
  start: number,
): ast.Statement {
  return { kind: 'labelled', start, end: cursor.at, items: [...labels, body] };
}

export function attributedStatement(
  groups: AttributeGroup[],
  body: ast.Statement,
  cursor: Cursor,
  start: number,
): ast.Statement {
  return { kind: 'attributed', start, end: cursor.at, attributes: attributesOf(groups), body };
}

export function branch(condition: ast.Expression, body: ast.Statement): ast.Branch {
  return { condition, body };
}

export function ifStatement(
  first: ast.Branch,
  rest: ast.Branch[],
  otherwise: ast.Statement | null,
  cursor: Cursor,
  start: number,
): ast.Statement {
  return { kind: 'if', start, end: cursor.at, branches: joined([first], rest), otherwise };
}

export function switchStatement(onValue: ast.Branch, cursor: Cursor, start: number): ast.Statement {
  return { kind: 'switch', start, end: cursor.at, branch: onValue };
}

export function whileStatement({ condition, body }: ast.Branch, cursor: Cursor, start: number): ast.Loop {
  return { kind: 'while', start, end: cursor.at, first: null, condition, step: null, body };
}

export function doStatement(
  body: ast.Statement,
  condition: ast.Expression,
  cursor: Cursor,
  start: number,
): ast.Loop {
  return { kind: 'do', start, end: cursor.at, first: null, condition, step: null, body };
}

export function forStatement(
  first: ast.Loop['first'],
  condition: ast.Expression | null,
  step: ast.Expression | null,
  body: ast.Statement,
  cursor: Cursor,
  start: number,
): ast.Loop {
  return { kind: 'for', start, end: cursor.at, first, condition, step, body };
}

export function gotoStatement(name: number, cursor: Cursor, start: number): ast.Statement {
  return { kind: 'goto', start, end: cursor.at, name };
}

export function computedGoto(address: ast.Expression, cursor: Cursor, start: number): ast.Statement {
  return { kind: 'computedGoto', start, end: cursor.at, address };
}

export function jumpStatement(keyword: number, cursor: Cursor): ast.Statement {
  return {
    kind: cursor.plainSpelling(keyword) === 'break' ? 'break' : 'continue',
    start: keyword,
    end: cursor.at,
  };
}

export function returnStatement(value: ast.Expression | null, cursor: Cursor, start: number): ast.Return {
  return { kind: 'return', start, end: cursor.at, value };
}

export function expressionStatement(
  expression: ast.Expression | null,
  cursor: Cursor,
  start: number,
): ast.Statement {
  return { kind: 'expression', start, end: cursor.at, expression };
}

export function asmStatement(
  start: number,
  _qualifiers: number[],
  _template: ast.Strings,
  sections: ast.AsmOperand[][],
  cursor: Cursor,
): ast.Asm {
  return { kind: 'asm', start, end: cursor.at, sections };
}

export function asmValue(
  _name: number | null,
  _constraint: ast.Strings,
  value: ast.Expression | null,
): ast.AsmOperand {
  return { value, label: null };
}

export function asmTarget(label: number): ast.AsmOperand {
  return { value: null, label };
}
