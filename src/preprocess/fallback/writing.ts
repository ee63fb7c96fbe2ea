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

const LIBRARY_TESTS = ['__linux__', '__APPLE__', '_WIN32', '__wasm__', '__OBJSIZE_NEWLIB'];

/**
 * Constants that differ between libraries, as `NAME:linux:macOS:Windows:wasi:newlib`. Where a value is left
 * out, that library does not define the name.
 */
export function byLibrary(rows: string): string {
  const branches = LIBRARY_TESTS.map((test, library) => {
    const lines = each(rows, (row) => {
      const [name, ...values] = row.split(':');
      return values[library] ? `#define ${name} ${values[library]}` : '';
    });
    return `#ifdef ${test}\n${lines}\n#endif`;
  });
  return branches.join('\n');
}
