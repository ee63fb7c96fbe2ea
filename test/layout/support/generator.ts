// Seeded C records that mix every feature that bears on layout. Each is `struct rN` or `union rN`.

import type { Compiler } from '../../../src/target/dialect.js';
import type { Target } from '../../../src/target/target.js';
import { Random } from '../../support/random.js';

const PRELUDE = `
enum small { SMALL = 3 };
enum negative { NEGATIVE = -200 };
enum medium { MEDIUM = 70000 };
enum wide { WIDE = 0x100000000 };
enum __attribute__((packed)) tight { TIGHT = 300 };
typedef char char_4 __attribute__((aligned(4)));
typedef short short_1 __attribute__((aligned(1)));
typedef short short_8 __attribute__((aligned(8)));
typedef int int_2 __attribute__((aligned(2)));
typedef int int_16 __attribute__((aligned(16)));
typedef long long llong_4 __attribute__((aligned(4)));
typedef long long llong_8 __attribute__((aligned(8)));
typedef double double_2 __attribute__((aligned(2)));
typedef int ints_8[3] __attribute__((aligned(8)));
typedef int_16 int_16_again;
typedef char v2 __attribute__((vector_size(2)));
typedef short v4 __attribute__((vector_size(4)));
typedef int v8 __attribute__((vector_size(8)));
typedef float v8f __attribute__((vector_size(8)));
typedef float v16 __attribute__((vector_size(16)));
typedef double v32 __attribute__((vector_size(32)));
typedef int v16_4 __attribute__((vector_size(16), aligned(4)));
typedef void (*callback)(void);
`;

const COMMON = [
  'char',
  'unsigned char',
  'short',
  'int',
  'unsigned',
  'long',
  'long long',
  'float',
  'double',
  'void *',
];
const RARE = [
  ...['_Bool', 'long double', 'callback', '__builtin_va_list', '__SIZE_TYPE__', '__WCHAR_TYPE__'],
  ...['enum small', 'enum negative', 'enum medium', 'enum wide', 'enum tight'],
  ...['_Complex float', '_Complex double', '_Complex long double', '_Complex short'],
  ...['v2', 'v4', 'v8', 'v8f', 'v16', 'v32', 'v16_4', 'short_1', 'int_2', 'llong_4', 'llong_8', 'double_2'],
  ...[
    '_Atomic char',
    '_Atomic int',
    '_Atomic long long',
    '_Atomic double',
    '_Atomic(long double)',
    '_Atomic(_Complex float)',
  ],
];
/** Their size is no multiple of their alignment, so there are no arrays of them. */
const OVERALIGNED = ['char_4', 'short_8', 'int_16', 'int_16_again', 'ints_8'];

const PLAIN_BIT_FIELDS = { char: 8, 'unsigned char': 8, short: 16, int: 32, unsigned: 32, 'long long': 64 };
const RARE_BIT_FIELDS = {
  _Bool: 1,
  'enum small': 8,
  'enum medium': 32,
  char_4: 8,
  short_1: 16,
  short_8: 16,
  int_2: 32,
  int_16: 32,
  llong_4: 64,
  llong_8: 64,
};

interface Earlier {
  name: string;
  depth: number;
  /** It has bytes on every target, and no typedef has changed its alignment. */
  canRepeat: boolean;
}

class Generator {
  private readonly earlier: Earlier[] = [];
  private readonly rare = [...RARE];
  private readonly rareBitFields: Record<string, number> = { ...RARE_BIT_FIELDS };
  private readonly plainBitFields: Record<string, number>;
  private packDepth = 0;
  private members = 0;
  private depth = 0;
  private hasBytes = false;

  constructor(
    private readonly random: Random,
    private readonly target: Target,
    compiler: Compiler,
  ) {
    const intBits = target.scalars.int.sizeBytes * 8;
    Object.assign(this.rareBitFields, { int_2: intBits, int_16: intBits });
    this.plainBitFields = { ...PLAIN_BIT_FIELDS, int: intBits, unsigned: intBits };
    this.rareBitFields.long = target.scalars.long.sizeBytes * 8;
    if (target.hasInt128) {
      this.rare.push('__int128');
      this.rareBitFields.__int128 = 128;
    }
    if (compiler === 'clang' && !/^(xtensa|avr|msp430)/.test(target.triple)) {
      this.rare.push('_BitInt(7)', '_BitInt(24)', '_BitInt(40)', 'unsigned _BitInt(100)');
      this.rareBitFields['_BitInt(24)'] = 24;
    }
  }

  record(index: number) {
    const { random } = this;
    this.members = this.depth = 0;
    this.hasBytes = false;
    const keyword = random.chance(0.15) ? 'union' : 'struct';
    const name = `${keyword} r${index}`;
    let body = this.body(true);
    if (keyword === 'struct' && this.hasBytes && random.chance(0.08))
      body += ` ${random.pick(COMMON)} tail[];`;
    const attributes = this.recordAttributes();
    const [before, after] = random.chance(0.5) ? [attributes, ''] : ['', attributes];
    const lines = [...this.pragma(), `${keyword}${before} r${index} {${body} }${after};`];
    this.earlier.push({ name, depth: this.depth, canRepeat: this.hasBytes });
    if (random.chance(0.05)) {
      lines.push(`typedef ${name} t${index} __attribute__((aligned(${this.alignment()})));`);
      this.earlier.push({ name: `t${index}`, depth: this.depth, canRepeat: false });
    }
    return lines.join('\n');
  }

  private alignment() {
    return this.random.pick([1, 2, 4, 8, 16, 32]);
  }

  private pragma() {
    const { random } = this;
    const bytes = random.pick([1, 2, 4, 8, 16]);
    if (this.packDepth > 0 && random.chance(0.6)) {
      this.packDepth--;
      return ['#pragma pack(pop)'];
    }
    if (random.chance(0.15)) {
      this.packDepth++;
      return [`#pragma pack(push, ${bytes})`];
    }
    return this.packDepth > 0 && random.chance(0.3)
      ? [`#pragma pack(${random.chance(0.7) ? bytes : ''})`]
      : [];
  }

  private recordAttributes() {
    const { random } = this;
    const names = [
      random.chance(0.15) && 'packed',
      random.chance(0.12) && (random.chance(0.1) ? 'aligned' : `aligned(${this.alignment()})`),
      random.chance(0.15) && random.pick(['ms_struct', 'ms_struct', 'gcc_struct']),
    ];
    const allowed = names.filter(
      (name) => name && !(name === 'gcc_struct' && this.target.abi.records === 'msvc'),
    );
    return allowed.length > 0 ? ` __attribute__((${allowed.join(', ')}))` : '';
  }

  private memberAttributes() {
    const packed = this.random.chance(0.06) ? ' __attribute__((packed))' : '';
    return packed + (this.random.chance(0.08) ? ` __attribute__((aligned(${this.alignment()})))` : '');
  }

  private body(isOutermost: boolean) {
    const { random } = this;
    const bitFieldShare = random.pick([0, 0.3, 0.8]);
    const count = random.chance(0.03) ? 0 : random.between(1, isOutermost ? 8 : 3);
    let text = '';
    for (let member = 0; member < count; member++) {
      if (random.chance(bitFieldShare)) text += ` ${this.bitField()}${this.memberAttributes()};`;
      else if (isOutermost && random.chance(0.06))
        text += ` ${random.pick(['struct', 'union'])} {${this.body(false)} }${this.recordAttributes()};`;
      else text += ` ${this.member()}${this.memberAttributes()};`;
    }
    return text;
  }

  private bitField() {
    const { random } = this;
    const [type, bits] = random.pick(
      Object.entries(random.chance(0.75) ? this.plainBitFields : this.rareBitFields),
    );
    if (random.chance(0.12)) return `${type} : 0`;
    const width = Math.min(
      bits,
      random.pick([random.between(1, 7), random.between(1, bits), 8 << random.between(0, 4)]),
    );
    return `${type} ${random.chance(0.15) ? '' : `m${this.members++} `}: ${width}`;
  }

  private member() {
    const { random } = this;
    const name = `m${this.members++}`;
    const bounds = random.chance(0.2) ? random.pick(['[0]', '[1]', '[3]', '[5]', '[2][3]']) : '';
    const inner = random.chance(0.2) && this.earlier.length > 0 ? random.pick(this.earlier.slice(-30)) : null;
    if (inner && inner.depth < 3) {
      this.depth = Math.max(this.depth, inner.depth + 1);
      if (inner.canRepeat && random.chance(0.1)) return `_Atomic(${inner.name}) ${name}`;
      return `${inner.name} ${name}${inner.canRepeat ? bounds : ''}`;
    }
    if (random.chance(0.05)) return `${random.pick(OVERALIGNED)} ${name}`;
    this.hasBytes ||= bounds !== '[0]';
    if (random.chance(0.04))
      return `_Alignas(${random.pick(['2', '8', '32', 'double'])}) short ${name}${bounds}`;
    return `${random.pick(random.chance(0.7) ? COMMON : this.rare)} ${name}${bounds}`;
  }
}

export function generateRecords(seed: number, count: number, target: Target, compiler: Compiler) {
  const generator = new Generator(new Random(seed), target, compiler);
  const records = Array.from({ length: count }, (_, index) => generator.record(index));
  return `${PRELUDE}${records.join('\n')}\n`;
}
