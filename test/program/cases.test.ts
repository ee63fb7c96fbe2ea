// Checks each folder in test/cases/programs as one program. The comments are those of the other cases.

import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, objsize } from '../support/cli.js';
import { EXPECTATION, asExpected } from '../support/expectations.js';

const TOP = join(ROOT, 'test/cases/programs');

it.each(readdirSync(TOP))('%s', (name) => {
  const cwd = join(TOP, name);
  const { calls, summary } = objsize(['check', '.', '--format', 'json'], { cwd }).json();
  expect(summary.incomplete).toBe(0);
  const expectations = readdirSync(cwd).flatMap((file) =>
    readFileSync(join(cwd, file), 'utf8')
      .split('\n')
      .flatMap((text, index) => {
        const found = EXPECTATION.exec(text);
        return found ? [{ file, line: index + 1, fields: found[1].split(' | ') }] : [];
      }),
  );
  expect(expectations.length).toBeGreaterThan(0);
  const actual = (field, call) =>
    field.startsWith('assumes: ') ? `assumes: ${call?.assumes}` : asExpected(field, call);
  const shown = (valueOf) =>
    expectations.map(({ file, line, fields }) => {
      const call = calls.findLast((each) => each.file === file && each.line === line);
      return `${file}:${line}: ${fields.map((field) => valueOf(field, call)).join(' | ')}`;
    });
  expect(shown(actual)).toEqual(shown((field) => field));
});
