// Tells which paths have changed. It watches folders and not files, as many editors save by putting a
// new file in the old one's place.

import { watch } from 'node:fs';
import type { FSWatcher } from 'node:fs';
import { join } from 'node:path';

/** One save is several events, and this is how long to wait for the next. */
const SETTLE_MILLISECONDS = 10;

export class FolderWatcher {
  private readonly watchers = new Map<string, FSWatcher>();
  private changed = new Set<string>();
  private timer?: NodeJS.Timeout;
  private wake?: () => void;

  /** From now on exactly these are watched. One that is not there is passed over. */
  watch(folders: ReadonlySet<string>): void {
    for (const folder of this.watchers.keys()) if (!folders.has(folder)) this.drop(folder);
    for (const folder of folders) if (!this.watchers.has(folder)) this.add(folder);
  }

  /** Waits until something has changed, and has settled. */
  async changes(): Promise<Set<string>> {
    if (this.changed.size === 0 || this.timer) await new Promise<void>((wake) => (this.wake = wake));
    const { changed } = this;
    this.changed = new Set();
    return changed;
  }

  /** Also ends the wait for changes. */
  close(): void {
    this.watch(new Set());
    clearTimeout(this.timer);
    this.wake?.();
  }

  private add(folder: string): void {
    try {
      const watcher = watch(folder, (_, name) => this.notice(join(folder, name ?? '')));
      this.watchers.set(
        folder,
        watcher.on('error', () => this.drop(folder)),
      );
    } catch (error) {
      if (!['ENOENT', 'ENOTDIR', 'EACCES'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
  }

  private drop(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }

  private notice(path: string): void {
    // A folder that was replaced needs a new watcher.
    this.drop(path);
    this.changed.add(path);
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.wake?.();
    }, SETTLE_MILLISECONDS);
  }
}
