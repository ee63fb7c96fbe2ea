// The targets, one row each. A row starts from the commonest answers and states how it differs.
// `test/layout/` holds every row to clang, and to gcc where a port is installed.

import type { Abi, GccPort, Scalar, Target } from './target.js';

function scalar(sizeBytes: number, alignBytes = sizeBytes): Scalar {
  return { sizeBytes, alignBytes };
}

const LP64: Target['scalars'] = {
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
const LLP64 = { ...LP64, long: scalar(4) };
const ILP32 = { ...LLP64, pointer: scalar(4) };

const I386_EIGHT_BYTES: Scalar = { sizeBytes: 8, alignBytes: 4, preferredAlignBytes: 8 };
const S390_SIXTEEN_BYTES = scalar(16, 8);

const SYSTEM_V: Abi = {
  records: 'system-v',
  unnamedBitFieldsAlignRecord: false,
  vectorAlignBytes: Infinity,
  atomicBytes: 16,
  wideBitIntAlignBytes: 8,
};
const AAPCS64: Abi = { ...SYSTEM_V, vectorAlignBytes: 16, wideBitIntAlignBytes: 16 };

const GCC: GccPort = {
  shortEnums: false,
  knowsMsStruct: false,
  hasDecimals: false,
  fastRanks: ['char', 'long', 'long'],
  floats: ['_Float64x', '_Float128'],
};
const GCC_X86: GccPort = { ...GCC, knowsMsStruct: true, hasDecimals: true };
const GCC_X86_64: GccPort = { ...GCC_X86, floats: [...GCC.floats, '_Float16'] };
const GCC_NEWLIB: GccPort = { ...GCC, fastRanks: ['int', 'int', 'int'], int32Rank: 'long' };

const SIGNED_INT = { rank: 'int', signed: true } as const;
const UNSIGNED_INT = { rank: 'int', signed: false } as const;
const UNSIGNED_SHORT = { rank: 'short', signed: false } as const;

const WIDE = {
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

const NARROW = {
  ...WIDE,
  scalars: ILP32,
  sizeRank: 'int',
  int64Rank: 'long long',
  vaList: { ...ILP32.pointer, shape: 'pointer' },
  hasInt128: false,
} satisfies Partial<Target>;

const WINDOWS = {
  system: 'windows',
  int64Rank: 'long long',
  wchar: UNSIGNED_SHORT,
  wint: UNSIGNED_SHORT,
} satisfies Partial<Target>;

const CLANG_ONLY = { defaultCompiler: 'clang', gcc: null } satisfies Partial<Target>;

function linux(
  triple: string,
): Pick<Target, 'triple' | 'system' | 'multiarch' | 'crossFolder' | 'defaultCompiler'> {
  return { triple, system: 'linux', multiarch: triple, crossFolder: triple, defaultCompiler: 'gcc' };
}

const LINUX = '__ELF__ __linux __linux__ linux __gnu_linux__ __unix __unix__ unix';
const X86_64 =
  '__x86_64 __x86_64__ __amd64 __amd64__ __k8 __k8__ __MMX__ __SSE__ __SSE2__ __SSE_MATH__ __SSE2_MATH__ __FXSR__';
const X86_LINUX =
  '__SIZEOF_FLOAT128__=16 __SEG_FS __SEG_GS __GCC_ASM_FLAG_OUTPUTS__ __GCC_CONSTRUCTIVE_SIZE=64 __GCC_DESTRUCTIVE_SIZE=64 __PIC__=2 __pic__=2 __PIE__=2 __pie__=2';
const X86_LINUX_GCC =
  '__ATOMIC_HLE_ACQUIRE=65536 __ATOMIC_HLE_RELEASE=131072 __DECIMAL_BID_FORMAT__ __GCC_HAVE_DWARF2_CFI_ASM __HAVE_SPECULATION_SAFE_VALUE __GNUC_WIDE_EXECUTION_CHARSET_NAME="UTF-32LE"';
const I686 = '__i386 __i386__ i386 __i686 __i686__ __pentiumpro __pentiumpro__';
const AARCH64 =
  '__aarch64__ __AARCH64EL__ __ARM_64BIT_STATE __ARM_ARCH=8 __ARM_ARCH_ISA_A64 __ARM_ARCH_PROFILE=65 __ARM_FP=0xE __ARM_NEON __ARM_PCS_AAPCS64';
const RISCV = '__riscv __riscv_atomic __riscv_compressed __riscv_div __riscv_mul __riscv_muldiv';
const MSVC =
  '_WIN32 _MSC_VER=1933 _MSC_FULL_VER=193300000 _MSC_BUILD _MSC_EXTENSIONS _INTEGRAL_MAX_BITS=64 __STDC_NO_THREADS__';
const MINGW_CONVENTIONS = ['cdecl', 'fastcall', 'stdcall', 'thiscall']
  .map((name) => `_${name}=__attribute__((__${name}__)) __${name}=__attribute__((__${name}__))`)
  .join(' ');

export const DEFAULT_TARGET: Target = {
  ...WIDE,
  ...linux('x86_64-linux-gnu'),
  spellings: /^x86_64(-linux(-gnu|-musl)?)?$/,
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

export const TARGETS: readonly Target[] = [
  DEFAULT_TARGET,
  {
    ...NARROW,
    ...linux('i686-linux-gnu'),
    spellings: /^i686(-linux(-gnu|-musl)?)?$/,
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
  },
  {
    ...WIDE,
    ...linux('aarch64-linux-gnu'),
    spellings: /^aarch64(-linux(-gnu|-musl)?)?$/,
    charIsSigned: false,
    wchar: UNSIGNED_INT,
    vaList: { ...scalar(32, 8), shape: 'struct' },
    abi: { ...AAPCS64, unnamedBitFieldsAlignRecord: true },
    gcc: { ...GCC, floats: [...GCC.floats, '_Float16'] },
    telltales: '__aarch64__ __linux__',
    macros: { both: `${LINUX} ${AARCH64}` },
  },
  {
    ...NARROW,
    triple: 'arm-none-eabi',
    spellings: /^(arm|thumb)(v\d[\w.]*)?(-eabi(hf)?)?$/,
    system: 'none',
    defaultCompiler: 'clang',
    scalars: { ...ILP32, 'long double': scalar(8) },
    longDouble: 'binary64',
    charIsSigned: false,
    wchar: UNSIGNED_INT,
    wint: SIGNED_INT,
    biggestAlignBytes: 8,
    cacheLineBytes: 32,
    lockFreeBytes: 0,
    vaList: { ...scalar(4), shape: 'struct' },
    abi: { ...SYSTEM_V, unnamedBitFieldsAlignRecord: true, vectorAlignBytes: 8, atomicBytes: 8 },
    gcc: { ...GCC_NEWLIB, shortEnums: true, floats: [] },
    telltales: '__ARM_EABI__',
    macros: {
      both: '__ELF__ __arm__ __ARMEL__ __ARM_EABI__ __ARM_32BIT_STATE __ARM_ARCH_ISA_ARM __ARM_PCS __APCS_32__ __SOFTFP__ __VFP_FP__',
      gcc: '__ARM_ARCH=4 __ARM_ARCH_4T__ __USES_INITFINI__',
      clang: '__ARM_ARCH=5 __ARM_ARCH_5TE__ __arm',
    },
  },
  {
    ...NARROW,
    triple: 'riscv32-unknown-elf',
    spellings: /^riscv32[a-z]*(-elf)?$/,
    system: 'none',
    defaultCompiler: 'clang',
    charIsSigned: false,
    lockFreeBytes: 4,
    gcc: GCC_NEWLIB,
    telltales: '__riscv __riscv_float_abi_soft',
    macros: { both: `__ELF__ ${RISCV} __riscv_xlen=32 __riscv_float_abi_soft` },
  },
  {
    ...WIDE,
    ...linux('riscv64-linux-gnu'),
    spellings: /^riscv64[a-z]*(-linux(-gnu|-musl)?)?$/,
    charIsSigned: false,
    gcc: GCC,
    telltales: '__riscv __LP64__ __linux__',
    macros: { both: `${LINUX} ${RISCV} __riscv_xlen=64 __riscv_flen=64 __riscv_float_abi_double` },
  },
  {
    ...WIDE,
    ...linux('powerpc64le-linux-gnu'),
    spellings: /^(powerpc64le|ppc64le|ppc64el)(-linux(-gnu|-musl)?)?$/,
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
    spellings: /^s390x(-linux(-gnu|-musl)?)?$/,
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
    ...NARROW,
    ...CLANG_ONLY,
    triple: 'wasm32-unknown-unknown',
    spellings: /^wasm(32)?(-wasi(p\d)?)?$/,
    system: 'none',
    sizeRank: 'long',
    wint: SIGNED_INT,
    hasInt128: true,
    abi: { ...SYSTEM_V, atomicBytes: 8 },
    telltales: '__wasm32__',
    macros: { both: '__wasm __wasm__ __wasm32 __wasm32__ __FLOAT128__' },
  },
  {
    ...WIDE,
    ...CLANG_ONLY,
    triple: 'arm64-apple-darwin',
    spellings: /^aarch64-(darwin|macosx?)[\d.]*$/,
    system: 'darwin',
    scalars: { ...LP64, 'long double': scalar(8) },
    longDouble: 'binary64',
    int64Rank: 'long long',
    wint: SIGNED_INT,
    cacheLineBytes: 128,
    symbolPrefix: '_',
    abi: AAPCS64,
    telltales: '__aarch64__ __APPLE__',
    macros: {
      both: `${AARCH64} __arm64 __arm64__ __ARM_NEON__ __APPLE__ __APPLE_CC__=6000 __MACH__ __DYNAMIC__ __STDC_NO_THREADS__ __BIGGEST_ALIGNMENT__=8`,
    },
  },
  {
    ...WIDE,
    ...WINDOWS,
    ...CLANG_ONLY,
    triple: 'x86_64-pc-windows-msvc',
    spellings: /^x86_64-(windows|win32)(-msvc[\d.]*)?$/,
    narrowTriple: 'i686-pc-windows-msvc',
    scalars: { ...LLP64, 'long double': scalar(8) },
    longDouble: 'binary64',
    sizeRank: 'long long',
    abi: { ...SYSTEM_V, records: 'msvc', vectorAlignBytes: 8192 },
    telltales: '_M_X64 _MSC_VER',
    macros: { both: `${MSVC} ${X86_64} _WIN64 _M_X64=100 _M_AMD64=100` },
  },
  {
    ...NARROW,
    ...WINDOWS,
    ...CLANG_ONLY,
    triple: 'i686-pc-windows-msvc',
    spellings: /^i686-(windows|win32)(-msvc[\d.]*)?$/,
    scalars: { ...ILP32, 'long double': scalar(8) },
    longDouble: 'binary64',
    symbolPrefix: '_',
    abi: { ...SYSTEM_V, records: 'msvc', vectorAlignBytes: 8192, atomicBytes: 8 },
    telltales: '_M_IX86 _MSC_VER',
    macros: { both: `${MSVC} ${I686} _M_IX86=600 _M_IX86_FP=0 __FLT_EVAL_METHOD__=2` },
  },
  {
    ...WIDE,
    ...WINDOWS,
    triple: 'x86_64-w64-mingw32',
    spellings: /^x86_64-(mingw(32|64)?|windows-gnu)$/,
    crossFolder: 'x86_64-w64-mingw32',
    defaultCompiler: 'gcc',
    scalars: LLP64,
    longDouble: 'x87',
    sizeRank: 'long long',
    abi: { ...SYSTEM_V, records: 'ms-struct', vectorAlignBytes: 8192 },
    gcc: { ...GCC_X86_64, fastRanks: ['char', 'short', 'int'] },
    telltales: '__x86_64__ __MINGW64__',
    macros: {
      both: `${X86_64} __MINGW32__ __MINGW64__ __MSVCRT__ __SEH__ _WIN32 _WIN64 WIN32 WIN64 WINNT __WIN32 __WIN32__ __WIN64 __WIN64__ __WINNT __WINNT__ __SIZEOF_FLOAT128__=16 __declspec(x)=__attribute__((x)) ${MINGW_CONVENTIONS}`,
      gcc: '__SIZEOF_FLOAT80__=16 _INTEGRAL_MAX_BITS=64',
    },
  },
];

/** Drops the vendor, which decides nothing, and gives each processor one name. */
function normalise(spelling: string): string {
  return spelling
    .toLowerCase()
    .replace(/^(amd64|x64|x86-64)\b/, 'x86_64')
    .replace(/^(i[3-6]86|x86|ia32)\b/, 'i686')
    .replace(/^arm64\b/, 'aarch64')
    .replace(/-(unknown|none|pc|w64|apple|ibm|redhat|suse|alpine)\b/g, '');
}

export function findTarget(spelling: string): Target | null {
  const normal = normalise(spelling);
  return TARGETS.find((target) => target.triple === spelling || target.spellings.test(normal)) ?? null;
}

/** Takes Node's `process.platform` and `process.arch`. A machine that has no row gets the default. */
export function targetForHost(platform: string, arch: string): Target {
  return findTarget(`${arch === 'ppc64' ? 'ppc64le' : arch}-${platform}`) ?? DEFAULT_TARGET;
}

/** What `-m32` makes of a target: itself if it has 32 bits already, and null if we have no such row. */
export function narrowTarget(target: Target): Target | null {
  if (target.scalars.pointer.sizeBytes === 4) return target;
  return target.narrowTriple ? findTarget(target.narrowTriple) : null;
}
