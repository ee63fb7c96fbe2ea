// Generates functions that build and cut strings, and probes their lengths as offsets into a large array.
// The check's verdicts rest on these lengths, so no run may show one outside the bounds that we give.

import { Random } from '../support/random.js';
import type { Batch } from './probes.js';
import { type Code, code, moved, twin } from './twin-code.js';

const BUFFERS = ['x', 'y', 'wide_open', 'heap'];

class Generator {
  private probeCount = 0;
  private nameCount = 0;

  constructor(private readonly random: Random) {}

  private probe(integer: string) {
    return code`PROBE(${this.probeCount++}, ${moved(twin('book', 'fat(book, book, sizeof book, 0, 0)'), integer)});`;
  }

  private count() {
    return this.random.pick([
      `${this.random.between(0, 9)}`,
      `${this.random.between(0, 9)}`,
      '(i & 7)',
      '(n & 3)',
      'k',
      '(a ? 2 : 6)',
    ]);
  }

  private literal() {
    return `"${this.random.pick(['', 'a', 'ab', 'abcde', 'ab\\0cd', 'abcdefghijk'])}"`;
  }

  private format() {
    const { random } = this;
    const number = random.pick(['k', 'n - 2', '(int)(i & 15) * 37', '(a ? -5 : 100)', '0']);
    const flags =
      random.pick(['', '', '+', '#', '0', '-', ' ']) +
      random.pick(['', '', '1', '4']) +
      random.pick(['', '', '.0', '.3']);
    const integer = `"<%${flags}${random.pick(['d', 'u', 'x', 'o', 'hhd', 'hu'])}", ${number}`;
    return random.pick([
      integer,
      integer,
      `"%c-", 'a' * (a & 1)`,
      `"%*d%%", ${this.count()} - 4, k`,
      `"%.*s", ${this.count()}, ${this.literal()}`,
    ]);
  }

  /** Every buffer keeps a terminator and stays far from full, so that no run is undefined. */
  private operation(): Code | string {
    const { random } = this;
    const buffer = random.pick(BUFFERS);
    const other = random.pick(BUFFERS.filter((name) => name !== buffer));
    const to = random.pick([buffer, buffer, buffer, `${buffer} + ${this.count()}`, 's']);
    const constant = random.pick([this.literal(), `(b ? ${this.literal()} : ${this.literal()})`, 'text']);
    const from = to === 's' ? constant : random.pick([constant, other, `${other} + ${this.count()}`]);
    const short = `if (strlen(${to}) < 30 && strlen(${from}) < 30)`;
    return random.pick([
      () => `${short} strcpy(${to}, ${from});`,
      () => `strcpy(${to}, ${constant});`,
      () => `${short} strcat(${to}, ${from});`,
      () => `${short} strncat(${to}, ${from}, ${this.count()});`,
      () => `strncpy(${to}, ${from}, ${this.count()});`,
      () => `memset(${to}, ${random.pick(["'x'", "'x'", '0', 'a', '256'])}, ${this.count()});`,
      () =>
        `memmove(${to}, ${random.pick([other, 's', `${buffer} + 1`, '"abcd\\0efghijkl"'])}, ${this.count()});`,
      () => `(${to})[${this.count()}] = ${random.pick(['0', '0', "'q'", 'a', `${other}[1]`])};`,
      () => `${short} (${to})[strlen(${to})] = '/';`,
      () => `k = sprintf(${to}, ${this.format()}) & 7;`,
      () =>
        `snprintf(${to}, ${this.count()}, ${random.pick([this.format(), `"%s:%3s", ${from}, ${constant}`])});`,
      () =>
        `k = ${random.pick([`strlen(${from}) & 7`, `strnlen(${from}, ${this.count()})`, `${random.between(0, 5)}`])};`,
      () =>
        `s = ${random.pick([buffer, `${buffer} + 2`, `c ? ${buffer} : ${other}`, `stpcpy(${buffer}, ${constant})`])};`,
      () => `{ char *found = strchr(${buffer}, 'b'); if (found) *found = 0; }`,
      () => `scribble(${to}, n);`,
      () => `scribble(0, n);`,
      () => this.probe(`strlen(${to})`),
      () => this.probe(`strlen(${from})`),
      () => this.probe(`(unsigned char)(${to})[${this.count()}]`),
      () => this.probe(`500 + strlen(${buffer}) - strlen(${other})`),
    ])();
  }

  private statement(depth: number): Code {
    const { random } = this;
    if (depth === 0 || random.chance(0.7)) return code`${this.operation()}`;
    const block = () =>
      code`{ ${Array.from({ length: random.between(1, 3) }, () => this.statement(depth - 1))} }`;
    const buffer = random.pick(BUFFERS);
    const test = random.pick([
      'a',
      'b',
      `strlen(${buffer}) < ${random.between(1, 8)}`,
      `${buffer}[${this.count()}]`,
      `strlen(${buffer}) > k`,
    ]);
    const name = `t${this.nameCount++}`;
    return random.pick([
      () => code`if (${test}) ${block()}`,
      () => code`if (${test}) ${block()} else ${block()}`,
      () =>
        code`for (int ${name} = 0; ${name} < ${random.pick(['2', 'n', '(n & 3)'])}; ${name}++) ${block()}`,
    ])();
  }

  function() {
    const { random } = this;
    const locals = `char x[100] = ${this.literal()}, y[100] = { 0 }, *heap = (calloc)(100, 1), *s = x; const char *text = outside(i); int k = 1; memset(wide_open, 0, 100);`;
    const body = Array.from({ length: random.between(2, 8) }, () => this.statement(2));
    return {
      statements: [
        code`${locals}`,
        ...body,
        ...BUFFERS.map((name) => this.probe(`strlen(${name})`)),
        code`free(heap);`,
      ],
    };
  }
}

export function generateStringProbes(seed: number, functionCount: number): Batch {
  const generator = new Generator(new Random(seed));
  return {
    declarations:
      '#include <stdio.h>\nchar book[1000], wide_open[100]; const char *outside(unsigned length); void scribble(char *where, int how);',
    functions: Array.from({ length: functionCount }, () => generator.function()),
  };
}
