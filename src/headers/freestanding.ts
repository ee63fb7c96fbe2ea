// The headers that come with a compiler rather than with a C library. They also work beside a machine's own
// library headers, which ask them for single types through `__need_…` macros.

import { defines, each, type HeaderTexts } from './writing.js';

const NEEDS = 'size_t ptrdiff_t wchar_t wint_t NULL';

const stddef = (): string => `
#if !(${NEEDS.replace(/\w+/g, 'defined __need_$&').replaceAll(' d', ' || d')})
#define __OBJSIZE_WHOLE_STDDEF
${each('size_t ptrdiff_t wchar_t NULL', (name) => `#define __need_${name}`)}
#endif
${each('size ptrdiff wchar wint', (name) => {
  const upper = name.toUpperCase();
  return `#if defined __need_${name}_t && !defined _${upper}_T
#define _${upper}_T
typedef __${upper}_TYPE__ ${name}_t;
#endif`;
})}
#ifdef __need_NULL
#undef NULL
#define NULL ((void *)0)
#endif
${each(NEEDS, (name) => `#undef __need_${name}`)}

#if defined __OBJSIZE_WHOLE_STDDEF && !defined __OBJSIZE_STDDEF_H
#define __OBJSIZE_STDDEF_H
#define offsetof(type, member) __builtin_offsetof(type, member)
#if __STDC_VERSION__ >= 201112L
#if defined _MSC_VER
typedef double max_align_t;
#elif defined __APPLE__
typedef long double max_align_t;
#else
typedef struct {
  long long __integer __attribute__((__aligned__(__alignof__(long long))));
  long double __floating __attribute__((__aligned__(__alignof__(long double))));
#if defined __i386__ && !defined __clang__
  __float128 __widest __attribute__((__aligned__(16)));
#endif
} max_align_t;
#endif
#endif
#if __STDC_VERSION__ > 201710L
typedef __typeof__(nullptr) nullptr_t;
#define unreachable() __builtin_unreachable()
#endif
#endif
`;

const stdarg = (): string => `
#ifndef __GNUC_VA_LIST
#define __GNUC_VA_LIST
typedef __builtin_va_list __gnuc_va_list;
#endif
#if !defined __need___va_list && !defined __OBJSIZE_STDARG_H
#define __OBJSIZE_STDARG_H
#ifndef _VA_LIST_DEFINED
#define _VA_LIST_DEFINED
typedef __builtin_va_list va_list;
#endif
#if __STDC_VERSION__ > 201710L
#define va_start(list, ...) __builtin_va_start(list, 0)
#else
#define va_start(list, last) __builtin_va_start(list, last)
#endif
#define va_arg(list, type) __builtin_va_arg(list, type)
#define va_end(list) __builtin_va_end(list)
#define va_copy(to, from) __builtin_va_copy(to, from)
#define __va_copy(to, from) __builtin_va_copy(to, from)
#endif
#undef __need___va_list
`;

/** A signed and an unsigned typedef with their limits, taken from the predefined macros of `like`. */
function integerPair(name: string, like = name): string {
  return `typedef __${like}_TYPE__ ${name.toLowerCase()}_t;
typedef __U${like}_TYPE__ u${name.toLowerCase()}_t;
#define ${name}_MAX __${like}_MAX__
#define ${name}_MIN (-__${like}_MAX__ - 1)
#define U${name}_MAX __U${like}_MAX__`;
}

const stdint = (): string => `
${each('8 16 32 64', (bits) => `${integerPair(`INT${bits}`)}\n${integerPair(`INT_LEAST${bits}`)}`)}
${each('INT_FAST8 INT_FAST64 INTPTR INTMAX', (name) => integerPair(name))}
#if defined __linux__ || defined __FreeBSD__ || defined _MSC_VER
${each('16 32', (bits) => `#if !defined __linux__ || defined __OBJSIZE_MUSL\n${integerPair(`INT_FAST${bits}`, 'INT32')}\n#else\n${integerPair(`INT_FAST${bits}`, 'INTPTR')}\n#endif`)}
#else
${each('INT_FAST16 INT_FAST32', (name) => integerPair(name))}
#endif
${each('8 16 32 64 MAX', (bits) => each('INT UINT', (sign) => `#define ${sign}${bits}_C(c) __${sign}${bits}_C(c)`))}
#define PTRDIFF_MIN (-__PTRDIFF_MAX__ - 1)
${each('PTRDIFF_MAX SIZE_MAX SIG_ATOMIC_MIN SIG_ATOMIC_MAX WCHAR_MIN WCHAR_MAX WINT_MIN WINT_MAX', (name) => `#define ${name} __${name}__`)}
`;

function limitsOf(name: string, unsigned: string, max: string, suffix: string): string {
  return `#undef ${name}_MIN
#undef ${name}_MAX
#undef ${unsigned}_MAX
#define ${name}_MIN (-${max} - 1)
#define ${name}_MAX ${max}
#define ${unsigned}_MAX (${max} * 2${suffix} + 1${suffix})`;
}

const limits = (): string => `
#define CHAR_BIT __CHAR_BIT__
${limitsOf('SCHAR', 'UCHAR', '__SCHAR_MAX__', '')}
#if __SHRT_MAX__ == __INT_MAX__
${limitsOf('SHRT', 'USHRT', '__SHRT_MAX__', 'U')}
#else
${limitsOf('SHRT', 'USHRT', '__SHRT_MAX__', '')}
#endif
${limitsOf('INT', 'UINT', '__INT_MAX__', 'U')}
${limitsOf('LONG', 'ULONG', '__LONG_MAX__', 'UL')}
${limitsOf('LLONG', 'ULLONG', '__LONG_LONG_MAX__', 'ULL')}
#ifdef __CHAR_UNSIGNED__
${defines('CHAR_MIN=0 CHAR_MAX=UCHAR_MAX')}
#else
${defines('CHAR_MIN=SCHAR_MIN CHAR_MAX=SCHAR_MAX')}
#endif

// What a C library would add, unless the header of one has led here.
#ifndef MB_LEN_MAX
#if defined __OBJSIZE_MUSL || defined __ANDROID__
${defines('MB_LEN_MAX=4 PATH_MAX=4096 NAME_MAX=255 HOST_NAME_MAX=255 LOGIN_NAME_MAX=256 TTY_NAME_MAX=32')}
${defines('PIPE_BUF=4096 SSIZE_MAX=__PTRDIFF_MAX__')}
#elif defined __linux__
${defines('MB_LEN_MAX=16 PATH_MAX=4096 NAME_MAX=255 HOST_NAME_MAX=64 LOGIN_NAME_MAX=256 TTY_NAME_MAX=32')}
${defines('PIPE_BUF=4096 LINE_MAX=2048 SSIZE_MAX=__PTRDIFF_MAX__')}
#elif defined __APPLE__ || defined __FreeBSD__
${defines('MB_LEN_MAX=6 PATH_MAX=1024 NAME_MAX=255 PIPE_BUF=512 LINE_MAX=2048 SSIZE_MAX=__PTRDIFF_MAX__')}
#elif defined _MSC_VER
${defines('MB_LEN_MAX=5')}
#elif defined _WIN32
${defines('MB_LEN_MAX=5 PATH_MAX=260 SSIZE_MAX=__PTRDIFF_MAX__')}
#elif defined __wasm__
${defines('MB_LEN_MAX=4 PATH_MAX=4096 NAME_MAX=255 SSIZE_MAX=__PTRDIFF_MAX__')}
#else
${defines('MB_LEN_MAX=8 PATH_MAX=1024 NAME_MAX=255')}
#endif
#endif
`;

const FLOAT_TRAITS = 'MANT_DIG DIG DECIMAL_DIG MIN_EXP MAX_EXP MIN_10_EXP MAX_10_EXP MAX MIN EPSILON';

const float = (): string => `
${defines('FLT_RADIX=__FLT_RADIX__ FLT_ROUNDS=1 FLT_EVAL_METHOD=__FLT_EVAL_METHOD__ DECIMAL_DIG=__DECIMAL_DIG__')}
${each(
  'FLT DBL LDBL',
  (type) => `${each(FLOAT_TRAITS, (trait) => `#define ${type}_${trait} __${type}_${trait}__`)}
#define ${type}_TRUE_MIN __${type}_DENORM_MIN__
#define ${type}_HAS_SUBNORM __${type}_HAS_DENORM__`,
)}
`;

const ATOMIC_BASICS = `bool=_Bool char=char schar=signed+char uchar=unsigned+char short=short ushort=unsigned+short
  int=int uint=unsigned long=long ulong=unsigned+long llong=long+long ullong=unsigned+long+long`;
const ATOMIC_TYPEDEFS = `char16 char32 wchar size ptrdiff intptr uintptr intmax uintmax
  ${each('8 16 32 64', (bits) => `int_least${bits} uint_least${bits} int_fast${bits} uint_fast${bits}`)}`;

/** An operation in both of its forms, with and without an explicit order. */
function atomicOperation(name: string, parameters: string, builtin: string): string {
  return `#define atomic_${name}_explicit(${parameters}, order) __atomic_${builtin}(${parameters}, order)
#define atomic_${name}(${parameters}) __atomic_${builtin}(${parameters}, __ATOMIC_SEQ_CST)`;
}

const stdatomic = (): string => `
#include <stddef.h>
typedef enum {
${each('relaxed consume acquire release acq_rel seq_cst', (order) => `memory_order_${order} = __ATOMIC_${order.toUpperCase()},`)}
} memory_order;
${each(ATOMIC_BASICS, (row) => row.replace(/(.*)=(.*)/, 'typedef _Atomic $2 atomic_$1;').replaceAll('+', ' '))}
${each(ATOMIC_TYPEDEFS, (name) => `typedef _Atomic __${name.toUpperCase()}_TYPE__ atomic_${name}_t;`)}
typedef struct { _Atomic _Bool __is_set; } atomic_flag;
${each(
  'BOOL CHAR CHAR16_T CHAR32_T WCHAR_T SHORT INT LONG LLONG POINTER',
  (type) => `#ifdef __clang__
#define ATOMIC_${type}_LOCK_FREE __CLANG_ATOMIC_${type}_LOCK_FREE
#else
#define ATOMIC_${type}_LOCK_FREE __GCC_ATOMIC_${type}_LOCK_FREE
#endif`,
)}
#define ATOMIC_FLAG_INIT { 0 }
#define ATOMIC_VAR_INIT(value) (value)
#define kill_dependency(value) (value)
#define atomic_init(object, value) __atomic_store_n(object, value, __ATOMIC_RELAXED)
#define atomic_thread_fence(order) __atomic_thread_fence(order)
#define atomic_signal_fence(order) __atomic_signal_fence(order)
#define atomic_is_lock_free(object) __atomic_is_lock_free(sizeof *(object), object)
${atomicOperation('load', 'object', 'load_n')}
${each('store exchange', (name) => atomicOperation(name, 'object, value', `${name}_n`))}
${each('add sub or xor and', (name) => atomicOperation(`fetch_${name}`, 'object, value', `fetch_${name}`))}
${each('test_and_set clear', (name) => atomicOperation(`flag_${name}`, 'object', name))}
${each(
  'strong weak',
  (name, isWeak) => `
#define atomic_compare_exchange_${name}_explicit(object, expected, value, success, failure) \\
  __atomic_compare_exchange_n(object, expected, value, ${isWeak}, success, failure)
#define atomic_compare_exchange_${name}(object, expected, value) \\
  __atomic_compare_exchange_n(object, expected, value, ${isWeak}, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST)`,
)}
`;

export const FREESTANDING: HeaderTexts = {
  'stddef.h': stddef,
  'stdarg.h': stdarg,
  'stdint.h': stdint,
  'limits.h': limits,
  'float.h': float,
  'stdatomic.h': stdatomic,
  'stdbool.h': () => `
#define __bool_true_false_are_defined 1
${defines('bool=_Bool true=1 false=0')}`,
  'stdalign.h': () =>
    defines('alignas=_Alignas alignof=_Alignof __alignas_is_defined=1 __alignof_is_defined=1'),
  'stdnoreturn.h': () => '#define noreturn _Noreturn',
  'stdckdint.h': () =>
    each(
      'add sub mul',
      (name) => `#define ckd_${name}(result, a, b) __builtin_${name}_overflow(a, b, result)`,
    ),
  'iso646.h': () => `
${defines('and=&& bitand=& bitor=| compl=~ not=! or=|| xor=^')}
#define and_eq &=
#define not_eq !=
#define or_eq |=
#define xor_eq ^=`,
};
