// What a run has learnt about reading its files: what it guessed, and how many units each cause of trouble touched.

import type { Guess } from '../preprocess/guesses/guess.js';
import { compareText } from '../report/order.js';
import { causeIdOf } from '../report/reading/causes.js';
import type { Cause } from '../report/reading/causes.js';
import type { Diagnostic } from '../source/diagnostic.js';

export class ReadingLog {
  readonly filesByCause = new Map<string, number>();
  private readonly byKey = new Map<string, Guess>();

  /** The databases and compile_flags.txt that were found. */
  addFlagFiles(paths: Iterable<string>): void {
    this.addGuesses([...paths].map((path) => ({ kind: 'flags', name: path, path })));
  }

  addUnit({
    diagnostics,
    guesses,
  }: {
    diagnostics: readonly Diagnostic[];
    guesses?: readonly Guess[];
  }): void {
    for (const id of new Set(diagnostics.map(causeIdOf))) this.count(id, 1);
    this.addGuesses(guesses);
  }

  addSaved({ causes = [], guesses }: { causes?: readonly Cause[]; guesses?: readonly Guess[] }): void {
    for (const { id, files } of causes) this.count(id, files);
    this.addGuesses(guesses);
  }

  addGuesses(guesses: readonly Guess[] = []): void {
    for (const guess of guesses) this.byKey.set([guess.kind, guess.path, guess.name].join('\0'), guess);
  }

  guesses(): Guess[] {
    return [...this.byKey].sort(([a], [b]) => compareText(a, b)).map(([, guess]) => guess);
  }

  private count(id: string, files: number): void {
    this.filesByCause.set(id, (this.filesByCause.get(id) ?? 0) + files);
  }
}
