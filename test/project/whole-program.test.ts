// Every way of checking sees the faults that a plain run sees: across files, and by the settings' models.

import { spawn } from 'node:child_process';
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { startEditor } from '../editor/client.js';
import { temporaryProject } from '../editor/folder.js';
import { BIN, objsize, writeFiles, lineMatcher } from '../support/cli.js';
import { commitAll, git } from '../support/git.js';
import { STRCPY, fitting } from './samples.js';

const USER = `${STRCPY}char *make(void), *lend(void);
void made(void) { char *block = make(); strcpy(block, "seven!"); }
void lent(void) { strcpy(lend(), "seven!"); }
`;

const maker = (bytes: number) =>
  `void *malloc(__SIZE_TYPE__);\nchar *make(void) { return malloc(${bytes}); }\n`;

const settings = (bytes: number, more = {}) =>
  JSON.stringify({
    version: 1,
    models: { lend: { returns: { kind: 'block', bytes: `${bytes}` } } },
    ...more,
  });

const FILES = { 'user.c': USER, 'make.c': maker(9), 'other.c': fitting(), 'objsize.json': settings(4) };

function places(folder: string, ...flags: string[]) {
  return objsize(['check', '--format', 'gcc', ...flags], { cwd: folder }).stdout.match(
    /^\S+:\d+(?=:\d+: error)/gm,
  );
}

/** As editors do, so that nobody sees half a file. */
function save(folder: string, path: string, text: string) {
  writeFiles(folder, { '.draft': text });
  renameSync(join(folder, '.draft'), join(folder, path));
}

describe('the whole program', { timeout: 60_000 }, () => {
  it('is the same from the cache, after another file or a model has changed', () => {
    const folder = temporaryProject(FILES);
    expect(places(folder)).toEqual(['user.c:4']);
    save(folder, 'make.c', maker(4));
    expect(places(folder)).toEqual(['user.c:3', 'user.c:4']);
    expect(places(folder, '--per-file')).toEqual(['user.c:4']);
    save(folder, 'objsize.json', settings(9));
    expect(places(folder)).toEqual(['user.c:3']);
    expect(places(folder, '--per-file')).toBeNull();
  });

  it.skipIf(!git)('decides what is new under --since', () => {
    const folder = temporaryProject(FILES);
    commitAll(folder);
    save(folder, 'user.c', `${USER}\n`);
    expect(places(folder, '--since', 'HEAD')).toBeNull();
    expect(places(folder, '--since', 'HEAD', '--per-file')).toBeNull();
    commitAll(folder);
    save(folder, 'make.c', maker(4));
    expect(places(folder, '--since', 'HEAD')).toEqual(['user.c:3']);
    commitAll(folder);
    rmSync(join(folder, 'make.c'));
    save(folder, 'other.c', fitting() + maker(4));
    expect(places(folder, '--since', 'HEAD')).toBeNull();
  });

  it('is followed by --watch, which redoes the saved file and those that rest on it', async () => {
    const folder = temporaryProject(FILES);
    const child = spawn(process.execPath, [BIN, 'check', '--watch'], { cwd: folder });
    onTestFinished(() => void child.kill('SIGKILL'));
    const [nextReport, nextStatus] = [child.stdout, child.stderr].map(lineMatcher);
    const round = async () => [await nextStatus(/^checked (\d+)/), await nextReport(/: (\d+) error/)];
    expect(await round()).toEqual(['3', '1']);
    save(folder, 'make.c', maker(4));
    expect(await round()).toEqual(['2', '2']);
    save(folder, 'other.c', fitting('g'));
    expect(await round()).toEqual(['1', '2']);
    save(folder, 'objsize.json', settings(9));
    expect(await round()).toEqual(['3', '1']);
  });

  it('is followed by the language server, in findings and hovers', async () => {
    const folder = temporaryProject({ ...FILES, 'make.c': maker(4) });
    const editor = await startEditor(folder);
    onTestFinished(() => void editor.child.kill());
    const lines = async (count: number) =>
      (await editor.findings('user.c', count)).map(({ range }) => range.start.line + 1);
    await editor.type('user.c', USER);
    expect(await editor.linked).toMatch(/^read 3 files in .* as one program$/);
    expect(await lines(2)).toEqual([3, 4]);
    expect(await editor.hover('user.c', 'block, "')).toMatch(/type 0 .* 4\n/);

    await editor.type('user.c', `${USER}void again(void) { strcpy(make(), "five"); }\n`);
    expect(await lines(3)).toEqual([3, 4, 5]);
    save(folder, 'make.c', maker(5));
    expect(await lines(2)).toEqual([3, 4]);
    save(folder, 'objsize.json', settings(9));
    expect(await lines(1)).toEqual([3]);
    save(folder, 'objsize.json', settings(9, { perFile: true }));
    expect(await lines(0)).toEqual([]);
    expect(await editor.stop()).toBe(0);
  });
});
