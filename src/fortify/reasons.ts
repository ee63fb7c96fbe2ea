// What is lacking, for a write that is neither proved nor suspect.
import { type Term, isConstant } from '../domain/integers/term.js';
import type { Candidate } from '../domain/memory/values.js';
import type { WriteObservation } from '../models/accesses.js';
import { unknownInSize } from '../types/unknown.js';
import type { Room } from './rooms.js';

export type Reason =
  | 'unknown-destination'
  | 'unknown-length'
  | 'unknown-offset'
  | 'unterminated'
  | 'may-wrap'
  | 'lifetime'
  | 'constant'
  | 'undecided-branch'
  | 'unread'
  | 'budget'
  | 'misuse';

/** What a note adds to its message. */
export const REASON_CLAUSES: Partial<Record<Reason, string>> = {
  unterminated: ', and the string may have been left without its terminator',
  'may-wrap': ', and an integer on the way may wrap',
  lifetime: ', but its lifetime may have ended',
  constant: ', which may not be written',
  'undecided-branch': ', on a branch that the build may leave out',
  unread: ', and that rests on code that could not be read',
  budget: ', and not all that leads here was followed, as the budget ran out',
};

export function reasonFor(
  { hasMetBudget }: WriteObservation,
  { place }: Candidate,
  needBytes: Term,
  rooms: readonly Room[],
): Reason {
  const { origin, declaredType } = place.object;
  const derivations = [needBytes, ...rooms.map(({ bytes }) => bytes)].flatMap(({ parts }) =>
    parts.map(({ unknown }) => unknown.derivation),
  );
  const types = [declaredType, place.member?.expression.type];
  if (
    (origin.kind === 'unknown' && origin.loss === 'unread') ||
    types.some((type) => type && unknownInSize(type) !== null)
  )
    return 'unread';
  if (hasMetBudget) return 'budget';
  if (rooms.every(({ scope }) => scope === 'element')) return 'unknown-destination';
  if (derivations.some((each) => each?.kind === 'length' && each.isUnterminated)) return 'unterminated';
  if (derivations.some((each) => each?.kind === 'wrapped')) return 'may-wrap';
  return isConstant(needBytes) && rooms.some(({ offsetBytes }) => !isConstant(offsetBytes))
    ? 'unknown-offset'
    : 'unknown-length';
}
