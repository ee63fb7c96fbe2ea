// Runs statements. Dead code is still walked for its labels, but its expressions are not evaluated.

import type { Asm, Case, Expression, If, Label, Statement, Switch } from '../../semantics/tree.js';
import { store } from '../memory/access.js';
import { State, unreachable } from '../memory/heap.js';
import { joinAll, joinTwo } from '../memory/join.js';
import { atLeast, anythingBut, between } from '../numbers/range.js';
import { branch } from './conditions.js';
import { evaluate, evaluateInteger } from './expressions.js';
import { runLabelLoop, runLoop } from './loops.js';
import { escapeOperand } from './lvalues.js';
import { declare } from './variables.js';
import type { Walk } from './walk.js';

function firstToken(statement: Statement): number {
  if (statement.kind === 'expression') return statement.expression.start;
  if (statement.kind === 'declare') return statement.variable.token;
  return statement.kind === 'if'
    ? statement.branches[0].condition.start
    : statement.kind === 'loop'
      ? statement.start
      : 0;
}

export function execute(walk: Walk, statement: Statement): void {
  const { frame } = walk;
  if (
    !frame.isInLoop &&
    !frame.isInExpression &&
    walk.state.isReachable &&
    firstToken(statement) > frame.lastToken
  )
    walk.state = unreachable();
  switch (statement.kind) {
    case 'block':
      executeRange(walk, statement.statements, 0, statement.statements.length);
      return frame.hasCleanups ? walk.clobber() : undefined;
    case 'if':
      return runIf(walk, statement);
    case 'loop':
      return runLoop(walk, statement);
    case 'switch':
      return runSwitch(walk, statement);
    case 'case':
      return arrive(walk, statement);
    case 'label':
      return arrive(walk, statement.label);
  }
  if (!walk.state.isReachable) return;
  walk.checkBudget();
  switch (statement.kind) {
    case 'expression':
      return void evaluate(walk, statement.expression);
    case 'declare':
      return declare(walk, statement.variable);
    case 'bound': {
      const length = evaluateInteger(walk, statement.value);
      walk.state.assume(length, atLeast(0n));
      return void frame.runtimeLengths.set(statement.length, length);
    }
    case 'goto':
      return walk.jump(frame.arrivalsAt(statement.label));
    case 'computedGoto':
      evaluate(walk, statement.address);
      return walk.jump([]);
    case 'break':
      return walk.jump(frame.breaks);
    case 'continue':
      return walk.jump(frame.continues);
    case 'return':
      return runReturn(walk, statement.value);
    case 'asm':
      return runAsm(walk, statement);
  }
}

export function executeRange(walk: Walk, statements: readonly Statement[], start: number, end: number): void {
  for (let index = start; index < end; index++) {
    const statement = statements[index];
    execute(walk, statement);
    if (statement.kind !== 'label') continue;
    const last = walk.frame.shape?.loopEnds.get(statement.label);
    if (last === undefined) continue;
    const first = index + 1;
    runLabelLoop(walk, statement.label, () => executeRange(walk, statements, first, last + 1));
    index = last;
  }
}

/** A state that assumes nothing. */
export function anyState(walk: Walk): State {
  return new State(true, null, undefined, ++walk.clock);
}

function arrive(walk: Walk, target: Label | Case): void {
  const arrivals = walk.frame.arrivalsAt(target).splice(0);
  walk.state = walk.frame.shape?.wildEntries.has(target)
    ? anyState(walk)
    : joinAll(walk, [...arrivals, walk.state]);
}

function runIf(walk: Walk, { branches, otherwise }: If): void {
  const ends = branches.map(({ condition, body }) => {
    const [whenTrue, whenFalse] = branch(walk, condition);
    walk.state = whenTrue;
    execute(walk, body);
    const end = walk.state;
    walk.state = whenFalse;
    return end;
  });
  if (otherwise) execute(walk, otherwise);
  walk.state = ends.reduceRight(
    (later, end, i) => joinTwo(walk, end, later, branches[i].condition),
    walk.state,
  );
}

function dispatch(walk: Walk, { value, cases }: Switch): State {
  const tested = evaluateInteger(walk, value);
  const unmatched = walk.state;
  const ranges = cases.flatMap(({ range }) => range ?? []).sort((a, b) => (a.low < b.low ? -1 : 1));
  for (const target of cases)
    if (target.range)
      walk.park(
        walk.frame.arrivalsAt(target),
        unmatched.copy().assume(tested, between(target.range.low, target.range.high, true)),
      );
  for (const { low, high } of ranges) unmatched.assume(tested, anythingBut(low, high));
  const fallback = cases.find(({ range }) => !range);
  if (!fallback) return unmatched;
  walk.park(walk.frame.arrivalsAt(fallback), unmatched);
  return unreachable();
}

function runSwitch(walk: Walk, statement: Switch): void {
  const { frame } = walk;
  const unmatched = walk.state.isReachable ? dispatch(walk, statement) : unreachable();
  const outerBreaks = frame.breaks;
  frame.breaks = [];
  walk.state = unreachable();
  execute(walk, statement.body);
  walk.state = joinAll(walk, [...frame.breaks.splice(0), walk.state, unmatched]);
  frame.breaks = outerBreaks;
}

function runReturn(walk: Walk, expression: Expression | null): void {
  const { result, returns } = walk.frame;
  if (expression) {
    const value = evaluate(walk, expression);
    const type = result?.places[0].object.declaredType;
    if (result && type) store(walk, result, value, type, walk.fixedSize(type), expression);
  }
  walk.jump(returns);
}

function runAsm(walk: Walk, statement: Asm): void {
  const { inputs, outputs, labels } = statement;
  for (const operand of [...inputs, ...outputs]) escapeOperand(walk, operand, statement);
  walk.clobber();
  for (const label of labels) walk.park(walk.frame.arrivalsAt(label), walk.state.copy());
}
