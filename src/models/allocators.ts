// An allocator may call anything when memory runs out, so it can rarely be shown to change nothing. It is trusted to
// leave its caller's members and variables alone, but for those that its own file's code assigns on the way.

import { sparing } from '../interpreter/aliasing.js';
import { forEachExpression, rootVariable, withoutConversions } from '../interpreter/operands.js';
import type { Value } from '../domain/memory/values.js';
import type { Expression, FunctionDefinition } from '../semantics/tree.js';
import { Qualifier, type Type } from '../types/type.js';
import type { Invocation } from './amounts.js';
import { holderKey } from './kept-inputs.js';

const MAX_FUNCTIONS = 8;

/** A number, something that is only read, or the block that is resized. */
export function isPlainArgument(type: Type): boolean {
  if (type.kind !== 'pointer') return type.kind === 'integer';
  const { kind, qualifiers } = type.pointee;
  return kind === 'void' || (kind === 'integer' && (qualifiers & Qualifier.Const) !== 0);
}

function changedBy(expression: Expression): Expression | null {
  if (expression.kind === 'assign' || expression.kind === 'update') return expression.target;
  return expression.kind === 'address' ? expression.operand : null;
}

/** The keys of what a function and its callees in the unit assign. Null if they may assign what has no such name. */
export function assignedBy(definition: FunctionDefinition): string[] | null {
  const reached = new Set([definition]);
  const keys = new Set<string | null>();
  for (const { body, calls } of reached) {
    for (const { entity } of calls) if (entity?.definition) reached.add(entity.definition);
    if (reached.size > MAX_FUNCTIONS) return null;
    forEachExpression(body, (each) => {
      const target = changedBy(each);
      if (!target || rootVariable(target)?.storage === 'automatic') return;
      const isElement = target.kind === 'index' || target.kind === 'deref';
      const isWhole = target.type.kind === 'record';
      if (each.kind === 'address' ? isElement || isWhole : isElement && isByte(target)) return;
      keys.add(isWhole ? null : holderKey(withoutConversions(target)));
    });
  }
  return keys.has(null) ? null : [...keys].filter((key) => key !== null).sort();
}

function isByte({ type }: Expression): boolean {
  return type.kind === 'integer' && type.widthBits <= 8;
}

/** Makes the call of an allocator that assigns so much. */
export function callAllocator(
  { machine, call: site, values }: Invocation,
  assigns: readonly string[],
  call: () => Value,
): Value {
  const given = values.flatMap((value, i) =>
    value.kind === 'pointer' && isPlainArgument(site.arguments[i].type)
      ? value.places.map(({ object }) => object)
      : [],
  );
  let result: Value;
  const lost = sparing(
    machine,
    ({ lvalue, object }) => !given.includes(object) && !assigns.includes(holderKey(lvalue)!),
    () => (result = call()),
  );
  for (const slot of lost) slot.isTrusted = true;
  return result!;
}
