// How paths are shown, compared and made portable.

import { dirname, join, relative, resolve, sep } from 'node:path';
import { exists } from './disk.js';

/** Both are absolute. A folder contains itself. */
export function contains(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** Relative for what lies in the current folder, and absolute for the rest. */
export function displayPath(absolute: string): string {
  const here = process.cwd();
  return contains(here, absolute) ? relative(here, absolute) || '.' : absolute;
}

/** Relative to `root`, with forward slashes on every system. */
export function portablePath(root: string, path: string): string {
  return relative(root, path).replaceAll(sep, '/');
}

/** The deepest folder that holds all the files. */
export function commonFolder(files: Iterable<string>): string {
  let common: string | undefined;
  for (const file of files) {
    const folder = dirname(resolve(file));
    common ??= folder;
    while (!contains(common, folder) && dirname(common) !== common) common = dirname(common);
  }
  return common ?? process.cwd();
}

/** The absolute folder itself, and each above it. */
export function ancestorsOf(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestorsOf(dirname(folder))];
}

/** The top of the git checkout that the folder is in, or null. */
export function checkoutAround(folder: string): string | null {
  return ancestorsOf(folder).find((ancestor) => exists(join(ancestor, '.git'))) ?? null;
}

/** How many folders, from the root down, two folders have in common. */
export function sharedDepth(first: string, second: string): number {
  const [a, b] = [first, second].map((folder) => resolve(folder).split(sep));
  const differing = a.findIndex((part, depth) => part !== b[depth]);
  return differing < 0 ? a.length : differing;
}
