// objsize's own headers, which serve when no folder has the one that is asked for.
//
// They are C text, and tell targets apart by predefined macros, as real headers do. The library stands in for
// glibc, musl or Bionic on Linux, the system's on macOS and FreeBSD, the Universal CRT on Windows, wasi-libc on
// WebAssembly and newlib on bare metal.
// Where a type's layout on some target is not known, the type is left incomplete there.

import type { Target } from '../target/target.js';
import { FREESTANDING } from './freestanding.js';
import { HOSTED } from './hosted.js';
import { NETWORK } from './network.js';
import { NUMERIC } from './numeric.js';
import { PLATFORM } from './platform.js';
import { POSIX } from './posix.js';
import { STRINGS } from './strings.js';

export const FALLBACK_FOLDER = '<objsize>';

const LIBC = [PLATFORM, STRINGS, HOSTED, NUMERIC, POSIX, NETWORK];

/** These are written to be included again, and bring any guards that they need. */
const UNGUARDED = ['stddef.h', 'stdarg.h', 'assert.h'];

export function fallbackNames(): string[] {
  return [FREESTANDING, ...LIBC].flatMap((texts) => Object.keys(texts));
}

export function hasFallbackHeader(name: string): boolean {
  return [FREESTANDING, ...LIBC].some((texts) => Object.hasOwn(texts, name));
}

export function fallbackHeader(name: string, { triple }: Target): { text: string; isLibc: boolean } | null {
  const texts = [FREESTANDING, ...LIBC].find((each) => Object.hasOwn(each, name));
  if (texts === undefined) return null;
  const isLibc = texts !== FREESTANDING;
  // No predefined macro tells musl from glibc.
  const library = triple.includes('musl') ? '#define __OBJSIZE_MUSL 1\n' : '';
  const text = library + (isLibc ? '#include <objsize/platform.h>\n' : '') + texts[name]();
  const guard = `__OBJSIZE_${name.toUpperCase().replace(/\W/g, '_')}`;
  return {
    text: UNGUARDED.includes(name) ? text : `#ifndef ${guard}\n#define ${guard}\n${text}\n#endif\n`,
    isLibc,
  };
}
