import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fallbackNames } from '../../src/headers/headers.js';
import { UnitReader } from '../../src/project/read-unit.js';
import { analyse } from '../../src/semantics/analyse.js';
import { TARGETS } from '../../src/target/targets.js';
import { canCompile, findTool, runTool } from '../support/tools.js';
import { unitFromText } from '../support/units.js';
import { run } from './run.js';

const including = (names: string[]) => names.map((name) => `#include <${name}>\n`).join('');
const PUBLIC_NAMES = fallbackNames().filter((name) => !/^objsize\/|iso646|stdnoreturn/.test(name));
const EVERYTHING = including(PUBLIC_NAMES);
const GLIBC = ['/usr/include/x86_64-linux-gnu', '/usr/include'];
const hasGlibc = existsSync(`${GLIBC[0]}/gnu/stubs-64.h`);

const CHECKED =
  `memcpy memmove mempcpy memset explicit_bzero bcopy bzero strcpy stpcpy strncpy stpncpy strcat strncat
  strlcpy strlcat sprintf vsprintf snprintf vsnprintf gets fgets fgets_unlocked fread fread_unlocked read pread
  pread64 readlink readlinkat getcwd getlogin_r gethostname getdomainname confstr ttyname_r getwd getgroups realpath
  ptsname_r wctomb wcstombs mbstowcs wmemcpy wmemmove wmempcpy wmemset wcscpy wcpcpy wcsncpy wcpncpy mbsrtowcs
  mbsnrtowcs wcscat wcsncat swprintf vswprintf fgetws fgetws_unlocked wcrtomb wcsrtombs wcsnrtombs recv recvfrom poll
  ppoll scanf fscanf sscanf`.split(/\s+/);

function errorsIn(text: string, options: Parameters<typeof unitFromText>[1]) {
  const { target, dialect } = unitFromText('', options);
  const source = { path: 'test.c', bytes: Buffer.from(text) };
  const { tokens, diagnostics } = new UnitReader().preprocess(source, { target: target.triple, ...options });
  const unit = analyse(tokens, diagnostics, target, dialect, { readsEverything: true });
  return unit.diagnostics
    .filter(({ severity }) => severity !== 'note')
    .map(({ file, message }) => `${file}: ${message}`);
}

describe('the fallback headers', () => {
  it.each(TARGETS.map(({ triple }) => triple))('are valid together on %s', (target) => {
    const pointerSized = '_Static_assert(sizeof(size_t) == sizeof(void *) && SIZE_MAX == UINTPTR_MAX, "");';
    const exact =
      '_Static_assert(sizeof(int64_t) == 8 && UINT32_MAX == 4294967295 && INT16_MIN == -32768, "");';
    for (const compiler of ['gcc', 'clang'] as const)
      expect(
        errorsIn(EVERYTHING + pointerSized + exact, { target, compiler, noSystemHeaders: true }),
      ).toEqual([]);
  });

  it.each(['c89', 'gnu17', 'c23'])('are valid each alone under -std=%s', (std) => {
    for (const name of fallbackNames())
      expect(errorsIn(including([name]), { std, noSystemHeaders: true })).toEqual([]);
  });

  it('declare every function that is checked', () => {
    const uses = CHECKED.map((name) => `void *use_${name} = (void *)${name};\n`).join('');
    expect(errorsIn(EVERYTHING + uses, { noSystemHeaders: true })).toEqual([]);
    expect(run(EVERYTHING).words.split(' ')).toEqual(expect.arrayContaining(CHECKED));
  });

  it('give a socket path 104 bytes on macOS and 108 on Linux', () => {
    const holds = (bytes: number) =>
      `#include <sys/un.h>\nstruct sockaddr_un a;\n_Static_assert(sizeof a.sun_path == ${bytes}, "");`;
    expect(errorsIn(holds(104), { target: 'arm64-apple-darwin', noSystemHeaders: true })).toEqual([]);
    expect(errorsIn(holds(108), { target: 'aarch64-linux-gnu', noSystemHeaders: true })).toEqual([]);
    expect(errorsIn(holds(104), { target: 'x86_64-freebsd', noSystemHeaders: true })).toEqual([]);
  });

  it('draw one note when they stand in for the library, and none for the compiler', () => {
    expect(run(including(['stdint.h', 'stdio.h', 'string.h'])).messages).toEqual([
      'main.c:2:10 fallback-headers',
    ]);
    expect(run(including(['stdint.h', 'stddef.h'])).messages).toEqual([]);
  });

  it('count for __has_include only where there are no real ones', () => {
    const main =
      '#if __has_include(<unistd.h>)\nlibrary\n#endif\n#if __has_include(<stdckdint.h>)\ncompiler\n#endif';
    const found = (path: string) => run({ 'main.c': main, [path]: '' }, { systemFolders: ['s'] }).words;
    expect([found('s/stdio.h'), found('s/stddef.h')]).toEqual(['compiler', 'library']);
  });

  it.skipIf(!hasGlibc)("serve glibc's headers where no compiler is installed", () => {
    const limits = '_Static_assert(INT_MAX == 2147483647 && PATH_MAX == 4096 && ULLONG_MAX + 1 == 0, "");';
    expect(errorsIn(EVERYTHING + limits, { noSystemHeaders: true, systemIncludes: GLIBC })).toEqual([]);
  });
});

const gcc = hasGlibc ? findTool('gcc') : null;

const TYPES =
  `off_t time_t mode_t dev_t nlink_t sigset_t fpos_t mbstate_t max_align_t jmp_buf fd_set FILE int_fast16_t
  timespec timeval tm stat sigaction pollfd sockaddr_storage sockaddr_un sockaddr_in sockaddr_in6 ifreq`
    .split(/\s+/)
    .map((name) => (/_t$|_buf|_set|FILE/.test(name) ? name : `struct ${name}`));
const CONSTANTS =
  'PATH_MAX BUFSIZ FILENAME_MAX EAGAIN ETIMEDOUT O_CREAT SIGUSR1 AF_INET6 IFNAMSIZ FD_SETSIZE'.split(' ');

describe.skipIf(!gcc)('beside glibc, the fallback library', () => {
  it.for(['-m64', '-m32'])('has the same sizes and constants with %s', (width, { skip }) => {
    skip(!canCompile(gcc!, [width], including(['errno.h', 'stdio.h'])), 'its headers are not installed');
    const probes = [...TYPES.flatMap((type) => [`sizeof(${type})`, `_Alignof(${type})`]), ...CONSTANTS];
    const headers = including(PUBLIC_NAMES.filter((name) => name !== 'stdckdint.h'));
    const assembly = runTool(
      gcc!,
      [width, '-S', '-xc', '-o-', '-'],
      `${headers}int probes[] = { ${probes} };`,
    );
    const values = [...assembly.matchAll(/\.long\s+(\d+)/g)].map((match) => match[1]);
    const asserts = probes.map(
      (probe, index) => `_Static_assert(${probe} == ${values[index]}, "${probe}");\n`,
    );
    expect(errorsIn(headers + asserts.join(''), { m32: width === '-m32', noSystemHeaders: true })).toEqual(
      [],
    );
  });
});
