// The real file system, behind the small interface that the core asks for. Jobs ask the machine through this file
// alone, as the result cache must hear every answer.

import {
  closeSync,
  fstatSync,
  openSync,
  readSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import type { Stats } from 'node:fs';
import { delimiter, isAbsolute, join, resolve } from 'node:path';
import type { FileAccess } from '../source/file-access.js';
import { MAX_FILE_BYTES } from '../source/limits.js';
import { observed, withObserver } from './cache/observer.js';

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
      // A device or a pipe, as in `#include "/dev/tty"`, could be read without end.
      const bytes = statOrNull(path)?.isFile() ? readToEnd(path) : null;
      observed('content', path, () => bytes);
      return bytes;
    } catch (error) {
      observed('content', path, () => causeOf(error));
      throw error;
    }
  },
  identify(path) {
    const identity = orElse(() => realpathSync.native(path), null) ?? resolve(path);
    observed('identity', path, () => identity);
    return identity;
  },
};

function orElse<T>(ask: () => T, otherwise: T): T {
  try {
    return ask();
  } catch {
    return otherwise;
  }
}

/** A job may go by the kind of file only, and not by its size or time. */
export function statOrNull(path: string): Stats | null {
  // Most probes of a search path miss, and this form builds no exception for them.
  const stats = orElse(() => statSync(path, { throwIfNoEntry: false }), undefined) ?? null;
  observed('kind', path, () => stats && (stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'other'));
  return stats;
}

export function exists(path: string): boolean {
  return statOrNull(path) !== null;
}

/** Of the environment. */
export function variable(name: string): string | undefined {
  const value = process.env[name];
  observed('variable', name, () => value ?? null);
  return value;
}

/** The real paths of the programs of this name in PATH. That differs from shell to shell, and these seldom do. */
export function programsNamed(name: string): string[] {
  const programs = withObserver(null, () => {
    const folders = (variable('PATH') ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
    const paths = folders.map((folder) => join(folder, name)).filter((path) => statOrNull(path)?.isFile());
    return [...new Set(paths.map(disk.identify))];
  });
  observed('programs', name, () => programs.join(delimiter));
  return programs;
}

/** None if the folder is absent, or closed to us. */
export function namesIn(folder: string): string[] {
  const names = exists(folder) ? orElse(() => readdirSync(folder), []) : [];
  observed('names', folder, () => names.join('/'));
  return names;
}

/** A file that a project may have, such as .gitignore. Null if it cannot be read. */
export function textOrNull(path: string): string | null {
  try {
    const bytes = disk.read(path);
    return bytes && decodeUnicode(bytes);
  } catch {
    return null;
  }
}

/** PowerShell's `>` writes UTF-16. The decoder drops a byte-order mark. */
export function decodeUnicode(bytes: Uint8Array): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[Buffer.from(bytes.subarray(0, 2)).toString('hex')];
  return new TextDecoder(encoding ?? 'utf-8').decode(bytes);
}

/** Reads a file, a pipe or a descriptor. It stops just past `mostBytes`, for the caller to report. */
export function readToEnd(file: string | number, mostBytes = MAX_FILE_BYTES): Uint8Array {
  const descriptor = typeof file === 'number' ? file : openSync(file, 'r');
  try {
    let buffer = Buffer.allocUnsafe(Math.min(fstatSync(descriptor).size, mostBytes) + 1);
    let length = 0;
    for (let count = -1; count !== 0 && length <= mostBytes; length += count) {
      if (length === buffer.length) buffer = Buffer.concat([buffer], 2 * length + 65536);
      count = whenReady(() => readSync(descriptor, buffer, length, buffer.length - length, null));
    }
    return buffer.subarray(0, length);
  } finally {
    if (descriptor !== file) closeSync(descriptor);
  }
}

/** A pipe may be non-blocking, or a signal may cut a wait short. Gives 0 bytes where Windows reports its end. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      if (code === 'EOF' && syscall === 'read') return 0;
      if (code !== 'EAGAIN' && code !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Why a file operation failed, in plain words. */
export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

/** Readers see the old file or the new one, never a part. */
export function writeAtomically(path: string, content: string | Uint8Array, mode?: number): void {
  // Threads share a process's number, and containers may too.
  const draft = `${path}.${process.pid}-${Math.floor(Math.random() * 1e9)}.tmp`;
  try {
    writeFileSync(draft, content, { mode });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
