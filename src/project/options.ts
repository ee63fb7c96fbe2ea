// How to read a file, as plain data. The command line, a compilation database and the library all
// produce this one shape, and it crosses to worker threads as it is.

import { DEFAULT_DIALECT } from '../target/dialect.js';
import type { CompilerName, Dialect, StrictFlexArrays } from '../target/dialect.js';
import { gccRelease } from '../target/gcc-releases.js';
import type { CompilerRelease } from '../toolchain/compilers.js';
import type { Target } from '../target/target.js';
import { TARGETS, findTarget, narrowTarget, targetForHost } from '../target/targets.js';
import { parseTriple } from '../target/triple.js';
import { knownCompiler, knownLibc, bareName } from './toolchain/names.js';
import { UsageError } from './usage-error.js';

export type MacroChange = { readonly define: string } | { readonly undefine: string };

export const GUESS_KINDS = ['database', 'headers', 'libraries', 'config', 'macros'] as const;
export type GuessKind = (typeof GUESS_KINDS)[number];

export interface Inference {
  /** The top of the source tree. */
  readonly top: string;
  readonly without?: readonly GuessKind[];
}

export interface ReadOptions {
  /** A triple, such as `i686-linux-gnu`. The default is this machine. */
  readonly target?: string;
  /** `-m32`: the 32-bit sibling of the target. */
  readonly m32?: boolean;
  /** Whose predefined macros, headers and layout rules to use. The default is the target's usual one. */
  readonly compiler?: CompilerName;
  /** The C library whose fortification to predict, such as `glibc-2.39` or `musl`. */
  readonly libc?: string;
  /** The build's compiler, as a path or a name in PATH. It is looked at for its version and headers, never run. */
  readonly driver?: string;
  /** `-fhardened` */
  readonly hardened?: boolean;
  /** As after `-std=`, such as `gnu11`. */
  readonly std?: string;
  readonly strictFlexArrays?: StrictFlexArrays;
  readonly shortEnums?: boolean;
  readonly shortWchar?: boolean;
  readonly unsignedChar?: boolean;
  /** `-fwrapv` */
  readonly signedWraps?: boolean;
  /** `-fms-extensions` */
  readonly msExtensions?: boolean;
  readonly canonicalNames?: boolean;
  /** As after `-D`: `NAME` or `NAME=BODY`. */
  readonly defines?: readonly string[];
  /** `-D` and `-U` where their order matters. They apply after `defines`. */
  readonly macros?: readonly MacroChange[];
  /** `-I` */
  readonly includes?: readonly string[];
  /** `-iquote` */
  readonly quoteIncludes?: readonly string[];
  /** `-isystem` */
  readonly systemIncludes?: readonly string[];
  /** `-idirafter` */
  readonly afterIncludes?: readonly string[];
  /** `-include` */
  readonly forcedIncludes?: readonly string[];
  /** `-nostdinc`: leave out the machine's headers. */
  readonly noSystemHeaders?: boolean;
  /** `--sysroot`: the folder that holds the target's `usr/include`. */
  readonly sysroot?: string;
  /** As after `-O`. It decides macros, and whether the build is fortified. Predictions are always for `-O2`. */
  readonly optimize?: string;
  /** Guess where the flags fall short, as the command does. Absent: never. */
  readonly inference?: Inference;
}

/** In an include folder, these stand for the sysroot. */
export const SYSROOT_PREFIX = /^(=|\$SYSROOT)/;

const STANDARD_YEARS: Readonly<Record<string, Dialect['standardYear']>> = {
  '89': 1989,
  '90': 1989,
  '1990': 1989,
  '199409': 1989,
  '99': 1999,
  '9x': 1999,
  '1999': 1999,
  '11': 2011,
  '1x': 2011,
  '2011': 2011,
  '17': 2017,
  '18': 2017,
  '2017': 2017,
  '2018': 2017,
  '23': 2023,
  '2x': 2023,
  '2y': 2023,
  '2024': 2023,
};

export function hostTarget(): Target {
  return targetForHost(process.platform, process.arch);
}

export function targetOf(options: ReadOptions): Target {
  const named = options.target === undefined ? hostTarget() : knownTarget(options.target, options.driver);
  let target = options.m32 ? narrowTarget(named) : named;
  if (!target) throw new UsageError(`-m32 does not apply to ${named.triple}`);
  if (options.unsignedChar === target.charIsSigned)
    target = { ...target, charIsSigned: !target.charIsSigned };
  if (options.shortWchar) target = { ...target, wchar: { rank: 'short', signed: false } };
  return target;
}

function knownTarget(spelling: string, driver: string | undefined): Target {
  const target = findTarget(spelling);
  if (target) return target;
  if (driver !== undefined && bareName(driver).startsWith(spelling))
    throw new UsageError(
      `cannot tell which machine ${bareName(driver)} builds for; name it with --target, from those that 'objsize targets' lists`,
    );
  const processor = parseTriple(spelling.split('-')[0])?.processor;
  const alike = TARGETS.map(({ triple }) => triple).filter(
    (triple) => parseTriple(triple)?.processor === processor,
  );
  const advice =
    alike.length > 0
      ? `for that processor there are ${alike.join(', ')}`
      : "'objsize targets' lists them all";
  throw new UsageError(`unknown target '${spelling}'; ${advice}`);
}

export function dialectOf(options: ReadOptions, target: Target): Dialect {
  const { strictFlexArrays = 0 } = options;
  const compiler = knownCompiler(options.compiler ?? target.defaultCompiler);
  if (![0, 1, 2, 3].includes(strictFlexArrays))
    throw new UsageError(`the level of strict-flex-arrays is 0, 1, 2 or 3, not '${strictFlexArrays}'`);
  return {
    ...DEFAULT_DIALECT,
    ...(options.std === undefined ? defaultStandard(compiler) : standardOf(options.std)),
    ...compiler,
    libc: knownLibc(options.libc ?? DEFAULT_DIALECT.libc),
    strictFlexArrays,
    shortEnums: options.shortEnums ?? false,
    signedWraps: options.signedWraps ?? false,
    msExtensions: options.msExtensions,
    canonicalNames: options.canonicalNames ?? false,
  };
}

function defaultStandard({ compiler, compilerVersion }: CompilerRelease): Pick<Dialect, 'standardYear'> {
  return { standardYear: (compiler === 'gcc' ? gccRelease(compilerVersion) : DEFAULT_DIALECT).standardYear };
}

function standardOf(name: string): Pick<Dialect, 'standardYear' | 'gnu'> {
  if (name.includes('++')) throw new UsageError(`-std=${name} is C++, and objsize reads only C`);
  const [, family, version = ''] = /^(c|gnu|iso9899:)(\d\w+)$/.exec(name) ?? [];
  const standardYear = STANDARD_YEARS[version];
  if (standardYear) return { standardYear, gnu: family === 'gnu' };
  throw new UsageError(`unknown standard '${name}'; use c89, c99, c11, c17 or c23, or gnu89 to gnu23`);
}

/** Throws a UsageError for an unknown target, compiler or standard. */
export function validateOptions(options: ReadOptions): void {
  dialectOf(options, targetOf(options));
}

export function macrosOf(options: ReadOptions): MacroChange[] {
  return [...(options.defines ?? []).map((define) => ({ define })), ...(options.macros ?? [])];
}

export function macrosOfOptimizing({ optimize = '0' }: ReadOptions): MacroChange[] {
  if (optimize === '0') return [];
  const forSize = /^[sz]$/.test(optimize) ? [{ define: '__OPTIMIZE_SIZE__' }] : [];
  return [{ define: '__OPTIMIZE__' }, { undefine: '__NO_INLINE__' }, ...forSize];
}

/** As if the flags of `later` followed on one command line: lists grow, and other values are replaced. */
export function joinOptions(earlier: ReadOptions, later: ReadOptions): ReadOptions {
  const joined: Record<string, unknown> = { ...earlier };
  for (const [name, value] of Object.entries(later)) {
    const before = joined[name];
    joined[name] = Array.isArray(before) ? before.concat(value ?? []) : (value ?? before);
  }
  return joined;
}
