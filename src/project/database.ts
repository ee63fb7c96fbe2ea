// Reads compile_commands.json. Each entry's command is split into words and searched for the flags that
// change what the code means. Nothing in it is ever run.

import { dirname, join, parse, resolve } from 'node:path';
import { split } from 'shlex';
import { InputError } from '../source/diagnostic.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { anchored, parseCompilerFlags } from './compiler-flags.js';
import { fileDiagnostic } from './diagnostics.js';
import { disk, namesIn, statOrNull } from './disk.js';
import { UNMODELLED_FLAG } from './idle-flags.js';
import { isText, misfit, readJson } from './json-file.js';
import { joinOptions } from './options.js';
import type { ReadOptions } from './options.js';
import { contains, displayPath, sharedDepth } from './paths.js';
import { impliedBy, isMicrosoft } from './toolchain/driver.js';
import { bareName } from './toolchain/names.js';
import { isFolder } from './walk.js';

interface RawEntry {
  readonly directory?: string;
  readonly file: string;
  readonly arguments?: readonly string[];
  readonly command?: string;
}

export interface Entry {
  readonly path: string;
  /** Null if the entry is not for C, or cannot be used. */
  readonly options: ReadOptions | null;
  readonly diagnostics: readonly Diagnostic[];
}

const ENTRY_SHAPE = {
  file: isText,
  'directory?': isText,
  'arguments?': [isText],
  'command?': isText,
} as const;
const GENERATE =
  "CMake writes it with -DCMAKE_EXPORT_COMPILE_COMMANDS=ON, and 'bear -- make' for any build; or leave out -p";
export const REGENERATE = 'write the database again, with CMake, Meson or bear';
const DATABASE_NAME = 'compile_commands.json';
const BUILD_FOLDER = /^([._]?build([-_.].*|dir)?|.*[-_]build|cmake-build-.*|out|obj|debug|release)$/i;
const WRAPPER =
  /^(ccache|sccache|distcc|icecc|buildcache|env|time|timeout|nice|ionice|nohup|stdbuf|taskset|chrt|xcrun|libtool|sh|bash)$|=|^-/;
const COMPILER = /(^|-)(gcc|clang|cc|cl|zig|[gc]\+\+|clang\+\+)(-[\w.]+)*$/i;
const FORWARDING_FLAG = /^(-Xclang|-Xpreprocessor)$/;
const MOST_WRAPPER_WORDS = 6;
const MOST_RESPONSE_FILES = 200;

/** `-p` names the file, its folder, or the folder around its build folder. */
export function databaseFile(path: string): string {
  return isFolder(path) ? (databaseIn(path) ?? join(path, DATABASE_NAME)) : path;
}

/** The one in the folder, or the newest in a usual build folder below it. */
export function databaseIn(folder: string): string | null {
  const builds = namesIn(folder)
    .filter((name) => BUILD_FOLDER.test(name))
    .map((name) => join(folder, name));
  const below = (parents: readonly string[]): string[] =>
    parents.flatMap((parent) => namesIn(parent).map((name) => join(parent, name)));
  // CMake's presets build in build/NAME and out/build/NAME.
  const levels = [() => [folder], () => builds, () => below([...builds, join(folder, 'out/build')])];
  for (const level of levels) {
    const [newest] = level()
      .map((parent) => join(parent, DATABASE_NAME))
      .flatMap((path) => (statOrNull(path)?.isFile() ? [{ path, time: statOrNull(path)!.mtimeMs }] : []))
      .sort((a, b) => b.time - a.time);
    if (newest) return displayPath(newest.path);
  }
  return null;
}

type UsableEntry = Entry & { readonly options: ReadOptions };

/** An entry's command is read when it is first asked for, as one file needs one entry of thousands. */
export interface Listing {
  readonly path: string;
  readonly read: () => Entry;
}

export class Database {
  readonly listings: readonly Listing[];
  private byIdentity?: Map<string, Listing[]>;
  private readonly shared = new Map<string, boolean>();
  private readonly byNearness = new Map<string, Listing[]>();

  /** Throws an InputError if the file is no list. */
  constructor(readonly file: string) {
    if (!statOrNull(file))
      throw new InputError({
        ...fileDiagnostic('unreadable-file', file, 'no such file or folder'),
        help: GENERATE,
      });
    const entries = readJson(file, 'bad-database');
    if (!Array.isArray(entries))
      throw new InputError(fileDiagnostic('bad-database', file, 'it is not a list'));
    this.listings = entries.map((raw: RawEntry, index) => {
      const where = misfit(raw, ENTRY_SHAPE, `[${index}]`);
      if (where !== null) {
        const fault = unusable(file, fileDiagnostic('bad-database', file, `${where} is missing or wrong`));
        return { path: file, read: () => fault };
      }
      const directory = resolve(dirname(file), raw.directory ?? '.');
      let entry: Entry | undefined;
      return { path: resolve(directory, raw.file), read: () => (entry ??= readEntry(raw, directory)) };
    });
  }

  entriesFor(path: string): Entry[] {
    if (!this.byIdentity) {
      this.byIdentity = new Map();
      for (const listing of this.listings) {
        const identity = disk.identify(listing.path);
        this.byIdentity.set(identity, [...(this.byIdentity.get(identity) ?? []), listing]);
      }
    }
    return (this.byIdentity.get(disk.identify(path)) ?? []).map(({ read }) => read());
  }

  /** The entries for C, those that share the most of the folder's path first. */
  *nearestTo(folder: string): Generator<UsableEntry> {
    if (!this.byNearness.has(folder)) {
      const ranked = this.listings.map((listing) => ({
        listing,
        depth: sharedDepth(dirname(listing.path), folder),
      }));
      this.byNearness.set(
        folder,
        ranked.sort((a, b) => b.depth - a.depth).map(({ listing }) => listing),
      );
    }
    for (const { read } of this.byNearness.get(folder)!) if (read().options) yield read() as UsableEntry;
  }

  allHave(list: 'macros' | 'forcedIncludes', item: unknown): boolean {
    const key = JSON.stringify(item);
    const has = ({ options }: Entry): boolean =>
      !options || (options[list] ?? []).some((own) => JSON.stringify(own) === key);
    if (!this.shared.has(key))
      this.shared.set(
        key,
        this.listings.every(({ read }) => has(read())),
      );
    return this.shared.get(key)!;
  }

  /** Set if no file that it lists is under `top`, as when the tree was moved or copied after it was written. */
  staleness(top = parse(resolve(this.file)).root): Diagnostic | null {
    const real = disk.identify(top);
    const isThere = ({ path }: Listing): boolean =>
      contains(real, disk.identify(path)) && statOrNull(path) !== null;
    if (this.listings.some(isThere)) return null;
    const cause =
      this.listings.length === 0
        ? 'it has no entries'
        : `it lists ${this.listings[0].path}, and no file that is here`;
    return { ...fileDiagnostic('stale-database', this.file, cause), help: REGENERATE };
  }
}

function unusable(path: string, diagnostic: Diagnostic): Entry {
  return { path, options: null, diagnostics: [diagnostic] };
}

function readEntry(raw: RawEntry, directory: string): Entry {
  const path = displayPath(resolve(directory, raw.file));
  try {
    const command = raw.arguments ?? splitCommand(raw.command);
    const [written, ...flags] = fromDriverOn(command);
    const driver = bareName(written);
    const words = plainFlags(expandResponseFiles(flags, directory), driver);
    if (!compilesC(path, driver, words)) return { path, options: null, diagnostics: [] };
    const { options, rest } = parseCompilerFlags(words);
    return {
      path,
      options: joinOptions(impliedBy(written, directory), anchored(options, directory)),
      diagnostics: rest
        .filter((word) => UNMODELLED_FLAG.test(word))
        .map((flag) => fileDiagnostic('unmodelled-flag', path, flag)),
    };
  } catch (error) {
    return unusable(path, fileDiagnostic('bad-flags', path, (error as Error).message));
  }
}

/** The compiler as it is written, and its arguments. A wrapper may have arguments of its own, as in `nice -n 5`. */
function fromDriverOn(command: readonly string[]): string[] {
  const names = command.map((word) => (/^\w+=/.test(word) ? word : bareName(word)));
  const unwrapped = names.findIndex((name) => !WRAPPER.test(name));
  const isDriver = (name: string, at: number): boolean => COMPILER.test(name) && !/^-|=/.test(command[at]);
  const named = unwrapped > 0 ? names.slice(0, unwrapped + MOST_WRAPPER_WORDS).findIndex(isDriver) : -1;
  const start = named < 0 ? unwrapped : named;
  if (names[start] === 'zig')
    return [command[start + 1] === 'c++' ? 'clang++' : 'clang', ...command.slice(start + 2)];
  return [command[start] ?? 'cc', ...command.slice(start + 1)];
}

function splitCommand(command: string | undefined): string[] {
  if (command === undefined) throw new Error('its entry has neither "arguments" nor "command"');
  // In a Windows command a backslash separates folders, and escapes only a quote.
  const isWindows = /^"?[A-Za-z]:\\|^\S+\.exe /i.test(command);
  try {
    return split(isWindows ? command.replace(/\\(?!")/g, '/') : command);
  } catch {
    throw new Error('its command ends inside a quote');
  }
}

function expandResponseFiles(words: readonly string[], directory: string): string[] {
  let filesLeft = MOST_RESPONSE_FILES;
  const expand = (word: string): string[] => {
    if (!word.startsWith('@')) return [word];
    if (filesLeft-- === 0) throw new Error(`its response files pass the limit of ${MOST_RESPONSE_FILES}`);
    const bytes = disk.read(resolve(directory, word.slice(1)));
    if (!bytes) throw new Error(`cannot read the response file ${word.slice(1)}`);
    return splitCommand(new TextDecoder().decode(bytes)).flatMap(expand);
  };
  return words.flatMap(expand);
}

/** The words in gcc's spellings, without those that are meant for other tools. */
function plainFlags(words: readonly string[], driver: string): string[] {
  const own = words.filter(
    (word, i) => !FORWARDING_FLAG.test(word) && word !== '-o' && words[i - 1] !== '-o',
  );
  if (!isMicrosoft(driver)) return own;
  return own.map((word) =>
    word
      .replace(/^\/(?=[DI]|U(?!sers\/))/, '-')
      .replace(/^[-/]FI/, '-include')
      .replace(/^[-/](external:I|imsvc)/, '-isystem'),
  );
}

function compilesC(path: string, driver: string, words: readonly string[]): boolean {
  const last = words.findLastIndex((word) => /^-x(c|objective|assembler|none|$)/.test(word));
  const language = last < 0 ? 'none' : words[last].slice(2) || words[last + 1];
  if (language !== 'none') return ['c', 'c-header', 'cpp-output'].includes(language);
  return /\.[chi]$/.test(path) && !driver.includes('++');
}
