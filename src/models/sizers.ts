// The members and static variables that a unit's checked calls take their sizes and destinations from.

import { isNamedScalar } from '../interpreter/aliasing.js';
import { forEachExpression, forEachOperand } from '../interpreter/operands.js';
import type { Call, Expression, Variable } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import type { Field } from '../types/type.js';

const MAX_ACCESSOR_TOKENS = 40;

/** Those in the arguments of a checked call, or of an allocator or a `strlen` in the same function. */
export function sizersIn({ functions }: Unit, isListed: (call: Call) => boolean): Set<Field | Variable> {
  const found = new Set<Field | Variable>();
  const note = (each: Expression): void => {
    if (isNamedScalar(each)) found.add(each.kind === 'member' ? each.field : each.variable);
  };
  const visit = (expression: Expression): void => {
    note(expression);
    const accessor = expression.kind === 'call' ? expression.entity?.definition : null;
    if (accessor && accessor.end - accessor.start <= MAX_ACCESSOR_TOKENS)
      forEachExpression(accessor.body, note);
    forEachOperand(expression, visit);
  };
  for (const { calls } of functions)
    for (const call of calls.some(isListed) ? calls : []) {
      const isAll = isListed(call) || call.entity?.name === 'strlen';
      for (const argument of call.arguments)
        if (isAll || (call.type.kind === 'pointer' && argument.type.kind === 'integer')) visit(argument);
    }
  return found;
}
