// Statements. Each is added to a list, since a label or a declaration may stand for several or none.

import type * as ast from '../syntax/ast.js';
import { VOID } from '../types/make.js';
import { effective, readAttributes } from './attributes/read.js';
import { MAX_ERRORS } from './context.js';
import type { Context } from './context.js';
import { declaration } from './declarations/declarations.js';
import { assigned, converted, decayed, markChanged, promoted } from './expressions/conversions.js';
import { requiredInteger } from './expressions/evaluate.js';
import { condition, expression, valueOf } from './expressions/expressions.js';
import { wrapped } from './expressions/integers.js';
import type { Body, LabelState, Scope } from './scope.js';
import type { Block, Case, Expression, If, Label, Statement } from './tree.js';

export function blockItems(cx: Context, items: readonly ast.BlockItem[], statements: Statement[]): void {
  for (let index = 0; index < items.length && cx.rejectionCount < MAX_ERRORS; index++)
    blockItem(cx, items[index], statements);
}

function blockItem(cx: Context, node: ast.BlockItem, statements: Statement[]): void {
  switch (node.kind) {
    case 'expression': {
      const written = node.expression;
      // It declares nothing, so the statements after a bad one can still be checked.
      const typed = written && cx.attempt(cx.scope, () => valueOf(cx, written));
      if (typed) statements.push({ kind: 'expression', expression: typed });
      return;
    }
    case 'declaration':
    case 'functionDefinition':
    case 'staticAssertion':
      return declaration(cx, node, statements);
    case 'labelled':
      return blockItems(cx, node.items, statements);
    case 'attributed':
      effective(cx, readAttributes(cx, node.attributes, 'declaration'), 's');
      return blockItem(cx, node.body, statements);
    case 'localLabels':
      return declareLocalLabels(cx, node.names);
    default:
      statements.push(statement(cx, node));
  }
}

type Single = Exclude<
  ast.BlockItem,
  ast.AnyDeclaration | { kind: 'expression' | 'labelled' | 'attributed' | 'localLabels' }
>;

function statement(cx: Context, node: Single): Statement {
  switch (node.kind) {
    case 'block':
      return block(cx, node);
    case 'if':
      return ifChain(cx, node.branches, node.otherwise);
    case 'while':
    case 'do':
    case 'for':
      return loop(cx, node);
    case 'switch':
      return switchStatement(cx, node.branch);
    case 'case':
      return caseLabel(cx, node);
    case 'label':
      return { kind: 'label', label: defineLabel(cx, node.name) };
    case 'goto':
      return { kind: 'goto', label: useLabel(cx, node.name, false) };
    case 'computedGoto':
      return { kind: 'computedGoto', address: valueOf(cx, node.address) };
    case 'break':
    case 'continue':
      return jump(cx, node.kind, node.start);
    case 'return':
      return { kind: 'return', value: node.value && returnValue(cx, node.value) };
    case 'asm':
      return asm(cx, node);
  }
}

function bodyOf(cx: Context): Body {
  return cx.body as Body;
}

export function block(cx: Context, node: ast.Block): Block {
  const statements: Statement[] = [];
  cx.descend(node.start);
  cx.enterScope();
  blockItems(cx, node.items, statements);
  cx.leaveScope();
  cx.depth--;
  return { kind: 'block', statements };
}

/** The body of a branch or a loop. */
function inner(cx: Context, node: ast.Statement, place: number): Statement {
  if (node.kind === 'block') return block(cx, node);
  const statements: Statement[] = [];
  cx.descend(place);
  blockItem(cx, node, statements);
  cx.depth--;
  return statements.length === 1 ? statements[0] : { kind: 'block', statements };
}

function ifChain(cx: Context, nodes: readonly ast.Branch[], otherwise: ast.Statement | null): If {
  const { deadness } = cx;
  cx.enterScope();
  const branches = nodes.map((node) => {
    const test = condition(cx, node.condition);
    const isNever = test.kind === 'integer' && test.value === 0n;
    if (isNever) cx.deadness++;
    const body = inner(cx, node.body, test.start);
    // After a test that always holds, the other branches are the dead ones.
    if (isNever) cx.deadness--;
    else if (test.kind === 'integer') cx.deadness++;
    return { condition: test, body };
  });
  const last = otherwise && inner(cx, otherwise, nodes[0].condition.start);
  cx.deadness = deadness;
  cx.leaveScope();
  return { kind: 'if', branches, otherwise: last };
}

function loop(cx: Context, node: ast.Loop): Statement {
  const statements: Statement[] = [];
  const testsFirst = node.kind !== 'do';
  cx.enterScope();
  if (node.first) blockItem(cx, node.first, statements);
  const firstTest = testsFirst && node.condition ? condition(cx, node.condition) : null;
  const step = node.step && valueOf(cx, node.step);
  bodyOf(cx).openLoops++;
  const body = inner(cx, node.body, node.start);
  bodyOf(cx).openLoops--;
  const test = testsFirst ? firstTest : node.condition && condition(cx, node.condition);
  cx.leaveScope();
  statements.push({
    kind: 'loop',
    start: node.start,
    end: node.end,
    condition: test,
    step,
    body,
    testsFirst,
  });
  return statements.length === 1 ? statements[0] : { kind: 'block', statements };
}

function switchStatement(cx: Context, node: ast.Branch): Statement {
  cx.enterScope();
  const value = promoted(cx, valueOf(cx, node.condition));
  if (value.type.kind !== 'integer') return cx.reject('wrongOperand', value, "'switch'", value.type);
  const owner = bodyOf(cx);
  const outer = owner.openSwitch;
  const cases: Case[] = [];
  const { deadness } = cx;
  owner.openSwitch = {
    type: value.type,
    cases,
    seen: new Set(),
    constant: value.kind === 'integer' ? value.value : null,
    deadness,
  };
  const body = inner(cx, node.body, value.start);
  owner.openSwitch = outer;
  cx.deadness = deadness;
  cx.leaveScope();
  return { kind: 'switch', value, body, cases };
}

function caseLabel(cx: Context, node: ast.CaseLabel): Case {
  const open =
    bodyOf(cx).openSwitch ?? cx.reject('misplaced', node.start, `'${cx.text(node.start)}'`, 'a switch');
  const valueAt = (end: ast.Expression): bigint =>
    wrapped(requiredInteger(cx, end, 'a case label').value, open.type);
  const low = node.low && valueAt(node.low);
  const range = low === null ? null : { low, high: node.high ? valueAt(node.high) : low };
  if (!range || range.low <= range.high) {
    if (open.seen.has(low)) cx.reject('duplicateCase', node);
    open.seen.add(low);
  }
  // In a switch on a constant, only the case that it selects draws warnings.
  if (open.constant !== null)
    cx.deadness = open.deadness + Number(!range || open.constant < range.low || open.constant > range.high);
  const label: Case = { kind: 'case', range };
  open.cases.push(label);
  return label;
}

function jump(cx: Context, kind: 'break' | 'continue', token: number): Statement {
  const { openLoops, openSwitch } = bodyOf(cx);
  if (openLoops === 0 && (kind === 'continue' || !openSwitch))
    cx.reject('misplaced', token, `'${kind}'`, kind === 'break' ? 'a loop or a switch' : 'a loop');
  return { kind };
}

function returnValue(cx: Context, node: ast.Expression): Expression {
  const result = bodyOf(cx).entity?.type.result ?? VOID;
  const value = valueOf(cx, node);
  return result.kind === 'void' ? converted(cx, value, VOID) : assigned(cx, value, result, 'returning');
}

function asm(cx: Context, { start, end, sections }: ast.Asm): Statement {
  const [outputs, inputs] = [0, 1].map((index) =>
    (sections[index] ?? []).flatMap(({ value }) => {
      const operand = value && expression(cx, value);
      if (operand) markChanged(cx, operand);
      return operand ? [index === 0 ? operand : decayed(cx, operand)] : [];
    }),
  );
  const labels = (sections[3] ?? []).flatMap(({ label }) =>
    label === null ? [] : [useLabel(cx, label, false)],
  );
  return { kind: 'asm', start, end, outputs, inputs, labels };
}

function newLabel(cx: Context, token: number): LabelState {
  return { label: { name: cx.text(token) }, owner: bodyOf(cx), token, isDefined: false, isUsed: false };
}

function declareLocalLabels(cx: Context, names: readonly number[]): void {
  for (const token of names) {
    const state = newLabel(cx, token);
    (cx.scope.labels ??= new Map()).set(cx.spelling(token), state);
    bodyOf(cx).localLabels.push(state);
  }
}

function labelState(cx: Context, token: number): LabelState {
  const spelling = cx.spelling(token);
  for (let scope: Scope | null = cx.scope; scope; scope = scope.outer) {
    const local = scope.labels?.get(spelling);
    if (local) return local;
  }
  const { labels } = cx.body ?? cx.reject('misplaced', token, 'a label', 'a function');
  const state = labels.get(spelling) ?? newLabel(cx, token);
  labels.set(spelling, state);
  return state;
}

function defineLabel(cx: Context, token: number): Label {
  const state = labelState(cx, token);
  if (state.isDefined) cx.reject('redefinition', token, state.label.name);
  state.isDefined = true;
  return state.label;
}

/** A label that a nested function jumps to counts as addressed: its owner cannot see the jump. */
export function useLabel(cx: Context, token: number, takesAddress: boolean): Label {
  const state = labelState(cx, token);
  state.isUsed = true;
  if (takesAddress || state.owner !== cx.body) state.owner.addressedLabels.add(state.label);
  return state.label;
}
