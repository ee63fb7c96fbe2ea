// Preprocesses files that are held in memory.

import { posix } from 'node:path';
import { type PreprocessOptions, preprocess, SourceCache } from '../../src/preprocess/preprocess.js';
import { featureTests } from '../../src/semantics/features.js';
import { DEFAULT_DIALECT, type Dialect } from '../../src/target/dialect.js';
import { findTarget } from '../../src/target/targets.js';
import { cTokens } from '../support/c-tokens.js';

export type Files = Record<string, string | Uint8Array>;
export type Settings = Partial<Omit<PreprocessOptions, 'dialect' | 'target'>> & {
  dialect?: Partial<Dialect>;
  triple?: string;
};

/** Files that may be changed between runs, with one cache for all of those. */
export class Workspace {
  readonly cache: SourceCache;
  readonly reads: string[] = [];

  constructor(
    readonly files: Files,
    budgetBytes?: number,
  ) {
    const read = (path: string) => {
      const content = files[posix.normalize(path)];
      if (content !== undefined) this.reads.push(path);
      return content === undefined ? null : Buffer.from(content);
    };
    this.cache = new SourceCache({ read, identify: posix.normalize }, undefined, budgetBytes);
  }

  run(path = 'main.c', { triple = 'x86_64-linux-gnu', dialect: changes, ...settings }: Settings = {}) {
    const target = findTarget(triple)!;
    const dialect = { ...DEFAULT_DIALECT, compiler: target.defaultCompiler, ...changes };
    const folders = { quoteFolders: [], includeFolders: [], systemFolders: [], afterFolders: [] };
    const options = { ...folders, macros: [], forcedIncludes: [], keptMacros: [], ...settings };
    const features = featureTests(target, dialect);
    const result = preprocess(path, { target, dialect, features, ...options }, this.cache);
    const printed = Buffer.from(result.print()).toString();
    const { tokens } = result;
    return {
      ...result,
      printed,
      words: cTokens(printed).join(' '),
      messages: result.diagnostics.map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`),
      /** The index of the first token that is spelled so. */
      find: (text: string) => tokens.ids.findIndex((id) => tokens.spellings.text(id) === text),
    };
  }
}

/** A text alone is `main.c`. */
export function run(files: string | Files, settings?: Settings) {
  return new Workspace(typeof files === 'string' ? { 'main.c': files } : files).run('main.c', settings);
}
