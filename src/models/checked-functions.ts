// The library functions that write through a pointer, one row each. How each C library fortifies them is in
// `toolchain/libraries/`.
import { byName } from './model.js';

/** `writes.ts` has the meaning of each. */
export type WriteKind =
  | 'copy'
  | 'fill'
  | 'string'
  | 'paddedString'
  | 'cutString'
  | 'append'
  | 'cutAppend'
  | 'boundedAppend'
  | 'format'
  | 'cutFormat'
  | 'input'
  | 'line'
  | 'path'
  | 'character'
  | 'descriptor'
  | 'scan'
  | 'store';

export interface CheckedFunction {
  readonly kind: WriteKind;
  /**
   * The roles of the parameters: `to`, `from`, `count`, `each`, `value`, `format`, `flags`, `...`, `read` for one that is only
   * read, and `_` for any
   * other. Those in brackets stand only in the `_chk` form, which otherwise has its `[limit]` last.
   */
  readonly parameters: string;
  /** What a count counts. The default is bytes. */
  readonly unit?: 'wide' | 'pointee';
  readonly returns?: 'to' | 'end' | 'toOrNull' | 'length' | 'count' | 'status';
  /** What it writes is outside data: a noun with its article. */
  readonly outside?: string;
  /** The most bytes that the system gives, whatever the count. */
  readonly supplies?: number;
  /** What it writes is a terminated string, unless `returns` says how it reports a failure and it does. */
  readonly isText?: boolean;
  /** Source and destination may overlap. */
  readonly mayOverlap?: boolean;
  /** It fails on a negative count, where another would take that for a huge one. */
  readonly rejectsNegative?: boolean;
}

type Row = [names: string, kind: WriteKind, parameters: string, rest?: Partial<CheckedFunction>];

const WIDE = { unit: 'wide' } as const;
const TEXT = { isText: true };
const PATH = { ...TEXT, returns: 'toOrNull' } as const;
const NAME = { ...TEXT, returns: 'status' } as const;
const LINE = { returns: 'toOrNull', outside: 'a line of input', rejectsNegative: true } as const;
const READ = { returns: 'count', outside: 'data that is read' } as const;
const SCANNED = { outside: 'scanned input' };

// prettier-ignore
const ROWS: readonly Row[] = [
  ['memcpy', 'copy', 'to from count', { returns: 'to' }],
  ['memmove', 'copy', 'to from count', { returns: 'to', mayOverlap: true }],
  ['mempcpy', 'copy', 'to from count', { returns: 'end' }],
  ['bcopy', 'copy', 'from to count', { mayOverlap: true }],
  ['wmemcpy', 'copy', 'to from count', { ...WIDE, returns: 'to' }],
  ['wmemmove', 'copy', 'to from count', { ...WIDE, returns: 'to', mayOverlap: true }],
  ['wmempcpy', 'copy', 'to from count', { ...WIDE, returns: 'end' }],
  ['memset memset_explicit', 'fill', 'to value count', { returns: 'to' }],
  ['bzero explicit_bzero', 'fill', 'to count'],
  ['wmemset', 'fill', 'to value count', { ...WIDE, returns: 'to' }],
  ['strcpy', 'string', 'to from', { returns: 'to' }],
  ['stpcpy', 'string', 'to from', { returns: 'end' }],
  ['wcscpy', 'string', 'to from', { ...WIDE, returns: 'to' }],
  ['wcpcpy', 'string', 'to from', { ...WIDE, returns: 'end' }],
  ['strncpy', 'paddedString', 'to from count', { returns: 'to' }],
  ['stpncpy', 'paddedString', 'to from count', { returns: 'end' }],
  ['wcsncpy', 'paddedString', 'to from count', { ...WIDE, returns: 'to' }],
  ['wcpncpy', 'paddedString', 'to from count', { ...WIDE, returns: 'end' }],
  ['strlcpy', 'cutString', 'to from count', { returns: 'length' }],
  ['wcslcpy', 'cutString', 'to from count', { ...WIDE, returns: 'length' }],
  ['strscpy sized_strscpy', 'cutString', 'to from count'],
  ['strcat', 'append', 'to from', { returns: 'to' }],
  ['wcscat', 'append', 'to from', { ...WIDE, returns: 'to' }],
  ['strncat', 'boundedAppend', 'to from count', { returns: 'to' }],
  ['wcsncat', 'boundedAppend', 'to from count', { ...WIDE, returns: 'to' }],
  ['strlcat', 'cutAppend', 'to from count'],
  ['wcslcat', 'cutAppend', 'to from count', WIDE],
  ['sprintf', 'format', 'to [flag] [limit] format ...', { returns: 'length' }],
  ['vsprintf', 'format', 'to [flag] [limit] format _', { returns: 'length' }],
  ['snprintf', 'cutFormat', 'to count [flag] [limit] format ...', { returns: 'length' }],
  ['vsnprintf', 'cutFormat', 'to count [flag] [limit] format _', { returns: 'length' }],
  ['scnprintf', 'cutFormat', 'to count format ...', { returns: 'count' }],
  ['swprintf', 'input', 'to count [flag] [limit] _ ...', { ...WIDE, ...TEXT }],
  ['vswprintf', 'input', 'to count [flag] [limit] _ _', { ...WIDE, ...TEXT }],
  ['gets', 'line', 'to', LINE],
  ['fgets fgets_unlocked', 'line', 'to [limit] count _', LINE],
  ['fgetws fgetws_unlocked', 'line', 'to [limit] count _', { ...WIDE, ...LINE }],
  ['fread fread_unlocked', 'input', 'to [limit] each count _', READ],
  ['read', 'input', '_ to count', READ],
  ['pread pread64', 'input', '_ to count _', READ],
  ['recv', 'input', '_ to count [limit] flags', { ...READ, outside: 'a packet' }],
  ['recvfrom', 'input', '_ to count [limit] flags _ _', { ...READ, outside: 'a packet' }],
  ['mq_timedreceive', 'input', '_ to count _ read', { ...READ, outside: 'a message' }],
  ['mq_receive', 'input', '_ to count _', { ...READ, outside: 'a message' }],
  ['copy_from_user', 'input', 'to read count', { outside: 'data from user space' }],
  ['copy_from_iter copy_from_iter_full', 'input', 'to count _', { outside: 'data from user space' }],
  ['readlink', 'input', '_ to count', { returns: 'count', outside: "a link's target" }],
  ['readlinkat', 'input', '_ _ to count', { returns: 'count', outside: "a link's target" }],
  ['getcwd', 'input', 'to count', { ...PATH, outside: "the current folder's name" }],
  ['gethostname', 'input', 'to count', { ...NAME, outside: "the host's name", supplies: 65 }],
  ['getlogin_r', 'input', 'to count', { ...NAME, outside: "a user's name", supplies: 33 }],
  ['getdomainname', 'input', 'to count', NAME],
  ['ttyname_r ptsname_r pthread_getname_np', 'input', '_ to count', NAME],
  ['confstr strerror_r', 'input', '_ to count', TEXT],
  ['strftime', 'input', 'to count read read', { ...TEXT, returns: 'count' }],
  ['strftime_l', 'input', 'to count read read _', { ...TEXT, returns: 'count' }],
  ['wcsftime', 'input', 'to count read read', { ...WIDE, ...TEXT, returns: 'count' }],
  ['strfromd strfromf strfroml', 'input', 'to count read _', TEXT],
  ['strfmon', 'input', 'to count read ...', TEXT],
  ['strxfrm', 'input', 'to read count'],
  ['wcsxfrm', 'input', 'to read count', WIDE],
  ['inet_ntop', 'input', '_ read to count', PATH],
  ['regerror', 'input', '_ read to count', TEXT],
  ['memccpy', 'input', 'to read _ count'],
  ['getrandom', 'input', 'to count _', { returns: 'count' }],
  ['getentropy arc4random_buf', 'input', 'to count'],
  ['getxattr lgetxattr fgetxattr', 'input', 'read read to count'],
  ['listxattr llistxattr flistxattr getdents64', 'input', 'read to count'],
  ['getgroups', 'input', 'count to', { unit: 'pointee', rejectsNegative: true }],
  ['getloadavg backtrace', 'input', 'to count', { unit: 'pointee', rejectsNegative: true }],
  ['epoll_wait', 'input', '_ to count _', { unit: 'pointee', rejectsNegative: true, returns: 'count' }],
  ['epoll_pwait', 'input', '_ to count _ read', { unit: 'pointee', rejectsNegative: true, returns: 'count' }],
  ['poll', 'input', 'to count _', { unit: 'pointee' }],
  ['ppoll', 'input', 'to count _ _', { unit: 'pointee' }],
  ['wcstombs', 'input', 'to _ count'],
  ['wcsrtombs', 'input', 'to _ count _'],
  ['wcsnrtombs', 'input', 'to _ _ count _'],
  ['mbstowcs', 'input', 'to _ count', WIDE],
  ['mbsrtowcs', 'input', 'to _ count _', WIDE],
  ['mbsnrtowcs', 'input', 'to _ _ count _', WIDE],
  ['realpath', 'path', '_ to', { ...PATH, outside: "a file's path" }],
  ['getwd', 'path', 'to', { ...PATH, outside: "the current folder's name" }],
  ['wctomb', 'character', 'to value'],
  ['wcrtomb c16rtomb c32rtomb', 'character', 'to value _'],
  ['FD_SET FD_CLR FD_ISSET', 'descriptor', 'value to'],
  ['scanf', 'scan', 'format ...', SCANNED],
  ['fscanf', 'scan', '_ format ...', SCANNED],
  ['sscanf', 'scan', 'from format ...'],
  ['wscanf', 'scan', 'format ...', { ...WIDE, ...SCANNED }],
  ['fwscanf', 'scan', '_ format ...', { ...WIDE, ...SCANNED }],
  ['swscanf', 'scan', '_ format ...', WIDE],
];

export const CHECKED_FUNCTIONS = byName<CheckedFunction>(
  ROWS.map(([names, kind, parameters, rest]) => [names, { kind, parameters, ...rest }]),
);
