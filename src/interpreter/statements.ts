// Runs statements. Dead code is still walked for its labels, but its expressions are not evaluated.

import { store } from '../domain/memory/store.js';
import type { Asm, Case, Expression, If, Label, Statement, Switch, Block } from '../semantics/tree.js';
import { State, unreachable } from '../domain/memory/heap.js';
import { joinAll, joinTwo } from '../domain/memory/join.js';
import { atLeast, anythingBut, between } from '../domain/integers/range.js';
import { branch } from './conditions.js';
import { evaluate, evaluateInteger } from './expressions.js';
import { runLabelLoop, runLoop } from './loops.js';
import { escapeOperand } from './lvalues.js';
import { declare } from './variables.js';
import type { Machine } from './machine.js';

function firstToken(statement: Statement): number {
  if (statement.kind === 'expression') return statement.expression.start;
  if (statement.kind === 'declare') return statement.variable.token;
  if (statement.kind === 'return') return statement.value?.start ?? 0;
  return statement.kind === 'if'
    ? statement.branches[0].condition.start
    : statement.kind === 'loop'
      ? statement.start
      : 0;
}

/** An `if`, a `switch` and a loop are blocks too (C17 6.8.4p3, 6.8.5p5). */
const BLOCKS: readonly Statement['kind'][] = ['block', 'if', 'switch', 'loop'];

export function execute(machine: Machine, statement: Statement): void {
  const { literals } = machine.frame;
  const outerCount = literals.length;
  run(machine, statement);
  if (literals.length > outerCount && BLOCKS.includes(statement.kind))
    for (const object of literals.splice(outerCount)) object.hasEnded = true;
}

function run(machine: Machine, statement: Statement): void {
  const { frame } = machine;
  if (machine.state.isReachable && frame.liveness?.dead.has(statement)) machine.abandon();
  if (machine.state.isReachable) machine.observer.reached?.(machine, firstToken(statement));
  switch (statement.kind) {
    case 'block':
      executeRange(machine, statement.statements, 0, statement.statements.length);
      if (frame.hasCleanups) machine.heap.clobber();
      return endVariables(machine, statement);
    case 'if':
      return runIf(machine, statement);
    case 'loop':
      return runLoop(machine, statement);
    case 'switch':
      return runSwitch(machine, statement);
    case 'case':
      return arrive(machine, statement);
    case 'label':
      return arrive(machine, statement.label);
  }
  if (!machine.state.isReachable) return;
  machine.checkBudget();
  switch (statement.kind) {
    case 'expression':
      return void evaluate(machine, statement.expression);
    case 'declare':
      return declare(machine, statement.variable);
    case 'bound': {
      const length = evaluateInteger(machine, statement.value);
      machine.state.assume(length, atLeast(0n));
      return void frame.runtimeLengths.set(statement.length, length);
    }
    case 'goto':
      return machine.jump(frame.arrivalsAt(statement.label));
    case 'computedGoto':
      evaluate(machine, statement.address);
      return machine.jump([]);
    case 'break':
      return machine.jump(frame.breaks);
    case 'continue':
      return machine.jump(frame.continues);
    case 'return':
      return runReturn(machine, statement.value);
    case 'asm':
      return runAsm(machine, statement);
  }
}

export function endVariables({ frame }: Machine, { statements }: Block): void {
  for (let index = 0; index < statements.length; index++) {
    const statement = statements[index];
    const address = statement.kind === 'declare' && frame.locals.get(statement.variable);
    if (!address) continue;
    const { object } = address.places[0];
    object.hasEnded = true;
    if (object.owns) for (const block of object.owns) block.hasEnded = true;
  }
}

export function executeRange(
  machine: Machine,
  statements: readonly Statement[],
  start: number,
  end: number,
): void {
  for (let index = start; index < end; index++) {
    const statement = statements[index];
    execute(machine, statement);
    if (statement.kind !== 'label') continue;
    const last = machine.frame.controlFlow?.loopEnds.get(statement.label);
    if (last === undefined) continue;
    const first = index + 1;
    runLabelLoop(machine, statement.label, () => executeRange(machine, statements, first, last + 1));
    index = last;
  }
}

/** A state that assumes nothing. */
export function anyState(machine: Machine): State {
  machine.heap.hasLostMarks = true;
  return new State(true, null, undefined, ++machine.heap.clock);
}

function arrive(machine: Machine, target: Label | Case): void {
  const arrivals = machine.frame.arrivalsAt(target).splice(0);
  machine.state = machine.frame.controlFlow?.irreducibleEntries.has(target)
    ? anyState(machine)
    : joinAll(machine.heap, [...arrivals, machine.state]);
}

function runIf(machine: Machine, { branches, otherwise }: If): void {
  const ends = branches.map(({ condition, body }) => {
    const [whenTrue, whenFalse] = branch(machine, condition);
    machine.state = whenTrue;
    execute(machine, body);
    const end = machine.state;
    machine.state = whenFalse;
    return end;
  });
  if (otherwise) execute(machine, otherwise);
  machine.state = ends.reduceRight(
    (later, end, i) => joinTwo(machine.heap, end, later, branches[i].condition),
    machine.state,
  );
}

function dispatch(machine: Machine, { value, cases }: Switch): State {
  const tested = evaluateInteger(machine, value);
  const unmatched = machine.state;
  const ranges = cases.flatMap(({ range }) => range ?? []).sort((a, b) => (a.low < b.low ? -1 : 1));
  for (const target of cases)
    if (target.range)
      machine.journal.park(
        machine.frame.arrivalsAt(target),
        unmatched.copy().assume(tested, between(target.range.low, target.range.high, true)),
      );
  for (const { low, high } of ranges) unmatched.assume(tested, anythingBut(low, high));
  const fallback = cases.find(({ range }) => !range);
  if (!fallback) return unmatched;
  machine.journal.park(machine.frame.arrivalsAt(fallback), unmatched);
  return unreachable();
}

function runSwitch(machine: Machine, statement: Switch): void {
  const { frame } = machine;
  const unmatched = machine.state.isReachable ? dispatch(machine, statement) : unreachable();
  const outerBreaks = frame.breaks;
  frame.breaks = [];
  machine.state = unreachable();
  execute(machine, statement.body);
  machine.state = joinAll(machine.heap, [...frame.breaks.splice(0), machine.state, unmatched]);
  frame.breaks = outerBreaks;
}

function runReturn(machine: Machine, expression: Expression | null): void {
  const { result, returns, callers } = machine.frame;
  const value = expression && evaluate(machine, expression);
  const type = result?.places[0].object.declaredType;
  if (value && result && type) store(machine.heap, result, value, type, machine.fixedSize(type), expression);
  if (callers.length === 0 && machine.state.isReachable) machine.observer.returning?.(machine, value);
  machine.jump(returns);
}

function runAsm(machine: Machine, statement: Asm): void {
  const { inputs, outputs, labels } = statement;
  for (const operand of [...inputs, ...outputs]) escapeOperand(machine, operand, statement);
  machine.heap.clobber();
  for (const label of labels) machine.journal.park(machine.frame.arrivalsAt(label), machine.state.copy());
}
