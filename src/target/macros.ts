// The macros that gcc or clang defines before the first line, worked out from the target's row.
// Those that headers read are here; most of the processor's feature flags are not.

import { type Dialect, USUAL_VERSIONS } from './dialect.js';
import { gccRelease } from './gcc-releases.js';
import { clangFloatMacros, gccFloatMacros } from './float-macros.js';
import { integerMacros } from './integer-macros.js';
import { gccPort, type Macro, type Target, wcharOf } from './target.js';

const EVERYWHERE =
  '__STDC_HOSTED__ __CHAR_BIT__=8 __FLT_RADIX__=2 __NO_INLINE__ __FINITE_MATH_ONLY__=0 ' +
  '__FLT_EVAL_METHOD__=0 __PRAGMA_REDEFINE_EXTNAME ' +
  '__ORDER_LITTLE_ENDIAN__=1234 __ORDER_BIG_ENDIAN__=4321 __ORDER_PDP_ENDIAN__=3412 ' +
  '__ATOMIC_RELAXED=0 __ATOMIC_CONSUME=1 __ATOMIC_ACQUIRE=2 __ATOMIC_RELEASE=3 __ATOMIC_ACQ_REL=4 __ATOMIC_SEQ_CST=5';

const GCC =
  '__GNUC_PATCHLEVEL__=0 __REGISTER_PREFIX__= ' +
  '__FLT_EVAL_METHOD_TS_18661_3__=0 __FLOAT_WORD_ORDER__=__BYTE_ORDER__ __DEC_EVAL_METHOD__=2 ' +
  '__GNUC_EXECUTION_CHARSET_NAME="UTF-8"';

const CLANG =
  '__clang__ __llvm__ __clang_minor__=1 __clang_patchlevel__=0 __BOOL_WIDTH__=1 __LLONG_WIDTH__=64 __STDC_UTF_16__ __STDC_UTF_32__';

const CHAR8: readonly Macro[] = [
  ['__CHAR8_TYPE__', 'unsigned char'],
  ['__GCC_ATOMIC_CHAR8_T_LOCK_FREE', '2'],
];

const CLANG_AS_GCC = '__GNUC__=4 __GNUC_MINOR__=2 __GNUC_PATCHLEVEL__=1';

const STANDARD_VERSIONS = { 1999: '199901L', 2011: '201112L', 2017: '201710L', 2023: '202311L' };

const ATOMIC_TYPES = [
  'BOOL',
  'CHAR',
  'CHAR16_T',
  'CHAR32_T',
  'WCHAR_T',
  'SHORT',
  'INT',
  'LONG',
  'LLONG',
  'POINTER',
];

/** Reads `NAME` and `NAME=BODY` between spaces, as `-D` would. */
function listed(text = ''): Macro[] {
  if (!text) return [];
  return text.split(' ').map((entry) => {
    const equals = entry.indexOf('=');
    return equals < 0 ? [entry, '1'] : [entry.slice(0, equals), entry.slice(equals + 1)];
  });
}

/** The names whose condition holds, each defined as 1. */
function flags(conditions: Readonly<Record<string, boolean>>): Macro[] {
  return Object.keys(conditions)
    .filter((name) => conditions[name])
    .map((name) => [name, '1']);
}

function sizeMacros({ scalars, sizeRank, wchar, wint, hasInt128 }: Target): Macro[] {
  const types = {
    SHORT: scalars.short,
    INT: scalars.int,
    LONG: scalars.long,
    LONG_LONG: scalars['long long'],
    FLOAT: scalars.float,
    DOUBLE: scalars.double,
    LONG_DOUBLE: scalars['long double'],
    POINTER: scalars.pointer,
    SIZE_T: scalars[sizeRank],
    PTRDIFF_T: scalars[sizeRank],
    WCHAR_T: scalars[wchar.rank],
    WINT_T: scalars[wint.rank],
    ...(hasInt128 && { INT128: scalars.__int128 }),
  };
  return Object.entries(types).map(([name, { sizeBytes }]) => [`__SIZEOF_${name}__`, `${sizeBytes}`]);
}

function machineMacros(target: Target): Macro[] {
  const isLp64 = target.scalars.long.sizeBytes === 8;
  return [
    ['__BIGGEST_ALIGNMENT__', `${target.biggestAlignBytes}`],
    ['__BYTE_ORDER__', target.isBigEndian ? '__ORDER_BIG_ENDIAN__' : '__ORDER_LITTLE_ENDIAN__'],
    ['__USER_LABEL_PREFIX__', target.symbolPrefix],
    ...flags({ _LP64: isLp64, __LP64__: isLp64, __CHAR_UNSIGNED__: !target.charIsSigned }),
    ...sizeMacros(target),
    ...compareAndSwapMacros(target),
  ];
}

/** 2 is always free of locks, and 1 only at times. */
function lockFreeMacros(prefix: string, { lockFreeBytes }: Target): Macro[] {
  return ATOMIC_TYPES.map((type) => [
    `__${prefix}_ATOMIC_${type}_LOCK_FREE`,
    lockFreeBytes >= (type === 'LLONG' ? 8 : 4) ? '2' : '1',
  ]);
}

function compareAndSwapMacros({ lockFreeBytes }: Target): Macro[] {
  return [1, 2, 4, 8]
    .filter((bytes) => bytes <= lockFreeBytes)
    .map((bytes) => [`__GCC_HAVE_SYNC_COMPARE_AND_SWAP_${bytes}`, '1']);
}

/** What gcc defines, and clang too unless it stands in for MSVC. */
function gnuMacros(target: Target, { standardYear, gnu }: Dialect): Macro[] {
  return [
    ...lockFreeMacros('GCC', target),
    ...flags({
      __STDC__: true,
      __STRICT_ANSI__: !gnu,
      __GNUC_GNU_INLINE__: standardYear === 1989,
      __GNUC_STDC_INLINE__: standardYear !== 1989,
      __GCC_ATOMIC_TEST_AND_SET_TRUEVAL: true,
    }),
  ];
}

function gccMacros(target: Target, dialect: Dialect): Macro[] {
  const hasUtfLiterals = dialect.standardYear >= (dialect.gnu ? 1999 : 2011);
  const iec559 = target.system === 'none' ? '0' : '2';
  const { compilerVersion: major, standardYear } = dialect;
  const minor = gccRelease(major).minorVersion;
  return [
    ...listed(GCC),
    ...listed(`__GNUC__=${major} __GNUC_MINOR__=${minor} __VERSION__="${major}.${minor}.0"`),
    ['__GXX_ABI_VERSION', `${1005 + major}`],
    ...listed(major >= 14 ? '__BITINT_MAXWIDTH__=65535' : ''),
    ...(major >= 13 && standardYear >= 2023 ? CHAR8 : []),
    ...gnuMacros(target, dialect),
    ...flags({ __STDC_UTF_16__: hasUtfLiterals, __STDC_UTF_32__: hasUtfLiterals }),
    ['__GCC_IEC_559', iec559],
    ['__GCC_IEC_559_COMPLEX', iec559],
  ];
}

function clangMacros(target: Target, dialect: Dialect): Macro[] {
  const pointerBits = target.scalars.pointer.sizeBytes * 8;
  // clang also stands in on a target that has no gcc.
  const major = dialect.compiler === 'clang' ? dialect.compilerVersion : USUAL_VERSIONS.clang;
  return [
    ...listed(CLANG),
    ...listed(`__clang_major__=${major} __clang_version__="${major}.1.0" __VERSION__="${major}.1.0"`),
    ...(target.abi.records === 'msvc' ? [] : [...listed(CLANG_AS_GCC), ...gnuMacros(target, dialect)]),
    ...lockFreeMacros('CLANG', target),
    ['__POINTER_WIDTH__', `${pointerBits}`],
    ['__UINTPTR_WIDTH__', `${pointerBits}`],
    ['__UINTMAX_WIDTH__', '64'],
    ['__BITINT_MAXWIDTH__', '128'],
    ...flags({
      _ILP32: pointerBits === 32,
      __ILP32__: pointerBits === 32,
      __BIG_ENDIAN__: target.isBigEndian,
      __LITTLE_ENDIAN__: !target.isBigEndian,
      __WCHAR_UNSIGNED__: !target.wchar.signed,
      __WINT_UNSIGNED__: !target.wint.signed,
    }),
  ];
}

/** Each name comes once. */
export function predefinedMacros(target: Target, dialect: Dialect): readonly Macro[] {
  const gcc = gccPort(target, dialect);
  const rowMacros = [...listed(target.macros.both), ...listed(gcc ? target.macros.gcc : target.macros.clang)];
  // The row comes last, so that it has the last word.
  const macros = new Map([
    ...listed(EVERYWHERE),
    ...machineMacros({ ...target, wchar: wcharOf(target, gcc) }),
    ...integerMacros(target, gcc),
    ...(gcc ? gccFloatMacros(target, gcc, dialect.compilerVersion) : clangFloatMacros(target)),
    ...(gcc ? gccMacros(target, dialect) : clangMacros(target, dialect)),
    ...rowMacros.filter(([name]) => dialect.gnu || name.startsWith('_')),
  ]);
  if (dialect.standardYear !== 1989) macros.set('__STDC_VERSION__', STANDARD_VERSIONS[dialect.standardYear]);
  return [...macros];
}
