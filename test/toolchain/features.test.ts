// Each compiler version's macros and feature tests, against the answers that record.ts took from it.

import { expect, it } from 'vitest';
import { sizesInUnit } from '../../src/size/queries.js';
import type { CompilerName } from '../../src/target/dialect.js';
import { unitFromText } from '../support/units.js';
import { RECORDED_FEATURES } from './feature-tests.js';
import { recorded } from './support.js';

it.each(recorded(RECORDED_FEATURES))('answers as $toolchain does', ({ toolchain, answers }) => {
  const text = answers.map(
    ([question, answer]) => `#if ${question} != ${answer}\n#error ${question}\n#endif\n`,
  );
  const { diagnostics } = unitFromText(text.join(''), { compiler: toolchain as CompilerName });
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
