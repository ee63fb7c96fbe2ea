// Lists what lies under a folder.

import { readdirSync } from 'node:fs';
import type { Dirent } from 'node:fs';
import { join } from 'node:path';
import type { Diagnostic } from '../source/diagnostic.js';
import { fileDiagnostic } from './diagnostics.js';
import { causeOf, disk, statOrNull } from './disk.js';

export interface Tree {
  readonly files: string[];
  readonly folders: string[];
  readonly diagnostics: Diagnostic[];
}

/** These hold other tools' files, not the project's. */
const PASSED_OVER = /^(\..*|node_modules|CMakeFiles)$/;

export function isFolder(path: string): boolean {
  return statOrNull(path)?.isDirectory() ?? false;
}

/** Links are followed, and a folder that two paths lead to is listed once. */
export function walk(top: string, mostFiles = Infinity): Tree {
  const tree: Tree = { files: [], folders: [], diagnostics: [] };
  const seen = new Set<string>();
  const pending = [top];
  for (const folder of pending) {
    if (tree.files.length >= mostFiles) break;
    const identity = disk.identify(folder);
    if (seen.has(identity)) continue;
    seen.add(identity);
    tree.folders.push(folder);
    for (const entry of entriesOf(folder, tree)) {
      const path = join(folder, entry.name);
      const kind = entry.isSymbolicLink() ? statOrNull(path) : entry;
      if (kind?.isDirectory()) pending.push(path);
      else if (kind?.isFile()) tree.files.push(path);
    }
  }
  return tree;
}

function entriesOf(folder: string, tree: Tree): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !PASSED_OVER.test(name));
  } catch (error) {
    tree.diagnostics.push(fileDiagnostic('unreadable-file', folder, causeOf(error)));
    return [];
  }
}
