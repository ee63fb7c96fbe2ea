// Integers, pointers, strings and memory: after any program, the abstract state covers every concrete run.

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sharpBounds } from '../../src/domain/integers/cases.js';
import { atMost, includes, printRange } from '../../src/domain/integers/range.js';
import { isSurelyNotPositive } from '../../src/domain/integers/refutation.js';
import { addScaled, constant, plus, type Term } from '../../src/domain/integers/term.js';
import { isStateIncludedIn } from '../../src/domain/memory/inclusion.js';
import { Printer } from '../../src/domain/memory/print.js';
import { candidatesOf } from '../../src/domain/memory/values.js';
import { AbstractRun, moved } from './abstract-run.js';
import { holdsFor, upTo } from './concrete.js';
import {
  BUFFER_BYTES,
  INTEGER_STEPS,
  IS_SIGNED,
  MEMORY_STEPS,
  programsOf,
  type Run,
  runsOf,
  type Step,
} from './programs.js';

const memoryPrograms = programsOf(MEMORY_STEPS);

function expectCovered({ heap }: AbstractRun, what: string, term: Term, values: bigint[]) {
  const { constraints } = heap.state;
  const range = sharpBounds(constraints, term);
  const largest = values.reduce((a, b) => (a > b ? a : b));
  if (
    values.every((value) => includes(range, value)) &&
    !isSurelyNotPositive(constraints, plus(term, 1n - largest))
  )
    return;
  const state = new Printer().state(heap.state).join('\n');
  throw new Error(
    `${what} in ${printRange(range)} does not cover ${[...new Set(values)].join(' ')}\n${state}`,
  );
}

const afterEvery = (programs: fc.Arbitrary<Step[]>, check: (abstract: AbstractRun, runs: Run[]) => void) =>
  holdsFor(programs, (steps) => {
    const runs = runsOf(steps);
    if (runs.length === 0) return;
    const abstract = new AbstractRun(steps);
    expect(abstract.heap.state.isReachable).toBe(true);
    check(abstract, runs);
  });

function coversVariables(abstract: AbstractRun, runs: Run[]) {
  for (const a of upTo(IS_SIGNED.length))
    for (const b of upTo(a + 1))
      for (const factor of a === b ? [0n] : [1n, -1n]) {
        const term = addScaled(abstract.valueOf(a), abstract.valueOf(b), factor);
        const values = runs.map(({ variables }) => variables[a] + variables[b] * factor);
        expectCovered(abstract, `x${a} + ${factor} * x${b}`, term, values);
      }
}

describe('the abstract state covers', () => {
  it('each integer, and each sum and difference of two', () =>
    afterEvery(programsOf(INTEGER_STEPS), coversVariables));

  it('integers that were read from memory', () => afterEvery(memoryPrograms, coversVariables));

  it('where a pointer points', () =>
    afterEvery(memoryPrograms, (abstract, runs) => {
      const candidates = candidatesOf(abstract.pointer, abstract.heap.state.constraints);
      const isCovered = ({ pointer: { buffer, offset } }: Run) =>
        candidates.some(
          ({ place: { object, offsetBytes }, constraints }) =>
            object.mayAlias ||
            (object === abstract.buffers[buffer].places[0].object &&
              includes(sharpBounds(constraints, offsetBytes), BigInt(offset))),
        );
      expect(runs.filter((run) => !isCovered(run))).toEqual([]);
    }));

  it('each byte, and the length of each string', () =>
    afterEvery(memoryPrograms, (abstract, runs) => {
      const { heap } = abstract;
      const last = heap.state;
      for (const buffer of upTo(2))
        for (const offset of upTo(BUFFER_BYTES)) {
          const pointer = moved(abstract.buffers[buffer], constant(offset));
          const tails = runs.map(({ buffers }) => buffers[buffer].slice(offset));
          const lengths = tails.map((tail) => BigInt(tail.indexOf(0n))).filter((length) => length >= 0n);
          heap.state = last.copy();
          expectCovered(
            abstract,
            `byte ${offset} of buffer ${buffer}`,
            abstract.byteAt(pointer),
            tails.map(([byte]) => byte),
          );
          heap.state = last.copy();
          if (lengths.length > 0)
            expectCovered(
              abstract,
              `string ${offset} of buffer ${buffer}`,
              abstract.lengthAt(pointer),
              lengths,
            );
        }
    }));
});

describe('inclusion of states', () => {
  it('holds for a state that has learnt more', () =>
    afterEvery(memoryPrograms, (abstract) => {
      const { heap } = abstract;
      const before = heap.state.copy();
      heap.state.assume(abstract.byteAt(moved(abstract.buffers[1], constant(BUFFER_BYTES - 1))), atMost(3n));
      expect([isStateIncludedIn(before, before), isStateIncludedIn(heap.state, before)]).toEqual([
        true,
        true,
      ]);
    }));

  it('is claimed after further steps only if those changed nothing that was known', () =>
    holdsFor(fc.tuple(memoryPrograms, programsOf(MEMORY_STEPS, 0)), ([first, more]) => {
      const abstract = new AbstractRun(first);
      const before = abstract.heap.state.copy();
      abstract.execute(more);
      const runs = runsOf([...first, ...more]);
      if (runs.length === 0 || !isStateIncludedIn(abstract.heap.state, before)) return;
      abstract.heap.state = before;
      coversVariables(abstract, runs);
    }));
});

it('prints a state', () => {
  const { heap } = new AbstractRun([
    {
      kind: 'if',
      test: { left: 0, relation: '<', right: 3n },
      yes: [{ kind: 'point', buffer: 1, offset: 1n }],
      no: [{ kind: 'operate', to: 2, operator: '+', left: 2, right: 4n }],
    },
  ]);
  expect(new Printer().state(heap.state)).toMatchInlineSnapshot(`
    [
      "x0[1]: 0..1 = v0",
      "x1[1]: 0..1 = v1",
      "x2[1]: 0..1 = 4*v2",
      "x3[1]: 0..1 = 0",
      "first[6]: 0..2 not zero, 2..3 zero",
      "cursor[8]: 0..8 = &second + 1 if v2 = 0 | &first + 0 if v2 = 1",
      "v0 in [0, 255]",
      "v1 in [-128, 127]",
      "v2 in [0, 1] (path)",
    ]
  `);
});
