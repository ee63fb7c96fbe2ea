// The fix that a finding suggests.

import { amountOf, nameOfObject, quote } from '../size/describe.js';
import { sharpBounds } from '../domain/integers/cases.js';
import { valueOf } from '../domain/integers/constraints.js';
import { type Term, add } from '../domain/integers/term.js';
import { isMeaningful, roomTerm } from '../domain/memory/room.js';
import { withoutConversions } from '../interpreter/operands.js';
import { isLastField } from '../types/trailing.js';
import type { Finding } from './messages.js';

/** What works with today's compilers comes first: they ignore our attributes. */
function againstFalseAbort({ unit, judgement: { decisive } }: Finding): string {
  const { member, object } = decisive.place;
  if (!member) return 'pass a pointer that is taken from the whole object';
  const { field, type } = member.expression;
  const whole = object.origin.kind === 'block' ? 'the allocation' : nameOfObject(unit, object);
  const pointer = `take the pointer from ${whole}, as a char pointer plus offsetof(…, ${field.name ?? '…'})`;
  const flexible =
    type.kind === 'array' && field.owner.keyword === 'struct'
      ? `declare ${field.name}[] as a flexible array member, or `
      : '';
  return `${flexible}${pointer}; the variable_length_array and overallocated attributes tell only objsize, as compilers ignore them`;
}

/** "make guest 13 bytes" or "allocate strlen(name) + 1 bytes". */
function enlarge({ unit, judgement: { decisive } }: Finding, need: Term): string | null {
  const { place, constraints } = decisive;
  const { member, object } = place;
  const inMember = member?.limitBytes && (member.reach === 'declared' || member.reach === 'strict');
  const total = add(need, inMember ? place.offsetInMemberBytes : place.offsetBytes);
  const range = sharpBounds(constraints, total);
  if (!inMember && object.origin.kind === 'block') {
    const amount = isMeaningful(range) ? range.max : amountOf(unit, constraints, total);
    return amount === null ? null : `allocate ${amount} bytes`;
  }
  const type = inMember ? member.expression.type : object.declaredType;
  if (!isMeaningful(range) || type?.kind !== 'array' || object.origin.kind === 'string') return null;
  return `make ${inMember ? member.expression.field.name : nameOfObject(unit, object)} ${range.max} bytes`;
}

/** The room, as the user can write it. */
function roomText({ unit, judgement: { observation, decisive } }: Finding): string {
  const destination = withoutConversions(observation.write.destinationExpression);
  const { place, constraints } = decisive;
  const isDeclared = !place.member || place.member.reach === 'declared';
  if (destination.kind === 'decay' && isDeclared) return `sizeof ${quote(unit, destination.operand)}`;
  const room = roomTerm(decisive, 1);
  const bytes = room && valueOf(constraints, room);
  return bytes === null || bytes < 0n ? 'the room that is left' : `${bytes}`;
}

function boundTheCall(finding: Finding): string {
  const { unit, name, judgement } = finding;
  const { signature, destinationExpression } = judgement.observation.write;
  const [to, room] = [quote(unit, destinationExpression), roomText(finding)];
  const limit = /^(sizeof|\d)/.test(room) ? room : 'room';
  const isWide = signature.row.unit !== undefined;
  switch (signature.row.kind) {
    case 'string':
      return isWide ? 'test the length before the copy' : `use snprintf(${to}, ${limit}, "%s", …)`;
    case 'format':
      return `use ${signature.name.replace('sprintf', 'snprintf')}(${to}, ${limit}, …)`;
    case 'append':
      return 'test the joined length first';
    case 'boundedAppend':
      return `pass the room that is left after the string in ${to}, less one for the terminator`;
    case 'scan':
      return 'give the conversion a width that leaves room for the terminator';
    case 'path':
      return name === 'realpath' ? 'pass NULL and free the result' : 'use getcwd';
    case 'character':
      return 'use a buffer of MB_LEN_MAX bytes';
    case 'descriptor':
      return 'keep descriptors from 0 to FD_SETSIZE - 1, or use poll';
    default:
      return isWide
        ? `pass a count of elements, not of bytes, that fits in ${room}${/^\d/.test(room) ? ' bytes' : ''}`
        : `keep the count within ${room}`;
  }
}

export function adviceFor(finding: Finding): string {
  const { judgement, severity } = finding;
  const { verdict, decisive, observation } = judgement;
  const { write } = observation;
  const { member } = decisive.place;
  if (verdict === 'safe') return againstFalseAbort(finding);
  if (member?.reach === 'counted')
    return `set ${member.expression.field.countedBy} before the call, to at least what is written`;
  if (severity === 'warning' && verdict !== 'unproven')
    return 'if it is meant to fill several members, group them in a struct and pass the address of that';
  const larger = write.descriptor
    ? null
    : enlarge(
        finding,
        verdict === 'bound-too-large' ? (write.statedBytes ?? write.writtenBytes) : write.writtenBytes,
      );
  const bounded = boundTheCall(finding);
  const field = member?.expression.field;
  if (
    verdict === 'member-overflow' &&
    field &&
    isLastField(field) &&
    field.type.kind === 'array' &&
    field.owner.keyword === 'struct'
  )
    return `${bounded}; or, if the struct is given more room on purpose, declare ${field.name}[] as a flexible array member or mark the struct overallocated`;
  if (verdict === 'bound-too-large') return larger ? `${bounded}, or ${larger}` : bounded;
  if (larger && decisive.place.object.origin.kind === 'block' && !member?.limitBytes) return larger;
  return larger ? `${larger}, or ${bounded}` : bounded;
}
