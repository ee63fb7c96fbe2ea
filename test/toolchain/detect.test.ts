// Which toolchain a build uses, from installations that are only names on disk.

import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { impliedBy, parseDriverName } from '../../src/project/toolchain/driver.js';
import { builtInLevel } from '../../src/project/toolchain/level.js';
import { toolchainLine } from '../../src/report/check/toolchains.js';
import { inProject, writeFiles } from '../support/cli.js';
import { inTemporaryFolder } from '../support/tools.js';
import { checker } from './support.js';

const glibc = (minor: number) =>
  `#define __GLIBC__ 2\n#define __GLIBC_MINOR__ ${minor}\n#define _FEATURES_H 1\n`;
const COPY = 'char *strcpy(char *, const char *);\nvoid f(void) { char b[4]; strcpy(b, "too long"); }\n';

function lineOf(findings: ReturnType<ReturnType<typeof checker>>) {
  expect(findings.diagnostics).toEqual([]);
  return toolchainLine(findings.toolchains![0]);
}

/** The report's line for a build whose compiler is `driver`, among these files. */
function installed(driver: string, files: Record<string, string>, text = COPY) {
  return inTemporaryFolder((folder) => {
    writeFiles(folder, { [driver]: '', ...files });
    return lineOf(checker(text, '-O2', impliedBy(`./${driver}`, folder))());
  });
}

it.each([
  ['gcc-13', undefined, 'gcc', 13],
  ['aarch64-linux-gnu-gcc-12', 'aarch64-linux-gnu', 'gcc', 12],
  ['arm-none-eabi-gcc-14.2.1', 'arm-none-eabi', 'gcc', 14],
  ['clang19', undefined, 'clang', 19],
  ['musl-gcc', undefined, 'gcc', undefined],
  ['cc', undefined, undefined, undefined],
])('reads the name %s', (name, target, compiler, version) => {
  expect(parseDriverName(name)).toMatchObject({ target, compiler, version });
});

describe('an installation', () => {
  const own = { 'lib/gcc/aarch64-linux-gnu/15.2.0/include/stddef.h': '#define FROM_THE_COMPILER\n' };
  const sysroot = (files: Record<string, string>) =>
    Object.fromEntries(
      Object.entries({ 'stdio.h': '', ...files }).map(([name, text]) => [
        `aarch64-linux-gnu/sysroot/usr/include/${name}`,
        text,
      ]),
    );

  it("gives the compiler's version and headers, and its library's version", () => {
    const text = '#include <stddef.h>\n#if !defined FROM_THE_COMPILER || __GNUC__ != 15\n#error\n#endif\n';
    expect(
      installed('bin/aarch64-linux-gnu-gcc', { ...own, ...sysroot({ 'features.h': glibc(41) }) }, text),
    ).toContain('gcc 15 (from the database) with glibc 2.41 (from its headers)');
  });

  it.each([
    [{ 'bits/alltypes.h': '' }, 'with musl (from its headers); not fortified, whatever the level'],
    [
      { 'bits/alltypes.h': '', 'fortify/fortify-headers.h': '' },
      'with musl and fortify-headers (from its headers)',
    ],
    [{ 'android/api-level.h': '' }, 'with Bionic'],
    [{ 'newlib.h': '' }, 'with newlib'],
    [
      { 'features.h': glibc(17) },
      'glibc 2.17 (from its headers; read as 2.36, the nearest that is modelled)',
    ],
  ])('tells the library of %j', (files, words) => {
    expect(installed('bin/aarch64-linux-gnu-gcc', { ...own, ...sysroot(files) })).toContain(words);
  });

  it('is found behind a link named cc', () => {
    inTemporaryFolder((folder) => {
      writeFiles(folder, { 'llvm/bin/clang-19': '' });
      mkdirSync(join(folder, 'bin'));
      symlinkSync('../llvm/bin/clang-19', join(folder, 'bin/cc'));
      expect(lineOf(checker(COPY, '', impliedBy('bin/cc', folder))())).toContain(
        'clang 19 (from the database; read as clang 22, the nearest that is modelled)',
      );
    });
  });

  it('is not guessed for a compiler on another machine', () => {
    expect(lineOf(checker(COPY, '', impliedBy('/opt/elsewhere/bin/gcc', '/'))())).toContain(
      'gcc 12 (assumed)',
    );
  });
});

it('takes musl-gcc to mean musl', () => {
  expect(lineOf(checker(COPY, '', impliedBy('musl-gcc', '/'))())).toContain('with musl');
});

describe('the level', () => {
  it.each([
    ['-O2 -D_FORTIFY_SOURCE=3', 'the build sets level 3'],
    ['-O2 -D_FORTIFY_SOURCE', 'the build sets level 1'],
    ['-O2 -D_FORTIFY_SOURCE=2 -Wp,-U_FORTIFY_SOURCE,-D_FORTIFY_SOURCE=3', 'the build sets level 3'],
    ['-O2 -D_FORTIFY_SOURCE=3 -U_FORTIFY_SOURCE', 'no _FORTIFY_SOURCE is set: this is what level 2 would do'],
    ['-O2 -D_FORTIFY_SOURCE=0', 'not fortified'],
    ['-O2 -O0 -D_FORTIFY_SOURCE=3', 'does not optimise: this is what its level 3 would do'],
    ['-O2 -fhardened', '-fhardened sets level 3'],
    ['-O2 -fhardened -D_FORTIFY_SOURCE=1', 'the build sets level 1'],
    ['-O0 -fhardened', 'not fortified'],
    ['-O0 --libc apple', "level 2 is the library's default"],
    ['--libc apple -D_FORTIFY_SOURCE=0', 'not fortified'],
    ['-O2 --libc kernel', 'CONFIG_FORTIFY_SOURCE is not in force'],
    ['-O2 --libc kernel -DCONFIG_FORTIFY_SOURCE -D__NO_FORTIFY', 'not fortified'],
    ['-O2 --libc kernel -DCONFIG_FORTIFY_SOURCE', 'the build sets CONFIG_FORTIFY_SOURCE'],
  ])('under %s', (flags, words) => {
    expect(lineOf(checker(COPY, flags)())).toContain(words);
  });

  it('is the one in force as the first header of the library begins', () => {
    const levelOf = (text: string) => checker(text, '-O2')().toolchains![0];
    expect(levelOf('#define _FORTIFY_SOURCE 3\n#define _FEATURES_H 1\n#undef _FORTIFY_SOURCE\n').level).toBe(
      3,
    );
    expect(levelOf('#define _FEATURES_H 1\n#define _FORTIFY_SOURCE 3\n').fortification).toBe('unset');
  });

  it.each([
    ['ID=debian\nVERSION_ID="12"\n', undefined],
    ['VERSION_ID="22.04"\nID=ubuntu\n', 2],
    ['VERSION_ID="24.04"\nID=ubuntu\n', 3],
    ['ID=alpine\n', 2],
  ])("built into the distribution's gcc follows %j", (osRelease, level) => {
    expect(builtInLevel(osRelease)).toBe(level);
  });
});

describe('the command', () => {
  const DUPLICATE = '#include <string.h>\nchar *f(void) { char *p = strdup("a"); return strcat(p, "bc"); }\n';

  it('names the toolchain once for many files', () => {
    inProject({ 'a.c': COPY, 'b.c': COPY }, (run) => {
      const { stdout, stderr } = run('check', 'a.c', 'b.c', '--compiler', 'gcc-16', '--libc', 'glibc-2.43');
      expect((stdout + stderr).match(/^toolchain: .*/gm)).toEqual([
        expect.stringContaining('gcc 16 (as asked) with glibc 2.43 (as asked)'),
      ]);
    });
  });

  it('tells what starts to abort on another toolchain', () => {
    inProject({ 'a.c': DUPLICATE }, (run) => {
      const present = ['--compiler', 'gcc-12', '--fortify', '2'];
      const { builds } = run(
        'coverage',
        'a.c',
        ...present,
        '--toolchain',
        'gcc-12,gcc-16+glibc-2.43',
        '--format',
        'json',
      ).json();
      const atLevel2 = builds.filter(({ level, strictFlexArrays }) => level === 2 && strictFlexArrays === 0);
      expect(atLevel2.map(({ compilerVersion, newAborts }) => [compilerVersion, newAborts.length])).toEqual([
        [12, 0],
        [16, 1],
      ]);
    });
  });

  it.each([
    ['--compiler', 'tcc', "unknown compiler 'tcc'"],
    ['--libc', 'musl-1.2', "unknown C library 'musl-1.2'"],
  ])('refuses %s %s', (flag, value, words) => {
    inProject({ 'a.c': COPY }, (run) => {
      expect(run('check', 'a.c', flag, value)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(words),
      });
    });
  });
});
