// What the user probably meant by a path that cannot be read as C.

import { basename, dirname, join } from 'node:path';
import { nearestSpelling } from '../source/nearest.js';
import { namesIn, statOrNull } from './disk.js';

/** For a path that should have been one file. */
export function adviceOnUnreadable(path: string): string | undefined {
  const found = statOrNull(path);
  if (found?.isDirectory()) return `name one file in it; 'objsize check ${path}' takes a whole folder`;
  if (found) return undefined;
  if (/^[A-Z]+FLAGS=/.test(path)) return 'give the flags themselves, each as a word of its own';
  if (/[*?]/.test(path))
    return 'objsize expands no patterns; name the folder, and leave files out with --exclude';
  const meant = nearestSpelling(basename(path), namesIn(dirname(path)));
  return meant === null || meant === basename(path)
    ? undefined
    : `did you mean ${join(dirname(path), meant)}?`;
}

const BUILD_FILE =
  /^((GNU)?[Mm]akefile(\.am|\.in)?|CMakeLists\.txt|meson\.build|configure(\.ac)?|.*\.(vcxproj|sln))$/;

/** What a file is, and what to do instead, if its name shows that it is no C. */
export function notSource(path: string): { kind: string; help: string } | null {
  const name = basename(path);
  if (name === 'compile_commands.json')
    return { kind: 'a compilation database', help: `use it with 'objsize check -p ${path}'` };
  if (BUILD_FILE.test(name))
    return { kind: 'a build file', help: `name its folder, as in 'objsize check ${dirname(path)}'` };
  if (/\.(tar(\.\w+)?|tgz|zip)$/.test(name))
    return { kind: 'an archive', help: 'unpack it, and name the folder' };
  return null;
}
