// Writes that leave their member on purpose, so that its end is no witness against them. None of them is proved.

import { provesAtMost } from '../domain/integers/constraints.js';
import { add, isConstant, sameTerm, ZERO } from '../domain/integers/term.js';
import { type Candidate, type Place, stepsTo } from '../domain/memory/values.js';
import { withoutConversions } from '../interpreter/operands.js';
import type { WriteObservation } from '../models/accesses.js';
import type { Expression } from '../semantics/tree.js';
import { maySpanMembers } from '../toolchain/libraries.js';
import { endsInFlexibleArray } from '../types/trailing.js';
import type { Field } from '../types/type.js';
import type { Room } from './rooms.js';

function isRecast(place: Place): boolean {
  for (const { kind } of stepsTo(place)) if (kind === 'cast' || kind === 'member') return kind === 'cast';
  return false;
}

/** As in `(char *)(header + 1)`, where the header is a member. */
function isBehindHeader({ place, constraints }: Candidate): boolean {
  const { member, offsetInMemberBytes } = place;
  return (
    member?.expression.type.kind === 'record' &&
    member.limitBytes !== null &&
    provesAtMost(constraints, member.limitBytes, offsetInMemberBytes) &&
    isRecast(place)
  );
}

/** A struct that ends in `[]` or `[0]` gets its elements from an array that is declared straight after it. */
function isBackedByNext(field: Field): boolean {
  const fields = field.owner.keyword === 'struct' ? (field.owner.fields ?? []) : [];
  return (
    field.type.kind === 'record' &&
    endsInFlexibleArray(field.type.record, 2) &&
    fields.at(fields.indexOf(field) + 1)?.type.kind === 'array'
  );
}

function isInBackedArray(place: Place, { bytes, offsetBytes }: Room): boolean {
  if (!sameTerm(add(bytes, offsetBytes), ZERO)) return false;
  return [...stepsTo(place)].some(({ from }) => from.member && isBackedByNext(from.member.expression.field));
}

/** As in `*(struct state *)&context->count = state`. */
function isStructOverNumbers({ write }: WriteObservation, place: Place): boolean {
  return (
    write.kind === 'store' &&
    write.destinationExpression.type.kind === 'record' &&
    place.member?.expression.type.kind === 'integer'
  );
}

function fieldAddressedBy(argument?: Expression): Field | null {
  const pointer = argument && withoutConversions(argument);
  return pointer?.kind === 'address' && pointer.operand.kind === 'member' ? pointer.operand.field : null;
}

/** As in `memcpy(&to->first, &from->first, count)`. A constant count may be the size of the wrong type. */
function copiesLikeMembers({ site, write }: WriteObservation, { member }: Place): boolean {
  const from = write.signature.roles.indexOf('from');
  return (
    from >= 0 &&
    member?.expression.type.kind === 'integer' &&
    fieldAddressedBy(site.arguments.at(from)) === member.expression.field &&
    !isConstant(write.writtenBytes)
  );
}

export function leavesOnPurpose(observation: WriteObservation, candidate: Candidate, room: Room): boolean {
  const { kind, signature } = observation.write;
  const { place } = candidate;
  const view = place.member?.expression;
  // A struct in a union stands for the whole union, as a `struct sockaddr` does.
  if (signature.row.kind === 'input' && view?.field.owner.keyword === 'union' && view.type.kind === 'record')
    return true;
  // A fortified build holds the other functions to the member.
  if (kind !== 'store' && !maySpanMembers(signature.name)) return false;
  if (isInBackedArray(place, room)) return true;
  return (
    room.scope === 'member' &&
    (isBehindHeader(candidate) ||
      isStructOverNumbers(observation, place) ||
      copiesLikeMembers(observation, place))
  );
}
