// Finds a compiler on disk, and what was installed with it. Only names are looked at: nothing is run.

import { dirname, isAbsolute, join } from 'node:path';
import type { Compiler } from '../../target/dialect.js';
import { namesIn, statOrNull, disk, exists, programsNamed } from '../disk.js';
import { parseDriverName } from './driver.js';
import { bareName } from './names.js';

export interface InstalledCompiler {
  readonly compiler: Compiler;
  readonly version: number | undefined;
  /** The folder above its `bin`. */
  readonly prefix: string;
  /** Its own headers: stddef.h, the intrinsics and their kin. */
  readonly ownFolder: string | undefined;
  /** The root of a C library that came with it. */
  readonly sysroot: string | undefined;
  /** The headers of one that has no root of its own, such as newlib. */
  readonly libcFolder: string | undefined;
}

/** A folder of links to one of these stands in PATH before the real compilers. */
const CACHE = /^(ccache|sccache|distcc|icecc|buildcache)$/;

function realDriver(driver: string): string | undefined {
  // A path that is not there is from another machine, whose compiler need not be ours.
  if (isAbsolute(driver) && !exists(driver)) return undefined;
  const named = isAbsolute(driver) && statOrNull(driver)?.isFile() ? [disk.identify(driver)] : [];
  return [...named, ...programsNamed(bareName(driver))].find((path) => !CACHE.test(bareName(path)));
}

/** The folders of a compiler's own headers under a prefix, the newest first. `isFor` picks among gcc's triples. */
export function ownFolders(
  prefix: string,
  compiler: Compiler,
  isFor: (triple: string) => boolean,
): { folder: string; version: number }[] {
  const homes =
    compiler === 'clang'
      ? ['lib/clang', 'lib64/clang'].map((home) => join(prefix, home))
      : ['lib/gcc', 'lib64/gcc', 'lib/gcc-cross'].flatMap((home) =>
          namesIn(join(prefix, home))
            .filter(isFor)
            .map((triple) => join(prefix, home, triple)),
        );
  return homes
    .flatMap((home) =>
      namesIn(home).map((name) => ({ folder: join(home, name, 'include'), version: parseInt(name) })),
    )
    .filter(({ folder, version }) => version > 0 && exists(join(folder, 'stddef.h')))
    .sort((a, b) => b.version - a.version);
}

/** `driver` is a path, or a name to look for in PATH. `isNative` tells which of gcc's triples are this machine's. */
export function findInstalled(
  driver: string,
  isNative: (triple: string) => boolean,
): InstalledCompiler | null {
  const path = realDriver(driver);
  if (!path) return null;
  const [written, real] = [driver, path].map((each) => parseDriverName(bareName(each)));
  const prefix = dirname(dirname(path));
  const triple = written.target ?? real.target;
  const isFor = (each: string): boolean =>
    each === triple || (written.target === undefined && isNative(each));
  const compiler =
    real.compiler ??
    written.compiler ??
    (['gcc', 'clang'] as const).find((each) => ownFolders(prefix, each, isFor).length > 0);
  if (!compiler) return null;
  const own = ownFolders(prefix, compiler, isFor);
  const version = written.version ?? real.version ?? own[0]?.version;
  const holding = (header: string, folders: readonly string[]): string | undefined =>
    folders.map((folder) => join(prefix, folder)).find((folder) => exists(join(folder, header)));
  // crosstool-NG, Buildroot and conda; Arm's builds; Android's NDK.
  const roots = triple
    ? [`${triple}/sysroot`, `${triple}/sys-root`, `${triple}/libc`, 'sysroot']
    : ['sysroot'];
  return {
    compiler,
    version,
    prefix,
    ownFolder: own.find((each) => each.version === version)?.folder,
    sysroot: holding('usr/include/stdio.h', roots),
    libcFolder: triple && holding('stdio.h', [`${triple}/include`, `lib/${triple}/include`]),
  };
}
