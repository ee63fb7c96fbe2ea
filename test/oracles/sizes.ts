// The long run behind the figures in docs/accuracy.md: `npm run accuracy:sizes -- [--seed N] [--only runs|compilers|PROFILE] [--with COMPILER]… [--show]`.
// Each unsound probe is shrunk and written to a temporary folder, to become a case in test/cases/sizes.

import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { findTool } from '../support/tools.js';
import { compilersToMeasure } from './compilers.js';
import { type Tally, measureAgainstCompiler, measureAgainstRuns, shares } from './measure-sizes.js';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    scale: { type: 'string', default: '1' },
    only: { type: 'string' },
    with: { type: 'string', multiple: true },
    show: { type: 'boolean' },
  },
});
const [seed, scale] = [Number(values.seed), Number(values.scale)];
const gcc = findTool('gcc-12', 'gcc');
if (!gcc) throw new Error('this needs gcc');

function print(title: string, tally: Tally) {
  console.log(
    `${title}, ${tally.probes} probes, types 0 to 3: ${shares(tally)
      .map((share) => `${(share * 100).toFixed(2)}%`)
      .join(' ')}`,
  );
  if (values.show)
    for (const line of tally.differences.sort((a, b) => a.length - b.length).slice(0, 15))
      console.log(`  ${line}`);
}

if (values.only !== 'compilers')
  for (const [profile, probes] of [
    ['direct', 5000],
    ['flow', 5000],
    ['hostile', 20_000],
    ['strings', 10_000],
  ] as const) {
    if (values.only && values.only !== 'runs' && values.only !== profile) continue;
    const result = measureAgainstRuns(gcc, seed, profile, probes * scale);
    print(`exact, ${profile}`, result);
    console.log(`  unsound: ${result.unsound.length}`);
    if (result.unsound.length === 0) continue;
    const folder = mkdtempSync(join(tmpdir(), 'objsize-unsound-'));
    result.unsound.forEach((program, index) => writeFileSync(join(folder, `${index}.c`), program));
    console.log(`  shrunk programs are in ${folder}`);
    process.exitCode = 1;
  }

if (!values.only || values.only === 'compilers')
  for (const real of compilersToMeasure(values.with))
    for (const profile of ['direct', 'flow'] as const)
      print(`as ${real.name}, ${profile}`, measureAgainstCompiler(real, seed, profile, 5000 * scale));
