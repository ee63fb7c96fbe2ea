// The Linux kernel, from `include/linux/fortify-string.h` and `check_copy_size`.

import { type Library, MACRO, OVERLOAD, WRAPPER, row } from '../library.js';

const USER_COPY = { isStatic: true, isUnconditional: true };

// prettier-ignore
export const KERNEL: Library = {
  title: 'the Linux kernel',
  versions: { oldest: '6.1', newest: '6.18', usual: '6.18' },
  option: 'CONFIG_FORTIFY_SOURCE',
  optOut: '__NO_FORTIFY',
  wrapperGuard: '_LINUX_FORTIFY_STRING_H_',
  needsOptimising: [],
  memberLevel: 1,
  runtimeSizes: { level: 1, since: '6.2' },
  writes: [
    row('memcpy memmove memset', 'object', MACRO),
    row('strcpy strcat strncat strscpy sized_strscpy strlcat', 'member', OVERLOAD, 'data'),
    row('strlcpy', 'member', OVERLOAD, 'data', { until: '6.8' }),
    row('strncpy', 'member', OVERLOAD),
    row('copy_from_user copy_from_iter copy_from_iter_full', 'object', WRAPPER, 'limit', USER_COPY),
  ],
  reads: [
    row('memcpy memmove', 'object', MACRO),
    row('memcmp memchr memchr_inv memscan kmemdup', 'object', OVERLOAD),
    row('strlen strnlen strcpy strcat strncat strscpy sized_strscpy strlcpy strlcat', 'member', OVERLOAD, 'data'),
    row('copy_to_user copy_to_iter', 'object', WRAPPER, 'limit', USER_COPY),
  ],
  warnsPastMember: 'memcpy memmove',
};
