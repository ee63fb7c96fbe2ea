// The macros behind <stdint.h>, <stddef.h> and <limits.h>: the type, limit and width of each integer.

import { type GccPort, type IntegerRank, type Macro, type Target, wcharOf } from './target.js';

/** The signed and the unsigned type of a rank, and the suffix of its constants. */
const SPELLINGS: Readonly<Partial<Record<IntegerRank, readonly [string, string, string]>>> = {
  char: ['signed char', 'unsigned char', ''],
  short: ['short int', 'short unsigned int', ''],
  int: ['int', 'unsigned int', ''],
  long: ['long int', 'long unsigned int', 'L'],
  'long long': ['long long int', 'long long unsigned int', 'LL'],
};

const HAS_NO_WIDTH = /^(U|INT\d)/;

class IntegerMacros {
  readonly list: Macro[] = [];

  constructor(
    private readonly target: Target,
    private readonly isGcc: boolean,
  ) {}

  /** `__NAME_MAX__` and `__NAME_WIDTH__`. */
  limit(name: string, rank: IntegerRank, signed: boolean): void {
    const { sizeBytes } = this.target.scalars[rank];
    const hexadecimal = (signed ? '0x7f' : '0xff') + 'ff'.repeat(sizeBytes - 1);
    this.list.push([
      `__${name}_MAX__`,
      `${this.isGcc ? hexadecimal : BigInt(hexadecimal)}${this.suffix(rank, signed)}`,
    ]);
    if (!HAS_NO_WIDTH.test(name)) this.list.push([`__${name}_WIDTH__`, `${sizeBytes * 8}`]);
  }

  /** `__NAME_TYPE__`. */
  type(name: string, rank: IntegerRank, signed: boolean): void {
    const spellings = rank === 'short' && !this.isGcc ? ['short', 'unsigned short'] : SPELLINGS[rank]!;
    this.list.push([`__${name}_TYPE__`, spellings[signed ? 0 : 1]]);
  }

  /** The type and the limits of one typedef. */
  typedef(name: string, rank: IntegerRank, signed: boolean): void {
    this.type(name, rank, signed);
    this.limit(name, rank, signed);
  }

  /** A signed typedef and its unsigned twin. */
  pair(name: string, rank: IntegerRank): void {
    this.typedef(name, rank, true);
    this.typedef(`U${name}`, rank, false);
  }

  /** `__NAME_C(c)`, and the suffix alone for clang's own <stdint.h>. */
  constants(name: string, rank: IntegerRank): void {
    for (const sign of ['', 'U']) {
      const suffix = this.suffix(rank, !sign);
      this.list.push([`__${sign}${name}_C(c)`, suffix ? `c ## ${suffix}` : 'c']);
      if (!this.isGcc) this.list.push([`__${sign}${name}_C_SUFFIX__`, suffix]);
    }
  }

  /** `__NAME_MIN__`. */
  minimum(name: string, rank: IntegerRank, signed: boolean): void {
    this.list.push([`__${name}_MIN__`, signed ? `(-__${name}_MAX__ - 1)` : `0${this.suffix(rank, signed)}`]);
  }

  private suffix(rank: IntegerRank, signed: boolean): string {
    const promotesToInt = this.target.scalars[rank].sizeBytes < this.target.scalars.int.sizeBytes;
    return (signed || promotesToInt ? '' : 'U') + SPELLINGS[rank]![2];
  }
}

export function integerMacros(target: Target, gcc: GccPort | null): Macro[] {
  const macros = new IntegerMacros(target, gcc !== null);
  macros.limit('SCHAR', 'char', true);
  macros.limit('SHRT', 'short', true);
  macros.limit('INT', 'int', true);
  macros.limit('LONG', 'long', true);
  macros.limit('LONG_LONG', 'long long', true);

  const int32Rank = gcc?.int32Rank ?? (target.scalars.int.sizeBytes < 4 ? 'long' : 'int');
  const exactRanks = ['char', target.int16Rank ?? 'short', int32Rank, target.int64Rank] as const;
  exactRanks.forEach((rank, index) => {
    const widthBits = 8 << index;
    macros.pair(`INT${widthBits}`, rank);
    macros.pair(`INT_LEAST${widthBits}`, rank);
    macros.pair(`INT_FAST${widthBits}`, gcc?.fastRanks[index] ?? rank);
    macros.constants(`INT${widthBits}`, rank);
  });

  const widest = target.scalars.long.sizeBytes === 8 ? 'long' : 'long long';
  macros.pair('INTMAX', widest);
  macros.constants('INTMAX', widest);
  macros.pair('INTPTR', target.sizeRank);
  macros.typedef('SIZE', target.sizeRank, false);
  macros.typedef('PTRDIFF', target.sizeRank, true);
  macros.type('CHAR16', exactRanks[1], false);
  macros.type('CHAR32', exactRanks[2], false);

  const wchar = wcharOf(target, gcc);
  const wintIsSigned = target.wint.signed && !gcc;
  for (const [name, rank, signed] of [
    ['WCHAR', wchar.rank, wchar.signed],
    ['WINT', target.wint.rank, wintIsSigned],
    ['SIG_ATOMIC', 'int', true],
  ] as const) {
    macros.typedef(name, rank, signed);
    macros.minimum(name, rank, signed);
  }
  return macros.list;
}
