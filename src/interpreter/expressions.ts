// Evaluates an expression on the current path: one small function for each kind of node.

import type {
  ArithmeticOperator,
  Assignment,
  Conditional,
  Conversion,
  Expression,
  FloatConstant,
  Opaque,
  Pair,
  SizeQuery,
  StatementExpression,
  Unary,
  Update,
} from '../semantics/tree.js';
import type { Type } from '../types/type.js';
import { isTrackedInteger, unknownValue, isNumber, rangeOfNumber } from '../domain/memory/access.js';
import { Join } from '../domain/memory/join.js';
import { offsetBetween, asDifference } from './addresses.js';
import { castTo } from './places.js';
import { type Pointer, UNTRACKED, type Value, mapPlaces } from '../domain/memory/values.js';
import { convert, exactQuotient, operate, wrap } from '../domain/integers/arithmetic.js';
import { HUGE, between, rangeOfType } from '../domain/integers/range.js';
import {
  ONE,
  type Term,
  ZERO,
  constant,
  isConstant,
  plus,
  subtract,
  keyOf,
  fromOutside,
  sharedSource,
  sourceOf,
} from '../domain/integers/term.js';
import { evaluateCall } from './calls.js';
import { type Branches, branch, branchOnValue } from './conditions.js';
import { addressOf, decay, escapeOperand, readAt, stepPointer, writeAt, wayTo } from './lvalues.js';
import { hasSideEffects } from './operands.js';
import { endVariables, execute } from './statements.js';
import { sizeOfType } from './variables.js';
import type { Machine } from './machine.js';
import { restart } from './variadic.js';

export function evaluate(machine: Machine, expression: Expression): Value {
  machine.steps++;
  switch (expression.kind) {
    case 'integer':
      return isTrackedInteger(expression.type) ? constant(expression.value) : UNTRACKED;
    case 'float':
      return floatConstant(machine, expression);
    case 'function':
      return UNTRACKED;
    case 'variable':
    case 'member':
    case 'index':
    case 'deref':
    case 'string':
    case 'compoundLiteral':
      return readAt(machine, addressOf(machine, expression), expression);
    case 'address':
      return addressOf(machine, expression.operand);
    case 'decay':
      return decay(machine, expression.operand);
    case 'convert':
      return conversion(machine, expression);
    case 'unary':
      return expression.operator === '!'
        ? truthOf(machine, branch(machine, expression), expression)
        : negation(machine, expression);
    case 'arithmetic': {
      const modelled = expression.operator === '&' && machine.models.masked(machine, expression);
      if (modelled) return modelled;
      const left = evaluate(machine, expression.left);
      return arithmetic(
        machine,
        expression.operator,
        left,
        evaluate(machine, expression.right),
        expression.type,
        expression,
      );
    }
    case 'step':
      return step(
        machine,
        evaluatePointer(machine, expression.pointer),
        expression.operator,
        expression.index,
        expression,
      );
    case 'distance':
      return distance(machine, expression);
    case 'comma':
      evaluate(machine, expression.left);
      return evaluate(machine, expression.right);
    case 'and':
    case 'or':
    case 'compare':
      return truthOf(machine, branch(machine, expression), expression);
    case 'conditional':
      return conditional(machine, expression);
    case 'assign':
      return assignment(machine, expression);
    case 'update':
      return update(machine, expression);
    case 'call':
      return evaluateCall(machine, expression);
    case 'sizeQuery':
      return sizeQuery(machine, expression);
    case 'statements':
      return statements(machine, expression);
    case 'runtimeSizeof':
      return (
        sizeOfType(machine, expression.measured) ??
        unknownValue(machine.heap, expression.type, expression, 'unmodelled')
      );
    case 'opaque':
      return opaque(machine, expression);
  }
}

function floatConstant({ unknowns }: Machine, expression: FloatConstant): Term {
  return unknowns.shared(`float ${expression.value}`, () =>
    unknowns.fresh(between(-HUGE, HUGE), [expression]),
  );
}

export function asPointer(machine: Machine, value: Value, at: Expression): Pointer {
  if (value.kind === 'pointer') return value;
  const isNull = value.kind === 'integer' && isConstant(value) && value.constant === 0n;
  if (isNull) return machine.heap.nullPointer;
  const pointer = machine.heap.unknownPointer(value.kind === 'integer' ? 'integer' : 'unmodelled', at);
  pointer.places[0].object.mayBeShort = machine.heap.hasLostSize;
  return pointer;
}

export function asInteger(machine: Machine, value: Value): Term {
  return value.kind === 'integer' ? value : machine.unknowns.fresh(between(-HUGE, HUGE));
}

export function evaluatePointer(machine: Machine, expression: Expression): Pointer {
  return asPointer(machine, evaluate(machine, expression), expression);
}

export function evaluateInteger(machine: Machine, expression: Expression): Term {
  return asInteger(machine, evaluate(machine, expression));
}

function truthOf(machine: Machine, [whenTrue, whenFalse]: Branches, at: Expression): Value {
  const join = new Join(machine.heap, whenTrue, whenFalse, at);
  machine.state = join.state;
  return isTrackedInteger(at.type) ? join.value(ONE, ZERO) : UNTRACKED;
}

/** `at` is an expression of the type converted to. */
export function convertValue(machine: Machine, value: Value, from: Type, to: Type, at: Expression): Value {
  if (to.kind === 'pointer') return asPointer(machine, value, at);
  if (to.kind === 'void') return UNTRACKED;
  if (to.kind === 'integer' && to.rank === 'bool')
    return truthOf(machine, branchOnValue(machine, value, from, null), at);
  if (value.kind === 'integer' && from.kind === 'integer' && isTrackedInteger(to))
    return convert(machine, value, from, to);
  if (value.kind === 'integer' && isNumber(from) && isNumber(to))
    return machine.unknowns.shared(
      `${keyOf(value)} as ${to.kind === 'float' ? to.name : rangeOfType(to).max}`,
      () =>
        // An integer makes no float with more digits than itself, so only a float passes on its source.
        fromOutside(
          machine.unknowns.fresh(rangeOfNumber(to), [at]),
          from.kind === 'float' ? sharedSource(value) : null,
        ),
    );
  if (value.kind === 'bytes' && to.kind === 'record' && from.kind === 'record' && to.record === from.record)
    return value;
  if (
    value.kind === 'pointer' &&
    isTrackedInteger(to) &&
    value.places.length === 1 &&
    value.places[0].object.isNull
  )
    return wrap(machine, value.places[0].offsetBytes, to);
  if (value.kind === 'pointer')
    machine.heap.hasLostSize ||= value.places.some(({ object }) => object.sizeBytes);
  machine.heap.escapeValue(value, at);
  return unknownValue(machine.heap, to, at, 'unmodelled');
}

function conversion(machine: Machine, expression: Conversion): Value {
  const { operand, type } = expression;
  const value = evaluate(machine, operand);
  if (value.kind !== 'pointer' || type.kind !== 'pointer')
    return convertValue(machine, value, operand.type, type, expression);
  if (!expression.isExplicit && type.pointee.kind !== 'record') return value;
  machine.observer.converted?.(machine, expression, value);
  return mapPlaces(value, (place) => castTo(place, type.pointee, expression, machine.state.constraints));
}

function arithmetic(
  machine: Machine,
  operator: ArithmeticOperator,
  left: Value,
  right: Value,
  type: Type,
  at: Expression,
): Value {
  if (left.kind !== 'integer' || right.kind !== 'integer' || !isTrackedInteger(type))
    return unknownValue(machine.heap, type, at, 'unmodelled');
  // A counter is taken not to reach the end of its type by its steps. Outside data may start there.
  const isStep = at.kind === 'update' && isConstant(right) && (operator === '+' || operator === '-');
  const isCounting = isStep && (machine.frame.isInLoop || right.constant === 1n) && !sourceOf(left);
  return operate(machine, operator, left, right, type, !isCounting || machine.unit.dialect.signedWraps);
}

function negation(machine: Machine, expression: Unary): Value {
  const { operator, type } = expression;
  const operand = evaluate(machine, expression.operand);
  if (operator === '-' || operand.kind !== 'integer' || !isTrackedInteger(type))
    return arithmetic(machine, '-', ZERO, operand, type, expression);
  return wrap(machine, plus(subtract(ZERO, operand), -1n), type);
}

function step(
  machine: Machine,
  pointer: Pointer,
  operator: ArithmeticOperator,
  index: Expression,
  at: Expression,
  isSelfStep = false,
): Pointer {
  const count = evaluateInteger(machine, index);
  if (at.type.kind !== 'pointer') return machine.heap.unknownPointer('unmodelled', at);
  return stepPointer(
    machine,
    pointer,
    operator === '-' ? subtract(ZERO, count) : count,
    at.type.pointee,
    at,
    index,
    isSelfStep,
  );
}

/** Two pointers are as far apart each time that they are subtracted. */
function unknownDistance(machine: Machine, from: Pointer, to: Pointer, expression: Pair): Value {
  const { left, type } = expression;
  if (!isTrackedInteger(type)) return UNTRACKED;
  const make = (): Term => machine.unknowns.fresh(rangeOfType(type), [expression], { kind: 'distance' });
  const keys = [from, to].map((pointer) => {
    const [{ object, offsetBytes }, ...others] = pointer.places;
    const isOne = !object.isSummary && !(object.origin.kind === 'unknown' && object.origin.loss === 'loop');
    return isOne && others.length === 0 && !pointer.mayFail
      ? `${object.id}+${keyOf(offsetBytes)}`
      : `value ${machine.numberOf(pointer)}`;
  });
  const elementBytes = left.type.kind === 'pointer' ? machine.fixedSize(left.type.pointee) : null;
  return !elementBytes ? make() : machine.unknowns.shared(`${keys.join(' to ')} by ${elementBytes}`, make);
}

function distance(machine: Machine, expression: Pair): Value {
  const { left, right, type } = expression;
  const [from, to] = [evaluatePointer(machine, left), evaluatePointer(machine, right)];
  const exact = offsetBetween(machine, from, to);
  const bytes = exact && asDifference(machine, from, exact);
  const elementBytes = left.type.kind === 'pointer' ? machine.fixedSize(left.type.pointee) : null;
  if (!bytes || !elementBytes) return unknownDistance(machine, from, to, expression);
  return (
    exactQuotient(bytes, elementBytes) ??
    arithmetic(machine, '/', bytes, constant(elementBytes), type, expression)
  );
}

function conditional(machine: Machine, expression: Conditional): Value {
  const { condition, whenTrue, whenFalse, type } = expression;
  const tested = whenTrue ? null : evaluate(machine, condition);
  const branches = tested ? branchOnValue(machine, tested, condition.type, null) : branch(machine, condition);
  const values = branches.map((state, side): Value => {
    if (!state.isReachable) return unknownValue(machine.heap, type, expression, 'unmodelled');
    machine.state = state;
    const operand = side === 0 ? whenTrue : whenFalse;
    const value = operand
      ? evaluate(machine, operand)
      : convertValue(machine, withoutNull(tested), condition.type, type, expression);
    branches[side] = machine.state;
    return value;
  });
  const join = new Join(machine.heap, branches[0], branches[1], condition);
  machine.state = join.state;
  return join.value(values[0], values[1]);
}

function withoutNull(value: Value | null): Value {
  if (value?.kind !== 'pointer') return value ?? UNTRACKED;
  const places = value.places.filter(({ object }) => !object.isNull);
  return places.length > 0 ? { kind: 'pointer', places, mayFail: false } : value;
}

function statements(machine: Machine, { body, value }: StatementExpression): Value {
  execute(machine, body);
  const result = value ? evaluate(machine, value) : UNTRACKED;
  // Naming a variable of the block has brought it back to life.
  if (body.kind === 'block') endVariables(machine, body);
  return result;
}

function assignment(machine: Machine, expression: Assignment): Value {
  const { target, value } = expression;
  const stepped = value.kind === 'step' ? value.pointer : null;
  const isSelfStep =
    stepped?.kind === 'variable' && target.kind === 'variable' && stepped.variable === target.variable;
  const assigned =
    isSelfStep && value.kind === 'step'
      ? step(machine, evaluatePointer(machine, stepped), value.operator, value.index, value, true)
      : evaluate(machine, value);
  const isBlock =
    assigned.kind === 'pointer' && assigned.places.some(({ object }) => object.origin.kind === 'block');
  const restore = isBlock ? wayTo(machine, target) : null;
  const result = writeAt(machine, addressOf(machine, target), target, assigned, expression);
  restore?.();
  return result;
}

function update(machine: Machine, expression: Update): Value {
  const { target, operator, operand, operationType } = expression;
  const amount =
    operationType.kind === 'pointer' ? evaluateInteger(machine, operand) : evaluate(machine, operand);
  const address = addressOf(machine, target);
  const before = readAt(machine, address, target);
  let result: Value;
  if (operationType.kind === 'pointer') {
    const count = asInteger(machine, amount);
    const signed = operator === '-' ? subtract(ZERO, count) : count;
    result = stepPointer(
      machine,
      asPointer(machine, before, target),
      signed,
      operationType.pointee,
      expression,
      operand,
      true,
    );
  } else {
    const left = convertValue(machine, before, target.type, operationType, expression);
    const isShift = operator === '<<' || operator === '>>';
    const right = isShift ? amount : convertValue(machine, amount, operand.type, operationType, expression);
    const exact = arithmetic(machine, operator, left, right, operationType, expression);
    result = convertValue(machine, exact, operationType, target.type, expression);
  }
  const after = writeAt(machine, address, target, result, expression);
  return expression.isPostfix ? before : after;
}

/** The pointer that a size query is about. Its operand is never run, so it leaves the state as it was. */
function queriedPointer(machine: Machine, operand: Expression): Pointer | null {
  if (hasSideEffects(operand)) return null;
  const { state } = machine;
  machine.state = state.copy();
  const pointer = evaluatePointer(machine, operand);
  state.constraints = machine.state.isReachable ? machine.state.constraints : state.constraints;
  machine.state = state;
  return pointer;
}

/** The program sees the compiler's answer, not ours, so the query's own value is unknown. */
function sizeQuery(machine: Machine, site: SizeQuery): Value {
  const value = undecided(machine, site);
  if (!machine.state.isReachable) return value;
  const pointer = queriedPointer(machine, site.operand);
  const observation = { kind: 'query', site, pointer, ...machine.context() } as const;
  machine.journal.observations.push(observation);
  machine.queryValues.set(value, observation);
  return value;
}

/** A value that the build fixes in a way that we cannot tell. */
function undecided(machine: Machine, expression: Expression): Value {
  const { type } = expression;
  return isTrackedInteger(type)
    ? machine.unknowns.fresh(rangeOfType(type), [expression], { kind: 'undecided' })
    : unknownValue(machine.heap, type, expression, 'unread');
}

function opaque(machine: Machine, expression: Opaque): Value {
  const { operands, unknownName, construct, type, isJumpTest } = expression;
  for (const operand of operands) escapeOperand(machine, operand, expression);
  if (operands.length > 0) machine.heap.clobber();
  if (construct === 'va_start' && machine.frame.list) restart(machine.heap, machine.frame.list, operands);
  return (unknownName !== undefined && !isJumpTest) || construct === '__builtin_constant_p'
    ? undecided(machine, expression)
    : unknownValue(machine.heap, type, expression, 'unmodelled');
}
