// Every row of the table of checked functions, against the real declarations and against the manual.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { checkUnit } from '../../src/fortify/check.js';
import { CHECKED_FUNCTIONS } from '../../src/models/checked-functions.js';
import { LIBRARY_ROWS } from '../../src/models/library-rows.js';
import { ROOT } from '../support/cli.js';
import { unitFromText } from '../support/units.js';

const HEADERS = 'poll stdio stdlib string strings unistd wchar sys/select sys/socket'.split(' ');
const PRELUDE = `#define _GNU_SOURCE\n${HEADERS.map((name) => `#include <${name}.h>\n`).join('')}`;

/** A call that needs a few dozen units, whatever the function. */
function callOf(name, { kind, parameters, unit }, bufferBytes) {
  const wide = unit === 'wide' ? 'L' : '';
  const values = {
    to: '(void *)buffer',
    from: `${wide}"some thirty characters of text"`,
    count: '30',
    each: '1',
    value: kind === 'character' ? '0x20ac' : '500',
    format: kind === 'scan' ? `${wide}"%20s"` : '"%30d"',
    '...': kind === 'scan' ? 'buffer' : '1',
    _: '0',
    read: '0',
    flags: '0',
  };
  const roles = parameters.split(' ').filter((role) => !role.startsWith('['));
  return `${PRELUDE}void f(void) { char buffer[${bufferBytes}] = ""; ${name}(${roles.map((role) => values[role]).join(', ')}); }`;
}

it.each([...CHECKED_FUNCTIONS])('%s is checked', (name, row) => {
  const verdictWith = (bufferBytes) => {
    const { calls } = checkUnit(unitFromText(callOf(name, row, bufferBytes)), { compiler: 'gcc', level: 2 });
    expect(calls.map((call) => call.function)).toEqual([name]);
    return calls[0].verdict;
  };
  expect(verdictWith(2)).not.toBe('safe');
  expect(verdictWith(5000)).toBe(name === 'gets' ? 'unproven' : 'safe');
});

it('is the table in the manual', () => {
  const rows = readFileSync(join(ROOT, 'docs/check.md'), 'utf8')
    .split('## Functions')[1]
    .split('\n\n')[1]
    .split('\n')
    .slice(2);
  const documented = rows.flatMap((row) => [...row.matchAll(/`(\w+)`/g)].map(([, name]) => name));
  const requiring = [...LIBRARY_ROWS].flatMap(([name, { requires }]) => (requires ? name : []));
  expect(documented.sort()).toEqual([...CHECKED_FUNCTIONS.keys(), ...requiring].sort());
});

it("leaves Winsock's FD_SET alone", () => {
  const unit = unitFromText('#include <sys/select.h>\nvoid f(fd_set *s) { FD_SET(2000, s); }', {
    target: 'x86_64-pc-windows-msvc',
  });
  expect(checkUnit(unit, { compiler: 'clang', level: 2 }).calls).toEqual([]);
});
