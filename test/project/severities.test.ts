import { expect, it } from 'vitest';
import { inProject } from '../support/cli.js';
import { overflowing, unproven } from './samples.js';

function checked(settings: object, files: Record<string, string>) {
  return inProject({ 'objsize.json': JSON.stringify(settings), ...files }, (run) =>
    run('check', '--format', 'gcc'),
  );
}

it('sets a severity for each code, and the last override that matches a path decides', () => {
  const settings = {
    severity: { overflow: 'warning', unproven: 'warning' },
    overrides: [
      { paths: ['old'], severity: { '*': 'off' } },
      { paths: ['old/wire*.c'], severity: { overflow: 'error' } },
    ],
  };
  const files = {
    'a.c': overflowing(),
    'b.c': unproven(),
    'old/c.c': overflowing(),
    'old/wire.c': overflowing(),
  };
  const { status, stdout } = checked(settings, files);
  expect(stdout.match(/^\S+ \w+/gm)).toEqual([
    'a.c:3:3: warning',
    'b.c:3:3: warning',
    'old/wire.c:3:3: error',
  ]);
  expect(status).toBe(1);
});

it('cannot quiet an error in the input', () => {
  expect(checked({ severity: { '*': 'off' } }, { 'a.c': 'int (' }).status).toBe(2);
  expect(checked({ severity: { syntax: 'off' } }, { 'a.c': '' }).stderr).toContain('stays an error');
});
