import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { JOBS } from '../../src/project/jobs.js';
import { Performer } from '../../src/project/performer.js';
import { BIN, inProject, writeFiles } from '../support/cli.js';
import { runTool } from '../support/tools.js';
import { STRCPY, fitting, mixedProject, overflowing } from './samples.js';

const JSON_FORMAT = ['--format', 'json'];

describe('a folder', () => {
  it("reports a shared header's call once, with its worst verdict", () => {
    const { calls, summary } = inProject(mixedProject(6), (run) =>
      run('check', 'src', ...JSON_FORMAT).json(),
    );
    expect(calls.filter(({ file }) => file.endsWith('shared.h'))).toMatchObject([{ verdict: 'overflow' }]);
    expect(summary).toMatchObject({ files: 6, calls: 7, errors: 3, notes: 2, verdicts: { safe: 2 } });
  });

  it('keeps both calls of one macro', () => {
    const text = `${STRCPY}#define BOTH(a, b) strcpy(a, "x"), strcpy(b, "long")\nchar p[2], q[2];\nvoid f(void) { BOTH(p, q); }`;
    const { calls } = inProject({ 'a.c': text }, (run) => run('check', '.', 'a.c', ...JSON_FORMAT).json());
    expect(calls.map(({ verdict }) => verdict)).toEqual(['safe', 'overflow']);
  });

  it('answers the other files when one is broken, and skips C++', () => {
    const files = {
      'a.c': 'int int int (',
      'b.c': '#include "absent.h"\n',
      'c.c': overflowing(),
      'd.cpp': 'class D {};',
      'e.c': 'template <typename T> T same(T t) { return t; }',
      '.hidden/f.c': 'not C',
    };
    inProject(files, (run, folder) => {
      symlinkSync('.', join(folder, 'loop'));
      const result = run('check', '.', ...JSON_FORMAT);
      expect(result.status).toBe(2);
      expect(result.json()).toMatchObject({
        calls: [{ file: 'c.c' }],
        summary: { files: 3, incomplete: 2, skipped: 2 },
      });
    });
  });

  it('leaves out what --exclude names', () => {
    const files = {
      'a.c': fitting(),
      'lib/vendor/b.c': fitting(),
      'test/c.c': fitting(),
      'lib/test/d.c': fitting(),
      'e_gen.c': fitting(),
    };
    const excludes = ['vendor', './test/', '*_gen.c'].flatMap((glob) => ['--exclude', glob]);
    const { calls } = inProject(files, (run) => run('check', '.', ...excludes, ...JSON_FORMAT).json());
    expect(calls.map(({ file }) => file)).toEqual(['a.c', 'lib/test/d.c']);
  });

  it('is no success if it holds no C', () => {
    expect(inProject({ 'notes.txt': '' }, (run) => run('check', '.')).status).toBe(2);
  });
});

describe('a file that objsize finds hard', () => {
  it('costs only its own result if objsize fails on it', () => {
    const performer = new Performer({ job: 'check', settings: {} });
    const perform = () => performer.perform({ path: 'a.c', bytes: Buffer.from(overflowing()), options: {} });
    const job = vi.spyOn(JOBS, 'check').mockImplementationOnce(() => {
      throw new TypeError('a slip');
    });
    const [failed, next] = [perform(), perform()];
    job.mockRestore();
    expect(failed).toMatchObject({ result: null, diagnostics: [{ file: 'a.c', code: 'internal-error' }] });
    expect(next.result?.calls).toHaveLength(1);
  });

  it("is answered on a larger stack if it overflows the main thread's", () => {
    const input = `${STRCPY}char b[4]; void f(int x) { x = ${'('.repeat(400)}x${')'.repeat(400)}; strcpy(b, "too long"); }`;
    const onSmallStack = (...args: string[]) =>
      JSON.parse(runTool(process.execPath, ['--stack-size=150', BIN, ...args, ...JSON_FORMAT], input));
    expect(onSmallStack('check', '-', '--fail-on', 'never').calls).toMatchObject([{ verdict: 'overflow' }]);
    expect(onSmallStack('size', '-', 'b', '--in', 'f').queries[0].bytes).toBe(4);
  });
});

describe('splitting the work', () => {
  it('gives the same output on any number of threads', () => {
    // Enough work that the workers are up before it is all done.
    const padding = Array.from({ length: 400 }, (_, i) => `int pad${i}(int n) { return n * ${i} + 1; }`).join(
      '\n',
    );
    const files = Object.entries(mixedProject(60)).map(([path, text]) => [
      path,
      path.endsWith('.c') ? text + padding : text,
    ]);
    inProject({ ...Object.fromEntries(files), 'src/zz.c': 'int (' }, (run) => {
      const [alone, together] = ['1', '3'].map((jobs) => run('check', 'src', '--jobs', jobs, ...JSON_FORMAT));
      expect(alone.json().summary.files).toBe(61);
      expect(together.stdout).toBe(alone.stdout);
    });
  });

  it('merges shards into what one run prints, and misses none', () => {
    inProject({ ...mixedProject(8), 'src/other.cpp': '' }, (run, folder) => {
      const parts = ['3', '1', '2'].map((index) => {
        writeFiles(folder, {
          [`${index}.json`]: run('check', 'src', '--shard', `${index}/3`, ...JSON_FORMAT).stdout,
        });
        return `${index}.json`;
      });
      for (const format of ['text', 'json', 'sarif', 'html']) {
        const { status, stdout } = run('check', 'src', '--format', format);
        expect(run('merge', ...parts, '--format', format)).toMatchObject({ status, stdout });
      }
      const partial = run('merge', '1.json', '3.json');
      expect(partial).toMatchObject({ status: 2, stderr: expect.stringContaining('shard 2/3') });
    });
  });

  it('names a report that it cannot merge, and prints the rest', () => {
    inProject({ 'a.c': overflowing() }, (run, folder) => {
      const good = run('check', 'a.c', ...JSON_FORMAT).stdout;
      writeFiles(folder, {
        'good.json': good,
        'odd.json': good.replace('"min": 9', '"min": "<b>"'),
        'size.json': '{"queries": []}',
      });
      const { status, stdout, stderr } = run('merge', 'good.json', 'odd.json', 'size.json');
      expect(status).toBe(2);
      expect(stderr).toMatch(/odd.json.*calls\[0\].needs.min[^]*size.json.*formatVersion/);
      expect(stdout).toContain('a.c:3:3: error');
    });
  });
});
