import type { Imports } from '../program/imports.js';
import type { ReadOptions } from './options.js';
import type { Source } from './read-unit.js';

/** One translation unit to work on. It is plain data, so any thread can take it. */
export interface Task extends Source {
  readonly options: ReadOptions;
  /** Found in a folder, and not named by the user: if it proves to be C++, it is skipped. */
  readonly isFound?: boolean;
  /** The database that chose it, which is to blame if it is not there. */
  readonly listedIn?: string;
  /** What is known of the rest of the program. */
  readonly imports?: Imports;
  /** If set, the functions in headers that it does not use are left to other units, but for these. */
  readonly adopted?: readonly string[];
}
