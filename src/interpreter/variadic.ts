// The arguments behind a `va_list`, for a function that only hands its list on (C17 7.16).
import { NO_CONTENTS } from '../domain/memory/contents.js';
import type { Heap } from '../domain/memory/heap.js';
import { markOf } from '../domain/memory/marks.js';
import type { MemoryObject } from '../domain/memory/objects.js';
import type { Value } from '../domain/memory/values.js';
import type { Call, Expression, FunctionDefinition, Variable } from '../semantics/tree.js';
import { forEachExpression, withoutDecay } from './operands.js';

export interface Argument {
  readonly expression: Expression;
  readonly value: Value;
}

export interface ArgumentList {
  readonly variable: Variable;
  readonly all: readonly Argument[];
  /** Marked while the list is used up, as it is by any call that is handed it (C17 7.16p3). */
  readonly cursor: MemoryObject;
}

function variableIn(expression: Expression): Variable | null {
  const named = withoutDecay(expression);
  return named.kind === 'variable' ? named.variable : null;
}

/** Whether the list is only started, ended and passed to calls. */
function isOnlyHandedOn({ body }: FunctionDefinition, variable: Variable): boolean {
  let otherUses = 0;
  forEachExpression(body, (each) => {
    if (each.kind === 'variable' && each.variable === variable) otherUses++;
    const operands = each.kind === 'call' ? each.arguments : isStartOrEnd(each) ? each.operands : [];
    otherUses -= operands.filter((operand) => variableIn(operand) === variable).length;
  });
  return otherUses === 0;
}

function isStartOrEnd(expression: Expression): expression is Extract<Expression, { kind: 'opaque' }> {
  return expression.kind === 'opaque' && ['va_start', 'va_end'].includes(expression.construct);
}

function startedIn({ body }: FunctionDefinition): Variable | null {
  let variable: Variable | null = null;
  forEachExpression(body, (each) => {
    if (isStartOrEnd(each) && each.construct === 'va_start' && each.operands.length > 0)
      variable ??= variableIn(each.operands[0]);
  });
  return variable;
}

/** The arguments that an expression stands for, if it names the list and that is at its start. */
export function argumentsIn(
  heap: Heap,
  list: ArgumentList | null,
  expression: Expression,
): readonly Argument[] | null {
  return list && variableIn(expression) === list.variable && !heap.contentsOf(list.cursor).marks?.length
    ? list.all
    : null;
}

export function useUp(heap: Heap, { variable, cursor }: ArgumentList, call: Call): void {
  if (call.arguments.some((each) => variableIn(each) === variable))
    heap.mark(cursor, markOf('freed', 0n, 1n));
}

export function restart(
  heap: Heap,
  { variable, cursor }: ArgumentList,
  [named]: readonly Expression[],
): void {
  if (named && variableIn(named) === variable) heap.remember(cursor, NO_CONTENTS);
}

/** The list that a function starts itself, or that its caller hands it. */
export function listIn(
  heap: Heap,
  definition: FunctionDefinition,
  call: Call,
  values: readonly Value[],
  callers: ArgumentList | null,
): ArgumentList | null {
  const { entity, parameters } = definition;
  const isOwn = entity.type.isVariadic;
  const variable = isOwn
    ? startedIn(definition)
    : callers && parameters.find((_, i) => argumentsIn(heap, callers, call.arguments[i]));
  if (variable?.storage !== 'automatic' || !isOnlyHandedOn(definition, variable)) return null;
  const own = call.arguments.map((expression, i) => ({ expression, value: values[i] }));
  const cursor = heap.create({ kind: 'temporary' }, call, null, null);
  return { variable, cursor, all: isOwn || !callers ? own.slice(parameters.length) : callers.all };
}
