// Reads compile_commands.json. Each entry's command is split into words and searched for the flags that
// change what the code means. Nothing in it is ever run.

import { basename, dirname, join, resolve } from 'node:path';
import { split } from 'shlex';
import { InputError } from '../source/diagnostic.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { findTarget } from '../target/targets.js';
import { anchored, parseCompilerFlags } from './compiler-flags.js';
import { fileDiagnostic } from './diagnostics.js';
import { disk } from './disk.js';
import { UNMODELLED_FLAG } from './idle-flags.js';
import { isText, misfit, readJson } from './json-file.js';
import { joinOptions } from './options.js';
import type { ReadOptions } from './options.js';
import { displayPath } from './paths.js';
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
const WRAPPER = /^(ccache|sccache|distcc|icecc|buildcache|env|time|nice|libtool|sh|bash)$|=|^-/;
/** Their values could be mistaken for flags of ours. */
const FLAG_WITH_VALUE = /^(-o|-MF|-MT|-MQ|-Xlinker|-Xassembler|-mllvm|-include-pch)$/;
const FORWARDING_FLAG = /^(-Xclang|-Xpreprocessor)$/;
const MOST_RESPONSE_FILES = 200;

/** `-p` names the file or its folder. */
export function databaseFile(path: string): string {
  return isFolder(path) ? join(path, 'compile_commands.json') : path;
}

export function readDatabase(file: string): Entry[] {
  const entries = readJson(file, 'bad-database');
  if (!Array.isArray(entries)) throw new InputError(fileDiagnostic('bad-database', file, 'it is not a list'));
  return entries.map((raw: RawEntry, index) => {
    const where = misfit(raw, ENTRY_SHAPE, `[${index}]`);
    if (where === null) return readEntry(raw, resolve(dirname(file), raw.directory ?? '.'));
    return unusable(file, fileDiagnostic('bad-database', file, `${where} is missing or wrong`));
  });
}

function unusable(path: string, diagnostic: Diagnostic): Entry {
  return { path, options: null, diagnostics: [diagnostic] };
}

function readEntry(raw: RawEntry, directory: string): Entry {
  const path = displayPath(resolve(directory, raw.file));
  try {
    const command = raw.arguments ?? splitCommand(raw.command);
    const start = command.findIndex((word) => !WRAPPER.test(basename(word)) && !/^\w+=/.test(word));
    const driver = basename((command[start] ?? 'cc').replaceAll('\\', '/')).replace(/\.exe$/i, '');
    const words = plainFlags(expandResponseFiles(command.slice(start + 1), directory), driver);
    if (!compilesC(path, driver, words)) return { path, options: null, diagnostics: [] };
    const { options, rest } = parseCompilerFlags(words);
    return {
      path,
      options: joinOptions(impliedBy(driver), anchored(options, directory)),
      diagnostics: rest
        .filter((word) => UNMODELLED_FLAG.test(word))
        .map((flag) => fileDiagnostic('unmodelled-flag', path, flag)),
    };
  } catch (error) {
    return unusable(path, fileDiagnostic('bad-flags', path, (error as Error).message));
  }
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

function isMicrosoft(driver: string): boolean {
  return /^(clang-)?cl$/i.test(driver);
}

/** The words in gcc's spellings, without those that are meant for other tools. */
function plainFlags(words: readonly string[], driver: string): string[] {
  const flags = words.filter((word) => !FORWARDING_FLAG.test(word));
  const own = flags.filter(
    (word, i) => !FLAG_WITH_VALUE.test(word) && !FLAG_WITH_VALUE.test(flags[i - 1] ?? ''),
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

/** `aarch64-linux-gnu-gcc-12` names a target and a compiler. */
function impliedBy(driver: string): ReadOptions {
  if (isMicrosoft(driver)) return { compiler: 'clang', target: 'x86_64-pc-windows-msvc' };
  const [, prefix, name] = /^(?:(.+)-)?(gcc|clang|cc)(?:-[\w.]+)*$/.exec(driver) ?? [];
  // A triple that we do not know is passed on, to be reported. A prefix such as `musl` is no triple.
  const isTriple =
    prefix !== undefined && (/-(linux|none|elf|unknown)/.test(prefix) || findTarget(prefix) !== null);
  return {
    target: isTriple ? prefix : undefined,
    compiler: name === 'gcc' || name === 'clang' ? name : undefined,
  };
}
