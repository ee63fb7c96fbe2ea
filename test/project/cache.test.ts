import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { ResultCache } from '../../src/project/cache/result-cache.js';
import type { JobRequest } from '../../src/project/jobs.js';
import type { ReadOptions } from '../../src/project/options.js';
import { Performer } from '../../src/project/performer.js';
import type { TaskOutcome } from '../../src/project/performer.js';
import { planTasks } from '../../src/project/plan.js';
import { Runner } from '../../src/project/runner.js';
import { temporaryProject } from '../editor/folder.js';
import { BIN, objsize, writeFiles } from '../support/cli.js';
import { inTemporaryFolder } from '../support/tools.js';
import { STRCPY, mixedProject, overflowing } from './samples.js';

const CHECK: JobRequest<'check'> = { job: 'check', settings: {} };
const USE = 'void f(void) { char b[ROOM]; strcpy(b, "12345"); }\n';
const user = (...headers: string[]) =>
  `${STRCPY}${headers.map((name) => `#include ${name}\n`).join('')}${USE}`;
const room = (bytes: number) => `#undef ROOM\n#define ROOM ${bytes}\n`;

interface Setup {
  options?: ReadOptions;
  request?: JobRequest<'check'>;
  build?: string;
}

/** Checks `tree/src` with the cache beside the tree, holds it to a run without, and names the files redone. */
async function redone(top: string, { options = {}, request = CHECK, build = 'one' }: Setup = {}) {
  const source = join(top, 'tree/src');
  const { tasks } = planTasks({ sources: [{ path: source }], options, folder: join(top, 'tree') });
  const run = async (performer: Performer<'check'>) => {
    const outcomes: TaskOutcome[] = [];
    await new Runner(performer, tasks, {}).run((outcome) => outcomes.push(structuredClone(outcome)));
    return outcomes;
  };
  const order = { folder: join(top, 'cache'), limitBytes: 1e9, build };
  const cached = new Performer(request, new ResultCache<TaskOutcome<'check'>>(order, request));
  const perform = vi.spyOn(cached, 'perform');
  expect(await run(cached)).toEqual(await run(new Performer(request)));
  return perform.mock.calls.map(([{ path }]) => path.slice(source.length + 1)).join(' ');
}

function project(files: Record<string, string>) {
  const top = temporaryProject({});
  const write = (more: Record<string, string>) => writeFiles(join(top, 'tree'), more);
  write(files);
  return { top, write, at: (path: string) => join(top, 'tree', path) };
}

describe('the result cache', () => {
  it('redoes only the files that an edit reaches', async () => {
    const { top, write } = project({
      'src/a.c': user('"../one.h"'),
      'src/b.c': user('"../one.h"'),
      'src/c.c': user('"two.h"'),
      'one.h': room(4),
      'lib/two.h': room(9),
    });
    expect(await redone(top)).toBe('a.c b.c c.c');
    expect(await redone(top)).toBe('');
    write({ 'src/b.c': `\n${user('"../one.h"')}` });
    expect(await redone(top)).toBe('b.c');
    write({ 'one.h': room(8) });
    expect(await redone(top)).toBe('a.c b.c');
    write({ 'src/a.o': '', 'notes.txt': '', 'src/d.c': overflowing() });
    expect(await redone(top)).toBe('d.c');
    write({ 'src/two.h': room(2) });
    expect(await redone(top)).toContain('c.c');
  });

  it("keys on objsize's build, the flags, the environment and all of the request", async () => {
    const { top, at } = project({ 'src/a.c': user('<r.h>'), 'x/r.h': room(4), 'y/r.h': room(9) });
    const asking = (extra: unknown) => ({ request: { ...CHECK, settings: { extra } as object } });
    const setups: Setup[] = [
      {},
      { build: 'two' },
      { options: { includes: [at('x')] } },
      { options: { includes: [at('x')], compiler: 'clang' } },
      ...[null, Infinity, 1n, new Map([['f', 1]]), new Map([['f', 2]])].map(asking),
    ];
    for (const setup of setups)
      expect([await redone(top, setup), await redone(top, setup)]).toEqual(['a.c', '']);
    onTestFinished(() => void vi.unstubAllEnvs());
    vi.stubEnv('CPATH', at('y'));
    expect(await redone(top)).toBe('a.c');
  });

  it('sees a change in a header that had a say and was not included', async () => {
    const { top, write } = project({
      'src/a.c': user('"../x/r.h"', '"../y/r.h"'),
      'src/b.c': user('<r.h>'),
      'x/r.h': room(4),
      'y/r.h': room(4),
    });
    await redone(top);
    write({ 'y/r.h': room(9) });
    expect(await redone(top)).toBe('a.c b.c');
  });

  it('keeps no outcome that read the clock', async () => {
    const { top } = project({ 'src/a.c': 'char built[] = __DATE__;\n', 'src/b.c': overflowing() });
    await redone(top);
    expect(await redone(top)).toBe('a.c');
  });

  it('equals a run without it, after any edits, renames and shadowing headers', async () => {
    const header = fc
      .tuple(
        fc.constantFrom('src', 'first', 'second', 'system', 'x', 'y'),
        fc.constantFrom('p.h', 'q.h', 'p.h.in'),
      )
      .map((parts) => parts.join('/'));
    const source = fc.constantFrom('src/a.c', 'src/b.c', 'src/c.c');
    const name = fc.constantFrom('"p.h"', '<p.h>', '"q.h"', '<q.h>', '"../x/p.h"', '"../y/p.h"');
    const digit = fc.integer({ min: 4, max: 7 });
    const piece = fc.oneof(
      digit.map(room),
      name.map((each) => `#include ${each}\n`),
      name.map((each) => `#if __has_include(${each})\n${room(3)}#endif\n`),
      fc.constantFrom('#pragma once\n', '#ifndef NEEDED\n#error\n#endif\n'),
    );
    const text = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(''));
    const guarded = fc
      .tuple(digit, text)
      .map(([id, body]) => `#ifndef G${id}\n#define G${id}\n${body}#endif\n`);
    const change = fc.oneof(
      fc.tuple(fc.constant('write'), header, fc.oneof(guarded, digit.map(room))),
      fc.tuple(
        fc.constant('write'),
        source,
        text.map((body) => STRCPY + room(5) + body + USE),
      ),
      fc.tuple(fc.constant('retype'), fc.oneof(header, source), digit.map(String)),
      fc.tuple(fc.constantFrom('rename', 'link'), header, header),
      fc.tuple(fc.constant('rename'), source, source),
      fc.tuple(fc.constant('remove'), header, fc.constant('')),
    );
    const apply = (tree: string, [action, path, operand]: readonly string[]) => {
      const [file, other] = [path, operand].map((each) => join(tree, each));
      if (action === 'write') fs.rmSync(file, { force: true });
      if (action === 'write') return writeFiles(tree, { [path]: operand });
      if (!fs.existsSync(file) || file === other) return;
      if (action === 'remove') return fs.rmSync(file);
      if (action === 'retype')
        return fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/ROOM \d/g, `ROOM ${operand}`));
      fs.mkdirSync(dirname(other), { recursive: true });
      fs.rmSync(other, { force: true });
      (action === 'link' ? fs.symlinkSync : fs.renameSync)(file, other);
    };
    const property = fc.asyncProperty(fc.array(change, { minLength: 25, maxLength: 40 }), async (changes) => {
      const { top, at } = project({
        'src/a.c': user('"../x/p.h"', '"../y/p.h"', '<q.h>'),
        'src/b.c': user('"q.h"', '<p.h>'),
        'src/c.c': user('"p.h"'),
        'x/p.h': room(4),
        'y/p.h': room(4),
        'second/q.h': room(7),
      });
      const options = {
        includes: [at('first'), at('second')],
        systemIncludes: [at('system')],
        noSystemHeaders: true,
      };
      for (const each of changes) {
        apply(at('.'), each);
        // No size or time gives a change away.
        if (fs.existsSync(at(each[1]))) fs.utimesSync(at(each[1]), 0, 0);
        await redone(top, { options });
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 12 });
  });

  it.each([
    ['cut short', (bytes: Buffer) => bytes.subarray(0, bytes.length >> 1)],
    ['emptied', () => Buffer.alloc(0)],
    ['changed in one byte', (bytes: Buffer) => bytes.fill(bytes[60] ^ 1, 60, 61)],
  ])('does without files that were %s', async (_, damage) => {
    for (const ending of ['.outcome', '.facts']) {
      const { top } = project({ 'src/a.c': overflowing() });
      await redone(top);
      const folder = join(top, 'cache/files');
      const file = join(
        folder,
        fs.readdirSync(folder).find((each) => each.endsWith(ending))!,
      );
      fs.writeFileSync(file, damage(fs.readFileSync(file)));
      expect([await redone(top), await redone(top)]).toEqual(['a.c', '']);
    }
  });
});

describe("the command's cache", () => {
  const args = ['check', 'src', '--format', 'json', '--fail-on', 'never'];
  const setUp = () => {
    const [cwd, cache] = [temporaryProject(mixedProject(12)), temporaryProject({})];
    const run = (words: string[], env = {}) =>
      objsize(words, { cwd, env: { OBJSIZE_CACHE_DIR: cache, ...env } });
    return { cwd, cache, run, expected: run([...args, '--no-cache']).stdout };
  };

  it('is left alone by --no-cache, and shared by threads and by runs at once', async () => {
    const { cwd, cache, run, expected } = setUp();
    expect(fs.readdirSync(cache)).toEqual([]);
    const env = { ...process.env, OBJSIZE_CACHE_DIR: cache };
    const both = await Promise.all(
      ['1', '3'].map((jobs) =>
        promisify(execFile)(process.execPath, [BIN, ...args, '-j', jobs], { cwd, env }),
      ),
    );
    const files = () => fs.readdirSync(join(cache, 'files'));
    const before = files();
    expect([...both, run(args)].map(({ stdout }) => stdout)).toEqual(Array(3).fill(expected));
    expect(files()).toEqual(before);
    expect(fs.readdirSync(cwd)).toEqual(
      [...new Set(Object.keys(mixedProject(12)).map((p) => p.split('/')[0]))].sort(),
    );
  });

  it('costs only time where nothing can be written', () => {
    const { cache, run, expected } = setUp();
    // Not even root can make a folder under a file.
    writeFiles(cache, { files: '' });
    expect(run(args)).toMatchObject({ status: 0, stdout: expected, stderr: '' });
  });

  it.skipIf(process.platform === 'win32')(
    'costs only time where writes stop halfway, as on a full disk',
    () => {
      const { cwd, cache, run, expected } = setUp();
      const env = { ...process.env, OBJSIZE_CACHE_DIR: cache };
      for (const blocks of [1, 4]) {
        const words = ['-c', `ulimit -f ${blocks}; exec "$@"`, 'sh', process.execPath, BIN, ...args];
        const cut = spawnSync('sh', words, { cwd, env, encoding: 'utf8' });
        expect(cut).toMatchObject({ status: 0, stdout: expected, stderr: '' });
      }
      expect(fs.readdirSync(join(cache, 'files')).filter((name) => name.endsWith('.tmp'))).toEqual([]);
      expect(run(args).stdout).toBe(expected);
    },
  );

  it('is sound after a run that was killed once it had begun to store', async () => {
    const { cwd, cache, run, expected } = setUp();
    fs.mkdirSync(join(cache, 'files'));
    const child = spawn(process.execPath, [BIN, ...args], {
      cwd,
      env: { ...process.env, OBJSIZE_CACHE_DIR: cache },
      stdio: 'ignore',
    });
    const watcher = fs.watch(
      join(cache, 'files'),
      (_, name) => name?.includes('.outcome') && child.kill('SIGKILL'),
    );
    await once(child, 'exit');
    watcher.close();
    expect([run(args).stdout, run(args).stdout]).toEqual([expected, expected]);
  });

  it('stays under its limit, and clears only its own files', () => {
    const { cache, run, expected } = setUp();
    run(['--version']);
    expect(run(args, { OBJSIZE_CACHE_MEGABYTES: '0.04' }).stdout).toBe(expected);
    expect(run(['cache', '--format', 'json']).json().bytes).toSatisfy(
      (bytes: number) => bytes > 0 && bytes <= 40_000,
    );
    expect(run(args).stdout).toBe(expected);
    // What a run leaves that is killed as it writes.
    writeFiles(cache, { [`files/${'0'.repeat(32)}.outcome.7-7.tmp`]: 'half', 'files/mine.txt': '' });
    expect(run(['cache', 'clear']).stdout).toMatch(/: removed \d+ files/);
    expect(fs.readdirSync(join(cache, 'files')).sort()).toEqual(['mine.txt', 'objsize.tally']);
    expect(run(args, { OBJSIZE_CACHE_MEGABYTES: 'big' })).toMatchObject({ status: 2, stdout: '' });
  });

  it("lies in the user's cache folder", () => {
    inTemporaryFolder((home) => {
      const env = { OBJSIZE_CACHE_DIR: '', XDG_CACHE_HOME: home };
      expect(objsize(['cache'], { env }).stdout).toBe(
        `${join(home, 'objsize')}: 0 files, 0 MB of at most 500 MB\n`,
      );
    });
  });
});
