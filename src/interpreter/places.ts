// How a place moves: into a member, by pointer arithmetic, and through a cast. These are rules 1 to 5 of
// `docs/size-rules.md`.

import type { TokenRange } from '../preprocess/tokens.js';
import type { Member as MemberExpression } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { innermostElement } from '../types/relations.js';
import {
  boundQualifies,
  endsInFlexibleArray,
  hasOverallocatedTail,
  isLastField,
  levelOfField,
} from '../types/trailing.js';
import type { Field, RecordDefinition, Type } from '../types/type.js';
import { type Numbers, shortened, exactQuotient } from '../domain/integers/arithmetic.js';
import { type Constraints, bounds, valueOf, provesAtMost } from '../domain/integers/constraints.js';
import {
  type Term,
  ZERO,
  add,
  constant,
  plus,
  subtract,
  sameTerm,
  isConstant,
} from '../domain/integers/term.js';
import {
  Event,
  type Member,
  type Place,
  type Tail,
  advance,
  stepsTo,
  type Enclosure,
} from '../domain/memory/values.js';
import { Machine } from './machine.js';

const NO_ENCLOSURES: readonly Enclosure[] = [];
const INNER: Tail = { kind: 'inner' };
const DECLARED: Tail = { kind: 'declared' };
const WHOLE_STORAGE: Tail = { kind: 'storage', limitBytes: null };
const OVERALLOCATED: Tail = { kind: 'attribute', limitBytes: null };

function isRecord(type: Type, record: RecordDefinition): boolean {
  return type.kind === 'record' && type.record === record;
}

/** Whether the record is one of several in a block, so that its last array ends where the next begins. */
function isElement(
  { layouts }: Unit,
  { object, offsetBytes, history }: Place,
  record: RecordDefinition,
): boolean {
  const recordBytes = BigInt(layouts.record(record).sizeBytes);
  if (endsInFlexibleArray(record, 1) || !object.sizeBytes || !exactQuotient(object.sizeBytes, recordBytes))
    return false;
  const isMoved = (history & Event.Stepped) !== 0 && !sameTerm(offsetBytes, ZERO);
  return object.elementBytes === recordBytes || isMoved;
}

/** The storage behind a record that starts at a place. */
function tailAt(unit: Unit, place: Place, record: RecordDefinition): Tail {
  const { member, object } = place;
  const around = member ? member.expression.type : object.declaredType;
  if (!around) return isElement(unit, place, record) ? INNER : WHOLE_STORAGE;
  if (isRecord(around, record)) return member ? member.tail : object.sizeBytes ? DECLARED : WHOLE_STORAGE;
  if (isRecord(innermostElement(around), record)) return INNER;
  if (around.kind === 'pointer' && member?.reach === 'counted' && isRecord(around.pointee, record))
    return INNER;
  if (!member?.limitBytes || member.mayHaveLeft) return WHOLE_STORAGE;
  // A cast to a larger struct is a step out to the one that begins with this member.
  const isDowncast =
    around.kind !== 'array' && unit.layouts.record(record).sizeBytes > (unit.layouts.sizeOf(around) ?? 0);
  return isDowncast
    ? WHOLE_STORAGE
    : { kind: 'storage', limitBytes: subtract(member.limitBytes, place.offsetInMemberBytes) };
}

function tailOfField(unit: Unit, field: Field, outer: Tail, offsetBytes: bigint): Tail {
  const isLast = isLastField(field);
  if (field.isOverallocated || (isLast && field.owner.isOverallocated)) return OVERALLOCATED;
  if (!isLast) return INNER;
  if (outer.kind === 'declared' && field.owner.keyword === 'union')
    return { kind: 'union', limitBytes: constant(unit.layouts.record(field.owner).sizeBytes) };
  if (!('limitBytes' in outer) || !outer.limitBytes) return outer;
  return { kind: outer.kind, limitBytes: plus(outer.limitBytes, -offsetBytes) };
}

function reachOf(unit: Unit, field: Field, tail: Tail): Pick<Member, 'reach' | 'limitBytes'> {
  const { type } = field;
  const level = levelOfField(field, unit.dialect.strictFlexArrays);
  const isAggregate = type.kind === 'array' || type.kind === 'record';
  if (
    (isAggregate && tail.kind === 'attribute') ||
    (type.kind === 'record' && hasOverallocatedTail(type.record))
  )
    return { reach: 'attribute', limitBytes: null };
  const isOpenEnded =
    type.kind === 'record' ? endsInFlexibleArray(type.record, level) : boundQualifies(type, level);
  if (isOpenEnded && 'limitBytes' in tail) return { reach: tail.kind, limitBytes: tail.limitBytes };
  const sizeBytes = unit.layouts.sizeOf(type);
  if (sizeBytes === null || (isOpenEnded && type.kind === 'record' && tail.kind === 'declared'))
    return { reach: 'storage', limitBytes: null };
  return {
    reach: type.kind === 'array' && 'limitBytes' in tail ? 'strict' : 'declared',
    limitBytes: constant(sizeBytes),
  };
}

/** Naming a member must not drop the bound of the array that its record is an element of. */
function enclosuresAt(
  { unit, state }: Machine,
  place: Place,
  record: RecordDefinition,
): readonly Enclosure[] {
  const { member, object, offsetBytes, offsetInMemberBytes, history } = place;
  const recordBytes = constant(unit.layouts.record(record).sizeBytes);
  if (!member) {
    const isUnbounded = !object.sizeBytes && history & Event.Stepped && !sameTerm(offsetBytes, ZERO);
    return isUnbounded ? [{ name: null, startBytes: ZERO, sizeBytes: recordBytes }] : NO_ENCLOSURES;
  }
  const { expression, limitBytes, enclosures, mayHaveLeft } = member;
  const holdsRecords =
    expression.type.kind === 'array' || member.reach === 'counted' || isRecord(expression.type, record);
  // Past the first element of an open-ended array, nothing shows that an unknown object goes on.
  if (
    !limitBytes &&
    !object.sizeBytes &&
    expression.type.kind === 'array' &&
    !sameTerm(offsetInMemberBytes, ZERO)
  )
    return [
      ...enclosures,
      { name: null, startBytes: subtract(offsetBytes, offsetInMemberBytes), sizeBytes: recordBytes },
    ];
  if (!limitBytes || mayHaveLeft || !holdsRecords) return enclosures;
  const isInside =
    provesAtMost(state.constraints, ZERO, offsetInMemberBytes) &&
    provesAtMost(state.constraints, add(offsetInMemberBytes, recordBytes), limitBytes);
  if (isInside) return enclosures;
  return [
    ...enclosures,
    { name: expression, startBytes: subtract(offsetBytes, offsetInMemberBytes), sizeBytes: limitBytes },
  ];
}

/** `countedBytes` is what the member's `counted_by` counter says now. */
export function enterMember(
  machine: Machine,
  place: Place,
  expression: MemberExpression,
  countedBytes: Term | null,
): Place {
  const { unit } = machine;
  const { field } = expression;
  const offsetBytes = BigInt(Math.floor(unit.layouts.offsetBits(field) / 8));
  const tail = tailOfField(unit, field, tailAt(unit, place, field.owner), offsetBytes);
  const { reach, limitBytes } = countedBytes
    ? ({ reach: 'counted', limitBytes: countedBytes } as const)
    : reachOf(unit, field, tail);
  return advance(place, 'member', expression, 0, {
    offsetBytes: plus(place.offsetBytes, offsetBytes),
    member: {
      expression,
      enclosures: enclosuresAt(machine, place, field.owner),
      reach,
      limitBytes,
      tail,
      mayHaveLeft: false,
    },
    offsetInMemberBytes: ZERO,
  });
}

/** What a `counted_by` pointer leads to is bounded as a counted array is, and still lies in the member that it was in. */
export function enterCounted(place: Place, expression: MemberExpression, limitBytes: Term): Place {
  const { member, offsetBytes, offsetInMemberBytes } = place;
  if (place.object.isNull) return place;
  const enclosures = [...(member?.enclosures ?? [])];
  if (member?.limitBytes && member.reach !== 'counted' && !member.mayHaveLeft)
    enclosures.push({
      name: member.expression,
      startBytes: subtract(offsetBytes, offsetInMemberBytes),
      sizeBytes: member.limitBytes,
    });
  return advance(place, 'assign', expression, 0, {
    member: { expression, enclosures, reach: 'counted', limitBytes, tail: INNER, mayHaveLeft: false },
    offsetInMemberBytes: ZERO,
  });
}

/** A step over a last member that is no array leads to the payload behind it. */
function behindLast(member: Member, offsetInMemberBytes: Term): Member {
  const { tail, limitBytes, expression } = member;
  const isAtEnd = limitBytes && expression.type.kind !== 'array' && sameTerm(offsetInMemberBytes, limitBytes);
  return isAtEnd && 'limitBytes' in tail
    ? { ...member, reach: tail.kind, limitBytes: tail.limitBytes, isPassed: true }
    : member;
}

/** A pointer that steps out of an array and straight back, as `name - 1` does for indexing from 1, may still mean that array. */
function memberComeBackTo(
  place: Place,
  offsetBytes: Term,
): Pick<Place, 'member' | 'offsetInMemberBytes'> | null {
  if (!(place.history & Event.LeftMember)) return null;
  let left = place;
  for (const { from } of stepsTo(place)) if ((left = from).member) break;
  const offsetInMemberBytes = add(left.offsetInMemberBytes, subtract(offsetBytes, left.offsetBytes));
  const isBefore = isConstant(offsetInMemberBytes) && offsetInMemberBytes.constant < 0n;
  return left.member?.expression.type.kind === 'array' && !isBefore
    ? { member: { ...left.member, mayHaveLeft: true }, offsetInMemberBytes }
    : null;
}

export function stepBy(numbers: Numbers, place: Place, bytes: Term, at: TokenRange, events: number): Place {
  const { constraints } = numbers.state;
  const offsetBytes = shortened(numbers, add(place.offsetBytes, bytes));
  if (!place.member)
    return advance(place, 'step', at, events, { offsetBytes, ...memberComeBackTo(place, offsetBytes) });
  const offsetInMemberBytes = shortened(numbers, add(place.offsetInMemberBytes, bytes));
  const isBefore = bounds(constraints, offsetInMemberBytes).max < 0n;
  // An element that is not known to lie in its array keeps that doubt.
  if (isBefore && !place.member.enclosures.some(({ name }) => name))
    return advance(place, 'step', at, events | Event.LeftMember, {
      offsetBytes,
      member: null,
      offsetInMemberBytes: ZERO,
    });
  const mayHaveLeft =
    !place.member.mayHaveLeft && (isBefore || bounds(constraints, place.offsetInMemberBytes).min < 0n);
  const member = mayHaveLeft
    ? { ...place.member, mayHaveLeft }
    : behindLast(place.member, offsetInMemberBytes);
  return advance(place, 'step', at, events, { offsetBytes, offsetInMemberBytes, member });
}

function beginsWith(record: RecordDefinition, field: Field): boolean {
  const leading = record.keyword === 'union' ? (record.fields ?? []) : (record.fields ?? []).slice(0, 1);
  return leading.some(
    (first) => first === field || (first.type.kind === 'record' && beginsWith(first.type.record, field)),
  );
}

/** A cast from a first member to its record is `container_of` with an offset of 0. */
export function castTo(place: Place, pointee: Type, at: TokenRange, constraints: Constraints): Place {
  const { member } = place;
  const leaves =
    member &&
    pointee.kind === 'record' &&
    beginsWith(pointee.record, member.expression.field) &&
    valueOf(constraints, place.offsetInMemberBytes) === 0n;
  return advance(place, 'cast', at, 0, { member: leaves ? null : undefined, isRetyped: true });
}
