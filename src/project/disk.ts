// The real file system, behind the small interface that the core asks for.

import { readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { FileAccess } from '../source/file-access.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  ELOOP: 'its symbolic links form a loop',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
};

export const disk: FileAccess = {
  read(path) {
    try {
      // Most probes of a search path miss, and this form of stat builds no exception for them.
      // It also keeps `#include "/dev/zero"` from being read without end.
      return statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path) : null;
    } catch {
      return null;
    }
  },
  identify(path) {
    try {
      return realpathSync.native(path);
    } catch {
      return resolve(path);
    }
  },
};

/** Why a file operation failed, in plain words. */
export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

/** Readers see the old file or the new one, never a part. */
export function writeAtomically(path: string, content: string | Uint8Array, mode?: number): void {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, content, { mode });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
