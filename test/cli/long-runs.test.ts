// What happens while the command runs: saves, Ctrl-C and readers that go away.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { renameSync, rmSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { STRCPY, fitting, mixedProject, overflowing } from '../project/samples.js';
import { temporaryProject as project } from '../editor/folder.js';
import { BIN, writeFiles, lineMatcher } from '../support/cli.js';
import { runTool } from '../support/tools.js';

function start(cwd: string, ...args: string[]) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: { ...process.env, NO_COLOR: '1' } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) child[name].on('data', (data) => (printed[name] += data));
  const ended = once(child, 'close').then(([status]) => ({ status, ...printed }));
  return { child, ended };
}

describe.skipIf(process.platform === 'win32')('a run', () => {
  it('ends quietly when its reader has gone', async () => {
    const { child, ended } = start(project(mixedProject(3)), 'check', 'src', '--format', 'json');
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 1, stderr: '' });
  });

  it('drops the file in hand on Ctrl-C, and prints what it has', async () => {
    // The command waits at the named pipe, so the signal arrives in the middle of the run.
    const folder = project({ 'a.c': overflowing(), 'z.c': fitting() });
    runTool('mkfifo', [join(folder, 'pipe.c')]);
    const { child, ended } = start(folder, 'check', 'a.c', 'pipe.c', 'z.c');
    const pipe = await open(join(folder, 'pipe.c'), 'w');
    child.kill('SIGINT');
    await new Promise((resume) => setTimeout(resume, 200));
    await pipe.close();
    expect(await ended).toMatchObject({
      status: 130,
      stdout: expect.stringContaining('a.c:3:3: error'),
      stderr: 'objsize: interrupted after 1 of 3 files\n',
    });
  });

  it('with --watch redoes only the units that read what was saved, and outlives a folder', async () => {
    const user = `${STRCPY}#include "room.h"\nvoid f(void) { char b[ROOM]; strcpy(b, "seven!"); }\n`;
    const folder = project({ 'a.c': user, 'b.c': user, 'c.c': fitting(), 'room.h': '#define ROOM 9\n' });
    const { child, ended } = start(folder, 'check', '--watch', '.');
    const [nextReport, nextStatus] = [child.stdout, child.stderr].map(lineMatcher);
    const round = async () => ({
      redone: await nextStatus(/^checked (\d+)/),
      errors: await nextReport(/^\d+ calls? in .*: (\d+) error/),
    });
    // As editors do, and so that a round never sees half a file.
    const save = (path: string, text: string) => {
      writeFiles(folder, { '.draft': text });
      renameSync(join(folder, '.draft'), join(folder, path));
      return round();
    };

    expect(await round()).toEqual({ redone: '3', errors: '0' });
    expect(await save('room.h', '#define ROOM 3\n')).toEqual({ redone: '2', errors: '2' });
    expect(await save('c.c', overflowing())).toEqual({ redone: '1', errors: '3' });
    expect(await save('d.c', '#include "late.h"\n')).toEqual({ redone: '1', errors: '3' });
    expect(await save('late.h', overflowing())).toEqual({ redone: '1', errors: '4' });
    expect(await save('late.h', '\n')).toEqual({ redone: '1', errors: '3' });
    rmSync(join(folder, 'a.c'));
    expect(await round()).toEqual({ redone: '0', errors: '2' });

    const moveIn = (name: string, text: string) => {
      writeFiles(folder, { [`.${name}/e.c`]: text });
      rmSync(join(folder, 'part'), { recursive: true, force: true });
      renameSync(join(folder, `.${name}`), join(folder, 'part'));
    };
    const settlesAt = async (errors: string) => {
      while ((await round()).errors !== errors);
    };
    moveIn('first', overflowing());
    await settlesAt('3');
    renameSync(join(folder, 'part'), join(folder, '.away'));
    moveIn('second', overflowing() + overflowing('g'));
    await settlesAt('4');
    writeFiles(folder, { 'part/e.c': fitting() });
    await settlesAt('2');
    child.kill('SIGINT');
    expect((await ended).status).toBe(130);
  });
});
