// The flags that objsize shares with gcc and clang, in their spellings. One table serves our own command
// line, its help, and the entries of a compilation database.

import { resolve } from 'node:path';
import { editDistance } from '../source/nearest.js';
import type { CompilerName, StrictFlexArrays } from '../target/dialect.js';
import { exists } from './disk.js';
import { IDLE_FLAG_WITH_VALUE, UNMODELLED_FLAG, isIdleFlag } from './idle-flags.js';
import { SYSROOT_PREFIX, joinOptions } from './options.js';
import type { ReadOptions } from './options.js';
import { displayPath } from './paths.js';
import { UsageError } from './usage-error.js';

interface Flag {
  /** The first is shown in the help. */
  readonly names: readonly string[];
  /** What the value is called, if the flag takes one: as the next word, after `=`, or joined to it. */
  readonly value?: string;
  readonly help?: string;
  /** `prefix` is the value of the last `-iprefix`. */
  readonly sets: (value: string, prefix: string) => ReadOptions;
}

function flexLevel(text: string): ReadOptions {
  if (/^[0-3]$/.test(text)) return { strictFlexArrays: Number(text) as StrictFlexArrays };
  throw new UsageError(`the level of strict-flex-arrays is 0, 1, 2 or 3, not '${text}'`);
}

// prettier-ignore
export const COMPILER_FLAGS: readonly Flag[] = [
  { names: ['-I', '--include-directory'], value: 'DIR', help: 'search DIR for headers', sets: (folder) => ({ includes: [folder] }) },
  { names: ['-D', '--define-macro'], value: 'NAME[=BODY]', help: 'define a macro', sets: (define) => ({ macros: [{ define }] }) },
  { names: ['-U', '--undefine-macro'], value: 'NAME', help: 'undefine a macro', sets: (undefine) => ({ macros: [{ undefine }] }) },
  { names: ['-isystem', '--isystem'], value: 'DIR', help: 'search DIR for system headers', sets: (folder) => ({ systemIncludes: [folder] }) },
  { names: ['-iquote'], value: 'DIR', help: 'search DIR for #include "…" only', sets: (folder) => ({ quoteIncludes: [folder] }) },
  { names: ['-idirafter'], value: 'DIR', help: 'search DIR after the system folders', sets: (folder) => ({ afterIncludes: [folder] }) },
  { names: ['-iprefix'], value: 'PREFIX', sets: () => ({}) },
  { names: ['-iwithprefixbefore'], value: 'DIR', sets: (folder, prefix) => ({ includes: [prefix + folder] }) },
  { names: ['-iwithprefix'], value: 'DIR', sets: (folder, prefix) => ({ afterIncludes: [prefix + folder] }) },
  { names: ['-iwithsysroot'], value: 'DIR', sets: (folder) => ({ systemIncludes: [`=${folder}`] }) },
  { names: ['-include', '--include', '-imacros'], value: 'FILE', help: 'read FILE first', sets: (file) => ({ forcedIncludes: [file] }) },
  { names: ['-nostdinc'], help: "leave out this machine's headers", sets: () => ({ noSystemHeaders: true }) },
  { names: ['--sysroot', '-isysroot'], value: 'DIR', help: 'take system headers from DIR/usr/include', sets: (sysroot) => ({ sysroot }) },
  { names: ['-std=', '--std'], value: 'STANDARD', help: "c89 to c23, or gnu89 to gnu23 (default: the compiler's)", sets: (std) => ({ std }) },
  { names: ['-ansi'], sets: () => ({ std: 'c89' }) },
  { names: ['--target', '-target'], value: 'TRIPLE', help: 'the machine to answer for (default: this one)', sets: (target) => ({ target }) },
  { names: ['-m32'], help: "the target's 32-bit sibling", sets: () => ({ m32: true }) },
  { names: ['-m64'], sets: () => ({ m32: false }) },
  { names: ['--compiler'], value: 'NAME', help: 'the compiler to model: gcc or clang, or a version such as gcc-16', sets: (name) => ({ compiler: name as CompilerName }) },
  { names: ['--libc'], value: 'NAME', help: 'the C library to model, such as glibc-2.39, musl, apple or kernel', sets: (libc) => ({ libc }) },
  { names: ['-fhardened'], sets: () => ({ hardened: true }) },
  { names: ['-fno-hardened'], sets: () => ({ hardened: false }) },
  { names: ['--strict-flex-arrays', '-fstrict-flex-arrays='], value: '0-3', help: 'which trailing arrays are open-ended (default: 0, all)', sets: flexLevel },
  { names: ['-fstrict-flex-arrays'], sets: () => ({ strictFlexArrays: 3 }) },
  { names: ['-fno-strict-flex-arrays'], sets: () => ({ strictFlexArrays: 0 }) },
  { names: ['-fshort-enums'], help: 'give each enum the smallest type that holds it', sets: () => ({ shortEnums: true }) },
  { names: ['-fno-short-enums'], sets: () => ({ shortEnums: false }) },
  { names: ['-fshort-wchar'], sets: () => ({ shortWchar: true }) },
  { names: ['-funsigned-char', '-fno-signed-char'], help: 'make plain char unsigned', sets: () => ({ unsignedChar: true }) },
  { names: ['-fsigned-char', '-fno-unsigned-char'], sets: () => ({ unsignedChar: false }) },
  { names: ['-fwrapv', '-fno-strict-overflow'], help: 'signed overflow wraps', sets: () => ({ signedWraps: true }) },
  { names: ['-fms-extensions', '-fplan9-extensions', '-fms-anonymous-structs'], sets: () => ({ msExtensions: true }) },
  { names: ['-fno-ms-extensions'], sets: () => ({ msExtensions: false }) },
  { names: ['-fno-wrapv'], sets: () => ({ signedWraps: false }) },
  ...['2', '', '0', '1', '3', '4', 'g', 's', 'z', 'fast'].map((optimize) => ({ names: [`-O${optimize}`], sets: () => ({ optimize }) })),
  { names: ['-pthread'], sets: () => ({ macros: [{ define: '_REENTRANT' }] }) },
  { names: ['--canonical-names'], help: 'print struct tags, not their preferred_name', sets: () => ({ canonicalNames: true }) },
];

export interface ParsedFlags {
  readonly options: ReadOptions;
  /** Every `--target`, in order. `options` has the last. */
  readonly targets: readonly string[];
  /** The words that gave the options. */
  readonly words: readonly string[];
  /** The words that are not in the table, in order. */
  readonly rest: readonly string[];
}

export function parseCompilerFlags(words: readonly string[]): ParsedFlags {
  let options: ReadOptions = {};
  const targets: string[] = [];
  const taken: string[] = [];
  const rest: string[] = [];
  const pending = words.flatMap(unwrapPreprocessorFlags).reverse();
  let prefix = '';
  while (pending.length > 0 && pending.at(-1) !== '--') {
    const word = pending.pop()!;
    if (IDLE_FLAG_WITH_VALUE.test(word) && pending.pop() !== undefined) continue;
    const wordsLeft = pending.length;
    const [flag, value = ''] = takeFlag(word, pending) ?? [];
    if (flag) taken.push(word, ...(pending.length < wordsLeft ? [value] : []));
    if (flag?.names[0] === '-iprefix') prefix = value;
    const change = flag?.sets(value, prefix);
    if (change === undefined) rest.push(word);
    else options = joinOptions(options, change);
    if (change?.target !== undefined) targets.push(change.target);
  }
  return { options, targets, words: taken, rest: rest.concat(pending.reverse()) };
}

/** Distributions pass the fortify level as `-Wp,-U_FORTIFY_SOURCE,-D_FORTIFY_SOURCE=3`. */
function unwrapPreprocessorFlags(word: string): string[] {
  // The preprocessor's own -MD takes a file, where the driver's does not.
  return word.startsWith('-Wp,')
    ? word
        .replace(/,-MM?D,[^,]*/g, '')
        .split(',')
        .slice(1)
    : [word];
}

/** The flag and its value, or null if the word is no flag of ours. A separate value is popped from `pending`. */
function takeFlag(word: string, pending: string[]): [Flag, string] | null {
  if (!word.startsWith('-')) return null;
  const exact = COMPILER_FLAGS.find(({ names }) => names.includes(word));
  if (exact) {
    const value = exact.value === undefined || word.endsWith('=') ? '' : pending.pop();
    if (value === undefined) throw new UsageError(`${word} needs a value: ${exact.value}`);
    return [exact, value];
  }
  for (const flag of COMPILER_FLAGS) {
    if (flag.value === undefined) continue;
    // `-target-cpu` is another flag, and not `-target` with a value.
    const prefix = flag.names
      .map(joinedPrefix)
      .find((start) => word.startsWith(start) && word[start.length] !== '-');
    if (prefix !== undefined) return [flag, word.slice(prefix.length)];
  }
  return null;
}

function joinedPrefix(name: string): string {
  return name.startsWith('--') ? `${name}=` : name;
}

/** The flags' paths are relative to `directory`, and ours to the current one. */
export function anchored(options: ReadOptions, directory: string): ReadOptions {
  const anchor = (path: string): string =>
    SYSROOT_PREFIX.test(path) ? path : displayPath(resolve(directory, path));
  return {
    ...options,
    includes: options.includes?.map(anchor),
    quoteIncludes: options.quoteIncludes?.map(anchor),
    systemIncludes: options.systemIncludes?.map(anchor),
    afterIncludes: options.afterIncludes?.map(anchor),
    // One that is not in the directory is looked for in the include folders.
    forcedIncludes: options.forcedIncludes?.map((file) =>
      exists(resolve(directory, file)) ? anchor(file) : file,
    ),
    sysroot: options.sysroot && anchor(options.sysroot),
  };
}

/** Throws a UsageError for a flag that would be passed over, though it is one letter from one that counts. */
export function isPassedOver(word: string): boolean {
  if (/^-\S+ +-\w/.test(word) && !word.startsWith('--'))
    throw new UsageError(
      `'${word}' is one word; leave out the quotes, so that each flag is a word of its own`,
    );
  if (UNMODELLED_FLAG.test(word) && word.startsWith('-'))
    throw new UsageError(`${word} changes layouts and is not modelled, so sizes would be wrong`);
  if (!isIdleFlag(word)) return false;
  const [name] = word.split('=');
  const known = COMPILER_FLAGS.flatMap(({ names }) => names).filter((flag) => /^-f.{8}/.test(flag));
  const meant = known.find((flag) => editDistance(name, flag) <= 1);
  if (meant) throw new UsageError(`unknown flag '${word}'; did you mean ${meant}?`);
  return true;
}
