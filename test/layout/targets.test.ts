import { describe, expect, it } from 'vitest';
import { findTarget, narrowTarget, targetForHost, TARGETS } from '../../src/target/targets.js';
import { objsize } from '../support/cli.js';
import { unitFromText } from '../support/units.js';

describe('targets', () => {
  it('finds each by its triple', () => {
    expect(TARGETS.length).toBeGreaterThanOrEqual(13);
    for (const target of TARGETS) expect(findTarget(target.triple)).toBe(target);
  });

  it.each(
    Object.entries({
      'x86_64-linux-gnu': [
        'x86_64',
        'amd64',
        'x86_64-unknown-linux-gnu',
        'x86_64-pc-linux-gnu',
        'x86_64-redhat-linux',
        'x86_64-conda-linux-gnu',
        'x86_64-conda_cos6-linux-gnu',
        'x86_64-poky-linux',
        'x86_64-buildroot-linux-uclibc',
      ],
      'x86_64-linux-musl': ['x86_64-alpine-linux-musl', 'x86_64-unknown-linux-musl', 'x86_64-openwrt-linux'],
      'arm-linux-gnueabihf': ['armv7l-unknown-linux-gnueabihf', 'arm-none-linux-gnueabihf', 'armhf'],
      'arm-linux-gnueabi': ['arm-poky-linux-gnueabi', 'arm-buildroot-linux-uclibcgnueabi', 'armel'],
      'arm-linux-musleabi': ['arm-openwrt-linux-muslgnueabi'],
      'mips-linux-musl': ['mips-openwrt-linux-musl'],
      'mips64el-linux-gnuabi64': ['mips64el', 'mips64el-unknown-linux-gnuabi64'],
      'loongarch64-linux-gnu': ['loong64', 'loongarch64-unknown-linux-gnu'],
      'aarch64-linux-android': ['aarch64-linux-android21', 'aarch64-none-linux-android34'],
      'armv7a-linux-androideabi': ['arm-linux-androideabi', 'armv7-none-linux-androideabi21'],
      'x86_64-unknown-freebsd14': ['amd64-portbld-freebsd13.2', 'x86_64-freebsd'],
      'xtensa-unknown-elf': ['xtensa-esp32s3-elf', 'xtensa-lx106-elf'],
      avr: ['avr-none', 'avr-unknown-unknown', 'avr-elf'],
      'msp430-unknown-elf': ['msp430', 'msp430-elf'],
      'i686-linux-gnu': ['i386', 'i386-linux-gnu', 'i686-pc-linux-gnu', 'x86'],
      'aarch64-linux-gnu': ['arm64', 'aarch64-unknown-linux-gnu', 'aarch64-none-linux-gnu'],
      'arm-none-eabi': [
        'arm',
        'thumbv7em-none-eabihf',
        'armv7m-unknown-none-eabi',
        'thumbv8m.main-none-eabi',
      ],
      'riscv32-unknown-elf': ['riscv32', 'riscv32imac-unknown-none-elf'],
      'riscv64-linux-gnu': ['riscv64gc-unknown-linux-gnu'],
      'powerpc64le-linux-gnu': ['ppc64le', 'powerpc64le-unknown-linux-gnu'],
      's390x-linux-gnu': ['s390x-ibm-linux-gnu'],
      'wasm32-unknown-unknown': ['wasm32', 'wasm32-wasi'],
      'arm64-apple-darwin': ['aarch64-apple-darwin', 'arm64-apple-macosx14.0.0', 'arm64-apple-darwin23.1.0'],
      'x86_64-pc-windows-msvc': ['x86_64-windows-msvc', 'x86_64-pc-win32'],
      'i686-pc-windows-msvc': ['i386-pc-windows-msvc'],
      'x86_64-w64-mingw32': ['x86_64-pc-windows-gnu', 'x86_64-w64-windows-gnu'],
    }),
  )('knows other spellings of %s', (triple, spellings) => {
    expect(spellings.map((spelling) => findTarget(spelling)?.triple)).toEqual(spellings.map(() => triple));
  });

  it.each([
    '',
    'mips64el-linux-gnuabin32',
    'armeb-linux-gnueabi',
    'x86_64-openbsd',
    'x86_64-unknown-netbsd',
    'x86_64-elf',
    'x86_64-linux-gnux32',
    'powerpc64-linux-gnu',
    'aarch64_be-linux-gnu',
    'i686-w64-mingw32',
    'aarch64-pc-windows-msvc',
  ])('does not take "%s" for a target with another ABI', (spelling) =>
    expect(findTarget(spelling)).toBeNull(),
  );

  it('are listed by a command, and an unknown one gets its nearest', () => {
    expect(objsize(['targets']).stdout).toMatch(/^avr +2 +4 +2 +4 +signed +little/m);
    expect(objsize(['targets', '--format', 'json']).json().targets).toHaveLength(TARGETS.length);
    const { status, stderr } = objsize(['layout', 'examples/seat.c', '--target', 's390x-zos']);
    expect([status, stderr]).toEqual([
      2,
      expect.stringContaining('there are s390x-linux-gnu, s390x-linux-musl'),
    ]);
  });

  it('do arithmetic in a 16-bit int', () => {
    const text = `_Static_assert(sizeof(40000) == 4 && sizeof(0x8000) == 2 && sizeof(L"a") == 4, "");
      _Static_assert(65535u + 1 == 0 && (unsigned short)0 - 1 > 0, "");
      enum { LARGE = 70000 } large; _Static_assert(sizeof large == 4, "");`;
    for (const target of ['avr', 'msp430']) expect(unitFromText(text, { target }).diagnostics).toEqual([]);
  });

  it('follows the host', () => {
    expect(targetForHost('linux', 'arm64').triple).toBe('aarch64-linux-gnu');
    expect(targetForHost('darwin', 'arm64').triple).toBe('arm64-apple-darwin');
    expect(targetForHost('win32', 'ia32').triple).toBe('i686-pc-windows-msvc');
    expect(targetForHost('freebsd', 'x64').triple).toBe('x86_64-unknown-freebsd14');
    expect(targetForHost('linux', 'arm').triple).toBe('arm-linux-gnueabihf');
    expect(targetForHost('aix', 'ppc64').triple).toBe('x86_64-linux-gnu');
  });

  it('narrows for -m32', () => {
    const narrowed = (spelling: string) => narrowTarget(findTarget(spelling)!)?.triple;
    expect(narrowed('x86_64')).toBe('i686-linux-gnu');
    expect(narrowed('x86_64-windows')).toBe('i686-pc-windows-msvc');
    expect(narrowed('wasm32')).toBe('wasm32-unknown-unknown');
    expect(narrowed('s390x')).toBeUndefined();
  });
});
