// Runs the programs in test/cases. A comment on a call's line gives its verdict, or `flagged`, `quiet` or
// `not-safe`, then any of a severity, outcomes for gcc or clang, and words of its message:
// `// overflow | warning | level 2: aborts | clang level 2: passes | says: called from main`.

import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { checkUnit } from '../../src/fortify/check.js';
import { sizesInUnit } from '../../src/size/queries.js';
import { EXPECTATION, asExpected, isLoose } from '../support/expectations.js';
import { ROOT } from '../support/cli.js';
import { unitFromFile } from '../support/units.js';

const CASES = ['fortify', 'sound', 'quiet', 'reported'].flatMap((folder) =>
  readdirSync(join(ROOT, 'test/cases', folder))
    .filter((name) => name.endsWith('.c'))
    .map((name) => `${folder}/${name}`),
);
const REAL_SIZES = /\/\/ real: (\d+) (\d+)/;

const textOf = (name) => readFileSync(join(ROOT, 'test/cases', name), 'utf8');

/** What the check gives for one field of an expectation, in the same form. */
function actual(field, callAt) {
  const outcome = /^(clang )?level (\d):/.exec(field);
  if (outcome)
    return `${outcome[0]} ${callAt(outcome[1] ? 'clang' : 'gcc', Number(outcome[2]))?.fortify.outcome}`;
  const call = callAt('gcc', 2);
  if (isLoose(field)) return asExpected(field, call);
  if (!call) return 'not checked';
  const words = [call.message, ...call.details, call.help].join(' / ');
  if (field.startsWith('says: '))
    return words.includes(field.slice('says: '.length)) ? field : `says: ${words}`;
  return /^(error|warning|note|none)$/.test(field) ? call.severity : call.verdict;
}

it.each(CASES.filter((name) => !REAL_SIZES.test(textOf(name))))('%s', (name) => {
  const path = join(ROOT, 'test/cases', name);
  const units = { gcc: unitFromFile(path), clang: unitFromFile(path, { compiler: 'clang' }) };
  expect(units.gcc.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const checks = new Map();
  const callsOf = (compiler, level) => {
    if (!checks.has(compiler + level))
      checks.set(compiler + level, checkUnit(units[compiler], { compiler, level }).calls);
    return checks.get(compiler + level);
  };
  const lines = readFileSync(path, 'utf8')
    .split('\n')
    .flatMap((text, index) => {
      const found = EXPECTATION.exec(text);
      return found ? [{ line: index + 1, fields: found[1].split(' | ') }] : [];
    });
  expect(lines.length).toBeGreaterThan(0);
  const shown = (valueOf) =>
    lines.map(({ line, fields }) => `${line}: ${fields.map((field) => valueOf(field, line)).join(' | ')}`);
  // The last call on a line is the one that its comment is about.
  const callAt = (line) => (compiler, level) =>
    callsOf(compiler, level).findLast((call) => call.line === line);
  expect(shown((field, line) => actual(field, callAt(line)))).toEqual(shown((field) => field));
});

it.each(CASES.filter((name) => REAL_SIZES.test(textOf(name))))(
  '%s bounds the sizes of a real run',
  (name) => {
    const lines = textOf(name).split('\n');
    const answers = sizesInUnit(unitFromFile(join(ROOT, 'test/cases', name)));
    expect(answers.length).toBeGreaterThan(0);
    for (const { line, type, bytes } of answers) {
      const real = Number(REAL_SIZES.exec(lines[line - 1])[1 + (type % 2)]);
      if (type < 2) expect(bytes ?? Infinity).toBeGreaterThanOrEqual(real);
      else expect(bytes ?? 0).toBeLessThanOrEqual(real);
    }
  },
);
