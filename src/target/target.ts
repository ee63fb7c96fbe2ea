// A target is a row of data. Later stages read its fields and never ask for its name.

import type { Compiler, Dialect } from './dialect.js';

export type IntegerRank = 'bool' | 'char' | 'short' | 'int' | 'long' | 'long long' | '__int128';

export type FloatName =
  | '_Float16'
  | '__bf16'
  | 'float'
  | 'double'
  | 'long double'
  | '_Float32'
  | '_Float64'
  | '_Float128'
  | '_Float32x'
  | '_Float64x'
  | '_Decimal32'
  | '_Decimal64'
  | '_Decimal128';

export interface Scalar {
  readonly sizeBytes: number;
  /** As a member of a struct, and as `_Alignof` gives it. */
  readonly alignBytes: number;
  /** As `__alignof__` gives it, where that is more. */
  readonly preferredAlignBytes?: number;
}

export type FloatFormat = 'binary16' | 'binary32' | 'binary64' | 'binary128' | 'x87' | 'double-double';

/** The switches of the layout algorithms. `test/layout/rules/` shows each at work. */
export interface Abi {
  /** `ms-struct` is System V with `ms_struct` as every record's default. */
  readonly records: 'system-v' | 'ms-struct' | 'msvc';
  readonly unnamedBitFieldsAlignRecord: boolean;
  /** A vector aligns to its size, up to this. */
  readonly vectorAlignBytes: number;
  /** clang rounds an atomic type of up to this size to a power of two, and aligns it so. */
  readonly atomicBytes: number;
  /** A `_BitInt` wider than `long long` aligns to this, and is a multiple of it. */
  readonly wideBitIntAlignBytes: number;
}

/** What only gcc decides. */
export interface GccPort {
  readonly shortEnums: boolean;
  readonly knowsMsStruct: boolean;
  readonly hasDecimals: boolean;
  /** Where the port departs from the ABI's switch, which clang follows. */
  readonly unnamedBitFieldsAlignRecord?: boolean;
  /** A bit-field goes at the next free bit, whatever its type. */
  readonly ignoresBitFieldTypes?: boolean;
  /** The ranks of `int_fast8_t`, `int_fast16_t` and `int_fast32_t`. */
  readonly fastRanks: readonly [IntegerRank, IntegerRank, IntegerRank];
  /** The ranks of `int32_t` and `wchar_t`, where they are not clang's. */
  readonly int32Rank?: IntegerRank;
  readonly wcharRank?: IntegerRank;
  /** The floating types beyond those that every port has. */
  readonly floats: readonly FloatName[];
}

/** A name may carry parameters, as in `__INT64_C(c)`. */
export type Macro = readonly [name: string, body: string];

export interface Target {
  readonly triple: string;
  readonly system: 'linux' | 'darwin' | 'windows' | 'freebsd' | 'none';
  readonly scalars: Readonly<Record<IntegerRank | FloatName | 'pointer', Scalar>>;
  readonly charIsSigned: boolean;
  /** The rank of `size_t` and `ptrdiff_t`. */
  readonly sizeRank: IntegerRank;
  readonly wchar: { readonly rank: IntegerRank; readonly signed: boolean };
  /** What `aligned` without an argument means. */
  readonly biggestAlignBytes: number;
  /** The same to clang, where that is more. */
  readonly clangBiggestAlignBytes?: number;
  /** `__builtin_va_list`: a pointer, or a struct of this size, alone or in an array of one. */
  readonly vaList: Scalar & { readonly shape: 'pointer' | 'struct' | 'array' };
  /** The triple that `-m32` turns this one into. */
  readonly narrowTriple?: string;
  /** Debian's folder for this target's headers, under `/usr/include`. */
  readonly multiarch?: string;
  /** Whom to follow when the user names no compiler. */
  readonly defaultCompiler: Compiler;
  /** Null where there is no gcc, so that clang's rules hold whichever compiler is named. */
  readonly gcc: GccPort | null;
  readonly abi: Abi;
  readonly isBigEndian: boolean;
  readonly cacheLineBytes: number;
  readonly hasInt128: boolean;
  /** The widest atomic operation that needs no lock. */
  readonly lockFreeBytes: number;
  readonly longDouble: FloatFormat;
  /** Where it is not `short`. */
  readonly int16Rank?: IntegerRank;
  readonly int64Rank: IntegerRank;
  readonly wint: { readonly rank: IntegerRank; readonly signed: boolean };
  /** What the assembler puts before a C name. */
  readonly symbolPrefix: string;
  /** The macros that together tell this target from the others, between spaces. `!` marks one that it lacks. */
  readonly telltales: string;
  /** The macros that name the processor and the system: `NAME` or `NAME=BODY`, between spaces. */
  readonly macros: { readonly both: string; readonly gcc?: string; readonly clang?: string };
}

/** The port of gcc whose rules hold, or null if clang's do. */
export function gccPort(target: Target, dialect: Dialect): GccPort | null {
  return dialect.compiler === 'gcc' ? target.gcc : null;
}

/** `int`: always, as on MSVC. `smallest`: the narrowest type that fits. `at-least-int`: the usual rule. */
export function enumSizing(target: Target, dialect: Dialect): 'int' | 'smallest' | 'at-least-int' {
  if (target.abi.records === 'msvc') return 'int';
  return dialect.shortEnums || gccPort(target, dialect)?.shortEnums ? 'smallest' : 'at-least-int';
}

/** What `aligned` without an argument means. */
export function bareAlignBytes(target: Target, dialect: Dialect): number {
  return (gccPort(target, dialect) ? undefined : target.clangBiggestAlignBytes) ?? target.biggestAlignBytes;
}

/** `gcc` is the port whose rules hold. A 16-bit `wchar_t` is unsigned, and `-fshort-wchar` beats any port. */
export function wcharOf({ wchar }: Target, gcc: GccPort | null): Target['wchar'] {
  const rank = gcc?.wcharRank;
  return rank && wchar.rank !== 'short' ? { rank, signed: rank !== 'short' } : wchar;
}
