// Tells which paths have changed in some folders. A folder that is replaced, or comes back after it was
// removed, is itself among the changes, and stands for all that is in it.

import { basename } from 'node:path';
import type { FSWatcher } from 'chokidar';
import { statOrNull } from './disk.js';

/** One save is several events, and chokidar drops those that follow another within 50 ms. */
const SETTLE_MILLISECONDS = 60;
/** The system watches a folder wherever it is moved to, and tells nothing of a new one in its place. */
const FOLDER_POLL_MILLISECONDS = 300;
const BUILD_PRODUCT = /\.(l?o|l?a|so(\.\d+)*|d|P(l?o)|gc(da|no)|obj|pdb|sw[a-p])$/;

/** Whether a file or a folder that comes, goes or changes may alter how files that do not include it are read. */
export function mayChangeReading(path: string): boolean {
  const name = basename(path);
  if (/^(compile_commands\.json|compile_flags\.txt|objsize\.json|\.gitignore)$/.test(name)) return true;
  return (
    !name.startsWith('.') && (/\.([chi]|inc|inl|def|h\.in)$/.test(name) || !!statOrNull(path)?.isDirectory())
  );
}

interface Watched {
  /** Tells the folder from a later one of its name. Empty if it is not there. */
  readonly identity: string;
  readonly watcher?: FSWatcher;
}

export class FolderWatcher {
  private readonly watched = new Map<string, Watched>();
  private changed = new Set<string>();
  private settling?: NodeJS.Timeout;
  private polling?: NodeJS.Timeout;
  private wake?: () => void;
  private failure?: Error;
  private isClosed = false;

  /** From now on exactly these are watched. Throws if the system has refused to watch a folder. */
  async watch(folders: ReadonlySet<string>): Promise<void> {
    for (const folder of this.watched.keys()) if (!folders.has(folder)) this.drop(folder);
    await Promise.all(
      [...folders].filter((folder) => !this.watched.has(folder)).map((folder) => this.add(folder)),
    );
    if (!this.isClosed)
      this.polling ??= setInterval(() => void this.findReplaced(), FOLDER_POLL_MILLISECONDS);
    if (this.failure) throw this.failure;
  }

  /** Waits until something has changed, and has settled. */
  async changes(): Promise<Set<string>> {
    if (!this.isClosed && (this.changed.size === 0 || this.settling))
      await new Promise<void>((wake) => (this.wake = wake));
    const { changed } = this;
    this.changed = new Set();
    return changed;
  }

  /** Also ends the wait for changes. */
  close(): void {
    this.isClosed = true;
    for (const folder of this.watched.keys()) this.drop(folder);
    clearTimeout(this.settling);
    clearInterval(this.polling);
    this.wake?.();
  }

  private async add(folder: string): Promise<void> {
    const placeholder = { identity: identityOf(folder) };
    this.watched.set(folder, placeholder);
    const { watch } = await import('chokidar');
    if (!placeholder.identity || this.isClosed || this.watched.get(folder) !== placeholder) return;
    const watcher = watch(folder, {
      depth: 0,
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (path, stats) => !!stats?.isFile() && BUILD_PRODUCT.test(path),
    });
    this.watched.set(folder, { ...placeholder, watcher });
    watcher.on('all', (event, path) => {
      // The next folder of its name may get the same inode.
      if (event === 'unlinkDir' && path === folder)
        this.watched.set(folder, { identity: 'removed', watcher });
      this.notice(path);
    });
    await new Promise<void>((ready) =>
      watcher.on('ready', ready).on('error', (error) => {
        if (['ENOSPC', 'EMFILE'].includes((error as NodeJS.ErrnoException).code ?? ''))
          this.failure = new Error(`cannot watch ${folder}: the system's limit on watched files is reached`);
        ready();
      }),
    );
  }

  private drop(folder: string): void {
    void this.watched.get(folder)?.watcher?.close();
    this.watched.delete(folder);
  }

  private async findReplaced(): Promise<void> {
    const replaced = [...this.watched].flatMap(([folder, { identity }]) =>
      identity === identityOf(folder) ? [] : folder,
    );
    for (const folder of replaced) this.drop(folder);
    await Promise.all(replaced.map((folder) => this.add(folder)));
    for (const folder of replaced) this.notice(folder);
  }

  private notice(path: string): void {
    if (this.isClosed) return;
    this.changed.add(path);
    clearTimeout(this.settling);
    this.settling = setTimeout(() => {
      this.settling = undefined;
      this.wake?.();
    }, SETTLE_MILLISECONDS);
  }
}

function identityOf(folder: string): string {
  const stats = statOrNull(folder);
  return stats?.isDirectory() ? `${stats.dev}:${stats.ino}` : '';
}
