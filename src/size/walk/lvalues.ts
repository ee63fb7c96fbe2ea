// Finds where an lvalue lives, and reads and writes it.

import type { TokenRange } from '../../preprocess/tokens.js';
import type { Expression, Member } from '../../semantics/tree.js';
import { Qualifier, type Type } from '../../types/type.js';
import { isTrackedInteger, load, store, unknownValue, writeBytes } from '../memory/access.js';
import { NO_CONTENTS } from '../memory/contents.js';
import { enterMember, stepBy } from '../memory/places.js';
import {
  Event,
  type Pointer,
  type Value,
  advance,
  mapPlaces,
  passThrough,
  pointerTo,
} from '../memory/values.js';
import { product, wrap } from '../numbers/arithmetic.js';
import { bounds } from '../numbers/knowledge.js';
import { between, rangeOfType } from '../numbers/range.js';
import { type Part, type Term, constant, isConstant, times } from '../numbers/term.js';
import { evaluate, evaluateInteger, evaluatePointer } from './expressions.js';
import { withoutConversions } from './operands.js';
import {
  addressOfCompoundLiteral,
  addressOfString,
  addressOfVariable,
  isRegister,
  sizeOfType,
} from './variables.js';
import type { Walk } from './walk.js';

/** Addresses wrap, so an unsigned amount that is huge, or that was made from a negative number, steps back. */
function asOffset(walk: Walk, bytes: Term, addressBits: number): Term {
  if (isConstant(bytes) && bytes.constant < 0x8000_0000n) return bytes;
  const { knowledge } = walk.state;
  const half = 1n << BigInt(addressBits - 1);
  const { min, max } = bounds(knowledge, bytes);
  const wasNegative = ({ unknown: { derivation } }: Part): boolean =>
    derivation?.kind === 'wrapped' && bounds(knowledge, derivation.source).min < 0n;
  const stepsBack = max >= half && (min >= half || bytes.parts.some(wasNegative));
  return stepsBack ? wrap(walk, bytes, { signed: true, widthBits: addressBits }) : bytes;
}

/** `pointer + index`, where `indexExpression` is how the index was written. */
export function stepPointer(
  walk: Walk,
  pointer: Pointer,
  index: Term,
  pointee: Type,
  at: Expression,
  indexExpression: Expression,
): Pointer {
  const elementBytes = sizeOfType(walk, pointee);
  const addressBits = walk.unit.target.scalars.pointer.sizeBytes * 8;
  let bytes = elementBytes
    ? product(walk, index, elementBytes)
    : walk.unknowns.fresh(between(-(1n << 64n), 1n << 64n));
  bytes = asOffset(walk, bytes, addressBits);
  const isByVariable = withoutConversions(indexExpression).kind !== 'integer';
  const isRepeated = walk.frame.isInLoop && (at.kind === 'update' || at === walk.selfStep);
  const events = (isByVariable ? Event.SteppedByVariable : 0) | (isRepeated ? Event.Looped : 0);
  return mapPlaces(pointer, (place) => stepBy(walk, place, bytes, at, events));
}

/** What the counter of a `counted_by` array says now, in bytes. */
function countedBytes(walk: Walk, record: Pointer, expression: Member): Term | null {
  const { field } = expression;
  const counter = field.owner.fields?.find(({ name }) => name === field.countedBy);
  const elementBytes = field.type.kind === 'array' ? walk.fixedSize(field.type.element) : null;
  if (!counter || elementBytes === null || counter.widthBits !== null) return null;
  const counterExpression = { ...expression, field: counter, type: counter.type };
  const address = mapPlaces(record, (place) => enterMember(walk.unit, place, counterExpression, null));
  const wording = [{ start: expression.start, end: expression.end - 1 }, counter.name ?? ''];
  const count = load(walk, address, counter.type, walk.fixedSize(counter.type), expression, wording);
  return count.kind === 'integer' ? times(count, elementBytes) : null;
}

/** A struct that is no lvalue, such as a call's result, gets an object so that its members have places. */
function materialize(walk: Walk, expression: Expression): Pointer {
  const { type } = expression;
  const value = evaluate(walk, expression);
  const address = pointerTo(walk.create({ kind: 'temporary' }, expression, walk.fixedSizeTerm(type), type));
  store(walk, address, value, type, walk.fixedSize(type), expression);
  return address;
}

/** An lvalue that is not modelled, such as `__real__ z`, may be any part of its operands. */
function opaqueAddress(walk: Walk, expression: Expression): Pointer {
  evaluate(walk, expression);
  return walk.unknownPointer('unmodelled', expression);
}

export function addressOf(walk: Walk, expression: Expression): Pointer {
  walk.steps++;
  switch (expression.kind) {
    case 'variable':
      return addressOfVariable(walk, expression.variable);
    case 'member': {
      const record = addressOf(walk, expression.base);
      const counted = expression.field.countedBy === null ? null : countedBytes(walk, record, expression);
      return mapPlaces(record, (place) => enterMember(walk.unit, place, expression, counted));
    }
    case 'index': {
      const pointer = evaluatePointer(walk, expression.pointer);
      const index = evaluateInteger(walk, expression.index);
      walk.guide.watcher?.indexed(walk, expression, index);
      return stepPointer(walk, pointer, index, expression.type, expression, expression.index);
    }
    case 'deref':
      return evaluatePointer(walk, expression.operand);
    case 'string':
      return addressOfString(walk, expression);
    case 'compoundLiteral':
      return addressOfCompoundLiteral(walk, expression);
    case 'function':
    case 'opaque':
      return opaqueAddress(walk, expression);
    default:
      return materialize(walk, expression);
  }
}

/** An array that is an element of another is a row, which clang takes for a member. */
export function decay(walk: Walk, array: Expression): Pointer {
  const address = addressOf(walk, array);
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
export function escapeOperand(walk: Walk, operand: Expression, at: TokenRange): void {
  walk.escapeValue(
    LVALUE_KINDS.includes(operand.kind) ? addressOf(walk, operand) : evaluate(walk, operand),
    at,
  );
}

function bitFieldWidth(lvalue: Expression): number | null {
  return lvalue.kind === 'member' ? lvalue.field.widthBits : null;
}

/** A member of a volatile struct is volatile too. */
function accessType(lvalue: Expression): Type {
  if (lvalue.kind !== 'member' || lvalue.type.qualifiers & Qualifier.Volatile) return lvalue.type;
  const volatility = accessType(lvalue.base).qualifiers & Qualifier.Volatile;
  return volatility ? { ...lvalue.type, qualifiers: lvalue.type.qualifiers | volatility } : lvalue.type;
}

export function readAt(walk: Walk, address: Pointer, lvalue: Expression): Value {
  const type = accessType(lvalue);
  const widthBits = bitFieldWidth(lvalue);
  if (widthBits === null) return load(walk, address, type, walk.fixedSize(type), lvalue);
  if (!isTrackedInteger(type)) return unknownValue(walk, type, lvalue, 'memory');
  return walk.unknowns.fresh(rangeOfType({ signed: type.signed, widthBits }), [lvalue]);
}

/** Gives the value that the lvalue then has. */
export function writeAt(
  walk: Walk,
  address: Pointer,
  lvalue: Expression,
  value: Value,
  at: Expression,
): Value {
  const type = accessType(lvalue);
  const widthBits = bitFieldWidth(lvalue);
  if (lvalue.kind === 'member' && widthBits !== null) {
    const bytes = Math.ceil(((walk.unit.layouts.offsetBits(lvalue.field) % 8) + widthBits) / 8);
    writeBytes(walk, address, constant(bytes), NO_CONTENTS);
    return readAt(walk, address, lvalue);
  }
  const events = isRegister(address.places[0].object) ? 0 : Event.StoredInMemory;
  const assigned = passThrough(value, 'assign', at, events);
  store(walk, address, assigned, type, walk.fixedSize(type), at);
  return assigned;
}
