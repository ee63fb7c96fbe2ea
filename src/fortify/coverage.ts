// Coverage: what every fortified build would do at each call, so that builds can be compared before a team
// changes its flags or its toolchain. The code is followed once; only the toolchains' rules are asked again.

import type { Unit } from '../semantics/unit.js';
import { type Diagnostic, type Position, positionKey } from '../source/diagnostic.js';
import type { CompilerName } from '../target/dialect.js';
import { compilerNamed } from '../toolchain/compilers.js';
import { decide, writtenName } from './check.js';
import type { Outcome, Verdict } from './checked-call.js';
import { type Build, buildOf, isUnconditional } from './outcome.js';
import { judgeSites } from './sites.js';

/** What is left out is as in each unit's own build. */
export interface ToolchainChoice {
  readonly compiler: CompilerName;
  readonly libc?: string;
}

export interface CoverageSettings {
  /** The default is gcc and clang. */
  readonly toolchains?: readonly ToolchainChoice[];
}

const BOTH_COMPILERS: readonly ToolchainChoice[] = [{ compiler: 'gcc' }, { compiler: 'clang' }];

function buildsFor({ dialect }: Unit, { toolchains = BOTH_COMPILERS }: CoverageSettings): Build[] {
  return toolchains.flatMap(({ compiler, libc = dialect.libc }) =>
    ([1, 2, 3] as const).flatMap((level) =>
      ([0, 1, 2, 3] as const).map((strictFlexArrays) => ({
        ...compilerNamed(compiler, dialect),
        libc,
        level,
        strictFlexArrays,
      })),
    ),
  );
}

interface CallAt extends Position {
  readonly function: string;
  readonly verdict: Verdict;
}

export interface CoveredCall extends CallAt {
  /** Under the flags that the file has now, and under each of the unit's `builds`. */
  readonly current: Outcome;
  readonly outcomes: readonly Outcome[];
}

export interface UnitCoverage {
  readonly builds: readonly Build[];
  readonly calls: readonly CoveredCall[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface BuildCoverage extends Build {
  calls: number;
  /** Calls for which the build knows a limit. */
  protected: number;
  /** Calls that abort under this build and not under the present one. */
  readonly newAborts: CallAt[];
}

/** `current` is null for a build that is not fortified. Calls that cannot be reached are left out. */
export function coverUnit(unit: Unit, current: Build | null, settings: CoverageSettings = {}): UnitCoverage {
  const builds = buildsFor(unit, settings);
  const unfortified = buildOf(unit, 1);
  const { sites, diagnostics } = judgeSites(unit);
  const calls = sites.flatMap((site): CoveredCall[] => {
    const { judgements, call } = site;
    if (judgements?.length === 0 || !site.isListed) return [];
    const outcomeOf = (build: Build): Outcome =>
      judgements ? decide(unit, judgements, build).prediction.outcome : 'unchecked';
    const verdict = judgements?.[0].verdict ?? 'unproven';
    const at = { ...unit.tokens.position(call.start), function: writtenName(unit, site), verdict };
    const present =
      current ?? (judgements && isUnconditional(judgements[0], unfortified) ? unfortified : null);
    return [{ ...at, current: present ? outcomeOf(present) : 'unchecked', outcomes: builds.map(outcomeOf) }];
  });
  return { builds, calls, diagnostics };
}

/** Counts the calls of many units. One in a shared header counts once. */
export class CoverageCollector {
  private readonly seen = new Set<string>();
  private readonly byBuild = new Map<string, BuildCoverage>();

  get builds(): BuildCoverage[] {
    return [...this.byBuild.values()];
  }

  add({ builds, calls }: UnitCoverage): void {
    const unseen = calls.filter((call) => !this.seen.has(positionKey(call)));
    for (const call of unseen) this.seen.add(positionKey(call));
    // Two names may stand for one toolchain.
    for (const [key, index] of new Map(builds.map((build, i) => [JSON.stringify(build), i]))) {
      const tally = this.byBuild.get(key) ?? { ...builds[index], calls: 0, protected: 0, newAborts: [] };
      this.byBuild.set(key, tally);
      for (const { current, outcomes, ...call } of unseen) {
        tally.calls++;
        if (outcomes[index] !== 'unchecked') tally.protected++;
        if (outcomes[index] === 'aborts' && current !== 'aborts') tally.newAborts.push(call);
      }
    }
  }
}
