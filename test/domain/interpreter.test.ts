// A call that no path reaches is safe, so the interpreter must keep a path for every state that a run ends in.

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { check } from '../../src/index.js';
import { holdsFor } from './concrete.js';
import { withFaultAfter } from './in-c.js';
import { INTEGER_STEPS, MEMORY_STEPS, programsOf, runsOf } from './programs.js';

const MOST_ENDINGS = 4;

it.each([
  ['integers', INTEGER_STEPS],
  ['memory', MEMORY_STEPS],
])('keeps every run of a program on %s', (_, kinds) =>
  holdsFor(
    fc.tuple(programsOf(kinds), fc.nat()),
    ([steps, start]) => {
      const byVariables = new Map(runsOf(steps).map((run) => [`${run.variables}`, run]));
      const runs = [...byVariables.values()];
      const stride = Math.ceil(runs.length / MOST_ENDINGS);
      const text = withFaultAfter(
        steps,
        runs.filter((_, index) => (index + start) % stride === 0),
      );
      const { calls, diagnostics } = check({ text });
      const safe = calls.filter((call) => call.function === 'bzero' && call.verdict === 'safe');
      expect(
        [...diagnostics, ...safe].map(({ line, message }) => `${line}: ${message}`),
        text,
      ).toEqual([]);
    },
    60,
  ),
);
