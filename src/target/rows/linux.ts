// Linux with glibc: Debian's release architectures. musl's rows are made from these.

import type { GccPort, Scalar, Target } from '../target.js';
import {
  AAPCS64,
  AARCH64,
  ARM,
  ARM_EABI,
  GCC,
  GCC_X86,
  GCC_X86_64,
  I686,
  ILP32,
  LP64,
  NARROW,
  RISCV,
  scalar,
  SYSTEM_V,
  UNSIGNED_INT,
  WIDE,
  X86_64,
} from './common.js';

const I386_EIGHT_BYTES: Scalar = { sizeBytes: 8, alignBytes: 4, preferredAlignBytes: 8 };
const S390_SIXTEEN_BYTES = scalar(16, 8);

const LINUX = '__ELF__ __linux __linux__ linux __gnu_linux__ __unix __unix__ unix';
const X86_LINUX =
  '__SIZEOF_FLOAT128__=16 __SEG_FS __SEG_GS __GCC_ASM_FLAG_OUTPUTS__ __GCC_CONSTRUCTIVE_SIZE=64 __GCC_DESTRUCTIVE_SIZE=64 __PIC__=2 __pic__=2 __PIE__=2 __pie__=2';
const X86_LINUX_GCC =
  '__ATOMIC_HLE_ACQUIRE=65536 __ATOMIC_HLE_RELEASE=131072 __DECIMAL_BID_FORMAT__ __GCC_HAVE_DWARF2_CFI_ASM __HAVE_SPECULATION_SAFE_VALUE __GNUC_WIDE_EXECUTION_CHARSET_NAME="UTF-32LE"';
const MIPS = '__mips__ _mips mips __mips_isa_rev=2 __mips_hard_float __mips_abicalls';
const MIPS_LITTLE = 'MIPSEL _MIPSEL __MIPSEL __MIPSEL__';
const MIPS_O32 = '__mips=32 _ABIO32 _MIPS_SIM=_ABIO32 _MIPS_SZINT=32 _MIPS_SZLONG=32 _MIPS_SZPTR=32';
const MIPS_N64 = '__mips=64 __mips64 _ABI64=3 _MIPS_SIM=_ABI64 _MIPS_SZINT=32 _MIPS_SZLONG=64 _MIPS_SZPTR=64';

const GCC_NARROW: GccPort = { ...GCC, fastRanks: ['char', 'int', 'int'], floats: [] };

const MIPS32 = {
  ...NARROW,
  scalars: ARM.scalars,
  longDouble: 'binary64',
  biggestAlignBytes: 8,
  clangBiggestAlignBytes: 16,
  cacheLineBytes: 32,
  lockFreeBytes: 4,
  abi: { ...SYSTEM_V, atomicBytes: 4 },
  gcc: GCC_NARROW,
} satisfies Partial<Target>;

function linux(triple: string): Pick<Target, 'triple' | 'system' | 'multiarch' | 'defaultCompiler'> {
  return { triple, system: 'linux', multiarch: triple, defaultCompiler: 'gcc' };
}

export const X86_64_LINUX: Target = {
  ...WIDE,
  ...linux('x86_64-linux-gnu'),
  narrowTriple: 'i686-linux-gnu',
  vaList: { ...scalar(24, 8), shape: 'array' },
  longDouble: 'x87',
  gcc: GCC_X86_64,
  telltales: '__x86_64__ __linux__',
  macros: {
    both: `${LINUX} ${X86_64} ${X86_LINUX} __code_model_small__`,
    gcc: `${X86_LINUX_GCC} __SIZEOF_FLOAT80__=16 __MMX_WITH_SSE__`,
    clang: '__FLOAT128__',
  },
};

export const I686_LINUX: Target = {
  ...NARROW,
  ...linux('i686-linux-gnu'),
  multiarch: 'i386-linux-gnu',
  scalars: {
    ...ILP32,
    'long long': I386_EIGHT_BYTES,
    double: I386_EIGHT_BYTES,
    _Float64: I386_EIGHT_BYTES,
    _Float32x: I386_EIGHT_BYTES,
    'long double': scalar(12, 4),
    _Float64x: scalar(12, 4),
  },
  longDouble: 'x87',
  abi: { ...SYSTEM_V, atomicBytes: 8, wideBitIntAlignBytes: 4 },
  gcc: { ...GCC_X86, fastRanks: ['char', 'int', 'int'], wcharRank: 'long' },
  telltales: '__i386__ __linux__',
  macros: {
    both: `${LINUX} ${I686} ${X86_LINUX} __LAHF_SAHF__ _ILP32 __ILP32__`,
    gcc: `${X86_LINUX_GCC} __code_model_32__ __SIZEOF_FLOAT80__=12 __FLT_EVAL_METHOD__=2 __FLT_EVAL_METHOD_TS_18661_3__=2`,
    clang: '__FLOAT128__ __FLT_EVAL_METHOD__=2',
  },
};

export const AARCH64_LINUX: Target = {
  ...WIDE,
  ...linux('aarch64-linux-gnu'),
  charIsSigned: false,
  wchar: UNSIGNED_INT,
  vaList: { ...scalar(32, 8), shape: 'struct' },
  abi: { ...AAPCS64, unnamedBitFieldsAlignRecord: true },
  gcc: { ...GCC, floats: [...GCC.floats, '_Float16'] },
  telltales: '__aarch64__ __linux__',
  macros: { both: `${LINUX} ${AARCH64}` },
};

export const ARMEL_LINUX: Target = {
  ...ARM,
  ...linux('arm-linux-gnueabi'),
  gcc: GCC_NARROW,
  telltales: '__ARM_EABI__ __linux__',
  macros: { both: `${LINUX} ${ARM_EABI} __ARM_PCS __SOFTFP__ __ARM_ARCH=5 __ARM_ARCH_5TE__`, clang: '__arm' },
};

export const GLIBC_TARGETS: readonly Target[] = [
  X86_64_LINUX,
  I686_LINUX,
  AARCH64_LINUX,
  {
    ...ARMEL_LINUX,
    ...linux('arm-linux-gnueabihf'),
    cacheLineBytes: 64,
    telltales: '__ARM_EABI__ __linux__ __ARM_PCS_VFP',
    macros: {
      both: `${LINUX} ${ARM_EABI} __ARM_PCS_VFP __ARM_ARCH=7 __ARM_ARCH_7A__`,
      clang: '__arm __ARM_PCS',
    },
  },
  ARMEL_LINUX,
  {
    ...WIDE,
    ...linux('riscv64-linux-gnu'),
    charIsSigned: false,
    gcc: GCC,
    telltales: '__riscv __LP64__ __linux__',
    macros: { both: `${LINUX} ${RISCV} __riscv_xlen=64 __riscv_flen=64 __riscv_float_abi_double` },
  },
  {
    ...WIDE,
    ...linux('powerpc64le-linux-gnu'),
    charIsSigned: false,
    longDouble: 'double-double',
    cacheLineBytes: 128,
    gcc: { ...GCC, knowsMsStruct: true, hasDecimals: true },
    telltales: '__powerpc64__ __LITTLE_ENDIAN__',
    macros: {
      both: `${LINUX} __powerpc__ __powerpc64__ __PPC__ __PPC64__ _ARCH_PPC _ARCH_PPC64 _ARCH_PWR8 _CALL_ELF=2 _CALL_LINUX _LITTLE_ENDIAN __LITTLE_ENDIAN__ __LONG_DOUBLE_128__ __LONG_DOUBLE_IBM128__`,
      gcc: '__FLOAT128__ __FLOAT128_TYPE__ __SIZEOF_FLOAT128__=16',
    },
  },
  {
    ...WIDE,
    ...linux('s390x-linux-gnu'),
    scalars: {
      ...LP64,
      __int128: S390_SIXTEEN_BYTES,
      'long double': S390_SIXTEEN_BYTES,
      _Float64x: S390_SIXTEEN_BYTES,
      _Float128: S390_SIXTEEN_BYTES,
      _Decimal128: S390_SIXTEEN_BYTES,
    },
    charIsSigned: false,
    isBigEndian: true,
    biggestAlignBytes: 8,
    cacheLineBytes: 256,
    vaList: { ...scalar(32, 8), shape: 'array' },
    gcc: { ...GCC, hasDecimals: true },
    telltales: '__s390x__',
    macros: { both: `${LINUX} __s390__ __s390x__ __zarch__ __LONG_DOUBLE_128__` },
  },
  {
    ...MIPS32,
    ...linux('mips-linux-gnu'),
    isBigEndian: true,
    telltales: '__MIPSEB__ __linux__',
    macros: { both: `${LINUX} ${MIPS} ${MIPS_O32} MIPSEB _MIPSEB __MIPSEB __MIPSEB__` },
  },
  {
    ...MIPS32,
    ...linux('mipsel-linux-gnu'),
    telltales: '__MIPSEL__ __linux__',
    macros: { both: `${LINUX} ${MIPS} ${MIPS_O32} ${MIPS_LITTLE}` },
  },
  {
    ...WIDE,
    ...linux('mips64el-linux-gnuabi64'),
    abi: { ...SYSTEM_V, atomicBytes: 8 },
    gcc: GCC,
    telltales: '__MIPSEL__ __linux__ __mips64',
    macros: { both: `${LINUX} ${MIPS} ${MIPS_N64} ${MIPS_LITTLE}` },
  },
  {
    ...WIDE,
    ...linux('loongarch64-linux-gnu'),
    abi: { ...SYSTEM_V, atomicBytes: 8, wideBitIntAlignBytes: 16 },
    gcc: GCC,
    telltales: '__loongarch64',
    macros: {
      both: `${LINUX} __loongarch__ __loongarch64 __loongarch_lp64 __loongarch_grlen=64 __loongarch_frlen=64 __loongarch_hard_float __loongarch_double_float`,
    },
  },
];

/** musl keeps the processor's ABI, but for the fast integers, and POWER's `long double`. */
function withMusl(glibc: Target): Target {
  const triple = glibc.triple.replace('-gnu', '-musl');
  const isPower = glibc.longDouble === 'double-double';
  return {
    ...glibc,
    ...linux(triple),
    ...(isPower && {
      scalars: { ...LP64, 'long double': scalar(8) },
      longDouble: 'binary64',
      macros: { both: glibc.macros.both.replace(/ __LONG_DOUBLE\w+/g, '') },
    }),
    narrowTriple: glibc.narrowTriple?.replace('-gnu', '-musl'),
    gcc: glibc.gcc && { ...glibc.gcc, fastRanks: ['char', 'int', 'int'] },
    telltales: `${glibc.telltales} ${isPower ? '!__LONG_DOUBLE_128__' : '!__GLIBC__'}`,
  };
}

export const MUSL_TARGETS: readonly Target[] = GLIBC_TARGETS.map(withMusl);
