// Tells which C library a build uses, and its version, from its headers or else from its target.

import { join } from 'node:path';
import type { Target } from '../../target/target.js';
import { textOrNull, exists } from '../disk.js';

/** A header that only this library has. The first that is found decides. */
const TELLTALE_HEADERS: readonly (readonly [header: string, libc: string])[] = [
  ['fortify-headers.h', 'fortify-headers'],
  ['bits/uClibc_config.h', 'other'],
  ['android/api-level.h', 'bionic'],
  ['secure/_string.h', 'apple'],
  ['osreldate.h', 'freebsd'],
  ['newlib.h', 'newlib'],
  ['bits/alltypes.h', 'musl'],
];

const TELLTALE_TRIPLES: readonly (readonly [pattern: RegExp, libc: string])[] = [
  [/android/, 'bionic'],
  [/musl|alpine|openwrt/, 'musl'],
  [/freebsd/, 'freebsd'],
  [/darwin|apple/, 'apple'],
  [/uclibc|^(avr|wasm)/, 'other'],
  [/linux/, 'glibc'],
];

/** The values of these macros in the first folder's copy of a header, if it defines them all as numbers. */
function numbersIn(folders: readonly string[], header: string, names: readonly string[]): string | null {
  for (const folder of folders) {
    const text = textOrNull(join(folder, header)) ?? '';
    const values = names.map((name) => new RegExp(`^#\\s*define\\s+${name}\\s+(\\d+)`, 'm').exec(text)?.[1]);
    if (values.every(Boolean)) return values.join('.');
  }
  return null;
}

/** `folders` are the system's, in search order. */
export function libcInHeaders(folders: readonly string[]): string | null {
  const has = (folder: string, header: string): boolean => exists(join(folder, header));
  for (const folder of folders.filter((each) => has(each, 'stdio.h'))) {
    const libc = TELLTALE_HEADERS.find(([header]) => has(folder, header))?.[1];
    // Alpine's compilers search this folder by themselves.
    if (libc === 'musl' && has(folder, 'fortify/fortify-headers.h')) return 'fortify-headers';
    if (libc) return libc;
    const version = numbersIn([folder], 'features.h', ['__GLIBC__', '__GLIBC_MINOR__']);
    if (version) return `glibc-${version}`;
  }
  return null;
}

export function kernelInHeaders(folders: readonly string[]): string {
  const version = numbersIn(folders, 'linux/version.h', ['LINUX_VERSION_MAJOR', 'LINUX_VERSION_PATCHLEVEL']);
  return version ? `kernel-${version}` : 'kernel';
}

/** `spelling` is the triple as it was written, which may say more than the target's row. */
export function libcOfTarget(target: Target, spelling: string): string {
  const named = TELLTALE_TRIPLES.find(([pattern]) => pattern.test(`${spelling} ${target.triple}`))?.[1];
  return named ?? (target.system === 'none' ? 'newlib' : 'other');
}
