// Finds the static variables that only `main` assigns, as options are. No call can change one.
import { isProgramEntry } from '../semantics/builtins/traits.js';
import type { Assignment, Expression, Statement, Update, Variable } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { hasAttribute } from '../types/attributes.js';
import { Qualifier } from '../types/type.js';
import { hasOneName } from './aliasing.js';
import { forEachChild, forEachExpression } from './operands.js';

type Store = Assignment | Update;

const FOUND = new WeakMap<Unit, ReadonlyMap<Variable, readonly Store[]>>();

function isPrivateScalar(variable: Variable): boolean {
  const { type, linkage, storage } = variable;
  return (
    (type.kind === 'integer' || type.kind === 'pointer') &&
    !(type.qualifiers & (Qualifier.Volatile | Qualifier.Atomic)) &&
    storage === 'static' &&
    linkage === 'internal' &&
    hasOneName(variable) &&
    !hasAttribute(variable, 'section', 'used')
  );
}

function findStores({ functions, variables, isComplete }: Unit): Map<Variable, Store[]> {
  const main = functions.find(({ entity }) => isProgramEntry(entity) && !entity.isAddressTaken);
  const stores = new Map<Variable, Store[]>();
  if (
    !main ||
    !isComplete ||
    functions.some(({ calls }) => calls.some(({ entity }) => entity === main.entity))
  )
    return stores;
  const spoilt = new Set<Variable>();
  const spoil = (operand: Expression): void => {
    if (operand.kind === 'variable') spoilt.add(operand.variable);
  };
  const visitor = (isMain: boolean) => (each: Expression) => {
    if (each.kind === 'address') spoil(each.operand);
    if (each.kind === 'opaque') each.operands.forEach(spoil);
    if (each.kind === 'statements') spoilOutputs(each.body);
    if ((each.kind !== 'assign' && each.kind !== 'update') || each.target.kind !== 'variable') return;
    const { variable } = each.target;
    if (isMain && isPrivateScalar(variable)) stores.set(variable, [...(stores.get(variable) ?? []), each]);
    else spoilt.add(variable);
  };
  const spoilOutputs = (statement: Statement): void => {
    if (statement.kind === 'asm') statement.outputs.forEach(spoil);
    forEachChild(statement, spoilOutputs, () => undefined);
  };
  for (const definition of functions) {
    forEachExpression(definition.body, visitor(definition === main));
    spoilOutputs(definition.body);
  }
  for (const { value } of variables.flatMap(({ initializer }) => initializer?.entries ?? []))
    forEachExpression({ kind: 'expression', expression: value }, visitor(false));
  for (const variable of spoilt) stores.delete(variable);
  return stores;
}

/** Every store to the variable, if `main` makes them all. */
export function storesByMain(unit: Unit, variable: Variable): readonly Store[] | null {
  let found = FOUND.get(unit);
  if (!found) FOUND.set(unit, (found = findStores(unit)));
  return found.get(variable) ?? null;
}
