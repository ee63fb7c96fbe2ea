// The compilers whose answers can be predicted: a row for each version that was run.

import { type Compiler, type Dialect, USUAL_VERSIONS } from '../target/dialect.js';
import { CLANG } from './clang.js';
import type { GccTraits } from './gcc-objects.js';
import { gccPolicy } from './gcc.js';
import { restsOnHiddenArgument } from './inlining.js';
import type { Policy, Question } from './policy.js';

export type CompilerRelease = Pick<Dialect, 'compiler' | 'compilerVersion'>;

const GCC_12: GccTraits = {
  sizesDuplicates: false,
  readsStrictFlexAttribute: false,
  opensNestedFlexible: false,
  followsAnyStep: false,
  counts: [],
};
const GCC_13: GccTraits = { ...GCC_12, sizesDuplicates: true, readsStrictFlexAttribute: true };
const GCC_14: GccTraits = { ...GCC_13, opensNestedFlexible: true };
const GCC_15: GccTraits = { ...GCC_14, followsAnyStep: true, counts: ['array'] };
const GCC_16: GccTraits = { ...GCC_15, counts: ['array', 'pointer'] };

/** Oldest first. */
const POLICIES: Readonly<Record<Compiler, readonly (readonly [version: number, policy: Policy])[]>> = {
  gcc: [
    [12, gccPolicy(GCC_12)],
    [13, gccPolicy(GCC_13)],
    [14, gccPolicy(GCC_14)],
    [15, gccPolicy(GCC_15)],
    [16, gccPolicy(GCC_16)],
  ],
  clang: [[22, CLANG]],
};

function nearestRow({ compiler, compilerVersion }: CompilerRelease): readonly [number, Policy] {
  const rows = POLICIES[compiler];
  return rows.findLast(([version]) => version <= compilerVersion) ?? rows[0];
}

export function policyOf(release: CompilerRelease): Policy {
  const [, { size, runtimeLimits }] = nearestRow(release);
  const isHidden = ({ unit, callers, candidates }: Question): boolean =>
    candidates.some(({ place }) => restsOnHiddenArgument(unit, callers, place));
  return { size: (question) => (isHidden(question) ? null : size(question)), runtimeLimits };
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
