// Seeded sets of overloads and calls. Each overload returns a struct of its own size, so `sizeof` shows
// which one was chosen, and clang must choose the same or refuse the same.

import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { Random } from '../support/random.js';
import { findTool } from '../support/tools.js';
import { unitFromText } from '../support/units.js';

const clang = findTool('clang-22');
const NUMBERS = [
  '_Bool',
  'char',
  'unsigned char',
  'short',
  'int',
  'unsigned',
  'long',
  'unsigned long',
  'float',
  'double',
  'long double',
  'enum colour',
  '_Complex double',
];
const POINTERS = [
  'char *',
  'const char *',
  'const volatile char *',
  'unsigned char *',
  'void *',
  'const void *',
  'int *',
  'char **',
  'struct point *',
  '_Bool',
  'long',
  'struct point',
];
const LITERALS = ['0', '1', "'a'", '1.0f', '"text"', '(void *)0', 'RED'];
const PRELUDE = 'enum colour { RED = 1 }; struct point { int x; };\n';

function problem(random: Random, name: string) {
  const pools = Array.from({ length: random.between(1, 2) }, () => random.pick([NUMBERS, POINTERS]));
  // An enum is compatible with `unsigned`, so one set never has both.
  const pick = (pool: string[]) =>
    random.pick(pool.filter((type) => type !== (name.length % 2 ? 'unsigned' : 'enum colour')));
  const lists = new Set(
    Array.from({ length: random.between(2, 4) }, () =>
      pools.map((pool, index) => (index > 0 && random.chance(0.1) ? '...' : pick(pool))).join(', '),
    ),
  );
  const overloads = [...lists].map(
    (list, index) => `struct { char size[${index + 1}]; } ${name}(${list}) __attribute__((overloadable));`,
  );
  const values = pools.map((pool) =>
    random.chance(0.25) ? random.pick(LITERALS) : `*(${random.pick(pool)} *)0`,
  );
  return lists.size < 2
    ? ''
    : `${overloads.join(' ')} _Static_assert(sizeof ${name}(${values.join(', ')}) == 0, ""); char ${name}_size[sizeof ${name}(${values.join(', ')})];`;
}

it.skipIf(!clang)('chooses the overload that clang chooses', () => {
  const random = new Random(Number(process.env.SEED ?? 1));
  const lines = Array.from({ length: Number(process.env.ROUNDS ?? 400) }, (_, index) =>
    problem(random, `f${index}`),
  ).filter(Boolean);
  const { stderr } = spawnSync(
    clang!,
    [
      '-fsyntax-only',
      '-w',
      '-ferror-limit=0',
      '-fno-caret-diagnostics',
      '--target=x86_64-linux-gnu',
      '-Wno-everything',
      '-xc',
      '-',
    ],
    {
      input: PRELUDE + lines.join('\n'),
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    },
  );
  const theirs = new Map<number, string>();
  for (const [, line, ambiguous, none, size] of stderr.matchAll(
    /^<stdin>:(\d+):\d+: (?:error: call to .* (ambiguous)|error: (no matching)|note: expression evaluates to '(\d+))/gm,
  ))
    theirs.set(Number(line) - 2, size ?? ambiguous ?? none);
  const ours = (line: string) => {
    const unit = unitFromText(PRELUDE + line, { compiler: 'clang' });
    const refusal = unit.diagnostics.find(({ code }) => code === 'overload')?.message;
    return refusal
      ? refusal.includes('ambiguous')
        ? 'ambiguous'
        : 'no matching'
      : String(unit.layouts.sizeOf(unit.variables[0].type));
  };
  const differences = lines.flatMap((line, index) =>
    ours(line) === theirs.get(index)
      ? []
      : [
          `clang ${theirs.get(index)}, we ${ours(line)}: ${line.replace(/struct \{.*?\} | __attr.*?\)\)|char f\d+_size.*/g, '')}`,
        ],
  );
  expect(differences).toEqual([]);
});
