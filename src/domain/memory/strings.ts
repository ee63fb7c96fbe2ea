// The length of the string at a place: as far as the non-zero runs reach, plus an unknown if no zero is
// known to follow them.

import type { TokenRange } from '../../preprocess/tokens.js';
import { innermostElement } from '../../types/relations.js';
import { exactQuotient } from '../integers/arithmetic.js';
import {
  bounds,
  type Constraints,
  PATH_RANGE,
  provesAtMost,
  valueOf,
  assume,
} from '../integers/constraints.js';
import { between, HUGE, hull, larger, type Range, smaller } from '../integers/range.js';
import type { Source } from '../integers/source.js';
import {
  add,
  type Derivation,
  fromOutside,
  isConstant,
  plus,
  sameTerm,
  sourceOf,
  subtract,
  type Term,
  times,
  type Wording,
  substitute,
  constant,
  ZERO,
} from '../integers/term.js';
import { targetsOf } from './access.js';
import {
  combine,
  type Contents,
  isWholeUnits,
  measuredRuns,
  type Run,
  runAround,
  isTestedCharacter,
} from './contents.js';
import { byGuards, choice } from './by-guards.js';
import type { Heap } from './heap.js';
import { markAt, stillPossible } from './marks.js';
import { type Place, type Pointer, constraintsAt } from './values.js';

const MAX_CHOICES = 4;

export interface StringKind {
  readonly unitBytes: number;
  /** No string is longer than the address space allows. */
  readonly maxBytes: bigint;
}

function endOfCharacters(
  contents: Contents,
  startBytes: Term,
  unitBytes: number,
  constraints: Constraints,
): Term {
  let endBytes = startBytes;
  const unused = contents.runs.filter((run) => run.unitBytes === unitBytes);
  const continues = (run: Run): boolean =>
    isWholeUnits(subtract(endBytes, run.startBytes), unitBytes) &&
    provesAtMost(constraints, run.startBytes, endBytes) &&
    provesAtMost(constraints, endBytes, run.endBytes);
  for (let index = unused.findIndex(continues); index >= 0; index = unused.findIndex(continues))
    endBytes = unused.splice(index, 1)[0].endBytes;
  return endBytes;
}

/** How far it is at most to a zero character, or to the last that can be read. */
function distanceToEnd(
  contents: Contents,
  from: Term,
  objectEnd: Term | null,
  unitBytes: number,
  constraints: Constraints,
): Term | null {
  const unit = BigInt(unitBytes);
  const ends = contents.runs
    .filter(
      (run) => run.unitBytes === 0 && provesAtMost(constraints, plus(run.startBytes, unit), run.endBytes),
    )
    .map((run) =>
      provesAtMost(constraints, from, run.startBytes) ? run.startBytes : plus(run.endBytes, -unit),
    )
    .filter((end) => provesAtMost(constraints, from, end) && isWholeUnits(subtract(end, from), unitBytes));
  const distances = [...ends, ...(objectEnd ? [objectEnd] : [])].map((end) => subtract(end, from));
  return distances.reduce<Term | null>(
    (best, next) => (best && bounds(constraints, best).max <= bounds(constraints, next).max ? best : next),
    null,
  );
}

interface Reading {
  readonly kind: StringKind;
  readonly wording: Wording;
  /** The reader stops after some count, so the string need not end inside its object. */
  readonly isCut: boolean;
  /** The pointer has no other place, so what is learnt holds on every run. */
  readonly isSure: boolean;
}

/** The outside data in a string, and how long its source can make it. */
function outsideString(
  place: Place,
  { marks }: Contents,
  offsets: Range,
  isUnterminated: boolean,
): { source: Source; maxBytes?: bigint } | null {
  const { input } = place.object;
  if (input?.form === 'string') return input;
  const memberBytes =
    place.member?.expression.type.kind === 'array' ? place.member.expression.type.length : null;
  if (input?.form === 'record' && memberBytes)
    return { source: input.source, maxBytes: BigInt(memberBytes) - 1n };
  const mark = markAt(marks, 'outside', offsets);
  if (!mark?.source) return null;
  const markedBytes = mark.endBytes - offsets.min;
  const maxBytes = isUnterminated ? markedBytes : smaller(markedBytes, BigInt(memberBytes || HUGE)) - 1n;
  return { source: mark.source, maxBytes };
}

/** The end of a string that was measured from the next character on, as by `strlen(s + 1)`. */
function endMeasuredFromNext({ runs }: Contents, offsetBytes: Term): Term | null {
  const next = plus(offsetBytes, 1n);
  const tail = runs.find((run) => run.isMeasured && run.unitBytes === 1 && sameTerm(run.startBytes, next));
  const isEnded = runs.some(
    (run) => tail && run.isMeasured && run.unitBytes === 0 && sameTerm(run.startBytes, tail.endBytes),
  );
  return tail && isEnded ? tail.endBytes : null;
}

/** A string is taken to end inside its object only if that is an array of such characters, or a block, that was written. */
function isEndInDoubt(
  heap: Heap,
  { object, member }: Place,
  { marks, runs }: Contents,
  offsets: Range,
  unitBytes: number,
): boolean {
  const type = object.declaredType;
  const element = type && innermostElement(type);
  const isForText =
    (!member || !member.limitBytes) &&
    (!element ||
      (type.kind === 'array' && element.kind === 'integer' && element.widthBits === unitBytes * 8));
  return (
    !isForText ||
    runs.some((run) => run.unitBytes !== 0 && run.unitBytes < unitBytes) ||
    object.mayLackEnd ||
    heap.hasLostMarks ||
    markAt(stillPossible(marks, heap.state.constraints), 'unwritten', offsets) !== undefined
  );
}

/** How many characters in a row tests have shown not to be zero, as `s[0] == '-' && s[1] == 'l'` does for two. */
function testedCharacters(contents: Contents, from: Term, constraints: Constraints): bigint {
  let count = 0n;
  while (isTestedCharacter(contents, plus(from, count), constraints)) count++;
  return count;
}

function lengthAt(heap: Heap, place: Place, { kind, wording, isCut, isSure }: Reading): Term {
  const { object, offsetBytes } = place;
  const { unitBytes, maxBytes } = kind;
  const unit = BigInt(unitBytes);
  const constraints = (!isSure && constraintsAt(place, heap.state.constraints)) || heap.state.constraints;
  const contents = heap.contentsOf(object);
  const reached = endOfCharacters(contents, offsetBytes, unitBytes, constraints);
  const knownBytes = subtract(reached, offsetBytes);
  if (runAround(contents, reached, unit, constraints)?.unitBytes === 0)
    return place.guards.reduce(
      (term, { path, side }) => (isSure ? term : substitute(term, path, constant(side))),
      knownBytes,
    );
  const laterEnd = unitBytes === 1 ? endMeasuredFromNext(contents, reached) : null;
  if (laterEnd) {
    const isEmpty = heap.unknowns.create(PATH_RANGE, null, { kind: 'path', cases: [[], []], test: null });
    const end = choice(heap, isEmpty, laterEnd, reached);
    if (isSure) heap.remember(object, combine(contents, measuredRuns(reached, end, 1), constraints));
    return subtract(end, offsetBytes);
  }
  const offsets = bounds(constraints, reached);
  const start = between(bounds(constraints, offsetBytes).min, offsets.max);
  const isOpen = markAt(contents.marks, 'unterminated', start) !== undefined;
  // The characters before an open end may have been forgotten since.
  const mayReachOpenEnd = markAt(contents.marks, 'unterminated', between(start.min, HUGE)) !== undefined;
  const objectEnd =
    object.sizeBytes && !object.mayAlias && !isCut && !mayReachOpenEnd ? plus(object.sizeBytes, -unit) : null;
  const room = distanceToEnd(contents, reached, objectEnd, unitBytes, constraints);
  const mostBytes = room ? smaller(bounds(constraints, room).max, maxBytes) : maxBytes;
  const isWhole = isConstant(knownBytes) && knownBytes.constant === 0n;
  const isUnterminated = isOpen && !room;
  // With no sign that the string is open, an overrun is no witness: it only stands in the way of a proof.
  const mayOverrun =
    objectEnd !== null &&
    isEndInDoubt(heap, place, contents, offsets, unitBytes) &&
    !distanceToEnd(contents, reached, null, unitBytes, constraints);
  const derivation: Derivation =
    room && !isConstant(room)
      ? { kind: 'related', factor: unit, other: room, range: between(-HUGE, 0n) }
      : { kind: 'length', isUnterminated, isAsOnEntry: heap.state.textChangedAt === 0 };
  const rest = heap.unknowns.fresh(
    between(0n, larger(0n, mostBytes) / unit),
    isWhole && !mayOverrun ? wording : null,
    derivation,
  );
  const outside = outsideString(place, contents, offsets, isUnterminated);
  if (outside)
    fromOutside(rest, outside.source, 'length', {
      max: outside.maxBytes === undefined ? undefined : larger(outside.maxBytes, 0n) / unit,
    });
  const overrun = mayOverrun
    ? heap.unknowns.fresh(between(0n, maxBytes / unit), null, {
        kind: 'length',
        isUnterminated: true,
        isOnlyDoubted: true,
      })
    : ZERO;
  const tested = isSure && unitBytes === 1 ? testedCharacters(contents, reached, constraints) : 0n;
  if (tested > 0n)
    heap.state.constraints =
      assume(heap.state.constraints, rest, between(tested, HUGE)) ?? heap.state.constraints;
  const end = add(reached, times(add(rest, overrun), unit));
  // Where nothing bounds it, some length is true of the bytes at a place, whether or not the pointer is there.
  if (isSure ? !isCut || !object.sizeBytes : isWhole && !room && !object.sizeBytes)
    heap.remember(object, combine(contents, measuredRuns(reached, end, unitBytes), constraints));
  return subtract(end, offsetBytes);
}

/** In bytes, without the terminator. `at` is the expression that gives the pointer. */
export function stringBytes(
  heap: Heap,
  pointer: Pointer,
  kind: StringKind,
  at: TokenRange,
  isCut = false,
): Term {
  const wording = [kind.unitBytes === 1 ? 'strlen(' : 'wcslen(', at, ')'];
  const places = targetsOf(heap, pointer);
  const lengths = places.map((place) =>
    lengthAt(heap, place, { kind, wording, isCut, isSure: places.length === 1 }),
  );
  const chosen = byGuards(heap, places, lengths);
  if (chosen) return chosen;
  if (lengths.length <= MAX_CHOICES && lengths.some((length) => sourceOf(length)))
    return lengths.reduce((a, b) =>
      choice(
        heap,
        heap.unknowns.create(PATH_RANGE, null, { kind: 'path', cases: [[], []], test: null }),
        a,
        b,
      ),
    );
  const unit = BigInt(kind.unitBytes);
  const ranges = lengths.map((length): Range =>
    bounds(heap.state.constraints, exactQuotient(length, unit) ?? length),
  );
  const length = heap.unknowns.fresh(ranges.reduce(hull), wording, { kind: 'length', isUnterminated: false });
  return times(length, unit);
}

/** The characters of the string at a pointer, if they are known. */
export function stringText(heap: Heap, pointer: Pointer, unitBytes: number): readonly number[] | null {
  const [place, ...others] = targetsOf(heap, pointer);
  if (others.length > 0) return null;
  const { constraints } = heap.state;
  const contents = heap.contentsOf(place.object);
  const unit = BigInt(unitBytes);
  const run = runAround(contents, place.offsetBytes, unit, constraints);
  if (run?.unitBytes === 0) return [];
  if (
    !run?.text ||
    run.unitBytes !== unitBytes ||
    runAround(contents, run.endBytes, unit, constraints)?.unitBytes !== 0
  )
    return null;
  const { units, originBytes } = run.text;
  const [start, end] = [place.offsetBytes, run.endBytes].map((offset) =>
    valueOf(constraints, subtract(offset, originBytes)),
  );
  return start === null || end === null ? null : units.slice(Number(start / unit), Number(end / unit));
}
