// Statements. Each is added to a list, since a label or a declaration may stand for several or none.

import type * as ast from '../syntax/ast.js';
import { VOID } from '../types/make.js';
import { effective, readAttributes } from './attributes/read.js';
import { MAX_ERRORS } from './context.js';
import type { Context } from './context.js';
import { declaration } from './declarations/declarations.js';
import { mayBeMacro } from './expressions/calls.js';
import { assigned, converted, decayed, markChanged, promoted } from './expressions/conversions.js';
import { requiredInteger } from './expressions/evaluate.js';
import { condition, expression, valueOf } from './expressions/expressions.js';
import { wrapped } from './expressions/integers.js';
import { changesOf, changeStatement, unknownCase, unreadCode } from './recovery/effects.js';
import {
  declareArgument,
  macroEffects,
  passEdges,
  unreadLoop,
  unreadStatement,
} from './recovery/statements.js';
import { unknownValue } from './recovery/values.js';
import type { Body, LabelState, Scope } from './scope.js';
import type { Block, Case, Expression, If, Label, Statement } from './tree.js';

function blockItems(cx: Context, items: readonly ast.BlockItem[], statements: Statement[]): void {
  for (let index = 0; index < items.length && cx.rejectionCount < MAX_ERRORS; index++)
    blockItem(cx, items[index], statements);
}

/** The items between a pair of braces. */
export function blockContents(cx: Context, node: ast.Block, statements: Statement[]): void {
  const { unknowns } = cx;
  const { blockStart } = unknowns;
  unknowns.blockStart = node.start + 1;
  blockItems(cx, node.items, statements);
  if (unknowns.edges.length > 0) passEdges(cx, node.end - 1, statements);
  unknowns.blockStart = blockStart;
}

function blockItem(cx: Context, node: ast.BlockItem, statements: Statement[]): void {
  if (cx.unknowns.edges.length > 0) passEdges(cx, node.start, statements);
  cx.unknowns.item = node;
  const { length } = statements;
  cx.recovering(
    () => addItem(cx, node, statements),
    () => {
      statements.length = length;
      unreadStatement(cx, node, statements);
    },
  );
}

/** The undeclared name that a statement consists of or calls, if a missing header may make it a macro. */
function macroOf(cx: Context, node: ast.Statement): number | null {
  if (node.kind !== 'expression' || node.expression === null) return null;
  const name = node.expression.kind === 'call' ? node.expression.callee : node.expression;
  return name.kind === 'name' && mayBeMacro(cx, name.start) ? name.start : null;
}

function addItem(cx: Context, node: ast.BlockItem, statements: Statement[]): void {
  switch (node.kind) {
    case 'expression': {
      if (node.expression) statements.push({ kind: 'expression', expression: valueOf(cx, node.expression) });
      const macro = macroOf(cx, node);
      if (macro === null) return;
      statements.push(...macroEffects(cx, unreadCode(cx, node, cx.text(macro))));
      return declareArgument(cx, node.expression!, cx.text(macro));
    }
    case 'unread':
      return unreadStatement(cx, node, statements);
    case 'unreadLoop':
      return unreadLoop(cx, node, statements);
    case 'label': {
      statements.push({ kind: 'label', label: defineLabel(cx, node.name) });
      const { openMacro } = bodyOf(cx);
      if (openMacro !== null)
        statements.push(changeStatement(cx, { ...node, name: openMacro, spellings: [] }, true));
      return;
    }
    case 'case':
      return void statements.push(
        ...cx.recovering(
          () => [caseLabel(cx, node)],
          (name) => unknownCase(cx, name ?? 'case'),
        ),
      );
    case 'declaration':
      if (
        node.declarators.length === 0 &&
        node.specifiers.types.length === 0 &&
        node.specifiers.attributes.some(({ unread }) => unread)
      )
        return unreadStatement(cx, node, statements);
      return declaration(cx, node, statements);
    case 'functionDefinition':
    case 'staticAssertion':
      return declaration(cx, node, statements);
    case 'labelled':
      return blockItems(cx, node.items, statements);
    case 'attributed':
      effective(cx, readAttributes(cx, node.attributes, 'declaration'), 's');
      for (const { unread } of node.attributes) if (unread) unreadStatement(cx, unread, statements);
      return blockItem(cx, node.body, statements);
    case 'localLabels':
      return declareLocalLabels(cx, node.names);
    default:
      statements.push(statement(cx, node));
  }
}

type Single = Exclude<
  ast.BlockItem,
  | ast.AnyDeclaration
  | {
      kind:
        'expression' | 'labelled' | 'attributed' | 'localLabels' | 'unread' | 'unreadLoop' | 'label' | 'case';
    }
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
  blockContents(cx, node, statements);
  cx.leaveScope();
  cx.depth--;
  return { kind: 'block', statements };
}

/** The body of a branch or a loop. */
export function inner(cx: Context, node: ast.Statement, place: number): Statement {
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
    const body = withUnknownEnd(cx, node, inner(cx, node.body, test.start));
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

/** An undeclared function may never return. So the branch that it ends must not tell what the test let through. */
function withUnknownEnd(cx: Context, node: ast.Branch, body: Statement): Statement {
  const last = node.body.kind === 'block' ? node.body.items.at(-1) : node.body;
  const macro = last?.kind === 'expression' ? macroOf(cx, last) : null;
  if (macro === null) return body;
  const range = { start: node.condition.start, end: node.body.end };
  return { kind: 'block', statements: [body, changeStatement(cx, unreadCode(cx, range, cx.text(macro)))] };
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
  const written = valueOf(cx, node.condition);
  const value =
    written.type.kind === 'unknown' ? converted(cx, written, cx.types.longLong) : promoted(cx, written);
  if (value.type.kind !== 'integer') return cx.reject('wrongOperand', value, "'switch'", value.type);
  const owner = bodyOf(cx);
  const outer = owner.openSwitch;
  const cases: Case[] = [];
  const { deadness } = cx;
  const open: Body['openSwitch'] = (owner.openSwitch = {
    type: value.type,
    cases,
    seen: new Set(),
    constant: value.kind === 'integer' ? value.value : null,
    deadness,
  });
  const body = inner(cx, node.body, value.start);
  owner.openSwitch = outer;
  cx.deadness = deadness;
  cx.leaveScope();
  const name = open.unknownName;
  if (name === undefined) return { kind: 'switch', value, body, cases };
  // Any case may be the one, and may tell something of the value that we cannot see.
  const changes = changesOf(cx, unreadCode(cx, node.condition, name));
  return {
    kind: 'switch',
    value: unknownValue(value, name, [value, changes], cx.types.longLong, { isJumpTest: true }),
    body,
    cases,
  };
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

function newLabel(cx: Context, token: number, spelling = cx.spelling(token)): LabelState {
  return {
    label: { name: cx.tokens.spellings.text(spelling) },
    owner: bodyOf(cx),
    token,
    isDefined: false,
    isUsed: false,
  };
}

function declareLocalLabels(cx: Context, names: readonly number[]): void {
  for (const token of names) {
    const state = newLabel(cx, token);
    (cx.scope.labels ??= new Map()).set(cx.spelling(token), state);
    bodyOf(cx).localLabels.push(state);
  }
}

function labelState(cx: Context, token: number, spelling = cx.spelling(token)): LabelState {
  for (let scope: Scope | null = cx.scope; scope; scope = scope.outer) {
    const local = scope.labels?.get(spelling);
    if (local) return local;
  }
  const { labels } = cx.body ?? cx.reject('misplaced', token, 'a label', 'a function');
  const state = labels.get(spelling) ?? newLabel(cx, token, spelling);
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

/** For a jump in code that was not read. The label may lie in such code too, so it need not be defined. */
export function labelNamed(cx: Context, spelling: number, token: number): Label {
  return labelState(cx, token, spelling).label;
}

/** Closes the labels of a function: one that was never defined stands at the end, and unread code may jump to others. */
export function settleLabels(cx: Context, statements: Statement[]): void {
  const body = bodyOf(cx);
  for (const { label, token, isDefined, isUsed } of [...body.labels.values(), ...body.localLabels]) {
    const isNamed = body.unreadNames.has(cx.spelling(token));
    if (!isDefined) statements.push({ kind: 'label', label });
    if (!isDefined && isUsed && !isNamed) cx.reportLoss(cx.message('undeclaredLabel', token, [label.name]));
    if (isDefined && (isNamed || (!isUsed && body.openMacro !== null))) body.addressedLabels.add(label);
  }
}
