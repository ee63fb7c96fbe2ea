import { describe, expect, it } from 'vitest';
import { findTarget, narrowTarget, targetForHost, TARGETS } from '../../src/target/targets.js';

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
      ],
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
    'mips-linux-gnu',
    'x86_64-linux-gnux32',
    'powerpc64-linux-gnu',
    'aarch64_be-linux-gnu',
    'i686-w64-mingw32',
    'aarch64-pc-windows-msvc',
  ])('does not take "%s" for a target with another ABI', (spelling) =>
    expect(findTarget(spelling)).toBeNull(),
  );

  it('follows the host', () => {
    expect(targetForHost('linux', 'arm64').triple).toBe('aarch64-linux-gnu');
    expect(targetForHost('darwin', 'arm64').triple).toBe('arm64-apple-darwin');
    expect(targetForHost('win32', 'ia32').triple).toBe('i686-pc-windows-msvc');
    expect(targetForHost('freebsd', 'x64').triple).toBe('x86_64-linux-gnu');
  });

  it('narrows for -m32', () => {
    const narrowed = (spelling: string) => narrowTarget(findTarget(spelling)!)?.triple;
    expect(narrowed('x86_64')).toBe('i686-linux-gnu');
    expect(narrowed('x86_64-windows')).toBe('i686-pc-windows-msvc');
    expect(narrowed('wasm32')).toBe('wasm32-unknown-unknown');
    expect(narrowed('s390x')).toBeUndefined();
  });
});
