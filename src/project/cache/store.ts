// The cache's files, and the limit on their size. Any number of runs may share them, with no lock. Whatever goes
// wrong here costs time only, so nothing is thrown.

import {
  accessSync,
  appendFileSync,
  constants,
  mkdirSync,
  readFileSync,
  rmSync,
  truncateSync,
} from 'node:fs';
import { join } from 'node:path';
import { namesIn, statOrNull, writeAtomically } from '../disk.js';
import { UsageError } from '../usage-error.js';
import { CACHE_FILE, filesFolder } from './folder.js';

const DEFAULT_MEGABYTES = 500;
const BLOCK_BYTES = 4096;
/** Trimming goes below the limit, so that it is not due again at once. */
const TRIMMED_SHARE = 0.75;

export interface StoredFile {
  readonly path: string;
  readonly bytes: number;
  readonly lastUseMilliseconds: number;
}

export function cacheLimitBytes(): number {
  const text = process.env.OBJSIZE_CACHE_MEGABYTES || String(DEFAULT_MEGABYTES);
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text) * 1e6;
  throw new UsageError(`OBJSIZE_CACHE_MEGABYTES must be a number, not '${text}'`);
}

export class Store {
  private readonly folder: string;
  /** Grows by a byte for each block written, so a run knows when to trim without listing the folder. */
  private readonly tally: string;
  private isMade = false;

  constructor(
    top: string,
    private readonly limitBytes: number,
  ) {
    this.folder = filesFolder(top);
    this.tally = join(this.folder, 'objsize.tally');
  }

  read(name: string): Buffer | null {
    const path = join(this.folder, name);
    try {
      return statOrNull(path)?.isFile() ? readFileSync(path) : null;
    } catch {
      return null;
    }
  }

  write(name: string, bytes: Uint8Array): boolean {
    return this.change(bytes.length, () => writeAtomically(join(this.folder, name), bytes, 0o600));
  }

  append(name: string, text: string): boolean {
    return this.change(text.length, () => appendFileSync(join(this.folder, name), text, { mode: 0o600 }));
  }

  isWritable(): boolean {
    return this.change(0, () => accessSync(this.folder, constants.W_OK));
  }

  list(): StoredFile[] {
    return namesIn(this.folder).flatMap((name) => {
      const path = join(this.folder, name);
      const stats = CACHE_FILE.test(name) ? statOrNull(path) : null;
      if (!stats?.isFile()) return [];
      const bytes = blocksOf(stats.size) * BLOCK_BYTES;
      return [{ path, bytes, lastUseMilliseconds: Math.max(stats.atimeMs, stats.mtimeMs) }];
    });
  }

  /** Keeps the files that were used last, up to so many bytes. Unlike the others, this may throw. */
  trimTo(mostBytes: number): void {
    let [totalBytes, keptBytes] = [0, 0];
    for (const { path, bytes } of this.list().sort((a, b) => b.lastUseMilliseconds - a.lastUseMilliseconds)) {
      totalBytes += bytes;
      if (totalBytes > mostBytes) rmSync(path, { force: true });
      else keptBytes = totalBytes;
    }
    if (statOrNull(this.tally)) truncateSync(this.tally, blocksOf(keptBytes));
  }

  private change(bytes: number, write: () => void): boolean {
    try {
      if (!this.isMade) mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      this.isMade = true;
      appendFileSync(this.tally, Buffer.alloc(blocksOf(bytes)));
      write();
      if (statOrNull(this.tally)!.size * BLOCK_BYTES > this.limitBytes)
        this.trimTo(this.limitBytes * TRIMMED_SHARE);
      return true;
    } catch {
      return false;
    }
  }
}

function blocksOf(bytes: number): number {
  return Math.ceil(bytes / BLOCK_BYTES);
}
