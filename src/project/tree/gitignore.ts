// What the .gitignore files of a tree name. git is not asked, so a tarball's count too.

import { dirname, join, resolve } from 'node:path';
import ignore from 'ignore';
import type { Ignore } from 'ignore';
import { textOrNull } from '../disk.js';
import type { PathTest } from '../globs.js';
import { portablePath } from '../paths.js';
import { foldersUpTo } from './top.js';

/** For the files under `named`. The user asked for that folder, so rules from above that name it do not count. */
export function gitIgnoredUnder(named: string, top: string): PathTest {
  const start = resolve(named);
  const rules = new Map<string, Ignore | null>();
  const rulesIn = (folder: string): Ignore | null => {
    if (!rules.has(folder)) {
      const text = textOrNull(join(folder, '.gitignore'));
      rules.set(
        folder,
        text === null ? null : ignore({ ignorecase: false, allowRelativePaths: true }).add(text),
      );
    }
    return rules.get(folder)!;
  };
  // The deepest file with a word on the path decides (gitignore(5)).
  const isNamed = (path: string, ending: string, highest: string): boolean => {
    for (const folder of foldersUpTo(highest, dirname(path))) {
      const { ignored, unignored } = rulesIn(folder)?.test(portablePath(folder, path) + ending) ?? {};
      if (ignored || unignored) return ignored === true;
    }
    return false;
  };
  const highest =
    start !== top &&
    foldersUpTo(top, start)
      .slice(0, -1)
      .some((folder) => isNamed(folder, '/', top))
      ? start
      : top;
  const folders = new Map([[start, false]]);
  const isFolderIgnored = (folder: string): boolean => {
    if (!folders.has(folder))
      folders.set(folder, isFolderIgnored(dirname(folder)) || isNamed(folder, '/', highest));
    return folders.get(folder)!;
  };
  return (path) => isFolderIgnored(dirname(resolve(path))) || isNamed(resolve(path), '', highest);
}
