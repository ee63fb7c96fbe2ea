// Apple's Libc 1725, from `include/secure/` and `secure/*_chk.c`.

import { type Library, MACRO, PRINTF_FAMILY, row } from '../library.js';

export const APPLE: Library = {
  title: "Apple's Libc",
  defaultLevel: 2,
  needsOptimising: [],
  memberLevel: 2,
  writes: [
    row('memcpy memmove memset memccpy bcopy bzero', 'object', MACRO),
    row('strcpy stpcpy strcat strncat sprintf vsprintf', 'member', MACRO, 'data'),
    row('strncpy stpncpy strlcpy strlcat snprintf vsnprintf', 'member', MACRO),
  ],
  misuses: [
    {
      cause: 'overlap',
      names: 'memccpy strcpy stpcpy strcat strncat strncpy stpncpy strlcpy strlcat',
      level: 1,
      isInChk: true,
    },
    { cause: 'writable-format', names: PRINTF_FAMILY, level: 0 },
  ],
};
