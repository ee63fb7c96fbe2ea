// The assumption `lengths`: what measures something in memory is too small for a sum of a few such to wrap. It is
// tried last, where a wrap alone is in the way of a proof and no value that the code admits shows a fault.

import { ancestry, operandsOf } from '../domain/integers/ancestry.js';
import { type Constraints, assume, bounds } from '../domain/integers/constraints.js';
import { type Range, atMost, between, covers, exactly, hull } from '../domain/integers/range.js';
import { type Term, type Unknown, subtract, termOf, unknownsIn } from '../domain/integers/term.js';
import type { Candidate, Place } from '../domain/memory/values.js';
import { expressionsNaming } from '../interpreter/names.js';
import type { WriteObservation } from '../models/accesses.js';
import { roomsOf } from './rooms.js';

/** Code that keeps a string's length in an `int` takes as much for granted, and seven of these still fit one. */
const MAX_STRING_BYTES = 1n << 28n;
/** No address space in use has more bytes. */
const MAX_OBJECT_BYTES = 1n << 48n;
const MAX_DEPTH = 8;

/** Whether the amount is made from the length of a string that was left without its terminator, or that may have been. */
export function restsOnOpenString(amount: Term, certainty: 'seen' | 'doubted'): boolean {
  return ancestry([amount]).some(
    ({ derivation }) =>
      derivation?.kind === 'length' &&
      derivation.isUnterminated &&
      (certainty === 'doubted' || !derivation.isOnlyDoubted),
  );
}

/** What the narrowed operands leave of an unknown's range. */
function rangeFromOperands(constraints: Constraints, unknown: Unknown): Range | null {
  const { derivation } = unknown;
  if (derivation?.kind === 'related') return bounds(constraints, termOf(unknown), 1);
  const ranges = operandsOf(unknown).map((operand) => bounds(constraints, operand, 2));
  if (derivation?.kind === 'choice') return hull(ranges[0], ranges[1]);
  return ranges.length > 0 && covers(unknown.range, ranges[0]) ? ranges[0] : null;
}

/** The most that an unsigned number can be if it measures an object. Null if it is no such number. */
function mostAsSize({ derivation, outside, range }: Unknown): bigint | null {
  if ((derivation && derivation.kind !== 'widened') || outside || range.min < 0n) return null;
  return range.max >= 1n << 63n ? MAX_OBJECT_BYTES : range.max >= (1n << 32n) - 1n ? MAX_STRING_BYTES : null;
}

function isReadFromMemory(unknown: Unknown): boolean {
  const at = unknown.wording?.length === 1 ? expressionsNaming(unknown).at(0) : null;
  return at?.kind === 'member' || at?.kind === 'variable';
}

/** What an unknown can be if it measures something in memory. Null if nothing shows that it does. */
function realRange(
  unknown: Unknown,
  copiedCounts: ReadonlySet<Unknown>,
  { object, offsetBytes }: Place,
): Range | null {
  const kind = unknown.derivation?.kind;
  if (kind === 'length') return atMost(MAX_STRING_BYTES);
  const isIn = (term: Term | null): boolean => !!term && unknownsIn(term, MAX_DEPTH).includes(unknown);
  const sizesBlock = (): boolean => object.origin.kind === 'block' && isIn(object.sizeBytes);
  const most = mostAsSize(unknown);
  // The count of a block that grows says how much it holds already.
  if (!copiedCounts.has(unknown))
    return most && isReadFromMemory(unknown) && isIn(offsetBytes) && sizesBlock() ? atMost(most) : null;
  // A piece of text between two pointers, which a block is made for.
  if (kind === 'distance' || (kind === 'widened' && most))
    return sizesBlock() ? between(0n, MAX_STRING_BYTES) : null;
  // A caller in another file can pass any 32-bit count, and really have so many bytes.
  return most === MAX_OBJECT_BYTES || (most && sizesBlock() && expressionsNaming(unknown).length > 0)
    ? atMost(most)
    : null;
}

/** The candidate as it is under the assumption. Null if that undoes no wrap. */
export function withRealLengths(
  { write, copiedCounts }: WriteObservation,
  candidate: Candidate,
): Candidate | null {
  const rooms = roomsOf(candidate);
  // The assumption is about wraps, so it must not be what makes a string fit a huge buffer.
  if (
    rooms.length === 0 ||
    rooms.some(({ bytes }) => bounds(candidate.constraints, bytes).min >= MAX_STRING_BYTES)
  )
    return null;
  const unknowns = ancestry([
    write.statedBytes ?? write.writtenBytes,
    write.writtenBytes,
    ...rooms.flatMap(({ bytes, offsetBytes }) => [bytes, offsetBytes]),
    ...candidate.constraints.relations.map(({ term }) => term),
  ]);
  let known: Constraints | null = candidate.constraints;
  let isUnwrapped = false;
  for (const unknown of unknowns) {
    const { derivation } = unknown;
    const range: Range | null =
      realRange(unknown, copiedCounts, candidate.place) ?? rangeFromOperands(known, unknown);
    if (range) known = assume(known, termOf(unknown), range);
    if (known && range && derivation?.kind === 'wrapped') {
      known = assume(known, subtract(termOf(unknown), derivation.source), exactly(0n));
      isUnwrapped = true;
    }
    if (!known) return null;
  }
  return isUnwrapped ? { place: candidate.place, constraints: known } : null;
}
