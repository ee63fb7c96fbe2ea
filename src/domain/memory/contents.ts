// What is known of the bytes in one object: scalars, and runs of zero or non-zero
// characters. A string is a non-zero run that meets a zero one, so its length is a difference of two terms.

import type { Field, FloatType, IntegerType } from '../../types/type.js';
import { bounds, type Constraints, provesAtMost } from '../integers/constraints.js';
import { HUGE, includes, larger, smaller } from '../integers/range.js';
import {
  add,
  addScaled,
  constant,
  isConstant,
  plus,
  sameTerm,
  subtract,
  type Term,
  termOf,
  type Unknown,
  ZERO,
} from '../integers/term.js';
import { markOf, type Marks } from './marks.js';
import type { Scalar } from './values.js';

const MAX_CELLS = 128;
const MAX_RUNS = 12;

export interface Cell {
  readonly offsetBytes: Term;
  readonly sizeBytes: bigint;
  readonly value: Scalar;
  /** Null for a pointer. A float's value is a term that only names it, and that is 0 for zero. */
  readonly type: IntegerType | FloatType | null;
  /** The bit-field that has the value, in bytes that it may share with others. */
  readonly bitField?: Field;
}

/** It says nothing if its end is not past its start. */
export interface Run {
  readonly startBytes: Term;
  readonly endBytes: Term;
  /** The size of the characters, none of which is zero. 0 for a run of zero bytes. */
  readonly unitBytes: number;
  /** The characters themselves, where they came from a literal that was copied to `originBytes`. */
  readonly text: { readonly units: readonly number[]; readonly originBytes: Term } | null;
  /** It is part of a string whose length was taken. */
  readonly isMeasured: boolean;
}

export interface Contents {
  readonly cells: readonly Cell[];
  readonly runs: readonly Run[];
  readonly marks?: Marks;
  /** Of bytes that are being written: they leave each string in them terminated, wherever that is. */
  readonly isText?: boolean;
  /** Of bytes that are being written: the call may fail, and leave them as they were. */
  readonly mayFail?: boolean;
}

export const NO_CONTENTS: Contents = { cells: [], runs: [] };

/** New storage, whose bytes are indeterminate (C17 6.7.9p10, 7.22.3.4p2). */
export const UNWRITTEN: Contents = { cells: [], runs: [], marks: [markOf('unwritten', 0n, HUGE)] };

/** A stretch of an object. With no end, it runs to the object's. */
export interface Stretch {
  readonly startBytes: Term;
  readonly endBytes: Term | null;
}

export function runOf(startBytes: Term, endBytes: Term, unitBytes: number, text: Run['text'] = null): Run {
  return { startBytes, endBytes, unitBytes, text, isMeasured: false };
}

/** The end of a string that was found by measuring it. */
export function measuredRuns(startBytes: Term, endBytes: Term, unitBytes: number): Contents {
  const runs = [runOf(startBytes, endBytes, unitBytes), zeros(endBytes, plus(endBytes, BigInt(unitBytes)))];
  return { cells: [], runs: runs.map((run) => ({ ...run, isMeasured: unitBytes === 1 })) };
}

export function zeros(startBytes: Term, endBytes: Term): Run {
  return runOf(startBytes, endBytes, 0);
}

/** A terminated string at offset 0. */
export function stringContents(
  lengthBytes: Term,
  unitBytes: number,
  units: readonly number[] | null = null,
): Contents {
  const characters = runOf(ZERO, lengthBytes, unitBytes, units && { units, originBytes: ZERO });
  return { cells: [], runs: [characters, zeros(lengthBytes, plus(lengthBytes, BigInt(unitBytes)))] };
}

/** Bytes that end in a zero character, unless `failure` is 1. */
export function terminatedUnless(failure: Unknown, sizeBytes: Term, unitBytes: bigint): Contents {
  return {
    cells: [],
    runs: [zeros(plus(sizeBytes, -unitBytes), addScaled(sizeBytes, termOf(failure), -unitBytes))],
    mayFail: true,
  };
}

export function literalContents(units: readonly number[], unitBytes: number): Contents {
  const runs: Run[] = [];
  for (let start = 0; start <= units.length && runs.length < MAX_RUNS;) {
    const zero = units.indexOf(0, start);
    const end = constant((zero < 0 ? units.length : zero) * unitBytes);
    if (zero !== start)
      runs.push(runOf(constant(start * unitBytes), end, unitBytes, { units, originBytes: ZERO }));
    runs.push(zeros(end, plus(end, BigInt(unitBytes))));
    start = zero < 0 ? Infinity : zero + 1;
  }
  return { cells: [], runs };
}

function isEmpty(run: Run, constraints: Constraints): boolean {
  return provesAtMost(constraints, run.endBytes, run.startBytes);
}

function partBefore(run: Run, limitBytes: Term, constraints: Constraints): Run {
  if (provesAtMost(constraints, run.endBytes, limitBytes)) return run;
  const endBytes = provesAtMost(constraints, limitBytes, run.endBytes)
    ? limitBytes
    : constant(smaller(bounds(constraints, limitBytes).min, bounds(constraints, run.endBytes).min));
  return runOf(run.startBytes, endBytes, run.unitBytes, run.text);
}

function partAfter(run: Run, limitBytes: Term, constraints: Constraints): Run {
  if (provesAtMost(constraints, limitBytes, run.startBytes)) return run;
  const startBytes = provesAtMost(constraints, run.startBytes, limitBytes)
    ? limitBytes
    : constant(larger(bounds(constraints, limitBytes).max, bounds(constraints, run.startBytes).max));
  return runOf(startBytes, run.endBytes, run.unitBytes, run.text);
}

/** A wide character that is cut in two is no longer known to be non-zero. */
export function isWholeUnits(bytes: Term, unitBytes: number): boolean {
  if (unitBytes <= 1) return true;
  const unit = BigInt(unitBytes);
  return bytes.constant % unit === 0n && bytes.parts.every(({ factor }) => factor % unit === 0n);
}

function saysSomething(part: Run, whole: Run, constraints: Constraints): boolean {
  if (part === whole) return true;
  const cuts = [subtract(part.startBytes, whole.startBytes), subtract(part.endBytes, whole.startBytes)];
  return cuts.every((cut) => isWholeUnits(cut, whole.unitBytes)) && !isEmpty(part, constraints);
}

/** What is left when a stretch is overwritten. */
export function erase(
  contents: Contents,
  { startBytes, endBytes }: Stretch,
  constraints: Constraints,
): Contents {
  if (contents === NO_CONTENTS) return contents;
  const cells = contents.cells.filter(
    ({ offsetBytes, sizeBytes }) =>
      provesAtMost(constraints, plus(offsetBytes, sizeBytes), startBytes) ||
      (endBytes !== null && provesAtMost(constraints, endBytes, offsetBytes)),
  );
  const runs: Run[] = [];
  for (const run of contents.runs) {
    const before = partBefore(run, startBytes, constraints);
    const after = endBytes && before !== run ? partAfter(run, endBytes, constraints) : null;
    if (after !== run && saysSomething(before, run, constraints)) runs.push(before);
    if (after && saysSomething(after, run, constraints)) runs.push(after);
  }
  return { cells, runs, marks: contents.marks };
}

function shiftRun(run: Run, byBytes: Term): Run {
  const text = run.text && { units: run.text.units, originBytes: add(run.text.originBytes, byBytes) };
  return runOf(add(run.startBytes, byBytes), add(run.endBytes, byBytes), run.unitBytes, text);
}

/** Moves what is sure. Marks are left out. */
export function shift(contents: Contents, byBytes: Term): Contents {
  if (isConstant(byBytes) && byBytes.constant === 0n && !contents.marks) return contents;
  return {
    cells: contents.cells.map((cell) => ({ ...cell, offsetBytes: add(cell.offsetBytes, byBytes) })),
    runs: contents.runs.map((run) => shiftRun(run, byBytes)),
  };
}

/** What is sure of one stretch, moved to offset 0. */
export function slice(
  contents: Contents,
  startBytes: Term,
  sizeBytes: Term,
  constraints: Constraints,
): Contents {
  const moved = shift(contents, subtract(ZERO, startBytes));
  const runs = moved.runs.flatMap((run) => {
    const part = partBefore(partAfter(run, ZERO, constraints), sizeBytes, constraints);
    return saysSomething(part, run, constraints) ? [part] : [];
  });
  const isInside = (cell: Cell): boolean =>
    provesAtMost(constraints, ZERO, cell.offsetBytes) &&
    provesAtMost(constraints, plus(cell.offsetBytes, cell.sizeBytes), sizeBytes);
  return { cells: moved.cells.filter(isInside), runs };
}

function meets(earlier: Run, later: Run, constraints: Constraints): boolean {
  if (earlier.unitBytes !== later.unitBytes || earlier.text || later.text) return false;
  const gap = subtract(later.startBytes, earlier.endBytes);
  if (!isConstant(gap) || gap.constant !== 0n) return false;
  return [earlier, later].every((run) => provesAtMost(constraints, run.startBytes, run.endBytes));
}

function withCells(known: readonly Cell[], added: readonly Cell[]): readonly Cell[] {
  if (added.length === 0) return known;
  const cells = known.length === 0 ? added : known.concat(added);
  return cells.length > MAX_CELLS ? cells.slice(-MAX_CELLS) : cells;
}

/** Adds what else is true of the same bytes. When there is too much to keep, the oldest goes. */
export function combine(contents: Contents, added: Contents, constraints: Constraints): Contents {
  const cells = withCells(contents.cells, added.cells);
  if (added.runs.length === 0) return { cells, runs: contents.runs, marks: contents.marks };
  const runs = [...contents.runs];
  for (const run of added.runs) {
    if (isEmpty(run, constraints)) continue;
    const index = runs.findIndex((earlier) => meets(earlier, run, constraints));
    if (index < 0) runs.push(run);
    else runs[index] = runOf(runs[index].startBytes, run.endBytes, run.unitBytes);
  }
  return { cells, runs: runs.slice(-MAX_RUNS), marks: contents.marks };
}

/** The run that surely holds all of a stretch. */
export function runAround(
  contents: Contents,
  startBytes: Term,
  sizeBytes: bigint,
  constraints: Constraints,
): Run | undefined {
  if (contents.runs.length === 0) return undefined;
  const endBytes = plus(startBytes, sizeBytes);
  return contents.runs.find(
    (run) =>
      provesAtMost(constraints, run.startBytes, startBytes) &&
      provesAtMost(constraints, endBytes, run.endBytes),
  );
}

/** Whether the byte was read or stored by itself, and is known not to be zero. */
export function isTestedCharacter({ cells }: Contents, atBytes: Term, constraints: Constraints): boolean {
  return cells.some(
    ({ offsetBytes, sizeBytes, value, bitField }) =>
      sizeBytes === 1n &&
      !bitField &&
      value.kind === 'integer' &&
      sameTerm(offsetBytes, atBytes) &&
      !includes(bounds(constraints, value), 0n),
  );
}

export function withMarks(contents: Contents, marks: Marks | undefined): Contents {
  if (marks === contents.marks || (!marks?.length && !contents.marks?.length)) return contents;
  return { cells: contents.cells, runs: contents.runs, marks };
}

/** What is left when nothing is sure any more. */
export function onlyMarks({ marks }: Contents): Contents {
  return withMarks(NO_CONTENTS, marks);
}

/** Whether a zero is sure to lie at or after an offset. */
export function hasZeroFrom({ runs }: Contents, offsetBytes: Term, constraints: Constraints): boolean {
  return runs.some(
    ({ unitBytes, startBytes, endBytes }) =>
      unitBytes === 0 &&
      provesAtMost(constraints, plus(startBytes, 1n), endBytes) &&
      provesAtMost(constraints, plus(offsetBytes, 1n), endBytes),
  );
}
