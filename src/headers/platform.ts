// What the library's headers share: which C library they stand in for, and the types that differ with it.
// The types are macros with reserved names, so that `<string.h>` does not take `off_t` from the user.

import { defines, type HeaderTexts } from './writing.js';

const platform = (): string => `
#define __need_size_t
#define __need_NULL
#include <stddef.h>

#if defined __APPLE__ || defined __FreeBSD__
#define __OBJSIZE_BSD 1
#elif defined __linux__ && !defined __OBJSIZE_MUSL && !defined __ANDROID__
#define __OBJSIZE_GLIBC 1
#elif !defined __linux__ && !defined _WIN32 && !defined __wasm__
#define __OBJSIZE_NEWLIB 1
#endif
#if defined __linux__ && (defined __LP64__ || (_FILE_OFFSET_BITS != 64 && !defined __OBJSIZE_MUSL))
#define __OBJSIZE_WORD_OFFSETS 1
#endif

#define __objsize_ssize __PTRDIFF_TYPE__
#if defined __OBJSIZE_WORD_OFFSETS || defined _WIN32 || defined __OBJSIZE_NEWLIB
#define __objsize_off long
#else
#define __objsize_off long long
#endif
#if defined __LP64__ || (defined __linux__ && _TIME_BITS != 64 && !defined __OBJSIZE_MUSL)
#define __objsize_time long
#else
#define __objsize_time long long
#endif

#define __objsize_noreturn __attribute__((__noreturn__))
#define __objsize_allocates(...) __attribute__((__malloc__, __alloc_size__(__VA_ARGS__)))
`;

const types = (): string => `
typedef __objsize_ssize ssize_t;
typedef __objsize_off off_t;
typedef __objsize_time time_t;
typedef __INT64_TYPE__ off64_t;
typedef unsigned char u_char, u_int8_t;
typedef unsigned short u_short, u_int16_t;
typedef unsigned u_int;
typedef unsigned long u_long;
typedef __UINT32_TYPE__ u_int32_t;
typedef __UINT64_TYPE__ u_int64_t;
typedef char *caddr_t;
#if defined _WIN64 && !defined _MSC_VER
typedef long long pid_t;
#else
typedef int pid_t;
#endif

#if defined __ANDROID__ && !defined __LP64__
typedef unsigned uid_t, gid_t, id_t, useconds_t, dev_t, nlink_t;
typedef unsigned short mode_t;
typedef long clock_t, suseconds_t;
typedef unsigned long ino_t, blkcnt_t, blksize_t;
#elif defined __FreeBSD__
typedef unsigned uid_t, gid_t, useconds_t;
typedef unsigned short mode_t;
typedef int clock_t, blksize_t;
typedef long id_t, suseconds_t, blkcnt_t;
typedef unsigned long dev_t, ino_t, nlink_t;
#elif defined __linux__
typedef unsigned uid_t, gid_t, id_t, mode_t, useconds_t;
typedef long clock_t, suseconds_t;
typedef __UINT64_TYPE__ dev_t;
typedef __objsize_off blkcnt_t;
typedef unsigned __objsize_off ino_t;
#if defined __aarch64__ || defined __riscv || defined __loongarch__
typedef unsigned nlink_t;
typedef int blksize_t;
#else
typedef __SIZE_TYPE__ nlink_t;
typedef long blksize_t;
#endif
#elif defined __APPLE__
typedef unsigned uid_t, gid_t, id_t, useconds_t;
typedef unsigned short mode_t, nlink_t;
typedef int dev_t, suseconds_t, blksize_t;
typedef unsigned long clock_t;
typedef long long blkcnt_t;
typedef unsigned long long ino_t;
#elif defined _WIN32
typedef unsigned dev_t, useconds_t;
typedef unsigned short mode_t, ino_t;
typedef long clock_t;
#elif defined __wasm__
typedef unsigned uid_t, gid_t, id_t, mode_t, useconds_t;
typedef long long clock_t, suseconds_t, blkcnt_t;
typedef unsigned long long dev_t, ino_t, nlink_t;
typedef long blksize_t;
#else
typedef unsigned short uid_t, gid_t, ino_t, nlink_t;
typedef __UINT32_TYPE__ id_t, mode_t;
typedef unsigned long clock_t, useconds_t;
typedef short dev_t;
typedef long suseconds_t, blkcnt_t, blksize_t;
#endif
`;

const timespec = (): string => `
typedef __objsize_time time_t;
#if defined __linux__ && !defined __LP64__ && (_TIME_BITS == 64 || defined __OBJSIZE_MUSL)
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
struct timespec { time_t tv_sec; int : 32; long tv_nsec; };
#else
struct timespec { time_t tv_sec; long tv_nsec; int : 32; };
#endif
#else
struct timespec { time_t tv_sec; long tv_nsec; };
#endif
`;

const timeval = (): string => `
#include <sys/types.h>
#if defined _WIN32
struct timeval { long tv_sec, tv_usec; };
#elif defined __linux__
struct timeval { time_t tv_sec, tv_usec; };
#else
struct timeval { time_t tv_sec; suseconds_t tv_usec; };
#endif
`;

const sigset = (): string => `
#if defined __ANDROID__
typedef unsigned long sigset_t;
#elif defined __FreeBSD__
typedef struct { unsigned __bits[4]; } sigset_t;
#elif defined __linux__
typedef struct { unsigned long __bits[128 / sizeof(long)]; } sigset_t;
#elif defined __APPLE__
typedef unsigned sigset_t;
#elif defined __wasm__
typedef unsigned char sigset_t;
#else
typedef __SIZE_TYPE__ sigset_t;
#endif
`;

/** Programs only point to a `FILE`, but some take its size or embed one. */
const file = (): string => `
#if defined __OBJSIZE_GLIBC && (defined __arm__ || defined __mips__) && !defined __LP64__
typedef struct _IO_FILE { long long __opaque[19]; } FILE;
#elif defined __OBJSIZE_GLIBC
typedef struct _IO_FILE { void *__opaque[sizeof(void *) == 8 ? 27 : 37]; } FILE;
#else
typedef struct __objsize_file FILE;
#endif
`;

export const PLATFORM: HeaderTexts = {
  'objsize/platform.h': platform,
  'objsize/timespec.h': timespec,
  'objsize/timeval.h': timeval,
  'objsize/sigset.h': sigset,
  'objsize/file.h': file,
  'objsize/seek.h': () => defines('SET CUR END', 'SEEK_'),
  'sys/types.h': types,
};
