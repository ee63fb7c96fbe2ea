// Finds headers along the chain of folders, in gcc's order, with objsize's own fallback headers last.

import { folderOf, isAbsolute, joinPath, withoutDots } from '../source/paths.js';
import { FALLBACK_FOLDER, fallbackHeader } from './fallback/headers.js';
import type { FileStore } from './file-store.js';
import type { Message } from './messages.js';
import type { PreprocessOptions } from './options.js';
import { SourceFile } from './source-file.js';

export interface HeaderName {
  readonly name: string;
  readonly isAngled: boolean;
  /** `#include_next`: search on from the folder after the one that held the including file. */
  readonly isNext: boolean;
}

/** A file, together with the way that it was reached. */
export interface Header {
  readonly file: SourceFile;
  /** Its path without needless dots. */
  readonly path: string;
  /** Where `#include_next` goes on in the chain, or -1 if it acts as `#include`. */
  readonly nextFolder: number;
  readonly isSystem: boolean;
  /** Set if it is objsize's stand-in for a header of the C library. */
  readonly isLibcFallback: boolean;
}

/** A file that no search led to, such as the main file. */
export function standalone(file: SourceFile): Header {
  return { file, path: file.path, nextFolder: -1, isSystem: false, isLibcFallback: false };
}

interface Folder {
  readonly path: string;
  readonly isSystem: boolean;
}

const BYTES_PER_ANSWER = 300;

export class HeaderSearch {
  private readonly chain: readonly Folder[];
  private readonly firstAngled: number;
  private readonly answers = new Map<string, Header | Message | null>();

  constructor(
    private readonly store: FileStore,
    options: PreprocessOptions,
  ) {
    // A system folder that is also named with -I stays a system folder, at its own place in the chain.
    const system = this.distinct([...options.systemFolders, ...options.afterFolders], []);
    const angled = this.distinct(options.includeFolders, system);
    const quoted = this.distinct(options.quoteFolders, system);
    this.firstAngled = quoted.length;
    this.chain = [
      ...[...quoted, ...angled].map((path) => ({ path, isSystem: false })),
      ...system.map((path) => ({ path, isSystem: true })),
    ];
  }

  get weightBytes(): number {
    return (this.answers.size + this.chain.length) * BYTES_PER_ANSWER;
  }

  /** The header, the reason that it cannot be read, or null if there is none. */
  find(wanted: HeaderName, from: Header, fromSystem: boolean): Header | Message | null {
    const { name } = wanted;
    if (isAbsolute(name)) return this.at(name, -1, fromSystem);
    if (looksBeside(wanted, from)) {
      const beside = this.at(folderOf(from.file.path) + name, 0, fromSystem);
      if (beside !== null) return beside;
    }
    // What a system header includes is a system header too, wherever it lies.
    for (let index = this.firstFolder(wanted, from); index < this.chain.length; index++) {
      const folder = this.chain[index];
      const found = this.at(joinPath(folder.path, name), index + 1, folder.isSystem || fromSystem);
      if (found !== null) return found;
    }
    return this.fallback(name);
  }

  /** For `__has_include`. A fallback counts only where the whole library or compiler is missing. */
  has(wanted: HeaderName, from: Header, fromSystem: boolean): boolean {
    const found = this.find(wanted, from, fromSystem);
    if (!isFallback(found)) return found !== null;
    const name = found.isLibcFallback ? 'stdio.h' : 'stddef.h';
    return isFallback(this.find({ name, isAngled: true, isNext: false }, from, fromSystem));
  }

  /** The folders that `find` looks in, apart from the fallback. */
  folders(wanted: HeaderName, from: Header): string[] {
    if (isAbsolute(wanted.name)) return [''];
    const along = this.chain.slice(this.firstFolder(wanted, from)).map((folder) => folder.path);
    return looksBeside(wanted, from) ? [folderOf(from.file.path), ...along] : along;
  }

  private firstFolder({ isAngled, isNext }: HeaderName, from: Header): number {
    if (isNext && from.nextFolder >= 0) return from.nextFolder;
    return isAngled ? this.firstAngled : 0;
  }

  private at(path: string, nextFolder: number, isSystem: boolean): Header | Message | null {
    const key = `${nextFolder} ${isSystem} ${path}`;
    let answer = this.answers.get(key);
    if (answer !== undefined) return answer;
    const file = this.store.header(path);
    answer =
      file instanceof SourceFile
        ? { file, path: this.tidy(path), nextFolder, isSystem, isLibcFallback: false }
        : file;
    this.answers.set(key, answer);
    return answer;
  }

  private fallback(name: string): Header | Message | null {
    const path = joinPath(FALLBACK_FOLDER, name);
    const known = this.answers.get(path);
    if (known !== undefined) return known;
    const own = fallbackHeader(name);
    if (own === null) return null;
    const file = this.store.fromText(path, own.text);
    const header = { file, path, nextFolder: this.chain.length, isSystem: true, isLibcFallback: own.isLibc };
    this.answers.set(path, header);
    return header;
  }

  private tidy(path: string): string {
    if (!path.includes('./')) return path;
    const short = withoutDots(path);
    return !path.includes('../') || this.store.identify(short) === this.store.identify(path) ? short : path;
  }

  private distinct(paths: readonly string[], taken: readonly string[]): string[] {
    if (paths.length === 0) return [];
    const seen = new Set(taken.map((path) => this.store.identify(path)));
    return paths.filter((path) => seen.size < seen.add(this.store.identify(path)).size);
  }
}

function isFallback(found: Header | Message | null): found is Header {
  return found !== null && 'file' in found && found.path.startsWith(FALLBACK_FOLDER);
}

function looksBeside({ isAngled, isNext }: HeaderName, from: Header): boolean {
  return !isAngled && !(isNext && from.nextFolder >= 0);
}
