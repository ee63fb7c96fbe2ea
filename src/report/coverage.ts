// Coverage as text: a table of builds, then each call that some build would start to abort.

import type { BuildCoverage } from '../fortify/coverage.js';
import { placeOf } from './diagnostics.js';
import { escapeTerminal } from './escape.js';
import type { Style } from './style.js';
import { alignColumns } from './table.js';
import { counted } from './wording.js';

function cellOf(build: BuildCoverage, style: Style): string {
  const share = `${Math.floor((build.protected / build.calls) * 100)}%`;
  return build.newAborts.length > 0 ? `${style.error(`(${build.newAborts.length} abort)`)} ${share}` : share;
}

/** "gcc level 2", or with the flexible-array level if it takes one. `builds` is in ascending order. */
function leastBuilds(builds: readonly BuildCoverage[]): string {
  const isImplied = (build: BuildCoverage): boolean =>
    builds.some(
      (other) =>
        other !== build &&
        other.compiler === build.compiler &&
        other.level <= build.level &&
        other.strictFlexArrays <= build.strictFlexArrays,
    );
  return builds
    .filter((build) => !isImplied(build))
    .map(
      ({ compiler, level, strictFlexArrays }) =>
        `${compiler} level ${level}${strictFlexArrays > 0 ? ` with -fstrict-flex-arrays=${strictFlexArrays}` : ''}`,
    )
    .join(', ');
}

function abortLines(builds: readonly BuildCoverage[], style: Style): string[] {
  const byCall = new Map<string, BuildCoverage[]>();
  for (const build of builds)
    for (const call of build.newAborts) {
      const what = call.verdict === 'safe' ? 'is correct, but aborts' : `(${call.verdict}) aborts`;
      const key = `${escapeTerminal(placeOf(call))}: ${escapeTerminal(call.function)} ${what}`;
      byCall.set(key, [...(byCall.get(key) ?? []), build]);
    }
  if (byCall.size === 0) return ['No call is sure to start aborting under any of them.'];
  return [
    style.bold('Calls that would start to abort'),
    ...[...byCall].map(([call, aborting]) => `${call} from ${leastBuilds(aborting)}`),
  ];
}

export function renderCoverage(builds: readonly BuildCoverage[], style: Style): string {
  const [{ calls }] = builds;
  if (calls === 0) return 'No checked calls.\n';
  const levels = [0, 1, 2, 3];
  const rows = builds
    .filter(({ strictFlexArrays }) => strictFlexArrays === 0)
    .map(({ compiler, level }) => [
      `${compiler} _FORTIFY_SOURCE=${level}`,
      ...builds
        .filter((build) => build.compiler === compiler && build.level === level)
        .map((build) => cellOf(build, style)),
    ]);
  const heading = ['-fstrict-flex-arrays=', ...levels.map(String)].map(style.bold);
  const table = alignColumns([heading, ...rows], ['left', ...levels.map(() => 'right' as const)]);
  return `${[`The share of ${counted(calls, 'call')} for which the build knows a limit`, '', ...table, '', ...abortLines(builds, style)].join('\n')}\n`;
}
