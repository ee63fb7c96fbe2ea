// Shorthand for the repetitive parts of headers.

/** Each header's text by its name. The text is built only when it is included. */
export type HeaderTexts = Readonly<Record<string, () => string>>;

/** One piece of text for each word. */
export function each(words: string, write: (word: string, index: number) => string): string {
  return words.trim().split(/\s+/).map(write).join('\n');
}

/** Reads `NAME=VALUE` between blanks. A name alone takes the number after the last, as in an enum. */
export function defines(entries: string, prefix = ''): string {
  let next = 0;
  return each(entries, (entry) => {
    const [name, value = String(next)] = entry.split('=');
    next = Number(value) + 1;
    return `#define ${prefix}${name} ${value}`;
  });
}

/** A function of the `printf` or `scanf` family, and its twin that takes a `va_list`. */
export function withVaList(name: string, parameters: string): string {
  return `int ${name}(${parameters}, ...);\nint v${name}(${parameters}, __builtin_va_list);`;
}

/** Each library's test and column. The first two borrow a column, and differ from it by name. */
const LIBRARIES = [
  ['__mips__', 0, 'mips'],
  ['__FreeBSD__', 1, 'freebsd'],
  ['__linux__', 0],
  ['__APPLE__', 1],
  ['_WIN32', 2],
  ['__wasm__', 3],
  ['__OBJSIZE_NEWLIB', 4],
] as const;

/**
 * Constants that differ between libraries, as `NAME:linux:macOS:Windows:wasi:newlib`, and then any of
 * `,mips=VALUE` and `,freebsd=VALUE`. Where a value is left out, that library does not define the name.
 */
export function byLibrary(rows: string): string {
  const branches = LIBRARIES.map(([test, column, own], index) => {
    const lines = each(rows, (row) => {
      const [columns, ...exceptions] = row.split(',');
      const [name, ...values] = columns.split(':');
      const value = exceptions.find((text) => text.startsWith(`${own}=`))?.split('=')[1] ?? values[column];
      return value ? `#define ${name} ${value}` : '';
    });
    return `${index === 0 ? '#if' : '#elif'} defined ${test}\n${lines}`;
  });
  return `${branches.join('\n')}\n#endif`;
}
