// What must hold for a call to be correct. This is the help where no cure is sure.

import { quote } from '../../size/describe.js';
import { type Fault, type Shortfall, largestByRegion } from './fault.js';
import { argumentOf, arrayOf, asOperand, countUnitBytes } from './operands.js';

/** The room in units of the count: by `sizeof` only if that array is really what ends first. */
function roomOf(fault: Fault): string {
  const { unit, shortfalls, destination } = fault;
  const unitBytes = countUnitBytes(fault);
  const named = arrayOf(fault);
  const arrayBytes = named && unit.layouts.sizeOf(named.array.type);
  const isExact = ({ sizeBytes, roomBytes }: Shortfall): boolean =>
    arrayBytes !== null && (named?.index ? sizeBytes : roomBytes) === BigInt(arrayBytes);
  const isOfBytes = named?.array.type.kind === 'array' && named.array.type.length === arrayBytes;
  if (
    named &&
    unitBytes === 1n &&
    shortfalls.length > 0 &&
    shortfalls.every(isExact) &&
    (!named.index || isOfBytes)
  )
    return `sizeof ${quote(unit, named.array)}${named.index ? ` - ${asOperand(quote(unit, named.index))}` : ''}`;
  const rooms = shortfalls.flatMap(({ roomBytes }) => roomBytes ?? []);
  if (unitBytes && rooms.length > 0 && rooms.length === shortfalls.length)
    return `${rooms.reduce((a, b) => (a < b ? a : b)) / unitBytes}`;
  const formulas = new Set(shortfalls.map(({ roomFormula }) => roomFormula));
  const [formula] = formulas;
  if (unitBytes === 1n && formula && formulas.size === 1 && !fault.isThroughCaller) return formula;
  return `the ${unitBytes === 1n ? 'bytes' : 'elements'} that are left at ${quote(unit, destination)}`;
}

function ofTheCall(fault: Fault): string {
  const { unit, signature } = fault;
  const text = (role: string): string => quote(unit, argumentOf(fault, role) ?? fault.destination);
  const length = (role: string): string => `${signature.row.unit ? 'wcslen' : 'strlen'}(${text(role)})`;
  const room = roomOf(fault);
  switch (signature.row.kind) {
    case 'string':
      return `${length('from')} must be less than ${room}`;
    case 'append':
      return `${length('to')} + ${length('from')} must be less than ${room}`;
    case 'boundedAppend':
      return `${length('to')} plus the count must be less than ${room}`;
    case 'format':
      return `the length of what is printed must be less than ${room}`;
    case 'scan':
      return `the conversion needs a width that is less than ${room}`;
    case 'path':
      return signature.name === 'realpath' ? 'pass NULL and free the result' : 'use getcwd';
    case 'character':
      return 'use a buffer of MB_LEN_MAX bytes';
    case 'descriptor':
      return 'keep descriptors from 0 to FD_SETSIZE - 1, or use poll';
  }
  const count = argumentOf(fault, 'count');
  if (!count) return `the length of what is stored must be less than ${room}`;
  const subject = countUnitBytes(fault) === 1n ? 'the count' : 'the count of elements';
  return `${subject} must be from 0 to ${room}`;
}

function ofTheRegions(fault: Fault): string | null {
  const regions = largestByRegion(fault);
  // A size that input decides is a reason for a guard, and none for a larger array.
  const canHold = ({ needed, neededBytes, definition }: Shortfall): boolean =>
    needed !== null &&
    (definition?.kind === 'allocation' ? !needed.startsWith('at least') : neededBytes !== null);
  if (regions.length === 0 || !regions.every(canHold) || fault.signature.row.kind === 'descriptor')
    return null;
  return regions.map(({ name, needed }) => `${name} must hold ${needed} bytes`).join(' and ');
}

export function requirementOf(fault: Fault): string {
  const { unit, destination, shortfalls, signature } = fault;
  const to = quote(unit, destination);
  const outside = shortfalls.find(({ start }) => start === 'before' || start === 'past');
  if (outside && signature.row.kind !== 'descriptor')
    return `${to} must not point ${outside.start === 'before' ? 'before the start of' : 'at or past the end of'} ${outside.name}`;
  const moving = shortfalls.find(({ start }) => start === 'moves');
  if (moving && argumentOf(fault, 'count'))
    return `${to} must stay inside ${moving.name}, and ${ofTheCall(fault)}`;
  const regions = ofTheRegions(fault);
  return regions ? `${regions}, or ${ofTheCall(fault)}` : ofTheCall(fault);
}
