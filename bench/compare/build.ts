// A project as its build sees it: each file with its own flags. The project's files are only read.

import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { split } from 'shlex';
import type { Corpus } from './corpus.js';

export interface Entry {
  readonly directory: string;
  readonly file: string;
  readonly arguments: readonly string[];
}

/** Flags that only bear on reading. No other is handed to gcc, so a database cannot have anything run or written. */
const READING_FLAG = /^-(?:[IDU].|std=|pthread$)/;
const READING_FLAG_WITH_VALUE = /^-(?:[IDU]|include|isystem|iquote|idirafter)$/;

export function entriesOfCorpus({ folder, files }: Corpus): Entry[] {
  return files.map((file) => ({ directory: folder, file, arguments: ['gcc', '-c', file] }));
}

export function entriesOfDatabase(path: string): Entry[] {
  const saved: (Entry & { command?: string })[] = JSON.parse(readFileSync(path, 'utf8'));
  return saved
    .filter(({ file }) => file.endsWith('.c'))
    .map(({ directory, file, command, arguments: words = split(command!) }) => {
      const flags = words.filter(
        (word, index) =>
          READING_FLAG.test(word) ||
          [word, words[index - 1]].some((each) => READING_FLAG_WITH_VALUE.test(each)),
      );
      const whole = resolve(directory, file);
      return { directory, file: whole, arguments: ['gcc', ...flags, '-c', whole] };
    });
}

export function lineCountOf({ file }: Entry): number {
  return readFileSync(file, 'latin1').split('\n').length;
}

/** The entry of a copy in `folder`, which finds the same headers and may be edited. */
export function copied({ directory, file, arguments: words }: Entry, folder: string): Entry {
  const copy = join(folder, basename(file));
  mkdirSync(folder, { recursive: true });
  copyFileSync(file, copy);
  return { directory, file: copy, arguments: ['gcc', '-iquote', dirname(file), ...words.slice(1, -1), copy] };
}

/** Gives the folder, for `-p`. */
export function writeDatabase(entries: readonly Entry[], folder: string): string {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'compile_commands.json'), JSON.stringify(entries));
  return folder;
}
