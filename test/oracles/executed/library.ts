// Declarations for what the programs use. Reading the real headers would take most of the time, so few programs do.

/** The harness stands in for these. */
const WATCHED = `
void *memcpy(void *, const void *, size_t);
void *memmove(void *, const void *, size_t);
void *mempcpy(void *, const void *, size_t);
void *memccpy(void *, const void *, int, size_t);
void *memset(void *, int, size_t);
void bcopy(const void *, void *, size_t);
void bzero(void *, size_t);
char *strcpy(char *, const char *);
char *stpcpy(char *, const char *);
char *strncpy(char *, const char *, size_t);
char *stpncpy(char *, const char *, size_t);
char *strcat(char *, const char *);
char *strncat(char *, const char *, size_t);
wchar_t *wmemset(wchar_t *, wchar_t, size_t);
wchar_t *wcscpy(wchar_t *, const wchar_t *);
wchar_t *wcsncpy(wchar_t *, const wchar_t *, size_t);
wchar_t *wcscat(wchar_t *, const wchar_t *);
char *getcwd(char *, size_t);
int sprintf(char *, const char *, ...);
int snprintf(char *, size_t, const char *, ...);
int vsprintf(char *, const char *, va_list);
int vsnprintf(char *, size_t, const char *, va_list);
int sscanf(const char *, const char *, ...);
int scanf(const char *, ...);
ssize_t read(int, void *, size_t);
ssize_t recv(int, void *, size_t, int);
size_t fread(void *, size_t, size_t, FILE *);
char *fgets(char *, int, FILE *);
char *getenv(const char *);
void *malloc(size_t);
void *calloc(size_t, size_t);
void *realloc(void *, size_t);
void free(void *);
char *strdup(const char *);
char *strndup(const char *, size_t);
_Noreturn void exit(int);
_Noreturn void abort(void);`;

const WATCHED_WITHOUT_HEADER = `
size_t strlcpy(char *, const char *, size_t);
size_t strlcat(char *, const char *, size_t);`;

const UNWATCHED = `
size_t strlen(const char *);
size_t strnlen(const char *, size_t);
size_t strspn(const char *, const char *);
size_t strcspn(const char *, const char *);
char *strchr(const char *, int);
char *strrchr(const char *, int);
char *strstr(const char *, const char *);
char *strpbrk(const char *, const char *);
char *strtok(char *, const char *);
char *strsep(char **, const char *);
void *memchr(const void *, int, size_t);
int strcmp(const char *, const char *);
int strncmp(const char *, const char *, size_t);
int memcmp(const void *, const void *, size_t);
int atoi(const char *);
int abs(int);
long strtol(const char *, char **, int);
unsigned long strtoul(const char *, char **, int);
unsigned short ntohs(unsigned short);
void qsort(void *, size_t, size_t, int (*)(const void *, const void *));
void *bsearch(const void *, const void *, size_t, size_t, int (*)(const void *, const void *));
size_t wcslen(const wchar_t *);
void swab(const void *, void *, ssize_t);
FILE *fmemopen(void *, size_t, const char *);
int setvbuf(FILE *, char *, int, size_t);
int fputs(const char *, FILE *);
int fflush(FILE *);
int fclose(FILE *);
void (*signal(int, void (*)(int)))(int);
int raise(int);
int _setjmp(jmp_buf);
_Noreturn void longjmp(jmp_buf, int);
extern FILE *stdin;`;

/** Defined by the harness, where objsize cannot see them. */
const OPAQUE = `
extern char payload[];
long input_number(int);
const char *input_text(int);
void elsewhere(void);
void *same_pointer(void *);
void keep_count(size_t *);
void raise_kept_count(void);
void keep_callback(void (*)(void));
void run_kept_callback(void);
void append_mark(char *);`;

const TYPES = `
typedef unsigned long size_t;
typedef long ssize_t;
typedef int wchar_t;
typedef struct _IO_FILE FILE;
typedef __builtin_va_list va_list;
typedef long jmp_buf[25];
#define NULL ((void *)0)
#define offsetof(type, member) __builtin_offsetof(type, member)
#define alloca(size) __builtin_alloca(size)
#define va_start(list, last) __builtin_va_start(list, last)
#define va_arg(list, type) __builtin_va_arg(list, type)
#define va_copy(to, from) __builtin_va_copy(to, from)
#define va_end(list) __builtin_va_end(list)`;

const HEADERS = 'alloca arpa/inet setjmp signal stdarg stddef stdio stdlib string sys/socket unistd wchar';

function byName(...lists: string[]) {
  const lines = lists.join('').trim().split('\n');
  return lines.map((line) => ({ line, name: /(?<=#define )\w+|\w+(?=[([;])/.exec(line)![0] }));
}

const types = byName(TYPES);
const inHeaders = byName(WATCHED, UNWATCHED);
const inNoHeader = byName(WATCHED_WITHOUT_HEADER, OPAQUE);

function usedBy(code: string, declarations: typeof types) {
  const words = new Set(code.match(/\w+/g));
  return declarations.filter(({ name }) => words.has(name)).map(({ line }) => line);
}

/** The lines that `code` needs before it. */
export function preludeFor(code: string, usesHeaders: boolean) {
  const own = usedBy(code, inNoHeader);
  if (usesHeaders)
    return ['#define _GNU_SOURCE', ...HEADERS.split(' ').map((name) => `#include <${name}.h>`), ...own];
  const functions = [...usedBy(code, inHeaders), ...own];
  return [...usedBy(code + functions.join(), types), ...functions];
}

export const WATCHED_NAMES = byName(WATCHED, WATCHED_WITHOUT_HEADER).map(({ name }) => name);

export const BATCH_PRELUDE = [
  ...WATCHED_NAMES.map((name) => `#define ${name} watched_${name}`),
  ...[...types, ...inHeaders, ...inNoHeader].map(({ line }) => line),
  '#include "harness.h"',
];

/** With the real headers, which hold the fortify wrappers. */
export const FORTIFIED_PRELUDE = [
  ...preludeFor(inNoHeader.map(({ name }) => name).join(), true),
  '#include "harness.h"',
  '#undef FENCE',
  '#define FENCE(member)',
];
