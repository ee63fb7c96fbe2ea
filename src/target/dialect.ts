// What the command line decides about the language, apart from the target.

export type Compiler = 'gcc' | 'clang';
export type StrictFlexArrays = 0 | 1 | 2 | 3;

export interface Dialect {
  readonly compiler: Compiler;
  readonly standardYear: 1989 | 1999 | 2011 | 2017 | 2023;
  /** `-std=gnu…` rather than `-std=c…`. */
  readonly gnu: boolean;
  readonly strictFlexArrays: StrictFlexArrays;
  readonly shortEnums: boolean;
  /** `-fwrapv`: signed overflow is defined. */
  readonly signedWraps: boolean;
  /** Print `struct tag` even where `preferred_name` offers a typedef. */
  readonly canonicalNames: boolean;
}

export const DEFAULT_DIALECT: Dialect = {
  compiler: 'gcc',
  standardYear: 2017,
  gnu: true,
  strictFlexArrays: 0,
  shortEnums: false,
  signedWraps: false,
  canonicalNames: false,
};
