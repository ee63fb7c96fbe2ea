// Generates functions that move pointers about and then ask for their sizes.
//
// `direct` probes are one expression. `flow` probes go through variables, branches, loops, helpers and
// allocators, all of which can be followed exactly. `hostile` ones add what cannot: escapes, aliases,
// wrapping integers, `volatile`, `setjmp` and jumps into loops.

import { Random } from '../support/random.js';
import { Objects, typeName } from './objects.js';
import { type Code, POINTER, code, moved, step, twin } from './twin-code.js';

export type Profile = 'direct' | 'flow' | 'hostile';

export interface ProbeFunction {
  /** Each statement stands alone, so that a failure can be shrunk by leaving some out. */
  statements: Code[];
}

export interface Batch {
  declarations: string;
  functions: ProbeFunction[];
}

export const HELPERS = code`
struct holder { int length; ${POINTER}text; };
static ${POINTER}same(${POINTER}p) { return p; }
static ${POINTER}skip(${POINTER}p, int n) { return ${moved('p', 'n')}; }
static ${POINTER}either(int c, ${POINTER}p, ${POINTER}q) { if (c) return p; return q; }
static void put(${POINTER}*where, ${POINTER}p) { *where = p; }
static ${POINTER}down(${POINTER}p, int n) { return n <= 0 ? p : down(${moved('p', 1)}, n - 1); }
extern ${POINTER}shared;
void keep(${POINTER}*where), disturb(int how), leave(void *buffer, int how), use(void *block);
${POINTER}*kept(void);
`;

class Generator {
  private probeCount = 0;
  private nameCount = 0;
  readonly objects: Objects;

  constructor(
    private readonly random: Random,
    private readonly profile: Profile,
  ) {
    this.objects = new Objects(random);
  }

  private probe(pointer: Code | string) {
    return code`PROBE(${this.probeCount++}, ${pointer});`;
  }

  private direct(): Code[] {
    const { random, objects } = this;
    const shape = random.pick(objects.shapes);
    const type = typeName(shape);
    const isChars = random.chance(0.1);
    const inside = (prefix: string, storage) =>
      objects.pointerInto({ shape, prefix, storage, isElement: false }, isChars);
    switch (random.between(0, 5)) {
      case 0:
        return [
          code`${type} local; ${this.probe(inside('local.', { start: '&local', size: 'sizeof local', isHeap: false }))} use(&local);`,
        ];
      case 1:
        return [twin(code`${type} *given = unknown; ${this.probe(inside('given->', null))}`.plain, '')];
      case 2: {
        const size = `sizeof(${type}) + ${random.between(0, 40)}`;
        return [
          code`${type} *block = malloc(${size}); ${this.probe(inside('block->', { start: 'block', size, isHeap: true }))} use(block);`,
        ];
      }
      default:
        return [this.probe(objects.pointerInto(random.pick(objects.globals), isChars))];
    }
  }

  private condition() {
    const { random } = this;
    const plain = [
      'a',
      'b',
      'c',
      '!a',
      'a && b',
      'b || c',
      `i < ${random.between(1, 12)}`,
      `k > ${random.between(0, 4)}`,
    ];
    const hostile = [
      'k != n',
      'u > i',
      `(i & ${random.between(1, 7)})`,
      `k + ${random.between(0, 5)} < n`,
      `(unsigned)k < ${random.between(1, 9)}`,
      'u == 3',
      'k < u',
    ];
    return random.pick(this.profile === 'hostile' ? [...plain, ...hostile] : plain);
  }

  private integer(depth = 2): string {
    const { random } = this;
    if (depth === 0)
      return random.pick([
        'k',
        'k',
        'u',
        'i',
        'n',
        'a',
        `${random.between(0, 9)}`,
        `${random.between(-4, 300)}`,
      ]);
    const [left, right, small] = [
      this.integer(depth - 1),
      this.integer(random.between(0, depth - 1)),
      random.between(1, 7),
    ];
    const forms = [
      `${left} ${random.pick(['+', '-', '&', '|', '^', '<', '=='])} ${right}`,
      `${left} ${random.pick(['/', '%', '>>', '*', '&'])} ${small}`,
    ];
    return `(${random.pick([...forms, ...forms, `(${random.pick(['unsigned char', 'signed char', 'unsigned', '_Bool'])})${left}`, `${this.condition()} ? ${left} : ${right}`, `~${left}`])})`;
  }

  private pointer(): Code {
    const { random } = this;
    return random.chance(0.3) ? code`${random.pick(['p', 'q'])}` : this.objects.charPointer();
  }

  private allocation(to: string): Code {
    const { random } = this;
    const [small, large] = [random.between(4, 20), random.between(21, 60)];
    const size = random.pick([
      `${large}`,
      `${large}`,
      `${large}`,
      `a ? ${small} : ${large}`,
      `${small} + (i & 7)`,
    ]);
    const call = random.pick([`malloc(${size})`, `calloc(1, ${size})`]);
    return twin(
      `${to} = ${call}; use(${to});`,
      `{ char *made = ${call}; ${to} = fat(made, made, ${size}, 0, 0); use(made); }`,
    );
  }

  private simple(): Code {
    const { random } = this;
    const to = random.pick(['p', 'p', 'p', 'q']);
    const small = random.between(1, 6);
    return random.pick([
      () => code`${to} = ${this.pointer()};`,
      () => code`${to} = ${this.pointer()};`,
      () => code`${to} = ${this.condition()} ? ${this.pointer()} : ${this.pointer()};`,
      () => step(to, '+', small),
      () => step(to, '+', small),
      () => code`${step(to, '+', small + 2)} ${step(to, '-', small)}`,
      () => step(to, '+', random.pick(['k', 'k', 'i & 3'])),
      () => code`${random.pick([`k = ${small}`, `k += ${small}`])};`,
      () => code`h.text = ${this.pointer()};`,
      () => code`${to} = h.text;`,
      () =>
        code`${to} = ${random.pick([code`same(${this.pointer()})`, code`skip(${to}, ${small})`, code`either(b, p, ${this.pointer()})`])};`,
      () => code`put(&${to}, ${this.pointer()});`,
      () => this.allocation(to),
    ])();
  }

  private hostile(): Code {
    const { random } = this;
    const to = random.pick([
      'p',
      'p',
      'q',
      'h.text',
      '(*alias)',
      'slots[i & 1]',
      'slots[0]',
      'shared',
      'shaky',
    ]);
    const from = random.pick([
      'p',
      'q',
      'h.text',
      '(*alias)',
      'slots[a & 1]',
      'slots[1]',
      'shared',
      'shaky',
      '(*kept())',
    ]);
    const address = random.pick(['&p', '&q', '&h.text', 'slots', 'slots + 1', 'alias']);
    return random.pick([
      () => code`${to} = ${from};`,
      () => code`${to} = ${from};`,
      () => code`${to} = ${this.pointer()};`,
      () => code`alias = ${address};`,
      () => code`keep(${address});`,
      () => code`disturb(${random.pick(['a', 'b', '1'])});`,
      () => code`*kept() = ${this.pointer()};`,
      () => code`${random.pick(['k', 'u'])} = (short)${this.integer()};`,
      () => code`${random.pick(['k++', 'k--', 'u++', 'u -= 3', 'u += 250', 'k = -k'])};`,
      () =>
        step(
          random.pick(['p', 'q']),
          random.pick(['+', '+', '-']),
          random.pick(['k', 'u', '2', `(signed char)${this.integer(1)}`]),
        ),
      () => code`memmove(${address}, ${random.pick(['&q', '&h.text', 'slots'])}, sizeof p);`,
      () => code`{ struct holder twin = h; twin.length = k; h.text = ${this.pointer()}; q = twin.text; }`,
      () => code`${to} = down(p, n & 3);`,
      () => this.probe(random.pick(['p', 'q', 'h.text', '*alias', 'slots[i & 1]'])),
      () =>
        this.probe(
          moved(twin('page', 'fat(page, page, sizeof page, 0, 0)'), `(signed char)${this.integer()}`),
        ),
    ])();
  }

  private block(depth: number, extra: string[] = []): Code {
    const { random } = this;
    const statements = Array.from({ length: random.between(1, this.profile === 'hostile' ? 4 : 2) }, () =>
      extra.length > 0 && random.chance(0.25)
        ? code`if (${this.condition()}) ${random.pick(extra)};`
        : this.statement(depth - 1),
    );
    return code`{ ${statements} }`;
  }

  private hostileControl(depth: number): Code {
    const { random } = this;
    const name = `t${this.nameCount++}`;
    const body = () => this.block(depth, ['break', 'continue']);
    const bound = random.pick(['(n & 3)', '(n & 3)', '(i & 3)', '3', '(n % 100 < 5 ? n : 0)']);
    return random.pick([
      () => code`for (int ${name} = 0; ${name} < ${bound}; ${name}++) ${body()}`,
      () => code`for (int ${name} = 0; ${name} < (int)i / 4; ${name}++) ${body()}`,
      () => code`{ int ${name} = n & 3; while (${name}--) ${body()} }`,
      () => code`{ int ${name} = 0; do ${body()} while (++${name} < ${bound}); }`,
      () => code`{ int ${name} = 0; for (;;) { if (${name}++ > (n & 3)) break; ${body()} } }`,
      () => code`{ int ${name} = 0; ${name}: ${this.block(depth)} if (${name}++ < ${bound}) goto ${name}; }`,
      () =>
        code`{ int ${name} = 0; if (${this.condition()}) goto ${name}; while (${name}++ < 2) { ${this.block(depth)} ${name}: ${this.block(depth)} } }`,
      () =>
        code`{ jmp_buf ${name}; if (!setjmp(${name})) { ${this.hostile()} ${this.hostile()} leave(${name}, b); ${this.simple()} } }`,
    ])();
  }

  private statement(depth: number): Code {
    const { random } = this;
    const isHostile = this.profile === 'hostile';
    if (depth === 0 || random.chance(0.6))
      return isHostile && random.chance(0.65) ? this.hostile() : this.simple();
    if (isHostile && random.chance(0.55)) return this.hostileControl(depth);
    const name = `t${this.nameCount++}`;
    return random.pick([
      () => code`if (${this.condition()}) ${this.block(depth)}`,
      () => code`if (${this.condition()}) ${this.block(depth)} else ${this.block(depth)}`,
      () =>
        code`switch (n) { case 0: ${this.block(depth)} break; case 1: ${this.block(depth)} ${random.pick(['break;', ''])} default: ${this.block(depth)} }`,
      () => code`if (${this.condition()}) goto ${name}; ${this.block(depth)} ${name}:;`,
      () =>
        code`for (int ${name} = 0; ${name} < ${random.between(1, 4)}; ${name}++) ${step('p', '+', random.between(1, 3))}`,
      () => code`for (int ${name} = 0; ${name} < turns; ${name}++) ${step('p', '+', random.between(1, 3))}`,
    ])();
  }

  function(): ProbeFunction {
    const { random, objects, profile } = this;
    if (profile === 'direct') return { statements: this.direct() };
    const locals = code`${POINTER}p = ${objects.charPointer()}; ${POINTER}q = ${objects.charPointer()}; int k = 0; struct holder h = { 0, q };`;
    const more = code`unsigned char u = 2; ${POINTER}*alias = &q; ${POINTER}slots[2] = { p, q }; ${POINTER}volatile shaky = p;`;
    const count = profile === 'hostile' ? random.between(3, 9) : random.between(1, 4);
    const body = Array.from({ length: count }, () => this.statement(profile === 'hostile' ? 3 : 2));
    if (profile === 'flow') return { statements: [locals, ...body, this.probe('p')] };
    return {
      statements: [
        code`${locals} ${more}`,
        ...body,
        ...['p', 'q', 'h.text', 'slots[1]'].map((name) => this.probe(name)),
      ],
    };
  }
}

export function generateProbes(seed: number, profile: Profile, functionCount: number): Batch {
  const generator = new Generator(new Random(seed), profile);
  const functions = Array.from({ length: functionCount }, () => generator.function());
  return { declarations: generator.objects.declarations.join('\n'), functions };
}
