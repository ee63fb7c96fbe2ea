// Each compiler version's macros and feature tests, against the answers that record.ts took from it.

import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { sizesInUnit } from '../../src/size/queries.js';
import type { CompilerName } from '../../src/target/dialect.js';
import { unitFromText } from '../support/units.js';
import { RECORDED } from './questions.js';

const [head, ...rows] = readFileSync(RECORDED, 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.split('\t'));

it.each(head.slice(1))('answers as %s does', (compiler) => {
  const text = rows.map(
    (row) => `#if ${row[0]} != ${row[head.indexOf(compiler)]}\n#error ${row[0]}\n#endif\n`,
  );
  const { diagnostics } = unitFromText(text.join(''), { compiler: compiler as CompilerName });
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
});

it('sets a counter through __builtin_counted_by_ref', () => {
  const text = `struct counted { int count; char text[] __attribute__((counted_by(count))); };
    struct plain { int count; char text[]; };
    _Static_assert(_Generic(__builtin_counted_by_ref(((struct plain *)0)->text), void *: 1), "");
    long f(struct counted *p) { *__builtin_counted_by_ref(p->text) = 5; return __builtin_object_size(p->text, 1); }`;
  const unit = unitFromText(text, { compiler: 'gcc-15' });
  expect(unit.diagnostics).toEqual([]);
  expect(sizesInUnit(unit)[0].bytes).toBe(5);
});
