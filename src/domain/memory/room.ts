// The room behind a place, and the four sizes that follow from it by our own rules.

import type { Candidate } from './values.js';
import { sharpBounds } from '../integers/cases.js';
import { type Constraints, assume, bounds } from '../integers/constraints.js';
import { type Range, atLeast, larger, smaller } from '../integers/range.js';
import { type Term, subtract } from '../integers/term.js';

export type SizeType = 0 | 1 | 2 | 3;
export const ALL_TYPES: readonly SizeType[] = [0, 1, 2, 3];

/** A bound this large that the program does not name is only the limit of some integer type. */
const MEANINGLESS_BYTES = (1n << 31n) - (1n << 20n);
const MAX_BYTES = BigInt(Number.MAX_SAFE_INTEGER);

export function isMeaningful({ max, isMaxNamed }: Range): boolean {
  return max <= MAX_BYTES && (isMaxNamed || max < MEANINGLESS_BYTES);
}

export function objectRoom({ place }: Candidate): Term | null {
  return place.object.sizeBytes && subtract(place.object.sizeBytes, place.offsetBytes);
}

/** Null if the member has no end of its own. The object may end sooner. */
export function memberRoom({ place }: Candidate): Term | null {
  return place.member?.limitBytes ? subtract(place.member.limitBytes, place.offsetInMemberBytes) : null;
}

export function mayBeNegative(constraints: Constraints, term: Term): boolean {
  return bounds(constraints, term).min < 0n && sharpBounds(constraints, term).min < 0n;
}

/** Whether the pointer may have moved back out of its member. */
export function mayBeOutsideMember({ place, constraints }: Candidate): boolean {
  return (
    place.member !== null &&
    (place.member.mayHaveLeft || mayBeNegative(constraints, place.offsetInMemberBytes))
  );
}

export interface Extremes {
  readonly least: bigint | null;
  readonly most: bigint | null;
}

const UNKNOWN: Extremes = { least: null, most: null };

/** A pointer before the start, like one past the end, has nothing behind it. */
function extremesOf(constraints: Constraints, room: Term | null, offset: Term): Extremes {
  if (!room) return UNKNOWN;
  const mayBeBefore = mayBeNegative(constraints, offset);
  const inside = mayBeBefore ? assume(constraints, offset, atLeast(0n)) : constraints;
  if (!inside) return { least: 0n, most: 0n };
  const range = sharpBounds(inside, room);
  const least = mayBeBefore ? 0n : larger(range.min, 0n);
  if (isMeaningful(range)) return { least, most: larger(range.max, 0n) };
  return { least: least > 0n && least <= MAX_BYTES ? least : null, most: null };
}

function either(a: bigint | null, b: bigint | null, pick: (a: bigint, b: bigint) => bigint): bigint | null {
  return a === null || b === null ? (a ?? b) : pick(a, b);
}

function both(a: bigint | null, b: bigint | null, pick: (a: bigint, b: bigint) => bigint): bigint | null {
  return a === null || b === null ? null : pick(a, b);
}

function roomsAt(candidate: Candidate): { readonly object: Extremes; readonly member: Extremes } {
  const { place, constraints } = candidate;
  const objectTerm = objectRoom(candidate);
  const object = extremesOf(constraints, objectTerm, place.offsetBytes);
  const memberTerm = place.object.isNull ? null : memberRoom(candidate);
  if (!memberTerm) return { object, member: object };
  const own = extremesOf(constraints, memberTerm, place.offsetInMemberBytes);
  const isLoose = mayBeOutsideMember(candidate);
  // Behind an unknown pointer, a member is taken to be all there.
  const least = objectTerm ? both(own.least, object.least ?? 0n, smaller) : own.least;
  const member = { least, most: isLoose ? object.most : either(own.most, object.most, smaller) };
  if (!objectTerm)
    return { object: { least, most: place.member?.reach === 'counted' ? member.most : null }, member };
  return { object, member };
}

export function isUpperBound(type: SizeType): boolean {
  return type < 2;
}

export function isOfMember(type: SizeType): boolean {
  return type % 2 === 1;
}

/** The largest of upper bounds or the smallest of lower ones. Unknown if any is, or if there are none. */
export function loosest(sizes: readonly (bigint | null)[], type: SizeType): bigint | null {
  return sizes.length === 0
    ? null
    : sizes.reduce((a, b) => both(a, b, isUpperBound(type) ? larger : smaller));
}

/** By type. */
export function sizesAt(candidate: Candidate): readonly (bigint | null)[] {
  const { object, member } = roomsAt(candidate);
  // Behind a last member, either that or the payload may be meant.
  return [object.most, member.most, object.least, candidate.place.member?.isPassed ? 0n : member.least];
}

export function sizeAt(candidate: Candidate, type: SizeType): bigint | null {
  return sizesAt(candidate)[type];
}

/** The term for the exact size at run time, if one term gives it. */
export function roomTerm(candidate: Candidate, type: SizeType): Term | null {
  const [object, member] = [objectRoom(candidate), memberRoom(candidate)];
  if (!isOfMember(type)) return object ?? (candidate.place.member?.reach === 'counted' ? member : null);
  if (!member || !object) return member ?? object;
  const excess = sharpBounds(candidate.constraints, subtract(member, object));
  return excess.min >= 0n ? object : member;
}
