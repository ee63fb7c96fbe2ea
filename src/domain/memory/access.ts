// Reads and writes through pointers. A read that finds nothing makes up an unknown and remembers it, so the
// next read of the same bytes gives the same value.

import type { TokenRange } from '../../preprocess/tokens.js';
import { type Field, type FloatType, type IntegerType, Qualifier, type Type } from '../../types/type.js';
import { convert, wrap } from '../integers/arithmetic.js';
import { bounds, valueOf } from '../integers/constraints.js';
import {
  anythingBut,
  between,
  HUGE,
  hull,
  includes,
  intersect,
  larger,
  type Range,
  rangeOfType,
} from '../integers/range.js';
import { type Source, sourceAt } from '../integers/source.js';
import {
  add,
  constant,
  fromOutside,
  isConstant,
  keyOf,
  plus,
  sameTerm,
  subtract,
  type Term,
  type Wording,
  ZERO,
  termOf,
  ONE,
  sameParts,
  addScaled,
} from '../integers/term.js';
import {
  type Cell,
  combine,
  type Contents,
  erase,
  hasZeroFrom,
  isWholeUnits,
  NO_CONTENTS,
  runAround,
  runOf,
  shift,
  slice,
  type Stretch,
  withMarks,
  zeros,
  type Run,
} from './contents.js';
import type { Heap } from './heap.js';
import { pointerAmong } from './join.js';
import { joinMarks, markAt, markOf, type Marks, moveMarks, NO_MARKS, unmark } from './marks.js';
import type { Loss, MemoryObject } from './objects.js';
import {
  advance,
  type Bytes,
  candidatesOf,
  Event,
  type Place,
  type Pointer,
  type Scalar,
  UNTRACKED,
  type Value,
  type Guard,
} from './values.js';

const MAX_TRACKED_BITS = 128;
/** A read at a variable index looks at this many elements at most. */
const MAX_ELEMENTS_READ = 32n;

export function isTrackedInteger(type: Type): type is IntegerType {
  return type.kind === 'integer' && type.widthBits <= MAX_TRACKED_BITS;
}

const FLOAT_NAMES = between(-HUGE, HUGE);

/** Whether values of the type are terms. A float's term only names it, so that one test of it is like the next. */
export function isNumber(type: Type): type is IntegerType | FloatType {
  return type.kind === 'float' || isTrackedInteger(type);
}

export function rangeOfNumber(type: IntegerType | FloatType): Range {
  return type.kind === 'float' ? FLOAT_NAMES : rangeOfType(type);
}

/** A value of which only the type is known. */
export function unknownValue(
  heap: Heap,
  type: Type,
  at: TokenRange,
  loss: Loss,
  holder: MemoryObject | null = null,
): Value {
  if (isNumber(type)) return heap.unknowns.fresh(rangeOfNumber(type), [at]);
  if (type.kind === 'pointer') return heap.unknownPointer(loss, at, holder);
  return type.kind === 'record' ? { kind: 'bytes', contents: NO_CONTENTS, holds: [] } : UNTRACKED;
}

/** The places that an access can touch: it does not come back from a null pointer. */
export function targetsOf(heap: Heap, pointer: Pointer): readonly Place[] {
  if (pointer.places.length === 1) return pointer.places;
  const places = candidatesOf(pointer, heap.state.constraints).map(({ place }) => place);
  const real = places.filter(({ object }) => !object.isNull);
  return real.length > 0 ? real : places;
}

function fromRuns(
  heap: Heap,
  contents: Contents,
  offset: Term,
  sizeBytes: bigint,
  type: Type,
): Scalar | null {
  const run = runAround(contents, offset, sizeBytes, heap.state.constraints);
  if (run?.unitBytes === 0) return type.kind === 'pointer' ? heap.nullPointer : ZERO;
  if (!run || type.kind !== 'integer' || BigInt(run.unitBytes) !== sizeBytes) return null;
  if (!isWholeUnits(subtract(offset, run.startBytes), run.unitBytes)) return null;
  const position = run.text && valueOf(heap.state.constraints, subtract(offset, run.text.originBytes));
  if (run.text && position !== null)
    return wrap(heap, constant(run.text.units[Number(position / sizeBytes)]), type);
  const range = intersect(rangeOfType(type), anythingBut(0n));
  return range && fromMarked(heap, heap.unknowns.fresh(range), contents, offset);
}

function fromMarked(heap: Heap, value: Term, { marks }: Contents, offset: Term): Term {
  if (!marks) return value;
  const offsets = bounds(heap.state.constraints, offset);
  const mark = markAt(marks, 'outside', offsets);
  return mark
    ? fromOutside(value, mark.source, keyOf(offset), {
        supply: mark.endBytes - larger(offsets.min, mark.startBytes) - 1n,
      })
    : value;
}

function known(heap: Heap, contents: Contents, offset: Term, sizeBytes: bigint, type: Type): Scalar | null {
  for (const cell of contents.cells) {
    if (cell.sizeBytes !== sizeBytes || cell.bitField || !sameTerm(cell.offsetBytes, offset)) continue;
    if (type.kind === 'float' && cell.type?.kind === 'float' && cell.type.name === type.name)
      return cell.value;
    if (type.kind === 'pointer' && cell.value.kind === 'pointer') return cell.value;
    if (type.kind === 'integer' && cell.type?.kind === 'integer' && cell.value.kind === 'integer')
      return cell.type === type ? cell.value : convert(heap, cell.value, cell.type, type);
  }
  return fromRuns(heap, contents, offset, sizeBytes, type);
}

/** Any one of some values, with nothing to say which. */
function anyOf(heap: Heap, values: readonly (Scalar | null)[]): Scalar | null {
  const [first] = values;
  if (values.every((value) => value === first)) return first;
  if (values.every((value) => value?.kind === 'pointer')) {
    const places = new Set(values.flatMap((value) => value.places));
    const hidden = (place: Place): Place =>
      place.history & Event.OutOfSight ? place : advance(place, 'join', place.object.at, Event.OutOfSight);
    return pointerAmong(
      heap,
      [...places].map(hidden),
      values.some((value) => value.mayFail),
    );
  }
  if (!values.every((value) => value?.kind === 'integer')) return null;
  return heap.unknowns.fresh(values.map((value) => bounds(heap.state.constraints, value)).reduce(hull));
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  return b === 0n ? (a < 0n ? -a : a) : greatestCommonDivisor(b, a % b);
}

/** The values of all the elements that a variable index can pick. */
function knownAtAnyIndex(
  heap: Heap,
  place: Place,
  contents: Contents,
  sizeBytes: bigint,
  type: Type,
): Scalar | null {
  const { offsetBytes, object } = place;
  if (contents === NO_CONTENTS || isConstant(offsetBytes)) return null;
  const stride = offsetBytes.parts.reduce(
    (divisor, { factor }) => greatestCommonDivisor(divisor, factor),
    0n,
  );
  let range = bounds(heap.state.constraints, offsetBytes);
  if (object.sizeBytes && isConstant(object.sizeBytes) && !object.mayAlias)
    range = intersect(range, between(0n, object.sizeBytes.constant - sizeBytes)) ?? range;
  if (range.max - range.min >= stride * MAX_ELEMENTS_READ) return null;
  const values: (Scalar | null)[] = [];
  const first = range.min + ((((offsetBytes.constant - range.min) % stride) + stride) % stride);
  for (let offset = first; offset <= range.max && !values.includes(null); offset += stride)
    values.push(known(heap, contents, constant(offset), sizeBytes, type));
  return values.length > 0 ? anyOf(heap, values) : null;
}

function knownAt(heap: Heap, place: Place, sizeBytes: bigint, type: Type): Scalar | null {
  const contents = heap.contentsOf(place.object);
  return (
    known(heap, contents, place.offsetBytes, sizeBytes, type) ??
    knownAtAnyIndex(heap, place, contents, sizeBytes, type)
  );
}

function cellOf(offsetBytes: Term, sizeBytes: bigint, value: Scalar, type: Type): Cell {
  return { offsetBytes, sizeBytes, value, type: isNumber(type) ? type : null };
}

function lossIn(object: MemoryObject): Loss {
  if (object.mayAlias || object.origin.kind === 'null') return 'memory';
  return object.hasEscaped ? 'shared' : 'unset';
}

/** The outside data that may lie at these offsets of a place's object. */
export function sourceInPlace(heap: Heap, { object }: Place, offsets: Range): Source | null {
  return object.input?.source ?? markAt(heap.contentsOf(object).marks, 'outside', offsets)?.source ?? null;
}

/** What is read from outside data is outside data. */
function inherit(heap: Heap, value: Value, place: Place, at: TokenRange): void {
  const { input } = place.object;
  if (value.kind === 'integer' && !input)
    fromMarked(heap, value, heap.contentsOf(place.object), place.offsetBytes);
  else if (value.kind === 'integer' && input?.form === 'string')
    fromOutside(value, input.source, keyOf(place.offsetBytes), { supply: input.maxBytes });
  if (value.kind !== 'pointer' || !input || input.form === 'string') return;
  const source = input.form === 'strings' ? sourceAt(at, input.source.noun) : input.source;
  value.places[0].object.input = { source, form: 'string' };
}

export function loadBitField(
  heap: Heap,
  address: Pointer,
  bitField: Field,
  type: IntegerType,
  sizeBytes: bigint,
  at: TokenRange,
): Term {
  const [place, ...others] = targetsOf(heap, address);
  const { object, offsetBytes } = place;
  const contents = heap.contentsOf(object);
  const isTracked = others.length === 0 && !(type.qualifiers & (Qualifier.Volatile | Qualifier.Atomic));
  const cell = contents.cells.find(
    (each) => each.bitField === bitField && sameTerm(each.offsetBytes, offsetBytes),
  );
  if (isTracked && cell?.value.kind === 'integer') return cell.value;
  const value = heap.unknowns.fresh(
    rangeOfType({ signed: type.signed, widthBits: bitField.widthBits ?? type.widthBits }),
    [at],
  );
  inherit(heap, value, place, at);
  const added = { cells: [{ offsetBytes, sizeBytes, value, type, bitField }], runs: [] };
  if (isTracked) heap.remember(object, combine(contents, added, heap.state.constraints));
  return value;
}

export function readBytes(heap: Heap, address: Pointer, sizeBytes: Term | null): Bytes {
  const places = targetsOf(heap, address);
  const [{ object, offsetBytes }] = places;
  const { constraints } = heap.state;
  const contents =
    places.length === 1 && sizeBytes
      ? slice(heap.contentsOf(object), offsetBytes, sizeBytes, constraints)
      : NO_CONTENTS;
  const start = bounds(constraints, offsetBytes);
  const endBytes = sizeBytes ? bounds(constraints, sizeBytes).max : HUGE;
  const source = sourceInPlace(heap, places[0], between(start.min, start.max + endBytes - 1n));
  const marks = source ? [markOf('outside', 0n, endBytes, source)] : undefined;
  return {
    kind: 'bytes',
    contents: withMarks(contents, marks),
    holds: places.flatMap((place) => [...(place.object.holds ?? [])]),
  };
}

/** What never changes cannot remember a read, so the same bytes of it share one unknown. */
export function load(
  heap: Heap,
  address: Pointer,
  type: Type,
  sizeBytes: bigint | null,
  at: TokenRange,
  wording?: Wording,
): Value {
  const [{ object, offsetBytes }] = address.places;
  const read = (): Value => loadAfresh(heap, address, type, sizeBytes, at, wording);
  if (
    !object.fixedContents ||
    address.places.length > 1 ||
    isConstant(offsetBytes) ||
    !isTrackedInteger(type)
  )
    return read();
  const value = read();
  if (value.kind !== 'integer' || isConstant(value)) return value;
  // What this path shows of the index may have narrowed the value, so only the range of the type is shared.
  const shared = heap.unknowns.shared(`${object.id}[${keyOf(offsetBytes)}] ${rangeOfType(type).max}`, () =>
    heap.unknowns.fresh(rangeOfType(type), wording ?? [at]),
  );
  heap.state.assume(shared, bounds(heap.state.constraints, value));
  return shared;
}

function loadAfresh(
  heap: Heap,
  address: Pointer,
  type: Type,
  sizeBytes: bigint | null,
  at: TokenRange,
  wording?: Wording,
): Value {
  const isVolatile = (type.qualifiers & (Qualifier.Volatile | Qualifier.Atomic)) !== 0;
  if (type.kind === 'record')
    return readBytes(heap, address, sizeBytes === null || isVolatile ? null : constant(sizeBytes));
  const places = targetsOf(heap, address);
  const isTracked = sizeBytes !== null && !isVolatile && (type.kind === 'pointer' || isNumber(type));
  if (isTracked) {
    const found =
      places.length === 1
        ? knownAt(heap, places[0], sizeBytes, type)
        : anyOf(
            heap,
            places.map((place) => knownAt(heap, place, sizeBytes, type)),
          );
    if (found) return found;
  }
  if (type.kind !== 'float') for (const place of places) heap.release(place.object, at);
  const { object, offsetBytes } = places[0];
  const value =
    wording && isTrackedInteger(type)
      ? heap.unknowns.fresh(rangeOfType(type), wording)
      : unknownValue(heap, type, at, isVolatile ? 'volatile' : lossIn(object), object);
  inherit(heap, value, places[0], at);
  if (isTracked && places.length === 1 && (value.kind === 'integer' || value.kind === 'pointer')) {
    const added = { cells: [cellOf(offsetBytes, sizeBytes, value, type)], runs: [] };
    heap.remember(object, combine(heap.contentsOf(object), added, heap.state.constraints));
  }
  return value;
}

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
  const mayLeaveOpen = mayBeText && object.sizeBytes !== null && !object.mayAlias;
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
  if (isSure && endsInZero) marks = unmark(marks, 'unterminated', -HUGE, end.max);
  const isOpen =
    mayLeaveOpen &&
    !endsInZero &&
    !written.isText &&
    !hasZeroFrom(contents, lastByte ?? startBytes, constraints) &&
    !hasZeroFrom(written, ZERO, constraints);
  const added = [
    ...moveMarks(written.marks ?? [], start),
    ...(isOpen ? [markOf('unterminated', start.min, end.max)] : []),
  ];
  return joinMarks(marks, added);
}

/** The runs of a write through a pointer with several places, made empty unless it is at this one. */
function runsIfAt(place: Place, places: readonly Place[], written: Contents): Contents {
  const isOpposed = (guard: Guard): boolean =>
    places.every(
      (other) =>
        other === place || other.guards.some(({ path, side }) => path === guard.path && side !== guard.side),
    );
  const guard = place.guards.find(isOpposed);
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
    const rest = erase(heap.contentsOf(object), stretch, constraints);
    const added = places.length === 1 ? shift(written, offsetBytes) : runsIfAt(place, places, written);
    const contents = written === NO_CONTENTS ? rest : combine(rest, added, constraints);
    const marks = marksAfterWrite(heap, object, contents, stretch, written, places.length === 1, mayBeText);
    heap.change(object, withMarks(contents, marks), mayBeText);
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
    for (const { object } of address.places) heap.hold(object, value, at);
}

/** A store through a pointer with several places leaves each with its old value or the new one. */
function storeInOneOf(
  heap: Heap,
  places: readonly Place[],
  value: Scalar,
  type: Type,
  sizeBytes: bigint,
): void {
  const { constraints } = heap.state;
  for (const place of places) {
    const { object, offsetBytes } = place;
    const either = anyOf(heap, [knownAt(heap, place, sizeBytes, type), value]);
    const stretch = { startBytes: offsetBytes, endBytes: plus(offsetBytes, sizeBytes) };
    const rest = erase(heap.contentsOf(object), stretch, constraints);
    const cells = either ? [cellOf(offsetBytes, sizeBytes, either, type)] : [];
    const written = scalarContents(heap, value, type, sizeBytes, true);
    const contents = combine(rest, { cells, runs: runsIfAt(place, places, written).runs }, constraints);
    heap.change(
      object,
      withMarks(contents, marksAfterWrite(heap, object, contents, stretch, written, false, true)),
    );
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
  if (places.length > 1) return storeInOneOf(heap, places, value, type, sizeBytes);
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
