// Coverage as text: a table of builds, then each call that some build would start to abort.

import type { BuildCoverage } from '../fortify/coverage.js';
import { nearestLines } from './check/toolchains.js';
import { placeOf } from './diagnostics.js';
import { escapeTerminal } from './escape.js';
import { groupBy } from '../source/groups.js';
import type { Style } from './style.js';
import { alignColumns } from './table.js';
import { counted } from './wording.js';

type Namer = (build: BuildCoverage) => string;

function fullName({ compiler, compilerVersion, libc }: BuildCoverage): string {
  return `${compiler}-${compilerVersion}+${libc}`;
}

function cellOf(build: BuildCoverage, style: Style): string {
  const share = `${Math.floor((build.protected / build.calls) * 100)}%`;
  return build.newAborts.length > 0 ? `${style.error(`(${build.newAborts.length} abort)`)} ${share}` : share;
}

/** "gcc level 2", or with the flexible-array level if it takes one. `builds` is in ascending order. */
function leastBuilds(builds: readonly BuildCoverage[], nameOf: Namer): string {
  const isImplied = (build: BuildCoverage): boolean =>
    builds.some(
      (other) =>
        other !== build &&
        nameOf(other) === nameOf(build) &&
        other.level <= build.level &&
        other.strictFlexArrays <= build.strictFlexArrays,
    );
  return builds
    .filter((build) => !isImplied(build))
    .map(
      (build) =>
        `${nameOf(build)} level ${build.level}${build.strictFlexArrays > 0 ? ` with -fstrict-flex-arrays=${build.strictFlexArrays}` : ''}`,
    )
    .join(', ');
}

function abortLines(builds: readonly BuildCoverage[], nameOf: Namer, style: Style): string[] {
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
    ...[...byCall].map(([call, aborting]) => `${call} from ${leastBuilds(aborting, nameOf)}`),
  ];
}

/** `isChosen`: the user named the toolchains, so each row names its own in full. */
export function renderCoverage(all: readonly BuildCoverage[], isChosen: boolean, style: Style): string {
  const builds = all.filter(({ calls }) => calls > 0);
  if (builds.length === 0) return 'No checked calls.\n';
  const toolchains = [...new Set(builds.map(fullName))];
  const isShort = !isChosen && toolchains.length <= 2;
  const nameOf: Namer = isShort ? ({ compiler }) => compiler : fullName;
  const levels = [0, 1, 2, 3];
  const rows = groupBy(builds, (build) => `${nameOf(build)} ${build.level}`).map((row) => [
    `${nameOf(row[0])} _FORTIFY_SOURCE=${row[0].level}`,
    ...row.map((build) => cellOf(build, style)),
  ]);
  const heading = ['-fstrict-flex-arrays=', ...levels.map(String)].map(style.bold);
  const [{ calls }] = builds;
  const subject = builds.every((build) => build.calls === calls)
    ? counted(calls, 'call')
    : "each toolchain's calls";
  const lines = [
    `The share of ${subject} for which the build knows a limit${isShort ? `, with ${toolchains.join(' and ')}` : ''}`,
    '',
    ...alignColumns([heading, ...rows], ['left', ...levels.map(() => 'right' as const)]),
    '',
    ...abortLines(builds, nameOf, style),
  ];
  return `${lines.join('\n')}\n${nearestLines(builds)}`;
}
