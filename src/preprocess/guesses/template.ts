// Fills in a header's template, such as config.h.in, as autoconf, CMake or Meson probably would. What the
// machine and the target settle is stated as a fact. All else is marked as a guess, so it picks the code that
// is read, and never decides an answer.

import { BLOCK_COMMENT, LINE_COMMENT, QUOTED } from '../../source/patterns.js';
import { hasFallbackHeader } from '../../headers/headers.js';
import { guessedPragma } from './guess.js';

/** The text of a header on the search path, or null. */
export type HeaderText = (name: string) => string | null;

interface Setting {
  /** Null leaves the macro undefined. */
  readonly body: string | null;
  readonly isGuess: boolean;
}

const COMMENT_OR_QUOTE = new RegExp(`${BLOCK_COMMENT}|${LINE_COMMENT}|${QUOTED}`, 'g');
const PLACEHOLDER = /@(\w+)@|\$\{(\w+)\}/;
const QUOTED_OR_PLACEHOLDER = new RegExp(`${QUOTED}|${PLACEHOLDER.source}`, 'g');
/** It may become any directive at all. */
const OPEN_LINE = new RegExp(String.raw`^[ \t]*#?[ \t]*(?:${PLACEHOLDER.source})[ \t]*$`, 'm');
/** CMake's `check_type_size` makes this a `#define` of the name before `_CODE`. */
const TYPE_SIZE_LINE = /^[ \t]*(?:@|\$\{)(SIZEOF_\w+)_CODE[@}][ \t]*$/gm;
const LOGICAL_LINE = /(?:[^\n]*\\\n)*[^\n]*\n?/g;
const SWITCH = /^\s*#\s*(undef|cmakedefine01|cmakedefine|mesondefine|define)\s+(\w+)(?:\s+([^]*))?$/;

const SIZES =
  /^SIZEOF_(?:UNSIGNED_)?(SHORT|INT|LONG|LONG_LONG|FLOAT|DOUBLE|LONG_DOUBLE|SIZE_T|WCHAR_T|VOID_?P)$/;
/** `AC_HEADER_STDC` and `AC_USE_SYSTEM_EXTENSIONS` define these on every machine that we model. */
const ALWAYS_DEFINED = /^(STDC_HEADERS|_GNU_SOURCE|_DARWIN_C_SOURCE|__EXTENSIONS__)$/;
/** Repairs for old compilers and libraries: `const`, `size_t`, `_MINIX` and their kin. */
const NEVER_DEFINED = /^([a-z]\w*|_[A-Z]\w*_SOURCE|_MINIX|_LARGE_FILES|_U?INT\d+_T|__STDC_WANT_\w+)$/;
/** They change nothing where `long` has 64 bits. */
const WIDTH_SWITCH = /^_(FILE_OFFSET|TIME)_BITS$/;
const PACKAGE_FACT = /^(PACKAGE(_[A-Z]+)?|VERSION)$/;

/** Where the functions and types that a configure script asks about are declared. */
const LIBRARY_HEADERS = `stdio.h stdlib.h string.h strings.h unistd.h fcntl.h time.h signal.h wchar.h wctype.h locale.h
  dirent.h dlfcn.h netdb.h poll.h pwd.h grp.h termios.h stdint.h arpa/inet.h sys/types.h sys/mman.h sys/stat.h
  sys/time.h sys/socket.h sys/select.h sys/resource.h sys/wait.h sys/uio.h`;

/** Null if the template leaves whole directives open. Lines keep their numbers. */
export function filledTemplate(template: string, headerText: HeaderText): string | null {
  const text = template
    .replace(COMMENT_OR_QUOTE, (piece) => (piece[0] === '/' ? piece.replace(/[^\n]/g, ' ') : piece))
    .replace(TYPE_SIZE_LINE, '#cmakedefine $1');
  if (OPEN_LINE.test(text)) return null;
  const machine = new Machine(template, headerText);
  const defined = new Set([...text.matchAll(/^[ \t]*#[ \t]*define[ \t]+(\w+)/gm)].map((match) => match[1]));
  let number = 1;
  return text.replace(LOGICAL_LINE, (line) => {
    const first = number;
    number += line.split('\n').length - 1;
    const lines = replacement(line.trimEnd(), machine, defined);
    if (lines === null) return line;
    return `${lines.flatMap((filled) => [`#line ${first}`, filled]).join('\n')}\n#line ${number}\n`;
  });
}

function replacement(line: string, machine: Machine, defined: ReadonlySet<string>): string[] | null {
  const [, form, name, body = ''] = SWITCH.exec(line) ?? [];
  const isOpen = PLACEHOLDER.test(body);
  if (form === undefined || (form === 'define' && !isOpen)) return withUnknownNames(line);
  if (name === 'WORDS_BIGENDIAN')
    return ['#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__', `#define ${name} 1`, '#endif'];
  // An `#undef` of what the template itself defines is meant as it stands.
  if (form === 'undef' && defined.has(name)) return null;
  const found = machine.setting(name);
  if (WIDTH_SWITCH.test(name)) return ['#if __SIZEOF_LONG__ < 8', ...lines(name, found), '#endif'];
  if (form === 'cmakedefine01') return lines(name, { ...found, body: found.body ?? '0' });
  if (form === 'define')
    return lines(name, found.body === null ? { body: /HAVE_/.test(name) ? '0' : '1', isGuess: true } : found);
  return lines(name, found.body !== null && body !== '' && !isOpen ? { ...found, body } : found);
}

/** A `-D` settles the matter. */
function lines(name: string, { body, isGuess }: Setting): string[] {
  const definition = body === null ? [] : [`#define ${name} ${body}`];
  return [`#ifndef ${name}`, ...definition, ...(isGuess ? [guessedPragma(name)] : []), '#endif'];
}

/** A placeholder in code, or the string around it, becomes a name of which nothing is known. */
function withUnknownNames(line: string): string[] | null {
  const names: string[] = [];
  const filled = line.replace(QUOTED_OR_PLACEHOLDER, (piece) => {
    const [, plain, braced] = PLACEHOLDER.exec(piece) ?? [];
    return (plain ?? braced) ? names[names.push(`configured_${plain ?? braced}`) - 1] : piece;
  });
  return names.length === 0 ? null : [...names.map(guessedPragma), filled];
}

/** Answers a configure script's questions from the headers on the search path. */
class Machine {
  /** By their macros. autoheader names each header in a comment. */
  private readonly namedHeaders: Map<string, string>;
  private libraryNames?: Set<string>;

  constructor(
    template: string,
    private readonly headerText: HeaderText,
  ) {
    const names = [...template.matchAll(/<([\w/.+-]+\.h)>/g)].map((match) => match[1]);
    this.namedHeaders = new Map(names.map((name) => [name.replace(/\W/g, '_').toUpperCase(), name]));
  }

  setting(name: string): Setting {
    const size = SIZES.exec(name)?.[1];
    if (size) return { body: `__SIZEOF_${size.replace(/VOID_?P/, 'POINTER')}__`, isGuess: false };
    if (name.startsWith('SIZEOF_')) return { body: '__SIZEOF_LONG__', isGuess: true };
    if (ALWAYS_DEFINED.test(name)) return { body: '1', isGuess: false };
    if (NEVER_DEFINED.test(name)) return { body: null, isGuess: false };
    if (PACKAGE_FACT.test(name)) return { body: '1', isGuess: true };
    const [, asked] = /(?:^|_)HAVE_(\w+)$/.exec(name) ?? [];
    if (asked === undefined) return { body: null, isGuess: true };
    if (asked.endsWith('_H')) return this.header(asked);
    const isDeclared = this.declares(asked.replace(/^DECL_/, '').toLowerCase());
    return { body: isDeclared ? '1' : asked.startsWith('DECL_') ? '0' : null, isGuess: true };
  }

  /** Only the C library's own are certain: another library may be installed and yet switched off. */
  private header(asked: string): Setting {
    const plain = `${asked.slice(0, -2).toLowerCase()}.h`;
    const spellings = [this.namedHeaders.get(asked) ?? plain, plain.replace('_', '/')];
    const found = spellings.find((spelling) => this.headerText(spelling) !== null);
    if (found === undefined) return { body: null, isGuess: true };
    return {
      body: '1',
      isGuess: !hasFallbackHeader(found) && !LIBRARY_HEADERS.split(/\s+/).includes(found),
    };
  }

  private declares(name: string): boolean {
    this.libraryNames ??= new Set(
      LIBRARY_HEADERS.split(/\s+/)
        .flatMap(
          (header) =>
            this.headerText(header)?.match(/\b[a-z]\w+(?= ?\()|\b[a-z]\w+_t(?=;)|\bstruct \w+/g) ?? [],
        )
        .map((name) => name.replace(' ', '_')),
    );
    return this.libraryNames.has(name);
  }
}
