// The C libraries whose fortification can be predicted, and how to look a function up in one.

import { APPLE } from './libraries/apple.js';
import { BIONIC } from './libraries/bionic.js';
import { FORTIFY_HEADERS } from './libraries/fortify-headers.js';
import { FREEBSD } from './libraries/freebsd.js';
import { GLIBC } from './libraries/glibc.js';
import { KERNEL } from './libraries/kernel.js';
import { NEWLIB } from './libraries/newlib.js';
import { type Guard, type GuardRow, type Library, isAmong } from './library.js';

function unfortified(title: string): Library {
  return { title, needsOptimising: [], memberLevel: 2, writes: [] };
}

export const LIBRARIES: ReadonlyMap<string, Library> = new Map([
  ['glibc', GLIBC],
  ['musl', unfortified('musl')],
  ['fortify-headers', FORTIFY_HEADERS],
  ['apple', APPLE],
  ['bionic', BIONIC],
  ['freebsd', FREEBSD],
  ['newlib', NEWLIB],
  ['kernel', KERNEL],
  ['other', unfortified('a C library that is not modelled')],
]);

/** A library at one of its versions. */
export interface Release {
  readonly name: string;
  readonly library: Library;
  /** As it was named, or the usual one. Null for a library whose versions are not told apart. */
  readonly version: string | null;
}

/** Reads `glibc` or `glibc-2.39`. Null if there is no such library. */
export function findRelease(spelling: string): Release | null {
  const [, name = spelling, version] = /^(.+)-(\d+\.\d+)$/.exec(spelling) ?? [];
  const library = LIBRARIES.get(name);
  if (!library || (version && !library.versions)) return null;
  return { name, library, version: version ?? library.versions?.usual ?? null };
}

/** For a spelling that has been validated. */
export function releaseOf(libc: string): Release {
  const release = findRelease(libc);
  if (!release) throw new TypeError(`unknown C library '${libc}'`);
  return release;
}

export function nameOfRelease({ name, version }: Release): string {
  return version === null ? name : `${name}-${version}`;
}

export function compareVersions(a: string, b: string): number {
  const [[majorA, minorA], [majorB, minorB]] = [a, b].map((version) => version.split('.').map(Number));
  return majorA - majorB || minorA - minorB;
}

export function hasReached({ version }: Release, since: string | undefined): boolean {
  return since === undefined || version === null || compareVersions(version, since) >= 0;
}

export function guardOf(release: Release, rows: readonly GuardRow[] | undefined, name: string): Guard | null {
  const found = rows?.findLast(
    ([names, { since, until }]) =>
      isAmong(name, names) &&
      hasReached(release, since) &&
      (until === undefined || !hasReached(release, until)),
  );
  return found?.[1] ?? null;
}

/** Functions such as `memcpy`, which C libraries let fill several members, as programs mean them to. */
export function maySpanMembers(name: string): boolean {
  return [GLIBC, KERNEL].some(({ writes }) =>
    writes.some(([names, { scope }]) => scope === 'object' && isAmong(name, names)),
  );
}
