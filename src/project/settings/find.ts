// Finds objsize.json. Its reader is loaded only if there is one.

import { join, resolve } from 'node:path';
import { statOrNull } from '../disk.js';
import { ancestorsOf, displayPath } from '../paths.js';
import type { Settings } from './read.js';

export type { Settings };

export const SETTINGS_NAME = 'objsize.json';

/** Those of the folder, or of the nearest above it that has any. Throws an InputError if they are wrong. */
export async function findSettings(folder: string): Promise<Settings | null> {
  const file = ancestorsOf(resolve(folder))
    .map((ancestor) => join(ancestor, SETTINGS_NAME))
    .find((path) => statOrNull(path)?.isFile());
  return file === undefined ? null : loadSettings(displayPath(file));
}

export async function loadSettings(file: string): Promise<Settings> {
  return (await import('./read.js')).readSettings(file);
}
