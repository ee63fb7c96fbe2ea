// Evaluates an expression on the current path: one small function for each kind of node.

import type {
  ArithmeticOperator,
  Assignment,
  Conditional,
  Conversion,
  Expression,
  Opaque,
  Pair,
  SizeQuery,
  StatementExpression,
  Unary,
  Update,
} from '../../semantics/tree.js';
import type { Type } from '../../types/type.js';
import { isTrackedInteger, unknownValue } from '../memory/access.js';
import { Join } from '../memory/join.js';
import { castTo } from '../memory/places.js';
import { type Pointer, UNTRACKED, type Value, mapPlaces } from '../memory/values.js';
import { convert, exactQuotient, operate, wrap } from '../numbers/arithmetic.js';
import { HUGE, between } from '../numbers/range.js';
import { ONE, type Term, ZERO, constant, isConstant, plus, subtract } from '../numbers/term.js';
import { evaluateCall } from './calls.js';
import { type Branches, branch, branchOnValue, offsetBetween } from './conditions.js';
import { addressOf, decay, escapeOperand, readAt, stepPointer, writeAt } from './lvalues.js';
import { hasSideEffects } from './operands.js';
import { execute } from './statements.js';
import { sizeOfType } from './variables.js';
import type { Walk } from './walk.js';

export function evaluate(walk: Walk, expression: Expression): Value {
  walk.steps++;
  switch (expression.kind) {
    case 'integer':
      return isTrackedInteger(expression.type) ? constant(expression.value) : UNTRACKED;
    case 'float':
    case 'function':
      return UNTRACKED;
    case 'variable':
    case 'member':
    case 'index':
    case 'deref':
    case 'string':
    case 'compoundLiteral':
      return readAt(walk, addressOf(walk, expression), expression);
    case 'address':
      return addressOf(walk, expression.operand);
    case 'decay':
      return decay(walk, expression.operand);
    case 'convert':
      return conversion(walk, expression);
    case 'unary':
      return expression.operator === '!'
        ? truthOf(walk, branch(walk, expression), expression)
        : negation(walk, expression);
    case 'arithmetic': {
      const left = evaluate(walk, expression.left);
      return arithmetic(
        walk,
        expression.operator,
        left,
        evaluate(walk, expression.right),
        expression.type,
        expression,
      );
    }
    case 'step':
      return step(
        walk,
        evaluatePointer(walk, expression.pointer),
        expression.operator,
        expression.index,
        expression,
      );
    case 'distance':
      return distance(walk, expression);
    case 'comma':
      evaluate(walk, expression.left);
      return evaluate(walk, expression.right);
    case 'and':
    case 'or':
    case 'compare':
      return truthOf(walk, branch(walk, expression), expression);
    case 'conditional':
      return conditional(walk, expression);
    case 'assign':
      return assignment(walk, expression);
    case 'update':
      return update(walk, expression);
    case 'call':
      return evaluateCall(walk, expression);
    case 'sizeQuery':
      return sizeQuery(walk, expression);
    case 'statements':
      return statements(walk, expression);
    case 'runtimeSizeof':
      return (
        sizeOfType(walk, expression.measured) ?? unknownValue(walk, expression.type, expression, 'unmodelled')
      );
    case 'opaque':
      return opaque(walk, expression);
  }
}

export function asPointer(walk: Walk, value: Value, at: Expression): Pointer {
  if (value.kind === 'pointer') return value;
  const isNull = value.kind === 'integer' && isConstant(value) && value.constant === 0n;
  return isNull
    ? walk.nullPointer
    : walk.unknownPointer(value.kind === 'integer' ? 'integer' : 'unmodelled', at);
}

export function asInteger(walk: Walk, value: Value): Term {
  return value.kind === 'integer' ? value : walk.unknowns.fresh(between(-HUGE, HUGE));
}

export function evaluatePointer(walk: Walk, expression: Expression): Pointer {
  return asPointer(walk, evaluate(walk, expression), expression);
}

export function evaluateInteger(walk: Walk, expression: Expression): Term {
  return asInteger(walk, evaluate(walk, expression));
}

function truthOf(walk: Walk, [whenTrue, whenFalse]: Branches, at: Expression): Value {
  const join = new Join(walk, whenTrue, whenFalse, at);
  walk.state = join.state;
  return isTrackedInteger(at.type) ? join.value(ONE, ZERO) : UNTRACKED;
}

/** `at` is an expression of the type converted to. */
export function convertValue(walk: Walk, value: Value, from: Type, to: Type, at: Expression): Value {
  if (to.kind === 'pointer') return asPointer(walk, value, at);
  if (to.kind === 'void') return UNTRACKED;
  if (to.kind === 'integer' && to.rank === 'bool') return truthOf(walk, branchOnValue(walk, value, null), at);
  if (value.kind === 'integer' && from.kind === 'integer' && isTrackedInteger(to))
    return convert(walk, value, from, to);
  if (value.kind === 'bytes' && to.kind === 'record' && from.kind === 'record' && to.record === from.record)
    return value;
  if (
    value.kind === 'pointer' &&
    isTrackedInteger(to) &&
    value.places.length === 1 &&
    value.places[0].object.isNull
  )
    return wrap(walk, value.places[0].offsetBytes, to);
  walk.escapeValue(value, at);
  return unknownValue(walk, to, at, 'unmodelled');
}

function conversion(walk: Walk, expression: Conversion): Value {
  const { operand, type } = expression;
  const value = evaluate(walk, operand);
  if (value.kind !== 'pointer' || type.kind !== 'pointer')
    return convertValue(walk, value, operand.type, type, expression);
  if (!expression.isExplicit && type.pointee.kind !== 'record') return value;
  walk.guide.watcher?.converted(walk, expression, value);
  return mapPlaces(value, (place) => castTo(place, type.pointee, expression, walk.state.knowledge));
}

function arithmetic(
  walk: Walk,
  operator: ArithmeticOperator,
  left: Value,
  right: Value,
  type: Type,
  at: Expression,
): Value {
  if (left.kind !== 'integer' || right.kind !== 'integer' || !isTrackedInteger(type))
    return unknownValue(walk, type, at, 'unmodelled');
  return operate(walk, operator, left, right, type, walk.unit.dialect.signedWraps);
}

function negation(walk: Walk, expression: Unary): Value {
  const { operator, type } = expression;
  const operand = evaluate(walk, expression.operand);
  if (operator === '-' || operand.kind !== 'integer' || !isTrackedInteger(type))
    return arithmetic(walk, '-', ZERO, operand, type, expression);
  return wrap(walk, plus(subtract(ZERO, operand), -1n), type);
}

function step(
  walk: Walk,
  pointer: Pointer,
  operator: ArithmeticOperator,
  index: Expression,
  at: Expression,
): Pointer {
  const count = evaluateInteger(walk, index);
  if (at.type.kind !== 'pointer') return walk.unknownPointer('unmodelled', at);
  return stepPointer(
    walk,
    pointer,
    operator === '-' ? subtract(ZERO, count) : count,
    at.type.pointee,
    at,
    index,
  );
}

function distance(walk: Walk, expression: Pair): Value {
  const { left, right, type } = expression;
  const [from, to] = [evaluatePointer(walk, left), evaluatePointer(walk, right)];
  const bytes = offsetBetween(walk, from, to);
  const elementBytes = left.type.kind === 'pointer' ? walk.fixedSize(left.type.pointee) : null;
  if (!bytes || !elementBytes) return unknownValue(walk, type, expression, 'unmodelled');
  return (
    exactQuotient(bytes, elementBytes) ??
    arithmetic(walk, '/', bytes, constant(elementBytes), type, expression)
  );
}

function conditional(walk: Walk, expression: Conditional): Value {
  const { condition, whenTrue, whenFalse, type } = expression;
  const tested = whenTrue ? null : evaluate(walk, condition);
  const branches = tested ? branchOnValue(walk, tested, null) : branch(walk, condition);
  const values = branches.map((state, side): Value => {
    if (!state.isReachable) return unknownValue(walk, type, expression, 'unmodelled');
    walk.state = state;
    const operand = side === 0 ? whenTrue : whenFalse;
    const value = operand
      ? evaluate(walk, operand)
      : convertValue(walk, withoutNull(tested), condition.type, type, expression);
    branches[side] = walk.state;
    return value;
  });
  const join = new Join(walk, branches[0], branches[1], condition);
  walk.state = join.state;
  return join.value(values[0], values[1]);
}

function withoutNull(value: Value | null): Value {
  if (value?.kind !== 'pointer') return value ?? UNTRACKED;
  const places = value.places.filter(({ object }) => !object.isNull);
  return places.length > 0 ? { kind: 'pointer', places, mayFail: false } : value;
}

function statements(walk: Walk, { body, value }: StatementExpression): Value {
  const { frame } = walk;
  const { isInExpression } = frame;
  frame.isInExpression = true;
  execute(walk, body);
  frame.isInExpression = isInExpression;
  return value ? evaluate(walk, value) : UNTRACKED;
}

function assignment(walk: Walk, expression: Assignment): Value {
  const { target, value } = expression;
  const stepped = value.kind === 'step' ? value.pointer : null;
  if (stepped?.kind === 'variable' && target.kind === 'variable' && stepped.variable === target.variable)
    walk.selfStep = value;
  const assigned = evaluate(walk, value);
  return writeAt(walk, addressOf(walk, target), target, assigned, expression);
}

function update(walk: Walk, expression: Update): Value {
  const { target, operator, operand, operationType } = expression;
  const amount = operationType.kind === 'pointer' ? evaluateInteger(walk, operand) : evaluate(walk, operand);
  const address = addressOf(walk, target);
  const before = readAt(walk, address, target);
  let result: Value;
  if (operationType.kind === 'pointer') {
    const count = asInteger(walk, amount);
    const signed = operator === '-' ? subtract(ZERO, count) : count;
    result = stepPointer(
      walk,
      asPointer(walk, before, target),
      signed,
      operationType.pointee,
      expression,
      operand,
    );
  } else {
    const left = convertValue(walk, before, target.type, operationType, expression);
    const isShift = operator === '<<' || operator === '>>';
    const right = isShift ? amount : convertValue(walk, amount, operand.type, operationType, expression);
    const exact = arithmetic(walk, operator, left, right, operationType, expression);
    result = convertValue(walk, exact, operationType, target.type, expression);
  }
  const after = writeAt(walk, address, target, result, expression);
  return expression.isPostfix ? before : after;
}

/** The pointer that a size query is about. Its operand is never run, so it leaves the state as it was. */
function queriedPointer(walk: Walk, operand: Expression): Pointer | null {
  if (hasSideEffects(operand)) return null;
  const { state } = walk;
  walk.state = state.copy();
  const pointer = evaluatePointer(walk, operand);
  state.knowledge = walk.state.isReachable ? walk.state.knowledge : state.knowledge;
  walk.state = state;
  return pointer;
}

/** The program sees the compiler's answer, not ours, so the query's own value is unknown. */
function sizeQuery(walk: Walk, site: SizeQuery): Value {
  const value = unknownValue(walk, site.type, site, 'unmodelled');
  if (!walk.state.isReachable) return value;
  const pointer = queriedPointer(walk, site.operand);
  const sighting = { kind: 'query', site, pointer, ...walk.sighting() } as const;
  walk.observations.push(sighting);
  walk.queryValues.set(value, sighting);
  return value;
}

function opaque(walk: Walk, expression: Opaque): Value {
  for (const operand of expression.operands) escapeOperand(walk, operand, expression);
  if (expression.operands.length > 0) walk.clobber();
  return unknownValue(walk, expression.type, expression, 'unmodelled');
}
