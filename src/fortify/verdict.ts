// What is true of a write: whether it fits, on one way of reaching its call.

import { isNeverPositive, restsOnUndecided } from '../domain/integers/excess.js';
import { type Candidate, candidatesOf, type Value, wasFound } from '../domain/memory/values.js';
import { sharpBounds } from '../domain/integers/cases.js';
import {
  type Constraints,
  bounds,
  allConstraints,
  areConstraintsIncludedIn,
} from '../domain/integers/constraints.js';
import { isSurelyNotPositive } from '../domain/integers/refutation.js';
import { covers } from '../domain/integers/range.js';
import {
  type Term,
  isConstant,
  sameTerm,
  subtract,
  ZERO,
  sourceOf,
  unknownsIn,
} from '../domain/integers/term.js';
import { isMeaningful, mayBeNegative, mayBeOutsideMember } from '../domain/memory/room.js';
import type { WriteObservation, Write } from '../models/accesses.js';
import type { Unit } from '../semantics/unit.js';
import type { Verdict } from './checked-call.js';
import { withRealLengths } from './lengths.js';
import { leavesOnPurpose } from './overlays.js';
import { type Reason, reasonFor } from './reasons.js';
import { type Assumption, type Room, roomsOf, assumptionFor, isUntrusted } from './rooms.js';
import {
  type Suspicion,
  suspectDescriptor,
  suspectExcess,
  suspectBefore,
  suspectStatedSize,
} from './witness.js';

export interface Judgement {
  readonly observation: WriteObservation;
  /** The values of the parameters of the function that the run began in. */
  readonly parameters: readonly Value[];
  readonly verdict: Verdict;
  /** Unproven, and the code admits values for which it goes wrong. */
  readonly suspicion: Suspicion | null;
  /** For one that is unproven with no suspicion. */
  readonly reason?: Reason;
  readonly assumes?: Assumption;
  /** Its own unit has a caller that was not followed to it. */
  readonly hasUnseenCallers?: boolean;
  /** The places that the destination may have, and the one that decided. */
  readonly candidates: readonly Candidate[];
  readonly decisive: Candidate;
}

/** From the best to the worst. */
const RANKING: readonly Verdict[] = ['safe', 'unproven', 'bound-too-large', 'member-overflow', 'overflow'];

type Ruling = Pick<Judgement, 'verdict' | 'suspicion' | 'reason' | 'assumes'>;

export function rankOf({ verdict, suspicion, assumes }: Ruling): number {
  return RANKING.indexOf(verdict) * 2 + Number(suspicion !== null || assumes !== undefined);
}

export function isFault(verdict: Verdict): boolean {
  return verdict !== 'safe' && verdict !== 'unproven';
}

export type Fit = 'fits' | 'exceeds' | 'may-exceed' | 'unknown';

/** `may-exceed` is for an excess at an end that the program names. */
export function fitOf(constraints: Constraints, need: Term, room: Term): Fit {
  const difference = subtract(need, room);
  const plain = bounds(constraints, difference);
  const excess = plain.max <= 0n || plain.min > 0n ? plain : sharpBounds(constraints, difference);
  if (excess.min > 0n) return 'exceeds';
  if (excess.max <= 0n || isNeverPositive(constraints, difference)) return 'fits';
  return excess.isMaxNamed && isMeaningful({ ...excess, isMaxNamed: false }) ? 'may-exceed' : 'unknown';
}

/** Functions that take a null destination to mean "allocate" or "only count". */
function acceptsNull({ signature: { row }, origin }: Write): boolean {
  if (origin) return true;
  return row.kind === 'path' || row.kind === 'character' || (row.kind === 'input' && row.returns !== 'count');
}

function ruled(verdict: Verdict, assumes?: Assumption): Ruling {
  return { verdict, suspicion: null, assumes };
}

function unproven(reason: Reason, suspicion: Suspicion | null = null): Ruling {
  return { verdict: 'unproven', suspicion, reason };
}

/** The fault that happens whenever the write is reached with its pointer at this place, if there is one. */
function certainFault(
  write: Write,
  { place, constraints }: Candidate,
  rooms: readonly Room[],
): Verdict | null {
  const { writtenBytes, statedBytes, descriptor } = write;
  const exceeds = (need: Term, { bytes }: Room): boolean =>
    sharpBounds(constraints, subtract(need, bytes)).min > 0n;
  const isBefore = (start: Term): boolean => !write.skipsStart && bounds(constraints, start).max < 0n;
  const isOutside = (room: Room): boolean =>
    exceeds(writtenBytes, room) ||
    (isBefore(room.offsetBytes) && (room.scope !== 'object' || place.object.origin.kind !== 'unknown'));
  const broken = rooms.find(isOutside);
  if (descriptor && isBefore(descriptor)) return 'overflow';
  if (broken && sharpBounds(constraints, writtenBytes).min > 0n)
    return broken.scope === 'object' ? 'overflow' : 'member-overflow';
  const isTooLarge =
    statedBytes &&
    rooms.some((room) => exceeds(statedBytes, room)) &&
    sharpBounds(constraints, statedBytes).min > 0n;
  return isTooLarge ? 'bound-too-large' : null;
}

function suspicionAt(
  unit: Unit,
  write: Write,
  constraints: Constraints,
  needBytes: Term,
  rooms: readonly Room[],
): Suspicion | null {
  // The innermost is the first to be left, so it gives the least witness.
  for (const room of rooms.toSorted((a, b) => Number(b.scope === 'member') - Number(a.scope === 'member'))) {
    const suspicion = write.descriptor
      ? suspectDescriptor(unit, constraints, write.descriptor, room.bytes)
      : (suspectExcess(unit, write, constraints, needBytes, room) ??
        suspectBefore(unit, constraints, room.offsetBytes));
    if (suspicion) return suspicion;
  }
  return null;
}

function judgePlace(
  unit: Unit,
  observation: WriteObservation,
  parameters: readonly Value[],
  candidate: Candidate,
  seeksWitness: boolean,
): Ruling {
  const { write } = observation;
  const { place, constraints } = candidate;
  const { object } = place;
  const { writtenBytes, statedBytes, isLimitBinding, descriptor } = write;
  const needBytes = statedBytes && isLimitBinding ? statedBytes : writtenBytes;
  if (bounds(constraints, needBytes).max <= 0n) return ruled('safe');
  if (object.isNull) return acceptsNull(write) ? ruled('safe') : unproven('unknown-destination');

  const rooms = roomsOf(candidate);
  const isLoose = mayBeOutsideMember(candidate);
  // A read or a store is listed only if it has a witness, and that is then tested as thoroughly.
  const proves = write.kind === 'write' ? isSurelyNotPositive : isNeverPositive;
  const inside = new Map<Room, boolean>();
  const isInside = (room: Room): boolean => {
    if (!inside.has(room))
      inside.set(
        room,
        proves(constraints, subtract(needBytes, room.bytes)) &&
          proves(constraints, subtract(ZERO, room.offsetBytes)),
      );
    return inside.get(room)!;
  };
  const fits =
    !place.member?.mayHaveLeft &&
    rooms.every(isInside) &&
    !(descriptor && mayBeNegative(constraints, descriptor));
  const unwritable = write.unwritable?.get(object);
  if (fits && unwritable)
    return unproven(
      unwritable === 'constant' ? 'constant' : 'lifetime',
      object.origin.kind === 'string' ? { cause: 'constant', witness: null } : null,
    );
  if (fits && isUntrusted(object)) return unproven(reasonFor(observation, candidate, needBytes, []));
  if (fits && rooms.some(({ scope }) => scope !== 'element')) {
    const isCounted = object.origin.kind === 'unknown' && object.origin.capacity?.isInferred;
    const isFixed = isConstant(needBytes) && object.origin.kind !== 'block';
    if (object.isTrusted || (observation.trustsAllocator && !isFixed)) return ruled('safe', 'allocator');
    return ruled('safe', isCounted ? 'capacity' : object.sizeBytes ? undefined : 'typed-pointer');
  }

  // Reading on past a member is how members are copied together, and the compilers allow it.
  const binds = (room: Room): boolean =>
    room.scope === 'object' ||
    (write.kind !== 'read' && room.scope !== 'element' && !leavesOnPurpose(observation, candidate, room));
  const binding = rooms.filter(binds);
  const fault = certainFault(
    write,
    candidate,
    binding.filter(({ scope }) => scope !== 'member' || !isLoose),
  );
  if (fault) return ruled(fault);
  const isUnbounded = !object.sizeBytes && !place.member?.limitBytes && !unwritable;
  const assumes =
    isUnbounded && !descriptor ? assumptionFor(unit, observation, parameters, candidate, needBytes) : null;
  if (assumes) return ruled('safe', assumes);
  const reason = reasonFor(observation, candidate, needBytes, rooms);
  // A search or a walk read the byte that it found, so a fault there would be its own.
  if (!seeksWitness || write.isInText || (write.kind === 'store' && wasFound(place))) return unproven(reason);
  const doubtful = binding
    .filter((room) => !isInside(room) || descriptor)
    .filter(({ scope }) => scope !== 'member' || !place.member?.mayHaveLeft);
  return unproven(
    reason,
    isUnbounded && rooms.length === 0
      ? suspectStatedSize(write, candidate, parameters, needBytes)
      : suspicionAt(unit, write, constraints, needBytes, doubtful),
  );
}

/** A stated size is passed on to callers as it stands, so it must hold without the assumption. */
function judgeWithLengths(
  unit: Unit,
  observation: WriteObservation,
  parameters: readonly Value[],
  candidate: Candidate,
): Ruling {
  const plain = judgePlace(unit, observation, parameters, candidate, true);
  const isOpen = plain.verdict === 'unproven' && !plain.suspicion && observation.write.kind === 'write';
  const narrowed = isOpen ? withRealLengths(observation, candidate) : null;
  const ruling = narrowed && judgePlace(unit, observation, parameters, narrowed, false);
  return ruling?.verdict === 'safe' && ruling.assumes !== 'stated-size' ? ruled('safe', 'lengths') : plain;
}

function isMadeByLoop({ place: { object } }: Candidate): boolean {
  return object.origin.kind === 'unknown' && object.origin.loss === 'loop';
}

/** Whether a helper comes to the write only by a test that its caller's values were not shown to pass. */
function mayBeAvoided({ write, constraints, constraintsAtCall }: WriteObservation): boolean {
  if (!constraintsAtCall) return false;
  const inAmount = unknownsIn(write.statedBytes ?? write.writtenBytes);
  return allConstraints(constraints).some(
    ({ term, range }) =>
      !covers(range, bounds(constraintsAtCall, term)) &&
      !unknownsIn(term).some((each) => inAmount.includes(each)),
  );
}

function isDrivenFromOutside(constraints: Constraints): boolean {
  return allConstraints(constraints).some(({ term }) => sourceOf(term));
}

function startsAtEnd(candidate: Candidate): boolean {
  return roomsOf(candidate).some(
    ({ bytes, offsetBytes }) => sameTerm(bytes, ZERO) && !sameTerm(offsetBytes, ZERO),
  );
}

export function judge(unit: Unit, observation: WriteObservation, parameters: readonly Value[]): Judgement {
  const { write, constraints, isSpeculative } = observation;
  const all = candidatesOf(write.destination, constraints);
  // A write through null does not come back, so it cannot overflow anything.
  const real = all.filter(({ place }) => !place.object.isNull);
  const candidates = real.length > 0 ? real : all;
  const ruling = (candidate: Candidate): Ruling =>
    write.misuse
      ? unproven('misuse', { cause: 'values', witness: null })
      : judgeWithLengths(unit, observation, parameters, candidate);
  const judged = candidates
    .map((decisive) => ({ ...ruling(decisive), decisive }))
    .sort((a, b) => rankOf(a) - rankOf(b));
  const [best, worst] = [judged[0], judged[judged.length - 1]];
  const common = { observation, parameters, candidates, decisive: worst.decisive };
  if ((isFault(worst.verdict) || worst.suspicion) && restsOnUndecided(worst.decisive.constraints))
    return { ...unproven('undecided-branch'), ...common };
  // Where a loop replaces its block, the offsets that it reaches belong to the later blocks.
  if (
    !isFault(best.verdict) &&
    candidates.some(isMadeByLoop) &&
    worst.decisive.place.object.origin.kind === 'block'
  )
    return { ...unproven('unknown-destination'), ...common };
  // Which of several strings is read goes with how much is read, in a way that a table does not show.
  if (
    write.kind === 'read' &&
    candidates.length > 1 &&
    !isFault(best.verdict) &&
    !worst.suspicion?.witness?.outside
  )
    return { ...(worst.verdict === 'safe' ? worst : unproven('unknown-length')), ...common };
  // A fault is certain only if every place has one, and then it is the mildest of them.
  if (isFault(best.verdict) && !isSpeculative)
    return mayBeAvoided(observation)
      ? { ...unproven('unknown-length', { cause: 'branch', witness: null }), ...common }
      : { ...common, ...best };
  if (!isFault(worst.verdict)) return { ...worst, ...common };
  // A loop over elements is mostly bounded by a count that is read anew, so only outside data shows that it goes on.
  const isInBlock = worst.decisive.place.object.origin.kind === 'block';
  const isOfElements =
    write.kind === 'store'
      ? isFault(best.verdict) || isInBlock
      : isFault(best.verdict) && startsAtEnd(worst.decisive);
  if (isOfElements && !isDrivenFromOutside(constraints)) return { ...unproven('unknown-offset'), ...common };
  return {
    ...unproven('unknown-length', { cause: isFault(best.verdict) ? 'later-turn' : 'values', witness: null }),
    ...common,
  };
}

/**
 * A call that fits in one turn of a loop goes wrong for certain in another only if no further test had to go
 * some way to get there. `all` are the judgements of one call, in the order of their turns.
 */
export function amongTurns(judgement: Judgement, index: number, all: readonly Judgement[]): Judgement {
  if (!isFault(judgement.verdict)) return judgement;
  const { root, callers, constraints, write } = judgement.observation;
  const isTurn = ({ observation: other }: Judgement): boolean =>
    other.root === root &&
    other.write.destinationExpression === write.destinationExpression &&
    other.callers.length === callers.length &&
    other.callers.every((call, i) => call === callers[i]);
  const fitsWithout = (other?: Judgement): boolean =>
    other?.verdict === 'safe' && !areConstraintsIncludedIn(other.observation.constraints, constraints);
  const suspected = (cause: Suspicion['cause']): Judgement => ({
    ...judgement,
    ...unproven('unknown-length', { cause, witness: null }),
  });
  if (fitsWithout(all.find(isTurn))) return suspected('later-turn');
  if (!fitsWithout(all.slice(index + 1).find(isTurn))) return judgement;
  // In `if (text[i] == ' ') text[i - 1] = 0`, the data is mostly known not to begin so.
  return isDrivenFromOutside(constraints)
    ? suspected('first-turn')
    : { ...judgement, ...unproven('unknown-offset') };
}
