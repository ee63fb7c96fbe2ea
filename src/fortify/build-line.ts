// Words what the fortified build does at a call, and which other level would do otherwise.

import { releaseOf } from '../toolchain/libraries.js';
import type { FortifyLevel, Outcome } from './checked-call.js';
import type { Finding } from './finding.js';
import { predict } from './outcome.js';

const LEVELS = [1, 2, 3] as const;

function isGuarded(outcome: Outcome): boolean {
  return outcome === 'aborts' || outcome === 'checks';
}

function otherLevel({ unit, judgement, prediction, build }: Finding): string {
  const outcomeAt = (level: FortifyLevel): Outcome => predict(unit, judgement, { ...build, level }).outcome;
  if (isGuarded(prediction.outcome)) {
    const lower = LEVELS.findLast((level) => level < build.level && !isGuarded(outcomeAt(level)));
    return lower
      ? `; level ${lower} ${judgement.verdict === 'safe' ? 'lets it pass' : 'does not notice'}`
      : '';
  }
  const higher = LEVELS.find((level) => level > build.level && isGuarded(outcomeAt(level)));
  return higher ? `; level ${higher} ${outcomeAt(higher) === 'aborts' ? 'aborts' : 'does'}` : '';
}

export function buildLine(finding: Finding): string {
  const { prediction, build } = finding;
  const { library } = releaseOf(build.libc);
  if (library.writes.length === 0 && prediction.outcome === 'unchecked')
    return `no call is checked at run time with ${library.title}`;
  const effects = {
    aborts: 'aborts here',
    passes: 'does not notice',
    checks: `aborts if the data exceeds ${prediction.limit === null ? 'the size at run time' : `${prediction.limit} bytes`}`,
    unchecked: 'does not check this call',
  };
  const option = library.option ?? `_FORTIFY_SOURCE=${build.level}`;
  return `${build.compiler} with ${option} ${effects[prediction.outcome]}${otherLevel(finding)}`;
}
