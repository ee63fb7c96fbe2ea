// Passes over a loop without running it, by forgetting all that its text could change.

import type { Expression, Label, Loop, Statement, Variable } from '../semantics/tree.js';
import { NO_CONTENTS } from '../domain/memory/contents.js';
import { forEachChild, forEachOperand, rootVariable } from './operands.js';
import { addressOfVariable } from './variables.js';
import type { Machine } from './machine.js';

/** What a loop's text does. */
class Footprint {
  readonly read = new Set<Variable>();
  readonly assigned = new Set<Variable>();
  readonly exposed = new Set<Variable>();
  readonly gotos = new Set<Label>();
  readonly labels = new Set<Label>();
  returns = false;
  /** It calls a function, or stores anywhere but in a local variable. */
  reachesOut = false;

  readonly expression = (expression: Expression): void => {
    const { kind } = expression;
    if (kind === 'variable') this.read.add(expression.variable);
    else if (kind === 'assign' || kind === 'update') {
      const variable = rootVariable(expression.target);
      if (variable?.storage === 'automatic') this.assigned.add(variable);
      else this.reachesOut = true;
    } else if (kind === 'address' || kind === 'decay') this.expose(expression.operand);
    else if (kind === 'statements') this.statement(expression.body);
    else if (kind === 'opaque') expression.operands.forEach(this.expose);
    this.reachesOut ||= kind === 'call' || kind === 'opaque';
    forEachOperand(expression, this.expression);
  };

  private readonly expose = (lvalue: Expression): void => {
    const variable = rootVariable(lvalue);
    if (variable) this.exposed.add(variable);
  };

  readonly statement = (statement: Statement): void => {
    if (statement.kind === 'goto') this.gotos.add(statement.label);
    else if (statement.kind === 'label') this.labels.add(statement.label);
    else if (statement.kind === 'return') this.returns = true;
    else if (statement.kind === 'declare') this.reachesOut ||= statement.variable.attributes.length > 0;
    else if (statement.kind === 'asm') {
      [...statement.inputs, ...statement.outputs].forEach(this.expose);
      for (const label of statement.labels) this.gotos.add(label);
      this.reachesOut = true;
    }
    forEachChild(statement, this.statement, this.expression);
  };
}

export function skipLoop(machine: Machine, loop: Loop): void {
  const footprint = new Footprint();
  footprint.statement(loop);
  const { frame } = machine;
  for (const variable of footprint.read) {
    if (variable.storage === 'static') continue;
    const [{ object }] = addressOfVariable(machine, variable).places;
    machine.heap.release(object, loop);
    if (footprint.exposed.has(variable)) machine.heap.escape(object, loop);
    if (footprint.assigned.has(variable)) machine.heap.change(object, NO_CONTENTS);
  }
  if (footprint.reachesOut) machine.heap.clobber();
  for (const label of footprint.gotos)
    if (!footprint.labels.has(label)) machine.park(frame.arrivalsAt(label), machine.state.copy());
  if (footprint.returns) machine.park(frame.returns, machine.state.copy());
}
