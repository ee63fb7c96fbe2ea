// Flags for a file that a compilation database does not list.

import { basename, dirname } from 'node:path';
import type { Database } from '../database.js';
import { disk, textOrNull } from '../disk.js';
import { macrosOf } from '../options.js';
import type { ReadOptions } from '../options.js';
import { UnitReader } from '../read-unit.js';

/** Each costs a run of the preprocessor. */
const MOST_TRIALS = 30;

/** The whole options of a file that includes the header, if one of the likeliest does. */
export function includerOf(
  header: string,
  database: Database,
  whole: (path: string, entry: ReadOptions) => ReadOptions,
): ReadOptions | null {
  const identity = disk.identify(header);
  const name = basename(header);
  const reader = new UnitReader();
  let trials = 0;
  for (const isDirect of [true, false])
    for (const { path, options: own } of database.nearestTo(dirname(header))) {
      if (textOrNull(path)?.includes(name) !== isDirect) continue;
      if (trials++ === MOST_TRIALS) return null;
      const options = whole(path, own);
      if (
        filesOf(reader, path, options).some(
          (file) => basename(file) === name && disk.identify(file) === identity,
        )
      )
        return options;
    }
  return null;
}

function filesOf(reader: UnitReader, path: string, options: ReadOptions): string[] {
  try {
    return reader.preprocess({ path }, options).files.map((file) => file.path);
  } catch {
    return [];
  }
}

/** The nearest entry's target and folders. A macro may be that file's alone, so only those of all entries count. */
export function borrowedOptions(path: string, database: Database): ReadOptions {
  const [nearest] = database.nearestTo(dirname(path));
  if (!nearest) return {};
  const { options } = nearest;
  return {
    ...options,
    macros: macrosOf(options).filter((macro) => database.allHave('macros', macro)),
    forcedIncludes: options.forcedIncludes?.filter((file) => database.allHave('forcedIncludes', file)),
  };
}
