// Splits the current path on a condition, and narrows each side by what the condition says.

import type { Comparison, ComparisonOperator, Expression } from '../../semantics/tree.js';
import { combine, erase } from '../memory/contents.js';
import { type State, unreachable } from '../memory/heap.js';
import { joinAll } from '../memory/join.js';
import { type Place, type Pointer, type Value, candidatesOf, knowledgeAt } from '../memory/values.js';
import { bounds } from '../numbers/knowledge.js';
import { type Range, anythingBut, atLeast, atMost, exactly, larger } from '../numbers/range.js';
import { type Term, isConstant, plus, sameTerm, subtract } from '../numbers/term.js';
import { evaluate } from './expressions.js';
import { addressOf } from './lvalues.js';
import { hasSideEffects, withoutConversions } from './operands.js';
import type { Walk } from './walk.js';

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

function eitherWay(walk: Walk): Branches {
  return [walk.state, walk.state.copy()];
}

function swapped([whenTrue, whenFalse]: Branches): Branches {
  return [whenFalse, whenTrue];
}

function branchOnDifference(walk: Walk, difference: Term, operator: ComparisonOperator): Branches {
  const { min, max } = bounds(walk.state.knowledge, difference);
  const gap = larger(-min, max);
  if (walk.narrowestGap === null || gap < walk.narrowestGap) walk.narrowestGap = gap;
  const [whenTrue, whenFalse] = eitherWay(walk);
  const [holds, fails] = DIFFERENCES[operator];
  return [whenTrue.assume(difference, holds), whenFalse.assume(difference, fails)];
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

/** Narrows the pointer that an lvalue holds. Its bytes stay as they are, so nothing else changes. */
function refine(walk: Walk, holder: Expression, pointer: Pointer): void {
  const [place, ...others] = addressOf(walk, holder).places;
  if (others.length > 0) return;
  const { knowledge } = walk.state;
  const contents = walk.contentsOf(place.object);
  const cell = contents.cells.find(
    ({ offsetBytes, type }) => !type && sameTerm(offsetBytes, place.offsetBytes),
  );
  if (!cell) return;
  const stretch = { startBytes: cell.offsetBytes, endBytes: plus(cell.offsetBytes, cell.sizeBytes) };
  const refined = { cells: [{ ...cell, value: pointer }], runs: [] };
  walk.remember(place.object, combine(erase(contents, stretch, knowledge), refined, knowledge));
}

function keepPlaces(
  walk: Walk,
  state: State,
  pointer: Pointer,
  places: Place[],
  source: Expression | null,
): State {
  if (places.length === 0) return unreachable();
  if (places.length === pointer.places.length) return state;
  walk.state = places.length === 1 ? state.learn(knowledgeAt(places[0], state.knowledge)) : state;
  const holder = source && holderOf(source);
  if (holder) refine(walk, holder, { kind: 'pointer', places, mayFail: pointer.mayFail });
  return walk.state;
}

function branchOnPointer(walk: Walk, pointer: Pointer, source: Expression | null): Branches {
  const [whenSet, whenNull] = eitherWay(walk);
  const places =
    pointer.places.length === 1
      ? pointer.places
      : candidatesOf(pointer, whenSet.knowledge).map(({ place }) => place);
  const mayBeNull = ({ object }: Place): boolean => pointer.mayFail || object.isNull || object.mayAlias;
  return [
    keepPlaces(
      walk,
      whenSet,
      pointer,
      places.filter((place) => !isPlainNull(place)),
      source,
    ),
    keepPlaces(walk, whenNull, pointer, places.filter(mayBeNull), source),
  ];
}

/** `source` is the expression that gave the value. */
export function branchOnValue(walk: Walk, value: Value, source: Expression | null): Branches {
  if (value.kind === 'integer') return branchOnDifference(walk, value, '!=');
  return value.kind === 'pointer' ? branchOnPointer(walk, value, source) : eitherWay(walk);
}

/** `a - b` in bytes, if both surely point into one object. */
export function offsetBetween(walk: Walk, a: Pointer, b: Pointer): Term | null {
  const [first, second] = [a, b].map((pointer) => {
    const places =
      pointer.places.length === 1
        ? pointer.places
        : candidatesOf(pointer, walk.state.knowledge).map(({ place }) => place);
    return places.length === 1 ? places[0] : null;
  });
  if (!first || first.object !== second?.object || first.object.isSummary) return null;
  return subtract(first.offsetBytes, second.offsetBytes);
}

function comparePointers(
  walk: Walk,
  { operator, left, right }: Comparison,
  a: Pointer,
  b: Pointer,
): Branches {
  const isEquality = operator === '==' || operator === '!=';
  const nullSide = [a, b].findIndex(({ places }) => places.every(isPlainNull));
  if (isEquality && nullSide >= 0) {
    const branches = nullSide === 0 ? branchOnPointer(walk, b, right) : branchOnPointer(walk, a, left);
    return operator === '!=' ? branches : swapped(branches);
  }
  // A search that fails gives null, which equals no place.
  const maySearchFail = [a, b].some(
    ({ mayFail, places }) => mayFail && places[0].object.origin.kind !== 'block',
  );
  const difference =
    maySearchFail || (isEquality && (a.mayFail || b.mayFail)) ? null : offsetBetween(walk, a, b);
  return difference ? branchOnDifference(walk, difference, operator) : eitherWay(walk);
}

function compare(walk: Walk, expression: Comparison): Branches {
  const a = evaluate(walk, expression.left);
  const b = evaluate(walk, expression.right);
  if (a.kind === 'integer' && b.kind === 'integer')
    return branchOnDifference(walk, subtract(a, b), expression.operator);
  return a.kind === 'pointer' && b.kind === 'pointer'
    ? comparePointers(walk, expression, a, b)
    : eitherWay(walk);
}

/** A whole chain of `&&` or of `||`, so that its length costs no depth. */
function branchOnChain(walk: Walk, chain: Expression): Branches {
  const operands: Expression[] = [];
  let rest = chain;
  for (; (rest.kind === 'and' || rest.kind === 'or') && rest.kind === chain.kind; rest = rest.left)
    operands.push(rest.right);
  const goesOn = chain.kind === 'and' ? 0 : 1;
  const decided: State[] = [];
  for (const operand of [rest, ...operands.reverse()]) {
    const branches = branch(walk, operand);
    decided.push(branches[1 - goesOn]);
    walk.state = branches[goesOn];
  }
  const result: Branches = [walk.state, joinAll(walk, decided)];
  return goesOn === 0 ? result : swapped(result);
}

function keepsTruth({ type: from }: Expression, { type: to }: Expression): boolean {
  if (to.kind !== 'integer') return to.kind === 'pointer' && from.kind === 'pointer';
  return to.rank === 'bool' || (from.kind === 'integer' && from.widthBits <= to.widthBits);
}

export function branch(walk: Walk, expression: Expression): Branches {
  if (!walk.state.isReachable) return [unreachable(), unreachable()];
  switch (expression.kind) {
    case 'and':
    case 'or':
      return branchOnChain(walk, expression);
    case 'compare':
      return compare(walk, expression);
    case 'unary':
      if (expression.operator === '!') return swapped(branch(walk, expression.operand));
      break;
    case 'convert':
      if (keepsTruth(expression.operand, expression)) return branch(walk, expression.operand);
      break;
    case 'call':
      if (
        expression.entity?.name === '__builtin_expect' &&
        expression.arguments.length === 2 &&
        !hasSideEffects(expression.arguments[1])
      )
        return branch(walk, expression.arguments[0]);
  }
  return branchOnValue(walk, evaluate(walk, expression), expression);
}
