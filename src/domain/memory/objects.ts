// The objects that pointers point into.

import type { TokenRange } from '../../preprocess/tokens.js';
import type { Type } from '../../types/type.js';
import type { Source } from '../integers/source.js';
import { type Term, keyOf } from '../integers/term.js';
import type { Contents } from './contents.js';

/** Why nothing is known of what a pointer points to. */
export type Loss =
  | 'parameter'
  | 'call'
  | 'memory'
  | 'shared'
  | 'unset'
  | 'volatile'
  | 'integer'
  | 'loop'
  | 'many'
  | 'unread'
  | 'unmodelled';

/** As much of a variable as memory needs to know. */
export interface VariableName {
  readonly name: string;
  readonly storage: 'automatic' | 'static';
}

/** Outside data in an object that the program did not fill, such as an argument. */
export interface Input {
  readonly source: Source;
  /** What lies there: a string, a record whose arrays and pointers hold strings, or pointers to either. */
  readonly form: 'string' | 'strings' | 'record' | 'records';
  /** The longest that the string can be. */
  readonly maxBytes?: bigint;
}

export type Origin =
  | { readonly kind: 'variable'; readonly variable: VariableName }
  | { readonly kind: 'string' | 'compoundLiteral' | 'temporary' | 'null' }
  | { readonly kind: 'block'; readonly allocator: string; readonly maxBytes: bigint }
  /** `holder` is the object that the pointer was read from. */
  | {
      readonly kind: 'unknown';
      readonly loss: Loss;
      readonly holder: MemoryObject | null;
      /** The member beside the pointer that gives its size, by `counted_by` or by every store in the program. Null if the stores alone give it. */
      readonly capacity?: { readonly counter: string | null; readonly isInferred: boolean };
    };

/** The objects that one pointer gave each time that it was read, and that may all be one block. */
export interface Readings {
  readonly objects: Set<MemoryObject>;
  /** The readings of the pointers in them, by offset. */
  readonly behind: Map<string, Readings>;
}

export class MemoryObject {
  /** When code that is not followed first could reach it, by the walk's clock. */
  escapedAt = Infinity;
  escapeSite: TokenRange | null = null;
  /** Objects whose address was ever stored in this one. They escape when that address is lost from sight. */
  holds: Set<MemoryObject> | null = null;
  /** The blocks whose address was ever stored in this one, and the objects that may lead to more, with the offsets where. Null is any. */
  leadsTo: Map<MemoryObject, Set<bigint | null>> | null = null;
  /** The static variables that its address was stored in. */
  keptIn: Set<string> | null = null;
  /** Set for an object that never changes. Reading it the first time runs its initializer. */
  fixedContents: Contents | (() => Contents) | null = null;
  /** Stands for the blocks of all earlier turns of a loop, so it has no contents of its own. */
  isSummary = false;
  /** It may be any object that has escaped, as the target of an unknown pointer may. */
  mayAlias = false;
  /** A static variable that only `main` assigns, so no call or store through a pointer changes it. */
  isSetByMain = false;
  /** The C library keeps a pointer to it, and may change it in any call. So nothing is known of its contents. */
  isLent = false;
  /** Some other function may have left its string without a terminator, as any may that finds its address in memory. */
  mayLackEnd = false;
  /** For the target of an unknown pointer: it may be an object that is too small for that pointer's type. */
  mayBeShort = false;
  /** A pointer to such an object was stored in it, and may still be there when it has been forgotten. */
  heldShort = false;
  /** For what a caller hands in, in a run that is to say whether it is left open or unwritten: see `watch.ts`. */
  watch: { readonly flag: MemoryObject; hasWrite: boolean } | null = null;
  /** For the target of an unknown pointer: where in its holder that pointer lay, if that is one place. */
  heldAtBytes: Term | null = null;
  private knownReadings: Readings | null = null;
  input: Input | null = null;
  /** For a variable with a `cleanup` attribute: the blocks that it ever pointed to, which may end with it. */
  owns: Set<MemoryObject> | null = null;
  /** The block that it belongs to has ended (C17 6.2.4p6, 6.5.2.5p5). */
  hasEnded = false;
  /** For a block: its size is the word of an arena or of a replaceable allocator. */
  isTrusted = false;
  /** Set for a block that was allocated as several elements of this size, as by `calloc` or `malloc(n * sizeof *p)`. */
  elementBytes: bigint | null = null;

  constructor(
    readonly id: number,
    readonly origin: Origin,
    readonly at: TokenRange,
    readonly sizeBytes: Term | null,
    /** Null for storage that takes any type, such as a heap block. */
    readonly declaredType: Type | null,
  ) {}

  get hasEscaped(): boolean {
    return this.escapedAt !== Infinity;
  }

  /** Whether a write that leaves its string open is marked. */
  get hasTrackedEnd(): boolean {
    return this.watch !== null || (this.sizeBytes !== null && !this.mayAlias);
  }

  get readings(): Readings {
    if (this.knownReadings) return this.knownReadings;
    const { origin, heldAtBytes } = this;
    const siblings = origin.kind === 'unknown' && heldAtBytes ? origin.holder?.readings.behind : null;
    const key = heldAtBytes ? keyOf(heldAtBytes) : '';
    this.knownReadings = siblings?.get(key) ?? { objects: new Set(), behind: new Map() };
    siblings?.set(key, this.knownReadings);
    return this.knownReadings;
  }

  /** Notes where in its holder the pointer to it was read. */
  noteReadAt(offsetBytes: Term | null): void {
    this.heldAtBytes = offsetBytes;
    if (offsetBytes) this.readings.objects.add(this);
  }

  shareWithAll(): void {
    this.escapedAt = 0;
    this.mayAlias = true;
  }

  get isNull(): boolean {
    return this.origin.kind === 'null';
  }
}
