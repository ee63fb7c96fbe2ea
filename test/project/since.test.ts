import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { inProject, objsize, writeFiles } from '../support/cli.js';
import { commitAll, git, gitIn } from '../support/git.js';
import { STRCPY, fitting, overflowing } from './samples.js';

const USER = `${STRCPY}#include <room.h>\nvoid f(void) { char b[ROOM];\n  strcpy(b, "seven!");\n}\n`;
const COMMITTED = {
  'src/old.c': overflowing(),
  'src/user.c': USER,
  'src/good.c': fitting(),
  'first/keep': '',
  'include/room.h': '#define ROOM 9\n',
};

/** The findings that are new after a change. */
function newAfter(change: (folder: string) => void, committed: Record<string, string> = {}) {
  return inProject({ ...COMMITTED, ...committed }, (_, folder) => {
    commitAll(folder);
    change(folder);
    const args = ['check', '.', '-I../first', '-I../include', '--since', 'HEAD', '--format', 'gcc'];
    const { status, stdout, stderr } = objsize(args, { cwd: join(folder, 'src') });
    expect([status, stderr]).toEqual([Number(stdout !== ''), '']);
    return stdout.match(/^[^:]+:\d+/gm) ?? [];
  });
}

const writing = (files: Record<string, string>) => (folder: string) => writeFiles(folder, files);

describe.skipIf(!git)('check --since', () => {
  it('passes over old findings, though their lines move or their file is renamed', () => {
    expect(newAfter(writing({ 'src/old.c': `\n\n${overflowing()}` }))).toEqual([]);
    expect(newAfter((folder) => gitIn(folder, 'mv', 'src/old.c', 'src/new name.c'))).toEqual([]);
  });

  it('shows those of an edit, and of a file that git does not know yet', () => {
    const files = { 'src/old.c': overflowing() + overflowing('g'), 'src/fresh.c': overflowing() };
    expect(newAfter(writing(files))).toEqual(['fresh.c:3', 'old.c:7']);
  });

  it('shows those that a header causes in an unchanged file: edited, shadowed or uncovered', () => {
    const small = '#define ROOM 4\n';
    expect(newAfter(writing({ 'include/room.h': small }))).toEqual(['user.c:4']);
    expect(newAfter(writing({ 'first/room.h': small }))).toEqual(['user.c:4']);
    const covered = { 'first/room.h': '#define ROOM 9\n', 'include/room.h': small };
    expect(newAfter((folder) => rmSync(join(folder, 'first/room.h')), covered)).toEqual(['user.c:4']);
  });

  it('says what is wrong with a commit or a folder', () => {
    inProject(COMMITTED, (run, folder) => {
      const failure = (cause: string) => ({ status: 2, stderr: expect.stringContaining(cause) });
      expect(run('check', 'src', '--since', 'HEAD')).toMatchObject(failure('needs a git checkout'));
      commitAll(folder);
      expect(run('check', 'src', '--since', 'trunk')).toMatchObject(failure("no commit 'trunk'"));
    });
  });
});
