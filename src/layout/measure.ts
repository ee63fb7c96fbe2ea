// What the layout algorithms take and give.

import type { GccPort, Target } from '../target/target.js';
import type { Type } from '../types/type.js';

/** All that a record needs to know of a member's type. */
export interface Measure {
  readonly sizeBytes: number;
  /** As a member of a struct. */
  readonly alignBytes: number;
  /** As `__alignof__` gives it. Only on i386 is it more than `alignBytes`. */
  readonly preferredAlignBytes: number;
  /** The alignment that attributes ask for, here or deeper in, or 0. MSVC lets no packing lower it. */
  readonly requiredAlignBytes: number;
}

export interface RecordLayout extends Measure {
  /** For each member, in order. */
  readonly offsetsBits: readonly number[];
}

export interface LayoutContext {
  readonly target: Target;
  /** Null where clang's rules hold. */
  readonly gcc: GccPort | null;
  measure(type: Type): Measure;
}

/** By division, as offsets in bits outgrow the 32 bits of JavaScript's masks. */
export function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}
