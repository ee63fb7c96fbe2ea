// Words a checked call: the two numbers that decide it, where each came from, and what the build does.

import { sharpBounds } from '../domain/integers/cases.js';
import { valueOf } from '../domain/integers/constraints.js';
import { isNeverPositive } from '../domain/integers/excess.js';
import { subtract, type Term, isConstant } from '../domain/integers/term.js';
import { memberRoom, objectRoom, roomTerm } from '../domain/memory/room.js';
import { amountOf, bytesOf, nameOfObject, nameOfRegion, quote } from '../size/describe.js';
import type { Remark } from '../source/diagnostic.js';
import { releaseOf } from '../toolchain/libraries.js';
import { adviceFor } from './advice.js';
import { buildLine } from './build-line.js';
import type { CheckedCall } from './checked-call.js';
import type { CurableCall } from './cures/cure.js';
import type { Finding } from './finding.js';
import { REASON_CLAUSES, unreadName } from './reasons.js';
import { witnessOf } from './witness-words.js';

type Words = Pick<CurableCall, 'message' | 'details' | 'related' | 'help' | 'cures' | 'witness'>;

const MAX_MEMBERS_NAMED = 4;

/** For a write that fits its member: the array or object that the member's record may lie outside. */
function leftRegion({ unit, judgement: { decisive, verdict, observation } }: Finding): string | null {
  const { place, constraints } = decisive;
  const room = memberRoom(decisive);
  if (
    verdict === 'safe' ||
    !room ||
    !isNeverPositive(constraints, subtract(observation.write.writtenBytes, room))
  )
    return null;
  const outer = place.member?.enclosures.find(({ name }) => name !== null);
  if (outer?.name) return quote(unit, outer.name);
  const inObject = objectRoom(decisive);
  const isMoved = !isConstant(subtract(place.offsetBytes, place.offsetInMemberBytes));
  return inObject && isMoved && !isNeverPositive(constraints, subtract(room, inObject))
    ? nameOfObject(unit, place.object)
    : null;
}

/** "seat.guest, which holds 10", or "line, which has 4 left". */
function destinationWithRoom(finding: Finding): string {
  const { unit, judgement } = finding;
  const { decisive } = judgement;
  const { place, constraints } = decisive;
  const outer = leftRegion(finding);
  if (outer)
    return `${nameOfRegion(unit, decisive)}, whose element ${judgement.verdict === 'unproven' ? 'may lie' : 'lies'} outside ${outer}`;
  const room = roomTerm(decisive, judgement.observation.write.kind === 'read' ? 0 : 1);
  const isMember =
    room !== null &&
    place.member?.limitBytes &&
    valueOf(constraints, subtract(room, memberRoom(decisive) ?? room)) === 0n;
  const isTail = place.member && !place.member.limitBytes;
  const name =
    isTail && place.member
      ? quote(unit, place.member.expression)
      : isMember
        ? nameOfRegion(unit, decisive)
        : nameOfObject(unit, place.object);
  const amount = room && amountOf(unit, constraints, room);
  const offsetBytes = valueOf(
    constraints,
    isMember || isTail ? place.offsetInMemberBytes : place.offsetBytes,
  );
  if (amount) return `${name}, which ${offsetBytes === 0n ? `holds ${amount}` : `has ${amount} left`}`;
  // The room may be known in terms that the source has no names for.
  if (room && judgement.verdict !== 'unproven')
    return `${name}, which has ${judgement.verdict === 'safe' ? 'room for that' : 'too few left'}`;
  if (room && offsetBytes === null) return `${name}, at an offset that is not known`;
  return `${quote(unit, judgement.observation.write.destinationExpression)}, whose size is not known`;
}

function unreadClause({ unit, call, judgement }: Finding): string | null {
  const name = judgement.reason === 'unread' ? unreadName(call, judgement.decisive.place) : null;
  if (name === null) return null;
  const header = unit.headersFor(name, call.start).at(0);
  return `, as ${name} is unknown${header ? `; ${header} would decide it` : ''}`;
}

/** Where the two numbers of a call that is not proved fit, the message must say what else is in doubt. */
function doubtClause(finding: Finding, needBytes: Term): string {
  const { unit, judgement } = finding;
  const { place, constraints } = judgement.decisive;
  const room = roomTerm(judgement.decisive, 1);
  if (!room || leftRegion(finding) || !isNeverPositive(constraints, subtract(needBytes, room))) return '';
  if (judgement.reason === 'unknown-destination' || !place.object.sizeBytes)
    return ', but the pointer may lead elsewhere';
  const mayStartBefore = judgement.suspicion && sharpBounds(constraints, place.offsetBytes).min < 0n;
  return `, but ${mayStartBefore ? 'may start before' : 'is not shown to lie within'} ${nameOfObject(unit, place.object)}`;
}

function storeClaim(finding: Finding): string {
  const {
    unit,
    judgement: { verdict, decisive, observation },
  } = finding;
  const { place, constraints } = decisive;
  const isInMember = place.member?.limitBytes && verdict !== 'overflow' && !leftRegion(finding);
  const sizeBytes = isInMember ? place.member!.limitBytes : place.object.sizeBytes;
  const region = isInMember ? nameOfRegion(unit, decisive) : nameOfObject(unit, place.object);
  const size =
    sizeBytes && place.member?.enclosures.length !== 1
      ? `${region}, which has ${bytesOf(unit, constraints, sizeBytes)}`
      : 'its array';
  return `the store to ${quote(unit, observation.write.destinationExpression)} ${verdict === 'unproven' ? 'may land' : 'lands'} outside ${size}`;
}

function claim(finding: Finding): string {
  const { unit, name, judgement, prediction, build } = finding;
  const { verdict, decisive, observation } = judgement;
  const { writtenBytes, statedBytes, isLimitBinding, descriptor, signature, kind, misuse } =
    observation.write;
  if (misuse) return `${name} ${misuse.message}`;
  const bytes = (term: Term): string => bytesOf(unit, decisive.constraints, term);
  const into = destinationWithRoom(finding);
  if (verdict === 'safe' && decisive.place.object.isNull) return `${name} is given no buffer`;
  if (descriptor && verdict !== 'safe') {
    const amount =
      valueOf(decisive.constraints, descriptor) ?? amountOf(unit, decisive.constraints, descriptor);
    return `${name} needs ${bytes(writtenBytes)} for ${amount === null ? 'its descriptor' : `descriptor ${amount}`} in ${into}`;
  }
  if (verdict === 'overflow' && sharpBounds(decisive.constraints, decisive.place.offsetBytes).max < 0n)
    return `${name} writes ${bytes(writtenBytes)} before the start of ${nameOfObject(unit, decisive.place.object)}`;
  if (kind === 'read')
    return `${name} ${verdict === 'unproven' ? 'may read' : 'reads'} ${bytes(writtenBytes)} from ${into}`;
  if (kind === 'store') return storeClaim(finding);
  const isAboutLimit =
    statedBytes &&
    (verdict === 'bound-too-large' || (isLimitBinding && (verdict === 'safe' || verdict === 'unproven')));
  const needBytes = isAboutLimit ? statedBytes : writtenBytes;
  const isImplied = signature.row.kind === 'path' || signature.row.kind === 'character';
  const text = isAboutLimit
    ? `${name} ${isImplied ? 'needs' : 'is allowed'} ${bytes(statedBytes)} in ${into}`
    : `${name} ${verdict === 'unproven' ? 'may write' : 'writes'} ${bytes(writtenBytes)} into ${into}`;
  if (judgement.reason && (!judgement.suspicion || judgement.reason === 'constant'))
    return (
      text + (unreadClause(finding) ?? REASON_CLAUSES[judgement.reason] ?? doubtClause(finding, needBytes))
    );
  if (prediction.mayAbortFalsely)
    return `${text}, but ${build.compiler} may allow only ${prediction.limit ?? 'less'} and abort correct code`;
  if (verdict === 'unproven') return text + doubtClause(finding, needBytes);
  if (verdict !== 'safe' || prediction.outcome !== 'aborts') return text;
  const objection = prediction.isForCount
    ? `${releaseOf(build.libc).library.title} refuses a count above that`
    : `${build.compiler} allows only ${prediction.limit ?? 'less'}`;
  return `${text}, but ${objection} and aborts correct code`;
}

function callerClause({ unit, judgement: { observation } }: Finding): string {
  const [outermost] = observation.callers;
  if (!outermost || !observation.root) return '';
  const through = observation.callers.slice(0, -1).map(({ entity }) => entity?.name);
  const { line } = unit.tokens.position(outermost.start);
  return `, when called from ${observation.root.entity.name} at line ${line}${through.length > 0 ? ` through ${through.join(' and ')}` : ''}`;
}

function listed(names: readonly string[]): string {
  const shown =
    names.length > MAX_MEMBERS_NAMED ? [...names.slice(0, MAX_MEMBERS_NAMED - 1), 'later members'] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown[0];
}

/** The members and padding between the end of a member and a later offset in its record. */
function neighbours({ unit, judgement: { decisive } }: Finding, excessBytes: number): string[] {
  const { member } = decisive.place;
  const limitBytes = member?.limitBytes && valueOf(decisive.constraints, member.limitBytes);
  if (!member || typeof limitBytes !== 'bigint' || member.reach === 'counted') return [];
  const { layouts } = unit;
  const { field } = member.expression;
  const prefix = unit.tokens.text(member.expression).slice(0, -(field.name ?? '').length || undefined);
  let nextByte = layouts.offsetBits(field) / 8 + Number(limitBytes);
  const endByte = nextByte + excessBytes;
  const names: string[] = [];
  for (const later of field.owner.keyword === 'struct'
    ? (field.owner.fields ?? []).slice(field.index + 1)
    : []) {
    const startByte = Math.floor(layouts.offsetBits(later) / 8);
    if (startByte > nextByte && nextByte < endByte && !names.includes('padding')) names.push('padding');
    if (startByte >= endByte) return names;
    names.push(later.name ? prefix + later.name : 'an unnamed member');
    nextByte =
      startByte +
      (later.widthBits === null ? (layouts.sizeOf(later.type) ?? Infinity) : Math.ceil(later.widthBits / 8));
  }
  const recordBytes = layouts.record(field.owner).sizeBytes;
  if (nextByte < Math.min(endByte, recordBytes) && !names.includes('padding'))
    names.push(field.owner.keyword === 'union' ? 'the rest of the union' : 'padding');
  return endByte > recordBytes ? [...names, `what follows the ${field.owner.keyword}`] : names;
}

function excessLine(finding: Finding): string[] {
  const { unit, judgement } = finding;
  const { verdict, decisive, observation } = judgement;
  const { constraints } = decisive;
  const { statedBytes, writtenBytes } = observation.write;
  const room = roomTerm(decisive, 1);
  if (verdict === 'safe' || !room) return [];
  const isCertain = verdict === 'overflow' || verdict === 'member-overflow';
  const excess = sharpBounds(
    constraints,
    subtract(isCertain ? writtenBytes : (statedBytes ?? writtenBytes), room),
  );
  const excessBytes = isCertain ? excess.min : excess.max;
  if (excessBytes <= 0n || (!isCertain && !excess.isMaxNamed)) return [];
  const names = neighbours(finding, Number(excessBytes));
  const subject = excessBytes === 1n ? 'the last byte' : `the last ${excessBytes} bytes`;
  const verb = !isCertain ? 'would land' : excessBytes === 1n ? 'lands' : 'land';
  if (names.length > 0) return [`${subject} ${verb} in ${listed(names)}`];
  const isPastObject = decisive.place.member?.reach !== 'counted' && objectRoom(decisive) !== null;
  return [
    `${subject} ${verb} past the end of ${isPastObject && !decisive.place.member?.limitBytes ? nameOfObject(unit, decisive.place.object) : nameOfRegion(unit, decisive)}`,
  ];
}

function needLine({ unit, call, judgement: { observation } }: Finding): string[] {
  const { roles, row } = observation.write.signature;
  const text = (role: string): string => quote(unit, call.arguments[roles.indexOf(role)]);
  switch (row.kind) {
    case 'string':
      return text('from').startsWith('"')
        ? []
        : [`it copies the string in ${text('from')} and its terminator`];
    case 'append':
    case 'boundedAppend':
      return [
        `that counts what ${text('to')} holds already, what is added from ${text('from')}, and the terminator`,
      ];
    case 'format':
      return [`that is what ${text('format')} prints, and the terminator`];
    case 'scan':
      return ['a width does not count the terminator'];
    case 'path':
      return ['it takes the buffer to have PATH_MAX bytes, whatever the path'];
    case 'character':
      return ['it takes the buffer to have MB_CUR_MAX bytes, which is 6 in a UTF-8 locale'];
    default:
      return roles.includes('count') && !/^\d+$/.test(text('count')) ? [`the count is ${text('count')}`] : [];
  }
}

function relatedTo({ unit, call, judgement: { decisive, observation } }: Finding): Remark[] {
  const { tokens } = unit;
  const { member, object } = decisive.place;
  const remarks = [...tokens.macroRemarks(call.start)];
  const remark = (token: number, message: string): void =>
    void remarks.push({ ...tokens.position(token), message });
  if (member?.limitBytes)
    remark(member.expression.field.token, `${member.expression.field.name ?? 'the member'} is declared here`);
  if (object.sizeBytes && (!member?.limitBytes || object.origin.kind === 'block'))
    remark(
      object.at.start,
      `${object.origin.kind === 'block' ? 'the block allocated here' : nameOfObject(unit, object)} has ${bytesOf(unit, decisive.constraints, object.sizeBytes)}`,
    );
  for (const caller of observation.callers.toReversed())
    remark(caller.start, `reached through ${quote(unit, caller)}`);
  if (observation.write.origin) remarks.push(observation.write.origin);
  return remarks;
}

function generalHelp({ unit, name, judgement: { observation, decisive } }: Finding): string {
  const { kind, statedBytes, writtenBytes } = observation.write;
  const object = nameOfObject(unit, decisive.place.object);
  if (kind === 'store') return 'the index must be at least 0, and less than the number of elements';
  if (kind === 'read') return `the count must be at most what is left of ${object}`;
  return statedBytes
    ? `the size that ${name} is told must be at most the room that is left`
    : `${name} must be given room for ${bytesOf(unit, decisive.constraints, writtenBytes)}`;
}

export function wordCall(finding: Finding): Words {
  const { severity, judgement } = finding;
  const message = claim(finding) + (severity === 'none' ? '' : callerClause(finding));
  if (severity === 'none' || severity === 'note') return { message, details: [], related: [] };
  const { kind, misuse, origin } = judgement.observation.write;
  const related = relatedTo(finding);
  if (misuse) return { message, details: [buildLine(finding)], related: [], help: misuse.help };
  const witness = witnessOf(finding);
  if (kind !== 'write' || origin)
    return {
      message,
      details: kind === 'read' && !origin ? [buildLine(finding)] : [],
      related,
      witness,
      help: generalHelp(finding),
    };
  const details = [
    ...(judgement.verdict === 'safe' ? [] : needLine(finding)),

    ...excessLine(finding),
    buildLine(finding),
  ];
  return { message, details, related, witness, ...adviceFor(finding) };
}

/** A note whose destination is a parameter, once every caller is known to pass enough. */
export function provedByCallers<Call extends CheckedCall>(call: Call, functions: readonly string[]): Call {
  const message = `${call.function} fits, as every caller of ${functions.join(' and ')} gives it room`;
  return {
    ...call,
    verdict: 'safe',
    severity: 'none',
    assumes: 'callers',
    reason: undefined,
    help: undefined,
    message,
    details: [],
    related: [],
  };
}

/** A call that keeps to a stated size, once it is known that some caller was not held to it. */
export function withUnknownCaller<Call extends CheckedCall>(call: Call, functionName: string): Call {
  const message = `${call.function} keeps to the size that ${functionName} is given, but not every caller could be held to it: one goes through a pointer, or too many files`;
  return {
    ...call,
    verdict: 'unproven',
    severity: 'note',
    assumes: undefined,
    reason: 'unknown-caller',
    message,
  };
}
