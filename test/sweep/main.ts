// Reads everything in the corpus that gcc accepts, and prints what differs. It exits 1 if anything does.
//
//   npm run sweep [-- GROUP…]

import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Sweeper } from './compare.js';
import { corpus } from './corpus.js';

const scratch = join(tmpdir(), 'objsize-sweep');
const wanted = process.argv.slice(2);
const sweeper = new Sweeper(scratch);
const totals: Record<string, object> = {};

for (const [group, inputs] of Object.entries(corpus(scratch, 200))) {
  if (wanted.length > 0 && !wanted.includes(group)) continue;
  const total = (totals[group] = { files: 0, 'gcc accepts': 0, 'same tokens': 0, 'no error': 0 });
  for (const input of inputs()) {
    const result = sweeper.compare(input);
    total.files++;
    if (result === null) continue;
    total['gcc accepts']++;
    if (result.difference === null) total['same tokens']++;
    if (result.error === null) total['no error']++;
    for (const fault of [result.difference, result.error].filter(Boolean)) {
      console.log(`${input.path}\n  ${fault}`);
      process.exitCode = 1;
    }
  }
}
console.table(totals);
