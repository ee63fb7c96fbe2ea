// What a function returns, worked out from the value and the state at each of its returns.
import { isFreed } from '../domain/memory/marks.js';
import { sharpBounds } from '../domain/integers/cases.js';
import { provesAtMost, allConstraints, bounds } from '../domain/integers/constraints.js';
import { isNeverPositive } from '../domain/integers/excess.js';
import { larger, rangeOfType, span } from '../domain/integers/range.js';
import { type Term, subtract, sameTerm, ZERO } from '../domain/integers/term.js';
import { State } from '../domain/memory/heap.js';
import { MemoryObject } from '../domain/memory/objects.js';
import { objectRoom, mayBeNegative } from '../domain/memory/room.js';
import { stringBytes } from '../domain/memory/strings.js';
import { type Value, type Candidate, candidatesOf, type Pointer } from '../domain/memory/values.js';
import { Machine } from '../interpreter/machine.js';
import type { BlockResult, Result } from '../models/model.js';
import type { IntegerType } from '../types/type.js';
import { type Entry, express } from './amount-text.js';

export interface Exit {
  readonly value: Value | null;
  readonly state: State;
}

export interface Run extends Entry {
  readonly machine: Machine;
  readonly exits: readonly Exit[];
}

/** The longest string that a summary bounds. */
const MAX_STRING_BYTES = 4096n;

/** Asks something of the state at an exit, and leaves that state as it was. */
export function atExit<Answer>({ machine }: Run, { state }: Exit, ask: () => Answer): Answer {
  machine.state = state.copy();
  return ask();
}

export function mayBeFreed(run: Run, exit: Exit, object: MemoryObject): boolean {
  const { marks } = atExit(run, exit, () => run.machine.heap.contentsOf(object));
  return marks?.some(isFreed) ?? false;
}

interface Returned extends Candidate {
  readonly exit: Exit;
}

function returnedPlaces({ exits }: Run): Returned[] | null {
  if (!exits.every(({ value }) => value?.kind === 'pointer')) return null;
  return exits.flatMap((exit) =>
    candidatesOf(exit.value as Pointer, exit.state.constraints).map((each) => ({ ...each, exit })),
  );
}

function lengthOf(run: Run, { place, exit }: Returned): Term {
  const { heap, narrowString } = run.machine;
  return atExit(run, exit, () =>
    stringBytes(
      heap,
      { kind: 'pointer', places: [place], mayFail: false },
      narrowString,
      place.object.at,
      true,
    ),
  );
}

function isZeroed(run: Run, { place: { object, offsetBytes }, exit, constraints }: Returned): boolean {
  return atExit(run, exit, () => run.machine.heap.contentsOf(object)).runs.some(
    ({ unitBytes, startBytes, endBytes }) =>
      unitBytes === 0 &&
      provesAtMost(constraints, startBytes, offsetBytes) &&
      provesAtMost(constraints, object.sizeBytes!, endBytes),
  );
}

export function returnedBlock(run: Run): BlockResult | null {
  const all = returnedPlaces(run);
  const real = all?.filter(({ place }) => !place.object.isNull) ?? [];
  const isOwn = ({ place: { object, member, offsetBytes }, exit, constraints }: Returned): boolean =>
    object.origin.kind === 'block' &&
    !run.machine.frame.stackBlocks.includes(object) &&
    !object.isSummary &&
    !object.hasEnded &&
    !mayBeFreed(run, exit, object) &&
    !mayBeNegative(constraints, offsetBytes) &&
    !member;
  if (!all || real.length === 0 || !real.every(isOwn)) return null;
  const rooms = real.map((each) => objectRoom(each)!);
  const holds = (excess: (room: Term) => Term): boolean =>
    real.every(({ constraints }, i) => isNeverPositive(constraints, excess(rooms[i])));
  const integers = run.parameters.filter((value) => value.kind === 'integer');
  const withoutSlack = (room: Term): Term => ({ ...room, parts: room.parts.slice(0, -1) });
  for (const size of [
    ...rooms,
    ...integers,
    ...rooms.filter(({ parts }) => parts.length > 1).map(withoutSlack),
  ]) {
    const amount = express(run.machine.unit, run, size);
    if (!amount || amount.mayDiffer || !holds((room) => subtract(size, room))) continue;
    const isInterior = real.some(({ place }) => !sameTerm(place.offsetBytes, ZERO));
    const isShared = isInterior || real.some(({ place }) => place.object.hasEscaped);
    const lengths = real.map((each) => express(run.machine.unit, run, lengthOf(run, each)));
    const isOneText =
      !isShared &&
      lengths.every(
        (length) =>
          length &&
          !length.wraps &&
          !length.mayDiffer &&
          length.text === lengths[0]?.text &&
          length.text !== '0',
      );
    const mayFail =
      real.length < all.length || run.exits.some(({ value }) => value?.kind === 'pointer' && value.mayFail);
    return {
      kind: 'block',
      bytes: amount.text,
      ...(amount.wraps && { wraps: true }),
      ...(!holds((room) => subtract(room, size)) && { slack: 'any' }),
      ...(isShared ? { isShared } : real.every((each) => isZeroed(run, each)) && { isZeroed: true }),
      ...(isInterior && { isInterior }),
      ...(isOneText && { length: lengths[0]?.text }),
      ...(real.some(({ place }) => place.object.isTrusted) && { isTrusted: true }),
      ...(!mayFail && { neverFails: true }),
    };
  }
  return null;
}

export function returnedString(run: Run): Result | null {
  const real = returnedPlaces(run)?.filter(({ place }) => !place.object.isNull) ?? [];
  if (real.length === 0) return null;
  const inputs = real.map(({ place, constraints }) =>
    allConstraints(constraints).length === 0 ? place.object.input : null,
  );
  const input = inputs.find((each) => each?.form === 'string' && each.maxBytes === undefined);
  if (input) return { kind: 'string', outside: input.source.noun };
  if (
    !real.every(
      ({ place }) =>
        place.object.fixedContents && place.object.declaredType?.kind === 'array' && place.member === null,
    )
  )
    return null;
  const most = real.map((each) => bounds(each.constraints, lengthOf(run, each)).max).reduce(larger);
  return most <= MAX_STRING_BYTES ? { kind: 'string', maxLength: Number(most) } : null;
}

export function returnedInteger(run: Run, type: IntegerType): Result | null {
  const ends = run.exits.flatMap(({ value, state }) =>
    value?.kind === 'integer' ? [{ value, constraints: state.constraints }] : [],
  );
  if (ends.length < run.exits.length) return null;
  const holds = (excess: (value: Term) => Term): boolean =>
    ends.every(({ value, constraints }) => isNeverPositive(constraints, excess(value)));
  const exact = express(run.machine.unit, run, ends[0].value);
  if (exact && !exact.wraps && !exact.mayDiffer && ends.every(({ value }) => sameTerm(value, ends[0].value)))
    return { kind: 'integer', min: exact.text, max: exact.text };
  const whole = rangeOfType(type);
  const range = ends.map(({ value, constraints }) => sharpBounds(constraints, value)).reduce(span);
  const limit = run.parameters.findIndex(
    (count, i) =>
      count.kind === 'integer' &&
      run.definition.parameters[i].type.kind === 'integer' &&
      range.max > 1n &&
      holds((value) => subtract(value, count)),
  );
  const max = limit >= 0 ? `$${limit + 1}` : range.max < whole.max ? `${range.max}` : undefined;
  const min = range.min > whole.min ? `${range.min}` : undefined;
  return min || max ? { kind: 'integer', ...(min && { min }), ...(max && { max }) } : null;
}
