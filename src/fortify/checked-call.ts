// The result of the check for one call: plain data, which every report format prints.

import type { Excerpt, Position, Remark, Severity } from '../source/diagnostic.js';
import type { Compiler } from '../target/dialect.js';

export type Verdict = 'safe' | 'overflow' | 'member-overflow' | 'bound-too-large' | 'unproven';
export type Outcome = 'passes' | 'aborts' | 'checks' | 'unchecked';
export type FortifyLevel = 1 | 2 | 3;

/** Values that the code admits, for which a call goes wrong. */
export interface Witness {
  /** Such as "an argument of 108 bytes or more". */
  readonly message: string;
  /** From where the value enters to the call, in order. */
  readonly path: readonly Remark[];
}

/** Replaces the text from its position up to, and not including, the end. */
export interface Edit extends Position {
  readonly endLine: number;
  readonly endColumn: number;
  readonly text: string;
}

/** A cure that was applied in memory and checked again. */
export interface Fix {
  readonly description: string;
  readonly edits: readonly Edit[];
}

/** Sizes are bytes, and null is unknown. */
export interface CheckedCall extends Position {
  /** The name as the user wrote it. */
  readonly function: string;
  /** The function whose body holds the call. */
  readonly within: string;
  /** The destination argument, as C text. */
  readonly destination: string;
  /** What goes wrong. Absent in a saved report that predates it, where it is `write`. */
  readonly kind?: 'write' | 'read' | 'overlap' | 'store' | 'misuse';
  readonly verdict: Verdict;
  /** For a note, a code for what is lacking. */
  readonly reason?: string;
  /** For a call that is safe, what the proof takes on trust. */
  readonly assumes?: 'typed-pointer' | 'stated-size' | 'capacity' | 'callers' | 'lengths' | 'allocator';
  readonly witness?: Witness;
  readonly fixes?: readonly Fix[];
  readonly severity: Severity | 'none';
  readonly message: string;
  readonly needs: { readonly min: number | null; readonly max: number | null };
  readonly room: { readonly member: number | null; readonly object: number | null };
  readonly fortify: {
    readonly compiler: Compiler;
    /** These two are absent in a saved report that predates them. */
    readonly compilerVersion?: number;
    readonly libc?: string;
    readonly level: FortifyLevel;
    readonly limit: number | null;
    readonly outcome: Outcome;
  };
  /** Lines that stand under the source line: where the excess lands, and what the build does. */
  readonly details: readonly string[];
  readonly related: readonly Remark[];
  readonly help?: string;
  readonly excerpt: Excerpt;
}
