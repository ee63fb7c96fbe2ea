// Finds the static variables that never change. That includes an array of characters that is only ever handed to
// functions which promise to read it.
import type { Variable, Call, Statement, Expression } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { hasAttribute } from '../types/attributes.js';
import { innermostElement } from '../types/relations.js';
import { type Type, Qualifier } from '../types/type.js';
import { forEachChild, forEachOperand, withoutConversions } from './operands.js';

const CHANGED = new WeakMap<Unit, ReadonlySet<Variable>>();

function isReadOnly(type: Type | undefined): boolean {
  return type?.kind === 'pointer' && (type.pointee.qualifiers & Qualifier.Const) !== 0;
}

/** A function that returns a pointer, and is given no other, may hand the array back without its `const`. */
function onlyReads({ entity, type }: Call, index: number): boolean {
  if (!entity || entity.definition) return false;
  const { parameters } = entity.type;
  const mayReturnIt =
    type.kind === 'pointer' &&
    !parameters.some(
      (each) => each.kind === 'pointer' && each.pointee.kind !== 'pointer' && !isReadOnly(each),
    );
  return !mayReturnIt && isReadOnly(parameters.at(index));
}

function otherwiseUsed({ functions, variables }: Unit): Set<Variable> {
  const used = new Set<Variable>();
  const statement = (each: Statement): void => forEachChild(each, statement, expression);
  const expression = (each: Expression): void => {
    if (each.kind === 'variable') used.add(each.variable);
    if (each.kind === 'statements') statement(each.body);
    if (each.kind !== 'call') return forEachOperand(each, expression);
    expression(each.callee);
    each.arguments.forEach((argument, index) => {
      const inner = withoutConversions(argument);
      if (inner.kind !== 'decay' || inner.operand.kind !== 'variable' || !onlyReads(each, index))
        expression(argument);
    });
  };
  for (const { body } of functions) statement(body);
  for (const { initializer } of variables)
    for (const { value } of initializer?.entries ?? []) expression(value);
  return used;
}

function isOnlyLentForReading(unit: Unit, variable: Variable): boolean {
  if (variable.type.kind !== 'array' || variable.initializer?.entries.at(0)?.value.kind !== 'string')
    return false;
  let changed = CHANGED.get(unit);
  if (!changed) CHANGED.set(unit, (changed = otherwiseUsed(unit)));
  return !changed.has(variable) && !unit.tokens.inSystemHeader(variable.token);
}

export function neverChanges(unit: Unit, variable: Variable): boolean {
  const { qualifiers } = innermostElement(variable.type);
  if (qualifiers & Qualifier.Volatile || !variable.isDefined) return false;
  if (hasAttribute(variable, 'weak', 'alias', 'section', 'used')) return false;
  if (qualifiers & Qualifier.Const) return variable.initializer !== null;
  if (variable.linkage === 'external' || !unit.isComplete) return false;
  return !variable.mayChange || isOnlyLentForReading(unit, variable);
}
