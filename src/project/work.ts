// What a job is handed: one unit that was read, and how to read it again.
import type { Guess } from '../preprocess/guesses/guess.js';
import type { Unit } from '../semantics/unit.js';
import type { FileAccess } from '../source/file-access.js';
import type { Task } from './task.js';
import type { Toolchain } from './toolchain/detect.js';

export interface Work {
  readonly task: Task;
  readonly unit: Unit;
  readonly toolchain: Toolchain;
  /** The files that went into the unit, apart from system headers. */
  readonly userFiles: readonly string[];
  readonly guesses: readonly Guess[];
  /** Spares reading them again: those of them that surely lack the word. */
  readonly headersWithout: (word: string) => ReadonlySet<string>;
  /** The unit with other bytes for its main file. */
  readonly reread: (bytes: Uint8Array) => Unit;
  /** Where they were read from, if not the disk. */
  readonly files?: FileAccess;
  /** Set if the outcome is going to be stored. */
  readonly digestOf?: (text: string) => string;
}
