import { readFileSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { inProject, objsize, writeFiles } from '../support/cli.js';
import { fitting, overflowing } from './samples.js';

const OLD = overflowing();
const COPY = '  strcpy(small, "too long");\n';

describe('a baseline', () => {
  it('accepts old findings, wherever their lines and the checkout go, and no new one', () => {
    inProject({ 'here/net/util.c': OLD, 'here/disk/util.c': '' }, (run, folder) => {
      expect(run('check', 'here', '--write-baseline', 'known.json').status).toBe(0);
      expect(readFileSync(join(folder, 'known.json'), 'utf8')).not.toContain(folder);
      expect(readdirSync(folder).sort()).toEqual(['here', 'known.json']);

      const moved = join(folder, 'there');
      renameSync(join(folder, 'here'), moved);
      const failing = (files: Record<string, string>) => {
        writeFiles(moved, { 'net/util.c': OLD, 'disk/util.c': '', ...files });
        const result = objsize(['check', '.', '--baseline', '../known.json', '--format', 'json'], {
          cwd: moved,
        });
        const fresh = result.json().calls.filter((call) => !call.suppressed);
        expect(result.status).toBe(fresh.length > 0 ? 1 : 0);
        return fresh.map((call) => `${call.file}:${call.line}`);
      };
      expect(
        failing({ 'net/util.c': `\n\n${OLD.replace(COPY, '\tstrcpy( small,"too long" ); // old\n')}` }),
      ).toEqual([]);
      expect(failing({ 'net/util.c': OLD.replace(COPY, COPY + COPY) })).toEqual(['net/util.c:4']);
      expect(failing({ 'net/util.c': OLD.replace('too long', 'far too long') })).toEqual(['net/util.c:3']);
      expect(failing({ 'net/util.c': overflowing('other') })).toEqual(['net/util.c:3']);
      expect(failing({ 'net/util.c': '', 'disk/util.c': OLD })).toEqual(['disk/util.c:3']);
    });
  });

  it('outlasts a call that is wrapped, unwrapped, or has its string cut in two', () => {
    const forms = [
      COPY,
      'strcpy (\n  small, /* why */\n  "too "\n  "long"\n);\n',
      `if (1) { ${COPY.trim()} }\n`,
    ];
    inProject({}, (run, folder) => {
      for (const [index, form] of forms.entries()) {
        writeFiles(folder, { 'a.c': OLD.replace(COPY, form) });
        run('check', 'a.c', '--write-baseline', 'b.json');
        writeFiles(folder, { 'a.c': OLD.replace(COPY, forms[(index + 1) % forms.length]) });
        expect(run('check', 'a.c', '--baseline', 'b.json').status).toBe(0);
      }
    });
  });

  it('keeps the entries of other paths, and counts and prunes those that match nothing', () => {
    const files = { 'objsize.json': '{ "baseline": "b.json" }', 'x/a.c': OLD, 'y/a.c': OLD, 'y/gone.c': OLD };
    inProject(files, (run, folder) => {
      const listed = () =>
        JSON.parse(readFileSync(join(folder, 'b.json'), 'utf8')).accepted.map(({ file }) => file);
      const stale = (...paths: string[]) =>
        run('check', ...paths, '--format', 'json').json().summary.staleEntries;
      run('check', 'x', '--write-baseline');
      run('check', 'y', '--write-baseline');
      expect(listed()).toEqual(['x/a.c', 'y/a.c', 'y/gone.c']);
      writeFiles(folder, { 'x/a.c': fitting() });
      expect([stale('y'), stale()]).toEqual([0, 1]);
      rmSync(join(folder, 'y/gone.c'));
      expect(run('check').stdout).toContain('2 baseline entries match nothing');
      expect(run('check', '--prune-baseline').status).toBe(0);
      expect(listed()).toEqual(['y/a.c']);
      expect(run('check', '--no-baseline').status).toBe(1);
    });
  });

  it('replaces only a baseline, and only after a whole run', () => {
    inProject({ 'a.c': OLD }, (run, folder) => {
      expect(run('check', 'a.c', '--write-baseline', 'a.c')).toMatchObject({ status: 2, stdout: '' });
      expect(readFileSync(join(folder, 'a.c'), 'utf8')).toBe(OLD);
      expect([1, 2].map(() => run('check', 'a.c', '--write-baseline', 'b.json').status)).toEqual([0, 0]);
      expect(run('check', 'typo.c', '--write-baseline', 'b.json').status).toBe(2);
      expect(run('check', 'a.c', '--baseline', 'b.json').status).toBe(0);
    });
  });

  it.each([
    ['{"formatVersion": 2, "accepted": []}', 'formatVersion is 2'],
    ['{"formatVersion": 1, "accepted": [{}]}', 'accepted[0].file'],
    ['{"formatVersion": 1, "acc', 'not JSON'],
  ])('is refused if it reads %s', (text, cause) => {
    const result = inProject({ 'a.c': OLD, 'b.json': text }, (run) =>
      run('check', 'a.c', '--baseline', 'b.json'),
    );
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  });
});
