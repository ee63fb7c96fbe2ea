// A copy of a built project, whose compilation database points into the copy.

import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';

export interface Entry {
  directory: string;
  file: string;
  arguments: string[];
}

/** The folder must hold the database and every source that it lists. Each entry's `file` is made absolute. */
export function copyProject(tree: string, database: string, copy: string) {
  cpSync(tree, copy, {
    recursive: true,
    verbatimSymlinks: true,
    filter: (path) => !/\.(o|a|git)$/.test(path),
  });
  const project = join(copy, relative(tree, database));
  const text = readFileSync(database, 'utf8').replaceAll(tree, copy);
  writeFileSync(project, text);
  const entries = (JSON.parse(text) as Entry[]).map((entry) => ({
    ...entry,
    file: resolve(entry.directory, entry.file),
  }));
  return { project, entries };
}
