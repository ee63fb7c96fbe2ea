// What is lacking, for a write that is neither proved nor suspect.
import { type Term, isConstant } from '../domain/integers/term.js';
import type { Candidate, Place } from '../domain/memory/values.js';
import { contains } from '../interpreter/operands.js';
import type { WriteObservation } from '../models/accesses.js';
import type { Call, Expression } from '../semantics/tree.js';
import { unknownInSize, unknownInOffset } from '../types/unknown.js';
import type { Room } from './rooms.js';

export type Reason =
  | 'unknown-destination'
  | 'unknown-caller'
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
  'unknown-caller': ', and it keeps to the size that it is given, but not every caller could be held to that',
  unterminated: ', and the string may have been left without its terminator',
  'may-wrap': ', and an integer on the way may wrap',
  lifetime: ', but its lifetime may have ended',
  constant: ', which may not be written',
  'undecided-branch': ', on a branch that the build may leave out',
  unread: ', and that rests on code that could not be read',
  budget: ', and not all that leads here was followed, as the budget ran out',
};

/** The name that could not be read, and that the call's arguments or its destination need. */
export function unreadName(call: Call, { object, member }: Place): string | null {
  const types = [object.declaredType, member?.expression.type];
  let name =
    types.map((type) => type && unknownInSize(type)).find(Boolean) ??
    (member && unknownInOffset(member.expression.field));
  const isNamed = (part: Expression): boolean => {
    name ??=
      part.kind === 'opaque'
        ? (part.unknownName ?? null)
        : part.kind === 'runtimeSizeof'
          ? unknownInSize(part.measured)
          : null;
    return name !== null;
  };
  for (const argument of call.arguments) contains(argument, isNamed);
  return name;
}

export function reasonFor(
  { site, hasMetBudget }: WriteObservation,
  { place }: Candidate,
  needBytes: Term,
  rooms: readonly Room[],
): Reason {
  const { origin } = place.object;
  const derivations = [needBytes, ...rooms.map(({ bytes }) => bytes)].flatMap(({ parts }) =>
    parts.map(({ unknown }) => unknown.derivation),
  );
  if ((origin.kind === 'unknown' && origin.loss === 'unread') || unreadName(site, place) !== null)
    return 'unread';
  if (hasMetBudget || (origin.kind === 'unknown' && origin.loss === 'many')) return 'budget';
  if (rooms.every(({ scope }) => scope === 'element')) return 'unknown-destination';
  if (derivations.some((each) => each?.kind === 'length' && each.isUnterminated)) return 'unterminated';
  if (derivations.some((each) => each?.kind === 'wrapped')) return 'may-wrap';
  return isConstant(needBytes) && rooms.some(({ offsetBytes }) => !isConstant(offsetBytes))
    ? 'unknown-offset'
    : 'unknown-length';
}
