// Records what real toolchains do, for the tests in this folder:
// `npx tsx test/toolchain/record.ts features|guards NAME=COMMAND…`, with names such as `gcc-16+glibc-2.43`.

import { writeFileSync } from 'node:fs';
import { runTool } from '../support/tools.js';
import { QUESTIONS, RECORDED_FEATURES } from './feature-tests.js';
import { PROBES, RECORDED_GUARDS, guardsByRunning } from './guards.js';

const [subject, ...toolchains] = process.argv.slice(2);

function record(path: string, questions: readonly string[], ask: (command: string) => readonly string[]) {
  const columns = toolchains.map((each) => each.split('=')).map(([name, command]) => [name, ...ask(command)]);
  const rows = ['question', ...questions].map((first, i) => [first, ...columns.map((column) => column[i])]);
  writeFileSync(path, rows.map((cells) => `${cells.join('\t')}\n`).join(''));
}

if (subject === 'features')
  record(RECORDED_FEATURES, QUESTIONS, (command) =>
    runTool(command, ['-E', '-P', '-xc', '-'], QUESTIONS.join('\n')).trim().split(/\s+/),
  );
else if (subject === 'guards') {
  const names = PROBES.map(({ name }) => name);
  record(RECORDED_GUARDS, names, (command) => {
    const guards = guardsByRunning(command);
    return names.map((name) => guards.get(name) ?? 'absent');
  });
} else throw new Error('record features or guards');
