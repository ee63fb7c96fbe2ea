// The check of one file under compiler flags, as the command does it.

import { readFileSync } from 'node:fs';
import { checkJob } from '../../src/project/check-job.js';
import { parseCompilerFlags } from '../../src/project/compiler-flags.js';
import type { FortifyLevel } from '../../src/fortify/checked-call.js';
import type { ReadOptions } from '../../src/project/options.js';
import { readWork } from '../../src/project/performer.js';
import { UnitReader } from '../../src/project/read-unit.js';

const reader = new UnitReader();

/** Gives a check at a level, or at the build's own. */
export function checker(text: string, flags: string, base: ReadOptions = { target: 'x86_64-linux-gnu' }) {
  const options = { ...base, ...parseCompilerFlags(flags.split(' ').filter(Boolean)).options };
  const work = readWork(reader, { path: 'test.c', bytes: Buffer.from(text), options });
  return (fortify?: FortifyLevel) => checkJob(work, { fortify });
}

/** A table that record.ts wrote: for each toolchain, its answer to each question. */
export function recorded(path: string) {
  const [head, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));
  return head
    .slice(1)
    .map((toolchain, i) => ({ toolchain, answers: rows.map((row) => [row[0], row[i + 1]]) }));
}
