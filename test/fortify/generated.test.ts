// A quick sample of what `npm run accuracy:copies` runs at length.

import { expect, it } from 'vitest';
import { realCompiler } from '../oracles/compilers.js';
import { generateCopies } from '../oracles/generate-copies.js';
import { measureOutcomes, measureVerdicts } from '../oracles/measure-copies.js';
import { findModelledCompiler } from '../support/tools.js';

const copies = generateCopies(7, 300);

it('gives generated copies their true verdicts', () => {
  const { share, wrongSide } = measureVerdicts(copies);
  expect(wrongSide).toEqual([]);
  expect(share).toBeGreaterThanOrEqual(0.99);
});

for (const compiler of ['gcc', 'clang'] as const) {
  const command = findModelledCompiler(compiler);
  it.skipIf(!command).each([2, 3] as const)(`predicts what ${compiler}'s build does at level %i`, (level) => {
    expect(measureOutcomes(realCompiler(command), level, copies).share).toBeGreaterThanOrEqual(0.95);
  });
}
