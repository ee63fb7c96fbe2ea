// The attribute rules, as `decls` and the preprocessor show them. diagnosed/ holds their messages.

import { describe, expect, it } from 'vitest';
import { renderDeclarations, reportDeclarations } from '../../src/report/decls.js';
import { PLAIN } from '../../src/report/style.js';
import { unitFromText } from '../support/units.js';

const declarations = (text: string, names: string[] = [], options = {}) =>
  reportDeclarations(unitFromText(text, options), names);
const summary = (text: string, name: string) =>
  declarations(text, [name]).map(({ attributes }) =>
    attributes.map((each) => `${each.inherited ? '^' : ''}${each.name}(${each.arguments})`).join(' '),
  );

describe('position', () => {
  it('tells the declaration from the type', () => {
    const [{ attributes }] = declarations(
      '[[a]] int [[b]] * [[c]] f [[d]] (void) [[e]] __attribute__((cold));',
    );
    expect(attributes.map(({ name, on }) => `${name} ${on}`)).toEqual([
      'a declaration',
      'b type',
      'c type',
      'd declaration',
      'e type',
      'cold declaration',
    ]);
  });

  it('knows all three syntaxes', () => {
    const [{ attributes }] = declarations(
      '[[gnu::__cold__]] __declspec(noinline) __attribute__((__pure__)) int f(void);',
      [],
      { target: 'x86_64-pc-windows-msvc' },
    );
    expect(attributes.map(({ name, syntax, known }) => [name, syntax, known])).toEqual([
      ['cold', 'c23', true],
      ['noinline', 'declspec', true],
      ['pure', 'gnu', true],
    ]);
  });

  it('gives a misplaced attribute no effect', () => {
    const [caller] = unitFromText(
      'void stop(void) [[noreturn]]; [[pure]] void look(void); void f(void) { stop(); look(); }',
    ).functions;
    expect(caller.calls.map(({ entity }) => entity?.attributes)).toEqual([[], []]);
  });
});

it('keeps an unknown attribute with its arguments and place', () => {
  const [{ attributes }] = declarations('int x\n  __attribute__((mine(1 + 2, "s", struct a *, ?)));');
  expect(attributes).toMatchObject([
    {
      name: 'mine',
      syntax: 'gnu',
      arguments: ['1 + 2', '"s"', 'struct a *', '?'],
      known: false,
      line: 2,
      column: 18,
    },
  ]);
});

describe('inheritance', () => {
  it('marks what a redeclaration did not write', () => {
    const text =
      'void f(void) __attribute__((cold, mine)); void f(void) __attribute__((cold, weak)); void f(void) {}';
    expect(summary(text, 'f')).toEqual(['cold() mine()', 'cold() weak() ^mine()', '^cold() ^weak() ^mine()']);
  });

  it('keeps every distinct annotation, once', () => {
    const text =
      '#define A(s) __attribute__((annotate(s)))\nextern int x A("a") A("b"); extern int x A("c") A("a"); int x;';
    expect(summary(text, 'x').slice(1)).toEqual([
      'annotate("c") annotate("a") ^annotate("b")',
      '^annotate("c") ^annotate("a") ^annotate("b")',
    ]);
  });
});

it('gives each overload its symbol', () => {
  const text = `
    int f(int) __attribute__((overloadable));
    int f(long) __asm__("f_long") __attribute__((overloadable));
    int f(char *) __attribute__((overloadable, transparently_overloadable));
    int f(char *);
    void user(void) { int f(double) __attribute__((overloadable)); }`;
  expect(declarations(text, ['f']).map(({ symbol }) => symbol)).toEqual([null, 'f_long', 'f', 'f', null]);
});

it('prints the preferred name, unless another typedef was written or names are canonical', () => {
  const text = `
    typedef struct text text_t; typedef struct text other_t;
    struct __attribute__((preferred_name(text_t))) text { int length; };
    const struct text *tagged; other_t named;`;
  const types = (options: object) => declarations(text, ['tagged', 'named'], options).map(({ type }) => type);
  expect(types({})).toEqual(['const text_t *', 'other_t']);
  expect(types({ canonicalNames: true })).toEqual(['const struct text *', 'other_t']);
});

it.each([
  ['__has_attribute(aligned)', 1],
  ['__has_attribute(__overallocated__)', 1],
  ['__has_attribute(variable_length_array)', 1],
  ['__has_attribute(__attribute__((aligned)))', 1],
  ['__has_attribute(__attribute__((nodiscard)))', 0],
  ['__has_attribute([[nodiscard]])', 1],
  ['__has_attribute([[aligned]])', 0],
  ['__has_attribute([[gnu::aligned]])', 1],
  ['__has_attribute(__declspec(align))', 1],
  ['__has_attribute(__declspec(packed))', 0],
  ['__has_attribute(no_such_thing)', 0],
  ['__has_feature(__has_attribute_syntax)', 1],
  ['__has_feature(attribute_unused_on_fields)', 1],
  ['__has_extension(c_static_assert)', 1],
  ['__has_feature(no_such_thing)', 0],
  ['__has_c_attribute(fallthrough)', 201904],
  ['__has_c_attribute(packed)', 0],
  ['__has_builtin(__builtin_dynamic_object_size)', 1],
  ['__has_builtin(__builtin___strcpy_chk)', 1],
  ['__has_builtin(__builtin_no_such_thing)', 0],
  ['defined __has_bug', 0],
])('%s is %d', (test, value) => {
  expect(declarations(`#if ${test} == ${value}\nint right;\n#endif\n`).map(({ name }) => name)).toEqual([
    'right',
  ]);
});

it('prints declarations as C', () => {
  const text = `typedef const int fixed;
static fixed (*table[2])[3];
void (*on(int, void (*const)(int)))(int) __asm__("signal");
char *copy(const char *restrict, ...) __attribute__((nonnull(1)));
char *copy();`;
  expect(renderDeclarations(declarations(text), PLAIN)).toBe(
    [
      'test.c:1  typedef   typedef const int fixed',
      'test.c:2  variable  fixed (*table[2])[3]',
      'test.c:3  function  void (*on(int, void (*)(int)))(int)  symbol signal',
      'test.c:4  function  char *copy(const char *, ...)',
      '                      __attribute__((nonnull(1)))',
      'test.c:5  function  char *copy()',
      '                      __attribute__((nonnull(1)))  inherited from line 4',
      '',
    ].join('\n'),
  );
});
