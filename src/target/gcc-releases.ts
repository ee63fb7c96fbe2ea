// The releases of gcc, oldest first. A row has what its release changed, as found by running it.

import type { Dialect } from './dialect.js';

/** Changes to `__builtin_object_size`. */
export type SizeRule =
  /** The blocks of `strdup` and `strndup` have a size. */
  | 'sizesDuplicates'
  /** A member that ends in `[]` has no end of its own. */
  | 'opensNestedFlexible'
  /** A step back is exact, and an unknown step from the start keeps the whole as an upper bound. */
  | 'followsAnyStep'
  /** `counted_by` gives a run-time size, in place of any static one. */
  | 'countsArrays'
  | 'countsPointers';

interface Row {
  readonly version: number;
  /** Of the build that was run. */
  readonly minorVersion: number;
  readonly standardYear: Dialect['standardYear'];
  /** The attributes, builtins and preprocessor operators that it is the first to have, between spaces. */
  readonly names: string;
  readonly sizeRules: readonly SizeRule[];
}

// prettier-ignore
const ROWS: readonly Row[] = [
  { version: 12, minorVersion: 2, standardYear: 2017, names: '', sizeRules: [] },
  {
    version: 13, minorVersion: 4, standardYear: 2017, sizeRules: ['sizesDuplicates'],
    names: 'strict_flex_array assume fd_arg fd_arg_read fd_arg_write __builtin_issignaling',
  },
  {
    version: 14, minorVersion: 4, standardYear: 2017, sizeRules: ['opensNestedFlexible'],
    names:
      'null_terminated_string_arg hardbool strub expected_throw no_callee_saved_registers __has_feature __has_extension ' +
      '__builtin_clzg __builtin_ctzg __builtin_clrsbg __builtin_ffsg __builtin_parityg __builtin_popcountg __builtin_stack_address ' +
      '__builtin_addc __builtin_addcl __builtin_addcll __builtin_subc __builtin_subcl __builtin_subcll',
  },
  {
    version: 15, minorVersion: 3, standardYear: 2023, sizeRules: ['followsAnyStep', 'countsArrays'],
    names:
      'counted_by flag_enum musttail nonnull_if_nonzero unsequenced reproducible __has_embed ' +
      '__builtin_counted_by_ref __builtin_c23_va_start __builtin_va_arg',
  },
  {
    version: 16, minorVersion: 2, standardYear: 2023, sizeRules: ['countsPointers'],
    names: 'btf_decl_tag btf_type_tag preserve_none',
  },
];

export const GCC_VERSIONS: readonly number[] = ROWS.map(({ version }) => version);

const FIRST_VERSIONS = new Map(
  ROWS.flatMap(({ version, names }) => names.split(' ').map((name) => [name, version])),
);

/** The row that stands for a version: its own, or else the nearest. */
export function gccRelease(version: number): Row {
  return ROWS.findLast((row) => row.version <= version) ?? ROWS[0];
}

export function sizeRulesOfGcc(version: number): ReadonlySet<SizeRule> {
  return new Set(ROWS.flatMap((row) => (row.version <= version ? row.sizeRules : [])));
}

/** Whether the compiler is a gcc from before the release that brought this name. */
export function predates(
  { compiler, compilerVersion }: Pick<Dialect, 'compiler' | 'compilerVersion'>,
  name: string,
): boolean {
  return compiler === 'gcc' && compilerVersion < (FIRST_VERSIONS.get(name) ?? 0);
}
