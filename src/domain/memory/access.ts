// Reads through pointers. A read that finds nothing makes up an unknown and remembers it, so the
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
  intersect,
  larger,
  type Range,
  rangeOfType,
} from '../integers/range.js';
import { type Source, sourceAt } from '../integers/source.js';
import {
  commonFactor,
  constant,
  fromOutside,
  isConstant,
  keyOf,
  sameTerm,
  subtract,
  type Term,
  termOf,
  type Wording,
  ZERO,
} from '../integers/term.js';
import {
  type Cell,
  combine,
  type Contents,
  isWholeUnits,
  NO_CONTENTS,
  runAround,
  slice,
  withMarks,
} from './contents.js';
import { byGuards } from './by-guards.js';
import type { Heap } from './heap.js';
import { pointerAmong } from './join.js';
import { markAt, markOf } from './marks.js';
import type { Loss, MemoryObject } from './objects.js';
import {
  advance,
  type Bytes,
  Event,
  isRuledOutBy,
  type Place,
  type Pointer,
  possiblePlaces,
  type Scalar,
  UNTRACKED,
  type Value,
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
  const places = possiblePlaces(pointer, heap.state.constraints);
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
        offsetBytes: offset,
        min: mark.source?.least,
      })
    : value;
}

function known(heap: Heap, contents: Contents, offset: Term, sizeBytes: bigint, type: Type): Scalar | null {
  for (let i = 0; i < contents.cells.length; i++) {
    const cell = contents.cells[i];
    if (!sameTerm(cell.offsetBytes, offset) || cell.sizeBytes !== sizeBytes || cell.bitField) continue;
    if (type.kind === 'float' && cell.type?.kind === 'float' && cell.type.name === type.name)
      return cell.value;
    if (type.kind === 'pointer' && cell.value.kind === 'pointer') return cell.value;
    if (type.kind === 'integer' && cell.type?.kind === 'integer' && cell.value.kind === 'integer')
      return cell.type === type ? cell.value : convert(heap, cell.value, cell.type, type);
  }
  return fromRuns(heap, contents, offset, sizeBytes, type);
}

/** Any one of some values, with nothing to say which. */
export function anyOf(heap: Heap, values: readonly (Scalar | null)[]): Scalar | null {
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
  const stride = commonFactor(offsetBytes);
  let range = bounds(heap.state.constraints, offsetBytes);
  if (object.sizeBytes && isConstant(object.sizeBytes) && !object.mayAlias)
    range = intersect(range, between(0n, object.sizeBytes.constant - sizeBytes)) ?? range;
  if (range.max - range.min >= stride * MAX_ELEMENTS_READ) return null;
  const values: (Scalar | null)[] = [];
  const first = range.min + ((((offsetBytes.constant - range.min) % stride) + stride) % stride);
  for (let offset = first; offset <= range.max && !values.includes(null); offset += stride)
    values.push(known(heap, contents, constant(offset), sizeBytes, type));
  const last = values.at(-1);
  // A table of structs mostly ends in a row that only says so, whose numbers are no edge.
  if (last?.kind === 'integer' && isConstant(last) && stride > sizeBytes && values.length > 2)
    values[values.length - 1] = termOf(heap.unknowns.create(between(last.constant, last.constant)));
  return values.length > 0 ? anyOf(heap, values) : null;
}

export function knownAt(heap: Heap, place: Place, sizeBytes: bigint, type: Type): Scalar | null {
  const contents = heap.contentsOf(place.object);
  return (
    known(heap, contents, place.offsetBytes, sizeBytes, type) ??
    knownAtAnyIndex(heap, place, contents, sizeBytes, type)
  );
}

export function cellOf(offsetBytes: Term, sizeBytes: bigint, value: Scalar, type: Type): Cell {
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
    fromOutside(value, input.source, keyOf(place.offsetBytes), {
      supply: input.maxBytes,
      offsetBytes: place.offsetBytes,
    });
  if (value.kind !== 'pointer' || !input || input.form === 'string') return;
  const source = input.form === 'strings' ? sourceAt(at, input.source.noun) : input.source;
  value.places[0].object.input = { source, form: input.form === 'records' ? 'record' : 'string' };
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
  const isOpen = places.some((place) => {
    const { min, max } = bounds(constraints, place.offsetBytes);
    return markAt(heap.contentsOf(place.object).marks, 'unterminated', between(min, max + endBytes - 1n));
  });
  const marks = [
    ...(source ? [markOf('outside', 0n, endBytes, source)] : []),
    ...(isOpen ? [markOf('unterminated', 0n, endBytes)] : []),
  ];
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
  const { object, offsetBytes } = address.places[0];
  const isFixed = object.fixedContents !== null && address.places.length === 1;
  const value = loadAfresh(heap, address, type, sizeBytes, at, wording);
  if (!isFixed || isConstant(offsetBytes) || !isTrackedInteger(type)) return value;
  if (value.kind !== 'integer' || isConstant(value)) return value;
  // What this path shows of the index may have narrowed the value, so only the range of the type is shared.
  const shared = heap.unknowns.shared(`${object.id}[${keyOf(offsetBytes)}] ${rangeOfType(type).max}`, () =>
    heap.unknowns.fresh(rangeOfType(type), wording ?? [at]),
  );
  heap.state.assume(shared, bounds(heap.state.constraints, value));
  return shared;
}

/** A pointer that was read at one of several places, less the targets that it has only where another was taken. */
function givenPlace({ guards }: Place, value: Scalar | null): Scalar | null {
  if (value?.kind !== 'pointer') return value;
  const places = value.places.filter((place) => !guards.some((guard) => isRuledOutBy(place, guard)));
  return places.length > 0 && places.length < value.places.length ? { ...value, places } : value;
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
  const byPlace =
    isTracked && places.length > 1 ? places.map((place) => knownAt(heap, place, sizeBytes, type)) : null;
  const found = byPlace
    ? (tiedToPlaces(heap, places, byPlace, type) ??
      anyOf(
        heap,
        places.map((place, i) => givenPlace(place, byPlace[i])),
      ))
    : isTracked && knownAt(heap, places[0], sizeBytes, type);
  if (found) return found;
  if (type.kind !== 'float') for (const place of places) heap.release(place.object, at);
  const { object, offsetBytes } = places[0];
  const value =
    wording && isTrackedInteger(type)
      ? heap.unknowns.fresh(rangeOfType(type), wording)
      : unknownValue(heap, type, at, isVolatile ? 'volatile' : lossIn(object), object);
  inherit(heap, value, places[0], at);
  if (value.kind === 'pointer') {
    const target = value.places[0].object;
    target.mayBeShort = places.some((place) => place.object.heldShort);
    if (places.length === 1) target.noteReadAt(offsetBytes);
  }
  if (isTracked && places.length === 1 && (value.kind === 'integer' || value.kind === 'pointer')) {
    const added = { cells: [cellOf(offsetBytes, sizeBytes, value, type)], runs: [] };
    heap.remember(object, combine(heap.contentsOf(object), added, heap.state.constraints));
  }
  if (value.kind !== 'integer' || !byPlace?.some(Boolean)) return value;
  const mixed = byPlace.map((own) => own ?? value);
  return tiedToPlaces(heap, places, mixed, type) ?? value;
}

/** After `text = name ? name : ""`, a test of the first character tells which it is. */
function tiedToPlaces(
  heap: Heap,
  places: readonly Place[],
  values: readonly (Scalar | null)[],
  type: Type,
): Term | null {
  return type.kind === 'integer' && values.every((value) => value?.kind === 'integer')
    ? byGuards(heap, places, values)
    : null;
}
