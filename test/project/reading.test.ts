import { describe, expect, it } from 'vitest';
import { inProject, writeFiles } from '../support/cli.js';
import { overflowing } from './samples.js';

const numbered = (count: number, file: (index: number) => [string, string]) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => file(index)));

const files = {
  ...numbered(30, (index) => [
    `common${index}.c`,
    `#include <common.h>\ncommon_t a${index};\nint b = COMMON;\n`,
  ]),
  ...numbered(20, (index) => [`rare${index}.c`, `#include <rare${index}.h>\n`]),
};

describe('trouble in reading', () => {
  it('is summed up by cause, the costliest first, with its cure', () => {
    const { status, stderr } = inProject(files, (run) => run('check', '.'));
    const lines = stderr.split('\n');
    expect(lines.slice(0, 4)).toEqual([
      'What could not be read, by 21 causes, the costliest first:',
      'common0.c:1:10: error: cannot find <common.h> [missing-header]',
      '  touches 30 files; 60 diagnostics follow from it',
      expect.stringContaining('-I FOLDER'),
    ]);
    expect([status, lines.length < 40]).toEqual([2, true]);
  });

  it('is listed in full on request, and by cause in JSON', () => {
    inProject(files, (run) => {
      expect(run('check', '.', '--all-diagnostics').stderr.match(/: error: /g)).toHaveLength(110);
      const { causes } = run('check', '.', '--format', 'json').json();
      expect(causes[0]).toMatchObject({ id: 'header common.h', files: 30, places: 30, followers: 60 });
    });
  });

  it('reads the same when shards are merged', () => {
    inProject(files, (run, folder) => {
      for (const shard of [1, 2])
        writeFiles(folder, {
          [`${shard}.json`]: run('check', '.', '--shard', `${shard}/2`, '--format', 'json').stdout,
        });
      expect(run('merge', '1.json', '2.json').stderr).toBe(run('check', '.').stderr);
    });
  });

  it('leaves the exit code to the findings with --allow-incomplete, unless input is missing', () => {
    inProject({ 'lacks.c': '#include <absent.h>\nabsent_t a;\n', 'faulty.c': overflowing() }, (run) => {
      const status = (...paths: string[]) => run('check', ...paths, '--allow-incomplete').status;
      expect([status('lacks.c'), status('.'), status('mistyped.c')]).toEqual([0, 1, 2]);
    });
  });
});
