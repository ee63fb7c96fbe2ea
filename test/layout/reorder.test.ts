import { describe, expect, it } from 'vitest';
import { smallestOrder } from '../../src/layout/reorder.js';
import { describeLayouts } from '../../src/report/layout/describe.js';
import { findTarget } from '../../src/target/targets.js';
import type { Field } from '../../src/types/type.js';
import { unitFromText } from '../support/units.js';
import { generateRecords } from './support/generator.js';
import { askCompiler, clang } from './support/oracles.js';

function reordered(text: string, options = {}) {
  return describeLayouts([unitFromText(text, options)], { reorder: true }).find(
    ({ name }) => name === 'struct s',
  )!.reordered!;
}

const order = (text: string, options = {}) =>
  reordered(text, options)
    .members.map(({ name }) => name)
    .join(' ');

function permutations<T>(items: T[]): T[][] {
  if (items.length < 2) return [items];
  return items.flatMap((item, index) =>
    permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]),
  );
}

function runsOf(fields: readonly Field[]) {
  const starts = fields.filter(
    (field, index) => field.widthBits === null || fields[index - 1]?.widthBits == null,
  );
  return starts.map((start, index) => fields.slice(start.index, starts[index + 1]?.index));
}

describe('reordering', () => {
  it('leaves a struct alone when nothing is saved', () => {
    expect(order('struct s { char a; int b; };')).toBe('a b');
  });

  it('keeps a trailing array last, at any depth', () => {
    expect(order('struct s { char a; double b; char c; long rest[1]; };')).toBe('b a c rest');
    expect(order('struct t { long n; char d[]; }; struct s { char a; long b; char c; struct t t; };')).toBe(
      'b a c t',
    );
  });

  it('moves an array that -fstrict-flex-arrays says is fixed', () => {
    expect(order('struct s { char a; double b; char c; long rest[2]; };', { strictFlexArrays: 3 })).toBe(
      'rest b a c',
    );
  });

  it('does not make an array the last member for nothing', () => {
    expect(order('struct s { char a; double b; char name[3]; int d; };')).toBe('b d name a');
  });

  it('keeps a run of bit-fields together', () => {
    expect(order('struct s { char a; double b; unsigned x : 1, y : 2; double c; };')).toBe('b c x y a');
  });

  it('fills the gap behind an over-aligned member', () => {
    expect(
      reordered('struct s { long l; _Alignas(16) char a; char b[7]; _Alignas(16) char c; long m; int i; };')
        .size,
    ).toBe(32);
  });

  it('prints the types that are defined inside', () => {
    const text =
      'struct s { char a; struct in { long v; } *p, q; enum { A, B = 2 } k; union { long x; char y; }; char z; };';
    expect(reordered(text).source).toMatchInlineSnapshot(`
      "struct s {
        struct in {
          long v;
        } *p;
        struct in q;
        union {
          long x;
          char y;
        };
        enum { A, B = 2 } k;
        char a;
        char z;
      };"
    `);
  });

  describe.each(['x86_64-linux-gnu', 'i686-linux-gnu', 'x86_64-pc-windows-msvc'])(
    'of generated records on %s',
    (target) => {
      const text = generateRecords(7, 400, findTarget(target)!, 'clang');
      const read = (source: string) => unitFromText(source, { target, compiler: 'clang' });

      it('is as small as the best of all orders', () => {
        const unit = read(text);
        const { layouts } = unit;
        const movable = unit
          .records(false)
          .filter(
            ({ fields }) => fields!.length <= 6 && !/array|record/.test(fields!.at(-1)?.type.kind ?? ''),
          );
        expect(movable.length).toBeGreaterThan(100);
        for (const record of movable) {
          const sizes = permutations(runsOf(record.fields!)).map(
            (runs) => layouts.arrange(record, runs.flat()).sizeBytes,
          );
          expect(layouts.arrange(record, smallestOrder(record, layouts, 0)).sizeBytes, record.tag!).toBe(
            Math.min(...sizes),
          );
        }
      });

      it.skipIf(!clang)('prints C to which clang gives the promised size', () => {
        const shrunk = describeLayouts([read(text)], { reorder: true }).filter(
          ({ size, reordered }) => reordered!.size < size,
        );
        const sources = shrunk.map(({ reordered }) =>
          reordered!.source.replace(/ r(\d+) \{/, ' smaller$1 {'),
        );
        const whole = `${text}#pragma pack()\n${sources.join('\n')}\n`;
        const unit = read(whole);
        const answers = askCompiler(
          whole,
          unit,
          unit.records(false).filter(({ tag }) => tag?.startsWith('smaller')),
        );
        expect(shrunk.length).toBeGreaterThan(40);
        expect(answers.map((answer) => parseInt(answer))).toEqual(
          shrunk.map(({ reordered }) => reordered!.size),
        );
      });
    },
  );
});
