// What later stages rely on: the shape of typed expressions, and the facts gathered about each function.

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/source/diagnostic.js';
import { printType } from '../../src/types/print.js';
import { inTemporaryFolder } from '../support/tools.js';
import { unitFromText } from '../support/units.js';

const CHILDREN = [
  'base',
  'target',
  'pointer',
  'index',
  'condition',
  'whenTrue',
  'whenFalse',
  'left',
  'right',
  'operand',
  'value',
];

function shape(node): string {
  if (node.kind === 'integer') return String(node.value);
  if (node.kind === 'variable') return node.variable.name;
  const children = CHILDREN.flatMap((key) => (node[key]?.kind ? [shape(node[key])] : []));
  return `${node.kind}(${children.join(' ')})`;
}

describe('expressions', () => {
  const unit = unitFromText(
    'struct s { union { char a[4]; }; } *p; char c, buffer[8]; long n; void f(int local) {}',
  );

  it.each([
    ['c + 1', 'arithmetic(convert(c) 1)', 'int'],
    ['2[buffer]', 'index(decay(buffer) 2)', 'char'],
    ['1 + buffer', 'step(decay(buffer) 1)', 'char *'],
    ['p->a', 'decay(member(member(deref(p))))', 'char *'],
    ['(char *)&((struct s *)0)->a', 'convert(address(member(member(deref(convert(0))))))', 'char *'],
    ['c += n', 'update(c n)', 'char'],
    ['(n++, 0) * 0', 'arithmetic(comma(update(n 1) 0) 0)', 'int'],
    ['sizeof buffer / 2 - 5', '18446744073709551615', 'unsigned long'],
  ])('%s', (text, tree, type) => {
    const expression = unit.readExpression(text, null);
    expect([shape(expression), printType(expression.type, unit.dialect)]).toEqual([tree, type]);
  });

  it('have ranges that hold their parentheses', () => {
    expect(unit.tokens.text(unit.readExpression('((c + 1) * (n))', null))).toBe('(c + 1) * (n)');
  });

  it("see a function's names only inside it", () => {
    expect(shape(unit.readExpression('local', unit.functions[0]))).toBe('local');
    for (const text of ['local', 'c +', 'c c', 'nothing(1)'])
      expect(() => unit.readExpression(text, null)).toThrow(InputError);
    expect(() => unit.readType('struct missing')).toThrow(/not defined/);
  });
});

it('notes which variables may change', () => {
  const unit = unitFromText(`
    int read, assigned, stepped, addressed, output, decays[2], aliased; struct { int m; } part; _Complex float half;
    extern int other __attribute__((alias("aliased")));
    void f(void) { assigned = read; stepped++; &addressed; decays + 1; part.m = 1; __real__ half = 1; asm("" : "=r"(output)); }`);
  expect(unit.variables.filter(({ mayChange }) => !mayChange).map(({ name }) => name)).toEqual(['read']);
});

it('notes which functions have their address taken', () => {
  const unit = unitFromText(`
    void called(void) {} void stored(void) {} void cleans(void *p) {}
    void (*hook)(void) = stored;
    void f(void) { int x __attribute__((cleanup(cleans))); called(); }`);
  expect(
    unit.functions.filter(({ entity }) => entity.isAddressTaken).map(({ entity }) => entity.name),
  ).toEqual(['stored', 'cleans']);
});

it('lists only the calls that are evaluated', () => {
  const [{ calls, queries }] = unitFromText(`
    int no(void), yes(void);
    void f(int n, int bound[yes()]) {
      char matrix[n][n]; void prototype(char [no()]); typeof(no()) x;
      sizeof no(); sizeof matrix[yes()]; sizeof(char[yes()]);
      _Generic(no(), int: yes(), default: no()); __builtin_choose_expr(0, no(), yes());
      __builtin_constant_p(no()); __builtin_object_size(matrix + no(), 0); __builtin_expect(0, yes());
    }`).functions;
  expect(calls.map(({ entity }) => entity?.name)).toEqual(Array(6).fill('yes'));
  expect(queries).toHaveLength(1);
});

it('gives a nested function its captures', () => {
  const [outer, middle, inner] = unitFromText(
    'int g; void f(int a, int b) { void m(int c) { void i(void) { a = c + g; } } }',
  ).functions;
  expect([outer, middle, inner].map(({ captures }) => captures.map(({ name }) => name))).toEqual([
    [],
    ['a'],
    ['a', 'c'],
  ]);
  expect(outer.nestedFunctions).toEqual([middle]);
});

it('keeps no entries for the zeros of a long table, unless one may override a value', () => {
  const zeros = '0,'.repeat(30_000);
  const { variables } = unitFromText(`char a[] = {${zeros} 7, 0}, b[] = {7, ${zeros} [0] = 0};`);
  const [a, b] = variables.map(({ initializer }) => initializer!.entries);
  expect(printType(variables[0].type)).toBe('char[30002]');
  expect(a.length).toBeLessThan(30_000);
  expect(a.at(-1)).toMatchObject({ offsetBits: 8 * 30_000, value: { value: 7n } });
  expect(b.at(-1)).toMatchObject({ offsetBits: 0, value: { value: 0n } });
});

it('resolves an initializer to offsets', () => {
  const { variables } = unitFromText(`
    struct { short a[4]; struct { char x, y; } in; char tail[]; } s = {{[1 ... 3] = 7}, .in.x = 1, .in = {.y = 2}, "abc"};`);
  const { entries, flexibleBytes } = variables[0].initializer!;
  expect(
    entries.map(({ offsetBits, value, repeat }) => [offsetBits / 8, shape(value), repeat?.count ?? 1]),
  ).toEqual([
    [2, '7', 3],
    [8, '1', 1],
    [8, 'string()', 1],
    [9, '2', 1],
    [10, 'string()', 1],
  ]);
  expect(flexibleBytes).toBe(4);
});

describe('system headers', () => {
  function withHeader(header: string, text: string) {
    return inTemporaryFolder((folder) => {
      mkdirSync(join(folder, 'system'));
      writeFileSync(join(folder, 'system/lazy.h'), header);
      return unitFromText(text, { systemIncludes: [join(folder, 'system')] });
    });
  }

  it('are read only as far as they are used', () => {
    const header = 'struct broken { char a[-1]; };\nstruct fine { int a; };';
    expect(withHeader(header, '#include <lazy.h>\nstruct fine x;').diagnostics).toEqual([]);
    expect(withHeader(header, '#include <lazy.h>\nstruct broken *x;').diagnostics).toMatchObject([
      { line: 1, code: 'type' },
    ]);
  });

  it('complete a struct that was named before its body', () => {
    const header =
      'typedef struct b b_t; struct a { b_t *b; }; struct b { struct a a; enum { LAST = 3 } e; };';
    expect(
      withHeader(
        header,
        '#include <lazy.h>\nstruct a *a; _Static_assert(sizeof *a->b == 16 && LAST == 3, "");',
      ).diagnostics,
    ).toEqual([]);
  });

  it('complete a struct that is reached only through its typedef', () => {
    const header = 'typedef struct p p_t; struct p { int a; }; struct q { p_t two[2]; };';
    expect(
      withHeader(header, '#include <lazy.h>\n_Static_assert(sizeof(struct q) == 8, "");').diagnostics,
    ).toEqual([]);
  });

  it("are held against the user's declarations", () => {
    expect(withHeader('long f(void);', '#include <lazy.h>\nint f(void);').diagnostics).toMatchObject([
      { code: 'conflicting-types' },
    ]);
  });

  it("may change the user's variables in bodies that are typed on demand", () => {
    const unit = withHeader(
      'static inline void bump(void) { count++; }',
      'static int count;\n#include <lazy.h>\nvoid f(void) { bump(); }',
    );
    expect(unit.variables[0].mayChange).toBe(true);
    expect(unit.functions[0].calls[0].entity?.definition?.body.statements).toHaveLength(1);
  });
});
