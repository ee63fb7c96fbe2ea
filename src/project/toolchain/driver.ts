// What the name of a build's compiler says: `aarch64-linux-gnu-gcc-12` has a target, a family and a version.

import { resolve } from 'node:path';
import type { Compiler } from '../../target/dialect.js';
import type { ReadOptions } from '../options.js';
import { bareName } from './names.js';

export interface DriverName {
  /** What stands before the family, unless it is known to be no target. */
  readonly target: string | undefined;
  readonly compiler: Compiler | undefined;
  readonly version: number | undefined;
  readonly isMusl: boolean;
}

/** These wrap the machine's own compiler. */
const NATIVE_PREFIX =
  /^(musl|afl|hfuzz|llvm|host|native|build|ccache|color|real|wrapped|sparse|cov|intercept|analyze)\b/;

/** Compilers for other processors, whose names hold no triple. */
const UNPLACED =
  /^(sdcc|armcc|armclang|icc(arm|avr|430|rx|rl78|riscv|8051)|xc(8|16|32)-\w+|cl(2000|430|6x)|armcl|c51|cc(rx|rl|rh)|cc65)$/i;

export function isMicrosoft(name: string): boolean {
  return /^(clang-)?cl$/i.test(name);
}

export function parseDriverName(name: string): DriverName {
  const [, prefix, family, suffix = ''] =
    /^(?:(.+?)-)??(gcc|clang|cc)((?:-?\d[\d.]*)?(?:-[\w.]+)*)$/.exec(name) ?? [];
  const version = /(?:^-?|-)([1-9]\d?)(?:[.-]|$)/.exec(suffix)?.[1];
  const compiler = family === 'gcc' || family === 'clang' ? family : undefined;
  return {
    target: UNPLACED.test(name) ? name : prefix && !NATIVE_PREFIX.test(prefix) ? prefix : undefined,
    compiler,
    version: compiler && version ? Number(version) : undefined,
    isMusl: prefix === 'musl' || /-musl\w*$/.test(prefix ?? ''),
  };
}

/** A target that we do not know is passed on, to be reported unless `--target` replaces it. */
export function impliedBy(word: string, directory: string): ReadOptions {
  const name = bareName(word);
  const driver = word.includes('/') && !/^[A-Za-z]:/.test(word) ? resolve(directory, word) : name;
  if (isMicrosoft(name)) return { compiler: 'clang', target: 'x86_64-pc-windows-msvc' };
  if (name === 'emcc') return { compiler: 'clang', target: 'wasm32-unknown-unknown' };
  const { target, compiler } = parseDriverName(name);
  return { target, compiler, driver };
}
