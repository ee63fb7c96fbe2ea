// The library's POSIX headers for files, processes and waiting.

import { byLibrary, defines, each, type HeaderTexts, withVaList } from './writing.js';

const unistd = (): string => `
#include <objsize/seek.h>
#include <sys/types.h>
${defines('STDIN_FILENO STDOUT_FILENO STDERR_FILENO F_OK=0 X_OK=1 W_OK=2 R_OK=4')}
extern char *optarg;
extern int optind, opterr, optopt;
int getopt(int, char *const[], const char *);
ssize_t read(int, void *, size_t), write(int, const void *, size_t);
ssize_t pread(int, void *, size_t, off_t), pwrite(int, const void *, size_t, off_t);
ssize_t pread64(int, void *, size_t, off64_t);
ssize_t readlink(const char *, char *, size_t), readlinkat(int, const char *, char *, size_t);
off_t lseek(int, off_t, int);
char *getcwd(char *, size_t), *getwd(char *), *getlogin(void), *ttyname(int);
${each('getlogin_r gethostname getdomainname', (name) => `int ${name}(char *, size_t);`)}
int ttyname_r(int, char *, size_t);
size_t confstr(int, char *, size_t);
${each('close dup isatty fsync', (name) => `int ${name}(int);`)}
${each('unlink rmdir chdir', (name) => `int ${name}(const char *);`)}
${each('link symlink', (name) => `int ${name}(const char *, const char *);`)}
${each('execl execlp', (name) => `int ${name}(const char *, const char *, ...);`)}
${each('execv execvp', (name) => `int ${name}(const char *, char *const[]);`)}
int access(const char *, int), dup2(int, int), pipe(int[2]), ftruncate(int, off_t), usleep(useconds_t);
unsigned sleep(unsigned), alarm(unsigned);
pid_t fork(void), getpid(void), getppid(void);
void _exit(int) __objsize_noreturn;
#ifndef _WIN32
uid_t getuid(void), geteuid(void);
gid_t getgid(void), getegid(void);
int getgroups(int, gid_t[]);
#endif
#if (defined __linux__ && !defined __ANDROID__) || defined __OBJSIZE_BSD
${byLibrary('_CS_PATH:0:1 _SC_PAGESIZE:30:29,freebsd=47 _SC_NPROCESSORS_ONLN:84:58')}
long sysconf(int);
#endif
`;

const OPEN_FLAGS = `O_RDONLY:0:0:0:0x4000000:0 O_WRONLY:1:1:1:0x10000000:1 O_RDWR:2:2:2:0x14000000:2
  O_CREAT:0x40:0x200:0x100:0x1000:0x200,mips=0x100 O_EXCL:0x80:0x800:0x400:0x4000:0x800,mips=0x400
  O_TRUNC:0x200:0x400:0x200:0x8000:0x400 O_APPEND:0x400:8:8:1:8,mips=8 O_NONBLOCK:0x800:4::4:0x4000,mips=0x80
  O_CLOEXEC:0x80000:0x1000000::0:0x40000,freebsd=0x100000 O_BINARY:::0x8000 AT_FDCWD:(-100):(-2)::(-2):(-2),freebsd=(-100)`;

const fcntl = (): string => `
#include <objsize/seek.h>
#include <sys/stat.h>
${byLibrary(OPEN_FLAGS)}
${defines('F_GETFD=1 F_SETFD F_GETFL F_SETFL FD_CLOEXEC=1')}
${each('open open64', (name) => `int ${name}(const char *, int, ...);`)}
${each('openat openat64', (name) => `int ${name}(int, const char *, int, ...);`)}
int creat(const char *, mode_t), fcntl(int, int, ...);
`;

const STAT_TIMES = 'struct timespec st_atim, st_mtim, st_ctim;';

const stat = (): string => `
#include <objsize/timespec.h>
#include <sys/types.h>
${defines('MT=0170000 DIR=0040000 CHR=0020000 REG=0100000 LNK=0120000', 'S_IF')}
${each('DIR CHR REG LNK', (kind) => `#define S_IS${kind}(mode) (((mode) & S_IFMT) == S_IF${kind})`)}
${defines('RWXU=0700 RUSR=0400 WUSR=0200 XUSR=0100 RWXG=070 RGRP=040 WGRP=020 XGRP=010', 'S_I')}
${defines('RWXO=07 ROTH=04 WOTH=02 XOTH=01', 'S_I')}
#if defined __mips__ || (defined __linux__ && !defined __OBJSIZE_GLIBC && !defined __LP64__)
struct stat;
#elif defined __linux__ && (defined __aarch64__ || defined __riscv || defined __loongarch__)
struct stat {
  dev_t st_dev; ino_t st_ino; mode_t st_mode; nlink_t st_nlink; uid_t st_uid; gid_t st_gid;
  dev_t st_rdev, __pad1; off_t st_size; blksize_t st_blksize; int __pad2; blkcnt_t st_blocks;
  ${STAT_TIMES} int __reserved[2];
};
#elif defined __linux__ && defined __LP64__
struct stat {
  dev_t st_dev; ino_t st_ino; nlink_t st_nlink; mode_t st_mode; uid_t st_uid; gid_t st_gid; int __pad;
  dev_t st_rdev; off_t st_size;
#ifdef __s390x__
  ${STAT_TIMES} blksize_t st_blksize; blkcnt_t st_blocks;
#else
  blksize_t st_blksize; blkcnt_t st_blocks; ${STAT_TIMES}
#endif
  long __reserved[3];
};
#elif defined __OBJSIZE_WORD_OFFSETS
struct stat {
  dev_t st_dev; short __pad1; ino_t st_ino; mode_t st_mode; nlink_t st_nlink; uid_t st_uid; gid_t st_gid;
  dev_t st_rdev; short __pad2; off_t st_size; blksize_t st_blksize; blkcnt_t st_blocks;
  ${STAT_TIMES} long __reserved[2];
};
#elif defined __APPLE__
struct stat {
  dev_t st_dev; mode_t st_mode; nlink_t st_nlink; ino_t st_ino; uid_t st_uid; gid_t st_gid; dev_t st_rdev;
  struct timespec st_atimespec, st_mtimespec, st_ctimespec, st_birthtimespec;
  off_t st_size; blkcnt_t st_blocks; blksize_t st_blksize; unsigned st_flags, st_gen;
  int st_lspare; long long st_qspare[2];
};
#elif defined _WIN32
struct stat {
  dev_t st_dev; ino_t st_ino; mode_t st_mode; short st_nlink, st_uid, st_gid; dev_t st_rdev; off_t st_size;
  time_t st_atime, st_mtime, st_ctime;
};
#else
struct stat;
#endif
#if defined __linux__
${each('a m c', (which) => `#define st_${which}time st_${which}tim.tv_sec`)}
#elif defined __APPLE__
${each('a m c', (which) => `#define st_${which}time st_${which}timespec.tv_sec`)}
#endif
int stat(const char *, struct stat *), lstat(const char *, struct stat *), fstat(int, struct stat *);
int chmod(const char *, mode_t), mkdir(const char *, mode_t);
mode_t umask(mode_t);
`;

const select = (): string => `
#include <objsize/timeval.h>
#if defined _WIN32
#ifndef FD_SETSIZE
#define FD_SETSIZE 64
#endif
typedef struct fd_set { unsigned fd_count; __UINTPTR_TYPE__ fd_array[FD_SETSIZE]; } fd_set;
#elif defined __wasm__
#define FD_SETSIZE 1024
typedef struct { size_t __count; int __descriptors[FD_SETSIZE]; } fd_set;
#elif defined __APPLE__
#define FD_SETSIZE 1024
typedef struct fd_set { int fds_bits[FD_SETSIZE / 32]; } fd_set;
#else
${byLibrary('FD_SETSIZE:1024::::64,freebsd=1024')}
typedef struct { long fds_bits[FD_SETSIZE / (8 * sizeof(long))]; } fd_set;
#endif
void __fd_set(int, fd_set *), __fd_clear(int, fd_set *), __fd_zero(fd_set *);
int __fd_is_set(int, const fd_set *);
#define FD_SET(descriptor, set) __fd_set(descriptor, set)
#define FD_CLR(descriptor, set) __fd_clear(descriptor, set)
#define FD_ISSET(descriptor, set) __fd_is_set(descriptor, set)
#define FD_ZERO(set) __fd_zero(set)
int select(int, fd_set *, fd_set *, fd_set *, struct timeval *);
`;

const poll = (): string => `
#include <objsize/sigset.h>
#include <objsize/timespec.h>
${byLibrary('POLLIN:1:1:0x300:1:1 POLLOUT:4:4:0x10:2:4 POLLERR:8:8:1:0x1000:8 POLLHUP:16:16:2:0x2000:16 POLLNVAL:32:32:4:0x4000:32')}
#ifdef _WIN32
struct pollfd { __UINTPTR_TYPE__ fd; short events, revents; };
#else
struct pollfd { int fd; short events, revents; };
#endif
#if defined __OBJSIZE_BSD || defined __ANDROID__
typedef unsigned nfds_t;
#else
typedef unsigned long nfds_t;
#endif
int poll(struct pollfd *, nfds_t, int);
int ppoll(struct pollfd *, nfds_t, const struct timespec *, const sigset_t *);
`;

const uio = (): string => `
#include <sys/types.h>
struct iovec { void *iov_base; size_t iov_len; };
ssize_t readv(int, const struct iovec *, int), writev(int, const struct iovec *, int);
`;

const param = (): string => `
#include <limits.h>
#include <sys/types.h>
#define MAXPATHLEN PATH_MAX
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
`;

const syslog = (): string => `
${defines('EMERG ALERT CRIT ERR WARNING NOTICE INFO DEBUG PID=1 CONS=2 USER=8 DAEMON=24', 'LOG_')}
void openlog(const char *, int, int), closelog(void);
${withVaList('syslog', 'int, const char *').replace(/^int/gm, 'void')}
`;

export const POSIX: HeaderTexts = {
  'unistd.h': unistd,
  'fcntl.h': fcntl,
  'poll.h': poll,
  'syslog.h': syslog,
  'sys/param.h': param,
  'sys/poll.h': () => '#include <poll.h>',
  'sys/select.h': select,
  'sys/stat.h': stat,
  'sys/time.h': () => '#include <sys/select.h>\nint gettimeofday(struct timeval *, void *);',
  'sys/uio.h': uio,
};
