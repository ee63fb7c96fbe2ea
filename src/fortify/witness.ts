// Looks for values that the code admits, for which a write does not fit.
import { sharpBounds } from '../domain/integers/cases.js';
import { type Constraints, bounds } from '../domain/integers/constraints.js';
import { isNeverPositive } from '../domain/integers/excess.js';
import { type SameText, type Witness, findWitness, isWidened } from '../domain/integers/witnesses.js';
import { larger, smaller } from '../domain/integers/range.js';
import {
  type Term,
  type Unknown,
  isConstant,
  add,
  factorOf,
  plus,
  subtract,
  termOf,
  type Part,
  sourceOf,
  ZERO,
  times,
  unknownsIn,
  sameTerm,
} from '../domain/integers/term.js';
import { isMeaningful } from '../domain/memory/room.js';
import type { Candidate, Value } from '../domain/memory/values.js';
import type { Write } from '../models/accesses.js';
import type { Unit } from '../semantics/unit.js';
import { formulaOf } from '../size/formula.js';
import { type Room, parameterIndex } from './rooms.js';

export interface Suspicion {
  readonly cause: 'values' | 'moving-start' | 'first-turn' | 'later-turn' | 'branch' | 'constant';
  readonly witness: Witness | null;
}

/** A limit this near the whole size was meant as the whole size. */
const NEAR_BYTES = 4n;
const NEAR_FRACTION = 16n;

/** Whether the count speaks of the room, and not of the data. */
function isLimit({ isLimitBinding, signature }: Write): boolean {
  return isLimitBinding === true || signature.row.kind === 'paddedString';
}

/** The code contradicts itself if its start can move while its count stays the size of the whole. */
function ignoresStart(
  write: Write,
  constraints: Constraints,
  needBytes: Term,
  { bytes, offsetBytes }: Room,
): boolean {
  if (write.kind !== 'write' || isConstant(offsetBytes)) return false;
  if (!isLimit(write) && !['copy', 'fill'].includes(write.signature.row.kind)) return false;
  const wholeBytes = add(bytes, offsetBytes);
  // A count that varies in some other way may well shrink as the start moves.
  if (unknownsIn(needBytes).some((unknown) => !unknownsIn(wholeBytes).includes(unknown))) return false;
  if (!isLimit(write) && offsetBytes.parts.some(({ factor }) => factor !== 1n)) return false;
  const least = bounds(constraints, wholeBytes).min;
  const nearBytes = isLimit(write) ? larger(smaller(NEAR_BYTES, least / 4n), least / NEAR_FRACTION) : 0n;
  return isNeverPositive(constraints, plus(subtract(wholeBytes, needBytes), -nearBytes));
}

function isUnguardedLength(constraints: Constraints, unknown: Unknown): boolean {
  const { max } = bounds(constraints, termOf(unknown));
  return unknown.derivation?.kind === 'length' && max === unknown.range.max;
}

function sameTextIn({ tokens }: Unit): SameText {
  const textOf = (unknown: Unknown): string | null =>
    unknown.wording ? formulaOf(termOf(unknown), tokens) : null;
  return (a, b) =>
    a !== b && a.wording?.length === b.wording?.length && textOf(a) !== null && textOf(a) === textOf(b);
}

/** No string is long enough to wrap a size, and one that may lack its end was still measured the same way twice. */
function isDrivenFromOutside({ outside, wrapped, pushed }: Witness): boolean {
  if (!outside || outside.factor < 0n) return false;
  return !pushed.some(
    ({ unknown: { derivation } }) => derivation?.kind === 'length' && (wrapped || derivation.isUnterminated),
  );
}

/**
 * A block of varying size and what goes into it are worked out from the same things, in ways that a product, a wrap
 * or a loop hides. So it takes outside data, or a string for which the block is short by a few bytes.
 */
function isRelationLost(
  write: Write,
  constraints: Constraints,
  needBytes: Term,
  excess: Term,
  witness: Witness,
): boolean {
  const { term, wrapped } = witness;
  if (term.parts.some(isWidened)) return true;
  if (isDrivenFromOutside(witness)) return false;
  if (!wrapped && isConstant(term) && !isConstant(needBytes) && isLimit(write)) return false;
  if (wrapped || !unknownsIn(needBytes).some(({ derivation }) => derivation?.kind === 'length')) return true;
  return !isConstant(term) && !isMeaningful({ ...sharpBounds(constraints, excess), isMaxNamed: false });
}

export function suspectExcess(
  unit: Unit,
  write: Write,
  constraints: Constraints,
  needBytes: Term,
  room: Room,
): Suspicion | null {
  const excess = subtract(needBytes, room.bytes);
  const isMoving = ignoresStart(write, constraints, needBytes, room);
  const starts = isMoving ? unknownsIn(room.offsetBytes) : [];
  // A block that was cut to fit a string may be as short as any string, whatever constant the limit is.
  const isCutToFit = ({ unknown, factor }: Part): boolean =>
    factor < 0n && unknown.derivation?.kind === 'length' && isLimit(write) && isConstant(needBytes);
  // A limit that is the length of the data limits nothing.
  const isOfData = ({ unknown, factor }: Part): boolean =>
    factor > 0n &&
    isLimit(write) &&
    isConstant(room.bytes) &&
    isUnguardedLength(constraints, unknown) &&
    factorOf(needBytes, unknown) > 0n;
  const admits = (part: Part): boolean => starts.includes(part.unknown) || isCutToFit(part) || isOfData(part);
  const witness = findWitness(constraints, excess, admits, sameTextIn(unit));
  if (!witness || (write.kind === 'read' && !witness.outside)) return null;
  // Widening loses the stride of a cursor, which then seems to stop between two elements.
  const isOffStride = (part: Part): boolean =>
    isWidened(part) && !part.unknown.outside && part.factor % needBytes.constant !== 0n;
  if (write.kind === 'store' && needBytes.constant > 0n && witness.pushed.some(isOffStride)) return null;
  // A write that may be empty is no witness, however little room there is.
  if (witness.pushed.length === 0 && sharpBounds(witness.constraints, needBytes).min <= 0n) return null;
  const isVarying = !isConstant(add(room.bytes, room.offsetBytes));
  if (
    isVarying &&
    !witness.pushed.some(admits) &&
    isRelationLost(write, constraints, needBytes, excess, witness)
  )
    return null;
  return { cause: isMoving ? 'moving-start' : 'values', witness };
}

/** A buffer's size, as the parameter after it states it, is still the limit after text has been added. */
export function suspectStatedSize(
  write: Write,
  { place: { object, offsetBytes }, constraints }: Candidate,
  parameters: readonly Value[],
  needBytes: Term,
): Suspicion | null {
  const index = parameterIndex(parameters, object);
  const size = index < 0 ? null : parameters.at(index + 1);
  const isAdded = ({ unknown: { wording, derivation, outside }, factor }: Part): boolean =>
    factor === 1n &&
    (derivation?.kind === 'length' ||
      outside?.slot === 'count' ||
      (!wording && write.signature.row.kind === 'cutFormat'));
  const isIgnored =
    size?.kind === 'integer' &&
    write.isLimitBinding &&
    !isConstant(offsetBytes) &&
    offsetBytes.parts.every(isAdded) &&
    sameTerm(needBytes, size);
  return isIgnored && bounds(constraints, offsetBytes).max > 0n
    ? { cause: 'moving-start', witness: null }
    : null;
}

/** A sentinel such as -1 is everyday code, so only outside data is a witness for a start before the object. */
export function suspectBefore(unit: Unit, constraints: Constraints, offset: Term): Suspicion | null {
  const witness =
    sourceOf(offset) && findWitness(constraints, subtract(ZERO, offset), () => false, sameTextIn(unit));
  return witness?.outside ? { cause: 'values', witness } : null;
}

export function suspectDescriptor(
  unit: Unit,
  constraints: Constraints,
  descriptor: Term,
  roomBytes: Term,
): Suspicion | null {
  const witness = findWitness(
    constraints,
    subtract(plus(descriptor, 1n), times(roomBytes, 8n)),
    () => false,
    sameTextIn(unit),
  );
  // One that was kept for later has most likely been tested for -1 where it was opened.
  const isKept = descriptor.parts.some(({ unknown }) => unknown.outside?.slot === 'kept');
  const negative = isKept
    ? null
    : findWitness(constraints, subtract(ZERO, descriptor), () => false, sameTextIn(unit));
  // Here a -1 that one branch gives is a witness too, as it is how a helper says that there is no descriptor.
  const found = negative && (negative.outside || isConstant(negative.term)) ? negative : witness;
  return found && { cause: 'values', witness: found };
}
