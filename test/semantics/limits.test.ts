import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Random } from '../support/random.js';
import { unitFromText } from '../support/units.js';

const nested = (open: string, middle: string, close: string, count: number) =>
  open.repeat(count) + middle + close.repeat(count);
const repeated = (count: number, make: (index: number) => string, between = '') =>
  Array.from({ length: count }, (_, index) => make(index)).join(between);

const NESTINGS: Record<string, (count: number) => string> = {
  parentheses: (count) => `int f(int x) { return ${nested('(', 'x', ')', count)}; }`,
  blocks: (count) => `void f(void) ${nested('{', '', '}', count)}`,
  branches: (count) => `void f(int x) { ${nested('if (x) {', '', '}', count)} }`,
  calls: (count) => `int f(int x) { return ${nested('f(', 'x', ')', count)}; }`,
  'statement expressions': (count) => `int f(void) { return ${nested('({', '1', ';})', count)}; }`,
  'unary operators': (count) => `int f(int x) { return ${'!'.repeat(count)}x; }`,
  members: (count) => `struct s { struct s *n; }; void *f(struct s *p) { return p${'->n'.repeat(count)}; }`,
  pointers: (count) => `int ${'*'.repeat(count)}p;`,
  structs: (count) => nested('struct {', 'int a;', '} a;', count),
  initializers: (count) => `int x = ${nested('{', '1', '}', count)};`,
  typedefs: (count) => `typedef int t0; ${repeated(count, (index) => `typedef t${index} *t${index + 1};`)}`,
};

describe.each(Object.entries(NESTINGS))('nested %s', (kind, make) => {
  it('are read 200 deep', () => expect(unitFromText(make(200)).diagnostics).toEqual([]));

  it('are refused past the limit', () => {
    const [first] = unitFromText(
      make(kind === 'parentheses' || kind === 'blocks' ? 100_000 : 1100),
    ).diagnostics;
    expect(first).toMatchObject({
      code: 'limit',
      file: 'test.c',
      message: expect.stringMatching(/limit of \d+ levels/),
    });
  });
});

function depthOf(node: unknown): number {
  if (Array.isArray(node)) return node.reduce((most, each) => Math.max(most, depthOf(each)), 0);
  if (typeof node !== 'object' || node === null) return 0;
  const isUse = 'kind' in node && node.kind === 'variable' && 'variable' in node;
  return isUse
    ? 1
    : 1 + depthOf(Object.entries(node).flatMap(([key, value]) => (key === 'type' ? [] : [value])));
}

describe('what is long but not deep', () => {
  it.each([
    ['else if', repeated(5000, (index) => `if (x == ${index}) return ${index};`, ' else ')],
    ['case labels', `switch (x) ${repeated(5000, (index) => `case ${index}:`)} return 1;`],
    ['sums', `return ${repeated(10_000, () => 'x', ' + ')};`],
    ['alternatives', `return ${repeated(10_000, (index) => `x == ${index}`, ' || ')};`],
    ['commas', `return ${repeated(10_000, () => 'x++', ', ')};`],
  ])('gives a shallow tree: %s', (_, body) => {
    const unit = unitFromText(`int f(int x) { ${body} }`);
    expect(unit.diagnostics).toEqual([]);
    expect(depthOf(unit.functions[0].body)).toBeLessThan(100);
  });

  it('reads a table of a million numbers', () => {
    const unit = unitFromText(
      `unsigned char table[] = {${repeated(1_000_000, (index) => String(index % 251), ',')}};`,
    );
    expect(unit.variables[0].type).toMatchObject({ length: 1_000_000 });
  });
});

it('refuses an object that is too large for the target', () => {
  const codes = (text: string, target: string) =>
    unitFromText(text, { target }).diagnostics.map(({ code }) => code);
  expect(codes('char big[0x80000000];', 'x86_64-linux-gnu')).toEqual([]);
  expect(codes('char big[0x80000000];', 'i686-linux-gnu')).toEqual(['limit']);
  expect(codes('struct { char a[0x7fffffff], b[2]; } big;', 'i686-linux-gnu')).toEqual(['limit']);
  expect(codes('long big[] = {[0x7fffffffffffffff] = 1};', 'x86_64-linux-gnu')).toEqual(['limit']);
});

it('lists at most 200 errors', () => {
  const errors = unitFromText(`void f(void) { ${'1 = 2;\n'.repeat(5000)} }\nint after;`).diagnostics.filter(
    ({ severity }) => severity === 'error',
  );
  expect(errors).toHaveLength(201);
  expect(errors.at(-1)).toMatchObject({ code: 'limit' });
});

it('gives an answer or a diagnostic for mutated C, and never throws', () => {
  const random = new Random(Number(process.env.SEED ?? 1));
  const read = (folder: string, name: string) =>
    readFileSync(new URL(`${folder}/${name}`, import.meta.url), 'utf8');
  const files = ['accepted', 'diagnosed'].flatMap((folder) =>
    readdirSync(new URL(folder, import.meta.url)).map((name) =>
      read(folder, name)
        .replace(/^#include.*|\/\/.*/gm, '')
        .split(/\b| /),
    ),
  );
  const prelude = read('accepted', 'check.h');
  for (let round = 0; round < Number(process.env.ROUNDS ?? 150); round++) {
    const words = [...random.pick(files)];
    for (let change = 0; change < 8; change++)
      words.splice(
        random.between(0, words.length),
        random.between(0, 1),
        ...(random.chance(0.7) ? [random.pick(words)] : []),
      );
    const text = prelude + words.map((word) => (/\w$/.test(word) ? `${word} ` : word)).join('');
    const unit = unitFromText(text, { std: random.pick(['gnu17', 'gnu23']) });
    expect(unit.isComplete || unit.diagnostics.some(({ severity }) => severity === 'error'), text).toBe(true);
  }
});
