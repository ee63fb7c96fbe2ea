// A checkout's files as they were at a commit. Only git is run, and only to list changes and read blobs.

import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import type { FileAccess } from '../source/file-access.js';
import { causeOf, disk, exists } from './disk.js';
import { ancestorsOf, checkoutAround } from './paths.js';
import { UsageError } from './usage-error.js';

/** One entry of `git diff --raw -z`. A rename has two paths. */
const RAW_ENTRY = /:(\d+) \d+ (\w+) \w+ (?:R\d*\0([^\0]*)|[A-Z]\d*)\0([^\0]*)\0/g;
const REGULAR_FILE = /^100/;

/** All paths are real and absolute. What git ignores, such as a generated header, is read as it is now. */
export class Revision implements FileAccess {
  readonly identify = disk.identify;
  private readonly top: string;
  /** For each path that differs, its blob at the commit, or null if there was none. */
  private readonly blobs = new Map<string, string | null>();
  private readonly oldPaths = new Map<string, string>();
  private readonly newPaths = new Map<string, string>();
  private readonly untracked: ReadonlySet<string>;

  /** `near` is a path in the checkout. */
  constructor(name: string, near: string) {
    const top = checkoutAround(disk.identify(near));
    if (top === null) throw new UsageError(`--since needs a git checkout, and ${near} is in none`);
    this.top = top;
    const raw = this.git(
      'diff',
      '--raw',
      '-z',
      '--no-abbrev',
      '--no-ext-diff',
      '--find-renames',
      this.treeOf(name),
      '--',
    );
    for (const [, mode, blob, from, to] of raw.toString().matchAll(RAW_ENTRY)) {
      const [oldPath, newPath] = [resolve(top, from ?? to), resolve(top, to)];
      this.blobs.set(oldPath, REGULAR_FILE.test(mode) ? blob : null);
      if (oldPath === newPath) continue;
      this.blobs.set(newPath, null);
      this.oldPaths.set(newPath, oldPath);
      this.newPaths.set(oldPath, newPath);
    }
    const others = this.git('ls-files', '-z', '--others', '--exclude-standard')
      .toString()
      .split('\0')
      .filter(Boolean);
    this.untracked = new Set(others.map((path) => resolve(top, path)));
  }

  read(path: string): Uint8Array | null {
    const real = disk.identify(path);
    const blob = this.untracked.has(real) ? (this.blobs.get(real) ?? null) : this.blobs.get(real);
    if (blob === undefined) return disk.read(path);
    return blob === null ? null : this.git('cat-file', 'blob', blob);
  }

  /** A header that is gone may have hidden another, which has not changed itself. */
  get hasLostHeaders(): boolean {
    return [...this.blobs].some(([path, blob]) => blob !== null && !path.endsWith('.c') && !exists(path));
  }

  /** The C files that are gone, and not by a change of name. */
  get lostSources(): string[] {
    return [...this.blobs.keys()].filter(
      (path) => path.endsWith('.c') && !this.newPaths.has(path) && !exists(path),
    );
  }

  hasChanged(path: string): boolean {
    return this.untracked.has(path) || this.blobs.has(path) || this.isInChangedSubmodule(path);
  }

  /** Null if the file is new. */
  pathThen(path: string): string | null {
    const isNew =
      this.untracked.has(path) || this.blobs.get(path) === null || this.isInChangedSubmodule(path);
    return this.oldPaths.get(path) ?? (isNew ? null : path);
  }

  pathNow(path: string): string {
    return this.newPaths.get(path) ?? path;
  }

  /** Its old files are not at hand, so they count as new. */
  private isInChangedSubmodule(path: string): boolean {
    return ancestorsOf(path).some((folder) => folder !== path && this.blobs.has(folder));
  }

  private treeOf(name: string): string {
    const found = this.run('rev-parse', '--verify', '--quiet', '--end-of-options', `${name}^{tree}`);
    if (found.status === 0) return found.stdout.toString().trim();
    if (found.status !== 1) throw new UsageError(`git failed: ${found.stderr.toString().trim()}`);
    // Before the first commit, everything is new.
    if (name === 'HEAD') return this.git('hash-object', '-t', 'tree', '--stdin').toString().trim();
    throw new UsageError(`git knows no commit '${name}' here; a shallow clone may need to fetch it`);
  }

  private git(...words: string[]): Buffer {
    const { status, stdout, stderr } = this.run(...words);
    if (status !== 0) throw new UsageError(`git ${words[0]} failed: ${stderr.toString().trim()}`);
    return stdout;
  }

  private run(...words: string[]): { status: number | null; stdout: Buffer; stderr: Buffer } {
    const result = spawnSync('git', ['-c', 'core.fsmonitor=false', ...words], {
      cwd: this.top,
      maxBuffer: 1 << 30,
    });
    if (result.error)
      throw new UsageError(`--since needs git, which could not be run: ${causeOf(result.error)}`);
    return result;
  }
}
