// One program, saved in every way that people and their editors save it, through the built command.

import { describe, expect, it } from 'vitest';
import { inProject } from '../support/cli.js';

const PROGRAM = `// Café “Zoë”
#define NAME_LENGTH \\
  5
struct seat { char guest[NAME_LENGTH]; };

/* déjà */ unsigned long a = __builtin_object_size("plain", 0);
struct seat seat; /* à */ unsigned long b = __builtin_object_size(seat.guest + 1, 1);
unsigned long c = __builtin_object_size("ab\\
c", 0);
`;

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const windows1252 = (text: string) => Buffer.from(text.replace('“', '\x93').replace('”', '\x94'), 'latin1');

const VARIANTS: Record<string, (text: string) => string | Uint8Array> = {
  'UTF-8': (text) => text,
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  'Latin-1': (text) => Buffer.from(text.replace(/[“”]/g, '«'), 'latin1'),
  'Windows-1252': windows1252,
  'UTF-16, little end first': (text) => utf16(`\ufeff${text}`),
  'UTF-16, big end first': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 with no mark': (text) => utf16(text).swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'CR alone': (text) => text.replaceAll('\n', '\r'),
  'no last newline': (text) => text.trimEnd(),
  'form feeds': (text) => text.replace('\n\n', '\n\f\n').replace('#define', '\f#define'),
  'a closing Ctrl-Z': (text) => `${text}\x1a`,
  'blanks after a backslash': (text) => text.replaceAll('\\\n', '\\ \t\n'),
};

function answers(files: Record<string, string | Uint8Array>, path: string) {
  return inProject(files, (run) => {
    const { diagnostics, queries } = run('size', path, '--format', 'json').json();
    expect(diagnostics).toEqual([]);
    return queries.map(({ file, line, column, bytes }) => `${file}:${line}:${column} ${bytes}`);
  });
}

const expected = (path: string) => [`${path}:6:30 6`, `${path}:7:45 4`, `${path}:8:19 4`];

describe('the same answers, lines and columns', () => {
  it.each(Object.entries(VARIANTS))('%s', (_, save) => {
    expect(answers({ 'seat.c': save(PROGRAM) }, 'seat.c')).toEqual(expected('seat.c'));
  });

  it('paths with spaces and accents', () => {
    const path = 'mes données/siège 1.c';
    const files = {
      [path]: PROGRAM.replace('\n\n', '\n#include "en tête.h"\n'),
      'mes données/en tête.h': '',
    };
    expect(answers(files, path)).toEqual(expected(path));
  });
});

describe("a literal's length counts the bytes that the compiler stores", () => {
  it.each([
    ['UTF-8', 6],
    ['Latin-1', 5],
    ['UTF-16, little end first', 6],
  ])('%s', (variant, bytes) => {
    const content = VARIANTS[variant]('long n = __builtin_object_size("café", 0);\n');
    expect(answers({ 'a.c': content }, 'a.c')).toEqual([`a.c:1:10 ${bytes}`]);
  });
});
