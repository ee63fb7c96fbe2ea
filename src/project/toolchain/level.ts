// Reads the level of fortification as the build does.

import type { FortifyLevel } from '../../fortify/checked-call.js';
import type { Fortification, PredictedToolchain } from '../../report/check/toolchains.js';
import { releaseOf } from '../../toolchain/libraries.js';
import { textOrNull } from '../disk.js';
import { type ReadOptions, macrosOf } from '../options.js';
import type { Work } from '../work.js';

/** For a build that is not fortified, this level shows what turning it on would do. */
const SHOWN_LEVEL = 2;

/** What a distribution's gcc sets by itself when it optimises, by the lines of /etc/os-release. */
const BUILT_IN_LEVELS: readonly (readonly [pattern: RegExp, level: FortifyLevel])[] = [
  [/^ID=ubuntu$/m, 2],
  [/^(?=[^]*^ID=ubuntu$)(?=[^]*^VERSION_ID="(2[4-9]|[3-9]\d)\.)/m, 3],
  [/^ID=['"]?(gentoo|alpine)\b/m, 2],
];

export function builtInLevel(osRelease: string): FortifyLevel | undefined {
  return BUILT_IN_LEVELS.findLast(([pattern]) => pattern.test(osRelease))?.[1];
}

function osRelease(): string {
  return textOrNull('/etc/os-release') ?? '';
}

/** The flags' last word on the macro: its body, '0' for `-U`, or undefined. */
function bodyInFlags(options: ReadOptions): string | undefined {
  const texts = macrosOf(options).map((macro) => ('define' in macro ? macro.define : `${macro.undefine}=0`));
  const last = texts.findLast((text) => /^_FORTIFY_SOURCE(=|$)/.test(text));
  return last && (last.split('=')[1] ?? '1');
}

function levelIn(body: string): FortifyLevel | null {
  const level = parseInt(body.replace(/^[\s(]+/, ''));
  return level >= 1 ? (Math.min(level, 3) as FortifyLevel) : null;
}

function requestedLevel({ task: { options }, unit, toolchain }: Work): [FortifyLevel | null, Fortification] {
  const { library } = releaseOf(unit.dialect.libc);
  if (library.optOut && unit.tokens.macroBody(library.optOut) !== null) return [null, 'macro'];
  if (library.option) return [unit.tokens.macroBody(library.option) === null ? null : SHOWN_LEVEL, 'macro'];
  // The C library looks at the macro once, as its first header begins.
  const inForce = unit.tokens.macroBody('_FORTIFY_SOURCE', '_FEATURES_H');
  const body = inForce ?? (bodyInFlags(options) === undefined ? undefined : '0');
  if (body !== undefined && (inForce !== null || !library.defaultLevel)) return [levelIn(body), 'macro'];
  if (options.hardened) return [3, 'hardened'];
  if (library.defaultLevel) return [library.defaultLevel, 'library'];
  const isBuiltIn =
    options.optimize !== undefined && toolchain.isDistributed && unit.dialect.compiler === 'gcc';
  return [(isBuiltIn && builtInLevel(osRelease())) || null, 'distribution'];
}

function fortificationOf(work: Work, forced: FortifyLevel | undefined): [FortifyLevel, Fortification] {
  const { compiler, libc } = work.unit.dialect;
  const { library } = releaseOf(libc);
  if (library.writes.length === 0) return [forced ?? SHOWN_LEVEL, 'unsupported'];
  if (forced) return [forced, 'option'];
  const [level, fortification] = requestedLevel(work);
  if (level === null) return [SHOWN_LEVEL, 'unset'];
  // A whole command line without -O does not optimise. A few flags of the user's say nothing of that.
  const { optimize, driver } = work.task.options;
  const isUnoptimised = optimize === '0' || (optimize === undefined && driver !== undefined);
  if (!isUnoptimised || !library.needsOptimising.includes(compiler)) return [level, fortification];
  return fortification === 'macro' ? [level, 'unoptimised'] : [SHOWN_LEVEL, 'unset'];
}

/** `forced` is the level that the user asked to see, whatever the build's own. */
export function predictedToolchain(work: Work, forced: FortifyLevel | undefined): PredictedToolchain {
  const { compiler, compilerVersion, libc } = work.unit.dialect;
  const { compilerBasis, libcBasis } = work.toolchain;
  const [level, fortification] = fortificationOf(work, forced);
  return { compiler, compilerVersion, compilerBasis, libc, libcBasis, level, fortification };
}
