import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/source/diagnostic.js';
import { run, Workspace } from './run.js';

describe('a token from a macro', () => {
  const source = [
    '#define INNER(to) copy(to)',
    '#define OUTER(to) INNER(to)',
    '#define CHECK(x) x',
    '  CHECK(OUTER(',
    '    buffer));',
    '#undef INNER',
    '#define INNER other',
  ].join('\n');
  const { tokens, find } = run(source);

  it('points at the use that the user wrote, with remarks on the definitions of that time', () => {
    expect(tokens.position(find('copy'))).toEqual({ file: 'main.c', line: 4, column: 9 });
    expect(tokens.macroName(find('copy'))).toBe('OUTER');
    expect(tokens.macroRemarks(find('copy'))).toEqual([
      { file: 'main.c', line: 2, column: 9, message: 'the macro OUTER is defined here' },
      { file: 'main.c', line: 1, column: 9, message: 'the macro INNER is defined here' },
    ]);
  });

  it('keeps its own place if it was an argument', () => {
    expect(tokens.position(find('buffer'))).toEqual({ file: 'main.c', line: 5, column: 5 });
    expect([tokens.macroName(find('buffer')), tokens.macroRemarks(find('buffer'))]).toEqual([null, []]);
  });
});

describe('ranges', () => {
  it('give text after expansion, and an excerpt from before it', () => {
    const { tokens, find } = run('#define MINUS -\nf("é€😀", seat.guest  +/**/-MINUS 2, x);');
    const range = { start: find('seat'), end: find('2') + 1 };
    expect(tokens.text(range)).toBe('seat.guest + - - 2');
    expect(tokens.position(range.start).column).toBe(10);
    expect(tokens.excerpt(range)).toEqual({
      text: 'f("é€😀", seat.guest  +/**/-MINUS 2, x);',
      column: 10,
      length: 25,
    });
  });

  it('can be appended, with the macros of the end of the file', () => {
    const { tokens } = run('#define N 4\nint a;');
    const range = tokens.append('a + N', '<query>');
    expect([tokens.text(range), tokens.ids[range.end], tokens.count]).toEqual(['a + 4', 0, 3]);
    expect(tokens.position(range.start + 2)).toEqual({ file: '<query>', line: 1, column: 5 });
    expect(() => tokens.append('a /* b', '<query>')).toThrow(InputError);
    expect(tokens.text(tokens.append('N', '<query>'))).toBe('4');
  });
});

describe('renumbering', () => {
  it('follows #line, and stays in the main file', () => {
    const { tokens, words } = run(
      '#define AT 40\n#line AT "dir\\\\parser.y"\n\n__LINE__ __FILE__\n#line 7\nx',
    );
    expect(words).toBe('41 "dir\\\\parser.y" x');
    expect([tokens.position(2), tokens.inMainFile(2)]).toEqual([
      { file: 'dir\\parser.y', line: 7, column: 1 },
      true,
    ]);
  });

  it('follows the markers of a preprocessed file, whose names are no macros', () => {
    const text = [
      '# 0 "a.c"',
      '# 1 "/usr/include/s.h" 1 3 4',
      'system',
      '# 2 "a.c" 2',
      '# 1 "u.h" 1',
      'header',
      '# 3 "a.c" 2',
      'linux',
      '# 3 "a.c" 3 4',
      'from_system_macro',
    ];
    const { tokens, words } = new Workspace({ 'a.i': text.join('\n') }).run('a.i');
    const about = (token: number) => [
      tokens.position(token).file,
      tokens.position(token).line,
      tokens.inSystemHeader(token),
      tokens.inMainFile(token),
    ];
    expect(words).toBe('system header linux from_system_macro');
    expect([0, 1, 2, 3].map(about)).toEqual([
      ['/usr/include/s.h', 1, true, false],
      ['u.h', 1, false, false],
      ['a.c', 3, false, true],
      ['a.c', 3, false, true],
    ]);
  });
});
