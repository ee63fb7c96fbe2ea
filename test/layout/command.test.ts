import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { TARGETS } from '../../src/target/targets.js';
import { objsize, ROOT } from '../support/cli.js';
import { shell, transcripts } from '../support/docs.js';
import { runTool } from '../support/tools.js';
import { clang } from './support/oracles.js';

const SOURCE = `#include <stddef.h>
struct stamp { int kind; long long when; int flags; };
struct status { short code; int ready : 1, failed : 1; };
struct loose { char a; double b; char c; int d; };
typedef struct { char tag; union { int number; char text[6]; }; struct { short x, y; } at; int : 3; } value;
struct big { char head[60]; struct stamp stamp; char c; long rest[]; };
`;

function layout(args: string[], input = SOURCE) {
  const target = args.includes('--target') ? [] : ['--target', 'x86_64-linux-gnu'];
  return objsize(['layout', '-', ...args, ...target], { input });
}

const records = (args: string[], input?: string) =>
  layout([...args, '--format', 'json'], input).json().records;
const names = (args: string[], input?: string) => records(args, input).map(({ name }) => name);

describe('objsize layout', () => {
  it('gives the documented JSON', () => {
    expect(records(['value'])).toMatchObject([
      {
        name: 'value',
        target: 'x86_64-linux-gnu',
        kind: 'struct',
        size: 20,
        align: 4,
        padding: 6,
        members: [
          { name: 'tag', type: 'char', bitOffset: 0, bitSize: 8 },
          { name: null, bitOffset: 32, bitSize: 64 },
          { name: 'at', bitOffset: 96, bitSize: 32 },
          { name: null, type: 'int', bitOffset: 128, bitSize: 3 },
        ],
      },
    ]);
  });

  it('shows the records of the file, or those named, or all', () => {
    expect(names([])).toEqual(['struct stamp', 'struct status', 'struct loose', 'value', 'struct big']);
    expect(names(['loose', 'struct stamp'])).toEqual(['struct loose', 'struct stamp']);
    expect(names(['--all'])).toContain('max_align_t');
    expect(names(['--sort', 'waste']).slice(0, 2)).toEqual(['struct big', 'struct loose']);
  });

  it('prints holes, cache lines and nested records', () => {
    expect(layout(['struct big', 'struct status', '--expand']).stdout).toMatchInlineSnapshot(`
      "struct big: 96 bytes, aligned to 8, 11 bytes of padding (11%)  [x86_64-linux-gnu, gcc]
        offset  size  member
             0    60  char head[60]
            60     4  (hole)
        ---- cache line 1, from byte 64 ----
            64    24  struct stamp stamp
            64     4    int kind
            68     4    (hole)
            72     8    long long when
            80     4    int flags
            84     4    (tail padding)
            88     1  char c
            89     7  (tail padding)
            96     0  long rest[]  (open-ended)

      struct status: 4 bytes, aligned to 4, 1 byte of padding (25%)  [x86_64-linux-gnu, gcc]
        offset     size  member
             0        2  short code
           2:0    1 bit  int ready : 1
           2:1    1 bit  int failed : 1
           2:2  14 bits  (tail padding)
      "
    `);
  });

  it('sets targets side by side', () => {
    const targets = ['--target', 'x86_64', '--target', 'i686', '--target', 'x86_64-w64-mingw32'];
    expect(layout(['stamp', 'status', ...targets]).stdout).toMatchInlineSnapshot(`
      "struct stamp: 2 layouts
                          x86_64-linux-gnu  i686-linux-gnu
                        x86_64-w64-mingw32
        member                offset  size    offset  size
        int kind                   0     4         0     4
        (hole)                     4     4
        long long when             8     8         4     8  <- first difference
        int flags                 16     4        12     4
        (tail padding)            20     4
        size                            24              16
        align                            8               4
        padding                          8               0

      struct status: 2 layouts
                        x86_64-linux-gnu      x86_64-w64-mingw32
                          i686-linux-gnu
        member           offset     size  offset            size
        short code            0        2       0               2
        (hole)                                 2               2
        int ready : 1       2:0    1 bit     4:0           1 bit  <- first difference
        int failed : 1      2:1    1 bit     4:1           1 bit
        (tail padding)      2:2  14 bits     4:2  3 bytes 6 bits
        size                           4                       8
        align                          4                       4
        padding                        1                       5
      "
    `);
    expect(records(['stamp', ...targets]).map(({ size }) => size)).toEqual([24, 16, 24]);
  });

  it('lines up members that only some targets have', () => {
    const input = 'struct s { int a;\n#ifdef _WIN32\nint handle;\n#endif\nint b; };';
    expect(layout(['--target', 'x86_64', '--target', 'x86_64-windows'], input).stdout).toMatch(
      /int handle +4 +4 +<- first difference\n +int b +4 +4 +8 +4\n/,
    );
  });

  it('prints the smallest order', () => {
    expect(layout(['loose', 'status', '--reorder']).stdout).toMatchInlineSnapshot(`
      "// struct loose on x86_64-linux-gnu: 24 -> 16 bytes, padding 10 -> 2
      struct loose {
        double b;
        int d;
        char a;
        char c;
      };

      // struct status on x86_64-linux-gnu: 4 bytes, and no smaller order found
      "
    `);
  });

  it('takes the alignment of a record with no tag from its typedef', () => {
    expect(records([], 'typedef struct { int x; } T __attribute__((aligned(16)));')).toMatchObject([
      { size: 4, align: 16 },
    ]);
  });

  it.each([
    ['struct missing', "'struct missing' is not defined"],
    ['size_t', "'size_t' is unsigned long, not a struct or union"],
    ['nonsense', 'nonsense'],
  ])('rejects the type %s', (type, message) => {
    expect(layout([type])).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });

  it('shows why a type is missing, and still answers for the others', () => {
    const { status, stdout, stderr } = layout(
      ['struct bad', 'good'],
      'struct bad { foo_t x; }; struct good { int x; };',
    );
    expect(status).toBe(2);
    expect(stderr).toContain("unknown type name 'foo_t'");
    expect(stdout).toMatch(/^struct good: 4 bytes/);
  });

  it('says that it leaves out a record of variable size', () => {
    const { stdout, stderr } = layout(
      [],
      'void f(int n) { struct v { char c[n]; int x; }; struct w { int x; }; }',
    );
    expect(stderr).toContain('struct v holds a variable-length array');
    expect(stdout).toMatch(/^struct w/);
  });

  it('stops expanding records that double at each level', () => {
    const levels = Array.from(
      { length: 40 },
      (_, level) => `struct s${level + 1} { struct s${level} a, b; };`,
    );
    const { status, stdout } = layout(['s40', '--expand'], `struct s0 { char c; }; ${levels.join('\n')}`);
    expect(status).toBe(0);
    expect(stdout).toContain('too deep or too large to expand');
  });

  it('lays out records that are nested 20,000 deep', () => {
    const levels = Array.from(
      { length: 20_000 },
      (_, level) => `struct s${level + 1} { struct s${level} inner; char c; };`,
    );
    expect(records(['s20000'], `struct s0 { char c; }; ${levels.join('\n')}`)[0].size).toBe(20_001);
  });

  it.each(transcripts('docs/layouts.md'))('prints what the docs show for $command', ({ command, output }) => {
    expect(shell(command).output).toBe(output);
  });

  it('keeps the picture in the docs current', () => {
    const args = [
      'layout',
      'examples/wasteful-layout.c',
      '--reorder',
      '--format',
      'svg',
      '--target',
      'x86_64-linux-gnu',
    ];
    expect(objsize(args).stdout).toBe(readFileSync(join(ROOT, 'docs/layout.svg'), 'utf8'));
  });
});

describe('--format asserts', () => {
  it('reaches into anonymous records', () => {
    expect(layout(['value', '--format', 'asserts']).stdout).toContain(
      '_Static_assert(offsetof(value, text) == 4,',
    );
  });

  it('does not name a member that a macro hides', () => {
    const input = 'struct s { union { int pid; } u; };\n#define pid u.pid\n';
    expect(layout(['--format', 'asserts'], input).stdout).toContain(
      '/* u.pid is at 0, but a macro hides its name. */',
    );
  });

  it.skipIf(!clang)('holds on every target, and fails when a member changes', () => {
    const asserts = layout([
      '--format',
      'asserts',
      ...TARGETS.flatMap(({ triple }) => ['--target', triple]),
    ]).stdout;
    for (const { triple } of TARGETS) {
      const compile = (source: string) =>
        runTool(clang!, [`--target=${triple}`, '-fsyntax-only', '-xc', '-'], source + asserts);
      compile(SOURCE);
      expect(() => compile(SOURCE.replace('char c; int d;', 'char c[5]; int d;'))).toThrow(
        'd must be at byte',
      );
    }
  });
});

describe('objsize bench', () => {
  it('compares layouts and times the three kinds of work', () => {
    const args = [
      'bench',
      '-',
      'loose',
      '--time',
      '20',
      '--target',
      'x86_64',
      '--target',
      'i686',
      '--format',
      'json',
    ];
    const { records, benchmarks } = objsize(args, { input: SOURCE }).json();
    expect(records).toMatchObject([
      {
        target: 'x86_64-linux-gnu',
        size: 24,
        padding: 10,
        cacheLinesPerThousand: 375,
        reordered: { size: 16, padding: 2, cacheLinesPerThousand: 250 },
      },
      { target: 'i686-linux-gnu', size: 20, reordered: { size: 16 } },
    ]);
    expect(benchmarks.map(({ name, count }) => `${name} ${count}`)).toEqual([
      'layout 4',
      'type-0 size 4',
      'type-1 size 4',
    ]);
    for (const { perSecond } of benchmarks) expect(perSecond).toBeGreaterThan(0);
  });
});
