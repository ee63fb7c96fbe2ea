// Words what the fortified build does at a call, and which other level would do otherwise.

import { releaseOf } from '../toolchain/libraries.js';
import type { FortifyLevel, Outcome } from './checked-call.js';
import type { Finding } from './finding.js';
import { isUnconditional, memberWarning, predict } from './outcome.js';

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

/** What is tested at the call, and what must happen for a build that `checks` it to abort. */
function subjectOf({ judgement, prediction: { limit } }: Finding): { subject: string; condition: string } {
  const { kind } = judgement.observation.write;
  if (kind === 'overlap') return { subject: 'for overlap', condition: 'they overlap' };
  if (kind === 'misuse') return { subject: 'for this', condition: 'this is reached' };
  return {
    subject: kind === 'read' ? 'the source' : 'this call',
    condition: `the data exceeds ${limit === null ? 'the size at run time' : `${limit} bytes`}`,
  };
}

export function buildLine(finding: Finding): string {
  const { unit, judgement, prediction, build } = finding;
  const { library } = releaseOf(build.libc);
  if (library.writes.length === 0 && prediction.outcome === 'unchecked')
    return `no call is checked at run time with ${library.title}`;
  const { subject, condition } = subjectOf(finding);
  const effects = {
    aborts: 'aborts here',
    passes: 'does not notice',
    checks: `aborts if ${condition}`,
    unchecked: `does not check ${subject}`,
  };
  if (isUnconditional(judgement, build))
    return `${build.compiler} with ${library.title}, fortified or not, ${effects[prediction.outcome]}`;
  const builder = `${build.compiler} with ${library.option ?? `_FORTIFY_SOURCE=${build.level}`}`;
  const warning = prediction.outcome === 'aborts' ? 'unchecked' : memberWarning(unit, judgement, build);
  if (warning === 'aborts' || (warning === 'checks' && prediction.outcome !== 'checks'))
    return `${builder} ${warning === 'aborts' ? 'warns' : 'may warn'} of a field-spanning write, and goes on`;
  return `${builder} ${effects[prediction.outcome]}${otherLevel(finding)}`;
}
