// A quick sample of what `npm run accuracy:sizes` runs at length.

import { describe, expect, it } from 'vitest';
import { realCompiler } from '../oracles/compilers.js';
import { measureAgainstCompiler, measureAgainstRuns, shares } from '../oracles/measure-sizes.js';
import { generateProbes } from '../oracles/probes.js';
import { sizesByCompiler, sizesByObjsize } from '../oracles/run-probes.js';
import { findModelledCompiler, findTool } from '../support/tools.js';

const SEED = 7;
const gcc = findTool('gcc');

describe.skipIf(!gcc)('against running programs', () => {
  it.each(['direct', 'flow'] as const)('%s probes are exact and sound', (profile) => {
    const result = measureAgainstRuns(gcc, SEED, profile, 500);
    expect(result.unsound).toEqual([]);
    expect(Math.min(...shares(result))).toBeGreaterThanOrEqual(0.99);
  });

  it.each(['hostile', 'strings'] as const)('%s probes are sound', (profile) => {
    expect(measureAgainstRuns(gcc, SEED, profile, 1000).unsound).toEqual([]);
  });

  it('types 0 and 2 agree with gcc wherever it knows the object', () => {
    const batch = generateProbes(SEED, 'direct', 400);
    const ours = sizesByObjsize(batch);
    const known = [...sizesByCompiler(gcc, batch)].filter(([, sizes]) => sizes[0] !== null);
    expect(known.length).toBeGreaterThan(250);
    for (const [probe, sizes] of known)
      expect([ours.get(probe)[0], ours.get(probe)[2]]).toEqual([sizes[0], sizes[2]]);
  });
});

describe.each(['gcc', 'clang'] as const)('as %s', (compiler) => {
  const command = findModelledCompiler(compiler);
  it.skipIf(!command).each([
    ['direct', 0.99],
    ['flow', 0.95],
  ] as const)('%s probes match on types 0 and 1', (profile, least) => {
    const [type0, type1] = shares(measureAgainstCompiler(realCompiler(command), SEED, profile, 500));
    expect(Math.min(type0, type1)).toBeGreaterThanOrEqual(least);
  });
});
