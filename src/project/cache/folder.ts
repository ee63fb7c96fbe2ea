// Where the cache lies. The launcher reads this too, so it stays small.

import { join, resolve } from 'node:path';

/** Null if the user has no home. No file of a project can choose it, as compiled code is kept there. */
export function cacheFolder(): string | null {
  const { OBJSIZE_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  if (OBJSIZE_CACHE_DIR) return resolve(OBJSIZE_CACHE_DIR);
  // The XDG Base Directory Specification has a relative path ignored.
  if (XDG_CACHE_HOME?.startsWith('/')) return join(XDG_CACHE_HOME, 'objsize');
  if (process.platform === 'win32') return LOCALAPPDATA ? join(LOCALAPPDATA, 'objsize', 'Cache') : null;
  return HOME ? join(HOME, process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'objsize') : null;
}

/** Every file of the cache has such a name, and no other is ever removed from its folder. */
export const CACHE_FILE = /^(?:[\da-f]{32}\.(?:outcome|facts|note)|v\d[\w.-]+\.code)(?:\.[\d-]+\.tmp)?$/;

export function filesFolder(folder: string): string {
  return join(folder, 'files');
}
