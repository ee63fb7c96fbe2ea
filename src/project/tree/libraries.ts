// The include folders of installed libraries, such as /usr/include/glib-2.0, read from their pkg-config files.
// pkg-config itself is never run.

import { basename, dirname, join, normalize } from 'node:path';
import type { Candidate, WantedHeader } from '../../preprocess/guesses/guess.js';
import { namesIn, statOrNull, textOrNull, variable } from '../disk.js';
import { hostTarget } from '../options.js';
import { foldersInVariable } from '../system-headers.js';

const PREFIXES = ['/usr/local', '/usr', '/opt/homebrew', '/opt/local'];
const MOST_VARIABLE_CHARACTERS = 4096;
/** Many a library has a header of such a name, and it is never the one that a project misses. */
const COMMON_NAME = /^(config|version|features|common|utils?|types|compat|platform)\.h$/;

export class Libraries {
  /** The names of the packages that ask for each folder. */
  private readonly packages = new Map<string, string[]>();

  constructor() {
    const seen = new Set<string>();
    for (const home of searchPath())
      for (const name of namesIn(home).sort()) {
        if (!name.endsWith('.pc') || seen.size === seen.add(name).size) continue;
        for (const folder of includeFolders(join(home, name)))
          this.packages.set(folder, [...(this.packages.get(folder) ?? []), name.toLowerCase()]);
      }
  }

  /** A bare name in quotes is more likely the project's own, unless a package is called after it. */
  find({ name, isAngled }: WantedHeader, isForLibrary: boolean): Candidate[] {
    if (!isForLibrary && COMMON_NAME.test(name)) return [];
    const isForeign = isForLibrary || isAngled || name.includes('/');
    const stem = basename(name, '.h').toLowerCase();
    return [...this.packages]
      .filter(([, names]) => isForeign || names.some((known) => known.startsWith(stem)))
      .map(([folder]): Candidate => ({ kind: 'library', path: join(folder, name), folder }))
      .filter(({ path }) => statOrNull(path)?.isFile());
  }
}

function searchPath(): string[] {
  const homes = [`lib/${hostTarget().multiarch}`, 'lib64', 'lib', 'share'];
  const usual = PREFIXES.flatMap((prefix) => homes.map((home) => join(prefix, home, 'pkgconfig')));
  return [
    ...foldersInVariable('PKG_CONFIG_PATH'),
    ...(variable('PKG_CONFIG_LIBDIR') !== undefined ? foldersInVariable('PKG_CONFIG_LIBDIR') : usual),
  ];
}

function includeFolders(file: string): string[] {
  const values = new Map([['pcfiledir', dirname(file)]]);
  const text = (textOrNull(file) ?? '').replace(/\\\r?\n/g, '');
  for (const [, name, sign, value] of text.matchAll(/^[ \t]*([\w.]+)[ \t]*([=:])([^#\r\n]*)/gm)) {
    const expanded = value
      .trim()
      .replace(/\$\{([\w.]+)\}/g, (_, variable: string) => values.get(variable) ?? '');
    values.set(sign === ':' ? `${name.toLowerCase()}:` : name, expanded.slice(0, MOST_VARIABLE_CHARACTERS));
  }
  const flags = (values.get('cflags:') ?? '').matchAll(/(?<!\S)(?:-I|-isystem)\s*((?:"[^"]*"|\\.|\S)+)/g);
  return [...flags].map(([, folder]) => join(normalize(folder.replace(/"|\\(?= )/g, '')), '.'));
}
