// A quick sample of the sweep in main.ts.

import { describe, expect, it } from 'vitest';
import { findTool, inTemporaryFolder, runTool } from '../support/tools.js';
import { Sweeper } from './compare.js';
import { corpus } from './corpus.js';

const SAMPLE_SIZES = { headers: 24, csmith: 2, stb: 2, zlib: 2, curl: 3 };

// Headers choose by the compiler's version, so only the one that we model gives the same tokens.
const gcc = process.platform === 'linux' ? findTool('gcc') : null;
const isModelled = gcc !== null && runTool(gcc, ['-dumpversion']).startsWith('12');

describe.skipIf(!gcc)('C that gcc accepts', () => {
  it.for(Object.entries(SAMPLE_SIZES))('is read as gcc reads it: %s', ([group, size], { skip }) =>
    inTemporaryFolder((scratch) => {
      const inputs = corpus(scratch, SAMPLE_SIZES.csmith)[group as keyof typeof SAMPLE_SIZES]();
      const sample = inputs.filter((_, index) => index % Math.ceil(inputs.length / size) === 0);
      const sweeper = new Sweeper(scratch);
      skip(sample.length === 0, 'its package is not installed');
      for (const input of sample) {
        const result = sweeper.compare(input);
        expect(result?.error ?? null, input.path).toBeNull();
        if (isModelled) expect(result?.difference ?? null, input.path).toBeNull();
      }
    }),
  );
});
