// Finds where an lvalue lives, and reads and writes it.

import { store, writeBytes } from '../domain/memory/store.js';
import type { TokenRange } from '../preprocess/tokens.js';
import type { Expression, Member, VariableUse } from '../semantics/tree.js';
import { isLastField } from '../types/trailing.js';
import { Qualifier, type Type, type Field } from '../types/type.js';
import { isTrackedInteger, load, unknownValue, loadBitField, cellOf } from '../domain/memory/access.js';
import { NO_CONTENTS, combine } from '../domain/memory/contents.js';
import { unknownInOffset } from '../types/unknown.js';
import { noteSlot, storeApart } from './aliasing.js';
import { enterMember, stepBy } from './places.js';
import {
  Event,
  type Pointer,
  type Value,
  advance,
  mapPlaces,
  passThrough,
  pointerTo,
} from '../domain/memory/values.js';
import { product, wrap } from '../domain/integers/arithmetic.js';
import { bounds } from '../domain/integers/constraints.js';
import { between } from '../domain/integers/range.js';
import {
  type Part,
  type Term,
  constant,
  isConstant,
  times,
  sameTerm,
  ZERO,
} from '../domain/integers/term.js';
import { evaluate, evaluateInteger, evaluatePointer } from './expressions.js';
import { withoutConversions, hasSideEffects } from './operands.js';
import {
  addressOfCompoundLiteral,
  addressOfString,
  addressOfVariable,
  isRegister,
  sizeOfType,
} from './variables.js';
import type { Machine } from './machine.js';

/** Addresses wrap, so an unsigned amount that is huge, or that was made from a negative number, steps back. */
function asOffset(machine: Machine, bytes: Term, addressBits: number): Term {
  if (isConstant(bytes) && bytes.constant < 0x8000_0000n) return bytes;
  const { constraints } = machine.state;
  const half = 1n << BigInt(addressBits - 1);
  const { min, max } = bounds(constraints, bytes);
  const wasNegative = ({ unknown: { derivation } }: Part): boolean =>
    derivation?.kind === 'wrapped' && bounds(constraints, derivation.source).min < 0n;
  const stepsBack = max >= half && (min >= half || bytes.parts.some(wasNegative));
  return stepsBack ? wrap(machine, bytes, { signed: true, widthBits: addressBits }) : bytes;
}

/** `pointer + index`, where `indexExpression` is how the index was written. */
export function stepPointer(
  machine: Machine,
  pointer: Pointer,
  index: Term,
  pointee: Type,
  at: Expression,
  indexExpression: Expression,
  isSelfStep = false,
): Pointer {
  const elementBytes = sizeOfType(machine, pointee);
  const addressBits = machine.unit.target.scalars.pointer.sizeBytes * 8;
  let bytes = elementBytes
    ? product(machine, index, elementBytes)
    : machine.unknowns.fresh(between(-(1n << 64n), 1n << 64n));
  bytes = asOffset(machine, bytes, addressBits);
  const isByVariable = withoutConversions(indexExpression).kind !== 'integer';
  const isRepeated = machine.frame.isInLoop && isSelfStep;
  const events =
    Event.Stepped | (isByVariable ? Event.SteppedByVariable : 0) | (isRepeated ? Event.Looped : 0);
  return mapPlaces(pointer, (place) => stepBy(machine, place, bytes, at, events));
}

/** What the counter of a `counted_by` array says now, in bytes. */
export function countedBytes(
  machine: Machine,
  record: Pointer,
  expression: Member,
  counterName = expression.field.countedBy,
): Term | null {
  const { field } = expression;
  const counter = field.owner.fields?.find(({ name }) => name === counterName);
  const { type } = field;
  const element = type.kind === 'array' ? type.element : type.kind === 'pointer' ? type.pointee : null;
  const elementBytes = element && machine.fixedSize(element);
  if (!counter || elementBytes === null || counter.widthBits !== null) return null;
  const counterExpression = { ...expression, field: counter, type: counter.type };
  const address = memberAddress(machine, record, counterExpression, null);
  const wording = [{ start: expression.start, end: expression.end - 1 }, counter.name ?? ''];
  const count = load(
    machine.heap,
    address,
    counter.type,
    machine.fixedSize(counter.type),
    expression,
    wording,
  );
  return count.kind === 'integer' ? times(count, elementBytes) : null;
}

/** A struct that is no lvalue, such as a call's result, gets an object so that its members have places. */
function materialize(machine: Machine, expression: Expression): Pointer {
  const { type } = expression;
  const value = evaluate(machine, expression);
  const address = pointerTo(
    machine.heap.create({ kind: 'temporary' }, expression, machine.fixedSizeTerm(type), type),
  );
  store(machine.heap, address, value, type, machine.fixedSize(type), expression);
  return address;
}

/** An lvalue that is not modelled, such as `__real__ z`, may be any part of its operands. */
function opaqueAddress(machine: Machine, expression: Expression): Pointer {
  evaluate(machine, expression);
  return machine.heap.unknownPointer('unmodelled', expression);
}

/** A member whose offset could not be worked out may be any part of its record. */
function unknownPart(machine: Machine, record: Pointer, expression: Member): Pointer {
  machine.heap.escapeValue(record, expression);
  const sizeBytes = isLastField(expression.field) ? null : machine.fixedSizeTerm(expression.type);
  const member = {
    expression,
    enclosures: [],
    reach: 'declared',
    limitBytes: sizeBytes,
    tail: { kind: 'inner' },
    mayHaveLeft: false,
  } as const;
  return mapPlaces(machine.heap.unknownPointer('unread', expression), (place) =>
    advance(place, 'member', expression, 0, { member }),
  );
}

function memberAddress(
  machine: Machine,
  record: Pointer,
  member: Member,
  countedBytes: Term | null,
): Pointer {
  return mapPlaces(record, (place) => enterMember(machine, place, member, countedBytes));
}

export function addressOf(machine: Machine, expression: Expression): Pointer {
  machine.steps++;
  switch (expression.kind) {
    case 'variable':
      return addressOfVariable(machine, expression.variable);
    case 'member': {
      const record = addressOf(machine, expression.base);
      const { countedBy, type } = expression.field;
      if (unknownInOffset(expression.field) !== null) return unknownPart(machine, record, expression);
      const counted =
        countedBy !== null && type.kind === 'array' ? countedBytes(machine, record, expression) : null;
      return memberAddress(machine, record, expression, counted);
    }
    case 'index': {
      const pointer = evaluatePointer(machine, expression.pointer);
      const index = evaluateInteger(machine, expression.index);
      machine.observer.indexed?.(machine, expression, index);
      return stepPointer(machine, pointer, index, expression.type, expression, expression.index);
    }
    case 'deref':
      return evaluatePointer(machine, expression.operand);
    case 'string':
      return addressOfString(machine, expression);
    case 'compoundLiteral':
      return addressOfCompoundLiteral(machine, expression);
    case 'function':
    case 'opaque':
      return opaqueAddress(machine, expression);
    default:
      return materialize(machine, expression);
  }
}

/** An array that is an element of another is a row, which clang takes for a member. */
export function decay(machine: Machine, array: Expression): Pointer {
  const address = addressOf(machine, array);
  const isRow = array.type.kind === 'array' && (array.kind === 'index' || array.kind === 'deref');
  return isRow ? mapPlaces(address, (place) => advance(place, 'row', array, 0)) : address;
}

const LVALUE_KINDS: readonly Expression['kind'][] = [
  'variable',
  'member',
  'index',
  'deref',
  'string',
  'compoundLiteral',
];

/** Hands an operand to a construct that is not modelled, which may keep it and, if it is an lvalue, change it. */
export function escapeOperand(machine: Machine, operand: Expression, at: TokenRange): void {
  machine.heap.escapeValue(
    LVALUE_KINDS.includes(operand.kind) ? addressOf(machine, operand) : evaluate(machine, operand),
    at,
  );
}

function bitFieldBytes({ unit }: Machine, field: Field): bigint {
  return BigInt(Math.ceil(((unit.layouts.offsetBits(field) % 8) + (field.widthBits ?? 0)) / 8));
}

/** A member of a volatile struct is volatile too. */
function accessType(lvalue: Expression): Type {
  if (lvalue.kind !== 'member' || lvalue.type.qualifiers & Qualifier.Volatile) return lvalue.type;
  const volatility = accessType(lvalue.base).qualifiers & Qualifier.Volatile;
  return volatility ? { ...lvalue.type, qualifiers: lvalue.type.qualifiers | volatility } : lvalue.type;
}

/** The commonest read: of a local number or pointer, as it was last stored. */
function storedIn({ heap }: Machine, { places }: Pointer, { variable, type }: VariableUse): Value | null {
  if (variable.storage !== 'automatic' || type.qualifiers & (Qualifier.Volatile | Qualifier.Atomic))
    return null;
  const { cells } = heap.contentsOf(places[0].object);
  if (cells.length !== 1 || cells[0].bitField || !sameTerm(cells[0].offsetBytes, ZERO)) return null;
  return cells[0].type === (type.kind === 'pointer' ? null : type) ? cells[0].value : null;
}

export function readAt(machine: Machine, address: Pointer, lvalue: Expression): Value {
  const stored = lvalue.kind === 'variable' && storedIn(machine, address, lvalue);
  if (stored) return stored;
  const type = accessType(lvalue);
  if (lvalue.kind === 'member' && lvalue.field.widthBits !== null)
    return isTrackedInteger(type)
      ? loadBitField(machine.heap, address, lvalue.field, type, bitFieldBytes(machine, lvalue.field), lvalue)
      : unknownValue(machine.heap, type, lvalue, 'memory');
  const value = load(machine.heap, address, type, machine.fixedSize(type), lvalue);
  noteSlot(machine, lvalue, address);
  if (value.kind === 'integer' && lvalue.kind === 'member')
    return machine.models.numberIn(machine, lvalue, address, value) ?? value;
  return (
    (value.kind === 'pointer' &&
      (lvalue.kind === 'member' || (lvalue.kind === 'variable' && lvalue.variable.storage === 'static')) &&
      machine.models.pointerIn(machine, lvalue, address, value)) ||
    value
  );
}

/** Gives the value that the lvalue then has. */
export function writeAt(
  machine: Machine,
  address: Pointer,
  lvalue: Expression,
  value: Value,
  at: Expression,
): Value {
  const type = accessType(lvalue);
  machine.observer.storing?.(machine, lvalue, address, at);
  if (lvalue.kind === 'member' && lvalue.field.widthBits !== null) {
    const sizeBytes = constant(bitFieldBytes(machine, lvalue.field));
    storeApart(machine, lvalue, address, () =>
      writeBytes(machine.heap, address, sizeBytes, NO_CONTENTS, false),
    );
    return readAt(machine, address, lvalue);
  }
  const events = isRegister(address.places[0].object) ? 0 : Event.StoredInMemory;
  const assigned = passThrough(value, 'assign', at, events);
  storeApart(machine, lvalue, address, () =>
    store(machine.heap, address, assigned, type, machine.fixedSize(type), at),
  );
  noteSlot(machine, lvalue, address);
  machine.observer.stored?.(machine, lvalue, assigned);
  return assigned;
}

/**
 * A store to `a->b->c` is taken to leave `a->b` as it is, as they are different members of structs. Reads that pointer,
 * and gives what puts it back after the store has made it forgotten.
 */
export function wayTo(machine: Machine, target: Expression): (() => void) | null {
  if (target.kind !== 'member' || target.base.kind !== 'deref' || hasSideEffects(target)) return null;
  const holder = target.base.operand;
  const isOther =
    holder.kind === 'member'
      ? holder.field !== target.field && holder.field.owner.keyword === 'struct'
      : holder.kind === 'variable' && holder.variable.storage === 'static';
  const sizeBytes = machine.fixedSize(holder.type);
  if (!isOther || !sizeBytes || accessType(holder).qualifiers & (Qualifier.Volatile | Qualifier.Atomic))
    return null;
  const { heap } = machine;
  const address = addressOf(machine, holder);
  const value = load(heap, address, holder.type, sizeBytes, holder);
  const [{ object, offsetBytes }, ...others] = address.places;
  if (others.length > 0 || value.kind !== 'pointer' || value.places.some((place) => place.object === object))
    return null;
  const kept = { cells: [cellOf(offsetBytes, sizeBytes, value, holder.type)], runs: [] };
  return () => {
    const contents = heap.contentsOf(object);
    if (contents.cells.length === 0)
      heap.remember(object, combine(contents, kept, machine.state.constraints));
  };
}
