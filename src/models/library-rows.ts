// The functions of the C library and of Linux that are not writers, but of which something is known: what
// they allocate or read, what outside data they bring, and what they leave alone.
import {
  type FunctionModel,
  type Amount,
  type BlockResult,
  type Requirement,
  type Result,
  byName,
} from './model.js';

const HARMLESS: FunctionModel = { changes: [] };

function block(bytes: Amount, rest: Partial<BlockResult> = {}): FunctionModel {
  return { returns: { kind: 'block', bytes, ...rest }, changes: [] };
}

function reads(bytes: Amount, ...parameters: number[]): Requirement[] {
  return parameters.map((parameter) => ({ parameter, bytes, access: 'read' }));
}

function fills(parameter: number, bytes: Amount, isLimit = false): FunctionModel {
  return { requires: [{ parameter, bytes, isLimit }] };
}

function borrows(parameter: number, bytes: Amount): FunctionModel {
  return { ...fills(parameter, bytes, true), keeps: parameter };
}

/** `fmemopen`, with a mode that only reads. */
export const READING_STREAM: FunctionModel = { requires: reads('$2', 1), keeps: 1 };

function status(parameter: number): FunctionModel {
  return {
    changes: [],
    stores: [{ parameter, value: { kind: 'record', outside: "a file's size", holdsCounts: true } }],
  };
}

/** A path may be longer than `PATH_MAX`, but no witness rests on that. */
export function pathNamed(outside: string): Result {
  return { kind: 'string', outside, maxLength: 4095 };
}

function text(outside: string, maxLength: number): FunctionModel {
  return { returns: { kind: 'string', outside, maxLength } };
}

/** The buffer's size stands in the variable that the next parameter points to. */
function fillsStated(parameter: number): FunctionModel {
  return fills(parameter, `value($${parameter + 1})`, true);
}

/** Linux lets a process open 2^20 descriptors unless `fs.nr_open` is raised. */
export const DESCRIPTOR = { kind: 'integer', min: '-1', outside: 'a descriptor', supplies: 1 << 20 } as const;
const DERIVED: Result = { kind: 'integer', outside: '$1' };
const NOT_NEGATIVE: Result = { kind: 'integer', min: '0' };

// prettier-ignore
export const LIBRARY_ROWS = byName<FunctionModel>([
  ['malloc valloc', block('$1', { isUnwritten: true })],
  ['alloca alloca_with_align _alloca', block('$1', { isUnwritten: true, neverFails: true })],
  ['calloc', block('$1 * $2', { isZeroed: true, elementBytes: '$2' })],
  ['aligned_alloc memalign', block('$2', { isUnwritten: true })],
  ['realloc', { ...block('$2'), frees: 1 }],
  ['reallocarray', { ...block('$2 * $3', { elementBytes: '$3' }), frees: 1 }],
  ['strdup', block('strlen($1) + 1', { length: 'strlen($1)' })],
  ['free', { changes: [], frees: 1 }],
  ['abort exit _exit _Exit quick_exit', { returns: { kind: 'never' }, changes: [] }],

  ['memcmp bcmp', { requires: reads('$3', 1, 2), changes: [] }],
  ['fwrite fwrite_unlocked', { requires: reads('$2 * $3', 1), returns: { kind: 'integer', min: '0', max: '$3' } }],
  ['write pwrite pwrite64 send sendto', { requires: reads('$3', 2), returns: { kind: 'integer', min: '-1', max: '$3' }, changes: [] }],
  ['bind connect', { requires: reads('$3', 2), changes: [] }],
  ['setsockopt', { requires: reads('$5', 4), changes: [] }],

  ['pipe pipe2', fills(1, '2 * sizeof(*$1)')],
  ['socketpair', fills(4, '2 * sizeof(*$4)')],
  ['ctime_r asctime_r', fills(2, '26')],
  ['ether_ntoa_r', fills(2, '18', true)],
  ['if_indextoname', fills(2, '16', true)],
  ['tmpnam tmpnam_r', fills(1, '20', true)],
  ['ctermid cuserid', fills(1, '9', true)],
  ['inet_neta klogctl getdirentries getdirentries64 pthread_attr_setstack inet_nsap_addr', fills(2, '$3', true)],
  ['inet_net_pton', fills(3, '$4', true)],
  ['inet_net_ntop getnetgrent_r', fills(4, '$5', true)],
  ['ecvt_r fcvt_r qecvt_r qfcvt_r', fills(5, '$6', true)],
  ['inet6_opt_init inet6_rth_init strfmon_l strfromf32 strfromf64 strfromf128 strfromf32x strfromf64x', fills(1, '$2', true)],
  ['strxfrm_l', fills(1, '$3', true)],
  ['wcsxfrm_l', fills(1, '$3 * sizeof(*$1)', true)],
  ['wcsftime_l', fills(1, '$2 * sizeof(*$1)', true)],
  ['recvmmsg epoll_pwait2', fills(2, '$3 * sizeof(*$2)', true)],
  ['parse_printf_format', fills(3, '$2 * sizeof(*$3)', true)],
  ['getsockname getpeername', fillsStated(2)],
  ['getsockopt', { ...fillsStated(4), opens: [4] }],
  ['getgrouplist', fills(3, 'value($4) * sizeof(*$3)', true)],
  ['swab', { ...fills(2, '$3'), opens: [2] }],
  ['memfrob', { ...fills(1, '$2', true), opens: [1] }],
  ['setbuf', { keeps: 2 }],
  ['setstate', { keeps: 1 }],
  ['fmemopen', borrows(1, '$2')],
  ['setbuffer initstate initstate_r', borrows(2, '$3')],
  ['setvbuf', borrows(2, '$4')],
  ['getnameinfo', { requires: [{ parameter: 3, bytes: '$4', isLimit: true }, { parameter: 5, bytes: '$6', isLimit: true }] }],
  ['getpwnam_r getpwuid_r getgrnam_r getgrgid_r getspnam_r gethostbyname_r getprotobyname_r getprotobynumber_r getnetbyname_r getmntent_r fgetpwent_r fgetgrent_r fgetspent_r sgetspent_r getsgnam_r sgetsgent_r fgetsgent_r getaliasbyname_r getrpcbyname_r getrpcbynumber_r', fills(3, '$4', true)],
  ['getservbyname_r getservbyport_r gethostbyname2_r getnetbyaddr_r', fills(4, '$5', true)],
  ['gethostbyaddr_r', fills(5, '$6', true)],
  ['getpwent_r getgrent_r getspent_r gethostent_r getservent_r getprotoent_r getnetent_r getsgent_r getaliasent_r getrpcent_r', fills(2, '$3', true)],
  ['regexec', fills(4, '$3 * sizeof(*$4)', true)],
  ['qsort qsort_r', { requires: [{ parameter: 1, bytes: '$2 * $3', isLimit: true, isFull: true }] }],
  ['sched_getaffinity pthread_getaffinity_np pthread_attr_getaffinity_np', fills(3, '$2', true)],

  ['getenv secure_getenv', { returns: { kind: 'string', outside: 'an environment variable' }, changes: [] }],
  ['getpass readline', { returns: { kind: 'string', outside: 'a line of input' } }],
  ['getline getdelim', { releases: [{ from: 1, offsetsBytes: [0] }], returns: { kind: 'integer', min: '-1', outside: 'the length of a line' }, stores: [{ parameter: 1, value: { kind: 'string', outside: 'a line of input' } }] }],
  ['readdir readdir64', { returns: { kind: 'record', outside: "a file's name" } }],
  ['getpwnam getpwuid getpwent getgrnam getgrgid', { returns: { kind: 'record', outside: "an entry of the users' database" } }],
  ['scandir scandir64', { returns: { kind: 'integer', min: '-1', outside: 'the number of files' }, stores: [{ parameter: 2, value: { kind: 'records', outside: "a file's name" } }] }],
  ['get_current_dir_name', { returns: pathNamed("the current folder's name") }],
  ['canonicalize_file_name', { returns: pathNamed("a file's path") }],
  ['getlogin', text("a user's name", 32)],
  ['ttyname ptsname', text("a terminal's name", 16)],
  ['ctime asctime', text('the date', 25)],
  ['strerror', text("an error's text", 49)],
  ['gethostbyname gethostbyname2 gethostbyaddr', { returns: { kind: 'record', outside: "a host's name" } }],
  ['uname', { changes: [], stores: [{ parameter: 1, value: { kind: 'record', outside: "the system's name" } }] }],
  ['getpid getppid gettid', { returns: { kind: 'integer', min: '0', outside: 'a process ID', supplies: 1 << 22 }, changes: [] }],
  ['getuid geteuid getgid getegid', { returns: { kind: 'integer', outside: "a user's or a group's ID" }, changes: [] }],
  ['getmntent', { returns: { kind: 'record', outside: 'an entry of the mount table' } }],
  ['stat lstat fstat stat64 lstat64 fstat64', status(2)],
  ['fstatat fstatat64', status(3)],
  ['ftell ftello', { returns: { kind: 'integer', min: '-1', outside: "a file's size" } }],
  ['open open64 openat openat64 creat socket dup eventfd epoll_create epoll_create1 inotify_init inotify_init1 timerfd_create signalfd', { returns: DESCRIPTOR, changes: [] }],
  ['accept accept4', { ...fillsStated(2), returns: DESCRIPTOR, changes: [2, 3] }],
  ['feof', { returns: { kind: 'integer', more: 'data that is read' }, changes: [] }],
  ['getopt getopt_long getopt_long_only', { returns: { kind: 'integer', more: 'an option' } }],
  ['getchar', { returns: { kind: 'integer', min: '-1', max: '255', outside: 'a character of input' }, changes: [] }],
  ['getc fgetc getc_unlocked', { returns: { kind: 'integer', min: '-1', max: '255', outside: 'a character of input' } }],
  ['atoi atol atoll atof', { returns: DERIVED, changes: [] }],
  ['htons htonl ntohs ntohl bswap16 bswap32 bswap64 __bswap_16 __bswap_32 __bswap_64', { returns: DERIVED, changes: [], isConstant: true }],
  ['basename __xpg_basename dirname', { returns: { kind: 'string', outside: '$1' }, changes: [1] }],

  ['inet_ntoa', { returns: { kind: 'string', maxLength: 15, isOverwritten: true }, changes: [] }],
  ['rand random lrand48', { returns: NOT_NEGATIVE, changes: [] }],
  ['clz clzl clzll ctz ctzl ctzll popcount popcountl popcountll', { returns: { kind: 'integer', min: '0', max: '64' }, changes: [], isConstant: true }],
  ['time', { changes: [1] }],
  ['toupper tolower prefetch va_end strncmp strncasecmp strcoll fnmatch wcscmp wcsncmp wmemcmp', HARMLESS],
  ['srand srandom getpagesize sysconf isatty umask close lseek lseek64', HARMLESS],
  ['access unlink rmdir mkdir chdir chmod fchmod rename remove listen shutdown fsync ftruncate', HARMLESS],

  ['kmalloc kvmalloc vmalloc __kmalloc kmalloc_node', block('$1')],
  ['kzalloc kvzalloc vzalloc kzalloc_node', block('$1', { isZeroed: true })],
  ['kmalloc_array kvmalloc_array', block('$1 * $2', { elementBytes: '$2' })],
  ['kcalloc kvcalloc', block('$1 * $2', { isZeroed: true, elementBytes: '$2' })],
  ['devm_kmalloc devm_kzalloc', block('$2')],
  ['devm_kcalloc devm_kmalloc_array', block('$2 * $3', { elementBytes: '$3' })],
  ['krealloc', { ...block('$2'), frees: 1 }],
  ['kmemdup', { ...block('$2'), requires: reads('$2', 1) }],
  ['kstrdup', block('strlen($1) + 1', { length: 'strlen($1)' })],
  ['kfree kvfree vfree', { changes: [], frees: 1 }],
  ['copy_to_user', { requires: reads('$3', 2), changes: [] }],
  ['memchr_inv memscan', { requires: reads('$3', 1), changes: [] }],
]);
