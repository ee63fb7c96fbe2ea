// FreeBSD's main branch, from `include/ssp/` and `lib/libc/secure/`.

import { type Library, MACRO, WRAPPER, row } from '../library.js';

// prettier-ignore
export const FREEBSD: Library = {
  title: "FreeBSD's libc",
  needsOptimising: ['gcc'],
  memberLevel: 2,
  writes: [
    row('memcpy memmove mempcpy memset bcopy bzero strncpy stpncpy', 'object', MACRO),
    row('strcpy stpcpy strcat', 'object', MACRO, 'data'),
    row('strncat', 'object', MACRO, 'count-or-data'),
    row('strlcpy strlcat', 'member', MACRO),
    row('sprintf vsprintf wcscpy wcscat wcsncat', 'member', WRAPPER, 'data'),
    row('snprintf vsnprintf fgets read pread recv recvfrom readlink readlinkat getcwd gethostname getdomainname', 'member', WRAPPER),
    row('getlogin_r getgroups ttyname_r explicit_bzero memset_explicit wmemcpy wmemmove wmemset wcsncpy', 'member', WRAPPER),
    row('wcslcpy wcslcat realpath getentropy arc4random_buf', 'member', WRAPPER),
    row('fread', 'member', WRAPPER, 'element'),
  ],
  misuses: [{ cause: 'overlap', names: 'memcpy strcpy', level: 1, isInChk: true }],
};
