// The library functions that write through a pointer, one row each. A row says what the call writes, which
// the walk needs to follow strings, and how glibc 2.36 fortifies it, which the check needs for its outcome.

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
  | 'scan';

export interface CheckedFunction {
  readonly kind: WriteKind;
  /**
   * The roles of the parameters: `to`, `from`, `count`, `each`, `value`, `format`, `...`, and `_` for any
   * other. Those in brackets stand only in the `_chk` form, which otherwise has its `[limit]` last.
   */
  readonly parameters: string;
  /** What a count counts. The default is bytes. */
  readonly unit?: 'wide' | 'pointee';
  readonly returns?: 'to' | 'end' | 'toOrNull' | 'length' | 'count';
  /** What glibc measures from level 2 on. Absent if it does not fortify the function. */
  readonly glibc?: 'object' | 'member';
  /** Whether it aborts on the limit that the call states, or only on what is really written. */
  readonly abortsOn?: 'stated' | 'written';
  /** What is left of that under clang. Absent if nothing is. */
  readonly clang?: 'object' | 'member';
}

type Row = [
  names: string,
  kind: WriteKind,
  parameters: string,
  rest: Omit<CheckedFunction, 'kind' | 'parameters'>,
];

const OBJECT = { glibc: 'object', abortsOn: 'stated' } as const;
const MEMBER = { glibc: 'member', abortsOn: 'stated' } as const;
const MEMBER_BY_DATA = { glibc: 'member', abortsOn: 'written' } as const;

// prettier-ignore
const ROWS: readonly Row[] = [
  ['memcpy memmove', 'copy', 'to from count', { ...OBJECT, clang: 'object', returns: 'to' }],
  ['mempcpy', 'copy', 'to from count', { ...OBJECT, clang: 'object', returns: 'end' }],
  ['bcopy', 'copy', 'from to count', { ...OBJECT, clang: 'object' }],
  ['wmemcpy wmemmove', 'copy', 'to from count', { ...OBJECT, clang: 'object', unit: 'wide', returns: 'to' }],
  ['wmempcpy', 'copy', 'to from count', { ...OBJECT, unit: 'wide', returns: 'end' }],
  ['memset', 'fill', 'to value count', { ...OBJECT, clang: 'object', returns: 'to' }],
  ['bzero explicit_bzero', 'fill', 'to count', { ...OBJECT, clang: 'object' }],
  ['wmemset', 'fill', 'to value count', { ...OBJECT, unit: 'wide', returns: 'to' }],

  ['strcpy', 'string', 'to from', { ...MEMBER_BY_DATA, clang: 'object', returns: 'to' }],
  ['stpcpy', 'string', 'to from', { ...MEMBER_BY_DATA, clang: 'object', returns: 'end' }],
  ['wcscpy', 'string', 'to from', { ...MEMBER_BY_DATA, unit: 'wide', returns: 'to' }],
  ['wcpcpy', 'string', 'to from', { ...MEMBER_BY_DATA, unit: 'wide', returns: 'end' }],
  ['strncpy', 'paddedString', 'to from count', { ...MEMBER, clang: 'object', returns: 'to' }],
  ['stpncpy', 'paddedString', 'to from count', { ...MEMBER, clang: 'object', returns: 'end' }],
  ['wcsncpy', 'paddedString', 'to from count', { ...MEMBER, unit: 'wide', returns: 'to' }],
  ['wcpncpy', 'paddedString', 'to from count', { ...MEMBER, unit: 'wide', returns: 'end' }],
  ['strlcpy', 'cutString', 'to from count', { returns: 'length' }],
  ['strcat', 'append', 'to from', { ...MEMBER_BY_DATA, clang: 'object', returns: 'to' }],
  ['wcscat', 'append', 'to from', { ...MEMBER_BY_DATA, unit: 'wide', returns: 'to' }],
  ['strncat', 'boundedAppend', 'to from count', { ...MEMBER_BY_DATA, clang: 'object', returns: 'to' }],
  ['wcsncat', 'boundedAppend', 'to from count', { ...MEMBER_BY_DATA, unit: 'wide', returns: 'to' }],
  ['strlcat', 'cutAppend', 'to from count', {}],

  ['sprintf', 'format', 'to [flag] [limit] format ...', { ...MEMBER_BY_DATA, clang: 'member', returns: 'length' }],
  ['vsprintf', 'format', 'to [flag] [limit] format _', { ...MEMBER_BY_DATA, clang: 'object', returns: 'length' }],
  ['snprintf', 'cutFormat', 'to count [flag] [limit] format ...', { ...MEMBER, clang: 'member', returns: 'length' }],
  ['vsnprintf', 'cutFormat', 'to count [flag] [limit] format _', { ...MEMBER, clang: 'object', returns: 'length' }],
  ['swprintf', 'input', 'to count [flag] [limit] _ ...', { ...MEMBER, clang: 'member', unit: 'wide' }],
  ['vswprintf', 'input', 'to count [flag] [limit] _ _', { ...MEMBER, unit: 'wide' }],

  ['gets', 'line', 'to', { ...MEMBER_BY_DATA, returns: 'toOrNull' }],
  ['fgets fgets_unlocked', 'line', 'to [limit] count _', { ...MEMBER_BY_DATA, returns: 'toOrNull' }],
  ['fgetws fgetws_unlocked', 'line', 'to [limit] count _', { ...MEMBER_BY_DATA, unit: 'wide', returns: 'toOrNull' }],
  ['fread', 'input', 'to [limit] each count _', { ...OBJECT, clang: 'object', returns: 'count' }],
  ['fread_unlocked', 'input', 'to [limit] each count _', { ...OBJECT, returns: 'count' }],
  ['read', 'input', '_ to count', { ...OBJECT, returns: 'count' }],
  ['pread pread64', 'input', '_ to count _', { ...OBJECT, returns: 'count' }],
  ['recv', 'input', '_ to count [limit] _', OBJECT],
  ['recvfrom', 'input', '_ to count [limit] _ _ _', OBJECT],
  ['readlink', 'input', '_ to count', { ...MEMBER, returns: 'count' }],
  ['readlinkat', 'input', '_ _ to count', { ...MEMBER, returns: 'count' }],
  ['getcwd getlogin_r gethostname getdomainname', 'input', 'to count', MEMBER],
  ['confstr ttyname_r ptsname_r', 'input', '_ to count', MEMBER],
  ['getgroups', 'input', 'count to', { ...MEMBER, unit: 'pointee' }],
  ['poll', 'input', 'to count _', { ...MEMBER, unit: 'pointee' }],
  ['ppoll', 'input', 'to count _ _', { ...MEMBER, unit: 'pointee' }],
  ['wcstombs', 'input', 'to _ count', MEMBER],
  ['wcsrtombs', 'input', 'to _ count _', MEMBER],
  ['wcsnrtombs', 'input', 'to _ _ count _', MEMBER],
  ['mbstowcs', 'input', 'to _ count', { ...MEMBER, unit: 'wide' }],
  ['mbsrtowcs', 'input', 'to _ count _', { ...MEMBER, unit: 'wide' }],
  ['mbsnrtowcs', 'input', 'to _ _ count _', { ...MEMBER, unit: 'wide' }],

  ['realpath', 'path', '_ to', MEMBER],
  ['getwd', 'path', 'to', MEMBER_BY_DATA],
  ['wctomb', 'character', 'to value', MEMBER],
  ['wcrtomb', 'character', 'to value _', MEMBER_BY_DATA],
  ['FD_SET FD_CLR FD_ISSET', 'descriptor', 'value to', { ...OBJECT, clang: 'object' }],

  ['scanf', 'scan', 'format ...', {}],
  ['fscanf', 'scan', '_ format ...', {}],
  ['sscanf', 'scan', 'from format ...', {}],
  ['wscanf', 'scan', 'format ...', { unit: 'wide' }],
  ['fwscanf swscanf', 'scan', '_ format ...', { unit: 'wide' }],
];

export const CHECKED_FUNCTIONS: ReadonlyMap<string, CheckedFunction> = new Map(
  ROWS.flatMap(([names, kind, parameters, rest]) =>
    names.split(' ').map((name): [string, CheckedFunction] => [name, { kind, parameters, ...rest }]),
  ),
);
