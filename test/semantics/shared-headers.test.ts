// A header's declarations wait in later units of a run. Each unit must still get what it would get alone.

import { join } from 'node:path';
import { expect, it } from 'vitest';
import { checkUnit } from '../../src/fortify/check.js';
import { Performer } from '../../src/project/performer.js';
import { UnitReader } from '../../src/project/read-unit.js';
import { describeLayouts } from '../../src/report/layout/describe.js';
import type { Unit } from '../../src/semantics/unit.js';
import { sizesInUnit } from '../../src/size/queries.js';
import { programsIn } from '../recovery/programs.js';
import { writeFiles } from '../support/cli.js';
import { Random } from '../support/random.js';
import { inTemporaryFolder } from '../support/tools.js';

const COPY = '__builtin_strcpy';

function answersOf(unit: Unit) {
  return {
    diagnostics: unit.diagnostics,
    // A call holds functions too, and no two of those are equal.
    calls: JSON.parse(JSON.stringify(checkUnit(unit, { level: 2 }).calls)),
    sizes: sizesInUnit(unit),
    variables: unit.variables.map(({ name, mayChange }) => [name, mayChange]),
    records: unit.records(false).map(({ tag, typedefName }) => [tag, typedefName]),
    layouts: describeLayouts([unit], {}, () => {}),
  };
}

/** Reads the texts in turn, twice over. */
function expectAsAlone(headers: Record<string, string>, texts: readonly string[]) {
  inTemporaryFolder((folder) => {
    writeFiles(folder, headers);
    const options = { noSystemHeaders: true, systemIncludes: [join(folder, 'usr')] };
    const read = (reader: UnitReader, text: string) =>
      answersOf(reader.read({ path: join(folder, 'main.c'), bytes: Buffer.from(text) }, options).unit);
    const check = (performer: Performer<'check'>, text: string) =>
      JSON.stringify(
        performer.perform({
          path: join(folder, 'main.c'),
          bytes: Buffer.from(text),
          options,
          adopted: ['kept'],
        }),
      );
    const newPerformer = () => new Performer({ job: 'check', settings: { isLinked: true } });
    const [reader, performer] = [new UnitReader(), newPerformer()];
    const answers = (ownReader: UnitReader, ownPerformer: Performer<'check'>, text: string) => ({
      ...read(ownReader, text),
      outcome: JSON.parse(check(ownPerformer, text)),
    });
    const alone = texts.map((text) => answers(new UnitReader(), newPerformer(), text));
    for (let round = 0; round < 2; round++)
      texts.forEach((text, index) => expect(answers(reader, performer, text), text).toEqual(alone[index]));
  });
}

it.each([
  ['a missing typedef', 'int f(count_t *a, count_t b);', 'typedef int count_t; @', '@'],
  ['a size', 'typedef char fits[sizeof(T) == 4 ? 1 : -1];', 'typedef int T; @', 'typedef char T; @'],
  [
    'packing',
    'struct s { char a; int b; }; typedef char fits[sizeof(struct s) == 8 ? 1 : -1];',
    '@',
    '#pragma pack(1)\n@',
  ],
  ['an earlier declaration', 'int f(int);', 'int f(int); @', 'int f(char *); @', 'void g(void) { f(1); } @'],
  ['a later declaration', 'int f(int);', '@', '@ int f(char *);', '@ int f;'],
  ['an incomplete member', 'struct a { struct b b; };', 'struct b { int x; }; @', 'struct b; @'],
  ['a tag that a result declares', 'struct s *f(void);', '@', '@ void g(struct s *); void g(struct s *p) {}'],
  ['a tag that a parameter declares', 'void f(struct s *);', '@', '@ struct s; void f(struct s *p) {}'],
  [
    'a conditional',
    '#ifdef WIDE\ntypedef long T;\n#else\ntypedef int T;\n#endif\nstruct s { T a; };',
    '@ struct t { struct s s; };',
    '#include "gone.h"\n@ struct t { struct s s; };',
  ],
  [
    'a tag by itself',
    'struct s;\nstruct s { char a[4]; };',
    '@',
    '@ union s *p;',
    'union s; @',
    '@ struct s x;',
  ],
  [
    'an extern variable',
    'extern char name[4];',
    '@',
    '@ int name;',
    `@ void f(void) { ${COPY}(name, "long"); }`,
  ],
  [
    'a function that is used, or adopted',
    `static void put(void) { char a[2]; ${COPY}(a, "long"); }\nstatic void kept(void) { put(); }\nstatic void left(void) {}`,
    '@',
    '@ void f(void) { left(); }',
  ],
  [
    'an unused function that changes a variable',
    'static int count = 9;\nstatic inline void reset(void) { count = 1; }',
    '@ void f(void) { char a[4]; __builtin_memset(a, 0, count); }',
  ],
  [
    'an unused function that takes an address',
    `static void put(char *to) { ${COPY}(to, "long"); }\nstatic inline void *handler(void) { return put; }`,
    '@ void f(void) { char a[8]; put(a); }',
  ],
  [
    'an array that is completed later',
    `extern char name[];\nstatic inline void put(void) { __builtin_memset(&name[0], 0, 9); }`,
    '@',
    '@ char name[4]; void f(void) { put(); }',
  ],
  [
    'functions that one macro makes',
    `#define TWO static void f(void) {} static void g(void) { char a[2]; ${COPY}(a, "long"); }\nTWO`,
    '@ void h(void) { f(); }',
  ],
])('finds what follows from %s', (_, header, ...texts) => {
  expectAsAlone(
    { 'a.h': header },
    texts.map((text) => text.replace('@', '\n#include "a.h"\n')),
  );
});

it("leaves out an installed library's wrapper only while nothing needs it", () => {
  const header = 'void put(char *, int);\nstatic inline void wrap(char *to) { put(to, 100); }\n';
  inTemporaryFolder((folder) => {
    writeFiles(folder, { 'usr/library/a.h': header });
    const reader = new UnitReader();
    const options = { systemIncludes: [join(folder, 'usr')], includes: [join(folder, 'usr/library')] };
    const functionsIn = (text: string) =>
      reader
        .read({ path: 'main.c', bytes: Buffer.from(`#include <a.h>\n${text}`) }, options)
        .unit.functions.map(({ entity }) => entity.name);
    expect(functionsIn('')).toEqual(['wrap']);
    expect(functionsIn('')).toEqual([]);
    expect(functionsIn('void f(char *p) { wrap(p); }')).toEqual(['wrap', 'f']);
    expect(functionsIn('void put(char *to, int count) {}')).toEqual(['wrap', 'put']);
  });
});

it("reads a header's function for a check only if it is used or adopted", () => {
  inTemporaryFolder((folder) => {
    writeFiles(folder, { 'a.h': 'static inline void clear(char *to) { *to = 0; }\n' });
    const reader = new UnitReader();
    const functionsIn = (text: string, adopted?: string[]) =>
      reader
        .read({ path: join(folder, 'main.c'), bytes: Buffer.from(`#include "a.h"\n${text}`) }, {}, adopted)
        .unit.functions.map(({ entity }) => entity.name);
    expect(functionsIn('', [])).toEqual(['clear']);
    expect(functionsIn('', [])).toEqual([]);
    expect(functionsIn('', ['clear'])).toEqual(['clear']);
    expect(functionsIn('void f(char *p) { clear(p); }', [])).toEqual(['clear', 'f']);
    expect(functionsIn('')).toEqual(['clear']);
  });
});

it.each(programsIn('test/recovery/programs', 'test/semantics/accepted'))(
  'gives the same with each item of $name in a header, and some left out',
  ({ items }) => {
    const random = new Random(items.length);
    const isDirective = (item: string) => item.trim().startsWith('#');
    const headers = Object.fromEntries(items.map((item, index) => [`${index}.h`, item]));
    const texts = [0, 0.05, 0.2].map((share) =>
      items
        .map((item, index) =>
          isDirective(item) ? item : random.chance(share) ? '' : `#include "${index}.h"\n`,
        )
        .join(''),
    );
    expectAsAlone(headers, texts);
  },
);
