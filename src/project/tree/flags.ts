// The flags of any file in a tree. In rising order they come from inference, compile_flags.txt, a compilation
// database, and what the user gave in objsize.json and on the command line.

import { dirname, join, resolve } from 'node:path';
import type { Diagnostic } from '../../source/diagnostic.js';
import { anchored, parseCompilerFlags } from '../compiler-flags.js';
import { Database, databaseFile, databaseIn } from '../database.js';
import { faultDiagnostic, fileDiagnostic } from '../diagnostics.js';
import { statOrNull, textOrNull } from '../disk.js';
import { UNMODELLED_FLAG } from '../idle-flags.js';
import { GUESS_KINDS, joinOptions } from '../options.js';
import type { GuessKind, ReadOptions } from '../options.js';
import { contains, displayPath } from '../paths.js';
import { STDIN_PATH } from '../read-unit.js';
import type { Settings } from '../settings/find.js';
import { borrowedOptions, includerOf } from './borrowing.js';
import { foldersUpTo, isCommonGround, topAround } from './top.js';

export interface FlagSources {
  /** The user's own. They apply last. */
  readonly options: ReadOptions;
  /** `-p` */
  readonly database?: string;
  /** The kinds of guessing that are turned off. */
  readonly without?: readonly GuessKind[];
  /** Where the user works. The default is the current folder. */
  readonly folder?: string;
}

/** The keys of objsize.json, and the command line's options, that turn guessing off. */
export type GuessSwitches = { readonly [Key in 'guess' | `guess${Capitalize<GuessKind>}`]?: boolean };

export function kindsTurnedOff(switches: GuessSwitches): GuessKind[] {
  const isOn = (kind: GuessKind): boolean | undefined =>
    switches[`guess${kind[0].toUpperCase()}${kind.slice(1)}` as keyof GuessSwitches];
  return GUESS_KINDS.filter((kind) => switches.guess === false || isOn(kind) === false);
}

/** For a user of the flags that has no command line, such as an editor. */
export function sourcesIn(folder: string, settings: Settings | null): FlagSources {
  const data = settings?.data ?? {};
  return { folder, options: settings?.options ?? {}, database: data.project, without: kindsTurnedOff(data) };
}

/** What all the files of one folder share. */
interface Surroundings {
  readonly top: string;
  readonly database: Database | null;
  /** What goes before a database's flags. */
  readonly options: ReadOptions;
}

const FLAGS_FILE = 'compile_flags.txt';

/** It remembers what it has read, so make a new one when files come or go, or a database changes. */
export class ProjectFlags {
  /** What is wrong with the files and entries that have lent flags so far. */
  readonly diagnostics: Diagnostic[] = [];
  /** The databases and compile_flags.txt that were found and used. */
  readonly found = new Set<string>();
  readonly given: Database | null;
  private readonly known = new Map<string, unknown>();
  private readonly namedFolders: string[] = [];

  /** Throws an InputError if the database that the user named cannot be read. */
  constructor(private readonly sources: FlagSources) {
    this.given = sources.database === undefined ? null : new Database(databaseFile(sources.database));
  }

  /** One for each way that the file is built. None if its entries are not for C, or cannot be used. */
  everyOptionsFor(path: string): ReadOptions[] {
    const around = this.around(path);
    const { database } = around;
    if (database && !this.given) this.found.add(database.file);
    const entries = database?.entriesFor(path) ?? [];
    for (const entry of entries) this.diagnostics.push(...entry.diagnostics);
    if (entries.length > 0)
      return entries.flatMap(({ options }) => (options ? [this.withEntry(path, options)] : []));
    const includer =
      database &&
      path !== STDIN_PATH &&
      !/\.[ci]$/.test(path) &&
      includerOf(path, database, (...entry) => this.withEntry(...entry));
    if (includer) return [includer];
    if (this.given && path !== STDIN_PATH) this.diagnostics.push(fileDiagnostic('not-in-database', path));
    const borrowed = database && !this.given ? borrowedOptions(path, database) : {};
    const byAutoconf =
      this.may('config') && this.usesConfigHeader(path) ? { defines: ['HAVE_CONFIG_H'] } : {};
    return [[byAutoconf, around.options, borrowed, this.sources.options].reduce(joinOptions)];
  }

  /** For any file: a source, a header, or one that is not saved yet. */
  optionsFor(path: string): ReadOptions {
    return this.everyOptionsFor(path)[0] ?? joinOptions(this.around(path).options, this.sources.options);
  }

  /** An entry holds all of the build's macros, so an `#error` under it is real. */
  withEntry(path: string, entry: ReadOptions): ReadOptions {
    const { options } = this.around(path);
    const inference = options.inference && {
      ...options.inference,
      without: [...new Set<GuessKind>([...(options.inference.without ?? []), 'macros'])],
    };
    return [options, { inference }, entry, this.sources.options].reduce(joinOptions);
  }

  /** Gives the absolute top of its tree, which for the files under it is never lower than this folder. */
  nameFolder(folder: string): string {
    this.namedFolders.push(resolve(folder));
    return this.topOf(resolve(folder)) ?? resolve(folder);
  }

  may(kind: GuessKind): boolean {
    return !this.sources.without?.includes(kind);
  }

  private topOf(folder: string): string | null {
    const named = this.namedFolders.find((outer) => contains(outer, folder));
    const top = this.once('top', folder, () => topAround(folder, resolve(this.sources.folder ?? '.')));
    // A checkout within the named folder, such as a submodule, may include headers from around it.
    return named && named !== folder ? (this.topOf(named) ?? named) : top;
  }

  private around(path: string): Surroundings {
    const folder = dirname(resolve(path));
    return this.once('around', folder, () => {
      const marked = this.topOf(folder) ?? this.namedFolders.find((named) => named === folder);
      const top = marked ?? folder;
      const lenders = this.may('database') ? foldersUpTo(top, folder) : [];
      const without = this.sources.without ?? [];
      const mayInfer = marked !== undefined || !isCommonGround(folder);
      const inference = {
        top: displayPath(top),
        without: mayInfer ? without : ([...without, 'headers', 'config'] as const),
      };
      return {
        top,
        database:
          this.given ??
          firstOf(lenders, (lender) => this.once('database', lender, () => this.openIn(lender))),
        options: {
          ...firstOf(lenders, (lender) => this.once('flags', lender, () => this.flagsIn(lender))),
          inference,
        },
      };
    });
  }

  /** The user did not ask for it, so one that is of no use draws a warning, and the run goes on. */
  private openIn(folder: string): Database | null {
    const file = databaseIn(folder);
    if (file === null) return null;
    try {
      const database = new Database(file);
      const staleness = database.staleness(folder);
      if (staleness === null) return database;
      this.diagnostics.push({ ...staleness, severity: 'warning' });
    } catch (error) {
      this.diagnostics.push({
        ...faultDiagnostic(error, file),
        severity: 'warning',
        code: 'unused-database',
      });
    }
    return null;
  }

  /** As clangd reads it: one word on each line, with paths from its own folder. */
  private flagsIn(folder: string): ReadOptions | null {
    const file = displayPath(join(folder, FLAGS_FILE));
    const lines = textOrNull(file)?.split(/\r\n?|\n/);
    if (!lines) return null;
    const words = lines.flatMap((line) => line.trim().split(/(?<=^-(?:[IDU]|i[a-z]+))\s+/)).filter(Boolean);
    try {
      // A project that also holds C++ writes this file for that.
      const { options, rest } = parseCompilerFlags(words.filter((word) => !/^--?std=.*\+\+/.test(word)));
      for (const flag of rest.filter((word) => UNMODELLED_FLAG.test(word)))
        this.diagnostics.push(fileDiagnostic('unmodelled-flag', file, flag));
      this.found.add(file);
      return anchored(options, folder);
    } catch (error) {
      this.diagnostics.push(faultDiagnostic(error, file));
      return null;
    }
  }

  /** With `AC_CONFIG_HEADERS`, autoconf passes `-DHAVE_CONFIG_H` to every file. */
  private usesConfigHeader(path: string): boolean {
    return foldersUpTo(this.around(path).top, dirname(resolve(path))).some((folder) =>
      this.once('autoconf', folder, () => {
        const script = textOrNull(join(folder, 'configure.ac')) ?? textOrNull(join(folder, 'configure.in'));
        if (script !== null) return /^\s*A[CM]_CONFIG_HEADER/m.test(script);
        return statOrNull(join(folder, 'config.h.in')) !== null;
      }),
    );
  }

  private once<T>(question: string, folder: string, answer: () => T): T {
    const key = `${question} ${folder}`;
    if (!this.known.has(key)) this.known.set(key, answer());
    return this.known.get(key) as T;
  }
}

function firstOf<T>(folders: readonly string[], look: (folder: string) => T | null): T | null {
  return folders.reduce<T | null>((found, folder) => found ?? look(folder), null);
}
