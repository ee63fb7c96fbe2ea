// What the command line decides about the language, apart from the target.

export type Compiler = 'gcc' | 'clang';
/** With or without a major version, as in `gcc-16`. */
export type CompilerName = Compiler | `${Compiler}-${number}`;
export type StrictFlexArrays = 0 | 1 | 2 | 3;

export interface Dialect {
  readonly compiler: Compiler;
  /** The major version. It may be older or newer than any that is modelled. */
  readonly compilerVersion: number;
  /** The C library, with its version where those differ: `glibc-2.39`, `musl`. */
  readonly libc: string;
  readonly standardYear: 1989 | 1999 | 2011 | 2017 | 2023;
  /** `-std=gnu…` rather than `-std=c…`. */
  readonly gnu: boolean;
  readonly strictFlexArrays: StrictFlexArrays;
  readonly shortEnums: boolean;
  /** `-fwrapv`: signed overflow is defined. */
  readonly signedWraps: boolean;
  /** `-fms-extensions`: a tagged struct with no member name is an anonymous member. */
  readonly msExtensions?: boolean;
  /** Print `struct tag` even where `preferred_name` offers a typedef. */
  readonly canonicalNames: boolean;
}

/** For a compiler that is named without a version, and is not installed. */
export const USUAL_VERSIONS: Readonly<Record<Compiler, number>> = { gcc: 12, clang: 22 };

export const DEFAULT_DIALECT: Dialect = {
  compiler: 'gcc',
  compilerVersion: USUAL_VERSIONS.gcc,
  libc: 'glibc-2.36',
  standardYear: 2017,
  gnu: true,
  strictFlexArrays: 0,
  shortEnums: false,
  signedWraps: false,
  canonicalNames: false,
};
