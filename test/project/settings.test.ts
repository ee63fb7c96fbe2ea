import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { SETTINGS_KIND } from '../../src/project/settings/keys.js';
import { ROOT, inProject, objsize } from '../support/cli.js';
import { codeBlocks } from '../support/docs.js';
import { STRCPY, overflowing } from './samples.js';

const SETTINGS = { version: 1, paths: ['src'], flags: ['-Iinclude', '-DROOM=4'], exclude: ['src/vendor'] };
const PROJECT = {
  'objsize.json': JSON.stringify(SETTINGS),
  'include/name.h': 'char name[ROOM];\n',
  'src/a.c': `#include <name.h>\n${STRCPY}void f(void) { strcpy(name, "seven!"); }\n`,
  'src/vendor/b.c': overflowing(),
  'other/c.c': overflowing(),
};

describe('objsize.json', () => {
  it('gives check its paths and flags, from any folder below it', () => {
    inProject(PROJECT, (run, folder) => {
      const calls = [{ verdict: 'overflow', room: { object: 4 } }];
      expect(run('check', '--format', 'json').json()).toMatchObject({ calls, diagnostics: [] });
      const below = objsize(['check', '--format', 'json'], { cwd: join(folder, 'other') });
      expect(below.json()).toMatchObject({ calls, diagnostics: [] });
    });
  });

  it('serves the other commands, and yields to the command line', () => {
    inProject(PROJECT, (run) => {
      const bytes = (...flags: string[]) =>
        run('size', 'src/a.c', 'name', '--format', 'json', ...flags).json().queries[0].bytes;
      expect([bytes(), bytes('-DROOM=9')]).toEqual([4, 9]);
      expect(run('check', '--no-settings').stderr).toContain('name a file');
    });
  });

  it('holds options, and comments', () => {
    const files = { 'a.c': overflowing(), 'objsize.json': '{ // for now\n "failOn": "never", }' };
    inProject(files, (run) =>
      expect([run('check').status, run('check', '--fail-on', 'error').status]).toEqual([0, 1]),
    );
  });

  it.each([
    ['{\n  "flgas": []\n}', /objsize.json:2:3: error: .*no key "flgas"[^]*did you mean "flags"/],
    ['{ "fail-on": "never" }', /did you mean "failOn"/],
    ['{\n"failOn":\n "warnign" }', /:3:2: [^]*did you mean "warning"/],
    ['{ "paths": "src" }', /:1:12: .*expected a list, but found "src"/],
    ['{ "flags": ["--bogus"] }', /unknown flag '--bogus'/],
    ['{ "target": "vax" }', /:1:13: .*unknown target/],
    ['{ "version": 2 }', /reads version 1/],
    ['{ "jobs": 1, "jobs": 2 }', /given twice/],
    ['{ "constructor": 1 }', /no key "constructor"/],
    ['{ "jobs": 1\n "notes": true }', /:2:2: .*comma expected/],
    ['', /not JSON/],
  ])('is refused as %j', (text, message) => {
    const { status, stderr } = inProject({ 'objsize.json': text, 'a.c': '' }, (run) => run('check', 'a.c'));
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
  });

  it('has a schema, which `npm run schema` has kept current', () => {
    const schema = JSON.parse(readFileSync(join(ROOT, 'docs/objsize.schema.json'), 'utf8'));
    expect(schema).toMatchObject(SETTINGS_KIND.schema);
    const isValid = new Ajv().compile(schema);
    expect([isValid(SETTINGS), isValid({ flgas: [] }), isValid({ jobs: 0 })]).toEqual([true, false, false]);
  });
});

it('docs/settings.md names every key, and its example is valid', () => {
  const page = readFileSync(join(ROOT, 'docs/settings.md'), 'utf8');
  const keys = Object.keys((SETTINGS_KIND.schema as { properties: object }).properties);
  expect(keys.filter((key) => !page.includes(`\`${key}\``) && !page.includes(`"${key}"`))).toEqual([]);
  const files = { 'objsize.json': codeBlocks('docs/settings.md', 'json')[0], 'src/a.c': 'char a[ROOM];' };
  expect(inProject(files, (run) => run('check'))).toMatchObject({ status: 0, stderr: '' });
});
