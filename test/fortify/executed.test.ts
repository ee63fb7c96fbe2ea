// A quick sample of what `npm run accuracy:executed` runs at length.

import { describe, expect, it } from 'vitest';
import { askCommand, askLibrary } from '../oracles/executed/ask.js';
import { tryFixes } from '../oracles/executed/cures.js';
import { Executor } from '../oracles/executed/execute.js';
import { FAILURES, runTrials } from '../oracles/executed/judge.js';
import type { Trial } from '../oracles/executed/judge.js';
import { makeRecipe } from '../oracles/executed/recipe.js';
import { show } from '../oracles/executed/reduce.js';
import { ROOT } from '../support/cli.js';
import { findModelledCompiler } from '../support/tools.js';

const gcc = findModelledCompiler('gcc');

describe.skipIf(!gcc)('programs that were run under AddressSanitizer', () => {
  const executor = new Executor(gcc!);
  const recipes = Array.from({ length: 200 }, (_, index) => makeRecipe(1, index));
  const failures = (trials: Trial[]) => trials.filter(({ outcome }) => FAILURES.includes(outcome)).map(show);

  it('calls no faulting write safe, finds no error in a correct program, and offers fixes that work', async () => {
    const trials = [...runTrials(recipes, { executor, ask: await askLibrary(ROOT) })];
    expect(failures(trials)).toEqual([]);
    const count = (wanted: string) => trials.filter(({ outcome }) => outcome === wanted).length;
    expect(Math.min(count('flagged'), count('quiet'))).toBeGreaterThan(recipes.length / 6);
    const fixes = tryFixes(trials, executor);
    expect(fixes.filter(({ hasFailed }) => hasFailed).map(({ trial }) => show(trial))).toEqual([]);
    expect(fixes.length).toBeGreaterThan(10);
  });

  it('does the same when each is spread over files', () => {
    expect(failures([...runTrials(recipes.slice(0, 80), { executor, ask: askCommand(ROOT) })])).toEqual([]);
  });

  it('would notice a checker that calls everything safe', async () => {
    const honest = await askLibrary(ROOT);
    const ask: typeof honest = (programs) =>
      honest(programs).map((answer) => ({
        ...answer,
        calls: answer.calls.map((call) => ({ ...call, verdict: 'safe' })),
      }));
    expect(failures([...runTrials(recipes.slice(0, 20), { executor, ask })])).not.toEqual([]);
  });
});
