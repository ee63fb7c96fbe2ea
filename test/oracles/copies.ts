// The long run behind the figures in docs/accuracy.md: `npm run accuracy:copies -- [--seed N] [--with COMPILER]… [--show]`.

import { parseArgs } from 'node:util';
import { compilersToMeasure } from './compilers.js';
import { generateCopies } from './generate-copies.js';
import { measureOutcomes, measureVerdicts } from './measure-copies.js';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '2000' },
    with: { type: 'string', multiple: true },
    show: { type: 'boolean' },
  },
});
const copies = generateCopies(Number(values.seed), Number(values.count));

function print(title: string, { share, differences }: { share: number; differences: string[] }) {
  console.log(`${title}: ${(share * 100).toFixed(2)}% of ${copies.length}`);
  if (values.show) for (const line of differences.slice(0, 8)) console.log(`  ${line}`);
}

const verdicts = measureVerdicts(copies);
print('right verdicts', verdicts);
console.log(`  on the wrong side: ${verdicts.wrongSide.length}`);
if (verdicts.wrongSide.length > 0) process.exitCode = 1;
for (const real of compilersToMeasure(values.with))
  for (const level of [1, 2, 3] as const)
    print(
      `outcomes under ${real.name} with ${real.libc} at level ${level}`,
      measureOutcomes(real, level, copies),
    );
