// Writes through pointers: what they erase, what they leave known, and which marks they set.

import type { TokenRange } from '../../preprocess/tokens.js';
import { Qualifier, type Type } from '../../types/type.js';
import { SIDES } from '../integers/cases.js';
import { type Constraints, bounds } from '../integers/constraints.js';
import { between, HUGE, includes, larger, smaller } from '../integers/range.js';
import {
  add,
  constant,
  isConstant,
  plus,
  subtract,
  type Term,
  ZERO,
  termOf,
  ONE,
  sameParts,
  addScaled,
  sameTerm,
} from '../integers/term.js';
import { targetsOf, cellOf, anyOf, knownAt, load } from './access.js';
import {
  combine,
  type Contents,
  erase,
  hasZeroFrom,
  NO_CONTENTS,
  isTestedCharacter,
  runAround,
  runOf,
  shift,
  type Stretch,
  withMarks,
  zeros,
  type Run,
} from './contents.js';
import type { Heap } from './heap.js';
import { pointerAmong } from './join.js';
import { joinMarks, markAt, markOf, type Marks, moveMarks, NO_MARKS, unmark } from './marks.js';
import type { MemoryObject } from './objects.js';
import {
  type Place,
  type Pointer,
  type Scalar,
  type Value,
  type Guard,
  advance,
  Event,
  isRuledOutBy,
  wasFound,
} from './values.js';
import { setWritten } from './watch.js';

/** `contents` has the write applied, and the marks from before it. */
function marksAfterWrite(
  heap: Heap,
  object: MemoryObject,
  contents: Contents,
  { startBytes, endBytes }: Stretch,
  written: Contents,
  isSure: boolean,
  mayBeText: boolean,
): Marks {
  let { marks = NO_MARKS } = contents;
  const mayLeaveOpen = mayBeText && object.hasTrackedEnd;
  if (marks.length === 0 && !written.marks?.length && !mayLeaveOpen) return marks;
  const { constraints } = heap.state;
  const start = bounds(constraints, startBytes);
  const end = endBytes ? bounds(constraints, endBytes) : between(start.min, HUGE);
  const lastByte = endBytes && plus(endBytes, -1n);
  const endsInZero = lastByte !== null && hasZeroFrom(written, subtract(lastByte, startBytes), constraints);
  // A string replaces the one that began there, however long that was.
  const isNewString = endsInZero && written.cells.length === 0;
  if (isSure)
    marks = unmark(
      marks,
      'outside',
      start.max,
      isNewString ? (markAt(marks, 'outside', start)?.endBytes ?? end.min) : end.min,
    );
  // The zero may lie before an open stretch, so a string that starts there is still in doubt.
  const behind =
    endsInZero && end.min < end.max && markAt(marks, 'unterminated', between(end.min, end.max - 1n));
  if (isSure && endsInZero) marks = unmark(marks, 'unterminated', -HUGE, end.max);
  if (!written.mayFail) marks = unmark(marks, 'unwritten', endsInZero ? -HUGE : start.min, end.max);
  const isOpen =
    mayLeaveOpen &&
    !endsInZero &&
    !written.isText &&
    !hasZeroFrom(contents, lastByte ?? startBytes, constraints) &&
    !hasZeroFrom(written, ZERO, constraints);
  const added = [
    ...moveMarks(written.marks ?? [], start),
    ...(behind ? [markOf('unwritten', end.min, end.max)] : []),
    ...(isOpen ? [markOf('unterminated', start.min, end.max)] : []),
  ];
  return joinMarks(marks, added);
}

/** Whether it is one byte that is known not to be zero, so that no string ends there. */
export function isOverCharacter(
  contents: Contents,
  place: Place,
  sizeBytes: Term | null,
  constraints: Constraints,
): boolean {
  if (!sizeBytes || !sameTerm(sizeBytes, ONE)) return false;
  const startBytes = place.offsetBytes;
  return (
    wasFound(place, Event.FoundCharacter) ||
    isTestedCharacter(contents, startBytes, constraints) ||
    runAround(contents, startBytes, 1n, constraints)?.unitBytes === 1
  );
}

/** The guard that holds just when a pointer is at this one of its places. */
function guardOf(place: Place, places: readonly Place[]): Guard | undefined {
  return place.guards.find((guard) => places.every((other) => other === place || isRuledOutBy(other, guard)));
}

/** The runs of a write through a pointer with several places, made empty unless it is at this one. */
function runsIfAt(place: Place, places: readonly Place[], written: Contents): Contents {
  const guard = guardOf(place, places);
  if (!guard) return NO_CONTENTS;
  const isElsewhere = guard.side === 0 ? termOf(guard.path) : subtract(ONE, termOf(guard.path));
  const runs = shift(written, place.offsetBytes).runs.filter(({ startBytes, endBytes }) =>
    sameParts(startBytes, endBytes),
  );
  const emptied = ({ startBytes, endBytes, unitBytes }: Run): Run =>
    runOf(
      startBytes,
      addScaled(endBytes, isElsewhere, -larger(endBytes.constant - startBytes.constant, 0n)),
      unitBytes,
    );
  return { cells: [], runs: runs.map(emptied) };
}

/** Data of varying length that goes into an array member is no witness for the members behind it. */
function keptToArray(
  heap: Heap,
  { member, offsetInMemberBytes }: Place,
  sizeBytes: Term | null,
  written: Contents,
): Contents {
  const isVarying = !sizeBytes || !isConstant(sizeBytes) || !isConstant(offsetInMemberBytes);
  if (!written.marks || !isVarying || !member?.limitBytes || member.expression.type.kind !== 'array')
    return written;
  // The marks are later moved by the greatest offset, so that is what must be left of the array.
  const { min } = bounds(heap.state.constraints, subtract(member.limitBytes, offsetInMemberBytes));
  return {
    ...written,
    marks: written.marks.map((mark) => ({ ...mark, endBytes: smaller(mark.endBytes, min) })),
  };
}

/** What a call returned may lie in an array that it was given, so a write there may leave that one's string open. */
function openArguments(heap: Heap, { origin, at }: MemoryObject): void {
  if (origin.kind !== 'unknown' || origin.loss !== 'call') return;
  for (const object of heap.escaped)
    if (object.escapeSite === at && object.declaredType?.kind === 'array')
      heap.mark(object, markOf('unterminated', 0n, HUGE));
}

/** Overwrites some bytes, or all to the object's end, with `written`, which starts at offset 0. */
export function writeBytes(
  heap: Heap,
  address: Pointer,
  sizeBytes: Term | null,
  written: Contents,
  mayBeText = true,
): void {
  const places = targetsOf(heap, address);
  const { constraints } = heap.state;
  for (const place of places) {
    const { object, offsetBytes } = place;
    const stretch = { startBytes: offsetBytes, endBytes: sizeBytes && add(offsetBytes, sizeBytes) };
    const before = heap.contentsOf(object);
    const mayRemoveEnd =
      mayBeText && !(object.hasTrackedEnd && isOverCharacter(before, place, sizeBytes, constraints));
    const rest = erase(before, stretch, constraints);
    const added = places.length === 1 ? shift(written, offsetBytes) : runsIfAt(place, places, written);
    const contents = written === NO_CONTENTS ? rest : combine(rest, added, constraints);
    const marks = marksAfterWrite(
      heap,
      object,
      contents,
      stretch,
      keptToArray(heap, place, sizeBytes, written),
      places.length === 1,
      mayRemoveEnd,
    );
    heap.change(object, withMarks(contents, marks), mayBeText);
    if (object.watch) object.watch.hasWrite = true;
    if (!written.mayFail) setWritten(heap, object);
    if (mayBeText && !written.isText && !hasZeroFrom(written, ZERO, constraints)) openArguments(heap, object);
  }
}

/** A scalar's bytes. Characters are runs too, as they may begin, extend or end a string. */
function scalarContents(
  heap: Heap,
  value: Scalar,
  type: Type,
  sizeBytes: bigint,
  isElement: boolean,
): Contents {
  const cells = [cellOf(ZERO, sizeBytes, value, type)];
  if (!isElement || value.kind !== 'integer' || type.kind !== 'integer' || sizeBytes > 4n)
    return { cells, runs: [] };
  const range = bounds(heap.state.constraints, value);
  const end = constant(sizeBytes);
  if (range.min === 0n && range.max === 0n) return { cells, runs: [zeros(ZERO, end)] };
  return { cells, runs: includes(range, 0n) ? [] : [runOf(ZERO, end, Number(sizeBytes))] };
}

function isWholeScalar({ object, offsetBytes }: Place, sizeBytes: bigint): boolean {
  const kind = object.declaredType?.kind;
  const fills =
    isConstant(offsetBytes) && offsetBytes.constant === 0n && object.sizeBytes?.constant === sizeBytes;
  return fills && (kind === 'integer' || kind === 'pointer' || kind === 'float');
}

export function holdIn(heap: Heap, address: Pointer, value: Value, at: TokenRange): void {
  if (value.kind === 'pointer' || value.kind === 'bytes')
    for (const { object, offsetBytes } of address.places) heap.hold(object, value, at, offsetBytes);
}

/** The stored pointer where the guard holds, and the one that was there where it does not. */
function pointerIf(heap: Heap, guard: Guard, stored: Pointer, old: Pointer, at: TokenRange): Pointer {
  const places = [stored, old].flatMap((pointer, i) => {
    const own: Guard = i === 0 ? guard : { path: guard.path, side: SIDES[1 - guard.side] };
    return pointer.places.map((place) =>
      advance(place, 'join', at, Event.OutOfSight, { guards: [...place.guards, own] }),
    );
  });
  return pointerAmong(heap, places, stored.mayFail || old.mayFail);
}

/** A store through a pointer with several places leaves each with its old value or the new one. */
function storeInOneOf(
  heap: Heap,
  places: readonly Place[],
  value: Scalar,
  type: Type,
  sizeBytes: bigint,
  at: TokenRange,
): void {
  const { constraints } = heap.state;
  for (const place of places) {
    const { object, offsetBytes } = place;
    const guard = value.kind === 'pointer' ? guardOf(place, places) : undefined;
    const old = guard
      ? load(heap, { kind: 'pointer', places: [place], mayFail: false }, type, sizeBytes, at)
      : null;
    const either =
      guard && value.kind === 'pointer' && old?.kind === 'pointer'
        ? pointerIf(heap, guard, value, old, at)
        : anyOf(heap, [knownAt(heap, place, sizeBytes, type), value]);
    const stretch = { startBytes: offsetBytes, endBytes: plus(offsetBytes, sizeBytes) };
    const rest = erase(heap.contentsOf(object), stretch, constraints);
    const cells = either ? [cellOf(offsetBytes, sizeBytes, either, type)] : [];
    const written = scalarContents(heap, value, type, sizeBytes, true);
    const contents = combine(rest, { cells, runs: runsIfAt(place, places, written).runs }, constraints);
    heap.change(
      object,
      withMarks(contents, marksAfterWrite(heap, object, contents, stretch, written, false, true)),
    );
    setWritten(heap, object);
  }
}

export function store(
  heap: Heap,
  address: Pointer,
  value: Value,
  type: Type,
  sizeBytes: bigint | null,
  at: TokenRange,
): void {
  holdIn(heap, address, value, at);
  const size = sizeBytes === null ? null : constant(sizeBytes);
  if (sizeBytes === null || value.kind === 'untracked' || type.qualifiers & Qualifier.Volatile)
    return writeBytes(heap, address, size, NO_CONTENTS);
  if (value.kind === 'bytes') return writeBytes(heap, address, size, { ...value.contents, isText: true });
  const places = targetsOf(heap, address);
  if (places.length > 1) return storeInOneOf(heap, places, value, type, sizeBytes, at);
  if (isWholeScalar(places[0], sizeBytes))
    return heap.change(
      places[0].object,
      scalarContents(heap, value, type, sizeBytes, false),
      sizeBytes === 1n,
    );
  const { member } = places[0];
  const isElement = sizeBytes === 1n || member === null || member.expression.type.kind === 'array';
  const mayBeText =
    isElement ||
    member.expression.type.kind === 'record' ||
    member.expression.field.owner.keyword === 'union';
  writeBytes(heap, address, size, scalarContents(heap, value, type, sizeBytes, isElement), mayBeText);
}

/** Records more about the pointer that lies at an address. Its bytes stay as they are, so nothing else changes. */
export function refinePointer(heap: Heap, { places: [place, ...others] }: Pointer, pointer: Pointer): void {
  if (others.length > 0) return;
  const { constraints } = heap.state;
  const contents = heap.contentsOf(place.object);
  const cell = contents.cells.find(
    ({ offsetBytes, type }) => !type && sameTerm(offsetBytes, place.offsetBytes),
  );
  if (!cell) return;
  const stretch = { startBytes: cell.offsetBytes, endBytes: plus(cell.offsetBytes, cell.sizeBytes) };
  const refined = { cells: [{ ...cell, value: pointer }], runs: [] };
  heap.remember(place.object, combine(erase(contents, stretch, constraints), refined, constraints));
}
