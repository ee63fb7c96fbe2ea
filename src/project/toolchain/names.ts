// The names of compilers and C libraries, as users give them.

import { basename } from 'node:path';
import type { ToolchainChoice } from '../../fortify/coverage.js';
import type { CompilerName } from '../../target/dialect.js';
import { type CompilerRelease, findCompiler } from '../../toolchain/compilers.js';
import { LIBRARIES, findRelease, nameOfRelease } from '../../toolchain/libraries.js';
import { UsageError } from '../usage-error.js';

export function knownCompiler(spelling: string): CompilerRelease {
  const release = findCompiler(spelling);
  if (release) return release;
  throw new UsageError(
    `unknown compiler '${spelling}'; use gcc or clang, alone or with a version as in gcc-16`,
  );
}

/** The full name, such as `glibc-2.36` for `glibc`. */
export function knownLibc(spelling: string): string {
  const release = findRelease(spelling);
  if (release) return nameOfRelease(release);
  const names = [...LIBRARIES.keys()].join(', ');
  throw new UsageError(
    `unknown C library '${spelling}'; use ${names}, or a version as in glibc-2.39 or kernel-6.1`,
  );
}

/** Reads `gcc-16`, `gcc-16+glibc-2.43`, or several of those between commas. */
export function knownToolchains(list: string): ToolchainChoice[] {
  return list.split(',').map((spelling) => {
    const [, compiler, libc] = /^([^+]*)(?:\+(.*))?$/s.exec(spelling) ?? [];
    knownCompiler(compiler);
    return { compiler: compiler as CompilerName, libc: libc === undefined ? undefined : knownLibc(libc) };
  });
}

export function bareName(word: string): string {
  return basename(word.replaceAll('\\', '/')).replace(/\.exe$/i, '');
}
