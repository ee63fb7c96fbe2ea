// The domains keep only the names of members and variables. The interpreter gave them the tree's own nodes.

import type { VariableName } from '../domain/memory/objects.js';
import type { MemberName } from '../domain/memory/values.js';
import type { Member as MemberExpression, Variable } from '../semantics/tree.js';

export function memberNode(name: MemberName): MemberExpression {
  return name as MemberExpression;
}

export function variableNode(name: VariableName): Variable {
  return name as Variable;
}
