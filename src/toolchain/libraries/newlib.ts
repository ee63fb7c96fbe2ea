// newlib of September 2024, from `libc/include/ssp/` and `libc/ssp/`.

import { type Library, MACRO, WRAPPER, row } from '../library.js';

// prettier-ignore
export const NEWLIB: Library = {
  title: 'newlib',
  needsOptimising: ['gcc'],
  memberLevel: 2,
  runtimeSizes: { level: 3 },
  writes: [
    row('memcpy memmove mempcpy memset bcopy bzero strncpy stpncpy', 'object', MACRO),
    row('strcpy stpcpy strcat', 'object', MACRO, 'data'),
    row('strncat', 'object', MACRO, 'count-or-data'),
    row('snprintf vsnprintf', 'member', MACRO),
    row('sprintf vsprintf gets', 'member', MACRO, 'data'),
    row('fread read pread explicit_bzero wmemcpy wmemmove wmemset wcsncpy', 'object', WRAPPER),
    row('wcscpy wcscat wcsncat', 'object', WRAPPER, 'data'),
    row('fgets fgetws readlink readlinkat getcwd gethostname getdomainname getlogin_r getgroups ttyname_r confstr', 'member', WRAPPER),
    row('wcstombs wcsrtombs wcsnrtombs mbstowcs mbsrtowcs mbsnrtowcs', 'member', WRAPPER),
  ],
  misuses: [{ cause: 'overlap', names: 'memcpy mempcpy strcpy stpcpy strncpy stpncpy', level: 1, isInChk: true }],
};
