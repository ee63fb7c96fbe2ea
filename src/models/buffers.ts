// What a call may leave in a buffer that it is handed, by its model: no terminator, or nothing at all.
import { bounds, PATH_RANGE } from '../domain/integers/constraints.js';
import { atLeast, atMost, exactly, HUGE, hull, type Range } from '../domain/integers/range.js';
import { type Constraint, ONE, type Term, termOf } from '../domain/integers/term.js';
import { markAt, markOf, stillPossible, type Mark } from '../domain/memory/marks.js';
import type { Place, Value } from '../domain/memory/values.js';
import { isWritten, setWritten } from '../domain/memory/watch.js';
import type { Machine } from '../interpreter/machine.js';
import type { Invocation } from './amounts.js';
import { either, failure, nullIf } from './choices.js';
import type { Sign, Skip } from './model.js';

export const SIGNS: Readonly<Record<Sign, Range>> = {
  negative: atMost(-1n),
  zero: exactly(0n),
  positive: atLeast(1n),
};

/** The pointers that a call is given in these parameters. */
export function placesIn({ values }: Invocation, parameters: readonly number[]): Place[] {
  return parameters.flatMap((parameter) => {
    const value = values.at(parameter - 1);
    return value?.kind === 'pointer' ? value.places : [];
  });
}

export function leaveOpen({ heap, state }: Machine, { object, offsetBytes }: Place): void {
  const endBytes = object.sizeBytes ? bounds(state.constraints, object.sizeBytes).max : HUGE;
  if (object.hasTrackedEnd)
    heap.mark(object, markOf('unterminated', bounds(state.constraints, offsetBytes).min, endBytes));
}

/** What holds where the call skipped its write, and the result, made so that a test of it can rule that out. */
function whereSkipped(
  { machine, call }: Invocation,
  { results }: Skip,
  result: Value,
): [Constraint | null, Value] {
  if (results && result.kind === 'integer')
    return [{ term: result, range: results.map((sign) => SIGNS[sign]).reduce(hull) }, result];
  if (!results || result.kind !== 'pointer') return [null, result];
  const path = failure(machine);
  return [{ term: termOf(path), range: exactly(1n) }, nullIf(machine, path, result, call)];
}

function writtenUnless(machine: Machine, before: Term, skipped: Constraint | null): Term {
  if (!skipped) return before;
  const path = machine.unknowns.create(PATH_RANGE, null, {
    kind: 'path',
    cases: [[skipped], []],
    test: null,
  });
  return either(machine, path, before, ONE);
}

function unwrittenAt({ heap, state }: Machine, { object, offsetBytes }: Place): Mark | undefined {
  const marks = object.fixedContents
    ? undefined
    : stillPossible(heap.contentsOf(object).marks, state.constraints);
  return marks && markAt(marks, 'unwritten', bounds(state.constraints, offsetBytes));
}

/** Whether it matters here if the callee leaves its buffers as they are. */
export function handsUnwritten({ machine, values }: Invocation): boolean {
  return values.some(
    (value) =>
      value.kind === 'pointer' &&
      value.places.some((place) => place.object.watch ?? unwrittenAt(machine, place)),
  );
}

/** Notes what is unwritten before the call. The function that it gives brings that back, and passes the result on. */
export function preparedSkip(invocation: Invocation, skip: Skip): (result: Value) => Value {
  const { machine } = invocation;
  const { heap, state } = machine;
  const size = skip.unlessPositive ? invocation.values.at(skip.unlessPositive - 1) : null;
  if (size?.kind === 'integer' && bounds(state.constraints, size).min > 0n) return (result) => result;
  const unwritten = placesIn(invocation, [skip.parameter]).flatMap((place) => {
    const { object } = place;
    const mark = unwrittenAt(machine, place);
    return mark || object.watch ? { object, mark, before: isWritten(heap, object) } : [];
  });
  return (plain) => {
    if (unwritten.length === 0) return plain;
    const [onlyIf, result] = whereSkipped(invocation, skip, plain);
    for (const { object, mark, before } of unwritten) {
      if (mark) heap.mark(object, { ...mark, onlyIf });
      if (!object.watch) continue;
      object.watch.hasWrite = true;
      setWritten(heap, object, writtenUnless(machine, before, onlyIf));
    }
    return result;
  };
}
