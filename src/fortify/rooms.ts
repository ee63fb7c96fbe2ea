// Everything that bounds a write at one place: its object, its member, the arrays around that member, and,
// where none is known, what the function's parameters state.
import { type Constraints, assume, assumeAll } from '../domain/integers/constraints.js';
import { isNeverPositive } from '../domain/integers/excess.js';
import { isSurelyNotPositive } from '../domain/integers/refutation.js';
import { between, HUGE } from '../domain/integers/range.js';
import {
  type Term,
  subtract,
  times,
  factorOf,
  add,
  commonFactor,
  plus,
  isConstant,
  sameParts,
} from '../domain/integers/term.js';
import { MemoryObject } from '../domain/memory/objects.js';
import { objectRoom, memberRoom, mayBeNegative } from '../domain/memory/room.js';
import type { Candidate, Place, Value } from '../domain/memory/values.js';
import { withoutConversions } from '../interpreter/operands.js';
import type { WriteObservation } from '../models/accesses.js';
import type { Expression } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import type { CheckedCall } from './checked-call.js';

/** What a proof takes on trust. Each known caller is held to it. */
export type Assumption = NonNullable<CheckedCall['assumes']>;

export interface Room {
  readonly scope: 'object' | 'member' | 'enclosure' | 'element';
  /** From the pointer to the end. */
  readonly bytes: Term;
  /** From the start to the pointer. */
  readonly offsetBytes: Term;
}

export function roomsOf(candidate: Candidate): Room[] {
  const { offsetBytes, offsetInMemberBytes, member } = candidate.place;
  const [inObject, inMember] = [objectRoom(candidate), memberRoom(candidate)];
  const rooms: Room[] = inObject ? [{ scope: 'object', bytes: inObject, offsetBytes }] : [];
  if (inMember) rooms.push({ scope: 'member', bytes: inMember, offsetBytes: offsetInMemberBytes });
  for (const { name, startBytes, sizeBytes } of member?.enclosures ?? []) {
    const inside = subtract(offsetBytes, startBytes);
    rooms.push({
      scope: name ? 'enclosure' : 'element',
      bytes: subtract(sizeBytes, inside),
      offsetBytes: inside,
    });
  }
  return rooms;
}

export function isParameter({ origin }: MemoryObject): boolean {
  return origin.kind === 'unknown' && origin.loss === 'parameter';
}

/** A pointer that was never set, whose targets were lost, or that may be short is not taken at its type's word. */
export function isUntrusted({ origin, mayBeShort }: MemoryObject): boolean {
  return mayBeShort || (origin.kind === 'unknown' && ['unset', 'many', 'volatile'].includes(origin.loss));
}

/** The size of the one object that a pointer to a type is taken to hold. A pointer to bytes states none. */
function typedBytes({ layouts }: Unit, pointer: Expression): bigint | null {
  const { type } = withoutConversions(pointer);
  const sizeBytes =
    type.kind === 'pointer' && type.pointee.kind !== 'void' ? layouts.sizeOf(type.pointee) : null;
  return sizeBytes !== null && sizeBytes > 1 ? BigInt(sizeBytes) : null;
}

/** Which parameter points to the object, from 0, or -1. */
export function parameterIndex(parameters: readonly Value[], object: MemoryObject): number {
  return parameters.findIndex((value) => value.kind === 'pointer' && value.places[0].object === object);
}

/** What `uint8_t key[16]` or `struct point *at` states, whatever the pointer has been converted to since. */
function parameterBytes(
  { layouts }: Unit,
  { root }: WriteObservation,
  parameters: readonly Value[],
  object: MemoryObject,
): bigint | null {
  const { type, declaredLength } = root?.parameters[parameterIndex(parameters, object)] ?? {};
  const elementBytes = type?.kind === 'pointer' ? layouts.sizeOf(type.pointee) : null;
  const sizeBytes = (declaredLength || 1) * (elementBytes ?? 0);
  return declaredLength || sizeBytes > 1 ? BigInt(sizeBytes) : null;
}

/** The parameters that are tied to a buffer as its size: each is all that bounds a write to it. */
function statedSizes(
  unit: Unit,
  { root, site, movingSites }: WriteObservation,
  parameters: readonly Value[],
  { object, member, offsetBytes, offsetInMemberBytes }: Place,
): Term[] {
  const type = root?.parameters[parameterIndex(parameters, object)]?.type;
  if (type?.kind !== 'pointer') return [];
  const elementBytes = BigInt(unit.layouts.sizeOf(type.pointee) ?? 1);
  const counts = parameters.filter(
    (value, i): value is Term => value.kind === 'integer' && root?.parameters[i].type.kind === 'integer',
  );
  // What is written into a member of one fixed struct counts no structs.
  const isInOne = member && sameParts(offsetBytes, offsetInMemberBytes) && !movingSites.has(site);
  return counts.flatMap((count) =>
    elementBytes > 1n && !isInOne ? [count, times(count, elementBytes)] : [count],
  );
}

/** A count that is converted to `size_t` is the same count, for a caller who keeps to it. */
function asCounts(constraints: Constraints, parameters: readonly Value[], size: Term): Constraints {
  const counts = parameters.filter(
    (value): value is Term =>
      value.kind === 'integer' && value.parts.some(({ unknown }) => factorOf(size, unknown) !== 0n),
  );
  return (
    assumeAll(
      constraints,
      counts.map((term) => ({ term, range: between(0n, HUGE) })),
    ) ?? constraints
  );
}

/** What lets a write through a pointer of unknown size fit, if anything does. */
export function assumptionFor(
  unit: Unit,
  observation: WriteObservation,
  parameters: readonly Value[],
  { place, constraints }: Candidate,
  needBytes: Term,
): Assumption | null {
  const { object, offsetBytes, member } = place;
  if (object.origin.kind !== 'unknown' || object.origin.loss === 'unread' || isUntrusted(object)) return null;
  if (mayBeNegative(constraints, offsetBytes)) return null;
  const endBytes = add(offsetBytes, needBytes);
  const isWithin = (sizeBytes: bigint | null): boolean =>
    sizeBytes !== null && isNeverPositive(constraints, plus(endBytes, -sizeBytes));
  // A record may have been allocated without all of its trailing array.
  const isTyped =
    !member &&
    (isWithin(typedBytes(unit, observation.write.destinationExpression)) ||
      isWithin(parameterBytes(unit, observation, parameters, object)));
  if (isTyped) return 'typed-pointer';
  const keepsTo = (size: Term): boolean =>
    isSurelyNotPositive(asCounts(constraints, parameters, size), subtract(endBytes, size));
  return sizesToTry(unit, observation, parameters, place, endBytes).some(keepsTo) ? 'stated-size' : null;
}

/** The sizes that may keep a write to a parameter within bounds. */
function sizesToTry(
  unit: Unit,
  observation: WriteObservation,
  parameters: readonly Value[],
  place: Place,
  endBytes: Term,
): Term[] {
  // A constant may lie below a parameter by chance, but not in the first turns of a loop that moves on.
  const isByChance = isConstant(endBytes) && !observation.movingSites.has(observation.site);
  return isParameter(place.object) && !isByChance ? statedSizes(unit, observation, parameters, place) : [];
}

/** Each amount that a write to a parameter keeps to, unless it is negative: a size, or one element less than it. */
export function limitsOn(
  unit: Unit,
  observation: WriteObservation,
  parameters: readonly Value[],
  { place, constraints }: Candidate,
  endBytes: Term,
): Term[] {
  const limits = sizesToTry(unit, observation, parameters, place, endBytes).flatMap((size) => {
    const [known, less] = [asCounts(constraints, parameters, size), plus(size, -commonFactor(size))];
    if (isSurelyNotPositive(known, subtract(endBytes, size))) return size;
    // In `if (count > size - 1) count = size - 1`, a size of 0 limits nothing.
    const notEmpty = assume(known, less, between(0n, HUGE));
    return notEmpty && isSurelyNotPositive(notEmpty, subtract(endBytes, less)) ? less : [];
  });
  return limits.filter((limit, i) => i === 0 || limit.parts[0]?.unknown !== limits[i - 1].parts[0]?.unknown);
}
