// Splits the current path on a condition, and narrows each side by what the condition says.

import { refinePointer } from '../domain/memory/store.js';
import { hintedCondition } from '../semantics/builtins/traits.js';
import type { Comparison, ComparisonOperator, Expression } from '../semantics/tree.js';
import { type State, unreachable } from '../domain/memory/heap.js';
import { Join, joinTwo } from '../domain/memory/join.js';
import { markAt } from '../domain/memory/marks.js';
import {
  type Place,
  type Pointer,
  type Value,
  possiblePlaces,
  constraintsAt,
} from '../domain/memory/values.js';
import { bounds, PATH_RANGE } from '../domain/integers/constraints.js';
import { type Range, anythingBut, atLeast, atMost, exactly, larger, HUGE } from '../domain/integers/range.js';
import { type Term, isConstant, subtract, ZERO, add, keyOf, sourceOf } from '../domain/integers/term.js';
import type { Type } from '../types/type.js';
import { offsetBetween, wrapBetween } from './addresses.js';
import { PEELED_TURNS } from './budget.js';
import { evaluate } from './expressions.js';
import { addressOf } from './lvalues.js';
import { hasSideEffects, withoutConversions } from './operands.js';
import type { Machine } from './machine.js';

/** The state where the condition holds, and the one where it does not. */
export type Branches = [State, State];

/** Where `left - right` lies if the comparison holds, and if it does not. */
const DIFFERENCES: Readonly<Record<ComparisonOperator, readonly [Range, Range]>> = {
  '<': [atMost(-1n), atLeast(0n)],
  '<=': [atMost(0n), atLeast(1n)],
  '>': [atLeast(1n), atMost(0n)],
  '>=': [atLeast(0n), atMost(-1n)],
  '==': [exactly(0n), anythingBut(0n)],
  '!=': [anythingBut(0n), exactly(0n)],
};

const MAX_COUNT_PARTS = 2;

function eitherWay(machine: Machine): Branches {
  return [machine.state, machine.state.copy()];
}

function swapped(branches: Branches): Branches {
  return [branches[1], branches[0]];
}

function branchOnDifference(machine: Machine, difference: Term, operator: ComparisonOperator): Branches {
  const { min, max, isMinNamed, isMaxNamed } = bounds(machine.state.constraints, difference);
  // The end of a type is no count of turns that the code names. Nor is a sum that gains an unknown in each turn.
  const isCount = difference.parts.length <= MAX_COUNT_PARTS;
  machine.journal.compared(isCount && (-min > max ? isMinNamed : isMaxNamed) ? larger(-min, max) : HUGE);
  const { state } = machine;
  const whenFalse = state.copy();
  const ranges = DIFFERENCES[operator];
  return [state.assume(difference, ranges[0]), whenFalse.assume(difference, ranges[1])];
}

function isPlainNull({ object, offsetBytes }: Place): boolean {
  return object.isNull && isConstant(offsetBytes) && offsetBytes.constant === 0n;
}

/** The lvalue whose value an expression has, if finding it again changes nothing. */
function holderOf(expression: Expression): Expression | null {
  const inner = withoutConversions(expression);
  const lvalue = inner.kind === 'assign' ? inner.target : inner;
  return (lvalue.kind === 'variable' || lvalue.kind === 'member') && !hasSideEffects(lvalue) ? lvalue : null;
}

function keepPlaces(
  machine: Machine,
  state: State,
  pointer: Pointer,
  places: readonly Place[],
  source: Expression | null,
  mayFail: boolean,
): State {
  if (places.length === 0) return unreachable();
  if (places.length === pointer.places.length && mayFail === pointer.mayFail) return state;
  machine.state = places.length === 1 ? state.learn(constraintsAt(places[0], state.constraints)) : state;
  const holder = source && holderOf(source);
  if (holder) refinePointer(machine.heap, addressOf(machine, holder), { kind: 'pointer', places, mayFail });
  return machine.state;
}

/**
 * 1 if an unknown pointer is null. An optional string is tested once to be measured and again to be copied, and the two
 * must agree. Other pointers get no such unknown, as it would weigh on every join.
 */
function nullness(machine: Machine, { places, mayFail }: Pointer, source: Expression | null): Term | null {
  const { object, offsetBytes } = places[0];
  const { definition } = machine.frame;
  if (
    !source ||
    !definition ||
    mayFail ||
    places.length > 1 ||
    object.origin.kind !== 'unknown' ||
    object.isSummary
  )
    return null;
  const pointer = withoutConversions(source);
  const isText = pointer.type.kind === 'pointer' && machine.fixedSize(pointer.type.pointee) === 1n;
  if (!isText || !machine.models.measures(definition, pointer)) return null;
  return machine.unknowns.shared(`null ${object.id}+${keyOf(offsetBytes)}`, () =>
    machine.unknowns.fresh(PATH_RANGE, null, { kind: 'path', cases: [[], []], test: null }),
  );
}

/** Where a pointer to outside data is null at that data's end, as from `readdir` or `strtok`, an unknown for its test. */
function moreData({ heap, unknowns }: Machine, places: readonly Place[]): Term | null {
  for (const { object } of places) {
    const mark = object.isNull ? undefined : markAt(heap.contentsOf(object).marks, 'outside', atLeast(0n));
    const source = object.input?.source ?? mark?.source;
    const supplyBytes = object.input ? object.input.maxBytes : mark && mark.endBytes - mark.startBytes;
    // A piece of a text takes a character and a separator, and the first few turns have had theirs.
    if (source)
      return unknowns.fresh(PATH_RANGE, null, {
        kind: 'more',
        source,
        supply: supplyBytes && supplyBytes / 2n - PEELED_TURNS,
      });
  }
  return null;
}

function branchOnPointer(machine: Machine, pointer: Pointer, source: Expression | null): Branches {
  const [whenSet, whenNull] = eitherWay(machine);
  const isNull = nullness(machine, pointer, source);
  if (isNull) return [whenSet.assume(isNull, exactly(0n)), whenNull.assume(isNull, exactly(1n))];
  const places = possiblePlaces(pointer, whenSet.constraints);
  const nulls = places.filter(({ object }) => pointer.mayFail || object.isNull || object.mayAlias);
  const more = nulls.length > 0 && machine.frame.isInLoop ? moreData(machine, places) : null;
  if (more) whenSet.assume(more, exactly(1n));
  // Else a second test could still take it for the unknown pointer.
  const isPlain = !pointer.mayFail && nulls.some(isPlainNull) && !nulls.every(({ object }) => object.isNull);
  return [
    keepPlaces(
      machine,
      whenSet,
      pointer,
      places.filter((place) => !isPlainNull(place)),
      source,
      false,
    ),
    keepPlaces(
      machine,
      whenNull,
      pointer,
      isPlain ? machine.heap.nullPointer.places : nulls,
      source,
      pointer.mayFail,
    ),
  ];
}

/** `source` is the expression that gave the value. */
export function branchOnValue(
  machine: Machine,
  value: Value,
  type: Type,
  source: Expression | null,
): Branches {
  if (value.kind === 'integer' && type.kind === 'float') return branchOnFloats(machine, value, '!=', ZERO);
  if (value.kind === 'integer') return branchOnDifference(machine, value, '!=');
  return value.kind === 'pointer' ? branchOnPointer(machine, value, source) : eitherWay(machine);
}

function comparePointers(
  machine: Machine,
  { operator, left, right }: Comparison,
  a: Pointer,
  b: Pointer,
): Branches {
  const isEquality = operator === '==' || operator === '!=';
  const nullSide = [a, b].findIndex(({ places }) => places.every(isPlainNull));
  if (isEquality && nullSide >= 0) {
    const branches = nullSide === 0 ? branchOnPointer(machine, b, right) : branchOnPointer(machine, a, left);
    return operator === '!=' ? branches : swapped(branches);
  }
  const difference = isEquality && a.mayFail !== b.mayFail ? null : offsetBetween(machine, a, b);
  if (!difference) return eitherWay(machine);
  return branchOnDifference(machine, add(difference, wrapBetween(machine, a, b, difference)), operator);
}

/** Floats are only named, so all that is known is that one test of them comes out the same each time. */
function branchOnFloats(machine: Machine, a: Term, operator: ComparisonOperator, b: Term): Branches {
  const truth = machine.unknowns.shared(`float ${keyOf(a)} ${operator} ${keyOf(b)}`, () => {
    const inputs = [sourceOf(a), sourceOf(b)].filter((source) => source !== null);
    return machine.unknowns.fresh(PATH_RANGE, null, { kind: 'opaque', inputs });
  });
  const [whenTrue, whenFalse] = eitherWay(machine);
  return [whenTrue.assume(truth, exactly(1n)), whenFalse.assume(truth, exactly(0n))];
}

function compare(machine: Machine, expression: Comparison): Branches {
  const a = evaluate(machine, expression.left);
  const b = evaluate(machine, expression.right);
  if (a.kind === 'integer' && b.kind === 'integer' && expression.left.type.kind === 'float')
    return branchOnFloats(machine, a, expression.operator, b);
  if (a.kind === 'integer' && b.kind === 'integer')
    return branchOnDifference(machine, subtract(a, b), expression.operator);
  return a.kind === 'pointer' && b.kind === 'pointer'
    ? comparePointers(machine, expression, a, b)
    : eitherWay(machine);
}

/** A whole chain of `&&` or of `||`, so that its length costs no depth. */
function branchOnChain(machine: Machine, chain: Expression): Branches {
  const operands: Expression[] = [];
  let rest = chain;
  for (; (rest.kind === 'and' || rest.kind === 'or') && rest.kind === chain.kind; rest = rest.left)
    operands.push(rest.right);
  const goesOn = chain.kind === 'and' ? 0 : 1;
  const decided: State[] = [];
  for (const operand of [rest, ...operands.reverse()]) {
    const branches = branch(machine, operand);
    decided.push(branches[1 - goesOn]);
    machine.state = branches[goesOn];
  }
  const either = decided.reduceRight((later, earlier) =>
    later.isReachable && earlier.isReachable
      ? new Join(machine.heap, earlier, later).keepDisjunction().state
      : joinTwo(machine.heap, earlier, later),
  );
  const result: Branches = [machine.state, either];
  return goesOn === 0 ? result : swapped(result);
}

function keepsTruth({ type: from }: Expression, { type: to }: Expression): boolean {
  if (to.kind !== 'integer') return to.kind === 'pointer' && from.kind === 'pointer';
  return to.rank === 'bool' || (from.kind === 'integer' && from.widthBits <= to.widthBits);
}

export function branch(machine: Machine, expression: Expression): Branches {
  if (!machine.state.isReachable) return [unreachable(), unreachable()];
  switch (expression.kind) {
    case 'and':
    case 'or':
      return branchOnChain(machine, expression);
    case 'compare':
      return compare(machine, expression);
    case 'unary':
      if (expression.operator === '!') return swapped(branch(machine, expression.operand));
      break;
    case 'convert':
      if (keepsTruth(expression.operand, expression)) return branch(machine, expression.operand);
      break;
    case 'call': {
      const condition = hintedCondition(expression);
      if (condition && !hasSideEffects(expression.arguments[1])) return branch(machine, condition);
    }
  }
  return branchOnValue(machine, evaluate(machine, expression), expression.type, expression);
}
