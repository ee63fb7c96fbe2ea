// Matches paths against the globs of the command line and the settings.

import { resolve } from 'node:path';
import { portablePath } from './paths.js';

export type PathTest = (path: string) => boolean;

/**
 * As in .gitignore, a pattern may name a folder. One without a slash matches at any depth, and one with a
 * slash starts at `base`.
 */
export async function globMatcher(globs: readonly string[], base = '.'): Promise<PathTest> {
  const { default: picomatch } = await import('picomatch');
  const patterns = globs.map((glob) => glob.replace(/\/$/, '')).filter(Boolean);
  const byName = picomatch(
    patterns.filter((glob) => !glob.includes('/')),
    { dot: true },
  );
  const anchored = patterns
    .filter((glob) => glob.includes('/'))
    .map((glob) => portablePath(base, resolve(base, glob)) || '**');
  const byPath = picomatch([...anchored, ...anchored.map((glob) => `${glob}/**`)], { dot: true });
  return (path) => {
    const relative = portablePath(base, path);
    return byPath(relative) || relative.split('/').some((name) => byName(name));
  };
}
