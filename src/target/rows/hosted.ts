// The other operating systems: Android, FreeBSD, macOS and Windows.

import type { Target } from '../target.js';
import {
  AAPCS64,
  AARCH64,
  ARM_EABI,
  CLANG_ONLY,
  GCC_X86_64,
  I686,
  ILP32,
  LLP64,
  LP64,
  NARROW,
  scalar,
  SIGNED_INT,
  SYSTEM_V,
  UNSIGNED_SHORT,
  WIDE,
  X86_64,
} from './common.js';
import { AARCH64_LINUX, ARMEL_LINUX, I686_LINUX, X86_64_LINUX } from './linux.js';

const WINDOWS = {
  system: 'windows',
  int64Rank: 'long long',
  wchar: UNSIGNED_SHORT,
  wint: UNSIGNED_SHORT,
} satisfies Partial<Target>;

const MSVC =
  '_WIN32 _MSC_VER=1933 _MSC_FULL_VER=193300000 _MSC_BUILD _MSC_EXTENSIONS _INTEGRAL_MAX_BITS=64 __STDC_NO_THREADS__';
const MINGW_CONVENTIONS = ['cdecl', 'fastcall', 'stdcall', 'thiscall']
  .map((name) => `_${name}=__attribute__((__${name}__)) __${name}=__attribute__((__${name}__))`)
  .join(' ');

function android(triple: string, linux: Target, processorMacros: string): Target {
  return {
    ...linux,
    ...CLANG_ONLY,
    triple,
    multiarch: triple.replace(/^armv7a/, 'arm'),
    narrowTriple: linux.narrowTriple?.replace('gnu', 'android'),
    telltales: `${linux.telltales} __ANDROID__ !__GLIBC__`,
    macros: { both: `__ELF__ __linux __linux__ linux __unix __unix__ unix __ANDROID__ ${processorMacros}` },
  };
}

function freeBsd(triple: string, linux: Target, processorMacros: string): Target {
  return {
    ...linux,
    triple,
    system: 'freebsd',
    defaultCompiler: 'clang',
    multiarch: undefined,
    narrowTriple: undefined,
    wint: SIGNED_INT,
    gcc: null,
    telltales: linux.telltales.replace('__linux__', '__FreeBSD__'),
    macros: { both: `__ELF__ __unix __unix__ unix __FreeBSD__=14 ${processorMacros}` },
  };
}

export const HOSTED_TARGETS: readonly Target[] = [
  android('aarch64-linux-android', AARCH64_LINUX, AARCH64),
  {
    ...android(
      'armv7a-linux-androideabi',
      ARMEL_LINUX,
      `${ARM_EABI} __arm __ARM_PCS __ARM_ARCH=7 __ARM_ARCH_7A__`,
    ),
    clangBiggestAlignBytes: 16,
    abi: { ...ARMEL_LINUX.abi, vectorAlignBytes: Infinity },
  },
  {
    ...android('x86_64-linux-android', X86_64_LINUX, `${X86_64} __SIZEOF_FLOAT128__=16`),
    longDouble: 'binary128',
  },
  {
    ...android('i686-linux-android', I686_LINUX, `${I686} __BIGGEST_ALIGNMENT__=4 __SIZEOF_FLOAT128__=16`),
    scalars: { ...I686_LINUX.scalars, 'long double': scalar(8, 4) },
    longDouble: 'binary64',
  },
  freeBsd('x86_64-unknown-freebsd14', X86_64_LINUX, `${X86_64} __SIZEOF_FLOAT128__=16`),
  freeBsd('aarch64-unknown-freebsd14', AARCH64_LINUX, AARCH64),
  {
    ...WIDE,
    ...CLANG_ONLY,
    triple: 'arm64-apple-darwin',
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
