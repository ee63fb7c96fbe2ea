// glibc 2.36 to 2.43, from its `bits/*_fortified.h` and `bits/*2.h` wrappers and `debug/*_chk.c`.

import {
  DESCRIPTOR_MACROS,
  GCC_ONLY,
  type Library,
  MACRO,
  OVERLOAD,
  PRINTF_FAMILY,
  WRAPPER,
  row,
} from '../library.js';

/** clang has no `__builtin_va_arg_pack`, so before the overloads the variadic functions were macros. */
const VARIADIC = { gcc: 'wrapper', clang: 'macro' } as const;
const WITH_OVERLOADS = { since: '2.40' };

const INPUTS = 'wmempcpy wmemset fread_unlocked read pread pread64 recv recvfrom';
const BY_DATA = 'wcscpy wcpcpy wcscat wcsncat gets fgets fgets_unlocked fgetws fgetws_unlocked getwd wcrtomb';
const BY_LIMIT =
  'wcsncpy wcpncpy getcwd getlogin_r gethostname getdomainname confstr ttyname_r ptsname_r getgroups ' +
  'poll ppoll realpath wctomb wcstombs wcsrtombs wcsnrtombs mbstowcs mbsrtowcs mbsnrtowcs';

// prettier-ignore
export const GLIBC: Library = {
  title: 'glibc',
  versions: { oldest: '2.36', newest: '2.43', usual: '2.36' },
  needsOptimising: ['gcc', 'clang'],
  memberLevel: 2,
  runtimeSizes: { level: 3 },
  writes: [
    row('memcpy memmove mempcpy memset bcopy bzero explicit_bzero wmemcpy wmemmove fread', 'object', WRAPPER),
    row(DESCRIPTOR_MACROS, 'object', MACRO),
    row('strcpy stpcpy strcat strncat vsprintf', 'member', WRAPPER, 'data'),
    row('strncpy stpncpy vsnprintf', 'member', WRAPPER),
    row('sprintf', 'member', VARIADIC, 'data'),
    row('snprintf swprintf', 'member', VARIADIC),
    // clang drops a wrapper that calls its own function under another name, unless that is a builtin.
    row(INPUTS, 'object', GCC_ONLY),
    row(BY_DATA, 'member', GCC_ONLY, 'data'),
    row(`${BY_LIMIT} vswprintf readlink readlinkat`, 'member', GCC_ONLY),
    row('strlcpy strlcat wcslcpy wcslcat', 'member', GCC_ONLY, 'limit', { since: '2.38' }),

    row(INPUTS, 'object', OVERLOAD, 'limit', WITH_OVERLOADS),
    row(`strcpy stpcpy strcat strncat sprintf vsprintf ${BY_DATA}`, 'member', OVERLOAD, 'data', WITH_OVERLOADS),
    row(`strncpy stpncpy snprintf vsnprintf swprintf strlcpy strlcat wcslcpy wcslcat ${BY_LIMIT}`, 'member', OVERLOAD, 'limit', WITH_OVERLOADS),
    // Their overloads are not handed the member's size.
    row('readlink readlinkat', 'member', WRAPPER, 'limit', WITH_OVERLOADS),
    row('inet_ntop', 'member', WRAPPER, 'limit', { since: '2.42' }),
    row('inet_pton', 'member', OVERLOAD, 'limit', { since: '2.42' }),
    row('memset_explicit', 'object', WRAPPER, 'limit', { since: '2.43' }),
  ],
  misuses: [
    { cause: 'writable-format', names: PRINTF_FAMILY, level: 2 },
    { cause: 'skipped-argument', names: PRINTF_FAMILY, level: 2 },
    { cause: 'missing-mode', names: 'open open64 openat openat64 mq_open', level: 1, clangSince: '2.40' },
  ],
};
