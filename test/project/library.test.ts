import { describe, expect, it } from 'vitest';
import { InputError, UsageError, check, layout, read, sizes } from '../../src/index.js';
import { objsize } from '../support/cli.js';
import { overflowing } from './samples.js';

const text = 'struct S { int i[2]; char c[5]; long n; } s; void f(void) { char s[3]; }';

describe('the library', () => {
  it('answers many questions about a file that was read once', () => {
    const file = read({ text }, { target: 'i686-linux-gnu' });
    const ask = () => [
      file.size('s.i'),
      file.size('s.i', 1),
      file.size('s.c + 2', 1),
      file.size('s', 0, 'f'),
      file.size('(char *)0'),
    ];
    expect([ask(), ask()]).toEqual(Array(2).fill([20, 8, 3, 3, null]));
    expect(file.layout()).toMatchObject([{ name: 'struct S', size: 20, padding: 3 }]);
  });

  it.each([undefined, 'gcc', 'clang'] as const)(
    'gives a parsed expression its full answer, for %s',
    (compiler) => {
      const file = read({ text: `${text} int pick; char *loose; char other[9];` }, { compiler });
      for (const expression of ['s.i', 's.c + 7', 'pick ? s.c : other', 'pick ? s.c : loose', '(char *)0']) {
        const parsed = file.parse(expression);
        expect(([0, 1, 2, 3] as const).map(parsed.size)).toEqual(
          file.sizes(expression).map(({ bytes }) => bytes),
        );
      }
      expect(file.parse('s', 'f').size()).toBe(3);
      expect(() => file.parse('s.n')).toThrow(InputError);
    },
  );

  it('gives what the command prints', () => {
    const input = { text: overflowing() + text.replace('void f', 'void g'), path: '<stdin>' };
    const printed = (...args: string[]) =>
      objsize([...args, '--format', 'json'], { input: input.text }).json();
    const plain = (value: object) => JSON.parse(JSON.stringify(value));
    expect(printed('size', '-', 's.c')).toMatchObject(plain(sizes(input, { expressions: ['s.c'] })));
    expect(printed('check', '-', '--fortify', '3')).toMatchObject(plain(check(input, { fortify: 3 })));
    expect(printed('layout', '-')).toMatchObject(plain(layout(input)));
  });

  it('throws for a question that has no answer, and goes on working', () => {
    const file = read({ text });
    expect(() => file.size('nobody')).toThrow(InputError);
    expect(() => file.size('s.i', 4 as 0)).toThrow(UsageError);
    expect(file.size('s.i', 1)).toBe(8);
    expect(() => read('absent.c')).toThrow(InputError);
    expect(() => read({ text }, { target: 'vax' })).toThrow(UsageError);
  });

  it('gives errors in the code as data', () => {
    expect(check({ text: 'int (', path: 'a.c' })).toMatchObject({
      diagnostics: [{ file: 'a.c', line: 1, severity: 'error' }],
      summary: { incomplete: 1 },
    });
  });
});
