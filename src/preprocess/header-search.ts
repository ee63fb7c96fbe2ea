// Finds headers along the chain of folders, in gcc's order, with objsize's own fallback headers last.

import { folderOf, isAbsolute, joinPath, withoutDots } from '../source/paths.js';
import { FALLBACK_FOLDER, fallbackHeader } from '../headers/headers.js';
import type { FileStore } from './file-store.js';
import type { Candidate, Guess, Guesser, WantedHeader } from './guesses/guess.js';
import { filledTemplate } from './guesses/template.js';
import type { Message } from './messages.js';
import type { PreprocessOptions } from './options.js';
import { SourceFile } from './source-file.js';

export interface HeaderName extends WantedHeader {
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
  /** Set if no folder on the search path holds it. */
  readonly guess?: Guess;
}

/** Where the search path fails: the header that serves, or else the files that are equally likely. */
export interface Guessed {
  readonly header: Header | null;
  readonly candidates: readonly Candidate[];
  readonly hadRivals: boolean;
}

const NO_GUESS: Guessed = { header: null, candidates: [], hadRivals: false };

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
  /** Counts the guesses whose answer may differ for a main file in another folder. */
  localGuesses = 0;
  private readonly guesser?: Guesser;
  private readonly guesses = new Map<string, Guessed>();
  private readonly chain: readonly Folder[];
  private readonly firstAngled: number;
  private readonly answers = new Map<string, Header | Message | null>();
  /** By name, for each first folder and each kind of includer. */
  private readonly alongChain: Map<string, Header | Message | null>[] = [];

  constructor(
    private readonly store: FileStore,
    private readonly options: PreprocessOptions,
  ) {
    // A system folder that is also named with -I stays a system folder, at its own place in the chain.
    const system = this.distinct([...options.systemFolders, ...options.afterFolders], []);
    const angled = this.distinct(options.includeFolders, system);
    const quoted = this.distinct(options.quoteFolders, system);
    this.guesser = options.guesser;
    this.firstAngled = quoted.length;
    this.chain = [
      ...[...quoted, ...angled].map((path) => ({ path, isSystem: false })),
      ...system.map((path) => ({ path, isSystem: true })),
    ];
  }

  get weightBytes(): number {
    return (this.answers.size + this.guesses.size + this.chain.length) * BYTES_PER_ANSWER;
  }

  /** The header, the reason that it cannot be read, or null if there is none. */
  find(wanted: HeaderName, from: Header, fromSystem: boolean): Header | Message | null {
    const { name } = wanted;
    if (isAbsolute(name)) return this.at(name, -1, fromSystem);
    if (looksBeside(wanted, from)) {
      const beside = this.at(folderOf(from.file.path) + name, 0, fromSystem);
      if (beside !== null) return beside;
    }
    const first = this.firstFolder(wanted, from);
    const known = (this.alongChain[2 * first + Number(fromSystem)] ??= new Map());
    let found = known.get(name);
    if (found === undefined) known.set(name, (found = this.along(name, first, fromSystem)));
    return found;
  }

  private along(name: string, first: number, fromSystem: boolean): Header | Message | null {
    // What a system header includes is a system header too, wherever it lies.
    for (let index = first; index < this.chain.length; index++) {
      const folder = this.chain[index];
      const found = this.at(joinPath(folder.path, name), index + 1, folder.isSystem || fromSystem);
      if (found !== null) return found;
    }
    return this.fallback(name);
  }

  /** For a header that `find` does not find. */
  guess(wanted: HeaderName, from: Header, isSystem: boolean, mainPath: string): Guessed {
    if (!this.guesser || wanted.isNext || isAbsolute(wanted.name)) return NO_GUESS;
    const key = [wanted.name, wanted.isAngled, isSystem, from.path].join('\n');
    const localKey = `${key}\n${folderOf(mainPath)}`;
    let guessed = this.guesses.get(key) ?? this.guesses.get(localKey);
    if (guessed === undefined) {
      const { nearest, hadRivals } = this.guesser.choose(
        wanted,
        { path: from.path, isSystem },
        folderOf(mainPath),
      );
      const texts = new Set(nearest.map(({ path }) => textOf(this.consult(path))));
      const header = texts.size === 1 ? this.headerFor(nearest[0], wanted.name) : null;
      this.guesses.set(hadRivals ? localKey : key, (guessed = { header, candidates: nearest, hadRivals }));
    }
    if (guessed.hadRivals) this.localGuesses++;
    return guessed;
  }

  private headerFor(candidate: Candidate, name: string): Header | null {
    const { kind, path } = candidate;
    const key = `guess ${name} ${path}`;
    if (!this.answers.has(key)) {
      const file = kind === 'template' ? this.filledIn(path) : this.store.header(path);
      const standing = { nextFolder: this.firstAngled, isSystem: kind === 'library', isLibcFallback: false };
      this.answers.set(
        key,
        file instanceof SourceFile ? { file, path, ...standing, guess: { ...candidate, name } } : null,
      );
    }
    return this.answers.get(key) as Header | null;
  }

  private filledIn(path: string): SourceFile | null {
    const template = this.consult(path);
    if (!(template instanceof SourceFile)) return null;
    const text = filledTemplate(template.source.text, (name) => {
      const found = this.find({ name, isAngled: true, isNext: false }, standalone(template), false);
      return found !== null && 'file' in found ? textOf(this.consult(found.file.path) ?? found.file) : null;
    });
    return text === null ? null : this.store.fromText(path, text);
  }

  /** A file whose text decides a guess, whether or not any unit includes it. */
  private consult(path: string): SourceFile | Message | null {
    const file = this.store.header(path);
    this.store.access.uses?.ofRun(path);
    return file;
  }

  /** For `__has_include`. A fallback counts only where the whole library or compiler is missing. */
  has(wanted: HeaderName, from: Header, fromSystem: boolean): boolean {
    const found = this.find(wanted, from, fromSystem);
    if (found === null) return this.guess(wanted, from, fromSystem, from.path).header !== null;
    if (!isFallback(found)) return true;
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
    const own = fallbackHeader(name, this.options.target);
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

function textOf(file: SourceFile | Message | null): string | null {
  return file instanceof SourceFile ? file.source.text : null;
}

function isFallback(found: Header | Message | null): found is Header {
  return found !== null && 'file' in found && found.path.startsWith(FALLBACK_FOLDER);
}

function looksBeside({ isAngled, isNext }: HeaderName, from: Header): boolean {
  return !isAngled && !(isNext && from.nextFolder >= 0);
}
