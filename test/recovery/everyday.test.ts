// What a missing header leaves behind, and how much is still answered.

import { describe, expect, it } from 'vitest';
import { checkUnit } from '../../src/fortify/check.js';
import { describeLayouts } from '../../src/report/layout/describe.js';
import type { Diagnostic } from '../../src/source/diagnostic.js';
import { unitFromText } from '../support/units.js';

const read = (text: string) => unitFromText(`#include <string.h>\n#include "gone.h"\n${text}`);
const verdicts = (text: string) => checkUnit(read(text), { level: 2 }).calls.map(({ verdict }) => verdict);
const OVERFLOW = '{ char b[4]; strcpy(b, "too long"); }';

describe('an overflow is still found', () => {
  it.each([
    'handle_t f(void) @',
    'void f(handle_t h, const list_t *l) @',
    'item_t f(item_t *p) @',
    'struct s *API f(item_t *p) @',
    'struct ALIGNED(8) s { int x; }; void f(void) @',
    'void f OF((int)); void f(n) int n; @',
    'void f(int n, void (*g)(u8, u8, const char *)) { f(1, g); @ }',
    'static flag_t f(data_t p); static flag_t f(data_t p) @',
    'int API f(n) count_t n; @',
    'API int f(void) @',
    'API(2) result_t CALLING f(void) @',
    'static void NORETURN f(UNUSED int a, int c UNUSED) @',
    'int f(n, p) count_t n; char *p; @',
    'HANDLER("name", int, count) @',
    'BEGIN_DECLS\n\nvoid f(void) @',
    'REGISTER(a, b)\nvoid f(void) @',
    'struct s { HEAD\n handle_t h; int x; } PACKED; void f(struct s *p) @',
    'void f(void) { handle_t h = open_it(); item_t *i = h->first; @ }',
    'void f(void *p) { use((item_t *)p, (count_t)1); @ }',
    'void f(void) { each(list, it) @ }',
    'void f(void) { each(list, it) use(it); @ }',
    'void f(void) { FOREVER @ }',
    'void f(void) { use(NEW(struct item, 1), container_of(p, struct a, b)); @ }',
    'void f(long n) { say("%" PRIu64 "\\n", n); @ }',
    'void f(int n) { switch (n) { case KIND: @ } }',
    'void f(void) { int a = 1 +; @ }',
    'void f(void) { int a = 1\n int c; @ }',
  ])('in %j', (text) => {
    expect(verdicts(text.replace('@', OVERFLOW))).toEqual(['overflow']);
  });
});

describe('a call is unproven', () => {
  it.each([
    ['a length', 'char b[ROOM]; strcpy(b, "text");'],
    ['a type', 'name_t b; strcpy(b, "text");'],
    ['a size', 'char b[4]; memset(b, 0, sizeof(item_t));'],
    ['a macro that is given the count', 'char b[4]; int n = 1; grow(n); memset(b, 0, n);'],
    ['a macro in capitals', 'char b[4]; int n = 1; GROW(); memset(b, 0, n);'],
    ['a conditional', '\n#ifdef WIDE\nchar b[9];\n#else\nchar b[2];\n#endif\nstrcpy(b, "text");'],
  ])('if it rests on %s', (_, body) => {
    expect(verdicts(`void f(void) { ${body} }`)).toEqual(['unproven']);
  });

  it.each([
    ['rows of a table', 'static int t[] = { 0, @ }; memset(t, 0, 8);'],
    ['all rows of a table', 'static int t[] = { @ }; memset(t, 0, 8);'],
    ['a piece of a string', 'char b[4]; static const char s[] = "a" @; strcpy(b, s);'],
    ['enumerators', 'enum { FIRST, @ COUNT }; char b[COUNT]; memset(b, 0, 2);'],
    ['members', 'struct { int a; @ } v; memset(&v, 0, 8);'],
    ['a part of a length', 'char b[1 @]; memset(b, 0, 2);'],
    ['a part of a count', 'char b[4]; memset(b, 0, 2 @);'],
    ['statements', 'char b[4]; int n = 1; @ memset(b, 0, n);'],
    ['cases', 'char b[4]; int n = 1; switch (n) { case 1: break; @ } memset(b, 0, n);'],
  ])('if a missing header may hold %s', (_, body) => {
    const text = body.replace('@', '\n#include "gone.inc"\n');
    expect(verdicts(`void f(void) { ${text} }`)).toEqual(['unproven']);
  });
});

it('does not know the size of an array that a missing file is embedded in', () => {
  const text = 'char d[] = { 1,\n#embed "gone.bin"\n}; void f(void) { memset(d, 0, 8); }';
  expect(verdicts(text)).toEqual(['unproven']);
});

it('blames no header that comes after the use', () => {
  const unit = read('void f(void) { char b[ROOM]; memset(b, 0, 8); }\n#include "room.h"\n');
  expect(checkUnit(unit, { level: 2 }).calls[0].message).toContain('"gone.h" would decide it');
});

it('reports an unknown name once, at its first use, with the header that it may lie in', () => {
  const { diagnostics } = read(
    'struct s { int a; item_t b; };\nitem_t f(item_t *p) { return p->next->x + 1; }',
  );
  expect(diagnostics).toMatchObject([
    { line: 2, code: 'missing-header' },
    { line: 3, column: 19, message: "unknown type name 'item_t'", follows: '"gone.h"' },
  ]);
});

it('leaves out a layout that rests on an unknown type, and says so', () => {
  const omitted: Diagnostic[] = [];
  const unit = read('struct holds { item_t a; };\nstruct points { item_t *a; };');
  const records = describeLayouts([unit], {}, (reason) => omitted.push(reason));
  expect(records).toMatchObject([{ name: 'struct points', size: 8 }]);
  expect(omitted).toMatchObject([{ code: 'unknown-layout', help: '"gone.h" may decide it' }]);
});
