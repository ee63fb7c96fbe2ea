// The compilers whose answers can be predicted: a row for each version that was run.

import { type Compiler, type Dialect, USUAL_VERSIONS } from '../target/dialect.js';
import { CLANG } from './clang.js';
import { GCC_VERSIONS } from '../target/gcc-releases.js';
import { gccPolicy } from './gcc.js';
import type { Policy } from './policy.js';

export type CompilerRelease = Pick<Dialect, 'compiler' | 'compilerVersion'>;

/** The versions that were run, oldest first, and the rules of each. */
const MODELLED: Readonly<Record<Compiler, ReadonlyMap<number, Policy>>> = {
  gcc: new Map(GCC_VERSIONS.map((version) => [version, gccPolicy(version)])),
  clang: new Map([[22, CLANG]]),
};

function nearestRow({ compiler, compilerVersion }: CompilerRelease): readonly [number, Policy] {
  const rows = [...MODELLED[compiler]];
  return rows.findLast(([version]) => version <= compilerVersion) ?? rows[0];
}

export function policyOf(release: CompilerRelease): Policy {
  return nearestRow(release)[1];
}

/** The version whose rules stand for this one. */
export function modelledVersion(release: CompilerRelease): number {
  return nearestRow(release)[0];
}

/** Reads `gcc` or `gcc-16`. Without a version, the unit's own holds if it was read as that compiler's. */
export function findCompiler(spelling: string, own?: CompilerRelease): CompilerRelease | null {
  const [, name, version] = /^(gcc|clang)(?:-([1-9]\d?)(?:\.\d+)*)?$/.exec(spelling) ?? [];
  if (name !== 'gcc' && name !== 'clang') return null;
  const implied = own?.compiler === name ? own.compilerVersion : USUAL_VERSIONS[name];
  return { compiler: name, compilerVersion: version ? Number(version) : implied };
}

/** For a spelling that has been validated. */
export function compilerNamed(spelling: string, own?: CompilerRelease): CompilerRelease {
  const release = findCompiler(spelling, own);
  if (!release) throw new TypeError(`unknown compiler '${spelling}'`);
  return release;
}
