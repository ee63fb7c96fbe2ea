// Which guesses can be written down as flags. A flag holds for every file, where a guess held for some, so only
// those qualify that change what no other file reads.

import { join, relative } from 'node:path';
import type { Guess } from '../preprocess/guesses/guess.js';
import { compareText } from '../report/order.js';
import { statOrNull } from './disk.js';
import { portablePath } from './paths.js';
import { walk } from './walk.js';
import type { Work } from './work.js';

export interface UnitGuesses {
  readonly guesses: readonly Guess[];
  /** As they are included. */
  readonly missingHeaders: readonly string[];
  readonly systemFolders: readonly string[];
}

export function guessesJob({ guesses, unit, toolchain }: Work): UnitGuesses {
  const missingHeaders = unit.diagnostics.flatMap(({ subject }) => subject?.slice(1, -1) ?? []);
  return { guesses, missingHeaders, systemFolders: toolchain.folders };
}

export interface FoundFlags {
  /** Their paths start at the current folder. */
  readonly flags: readonly string[];
  /** What goes on being guessed file by file, and why. */
  readonly left: readonly { readonly guess: string; readonly reason: string }[];
}

export function flagsFrom(units: readonly UnitGuesses[]): FoundFlags {
  const guesses = units.flatMap((unit) => unit.guesses);
  const flags: string[] = [];
  const left: { guess: string; reason: string }[] = [];
  const decide = (words: string[], reason: string | null): void =>
    void (reason === null ? flags.push(...words) : left.push({ guess: words.join(' '), reason }));
  const distinct = (kind: Guess['kind'], part: (guess: Guess) => string): string[] =>
    [...new Set(guesses.filter((guess) => guess.kind === kind).map(part))].sort(compareText);
  const rivals = new Rivals(units);
  for (const folder of distinct('tree', (guess) => guess.folder!))
    decide([`-I${portablePath('.', folder) || '.'}`], rivals.in(folder) ?? rivals.ofSystemIn(folder));
  for (const folder of distinct('library', (guess) => guess.folder!))
    decide(['-idirafter', folder], rivals.in(folder));
  for (const macro of distinct('macro', (guess) => guess.name)) {
    const isCommon = units.every((unit) => unit.guesses.some(({ name }) => name === macro));
    decide([`-D${macro}`], isCommon ? null : 'only some files need it');
  }
  for (const path of distinct('template', (guess) => guess.path))
    decide([path], 'only configuring the project settles it');
  return { flags, left };
}

/** Finds a header that a folder would provide, though some file means another, or nobody knows which. */
class Rivals {
  /** The folders that each included name was taken from. Null is for a header that no `-I` would give. */
  private readonly meanings = new Map<string, Set<Guess['folder'] | null>>();
  private readonly systemFolders: readonly string[];

  constructor(units: readonly UnitGuesses[]) {
    const add = (name: string, folder: Guess['folder'] | null): void =>
      void this.meanings.set(name, (this.meanings.get(name) ?? new Set()).add(folder));
    for (const { guesses, missingHeaders } of units) {
      for (const { name, folder, path } of guesses)
        if (folder !== undefined) add(name, relative(join(folder, name), path) === '' ? folder : null);
      for (const name of missingHeaders) add(name, null);
    }
    this.systemFolders = [...new Set(units.flatMap((unit) => unit.systemFolders))];
  }

  in(folder: string): string | null {
    for (const [name, folders] of this.meanings)
      if ([...folders].some((other) => other !== folder) && holds(folder, name))
        return `its ${name} is not the one that every file means`;
    return null;
  }

  ofSystemIn(folder: string): string | null {
    const hidden = walk(folder)
      .files.map((path) => portablePath(folder, path))
      .find((name) => name.endsWith('.h') && this.systemFolders.some((system) => holds(system, name)));
    return hidden === undefined ? null : `it would hide the system's ${hidden}`;
  }
}

function holds(folder: string, name: string): boolean {
  return statOrNull(join(folder, name))?.isFile() ?? false;
}
