// Recognises a variable through which a library lets its user replace an allocator, such as `void *(*my_malloc)(size_t)`.
// That a replacement allocates as the default does is taken on trust.

import { forEachExpression, withoutConversions } from '../interpreter/operands.js';
import type { Call, Expression, FunctionDefinition, FunctionEntity, Variable } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import type { FunctionModel } from './model.js';

/** The variable that a call goes through, as in `hook(n)` or `(*hook)(n)`. */
export function hookCalled({ callee }: Call): Variable | null {
  const variableIn = (expression: Expression): Variable | null => {
    const inner = withoutConversions(expression);
    if (inner.kind === 'deref' || inner.kind === 'decay') return variableIn(inner.operand);
    return inner.kind === 'variable' && inner.variable.storage === 'static' ? inner.variable : null;
  };
  const variable = variableIn(callee);
  return variable && isFunctionPointer(variable) ? variable : null;
}

export function isFunctionPointer({ type }: Variable): boolean {
  return type.kind === 'pointer' && type.pointee.kind === 'function';
}

/** In `hook ? hook(n) : malloc(n)`, the function that is called with the same arguments in its place. */
function fallbacksOf({ tokens, functions }: Unit, hook: Variable): FunctionEntity[] {
  const argumentsOf = (call: Call): string => call.arguments.map((each) => tokens.text(each)).join();
  return functions.flatMap(({ calls }) => {
    const [first, second] = calls.toSorted((a, b) => Number(!!a.entity) - Number(!!b.entity));
    const isPair =
      calls.length === 2 && hookCalled(first) === hook && argumentsOf(first) === argumentsOf(second);
    return (isPair && second.entity) || [];
  });
}

/** The functions that the unit puts there. Null if it gets anything but those, null, and what a caller hands in. */
function storedIn(unit: Unit, hook: Variable): FunctionEntity[] | null {
  const found: (FunctionEntity | null)[] = [];
  const note = (value: Expression, holder: FunctionDefinition | null): void => {
    const inner = withoutConversions(value);
    const named = inner.kind === 'decay' || inner.kind === 'address' ? inner.operand : inner;
    const isFromUser =
      holder?.entity.linkage === 'external' &&
      named.kind === 'variable' &&
      holder.parameters.includes(named.variable) &&
      !named.variable.mayChange;
    if (!isFromUser && named.kind !== 'integer') found.push(named.kind === 'function' ? named.entity : null);
  };
  const isHook = (each: Expression): boolean => each.kind === 'variable' && each.variable === hook;
  const visitor = (holder: FunctionDefinition | null) => (each: Expression) => {
    if (each.kind === 'assign' && isHook(each.target)) note(each.value, holder);
    if (each.kind === 'address' && isHook(each.operand)) found.push(null);
  };
  for (const { value } of hook.initializer?.entries ?? []) note(value, null);
  for (const holder of unit.functions) forEachExpression(holder.body, visitor(holder));
  for (const { value } of unit.variables.flatMap(({ initializer }) => initializer?.entries ?? []))
    forEachExpression({ kind: 'expression', expression: value }, visitor(null));
  return found.every((each) => each !== null) ? found : null;
}

/** The model of a call through a variable that the unit defines, if it holds an allocator or its `free`. */
export function allocatorIn(
  unit: Unit,
  hook: Variable,
  commonTo: (targets: readonly FunctionEntity[]) => FunctionModel,
): FunctionModel | null {
  const stored = unit.isComplete ? storedIn(unit, hook) : null;
  if (!stored) return null;
  const model = commonTo(stored.length > 0 ? stored : fallbacksOf(unit, hook));
  return model.returns?.kind === 'block'
    ? { ...model, returns: { ...model.returns, isTrusted: true } }
    : model.frees
      ? { frees: model.frees }
      : null;
}
