// Past a budget answers get looser, and never wrong.

import { expect, it } from 'vitest';
import { checkUnit } from '../../src/fortify/check.js';
import { sizesInUnit } from '../../src/size/queries.js';
import { unitFromText } from '../support/units.js';

const check = (text) =>
  checkUnit(unitFromText(`#include <string.h>\n${text}`), { compiler: 'gcc', level: 2 });
const repeat = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

it('follows a function of 5,000 branches to its end', () => {
  const body = repeat(
    5000,
    (i) => `int v${i} = next(); char *p${i} = line; if (v${i}) p${i} += ${i % 7}; p = p${i};`,
  );
  const unit = unitFromText(
    `char line[40]; int next(void); int f(void) { char *p; ${body} return __builtin_object_size(p, 2); }`,
  );
  expect(sizesInUnit(unit).map(({ bytes }) => bytes)).toEqual([40 - (4999 % 7)]);
});

it('follows loops nested thirty deep', () => {
  const loops = repeat(30, (i) => `for (int i${i} = 0; i${i} < n; i${i}++)`);
  expect(check(`void f(int n) { char b[2]; ${loops} strcpy(b, "a"); }`).calls[0].verdict).toBe('safe');
});

it('gives up with a note where each of many loops needs several turns to settle', () => {
  const loops = repeat(
    30,
    (i) => `for (int x${i} = 0, y${i} = 0, z${i} = 0; z${i} < n; z${i} = y${i}, y${i} = x${i}++)`,
  );
  const { calls, diagnostics } = check(`void f(int n) { char b[2]; ${loops} strcpy(b, "a"); }`);
  expect(calls.map(({ verdict }) => verdict)).toEqual(['unproven']);
  expect(diagnostics.map(({ code }) => code)).toEqual(['analysis-budget']);
});

it('says so where the budget kept a helper from being followed', () => {
  const { calls } = check(`static int small(int n) { ${repeat(12, () => 'n = n & 3;')} return n; }
    void f(int n) { char b[4]; memset(b, 0, small(n)); ${repeat(3000, () => 'small(n);')} memset(b, 0, small(n)); }`);
  expect(calls.map(({ verdict, reason }) => reason ?? verdict)).toEqual(['safe', 'budget']);
  expect(calls[1].message).toContain('as the budget ran out');
});

it('keeps what a long loop leaves alone', () => {
  const loop = `while (n--) { ${repeat(30, () => 'sum += n;')} moved++; text[n & 7] = 1; }`;
  const { calls } =
    check(`void f(int n) { char b[4], text[9] = "", *moved = b, *still = b; int sum = 0; ${loop}
    strcpy(moved, "abc"); strcpy(b, text); strcpy(still, "abc"); }`);
  expect(calls.map(({ verdict }) => verdict)).toEqual(['unproven', 'unproven', 'safe']);
});

it('ends on helpers that call each other, or double at each level', () => {
  const levels = repeat(40, (i) => `static char *h${i + 1}(char *p) { return h${i}(h${i}(p)); }`);
  const { calls } =
    check(`static char *h40(char *); static char *h0(char *p) { return *p ? h40(p + 1) : p; } ${levels}
    void f(void) { char b[4]; strcpy(h40(b), "abc"); }`);
  expect(calls.map(({ verdict }) => verdict)).toEqual(['unproven']);
});
