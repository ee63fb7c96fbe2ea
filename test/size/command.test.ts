// `objsize size` as a user types it.

import { describe, expect, it } from 'vitest';
import { inProject } from '../support/cli.js';

const SOURCE = `#include <stdlib.h>
#define FIELD s.c
struct S { int i[2]; char c[5]; } s;
void keep(char **);
char *make(unsigned n) {
  char *p = malloc(30), *lost = p;
  if (!p) return 0;
  p += 4;
  keep(&lost);
  return p;
}
int either(int c) { char *p = s.c; if (c) return 1; else { p++; return 2; } }
`;

const size = (...args: string[]) => inProject({ 's.c': SOURCE }, (run) => run('size', 's.c', ...args));
const bytes = (...args: string[]) =>
  size(...args, '--format', 'json')
    .json()
    .queries.map((query) => query.bytes);

describe('expressions', () => {
  it('gives one type for each, with macros expanded', () => {
    expect(bytes('s.i', 'FIELD + 2', '--type', '1')).toEqual([8, 3]);
  });

  it('evaluates before the last return of a function', () => {
    expect(bytes('p', '--in', 'make')).toEqual([26, 26, 26, 26]);
  });

  it('takes every return where no path reaches the end', () => {
    expect(bytes('p', '--in', 'either')).toEqual([8, 5, 7, 4]);
  });

  it("gives a compiler's answer, or all three", () => {
    expect(bytes('s.c + 2', '--type', '3', '--compiler', 'gcc')).toEqual([6]);
    const [query] = size('s.c + 2', '--type', '3', '--compare', '--format', 'json').json().queries;
    expect([query.bytes, query.compilers.gcc.bytes, query.compilers.clang.bytes]).toEqual([3, 6, 3]);
  });
});

describe('--explain', () => {
  it('names the object, the member and the rule', () => {
    const { stdout } = size('s.c + 2', '--explain');
    expect(stdout).toMatch(/s\.c:3:\d+: s has 16 bytes[^]*moves 2 bytes[^]*s\.c has 5 bytes.*rule 1/);
  });

  it('says where the trail was lost and what would restore it', () => {
    const { stdout } = size('lost', '--in', 'make', '--explain');
    expect(stdout).toMatch(/s\.c:9:3: the address of lost escapes here[^]*keep a copy in a local/);
  });
});

describe('--state', () => {
  it('prints each variable, and what is known of the unknowns in them', () => {
    const { stdout } = size('--state', '9');
    expect(stdout).toMatch(
      /n\[4\]: 0\.\.4 = v0\n[^]*p\[8\]: 0\.\.8 = &malloc#\d+ \+ 4\n[^]*v0 in \[0, 4294967295\]/,
    );
  });

  it('says so where a line has no statement, or no function', () => {
    expect(size('--state', '11').stdout).toContain('no statement that begins on line 11');
    expect(size('--state', '2').stderr).toMatch(/s\.c:2:1: .*line 2 is in no function/);
  });
});

describe('bad input', () => {
  it.each([
    [['nothing'], /nothing/],
    [['s.i[0]'], /s\.i\[0\] is not a pointer/],
    [['p', '--in', 'absent'], /no function named absent[^]*make, either/],
    [['--in', 'make'], /--in needs an expression/],
    [['s.i', '--type', '4'], /from 0 to 3/],
  ])('%j', (args, message) => {
    const { status, stderr } = size(...args);
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
  });

  it('still answers the other expressions', () => {
    const { status, json } = size('nothing', 's.i', '--type', '1', '--format', 'json');
    expect([status, json().queries.map((query) => query.bytes)]).toEqual([2, [8]]);
  });
});
