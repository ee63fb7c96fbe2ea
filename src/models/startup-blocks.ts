// A static pointer that `main` sets once, to a block whose size comes from options that are settled by then. Wherever
// it is read, it is null or that block.

import { storesByMain } from '../interpreter/main-only.js';
import { contains, forEachChild, hasSideEffects, withoutConversions } from '../interpreter/operands.js';
import { neverChanges } from '../interpreter/read-only.js';
import { isProgramEntry, returnsTwice } from '../semantics/builtins/traits.js';
import type { Call, Expression, Statement, Variable } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';

const PLAIN_KINDS: readonly Expression['kind'][] = ['integer', 'convert', 'arithmetic'];

/** Whether the expression runs once at most, and nothing that stands before it runs after it. */
function isPassedOnce(body: Statement, expression: Expression): boolean {
  let [isFound, mayComeBack] = [false, false];
  const visit = (statement: Statement, isInLoop: boolean): void => {
    if (isFound) return;
    mayComeBack ||= statement.kind === 'label';
    const isRepeated = isInLoop || statement.kind === 'loop';
    forEachChild(
      statement,
      (child) => visit(child, isRepeated),
      (each) => {
        if (!contains(each, (part) => part === expression)) return;
        isFound = true;
        mayComeBack ||= isRepeated;
      },
    );
  };
  visit(body, false);
  return isFound && !mayComeBack;
}

/** The call that gives the pointer its one value. Its arguments are the same whenever they are evaluated afterwards. */
export function startupCall(unit: Unit, pointer: Variable): Call | null {
  const [store, ...others] = storesByMain(unit, pointer) ?? [];
  const call = store?.kind === 'assign' && others.length === 0 ? withoutConversions(store.value) : null;
  const startsNull = (pointer.initializer?.entries ?? []).every(({ value }) => {
    const inner = withoutConversions(value);
    return inner.kind === 'integer' && inner.value === 0n;
  });
  if (call?.kind !== 'call' || !startsNull || call.arguments.some(hasSideEffects)) return null;
  const mayDiffer = (part: Expression): boolean =>
    part.kind === 'variable'
      ? part.variable.storage !== 'static' ||
        !(
          neverChanges(unit, part.variable) ||
          storesByMain(unit, part.variable)?.every(({ end }) => end <= store.start)
        )
      : !PLAIN_KINDS.includes(part.kind);
  const main = unit.functions.find(({ entity }) => isProgramEntry(entity))!;
  const isSettled =
    !call.arguments.some((argument) => contains(argument, mayDiffer)) &&
    !main.calls.some(({ entity }) => entity && returnsTwice(entity)) &&
    isPassedOnce(main.body, store);
  return isSettled ? call : null;
}
