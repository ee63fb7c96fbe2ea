// The long run behind the figures in docs/accuracy.md: `npm run accuracy:copies -- [--seed N] [--show]`.

import { parseArgs } from 'node:util';
import { findTool } from '../support/tools.js';
import { generateCopies } from './generate-copies.js';
import { measureOutcomes, measureVerdicts } from './measure-copies.js';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '2000' },
    show: { type: 'boolean' },
  },
});
const [gcc, clang] = [findTool('gcc-12', 'gcc'), findTool('clang-22')];
if (!gcc || !clang) throw new Error('this needs gcc 12 and clang-22');
const copies = generateCopies(Number(values.seed), Number(values.count));

function print(title: string, { share, differences }: { share: number; differences: string[] }) {
  console.log(`${title}: ${(share * 100).toFixed(2)}% of ${copies.length}`);
  if (values.show) for (const line of differences.slice(0, 8)) console.log(`  ${line}`);
}

const verdicts = measureVerdicts(copies);
print('right verdicts', verdicts);
console.log(`  on the wrong side: ${verdicts.wrongSide.length}`);
if (verdicts.wrongSide.length > 0) process.exitCode = 1;
for (const [compiler, command] of [
  ['gcc', gcc],
  ['clang', clang],
] as const)
  for (const level of [1, 2, 3] as const)
    print(`outcomes under ${compiler} at level ${level}`, measureOutcomes(command, compiler, level, copies));
