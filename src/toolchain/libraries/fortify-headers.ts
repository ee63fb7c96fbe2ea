// fortify-headers 3.0, which Alpine lays over musl.

import { GCC_ONLY, type Library, MACRO, OVERLOAD, row } from '../library.js';

// prettier-ignore
export const FORTIFY_HEADERS: Library = {
  title: 'musl and fortify-headers',
  needsOptimising: ['gcc', 'clang'],
  memberLevel: 2,
  runtimeSizes: { level: 3 },
  writes: [
    row('memcpy memmove mempcpy memset bcopy bzero strncpy stpncpy strlcpy strlcat vsnprintf fgets fgetws fread', 'object', OVERLOAD),
    row('read pread recv recvfrom readlink readlinkat getcwd gethostname getdomainname getlogin_r getgroups', 'object', OVERLOAD),
    row('ttyname_r confstr poll ppoll wmemcpy wmemmove wmemset wcsncpy', 'object', OVERLOAD),
    row('wcstombs wcsrtombs wcsnrtombs mbstowcs mbsrtowcs mbsnrtowcs', 'object', OVERLOAD),
    row('strcpy stpcpy strcat strncat wcscpy wcscat wcsncat', 'object', OVERLOAD, 'data'),
    row('snprintf realpath', 'object', GCC_ONLY),
    row('wcrtomb', 'object', GCC_ONLY, 'data'),
    row('sprintf', 'least', GCC_ONLY, 'data'),
    row('vsprintf', 'least', OVERLOAD, 'data'),
    row('FD_SET FD_CLR', 'object', MACRO),
  ],
  reads: [row('memcpy memmove mempcpy bcopy fwrite write send sendto', 'object', OVERLOAD)],
  misuses: [{ cause: 'overlap', names: 'memcpy', level: 1 }],
};
