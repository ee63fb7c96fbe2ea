// The files in released/ were written by objsize 0.1.0, on released/tree.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT, objsize } from '../support/cli.js';

const cwd = join(ROOT, 'test/project/released/tree');
const saved = (name: string) => JSON.parse(readFileSync(join(cwd, '..', name), 'utf8'));
const run = (...args: string[]) => objsize([...args, '--format', 'json'], { cwd });
const CHECK = ['check', 'src', '-Iinclude', '--no-settings'];
const places = ({ calls }) => calls.map(({ file, line, suppressed }) => [file, line, suppressed?.by]);

function fieldsOf(value: unknown, path = ''): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (typeof value !== 'object' || value === null) return [path];
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(item, `${path}.${key}`));
}

it('a released baseline excuses what it did', () => {
  const now = run(...CHECK, '--baseline', '../baseline.json');
  expect(places(now.json())).toEqual(expect.arrayContaining(places(saved('report-with-baseline.json'))));
  expect(now.status).toBe(0);
});

it('released shards merge to the released report', () => {
  const { calls, summary } = saved('report.json');
  expect(run('merge', '../shard-1.json', '../shard-2.json').json()).toMatchObject({ calls, summary });
  for (const format of ['text', 'sarif', 'html', 'gcc', 'github', 'gitlab', 'diff'])
    expect(objsize(['merge', '../report.json', '--format', format], { cwd }).status).toBe(1);
});

it("today's report has every released field", () => {
  expect(fieldsOf(run(...CHECK).json())).toEqual(
    expect.arrayContaining([...new Set(fieldsOf(saved('report.json')))]),
  );
});
