// Blocks from allocators.

import type { Call } from '../../semantics/tree.js';
import { type Contents, NO_CONTENTS } from '../memory/contents.js';
import { type Pointer, type Value, pointerTo } from '../memory/values.js';
import { product } from '../numbers/arithmetic.js';
import { ONE, type Term } from '../numbers/term.js';
import type { Walk } from '../walk/walk.js';

/** The exact product: an allocator fails rather than let it wrap. Null unless all are integers. */
export function productOf(walk: Walk, factors: readonly (Value | undefined)[]): Term | null {
  if (!factors.every((factor) => factor?.kind === 'integer')) return null;
  return factors.reduce((total, factor) => product(walk, total, factor), ONE);
}

export function allocate(walk: Walk, call: Call, sizeBytes: Term, contents: Contents = NO_CONTENTS): Pointer {
  const allocator = call.entity?.name.replace(/^__builtin_/, '') ?? '';
  const maxBytes = (1n << BigInt(walk.unit.target.scalars.pointer.sizeBytes * 8 - 1)) - 1n;
  const object = walk.create({ kind: 'block', allocator, maxBytes }, call, sizeBytes, null);
  if (walk.root && walk.guide.shapeOf(walk.root).isWild) walk.escape(object, call);
  walk.remember(object, contents);
  return pointerTo(object, !allocator.startsWith('alloca'));
}
