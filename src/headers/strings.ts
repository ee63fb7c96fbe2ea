// The library's headers for strings and characters, narrow and wide.

import { each, type HeaderTexts, withVaList } from './writing.js';

const CLASSES = 'alnum alpha blank cntrl digit graph lower print punct space upper xdigit';

const string = (): string => `
#include <strings.h>
void *memcpy(void *, const void *, size_t);
void *memmove(void *, const void *, size_t);
void *mempcpy(void *, const void *, size_t);
void *memccpy(void *, const void *, int, size_t);
void *memset(void *, int, size_t);
void explicit_bzero(void *, size_t);
int memcmp(const void *, const void *, size_t);
${each('memchr memrchr', (name) => `void *${name}(const void *, int, size_t);`)}
${each('strcpy stpcpy strcat strtok', (name) => `char *${name}(char *, const char *);`)}
${each('strncpy stpncpy strncat', (name) => `char *${name}(char *, const char *, size_t);`)}
${each('strlcpy strlcat strxfrm', (name) => `size_t ${name}(char *, const char *, size_t);`)}
${each('strcmp strcoll', (name) => `int ${name}(const char *, const char *);`)}
${each('strchr strrchr', (name) => `char *${name}(const char *, int);`)}
${each('strstr strpbrk', (name) => `char *${name}(const char *, const char *);`)}
${each('strspn strcspn', (name) => `size_t ${name}(const char *, const char *);`)}
int strncmp(const char *, const char *, size_t);
size_t strlen(const char *);
size_t strnlen(const char *, size_t);
char *strdup(const char *) __attribute__((__malloc__));
char *strndup(const char *, size_t) __attribute__((__malloc__));
char *strtok_r(char *, const char *, char **);
char *strsep(char **, const char *);
char *strerror(int);
#ifdef _WIN32
char *_strdup(const char *) __attribute__((__malloc__));
int _stricmp(const char *, const char *);
int _strnicmp(const char *, const char *, size_t);
#endif
`;

const strings = (): string => `
void bcopy(const void *, void *, size_t);
void bzero(void *, size_t);
int bcmp(const void *, const void *, size_t);
int ffs(int);
int strcasecmp(const char *, const char *);
int strncasecmp(const char *, const char *, size_t);
`;

const wchar = (): string => `
#define __need_wchar_t
#define __need_wint_t
#include <stddef.h>
#include <objsize/file.h>
#define WEOF ((wint_t)-1)
#define WCHAR_MIN __WCHAR_MIN__
#define WCHAR_MAX __WCHAR_MAX__
#if defined __OBJSIZE_BSD
typedef union { char __bytes[128]; long long __alignment; } mbstate_t;
#elif defined __MINGW32__ && !defined _UCRT
typedef int mbstate_t;
#else
typedef struct { int __count; unsigned __value; } mbstate_t;
#endif
${each('wmemcpy wmemmove wmempcpy wcsncpy wcpncpy wcsncat', (name) => `wchar_t *${name}(wchar_t *, const wchar_t *, size_t);`)}
${each('wcscpy wcpcpy wcscat', (name) => `wchar_t *${name}(wchar_t *, const wchar_t *);`)}
${each('wcschr wcsrchr', (name) => `wchar_t *${name}(const wchar_t *, wchar_t);`)}
${each('wcsstr wcspbrk', (name) => `wchar_t *${name}(const wchar_t *, const wchar_t *);`)}
${each('wcsspn wcscspn', (name) => `size_t ${name}(const wchar_t *, const wchar_t *);`)}
${each('wcscmp wcscoll', (name) => `int ${name}(const wchar_t *, const wchar_t *);`)}
${each('wcsncmp wmemcmp', (name) => `int ${name}(const wchar_t *, const wchar_t *, size_t);`)}
${each('fgetws fgetws_unlocked', (name) => `wchar_t *${name}(wchar_t *, int, FILE *);`)}
wchar_t *wmemset(wchar_t *, wchar_t, size_t);
wchar_t *wmemchr(const wchar_t *, wchar_t, size_t);
wchar_t *wcsdup(const wchar_t *) __attribute__((__malloc__));
size_t wcslen(const wchar_t *);
size_t wcsnlen(const wchar_t *, size_t);
long wcstol(const wchar_t *, wchar_t **, int);
unsigned long wcstoul(const wchar_t *, wchar_t **, int);
double wcstod(const wchar_t *, wchar_t **);
wint_t btowc(int);
int wctob(wint_t);
int mbsinit(const mbstate_t *);
size_t mbrlen(const char *, size_t, mbstate_t *);
size_t mbrtowc(wchar_t *, const char *, size_t, mbstate_t *);
size_t wcrtomb(char *, wchar_t, mbstate_t *);
size_t mbsrtowcs(wchar_t *, const char **, size_t, mbstate_t *);
size_t mbsnrtowcs(wchar_t *, const char **, size_t, size_t, mbstate_t *);
size_t wcsrtombs(char *, const wchar_t **, size_t, mbstate_t *);
size_t wcsnrtombs(char *, const wchar_t **, size_t, size_t, mbstate_t *);
wint_t fgetwc(FILE *);
wint_t fputwc(wchar_t, FILE *);
int fputws(const wchar_t *, FILE *);
${withVaList('wprintf', 'const wchar_t *')}
${withVaList('fwprintf', 'FILE *, const wchar_t *')}
${withVaList('swprintf', 'wchar_t *, size_t, const wchar_t *')}
${withVaList('wscanf', 'const wchar_t *')}
${withVaList('fwscanf', 'FILE *, const wchar_t *')}
${withVaList('swscanf', 'const wchar_t *, const wchar_t *')}
`;

const wctype = (): string => `
#define __need_wint_t
#include <stddef.h>
${each(CLASSES, (name) => `int isw${name}(wint_t);`)}
wint_t towlower(wint_t), towupper(wint_t);
`;

export const STRINGS: HeaderTexts = {
  'string.h': string,
  'strings.h': strings,
  'memory.h': () => '#include <string.h>',
  'wchar.h': wchar,
  'wctype.h': wctype,
  'uchar.h': () => '#include <wchar.h>\ntypedef __CHAR16_TYPE__ char16_t;\ntypedef __CHAR32_TYPE__ char32_t;',
  'ctype.h': () =>
    `${each(`${CLASSES} ascii`, (name) => `int is${name}(int);`)}\nint tolower(int), toupper(int);`,
};
