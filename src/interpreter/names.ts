// The domains keep only the names of members and variables. The interpreter gave them the tree's own nodes.

import type { Unknown } from '../domain/integers/term.js';
import type { VariableName } from '../domain/memory/objects.js';
import type { MemberName } from '../domain/memory/values.js';
import type { Member as MemberExpression, Variable, Expression } from '../semantics/tree.js';

export function memberNode(name: MemberName): MemberExpression {
  return name as MemberExpression;
}

export function variableNode(name: VariableName): Variable {
  return name as Variable;
}

/** The expressions in the wording of an unknown, such as the one that it was read from. */
export function expressionsNaming({ wording }: Unknown): Expression[] {
  return (wording ?? []).filter((piece): piece is Expression => typeof piece === 'object' && 'type' in piece);
}
