// A cure is a proposal. It becomes a fix only once it has been applied in memory and checked again.

import type { CheckedCall } from '../checked-call.js';
import type { Splice, WrittenFile } from './written-file.js';

export interface Cure {
  readonly description: string;
  readonly splices: readonly Splice[];
}

/** Ways to write one cure. The first that works is offered. */
export type Spellings = readonly Cure[];

export interface CurableCall extends CheckedCall {
  /** The best first. */
  readonly cures?: (file: WrittenFile) => readonly Spellings[];
}
