// The library's headers for input and output, memory, time and control, as ISO C has them, with the common
// additions of POSIX.

import { byLibrary, defines, each, type HeaderTexts, withVaList } from './writing.js';

const stdio = (): string => `
#include <objsize/file.h>
#include <objsize/seek.h>
#define EOF (-1)
#if defined __OBJSIZE_MUSL
${defines('BUFSIZ=1024 FILENAME_MAX=4096 L_tmpnam=20 FOPEN_MAX=1000')}
typedef union { char __opaque[16]; long long __alignment; } fpos_t;
#elif defined __ANDROID__
${defines('BUFSIZ=1024 FILENAME_MAX=4096 L_tmpnam=4096 FOPEN_MAX=20')}
typedef __objsize_off fpos_t;
#elif defined __linux__
${defines('BUFSIZ=8192 FILENAME_MAX=4096 L_tmpnam=20 FOPEN_MAX=16')}
typedef struct { __objsize_off __position; int __state[2]; } fpos_t;
#elif defined _WIN32
${defines('BUFSIZ=512 FILENAME_MAX=260 FOPEN_MAX=20')}
#if defined _MSC_VER || defined _UCRT
#define L_tmpnam 260
#else
#define L_tmpnam 14
#endif
typedef long long fpos_t;
#elif defined __wasm__
${defines('BUFSIZ=1024 FILENAME_MAX=4096 FOPEN_MAX=1000')}
typedef union { char __opaque[16]; double __alignment; } fpos_t;
#else
${defines('BUFSIZ=1024 FILENAME_MAX=1024 L_tmpnam=1024 FOPEN_MAX=20')}
typedef __objsize_off fpos_t;
#endif
#ifdef _WIN32
${defines('_IOFBF=0 _IOLBF=64 _IONBF=4')}
#else
${defines('_IOFBF _IOLBF _IONBF')}
#endif
#if !defined _WIN32 && (!defined __STRICT_ANSI__ || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE || defined _GNU_SOURCE)
typedef __objsize_ssize ssize_t;
typedef __objsize_off off_t;
ssize_t getline(char **, size_t *, FILE *);
ssize_t getdelim(char **, size_t *, int, FILE *);
#endif
extern FILE *stdin, *stdout, *stderr;
${each('fopen popen', (name) => `FILE *${name}(const char *, const char *);`)}
FILE *freopen(const char *, const char *, FILE *);
FILE *fdopen(int, const char *);
FILE *tmpfile(void);
${each('fclose pclose fflush feof ferror fileno fgetc getc', (name) => `int ${name}(FILE *);`)}
${each('fputc putc ungetc', (name) => `int ${name}(int, FILE *);`)}
${each('fgets fgets_unlocked', (name) => `char *${name}(char *, int, FILE *);`)}
${each('fread fread_unlocked', (name) => `size_t ${name}(void *, size_t, size_t, FILE *);`)}
size_t fwrite(const void *, size_t, size_t, FILE *);
char *gets(char *), *tmpnam(char *);
int getchar(void), putchar(int), puts(const char *), fputs(const char *, FILE *);
int remove(const char *), rename(const char *, const char *);
int fseek(FILE *, long, int), fseeko(FILE *, __objsize_off, int);
long ftell(FILE *);
__objsize_off ftello(FILE *);
int fgetpos(FILE *, fpos_t *), fsetpos(FILE *, const fpos_t *);
int setvbuf(FILE *, char *, int, size_t);
void setbuf(FILE *, char *), rewind(FILE *), clearerr(FILE *), perror(const char *);
${withVaList('printf', 'const char *')}
${withVaList('fprintf', 'FILE *, const char *')}
${withVaList('dprintf', 'int, const char *')}
${withVaList('sprintf', 'char *, const char *')}
${withVaList('snprintf', 'char *, size_t, const char *')}
${withVaList('asprintf', 'char **, const char *')}
${withVaList('scanf', 'const char *')}
${withVaList('fscanf', 'FILE *, const char *')}
${withVaList('sscanf', 'const char *, const char *')}
`;

const stdlib = (): string => `
#define __need_wchar_t
#include <stddef.h>
#include <alloca.h>
${defines('EXIT_SUCCESS EXIT_FAILURE')}
#ifdef _WIN32
${defines('RAND_MAX=0x7fff _MAX_PATH=260')}
#else
#define RAND_MAX 0x7fffffff
#endif
size_t __objsize_mb_cur_max(void);
#define MB_CUR_MAX (__objsize_mb_cur_max())
typedef struct { int quot, rem; } div_t;
typedef struct { long quot, rem; } ldiv_t;
typedef struct { long long quot, rem; } lldiv_t;
void *malloc(size_t) __objsize_allocates(1);
void *calloc(size_t, size_t) __objsize_allocates(1, 2);
void *aligned_alloc(size_t, size_t) __objsize_allocates(2);
void *realloc(void *, size_t) __attribute__((__alloc_size__(2)));
void *reallocarray(void *, size_t, size_t) __attribute__((__alloc_size__(2, 3)));
int posix_memalign(void **, size_t, size_t);
void free(void *);
void abort(void) __objsize_noreturn;
${each('exit _Exit quick_exit', (name) => `void ${name}(int) __objsize_noreturn;`)}
int atexit(void (*)(void)), at_quick_exit(void (*)(void));
int system(const char *), setenv(const char *, const char *, int), unsetenv(const char *), putenv(char *);
char *getenv(const char *);
int atoi(const char *), abs(int), rand(void);
long atol(const char *), labs(long), random(void), strtol(const char *, char **, int);
long long atoll(const char *), llabs(long long), strtoll(const char *, char **, int);
unsigned long strtoul(const char *, char **, int);
unsigned long long strtoull(const char *, char **, int);
float strtof(const char *, char **);
double atof(const char *), strtod(const char *, char **);
long double strtold(const char *, char **);
div_t div(int, int);
ldiv_t ldiv(long, long);
lldiv_t lldiv(long long, long long);
void srand(unsigned), srandom(unsigned);
void qsort(void *, size_t, size_t, int (*)(const void *, const void *));
void *bsearch(const void *, const void *, size_t, size_t, int (*)(const void *, const void *));
char *realpath(const char *, char *), *mkdtemp(char *);
int mkstemp(char *), ptsname_r(int, char *, size_t);
int mblen(const char *, size_t), mbtowc(wchar_t *, const char *, size_t), wctomb(char *, wchar_t);
size_t mbstowcs(wchar_t *, const char *, size_t), wcstombs(char *, const wchar_t *, size_t);
`;

const assert = (): string => `
#undef assert
#ifdef NDEBUG
#define assert(...) ((void)0)
#else
void __assert_fail(const char *, const char *, unsigned, const char *) __objsize_noreturn;
#define assert(...) ((__VA_ARGS__) ? (void)0 : __assert_fail(#__VA_ARGS__, __FILE__, __LINE__, __func__))
#endif
#if __STDC_VERSION__ >= 201112L && __STDC_VERSION__ <= 201710L
#define static_assert _Static_assert
#endif
`;

/** Each error's number under Linux, macOS, Windows, wasi-libc and newlib. */
const ERRORS = `EPERM:1:1:1:63:1 ENOENT:2:2:2:44:2 ESRCH:3:3:3:71:3 EINTR:4:4:4:27:4 EIO:5:5:5:29:5
  ENXIO:6:6:6:60:6 E2BIG:7:7:7:1:7 ENOEXEC:8:8:8:45:8 EBADF:9:9:9:8:9 ECHILD:10:10:10:12:10
  EAGAIN:11:35:11:6:11 ENOMEM:12:12:12:48:12 EACCES:13:13:13:2:13 EFAULT:14:14:14:21:14 EBUSY:16:16:16:10:16
  EEXIST:17:17:17:20:17 EXDEV:18:18:18:75:18 ENODEV:19:19:19:43:19 ENOTDIR:20:20:20:54:20
  EISDIR:21:21:21:31:21 EINVAL:22:22:22:28:22 ENFILE:23:23:23:41:23 EMFILE:24:24:24:33:24
  ENOTTY:25:25:25:59:25 EFBIG:27:27:27:22:27 ENOSPC:28:28:28:51:28 ESPIPE:29:29:29:70:29
  EROFS:30:30:30:69:30 EMLINK:31:31:31:34:31 EPIPE:32:32:32:64:32 EDOM:33:33:33:18:33 ERANGE:34:34:34:68:34
  EDEADLK:35:11:36:16:45,mips=45 ENAMETOOLONG:36:63:38:37:91,mips=78 ENOSYS:38:78:40:52:88,mips=89 ENOTEMPTY:39:66:41:55:90,mips=93
  ELOOP:40:62:114:32:92,mips=90 EOVERFLOW:75:84:132:61:139,mips=79 EILSEQ:84:92:42:25:138,mips=88,freebsd=86 EMSGSIZE:90:40:115:35:122,mips=97
  ENOTSUP:95:45:129:58:134,mips=122 EAFNOSUPPORT:97:47:102:5:106,mips=124 EADDRINUSE:98:48:100:3:112,mips=125
  ECONNRESET:104:54:108:15:104,mips=131 ENOBUFS:105:55:119:42:105,mips=132 ENOTCONN:107:57:126:53:128,mips=134
  ETIMEDOUT:110:60:138:73:116,mips=145 ECONNREFUSED:111:61:107:14:111,mips=146 EINPROGRESS:115:36:112:26:119,mips=150
  EWOULDBLOCK:11:35:140:6:11`;

const errno = (): string => `
int *__errno_location(void);
#define errno (*__errno_location())
${byLibrary(ERRORS)}
`;

const time = (): string => `
#include <objsize/timespec.h>
#include <sys/types.h>
#if defined _WIN32
#define CLOCKS_PER_SEC ((clock_t)1000)
#elif defined __wasm__
#define CLOCKS_PER_SEC ((clock_t)1000000000)
#elif defined __OBJSIZE_NEWLIB && defined __arm__
#define CLOCKS_PER_SEC ((clock_t)100)
#else
#define CLOCKS_PER_SEC ((clock_t)1000000)
#endif
#define TIME_UTC 1
struct tm {
  int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst;
#if !defined _WIN32 && !defined __OBJSIZE_NEWLIB
  long tm_gmtoff;
  const char *tm_zone;
#endif
#ifdef __wasm__
  int __tm_nsec;
#endif
};
clock_t clock(void);
time_t time(time_t *), mktime(struct tm *);
double difftime(time_t, time_t);
struct tm *gmtime(const time_t *), *gmtime_r(const time_t *, struct tm *);
struct tm *localtime(const time_t *), *localtime_r(const time_t *, struct tm *);
char *asctime(const struct tm *), *ctime(const time_t *);
size_t strftime(char *, size_t, const char *, const struct tm *);
int timespec_get(struct timespec *, int), nanosleep(const struct timespec *, struct timespec *);
#if defined __linux__ || defined __OBJSIZE_BSD
typedef int clockid_t;
${byLibrary('CLOCK_REALTIME:0:0 CLOCK_MONOTONIC:1:6,freebsd=4')}
int clock_gettime(clockid_t, struct timespec *);
#endif
`;

const setjmp = (): string => `
#if defined __ANDROID__ || defined __FreeBSD__ || defined __loongarch__ || defined __AVR__ || defined __MSP430__ \\
  || defined __xtensa__ || (defined __OBJSIZE_MUSL && !defined __x86_64__)
typedef struct __objsize_jmp_buf jmp_buf, sigjmp_buf;
#elif defined __linux__
#include <objsize/sigset.h>
typedef struct __jmp_buf_tag {
#if defined __powerpc64__
  long __registers[64] __attribute__((__aligned__(16)));
#elif defined __aarch64__
  long __registers[22];
#elif defined __riscv
  long __registers[26];
#elif defined __s390x__
  long __registers[18];
#elif defined __arm__
  long long __registers[32];
#elif defined __mips__
  long long __registers[sizeof(long) == 8 ? 21 : 13];
#else
  long __registers[sizeof(long) == 8 ? 8 : 6];
#endif
  int __mask_was_saved;
  sigset_t __mask;
} jmp_buf[1], sigjmp_buf[1];
#elif defined __APPLE__
typedef int jmp_buf[48], sigjmp_buf[49];
#elif defined _WIN64
typedef struct __attribute__((__aligned__(16))) { long long __halves[2]; } jmp_buf[16], sigjmp_buf[16];
#elif defined _WIN32
typedef int jmp_buf[16], sigjmp_buf[16];
#elif defined __arm__
typedef int jmp_buf[23], sigjmp_buf[25];
#elif defined __riscv
typedef long long jmp_buf[38], sigjmp_buf[40];
#else
typedef struct { unsigned long __words[39]; } jmp_buf[1], sigjmp_buf[1];
#endif
${each('setjmp _setjmp', (name) => `int ${name}(jmp_buf) __attribute__((__returns_twice__));`)}
${each('longjmp _longjmp', (name) => `void ${name}(jmp_buf, int) __objsize_noreturn;`)}
int sigsetjmp(sigjmp_buf, int) __attribute__((__returns_twice__));
void siglongjmp(sigjmp_buf, int) __objsize_noreturn;
`;

const SIGNALS = `SIGINT:2:2:2:2:2 SIGILL:4:4:4:4:4 SIGABRT:6:6:22:6:6 SIGFPE:8:8:8:8:8 SIGSEGV:11:11:11:11:11
  SIGTERM:15:15:15:15:15 SIGHUP:1:1::1:1 SIGQUIT:3:3::3:3 SIGTRAP:5:5::5:5 SIGBUS:7:10::7:10,mips=10 SIGKILL:9:9::9:9
  SIGUSR1:10:30::10:30,mips=16 SIGUSR2:12:31::12:31,mips=17 SIGPIPE:13:13::13:13 SIGALRM:14:14::14:14 SIGCHLD:17:20::17:20,mips=18
  SA_RESTART:0x10000000:2 SA_SIGINFO:4:0x40,mips=8 SIG_BLOCK:0:1,mips=1 SIG_UNBLOCK:1:2,mips=2 SIG_SETMASK:2:3,mips=3`;

const signal = (): string => `
#include <objsize/sigset.h>
#include <sys/types.h>
typedef int sig_atomic_t;
#define SIG_DFL ((void (*)(int))0)
#define SIG_IGN ((void (*)(int))1)
#define SIG_ERR ((void (*)(int))-1)
${byLibrary(SIGNALS)}
void (*signal(int, void (*)(int)))(int);
int raise(int), kill(pid_t, int);
int sigemptyset(sigset_t *), sigfillset(sigset_t *), sigaddset(sigset_t *, int), sigdelset(sigset_t *, int);
int sigprocmask(int, const sigset_t *, sigset_t *);
#if defined __ANDROID__ || defined __FreeBSD__ || defined __mips__ || (defined __OBJSIZE_MUSL && defined __s390x__)
typedef struct __objsize_siginfo siginfo_t;
struct sigaction;
int sigaction(int, const struct sigaction *, struct sigaction *);
#elif defined __linux__ || defined __APPLE__
typedef struct __objsize_siginfo siginfo_t;
struct sigaction {
  union { void (*sa_handler)(int); void (*sa_sigaction)(int, siginfo_t *, void *); };
#if defined __s390x__
  int __reserved, sa_flags;
  void (*sa_restorer)(void);
  sigset_t sa_mask;
#else
  sigset_t sa_mask;
  int sa_flags;
#ifdef __linux__
  void (*sa_restorer)(void);
#endif
#endif
};
int sigaction(int, const struct sigaction *, struct sigaction *);
#endif
`;

const locale = (): string => `
${byLibrary('LC_ALL:6:0:0:6:0 LC_COLLATE:3:1:1:3:1 LC_CTYPE:0:2:2:0:2 LC_MONETARY:4:3:3:4:3 LC_NUMERIC:1:4:4:1:4 LC_TIME:2:5:5:2:5')}
char *setlocale(int, const char *);
`;

export const HOSTED: HeaderTexts = {
  'stdio.h': stdio,
  'stdlib.h': stdlib,
  'malloc.h': () => '#include <stdlib.h>',
  'alloca.h': () => '#undef alloca\n#define alloca(size) __builtin_alloca(size)',
  'assert.h': assert,
  'errno.h': errno,
  'time.h': time,
  'setjmp.h': setjmp,
  'signal.h': signal,
  'locale.h': locale,
};
