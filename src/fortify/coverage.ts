// Coverage: what every fortified build would do at each call, so that builds can be compared before a team
// changes its flags. The code is followed once; only the compilers' policies are asked again.

import type { Unit } from '../semantics/unit.js';
import { type Diagnostic, type Position, positionKey } from '../source/diagnostic.js';
import { compilerNamed } from '../toolchain/compilers.js';
import { decide, writtenName } from './check.js';
import type { Outcome, Verdict } from './checked-call.js';
import type { Build } from './outcome.js';
import { judgeSites } from './sites.js';

const BUILDS: readonly Build[] = (['gcc', 'clang'] as const).flatMap((compiler) =>
  ([1, 2, 3] as const).flatMap((level) =>
    ([0, 1, 2, 3] as const).map((strictFlexArrays) => ({
      ...compilerNamed(compiler),
      libc: 'glibc-2.36',
      level,
      strictFlexArrays,
    })),
  ),
);

interface CallAt extends Position {
  readonly function: string;
  readonly verdict: Verdict;
}

export interface CoveredCall extends CallAt {
  /** Under the flags that the file has now, and under each of `BUILDS`. */
  readonly current: Outcome;
  readonly outcomes: readonly Outcome[];
}

export interface BuildCoverage extends Build {
  readonly calls: number;
  /** Calls for which the build knows a limit. */
  readonly protected: number;
  /** Calls that abort under this build and not under the present one. */
  readonly newAborts: readonly CallAt[];
}

/** `current` is null for a build that is not fortified. Calls that cannot be reached are left out. */
export function coverUnit(
  unit: Unit,
  current: Build | null,
): { calls: CoveredCall[]; diagnostics: Diagnostic[] } {
  const { sites, diagnostics } = judgeSites(unit);
  const calls = sites.flatMap((site): CoveredCall[] => {
    const { judgements, call } = site;
    if (judgements?.length === 0) return [];
    const outcomeOf = (build: Build): Outcome =>
      judgements ? decide(unit, judgements, build).prediction.outcome : 'unchecked';
    const verdict = judgements?.[0].verdict ?? 'unproven';
    const at = { ...unit.tokens.position(call.start), function: writtenName(unit, site), verdict };
    return [{ ...at, current: current ? outcomeOf(current) : 'unchecked', outcomes: BUILDS.map(outcomeOf) }];
  });
  return { calls, diagnostics };
}

/** Counts the calls of many units. One in a shared header counts once. */
export class CoverageCollector {
  private readonly seen = new Set<string>();
  readonly builds = BUILDS.map((build) => ({ ...build, calls: 0, protected: 0, newAborts: [] as CallAt[] }));

  add(calls: readonly CoveredCall[]): void {
    const unseen = calls.filter((call) => !this.seen.has(positionKey(call)));
    for (const { current, outcomes, ...call } of unseen) {
      this.seen.add(positionKey(call));
      this.builds.forEach((build, i) => {
        build.calls++;
        if (outcomes[i] !== 'unchecked') build.protected++;
        if (outcomes[i] === 'aborts' && current !== 'aborts') build.newAborts.push(call);
      });
    }
  }
}
