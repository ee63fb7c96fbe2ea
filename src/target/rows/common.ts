// What the rows start from: the commonest answers for 64 and 32 bits, and each processor's macros.

import type { Abi, GccPort, Scalar, Target } from '../target.js';

export function scalar(sizeBytes: number, alignBytes = sizeBytes): Scalar {
  return { sizeBytes, alignBytes };
}

export const LP64: Target['scalars'] = {
  bool: scalar(1),
  char: scalar(1),
  short: scalar(2),
  int: scalar(4),
  long: scalar(8),
  'long long': scalar(8),
  __int128: scalar(16),
  pointer: scalar(8),
  _Float16: scalar(2),
  __bf16: scalar(2),
  float: scalar(4),
  double: scalar(8),
  'long double': scalar(16),
  _Float32: scalar(4),
  _Float64: scalar(8),
  _Float128: scalar(16),
  _Float32x: scalar(8),
  _Float64x: scalar(16),
  _Decimal32: scalar(4),
  _Decimal64: scalar(8),
  _Decimal128: scalar(16),
};
export const LLP64 = { ...LP64, long: scalar(4) };
export const ILP32 = { ...LLP64, pointer: scalar(4) };

export const SYSTEM_V: Abi = {
  records: 'system-v',
  unnamedBitFieldsAlignRecord: false,
  vectorAlignBytes: Infinity,
  atomicBytes: 16,
  wideBitIntAlignBytes: 8,
};
export const AAPCS64: Abi = { ...SYSTEM_V, vectorAlignBytes: 16, wideBitIntAlignBytes: 16 };

export const GCC: GccPort = {
  shortEnums: false,
  knowsMsStruct: false,
  hasDecimals: false,
  fastRanks: ['char', 'long', 'long'],
  floats: ['_Float64x', '_Float128'],
};
export const GCC_X86: GccPort = { ...GCC, knowsMsStruct: true, hasDecimals: true };
export const GCC_X86_64: GccPort = { ...GCC_X86, floats: [...GCC.floats, '_Float16'] };

export const SIGNED_INT = { rank: 'int', signed: true } as const;
export const UNSIGNED_INT = { rank: 'int', signed: false } as const;
export const UNSIGNED_SHORT = { rank: 'short', signed: false } as const;

export const WIDE = {
  scalars: LP64,
  charIsSigned: true,
  sizeRank: 'long',
  int64Rank: 'long',
  wchar: SIGNED_INT,
  wint: UNSIGNED_INT,
  biggestAlignBytes: 16,
  vaList: { ...LP64.pointer, shape: 'pointer' },
  abi: SYSTEM_V,
  isBigEndian: false,
  cacheLineBytes: 64,
  hasInt128: true,
  lockFreeBytes: 8,
  longDouble: 'binary128',
  symbolPrefix: '',
} satisfies Partial<Target>;

export const NARROW = {
  ...WIDE,
  scalars: ILP32,
  sizeRank: 'int',
  int64Rank: 'long long',
  vaList: { ...ILP32.pointer, shape: 'pointer' },
  hasInt128: false,
} satisfies Partial<Target>;

export const CLANG_ONLY = { defaultCompiler: 'clang', gcc: null } satisfies Partial<Target>;

/** 32-bit ARM, under its procedure call standard. */
export const ARM = {
  ...NARROW,
  scalars: { ...ILP32, 'long double': scalar(8) },
  longDouble: 'binary64',
  charIsSigned: false,
  wchar: UNSIGNED_INT,
  biggestAlignBytes: 8,
  cacheLineBytes: 32,
  vaList: { ...scalar(4), shape: 'struct' },
  abi: { ...SYSTEM_V, unnamedBitFieldsAlignRecord: true, vectorAlignBytes: 8, atomicBytes: 8 },
} satisfies Partial<Target>;

export const ARM_EABI =
  '__arm__ __ARMEL__ __ARM_EABI__ __ARM_32BIT_STATE __ARM_ARCH_ISA_ARM __APCS_32__ __VFP_FP__';
export const X86_64 =
  '__x86_64 __x86_64__ __amd64 __amd64__ __k8 __k8__ __MMX__ __SSE__ __SSE2__ __SSE_MATH__ __SSE2_MATH__ __FXSR__';
export const I686 = '__i386 __i386__ i386 __i686 __i686__ __pentiumpro __pentiumpro__';
export const AARCH64 =
  '__aarch64__ __AARCH64EL__ __ARM_64BIT_STATE __ARM_ARCH=8 __ARM_ARCH_ISA_A64 __ARM_ARCH_PROFILE=65 __ARM_FP=0xE __ARM_NEON __ARM_PCS_AAPCS64';
export const RISCV = '__riscv __riscv_atomic __riscv_compressed __riscv_div __riscv_mul __riscv_muldiv';
