// A tree that was just downloaded: what is guessed, and that a guess decides nothing it should not.

import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { ReportedCall } from '../../src/report/check/report.js';
import { inProject, objsize } from '../support/cli.js';

type Files = Record<string, string>;

/** Writes 8 bytes into ROOM. */
const copying = (...headers: string[]) =>
  `${['<string.h>', ...headers].map((name) => `#include ${name}\n`).join('')}` +
  'void f(void) { char to[ROOM]; strcpy(to, "1234567"); }\n';
const room = (bytes: number) => `#define ROOM ${bytes}\n`;

/** The room that each file's call has, or null where it is not known. */
function rooms(files: Files, ...args: string[]) {
  return inProject(files, (_, cwd) => {
    const env = { PKG_CONFIG_PATH: '', PKG_CONFIG_LIBDIR: join(cwd, '.system/pkgconfig') };
    const calls: ReportedCall[] = objsize(['check', ...args, '--format', 'json'], { cwd, env }).json().calls;
    return Object.fromEntries(calls.map(({ file, room }) => [file, room.object]));
  });
}

function database(folder: string, commands: Record<string, string>) {
  const entry = ([file, command]: [string, string]) => ({
    directory: folder,
    file,
    command: `${command} ${file}`,
  });
  return JSON.stringify(Object.entries(commands).map(entry));
}

describe("a tree's own headers", () => {
  const files = {
    'one/src/a.c': copying('"room.h"'),
    'one/include/room.h': room(4),
    'two/b.c': copying('<room.h>'),
    'two/inner/room.h': room(5),
    'three/c.c': copying('"deep/only.h"'),
    'far/away/deep/only.h': room(6),
    'far/shallow/only.h': room(7),
  };

  it('are found by the ends of their paths, the nearest first', () => {
    expect(rooms(files, '.')).toEqual({ 'one/src/a.c': 4, 'two/b.c': 5, 'three/c.c': 6 });
    expect(rooms(files, 'three/c.c')).toEqual({ 'three/c.c': 6 });
  });

  it.each(['--no-guess-headers', '--no-guess'])('are not looked for with %s', (option) => {
    expect(rooms(files, 'three', option)).toEqual({ 'three/c.c': null });
  });

  it("never hide the system's", () => {
    expect(rooms({ 'a.c': room(4) + copying(), 'compat/string.h': '#undef ROOM\n' }, '.')).toEqual({
      'a.c': 4,
    });
  });

  it('decide nothing where two are as near and differ', () => {
    const tied = { 'a.c': copying('"port.h"'), 'unix/port.h': room(4), 'windows/port.h': room(40) };
    expect(rooms(tied, '.')).toEqual({ 'a.c': null });
    expect(inProject(tied, (run) => run('check', '.').stderr)).toContain(
      'it may be unix/port.h or windows/port.h',
    );
  });
});

describe("an installed library's headers", () => {
  const files = {
    'a.c': copying('<gadget.h>'),
    '.system/include/gadget-2.0/gadget.h': room(4),
    '.system/pkgconfig/gadget-2.0.pc': 'prefix=${pcfiledir}/..\nCflags: -I${prefix}/include/gadget-2.0\n',
  };

  it('are found through its .pc file, unless that is turned off', () => {
    expect(rooms(files, '.')).toEqual({ 'a.c': 4 });
    expect(rooms(files, '.', '--no-guess-libraries')).toEqual({ 'a.c': null });
  });
});

describe('a config.h that is not generated yet', () => {
  const configured = (body: string) =>
    `#ifdef HAVE_CONFIG_H\n#include "config.h"\n#endif\n${body}${copying()}`;
  const files = {
    'config.h.in': '#undef HAVE_STRING_H\n#undef SIZEOF_INT\n#undef ENABLE_LARGE\n',
    'header.c': configured(`#ifdef HAVE_STRING_H\n${room(4)}#endif\n`),
    'size.c': configured('#define ROOM SIZEOF_INT\n'),
    'choice.c': configured(`#ifdef ENABLE_LARGE\n${room(400)}#else\n${room(4)}#endif\n`),
  };

  it('gives what the machine settles, and leaves open what the user chooses', () => {
    expect(rooms(files, '.')).toEqual({ 'header.c': 4, 'size.c': 4, 'choice.c': null });
    expect(rooms(files, 'choice.c', '-DENABLE_LARGE')).toEqual({ 'choice.c': 400 });
    expect(rooms(files, 'size.c', '--no-guess-config')).toEqual({ 'size.c': null });
  });
});

it('checks the last call of a function under an #if that was only guessed', () => {
  const files = {
    'config.h.in': '#undef HAVE_STRCPY\n',
    'a.c': `#include "config.h"\n${room(4)}${copying().replace(/strcpy.*;/, '\n#ifdef HAVE_STRCPY\n$&\n#endif\n')}`,
  };
  const [call] = inProject(files, (run) => run('check', '.', '--format', 'json').json().calls);
  expect(call).toMatchObject({ verdict: 'unproven', room: { object: 4 } });
});

it("reads CMake's template, with the lines of check_type_size", () => {
  const sized = (macro: string) => `#include "config.h"\n#define ROOM ${macro}\n${copying()}`;
  const files = {
    'config-cmake.h.in': '${SIZEOF_INT_CODE}\n@SIZEOF_HANDLE_CODE@\n',
    'known.c': sized('SIZEOF_INT'),
    'guessed.c': sized('SIZEOF_HANDLE'),
  };
  expect(rooms(files, '.')).toEqual({ 'known.c': 4, 'guessed.c': null });
});

describe('a header that insists on a macro', () => {
  const files = {
    'a.c': copying('"a.h"'),
    'a.h': `#ifndef INSIDE_LIBRARY\n#error private\n#endif\n${room(40)}`,
  };

  it('gets it, unless that is turned off', () => {
    inProject(files, (run) => {
      expect(run('check', '.')).toMatchObject({
        status: 0,
        stderr: expect.stringContaining('-DINSIDE_LIBRARY=1'),
      });
      expect(run('check', '.', '--no-guess-macros').status).toBe(2);
    });
  });
});

describe('files of flags', () => {
  const files = { 'a.c': copying('"a.h"'), 'a.h': 'struct s { char text[ROOM]; } v;\n', 'b.c': copying() };
  const built = { ...files, 'build/compile_commands.json': database('..', { 'a.c': 'cc -DROOM=5' }) };

  it('apply in rising order', () => {
    const listed = { ...files, 'compile_flags.txt': '-UROOM\n-DROOM=4\n' };
    const both = {
      ...listed,
      'build/compile_commands.json': database('..', { 'a.c': 'cc -UROOM -DROOM=5' }),
    };
    expect(rooms(listed, 'a.c')).toEqual({ 'a.c': 4 });
    expect(rooms(both, 'a.c')).toEqual({ 'a.c': 5 });
    expect(rooms({ ...both, 'objsize.json': '{"flags":["-UROOM","-DROOM=6"]}' }, 'a.c')).toEqual({
      'a.c': 6,
    });
    expect(rooms(both, 'a.c', '--no-guess-database')).toEqual({ 'a.c': null });
  });

  it('are named in one line, and leave the choice of files to the paths', () => {
    const { stdout, stderr } = inProject(built, (run) => run('check', '.'));
    expect(stderr).toBe('objsize: took flags from build/compile_commands.json\n');
    expect(stdout).toContain('in 2 files');
  });

  it.each([
    ['size a.h v.text --type 1', / 5\n/],
    ['layout a.h', /5 bytes/],
    ['decls a.h v -p build', /struct s/],
    ['preprocess a.h -p .', /text\[5\]/],
  ])('give a header the flags of a file that includes it: %s', (line, shown) => {
    expect(inProject(built, (run) => run(...line.split(' ')))).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(shown),
    });
  });

  it('may hold wrappers and rarer flags', () => {
    const commands = {
      'sysroot.c': 'nice -n 5 cc --sysroot=root -I=/extra',
      'prefix.c': 'xcrun -sdk macosx clang -iprefix root/ -iwithprefixbefore extra',
      'list.c': 'zig cc -Wp,-MD,list.d,-Iroot/extra',
      'members.c': 'cc -fms-extensions',
    };
    const sources = {
      ...Object.fromEntries(Object.keys(commands).map((file) => [file, copying('<room.h>')])),
      'members.c': `struct a { int i; }; struct b { struct a; char c; };\n#define ROOM sizeof(struct b)\n${copying()}`,
      'root/extra/room.h': room(4),
      'compile_commands.json': database('.', commands),
    };
    expect(rooms(sources, '-p', '.', '--no-guess')).toEqual({
      'sysroot.c': 4,
      'prefix.c': 4,
      'list.c': 4,
      'members.c': 8,
    });
  });

  it('are set aside with a warning if they were written elsewhere', () => {
    const moved = {
      'a.c': room(40) + copying(),
      'compile_commands.json': database('/no/such', { 'a.c': 'cc' }),
    };
    const { status, stdout, stderr } = inProject(moved, (run) => run('check', '.'));
    expect([status, stdout + stderr]).toEqual([0, expect.stringContaining('[stale-database]')]);
  });
});

describe("a distribution's CFLAGS", () => {
  it.each([
    '-g -O2 -ffile-prefix-map=/src=. -fstack-protector-strong -Wformat -Werror=format-security -fcf-protection',
    '-O2 -flto=auto -ffat-lto-objects -grecord-gcc-switches -pipe -Wp,-U_FORTIFY_SOURCE,-D_FORTIFY_SOURCE=3 ' +
      '-specs=/usr/lib/rpm/redhat/redhat-hardened-cc1 -m64 -mtune=generic -mno-omit-leaf-frame-pointer -MMD -c',
  ])('can be pasted in: %s', (flags) => {
    const source = `#ifdef __OPTIMIZE__\n${room(4)}#endif\n${copying()}`;
    expect(rooms({ 'a.c': source }, '.', ...flags.split(' '))).toEqual({ 'a.c': 4 });
  });
});

describe('what is left out', () => {
  const files = {
    '.gitignore': 'out/\n*_gen.c\n!kept_gen.c\n',
    'a.c': copying('"made.h"'),
    'a_gen.c': room(5) + copying(),
    'kept_gen.c': room(6) + copying(),
    'out/made.h': room(4),
    'out/b.c': room(7) + copying(),
  };

  it('follows .gitignore, but for headers and for paths that the user names', () => {
    expect(rooms(files, '.')).toEqual({ 'a.c': 4, 'kept_gen.c': 6 });
    expect(inProject(files, (run) => run('check', '.').stdout)).toContain('2 files skipped');
    expect(rooms(files, 'out', 'a_gen.c')).toEqual({ 'out/b.c': 7, 'a_gen.c': 5 });
    expect(Object.keys(rooms(files, '.', '--no-gitignore'))).toHaveLength(4);
  });

  it('includes the findings in headers that --exclude names', () => {
    const vendored = { 'a.c': '#include "vendor/v.h"\n', 'vendor/v.h': room(4) + copying() };
    expect(rooms(vendored, '.')).toEqual({ 'vendor/v.h': 4 });
    expect(rooms(vendored, '.', '--exclude', 'vendor')).toEqual({});
  });
});
