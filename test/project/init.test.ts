import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { inProject } from '../support/cli.js';

const using = (header: string) =>
  `#include <string.h>\n#include "${header}"\nvoid f(void) { char to[ROOM]; strcpy(to, "1234567"); }\n`;
const plain = { 'src/a.c': using('room.h'), 'include/room.h': '#define ROOM 4\n' };

describe('objsize init', () => {
  it("writes what it found after the user's own choices, so that check needs no arguments and no guesses", () => {
    inProject(plain, (run, folder) => {
      expect(
        run('init', 'src', '-D', 'X=1', '-Wall', '--exclude', 'vendor', '--no-guess-macros').status,
      ).toBe(0);
      expect(JSON.parse(readFileSync(join(folder, 'objsize.json'), 'utf8'))).toEqual({
        version: 1,
        paths: ['src'],
        flags: ['-D', 'X=1', '-Iinclude'],
        exclude: ['vendor'],
        guessMacros: false,
      });
      expect(run('check', '--no-guess')).toMatchObject({ status: 1, stderr: '' });
    });
  });

  it('writes no flag that would change what some file reads', () => {
    const files = {
      'one/src/a.c': using('room.h'),
      'one/include/room.h': '#define ROOM 4\n',
      'two/src/b.c': using('room.h'),
      'two/include/room.h': '#ifndef INSIDE\n#error private\n#endif\n#define ROOM 40\n',
    };
    inProject(files, (run) => {
      const calls = () => run('check', '.', '--format', 'json').json().calls;
      const before = calls();
      expect(run('init').stderr).toMatch(/-Ione\/include, as its room.h is not[^]*-DINSIDE=1, as only some/);
      expect(calls()).toEqual(before);
    });
  });

  it.skipIf(!existsSync('/usr/include/string.h'))(
    "writes no folder that would hide the system's headers",
    () => {
      const result = inProject({ ...plain, 'include/string.h': '' }, (run) => run('init', '--print'));
      expect([result.json().flags, result.stderr]).toEqual([
        [],
        expect.stringContaining("system's string.h"),
      ]);
    },
  );

  it('replaces no file unasked, and writes none for a wrong path', () => {
    inProject({ ...plain, 'objsize.json': 'mine' }, (run, folder) => {
      const text = () => readFileSync(join(folder, 'objsize.json'), 'utf8');
      const statuses = [run('init'), run('init', '--print'), run('init', 'scr', '--force')].map(
        ({ status }) => status,
      );
      expect([statuses, text()]).toEqual([[2, 0, 2], 'mine']);
      expect([run('init', '--force').status, text()]).toEqual([0, expect.stringContaining('-Iinclude')]);
    });
  });
});
