// Where a source tree begins, which bounds every search for its headers and its flags.

import { homedir, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { namesIn, statOrNull } from '../disk.js';
import { ancestorsOf, contains } from '../paths.js';

const TOP_MARK = /^(\.git|\.hg|\.svn|objsize\.json)$/;
const BUILD_FILE =
  /^(configure(\.ac|\.in)?|CMakeLists\.txt|meson\.build|(GNU)?[Mm]akefile(\.am|\.in)?|SConstruct|(WORKSPACE|MODULE)(\.bazel)?|build\.zig|compile_commands\.json|compile_flags\.txt)$/;

/** Many projects lie in these, whatever files they hold themselves. */
export function isCommonGround(folder: string): boolean {
  return (
    dirname(folder) === folder || [homedir(), tmpdir(), '/tmp', '/usr', '/usr/local', '/opt'].includes(folder)
  );
}

/**
 * Of an absolute folder: the nearest checkout or objsize.json, or else the highest folder that has a build file,
 * has `include` beside `src`, or is the one that the user works in. Null if there is none.
 */
export function topAround(folder: string, workingFolder: string): string | null {
  let top: string | null = null;
  for (const ancestor of ancestorsOf(folder)) {
    if (isCommonGround(ancestor)) break;
    const names = namesIn(ancestor);
    if (names.some((name) => TOP_MARK.test(name))) return ancestor;
    const isProject =
      names.some((name) => BUILD_FILE.test(name)) ||
      (names.includes('include') && names.includes('src')) ||
      (names.includes('build') && statOrNull(join(ancestor, 'build/compile_commands.json')) !== null);
    if (isProject || ancestor === workingFolder) top = ancestor;
  }
  return top;
}

/** From the folder up to the top, or the folder alone if it lies outside. */
export function foldersUpTo(top: string, folder: string): string[] {
  return ancestorsOf(folder).filter((ancestor) => ancestor === folder || contains(top, ancestor));
}
