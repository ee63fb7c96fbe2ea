// The room that an argument has by its spelling alone, as `&header` does. A call that asks no more needs no interpreting.

import { withoutConversions, rootVariable } from '../interpreter/operands.js';
import type { Expression } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { innermostElement } from '../types/relations.js';
import { Qualifier } from '../types/type.js';
import type { Requirement } from './model.js';

/** 0 if it takes more than the syntax to tell. */
export function plainBytes({ layouts }: Unit, argument: Expression): number {
  const inner = withoutConversions(argument);
  const lvalue = inner.kind === 'address' || inner.kind === 'decay' ? inner.operand : null;
  const variable = lvalue && rootVariable(lvalue);
  const isWritable = variable?.isDefined && !(innermostElement(variable.type).qualifiers & Qualifier.Const);
  return (isWritable && layouts.sizeOf(lvalue!.type)) || 0;
}

export function isPlainlyMet({ isTyped, bytes }: Requirement, givenBytes: number): boolean {
  return isTyped === true && Number(bytes) <= givenBytes;
}
