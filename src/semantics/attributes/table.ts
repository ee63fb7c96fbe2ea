// The one table of attributes. It decides which are known in which syntax, what they take, where they may
// stand, how a redeclaration inherits them, and what `__has_attribute` answers.

import type { AttributeSyntax } from '../../preprocess/tokens.js';
import type { Compiler } from '../../target/dialect.js';

/** What an attribute can stand on, by its letter in the table. */
export const SUBJECTS = {
  f: 'a function',
  v: 'a variable',
  p: 'a parameter',
  m: 'a member',
  d: 'a typedef',
  r: 'a struct or union',
  e: 'an enum',
  n: 'an enumerator',
  s: 'a statement',
  t: 'a type',
} as const;
export type Subject = keyof typeof SUBJECTS;

export interface AttributeRule {
  readonly name: string;
  /** `gnu` is `__attribute__((x))` and `[[gnu::x]]`; `c23` is `[[x]]` with no scope. */
  readonly syntaxes: readonly AttributeSyntax[];
  readonly leastArguments: number;
  readonly mostArguments: number;
  readonly subjects: string;
  /** `once`: unless written again. `distinct`: unless written again with the same arguments. */
  readonly inheritance: 'once' | 'distinct' | 'never';
  /** The only compiler for which feature tests admit to it. */
  readonly onlyFor: Compiler | null;
  /** The value of `__has_c_attribute`. */
  readonly version: number;
}

type Row = readonly [
  names: string,
  argumentCounts: readonly [least: number, most: number],
  subjects: string,
  rest?: Partial<Pick<AttributeRule, 'syntaxes' | 'inheritance' | 'onlyFor' | 'version'>>,
];

const [NO, ONE, OPTIONAL, ANY] = [
  [0, 0],
  [1, 1],
  [0, 1],
  [0, Infinity],
] as const;
const DECLARATION = 'fvpmdren';
/** Those of a function's type also stand on pointers to functions. */
const FUNCTION_TYPE = 'fvpmdt';
const EVERY_SYNTAX: readonly AttributeSyntax[] = ['gnu', 'c23', 'declspec'];

const ROWS: readonly Row[] = [
  // Our own.
  ['overallocated', NO, 'r', { syntaxes: ['gnu', 'c23'] }],
  ['variable_length_array', NO, 'mt', { syntaxes: ['gnu', 'c23'] }],

  // Standard C.
  ['deprecated', [0, 2], `${DECLARATION}t`, { syntaxes: EVERY_SYNTAX, version: 201904 }],
  ['fallthrough', NO, 's', { syntaxes: ['gnu', 'c23'], version: 201904 }],
  ['maybe_unused', NO, `${DECLARATION}s`, { syntaxes: ['c23'], version: 201904 }],
  ['nodiscard', OPTIONAL, 'fre', { syntaxes: ['c23'], version: 202003 }],
  ['noreturn', NO, 'fvpmd', { syntaxes: EVERY_SYNTAX, version: 202202 }],
  ['unsequenced reproducible', NO, FUNCTION_TYPE, { syntaxes: ['c23'], version: 202207 }],

  // Layout.
  ['aligned', OPTIONAL, `${DECLARATION}t`, { inheritance: 'distinct' }],
  ['align', ONE, DECLARATION, { syntaxes: ['declspec'], inheritance: 'distinct' }],
  ['packed', NO, 'mre'],
  ['ms_struct gcc_struct', NO, 'r'],
  ['designated_init', NO, 'r', { onlyFor: 'gcc' }],
  ['randomize_layout no_randomize_layout', NO, 'r', { onlyFor: 'clang' }],
  ['hardbool', [0, 2], 'vpmdet', { onlyFor: 'gcc' }],
  ['flag_enum', NO, `${DECLARATION}t`],
  ['transparent_union', NO, 'rd'],
  ['mode vector_size', ONE, 'fvpmdet', { inheritance: 'never' }],
  [
    'ext_vector_type neon_vector_type neon_polyvector_type',
    ONE,
    'vpmdt',
    { onlyFor: 'clang', inheritance: 'never' },
  ],
  ['may_alias', NO, `${DECLARATION}t`],
  ['scalar_storage_order warn_if_not_aligned', ONE, 'mdr', { onlyFor: 'gcc' }],

  // Sizes and effects.
  ['alloc_size', [1, 2], FUNCTION_TYPE],
  ['alloc_align format_arg', ONE, FUNCTION_TYPE],
  ['assume_aligned', [1, 2], FUNCTION_TYPE],
  ['access', [2, 3], FUNCTION_TYPE, { inheritance: 'distinct', onlyFor: 'gcc' }],
  ['malloc', [0, 2], 'f', { inheritance: 'distinct' }],
  ['format', [3, 3], FUNCTION_TYPE, { inheritance: 'distinct' }],
  ['nonnull', ANY, FUNCTION_TYPE, { inheritance: 'distinct' }],
  ['sentinel', [0, 2], FUNCTION_TYPE],
  ['returns_nonnull', NO, FUNCTION_TYPE],
  ['warn_unused_result', OPTIONAL, `${FUNCTION_TYPE}re`],
  ['const volatile', NO, 'fvpmd'],
  ['pure returns_twice leaf', NO, 'f'],
  ['nothrow', NO, 'fvpmd', { syntaxes: ['gnu', 'declspec'] }],
  ['nonstring', NO, 'vpm'],
  ['counted_by', ONE, 'mt'],
  ['strict_flex_array', ONE, 'm', { onlyFor: 'gcc' }],
  [
    'fd_arg fd_arg_read fd_arg_write null_terminated_string_arg nonnull_if_nonzero',
    [1, 3],
    FUNCTION_TYPE,
    { inheritance: 'distinct', onlyFor: 'gcc' },
  ],
  ['sized_by counted_by_or_null sized_by_or_null', ONE, 'mt', { onlyFor: 'clang' }],
  ['pass_object_size pass_dynamic_object_size', ONE, 'p', { onlyFor: 'clang' }],
  ['cleanup', ONE, 'v'],

  // Names.
  ['overloadable', NO, 'f', { inheritance: 'never', onlyFor: 'clang' }],
  ['transparently_overloadable', NO, 'f'],
  ['preferred_name', ONE, 'r', { inheritance: 'distinct' }],
  ['annotate', [1, Infinity], `${DECLARATION}s`, { inheritance: 'distinct' }],
  ['alias ifunc', ONE, 'fv', { inheritance: 'never' }],
  ['weakref', OPTIONAL, 'fv'],
  ['weak common nocommon retain externally_visible', NO, 'fv'],
  ['section tls_model', ONE, 'fv'],
  ['visibility', ONE, DECLARATION],
  ['symver', ANY, 'fv', { inheritance: 'distinct', onlyFor: 'gcc' }],
  ['used', NO, DECLARATION],
  ['unused', NO, `${DECLARATION}st`],
  ['unavailable', OPTIONAL, DECLARATION],
  ['copy', ONE, DECLARATION, { onlyFor: 'gcc' }],
  ['dllimport dllexport selectany', NO, DECLARATION, { syntaxes: ['gnu', 'declspec'] }],

  // Code generation, which changes no answer of ours.
  ['noinline naked', NO, 'fs', { syntaxes: ['gnu', 'declspec'] }],
  ['always_inline hot cold', NO, 'fs'],
  [
    'gnu_inline artificial flatten no_instrument_function no_profile_instrument_function no_split_stack no_stack_protector no_sanitize_address no_sanitize_thread no_address_safety_analysis',
    NO,
    'fv',
  ],
  [
    'noipa noclone no_icf no_reorder noplt no_stack_limit stack_protect no_sanitize_undefined no_sanitize_coverage ms_hook_prologue tainted_args noinit persistent nodirect_extern_access cf_check',
    NO,
    'fvm',
    { onlyFor: 'gcc' },
  ],
  ['constructor destructor', OPTIONAL, 'f'],
  ['error warning zero_call_used_regs', ONE, 'f'],
  [
    'target target_clones no_sanitize patchable_function_entry function_return',
    ANY,
    'fv',
    { inheritance: 'distinct' },
  ],
  [
    'optimize simd indirect_branch fentry_name fentry_section',
    ANY,
    'f',
    { onlyFor: 'gcc', inheritance: 'distinct' },
  ],
  ['uninitialized', NO, 'v'],
  ['assume', ONE, 'fs'],
  ['musttail', NO, 's'],
  ['preserve_none', NO, FUNCTION_TYPE],
  ['strub expected_throw no_callee_saved_registers', OPTIONAL, FUNCTION_TYPE, { onlyFor: 'gcc' }],
  ['btf_decl_tag btf_type_tag', ONE, `${DECLARATION}t`, { inheritance: 'distinct' }],
  [
    'cdecl stdcall fastcall thiscall vectorcall ms_abi sysv_abi regparm sseregparm interrupt isr nocf_check force_align_arg_pointer no_caller_saved_registers pcs long_call short_call aarch64_vector_pcs',
    ANY,
    FUNCTION_TYPE,
  ],
  [
    'availability enable_if diagnose_if diagnose_as_builtin swift_name swift_attr swift_private address_space ownership_returns ownership_takes ownership_holds callback',
    ANY,
    `${DECLARATION}t`,
    { onlyFor: 'clang', inheritance: 'distinct' },
  ],
  [
    'nodebug optnone minsize min_vector_width noescape noderef enum_extensibility weak_import internal_linkage disable_tail_calls not_tail_called nomerge likely unlikely convergent noduplicate analyzer_noreturn no_builtin no_sanitize_memory preserve_most preserve_all preserve_access_index align_value import_module import_name export_name capability guarded_by pt_guarded_by acquire_capability release_capability requires_capability locks_excluded no_thread_safety_analysis',
    ANY,
    `${DECLARATION}st`,
    { onlyFor: 'clang' },
  ],
  [
    'restrict noalias thread allocate allocator code_seg safebuffers novtable uuid intrin_type empty_bases guard spectre',
    ANY,
    DECLARATION,
    { syntaxes: ['declspec'] },
  ],
];

function tableOfRules(): ReadonlyMap<string, AttributeRule> {
  const rules = new Map<string, AttributeRule>();
  for (const [names, [leastArguments, mostArguments], subjects, rest = {}] of ROWS) {
    const { syntaxes = ['gnu'], inheritance = 'once', onlyFor = null, version = 1 } = rest;
    for (const name of names.split(' '))
      rules.set(name, {
        name,
        syntaxes,
        leastArguments,
        mostArguments,
        subjects,
        inheritance,
        onlyFor,
        version,
      });
  }
  return rules;
}

export const ATTRIBUTES = tableOfRules();

const KNOWN_SCOPES = ['gnu', 'clang', 'objsize'];

/** `__packed__`, `__cdecl` and `_Noreturn` without their underscores. */
export function plainName(written: string): string {
  if (!written.startsWith('_')) return written;
  return written === '_Noreturn'
    ? 'noreturn'
    : written === '_Clang'
      ? 'clang'
      : written.replace(/^__(.+?)(__)?$/, '$1');
}

/** The rule for an attribute as it is spelled, or undefined if that spelling is unknown. */
export function ruleFor(
  name: string,
  scope: string | null,
  syntax: AttributeSyntax,
): AttributeRule | undefined {
  const rule = ATTRIBUTES.get(name);
  if (scope !== null && !KNOWN_SCOPES.includes(scope)) return undefined;
  return rule?.syntaxes.includes(scope === null ? syntax : 'gnu') ? rule : undefined;
}
