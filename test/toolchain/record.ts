// Records what real compilers answer to feature tests: `npx tsx test/toolchain/record.ts COMPILER…`.

import { writeFileSync } from 'node:fs';
import { realCompiler } from '../oracles/compilers.js';
import { runTool } from '../support/tools.js';
import { QUESTIONS, RECORDED } from './questions.js';

const answers = process.argv.slice(2).map((command) => {
  const output = runTool(command, ['-E', '-P', '-xc', '-'], QUESTIONS.join('\n'));
  return [realCompiler(command).name, output.trim().split(/\s+/)] as const;
});
const rows = QUESTIONS.map((question, index) => [question, ...answers.map(([, values]) => values[index])]);
const head = ['question', ...answers.map(([name]) => name)];
writeFileSync(RECORDED, [head, ...rows].map((cells) => `${cells.join('\t')}\n`).join(''));
