import { describe, expect, it } from 'vitest';
import { unitFromText } from '../support/units.js';

describe('C++', () => {
  it.each([
    'template <typename T> T larger(T a, T b) { return a > b ? a : b; }',
    'template <class T> struct box { T value; };',
    'void f(void) { auto twice = [](int x) { return 2 * x; }; }',
    'void g(); void f(int n) { g([&] { return n; }); }',
    'void f(int n) { auto next = [n](int by) { return n + by; }; }',
    'namespace shapes { int sides; }',
    'using namespace std;',
    'using count = int;',
    'class point { public: int x; };',
    'struct base { int x; }; struct derived : base { int y; };',
    'extern "C" { int f(void); }',
    'int main() { std::cout << 1; }',
    'std::string name;',
    'int f(double d) { return static_cast<int>(d); }',
    'void f(void) { int *p = new int[3]; }',
    'void swap(int &a, int &b);',
    'enum class colour { red };',
  ])('gets one message: %s', (text) => {
    const { diagnostics, isComplete } = unitFromText(`int fine;\n${text}\nclass other {};\n`);
    expect(diagnostics).toMatchObject([
      { code: 'c++', severity: 'error', line: 2, message: expect.stringContaining('C++') },
    ]);
    expect(isComplete).toBe(false);
  });

  it('leaves its keywords to C', () => {
    expect(
      unitFromText(
        'int class, template, new, namespace; int f(void) { return template < class ? new : namespace; }',
      ).diagnostics,
    ).toEqual([]);
  });
});

describe('after a syntax error', () => {
  it('analyses the function around it', () => {
    const unit = unitFromText(
      'int a(void) { return 1; }\nchar *b(void) { return 1 +; }\nint c(void) { return *b(); }',
    );
    expect(unit.functions.map(({ entity }) => entity.name)).toEqual(['a', 'b', 'c']);
    expect(unit.diagnostics).toMatchObject([{ line: 2, column: 27 }]);
    expect(unit.isComplete).toBe(false);
  });

  it('names a function whose brace is never closed, and reads the next', () => {
    const messages = unitFromText('void a(void) { if (1) {\n}\nvoid b(void) {}\n').diagnostics.map(
      ({ message }) => message,
    );
    expect(messages).toEqual(["expected '}' at the end of the input", "function 'a' was not analysed"]);
  });
});
