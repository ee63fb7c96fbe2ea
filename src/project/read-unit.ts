// Joins the stages: from a path and options to a typed translation unit. One reader serves many units,
// so that each header is read from disk and lexed once.

import { SourceCache, preprocess } from '../preprocess/preprocess.js';
import type { PreprocessOptions, Preprocessed } from '../preprocess/preprocess.js';
import { analyse } from '../semantics/analyse.js';
import { featureTests } from '../semantics/features.js';
import { Precedents } from '../semantics/file-scope.js';
import type { Unit } from '../semantics/unit.js';
import { InputError } from '../source/diagnostic.js';
import type { Diagnostic } from '../source/diagnostic.js';
import type { FileAccess } from '../source/file-access.js';
import type { Target } from '../target/target.js';
import { releaseOf } from '../toolchain/libraries.js';
import { fileDiagnostic } from './diagnostics.js';
import { causeOf, disk, readToEnd } from './disk.js';
import { demandRoomToCheck, demandRoomToPreprocess } from './memory.js';
import { SYSROOT_PREFIX, dialectOf, hostTarget, macrosOf, macrosOfOptimizing, targetOf } from './options.js';
import type { ReadOptions } from './options.js';
import { adviceOnUnreadable, notSource } from './path-advice.js';
import { foldersInVariable } from './system-headers.js';
import { type Toolchain, detectToolchain, toolchainKey } from './toolchain/detect.js';
import { Catalogue, TreeGuesser } from './tree/guesser.js';

/** A file on disk, or bytes that stand in for one. */
export interface Source {
  readonly path: string;
  readonly bytes?: Uint8Array;
}

export interface ReadUnit {
  readonly unit: Unit;
  readonly toolchain: Toolchain;
  /** With its bytes, as a pipe cannot be read again. */
  readonly source: Required<Source>;
  /** Every file that went into the unit. */
  readonly files: Preprocessed['files'];
  readonly guesses: Preprocessed['guesses'];
  readonly headersWithout: Preprocessed['headersWithout'];
}

export const STDIN_PATH = '<stdin>';

/** These stay unexpanded, so that the check sees them as calls. */
const CHECKED_MACROS = ['FD_SET', 'FD_CLR', 'FD_ISSET'];

export function isCppPath(path: string): boolean {
  return (
    /\.(cc|cp|cpp|cxx|c\+\+|cppm|ixx|hh|hpp|hxx|h\+\+|ipp|tcc|ii|mm)$/i.test(path) || path.endsWith('.C')
  );
}

export class UnitReader {
  /** Set where a worker can take over: a unit that might not fit in memory is then refused. */
  sparesMemory = false;
  private main: Required<Source> | null = null;
  private readonly toolchains = new Map<string, Toolchain>();
  private readonly catalogue = new Catalogue();
  private readonly cache: SourceCache;
  private readonly precedents = new WeakMap<object, Precedents>();

  /** An editor hands in its unsaved headers through `files`. */
  constructor(files: FileAccess = disk) {
    this.cache = new SourceCache(
      {
        read: (path) => (path === this.main?.path ? this.main.bytes : files.read(path)),
        identify: (path) => files.identify(path),
        uses: files.uses,
      },
      (count) => demandRoomToPreprocess(count, this.sparesMemory),
    );
  }

  /** Throws an InputError if the file cannot be read at all, and a UsageError for bad options. `adopted` is as in a task. */
  read(source: Source, options: ReadOptions, adopted?: readonly string[]): ReadUnit {
    // The library's headers are read as in an unoptimised build, to see the plain calls.
    const hiddenMacro = options.optimize === undefined ? undefined : '__OPTIMIZE__';
    const plain = this.settingsFor(options, CHECKED_MACROS);
    const { wrapperGuard } = releaseOf(plain.dialect.libc).library;
    const macros = wrapperGuard ? [...plain.macros, { define: wrapperGuard }] : plain.macros;
    const settings = { ...plain, macros, hiddenMacro };
    const main = this.open(source);
    const { tokens, diagnostics, files, guesses, language, headersWithout } = preprocess(
      main.path,
      settings,
      this.cache,
    );
    if (this.sparesMemory) demandRoomToCheck(tokens.count);
    const precedents = this.precedents.get(language) ?? new Precedents();
    this.precedents.set(language, precedents);
    const earlier = diagnostics.filter((diagnostic) => !isFortifyAdvice(diagnostic));
    return {
      unit: analyse(tokens, earlier, settings.target, settings.dialect, { precedents, adopted }),
      toolchain: this.toolchainFor(options),
      source: main,
      files,
      guesses,
      headersWithout,
    };
  }

  preprocess(source: Source, options: ReadOptions): Preprocessed {
    return preprocess(this.open(source).path, this.settingsFor(options, []), this.cache);
  }

  /** Call this when a file has changed on disk. */
  forget(path: string): void {
    this.cache.forget(path);
  }

  private open({ path, bytes }: Source): Required<Source> {
    if (isCppPath(path)) throw new InputError(fileDiagnostic('c++', path));
    const other = notSource(path);
    if (other) throw new InputError({ ...fileDiagnostic('not-source', path, other.kind), help: other.help });
    this.main = { path, bytes: bytes ?? readSource(path) };
    return this.main;
  }

  private toolchainFor(options: ReadOptions): Toolchain {
    const key = toolchainKey(options);
    if (!this.toolchains.has(key)) this.toolchains.set(key, detectToolchain(options, targetOf(options)));
    return this.toolchains.get(key)!;
  }

  private settingsFor(options: ReadOptions, keptMacros: readonly string[]): PreprocessOptions {
    const target = targetOf(options);
    const { compiler, libc, folders } = this.toolchainFor(options);
    const dialect = dialectOf({ ...options, compiler, libc }, target);
    const inSysroot = (folders: readonly string[] = []): string[] =>
      folders.map((folder) => folder.replace(SYSROOT_PREFIX, () => options.sysroot ?? ''));
    return {
      target,
      dialect,
      features: featureTests(target, dialect),
      macros: [...macrosOfOptimizing(options), ...macrosOf(options)],
      quoteFolders: inSysroot(options.quoteIncludes),
      includeFolders: [...inSysroot(options.includes), ...foldersInVariable('CPATH')],
      systemFolders: [
        ...inSysroot(options.systemIncludes),
        ...foldersInVariable('C_INCLUDE_PATH'),
        ...folders,
      ],
      afterFolders: inSysroot(options.afterIncludes),
      forcedIncludes: options.forcedIncludes ?? [],
      keptMacros,
      guesser: this.guesserFor(options, target),
    };
  }

  private guesserFor(
    { inference, sysroot, noSystemHeaders }: ReadOptions,
    target: Target,
  ): TreeGuesser | undefined {
    if (!inference) return undefined;
    // The installed libraries are for this machine only.
    const isNative = target.triple === hostTarget().triple && sysroot === undefined && !noSystemHeaders;
    const without = [...(inference.without ?? []), ...(isNative ? [] : ['libraries' as const])];
    return new TreeGuesser({ ...inference, without }, this.catalogue);
  }
}

/** Reads a file that the user named. */
export function readSource(path: string, mostBytes?: number): Uint8Array {
  try {
    return readToEnd(path === STDIN_PATH ? 0 : path, mostBytes);
  } catch (error) {
    const help = adviceOnUnreadable(path);
    throw new InputError({
      ...fileDiagnostic('unreadable-file', path, causeOf(error)),
      ...(help && { help }),
    });
  }
}

/** We read headers as an unoptimised build does, to see the plain calls, and glibc warns about that. */
function isFortifyAdvice({ file, severity, message }: Diagnostic): boolean {
  return severity === 'warning' && file.endsWith('/features.h') && message.includes('_FORTIFY_SOURCE');
}
