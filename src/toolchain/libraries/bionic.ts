// Android's Bionic of March 2025, at API level 30 or later, from `bits/fortify/` and `bionic/fortify.cpp`.

import { DESCRIPTOR_MACROS, type Library, MACRO, PRINTF_FAMILY, row } from '../library.js';

const CLANG_ONLY = { gcc: null, clang: 'overload' } as const;

// prettier-ignore
export const BIONIC: Library = {
  title: 'Bionic',
  needsOptimising: [],
  memberLevel: 2,
  writes: [
    row('memcpy memmove mempcpy memset bcopy bzero read pread pread64 fread recv recvfrom', 'object', CLANG_ONLY),
    row('strcpy stpcpy strcat strncat sprintf vsprintf', 'member', CLANG_ONLY, 'data'),
    row('strncpy stpncpy strlcpy strlcat snprintf vsnprintf fgets readlink readlinkat poll ppoll getcwd', 'member', CLANG_ONLY),
    row(DESCRIPTOR_MACROS, 'object', MACRO, 'limit', { isUnconditional: true }),
  ],
  reads: [
    row('strlen fwrite write pwrite pwrite64 send sendto', 'object', CLANG_ONLY),
    row('strchr strrchr strncpy stpncpy memchr memrchr', 'member', CLANG_ONLY, 'data'),
  ],
  misuses: [
    { cause: 'writable-format', names: PRINTF_FAMILY, level: 0 },
    { cause: 'missing-mode', names: 'open open64 openat openat64', level: 1 },
  ],
};
