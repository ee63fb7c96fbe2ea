// A sample of the generator's records. `sweep.ts` is the long run, and records the answers.

import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { generatedCase, RECORDED, recordedPath, TOOLCHAINS } from './support/generated.js';
import { hasOracle } from './support/oracles.js';

describe('generated records', () => {
  it.each(TOOLCHAINS)('match the recorded answers of $name', (toolchain) => {
    const answers = readFileSync(recordedPath(toolchain), 'utf8').split('\n');
    expect(generatedCase(toolchain, RECORDED.seed, RECORDED.count).mismatches(answers)).toEqual([]);
  });

  for (const toolchain of TOOLCHAINS.filter(({ name }) => /^(x86_64|i686)-(linux|pc)/.test(name)))
    it.skipIf(!hasOracle(toolchain.target, toolchain.compiler))(
      `match ${toolchain.name}, with -fshort-enums`,
      () => {
        const generated = generatedCase(toolchain, 4, 150);
        expect(generated.mismatches(generated.ask())).toEqual([]);
      },
    );
});
