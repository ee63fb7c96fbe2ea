// Runs the programs in test/cases/toolchains, each under its `// flags:` line. A comment on a call's line gives
// its verdict, then any of a severity, outcomes and words of its message: `// overflow | level 2: aborts`.

import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import type { FortifyLevel } from '../../src/fortify/checked-call.js';
import { ROOT } from '../support/cli.js';
import { checker } from './support.js';

const FOLDER = join(ROOT, 'test/cases/toolchains');
const EXPECTATION = /; \/\/ (.*)$/;
const RELEASED_TOOLCHAIN = { target: 'x86_64-linux-gnu', compiler: 'gcc-12', libc: 'glibc-2.36' } as const;

/** What the check gives for one field of an expectation, in the same form. */
function actual(
  field: string,
  callAt: (level?: FortifyLevel) => ReturnType<ReturnType<typeof checker>>['calls'][0],
) {
  const level = /^level (\d):/.exec(field);
  if (level) return `${level[0]} ${callAt(Number(level[1]) as FortifyLevel)?.fortify.outcome}`;
  const call = callAt();
  if (!call) return field === 'quiet' ? field : 'not checked';
  const words = [call.message, ...call.details].join(' / ');
  if (field.startsWith('says: ')) return words.includes(field.slice('says: '.length)) ? field : words;
  if (field === 'flagged' || field === 'quiet')
    return /error|warning/.test(call.severity) ? 'flagged' : 'quiet';
  if (field === 'not-safe') return call.verdict === 'safe' ? 'safe' : field;
  return /^(error|warning|note|none)$/.test(field) ? call.severity : call.verdict;
}

function run(name: string) {
  const text = readFileSync(join(FOLDER, name), 'utf8');
  const flags = /^\/\/ flags: (.*)$/m.exec(text)?.[1] ?? '';
  const check = checker(text, flags, flags.includes('--target') ? {} : RELEASED_TOOLCHAIN);
  expect(check().diagnostics.filter(({ severity }) => severity !== 'note')).toEqual([]);
  const lines = text.split('\n').flatMap((line, index) => {
    const found = EXPECTATION.exec(line);
    return found ? [{ line: index + 1, fields: found[1].split(' | ') }] : [];
  });
  expect(lines.length).toBeGreaterThan(0);
  const shown = (valueOf: (field: string, line: number) => string) =>
    lines.map(({ line, fields }) => `${line}: ${fields.map((field) => valueOf(field, line)).join(' | ')}`);
  const callAt = (line: number) => (level?: FortifyLevel) =>
    check(level).calls.findLast((call) => call.line === line)!;
  expect(shown((field, line) => actual(field, callAt(line)))).toEqual(shown((field) => field));
}

for (const name of readdirSync(FOLDER)) it(name, () => run(name));
