// What is true of a write: whether it fits, on one way of reaching its call.

import type { Write } from '../models/writes.js';
import { type Candidate, candidatesOf } from '../domain/memory/values.js';
import { sharpBounds } from '../domain/integers/cases.js';
import { type Constraints, bounds } from '../domain/integers/constraints.js';
import { type Term, subtract } from '../domain/integers/term.js';
import {
  isMeaningful,
  mayBeNegative,
  mayBeOutsideMember,
  memberRoom,
  objectRoom,
} from '../domain/memory/room.js';
import type { WriteObservation } from '../interpreter/machine.js';
import type { Verdict } from './checked-call.js';

export interface Judgement {
  readonly observation: WriteObservation;
  readonly verdict: Verdict;
  /** Unproven, and some branch or some guard's edge that the program names does not fit. */
  readonly isSuspect: boolean;
  /** The places that the destination may have, and the one that decided. */
  readonly candidates: readonly Candidate[];
  readonly decisive: Candidate;
}

/** From the best to the worst. */
const RANKING: readonly Verdict[] = ['safe', 'unproven', 'bound-too-large', 'member-overflow', 'overflow'];

export function rankOf({ verdict, isSuspect }: Pick<Judgement, 'verdict' | 'isSuspect'>): number {
  return RANKING.indexOf(verdict) * 2 + Number(isSuspect);
}

function isFault(verdict: Verdict): boolean {
  return verdict !== 'safe' && verdict !== 'unproven';
}

export type Fit = 'fits' | 'exceeds' | 'may-exceed' | 'unknown';

/** `may-exceed` is for an excess at an end that the program names. */
export function fitOf(constraints: Constraints, need: Term, room: Term): Fit {
  const difference = subtract(need, room);
  const plain = bounds(constraints, difference);
  const excess = plain.max <= 0n || plain.min > 0n ? plain : sharpBounds(constraints, difference);
  if (excess.max <= 0n) return 'fits';
  if (excess.min > 0n) return 'exceeds';
  return excess.isMaxNamed && isMeaningful({ ...excess, isMaxNamed: false }) ? 'may-exceed' : 'unknown';
}

/** Functions that take a null destination to mean "allocate" or "only count". */
function acceptsNull({ signature: { row } }: Write): boolean {
  return row.kind === 'path' || row.kind === 'character' || (row.kind === 'input' && !row.returns);
}

function judgePlace(write: Write, candidate: Candidate): Pick<Judgement, 'verdict' | 'isSuspect'> {
  const { place, constraints } = candidate;
  const { writtenBytes, statedBytes, isLimitBinding, descriptor } = write;
  const as = (verdict: Verdict, isSuspect = false): Pick<Judgement, 'verdict' | 'isSuspect'> => ({
    verdict,
    isSuspect,
  });
  const boundBytes = statedBytes && isLimitBinding ? statedBytes : writtenBytes;
  if (bounds(constraints, boundBytes).max <= 0n) return as('safe');
  if (place.object.isNull) return as(acceptsNull(write) ? 'safe' : 'unproven');

  const object = objectRoom(candidate);
  const isLoose = mayBeOutsideMember(candidate);
  const member = memberRoom(candidate);
  const fit = (need: Term | null, room: Term | null): Fit | null =>
    need && room && fitOf(constraints, need, room);
  const [inObject, inMember] = [fit(writtenBytes, object), fit(writtenBytes, member)];
  const starts = [...(object ? [place.offsetBytes] : []), ...(descriptor ? [descriptor] : [])];
  const writesAny = (): boolean => sharpBounds(constraints, writtenBytes).min > 0n;
  const startsBefore =
    starts.some((start) => bounds(constraints, start).max < 0n) && place.object.origin.kind !== 'unknown';
  if ((inObject === 'exceeds' || startsBefore) && writesAny()) return as('overflow');
  if (inMember === 'exceeds' && !isLoose && writesAny()) return as('member-overflow');

  const limits = [fit(statedBytes, object), isLoose ? null : fit(statedBytes, member)];
  const fits = isLimitBinding ? [fit(boundBytes, object), fit(boundBytes, member)] : [inObject, inMember];
  const isKnown =
    (object !== null || member !== null) &&
    !isLoose &&
    !starts.some((start) => mayBeNegative(constraints, start));
  if (isKnown && fits.every((each) => each === null || each === 'fits')) return as('safe');
  if (limits.includes('exceeds') && statedBytes && sharpBounds(constraints, statedBytes).min > 0n)
    return as('bound-too-large');
  return as('unproven', !isLoose && fits.some((each) => each === 'may-exceed' || each === 'exceeds'));
}

export function judge(observation: WriteObservation): Judgement {
  const { write, constraints, isSpeculative } = observation;
  const all = candidatesOf(write.destination, constraints);
  // A write through null does not come back, so it cannot overflow anything.
  const real = all.filter(({ place }) => !place.object.isNull);
  const candidates = real.length > 0 ? real : all;
  const judged = candidates
    .map((decisive) => ({ ...judgePlace(write, decisive), decisive }))
    .sort((a, b) => rankOf(a) - rankOf(b));
  const [best, worst] = [judged[0], judged[judged.length - 1]];
  // A fault is certain only if every place has one, and then it is the mildest of them.
  if (isFault(best.verdict) && !isSpeculative) return { ...best, observation, candidates };
  if (!isFault(worst.verdict)) return { ...worst, observation, candidates };
  return { verdict: 'unproven', isSuspect: true, decisive: worst.decisive, observation, candidates };
}
