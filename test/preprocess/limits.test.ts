// Input that is huge or endless, through the built command under a 512 MB heap.

import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { MAX_FILE_BYTES } from '../../src/source/limits.js';
import { inProject, objsize } from '../support/cli.js';

const SMALL_HEAP = { NODE_OPTIONS: '--max-old-space-size=512' };

function runOn(content: string | Uint8Array, command: string, ...args: string[]) {
  return inProject({ 'big.c': content }, (_, cwd) =>
    objsize([command, 'big.c', ...args], { cwd, env: SMALL_HEAP }),
  );
}

function times(count: number, write: (index: number) => string) {
  return Array.from({ length: count }, (_, index) => write(index)).join('');
}

function nested(open: string, inside: string, close: string, depth = 100_000) {
  return open.repeat(depth) + inside + close.repeat(depth);
}

function doubling(first: string) {
  return `#define M0 ${first}\n${times(60, (index) => `#define M${index + 1} M${index} M${index}\n`)}`;
}

function expectShortRefusal({ status, stdout, stderr }: ReturnType<typeof objsize>, cause: RegExp) {
  const said = stdout + stderr;
  expect(said).toMatch(/big\.c/);
  expect(said).toMatch(cause);
  expect(said).not.toMatch(/^\s+at |internal error/m);
  expect(said.length).toBeLessThan(2000);
  expect(status).toBe(2);
}

describe('past a limit, the answer is a short message and exit 2', () => {
  it.each<[string, string | Uint8Array, RegExp]>([
    ['nested parentheses', `int x = ${nested('(', '1', ')')};`, /nest.*limit|limit.*nest/],
    ['nested blocks', `void f(void) ${nested('{', '', '}')}`, /nest.*limit|limit.*nest/],
    ['nested parentheses in #if', `#if ${nested('(', '1', ')')}\n#endif`, /limit is 500 levels/],
    ['nested macro calls', `#define F(x) x\n${nested('F(', '1', ')', 1000)}`, /limit is 500 levels/],
    ['macros that double sixty times', `${doubling('x')}M60`, /M60.*limit is 8,000,000/],
    ['macros that double to nothing', `${doubling('')}M60`, /M60.*limit is 8,000,000/],
    ['an argument that doubles', `#define D(x) x x\n${nested('D(', '1', ')', 60)}`, /limit is 8,000,000/],
    [
      'a name that doubles',
      `#define P(x) x##x\n#define D(x) P(x)\n${nested('D(', 'a', ')', 60)}`,
      /limit is 8,000,000/,
    ],
    ['a file that includes itself twice', '#include "big.c"\n#include "big.c"\n', /limit is 200 levels/],
    [
      'one that stops at sixty levels',
      '#if __INCLUDE_LEVEL__ < 60\n#include "big.c"\n#include "big.c"\n#endif',
      /limit is 100,000/,
    ],
    ['countless directives', '#\n'.repeat(600_000), /limit is 500,000/],
    ['an array too large for the target', 'char a[0x7fffffffffffffff][4];', /large/],
    ['a binary file', Uint8Array.from({ length: 9000 }, (_, index) => (index * index) >> 3), /binary file/],
    ['an unclosed comment', 'int a;\n/* and so on\n', /big\.c:2:1.*unterminated comment/],
  ])('%s', (_, content, cause) => expectShortRefusal(runOn(content, 'check'), cause));

  it('a file that is too large', () =>
    inProject({ 'big.c': '' }, (run, folder) => {
      truncateSync(join(folder, 'big.c'), MAX_FILE_BYTES + 1);
      expectShortRefusal(run('check', 'big.c'), /limit is 64 MiB/);
    }));
});

describe('what real code brings is within the limits', () => {
  const bytesOf = (content: string, expression: string) => {
    const { status, json } = runOn(content, 'size', expression, '--type', '0', '--format', 'json');
    expect([status, json().diagnostics]).toEqual([0, []]);
    return json().queries[0].bytes;
  };

  it('a table of a million numbers', () => {
    expect(bytesOf(`int table[] = {${times(1_000_000, (index) => `${index},`)}};`, 'table')).toBe(4_000_000);
  });

  it('a chain of 5,000 else if', () => {
    const chain = times(5000, (index) => `if (n == ${index}) n = 1; else `);
    const { status, json } = runOn(
      `char b[4];\nvoid f(int n) { ${chain} __builtin_strcpy(b, "four"); }`,
      'check',
      '--format',
      'json',
    );
    expect([status, json().calls[0].verdict]).toEqual([1, 'overflow']);
  });

  it('a chain of 5,000 macros, 5,000 #elif and 5,000 nested #if', () => {
    const macros = times(5000, (index) => `#define M${index + 1} M${index}\n`);
    const branches = `#if 0\n${'#elif 0\n'.repeat(5000)}#else\n#define M0 7\n#endif\n`;
    expect(bytesOf(macros + branches + nested('#if 1\n', 'char a[M5000];\n', '#endif\n', 5000), 'a')).toBe(7);
  });
});
