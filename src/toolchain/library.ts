// What a C library's fortification is made of. `libraries/` has one row of this form for each library.

import type { Misuse } from '../models/accesses.js';
import type { Compiler } from '../target/dialect.js';

/** `member` is size type 1 from the library's `memberLevel` on, and type 0 below it. */
export type Scope = 'object' | 'member';

/**
 * Where the size is asked, which decides what a compiler still sees of the pointer: in a `macro` at the call,
 * of an inline `wrapper`'s parameter, or at the call by an `overload` with `pass_object_size`.
 */
export type Route = 'macro' | 'wrapper' | 'overload';

/** How a library guards one function. */
export interface Guard {
  /** `least` is size type 2, a lower bound, where 0 means that there is no check. */
  readonly scope: Scope | 'least';
  /** Null if the function is not fortified under that compiler. */
  readonly routes: Readonly<Record<Compiler, Route | null>>;
  /** The limit that the call states, what it really writes, either of the count and the data, or one element. */
  readonly abortsOn: 'limit' | 'data' | 'count-or-data' | 'element';
  /** It never asks for a run-time size. */
  readonly isStatic?: boolean;
  /** It is there whether or not the build is fortified. */
  readonly isUnconditional?: boolean;
  /** The first version with this guard, and the first without it. */
  readonly since?: string;
  readonly until?: string;
}

/** Names between spaces. For one name, the last row that holds in a version counts. */
export type GuardRow = readonly [names: string, guard: Guard];

/** A fault that is not about size, and the least level that aborts on it. Level 0 needs no fortification. */
export interface MisuseRow {
  readonly cause: Misuse['cause'];
  readonly names: string;
  readonly level: 0 | 1 | 2;
  /** The first version in which clang's build has the check. */
  readonly clangSince?: string;
  /** The test lies in the `_chk` function, so it goes where the compiler drops that call. */
  readonly isInChk?: boolean;
}

export interface Library {
  /** As messages call it. */
  readonly title: string;
  /** The versions that the rows tell apart, oldest first, and the one to assume. Absent if they tell none. */
  readonly versions?: { readonly oldest: string; readonly newest: string; readonly usual: string };
  /** The level of a build that sets none. */
  readonly defaultLevel?: 2;
  /** The switch, for a library that has no levels. */
  readonly option?: string;
  /** The macro by which one file opts out. */
  readonly optOut?: string;
  /** The include guard of wrappers that lie in the user's own tree. It is set, so that the plain calls are seen. */
  readonly wrapperGuard?: string;
  /** Under which compilers it fortifies only an optimised build. */
  readonly needsOptimising: readonly Compiler[];
  readonly memberLevel: 1 | 2;
  /** From which level, and which version, it asks for run-time sizes. */
  readonly runtimeSizes?: { readonly level: 1 | 3; readonly since?: string };
  readonly writes: readonly GuardRow[];
  /** The functions whose source is measured too. */
  readonly reads?: readonly GuardRow[];
  readonly misuses?: readonly MisuseRow[];
  /** The functions that warn at run time when they leave their member, and go on. */
  readonly warnsPastMember?: string;
}

export const MACRO = { gcc: 'macro', clang: 'macro' } as const;
export const WRAPPER = { gcc: 'wrapper', clang: 'wrapper' } as const;
export const OVERLOAD = { gcc: 'wrapper', clang: 'overload' } as const;
export const GCC_ONLY = { gcc: 'wrapper', clang: null } as const;

export const DESCRIPTOR_MACROS = 'FD_SET FD_CLR FD_ISSET';
export const PRINTF_FAMILY =
  'printf fprintf dprintf sprintf snprintf asprintf vprintf vfprintf vdprintf vsprintf vsnprintf vasprintf ' +
  'wprintf fwprintf swprintf vwprintf vfwprintf vswprintf syslog vsyslog';

export function row(
  names: string,
  scope: Guard['scope'],
  routes: Guard['routes'],
  abortsOn: Guard['abortsOn'] = 'limit',
  rest: Partial<Guard> = {},
): GuardRow {
  return [names, { scope, routes, abortsOn, ...rest }];
}

/** Whether `name` is one of the names between spaces. */
export function isAmong(name: string, names: string | undefined): boolean {
  if (names === undefined) return false;
  for (let at = names.indexOf(name); at >= 0; at = names.indexOf(name, at + 1))
    if ((names[at - 1] ?? ' ') === ' ' && (names[at + name.length] ?? ' ') === ' ') return true;
  return false;
}
