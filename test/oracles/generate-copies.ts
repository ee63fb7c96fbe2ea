// Generates copies that end near the end of a buffer. The truth of each follows from the numbers that it is
// built from; what the fortified build does is found by running it.

import type { Verdict } from '../../src/fortify/checked-call.js';
import { Random } from '../support/random.js';

export interface Copy {
  /** One line: its types, objects and helpers, and `void copyN(const char *input, int flag)`. */
  text: string;
  verdict: Verdict;
}

interface Destination {
  outside?: string;
  inside?: string;
  pointer: string;
  memberBytes: number;
  objectBytes: number;
}

interface Operation {
  before?: string;
  call: (to: string) => string;
  /** What the runs write, from the least to the most, and the limit that the call states. */
  least: number;
  most: number;
  stated?: number;
}

function destination(random: Random, id: number): Destination {
  const size = random.between(6, 40);
  const record = `struct r${id} { char head[4]; char field[${size}]; char tail[24]; };`;
  const inRecord = { memberBytes: size, objectBytes: size + 24 };
  const whole = { memberBytes: size, objectBytes: size };
  return random.pick<Destination>([
    { inside: `char buffer[${size}];`, pointer: 'buffer', ...whole },
    { outside: `char global${id}[${size}];`, pointer: `global${id}`, ...whole },
    { inside: `char *block = malloc(${size}); if (!block) return;`, pointer: 'block', ...whole },
    { outside: record, inside: `struct r${id} r;`, pointer: 'r.field', ...inRecord },
    { outside: `${record} struct r${id} g${id};`, pointer: `g${id}.field`, ...inRecord },
    {
      outside: record,
      inside: `struct r${id} *r = malloc(sizeof *r); if (!r) return;`,
      pointer: 'r->field',
      ...inRecord,
    },
    { outside: `${record} struct r${id} g${id}[2];`, pointer: `g${id}[1].field`, ...inRecord },
    {
      outside: `struct r${id} { int length; char text[${random.pick(['', '1', '4'])}]; };`,
      inside: `struct r${id} *r = malloc(${size + 4}); if (!r) return;`,
      pointer: 'r->text',
      ...whole,
    },
  ]);
}

function moved(random: Random, to: Destination): Destination {
  const by = random.between(1, 3);
  const less = { memberBytes: to.memberBytes - by, objectBytes: to.objectBytes - by };
  const then = (statement: string) => `${to.inside ?? ''} ${statement}`;
  return random.pick<Destination>([
    to,
    to,
    to,
    { ...to, ...less, pointer: `${to.pointer} + ${by}` },
    { ...to, ...less, pointer: `&${to.pointer}[${by}]` },
    { ...to, inside: then(`char *p = ${to.pointer};`), pointer: 'p' },
    { ...to, ...less, inside: then(`char *p = ${to.pointer}; p += ${by};`), pointer: 'p' },
  ]);
}

/** `bytes` is how much the call needs, terminator and all. The runs try every length of `input`. */
function operation(random: Random, bytes: number): Operation {
  const literal = (length: number) => `"${'abcdefghij'.repeat(6).slice(0, length)}"`;
  const text = literal(bytes - 1);
  const exactly = (call: Operation['call'], before?: string): Operation => ({
    call,
    before,
    least: bytes,
    most: bytes,
  });
  const split = random.between(0, Math.min(2, bytes - 1));
  return random.pick<Operation>([
    exactly((to) => `${random.pick(['strcpy', 'stpcpy'])}(${to}, ${text});`),
    exactly((to) => `strcpy(${to}, source);`, `const char *source = ${text};`),
    exactly((to) => `strcpy(${to}, source);`, `char source[64] = ${text};`),
    exactly(
      (to) => `strcpy(${to}, source);`,
      `char source[64]; memset(source, 'x', ${bytes - 1}); source[${bytes - 1}] = 0;`,
    ),
    exactly((to) => `strcpy(${to}, ${literal(split)}); strcat(${to}, ${literal(bytes - 1 - split)});`),
    exactly((to) => `${random.pick(['memcpy', 'memmove', 'strncpy'])}(${to}, input, ${bytes});`),
    exactly((to) => `memset(${to}, flag, count);`, `size_t count = ${bytes - 1}; count++;`),
    exactly((to) => `sprintf(${to}, "%s%d", ${literal(Math.max(0, bytes - 2))}, flag & 7);`),
    exactly((to) => `sprintf(${to}, "%0${bytes - 1}x", flag & 15);`),
    { call: (to) => `strcpy(${to}, flag ? "" : ${text});`, least: 1, most: bytes },
    {
      call: (to) => `strcpy(${to}, input);`,
      before: `if (strlen(input) >= ${bytes}) return;`,
      least: 1,
      most: bytes,
    },
    {
      call: (to) => `memcpy(${to}, input, count);`,
      before: `size_t count = strlen(input); if (count > ${bytes}) count = ${bytes};`,
      least: 0,
      most: bytes,
    },
    { call: (to) => `snprintf(${to}, ${bytes}, "%s", input);`, least: 1, most: bytes, stated: bytes },
    { call: (to) => `got = read(zeros, ${to}, ${bytes});`, least: 0, most: bytes, stated: bytes },
  ]);
}

function verdictOf({ memberBytes, objectBytes }: Destination, { least, most, stated }: Operation): Verdict {
  if (least > objectBytes) return 'overflow';
  if (least > memberBytes) return 'member-overflow';
  if (most <= memberBytes) return 'safe';
  return stated ? 'bound-too-large' : 'unproven';
}

export const COPY_PRELUDE = `#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
extern int zeros, got;
void done(void *);
`;

export function generateCopies(seed: number, count: number): Copy[] {
  const random = new Random(seed);
  return Array.from({ length: count }, (_, id) => {
    const to = moved(random, destination(random, id));
    const copy = operation(random, Math.max(2, to.memberBytes + random.between(-2, 2)));
    const isInHelper = random.chance(0.15);
    const work = `${copy.before ?? ''} ${copy.call(isInHelper ? 'to' : to.pointer)}`;
    const helper = isInHelper
      ? `static void helper${id}(char *to, const char *input, int flag) { ${work} }`
      : '';
    const body = `${to.inside ?? ''} ${isInHelper ? `helper${id}(${to.pointer}, input, flag);` : work} done(${to.pointer});`;
    return {
      text: `${to.outside ?? ''} ${helper} void copy${id}(const char *input, int flag) { ${body} }`,
      verdict: verdictOf(to, copy),
    };
  });
}
