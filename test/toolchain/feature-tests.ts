// What headers ask a compiler about itself, where the answer differs between compilers or versions.

import { join } from 'node:path';
import { ROOT } from '../support/cli.js';

export const RECORDED_FEATURES = join(ROOT, 'test/toolchain/feature-tests.tsv');

const ATTRIBUTES =
  'access alloc_size assume btf_type_tag counted_by designated_init fd_arg flag_enum hardbool musttail nonnull_if_nonzero ' +
  'null_terminated_string_arg overloadable pass_object_size preserve_none randomize_layout sized_by strict_flex_array';
const BUILTINS =
  'addc assume bitreverse32 clear_padding clzg counted_by_ref dynamic_object_size issignaling popcountg stack_address va_arg_pack';

export const QUESTIONS = [
  ...'__GNUC__ __GNUC_MINOR__ __clang_major__ __STDC_VERSION__'.split(' '),
  ...ATTRIBUTES.split(' ').map((name) => `__has_attribute(${name})`),
  ...BUILTINS.split(' ').map((name) => `__has_builtin(__builtin_${name})`),
];
