// A file that does not fit in the heap costs that file alone.

import { expect, it } from 'vitest';
import { overflowing } from '../project/samples.js';
import { inProject, objsize } from '../support/cli.js';

function functions(count: number) {
  return Array.from({ length: count }, (_, i) => `int f${i}(int *p) { return p[1] + p[2] * p[3]; }\n`).join(
    '',
  );
}

function inSmallHeap(files: Record<string, string>, ...args: string[]) {
  const env = { NODE_OPTIONS: '--max-old-space-size=48' };
  return inProject(files, (_, cwd) => objsize([...args, '--format', 'json'], { cwd, env }));
}

const tooLarge = [
  { file: 'huge.c', code: 'out-of-memory', help: expect.stringContaining('max-old-space-size') },
];

it('names the file that is too large, and answers the others', () => {
  const files = {
    'a.c': overflowing(),
    'huge.c': functions(40_000),
    'large.c': functions(2000) + overflowing('g'),
  };
  const { status, json } = inSmallHeap(files, 'check', '.');
  expect(status).toBe(2);
  expect(json()).toMatchObject({ diagnostics: tooLarge, calls: [{ file: 'a.c' }, { file: 'large.c' }] });
});

it.each([
  ['a header', `#include "huge.h"`],
  ['an expansion', `#define I(x) x\nint a[] = { I((${'1,'.repeat(1_500_000)}1)) };`],
])('does the same if it is %s that does not fit', (_, text) => {
  const header = Array.from({ length: 400_000 }, (_, i) => `#define A${i} 1\n`).join('');
  const files = { 'a.c': overflowing(), 'huge.c': text, 'huge.h': header };
  const { json } = inSmallHeap(files, 'check', '.', '--per-file', '-j1');
  expect(json()).toMatchObject({ diagnostics: tooLarge, calls: [{ file: 'a.c' }] });
});

it('says so for a command that reads one file', () => {
  const { status, json } = inSmallHeap({ 'huge.c': functions(40_000) }, 'size', 'huge.c');
  expect([status, json().diagnostics]).toMatchObject([2, tooLarge]);
});
