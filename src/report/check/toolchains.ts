// Says which toolchain the outcomes are predicted for, and why that one.

import type { FortifyLevel } from '../../fortify/checked-call.js';
import { type CompilerRelease, modelledVersion } from '../../toolchain/compilers.js';
import { compareVersions, findRelease } from '../../toolchain/libraries.js';

/** Where the name of a compiler or of a library came from. */
export type Basis = 'option' | 'database' | 'machine' | 'headers' | 'target' | 'default';

/** What sets the level, or else why the build is not fortified. */
export type Fortification =
  'option' | 'macro' | 'hardened' | 'library' | 'distribution' | 'unset' | 'unoptimised' | 'unsupported';

export interface PredictedToolchain extends CompilerRelease {
  readonly compilerBasis: Basis;
  readonly libc: string;
  readonly libcBasis: Basis;
  readonly level: FortifyLevel;
  readonly fortification: Fortification;
}

const BASES: Readonly<Record<Basis, string>> = {
  option: 'as asked',
  database: 'from the database',
  machine: 'installed here',
  headers: 'from its headers',
  target: 'from the target',
  default: 'assumed',
};

export function isFortified({ fortification }: PredictedToolchain): boolean {
  return !['unset', 'unoptimised', 'unsupported'].includes(fortification);
}

/** "read as gcc 12, the nearest that is modelled", or null if the version has rules of its own. */
function nearestCompiler(release: CompilerRelease): string | null {
  const version = modelledVersion(release);
  return version === release.compilerVersion
    ? null
    : `read as ${release.compiler} ${version}, the nearest that is modelled`;
}

/** A line for each compiler whose version has no rules of its own. */
export function nearestLines(releases: readonly CompilerRelease[]): string {
  const lines = releases
    .filter(nearestCompiler)
    .map((each) => `${each.compiler} ${each.compilerVersion} is ${nearestCompiler(each)}\n`);
  return [...new Set(lines)].join('');
}

function libcText({ libc, libcBasis }: PredictedToolchain): string {
  const release = findRelease(libc);
  if (!release) return libc;
  const { library, version } = release;
  if (!version || !library.versions) return `${library.title} (${BASES[libcBasis]})`;
  const { oldest, newest } = library.versions;
  const nearest =
    compareVersions(version, oldest) < 0 ? oldest : compareVersions(version, newest) > 0 ? newest : null;
  const remark = nearest
    ? `; read as ${nearest}, the nearest that is modelled`
    : libcBasis === 'target'
      ? '; its version is assumed'
      : '';
  return `${library.title} ${version} (${BASES[libcBasis]}${remark})`;
}

function levelText({ libc, level, fortification }: PredictedToolchain): string {
  const option = findRelease(libc)?.library.option;
  const setting = option ?? `level ${level}`;
  return {
    option: `${setting} is as asked`,
    macro: `the build sets ${setting}`,
    hardened: `-fhardened sets ${setting}`,
    library: `${setting} is the library's default`,
    distribution: `${setting} is built into this distribution's gcc`,
    unset: `not fortified, as ${option ? `${option} is not in force` : 'no _FORTIFY_SOURCE is set'}: this is what ${option ? 'it' : setting} would do`,
    unoptimised: `not fortified, as the build does not optimise: this is what its ${setting} would do with -O2`,
    unsupported: 'not fortified, whatever the level',
  }[fortification];
}

export function toolchainLine(toolchain: PredictedToolchain): string {
  const { compiler, compilerVersion, compilerBasis } = toolchain;
  const why = [BASES[compilerBasis], nearestCompiler(toolchain)].filter(Boolean).join('; ');
  return `toolchain: ${compiler} ${compilerVersion} (${why}) with ${libcText(toolchain)}; ${levelText(toolchain)}`;
}
