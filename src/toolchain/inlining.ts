// What a compiler cannot see of a helper's arguments. objsize judges a helper with each caller's values, but a
// helper that is not inlined is compiled once, for all of them.

import { type Place, stepsTo } from '../domain/memory/values.js';
import { SMALL_HELPER_TOKENS } from '../interpreter/budget.js';
import { contains, withoutConversions } from '../interpreter/operands.js';
import type { Call, Expression, FunctionDefinition, Variable } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { hasAttribute } from '../types/attributes.js';
import { type Question, indexOf } from './policy.js';

const MAX_INITIALIZER_DEPTH = 8;

/** Null if there may be calls that this unit does not show. */
function allCallsOf({ functions }: Unit, { entity }: FunctionDefinition): Call[] | null {
  if (entity.linkage === 'external' || entity.isAddressTaken) return null;
  return functions.flatMap(({ calls }) => calls.filter((call) => call.entity === entity));
}

function isInlined({ entity, start, end }: FunctionDefinition, calls: readonly Call[] | null): boolean {
  if (hasAttribute(entity, 'always_inline')) return true;
  if (hasAttribute(entity, 'noinline', 'noipa', 'optnone') || entity.type.isVariadic) return false;
  return end - start <= SMALL_HELPER_TOKENS || calls?.length === 1;
}

/** Both compilers move a constant into a function if every caller passes it. */
function isSameConstant(calls: readonly Call[], index: number): boolean {
  const values = calls.map((call) => {
    const argument = call.arguments.at(index) && withoutConversions(call.arguments[index]);
    return argument?.kind === 'integer' ? argument.value : null;
  });
  return values.every((value) => value !== null && value === values[0]);
}

function dependsOn(expression: Expression, hidden: ReadonlySet<Variable>, depth = 0): boolean {
  return contains(expression, (part) => {
    if (part.kind !== 'variable') return false;
    const { variable } = part;
    if (hidden.has(variable)) return true;
    if (variable.storage !== 'automatic' || depth > MAX_INITIALIZER_DEPTH) return false;
    // What is assigned later is not traced, and so may come from a parameter.
    const isLater = [...hidden].some(({ token }) => token < variable.token && variable.token < part.start);
    return variable.initializer?.entries.some(({ value }) => dependsOn(value, hidden, depth + 1)) ?? isLater;
  });
}

/** `callers` leads from the outermost call to the innermost. */
function hiddenParameters(unit: Unit, callers: readonly Call[]): Set<Variable> {
  const hidden = new Set<Variable>();
  for (const call of callers) {
    const definition = call.entity?.definition;
    if (!definition) continue;
    const calls = allCallsOf(unit, definition);
    const mayPropagate = calls !== null && !hasAttribute(definition.entity, 'noipa', 'optnone');
    definition.parameters.forEach((parameter, index) => {
      const argument = call.arguments.at(index);
      const isSeen = isInlined(definition, calls)
        ? argument && !dependsOn(argument, hidden)
        : mayPropagate && isSameConstant(calls, index);
      if (!isSeen) hidden.add(parameter);
    });
  }
  return hidden;
}

/** Whether a step since an earlier place, or without one any step or the object's size, is an unseen argument. */
export type HiddenTest = (place: Place, since?: Place) => boolean;

export function hiddenTest({ unit, callers }: Question): HiddenTest {
  if (callers.length === 0) return () => false;
  let known: ReadonlySet<Variable> | undefined;
  const hidden = (): ReadonlySet<Variable> => (known ??= hiddenParameters(unit, callers));
  const isHidden = (amount: Expression | null): boolean =>
    amount?.type.kind === 'integer' &&
    contains(amount, ({ kind }) => kind === 'variable') &&
    dependsOn(amount, hidden());
  return (place, since) => {
    for (const step of stepsTo(place)) {
      if (step === since?.lastStep) break;
      if (isHidden(indexOf(step))) return true;
    }
    if (since) return false;
    const { origin, at, declaredType } = place.object;
    if (declaredType?.kind === 'array' && declaredType.runtimeLength)
      return [...hidden()].some(({ token }) => token < at.start);
    return origin.kind === 'block' && 'arguments' in at && (at as Call).arguments.some(isHidden);
  };
}
