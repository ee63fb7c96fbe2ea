// The targets, and which of them a triple means. Each is a row in `rows/`, which starts from the commonest
// answers and states how it differs. `test/layout/` holds every row to clang, and to gcc where it is recorded.

import { BARE_TARGETS } from './rows/bare.js';
import { HOSTED_TARGETS } from './rows/hosted.js';
import { GLIBC_TARGETS, MUSL_TARGETS, X86_64_LINUX } from './rows/linux.js';
import type { Target } from './target.js';
import { parseTriple, type Triple } from './triple.js';

export const DEFAULT_TARGET: Target = X86_64_LINUX;

export const TARGETS: readonly Target[] = [
  ...GLIBC_TARGETS,
  ...MUSL_TARGETS,
  ...HOSTED_TARGETS,
  ...BARE_TARGETS,
];

export function findTarget(spelling: string): Target | null {
  const exact = TARGETS.find(({ triple }) => triple === spelling);
  const wanted = exact ? null : parseTriple(spelling);
  if (!wanted) return exact ?? null;
  const rows = TARGETS.filter(({ triple }) => serves(triple, wanted));
  if (wanted.system !== null) return rows.find(({ system }) => system === wanted.system) ?? null;
  // A processor alone means bare metal, if it has such a row.
  return rows.find(({ system }) => system === 'none') ?? rows.at(0) ?? null;
}

function serves(row: string, { processor, system, environment, isHardFloat }: Triple): boolean {
  const own = parseTriple(row)!;
  return (
    own.processor === processor &&
    own.environment === environment &&
    (system !== 'linux' || own.isHardFloat === isHardFloat)
  );
}

/** Whether this machine's compiler and headers can serve the target: the same processor and system, whatever the library. */
export function isNativeTo(target: Target, host: Target): boolean {
  return target.triple === host.triple || target.triple.replace('-musl', '-gnu') === host.triple;
}

/** Where Node's name for a processor means another to a compiler, and the commonest host, to spare a search. */
const HOST_TRIPLES: Readonly<Record<string, string>> = {
  'x64-linux': DEFAULT_TARGET.triple,
  'ppc64-linux': 'ppc64le-linux',
  'arm-linux': 'arm-linux-gnueabihf',
};

/** Takes Node's `process.platform` and `process.arch`. A machine that has no row gets the default. */
export function targetForHost(platform: string, arch: string): Target {
  const spelling = platform === 'android' ? `${arch}-linux-android` : `${arch}-${platform}`;
  return findTarget(HOST_TRIPLES[spelling] ?? spelling) ?? DEFAULT_TARGET;
}

/** What `-m32` makes of a target: itself if it has 32 bits already, and null if we have no such row. */
export function narrowTarget(target: Target): Target | null {
  if (target.scalars.pointer.sizeBytes === 4) return target;
  return target.narrowTriple ? findTarget(target.narrowTriple) : null;
}
