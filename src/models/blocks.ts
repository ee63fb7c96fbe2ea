// Blocks from allocators.

import type { Call } from '../semantics/tree.js';
import { type Contents, NO_CONTENTS } from '../domain/memory/contents.js';
import { type Pointer, pointerTo } from '../domain/memory/values.js';
import { type Term } from '../domain/integers/term.js';
import type { Machine } from '../interpreter/machine.js';

export function allocate(
  machine: Machine,
  call: Call,
  sizeBytes: Term,
  contents: Contents = NO_CONTENTS,
): Pointer {
  const allocator = call.entity?.name.replace(/^__builtin_/, '') ?? machine.unit.tokens.text(call.callee);
  const maxBytes = (1n << BigInt(machine.unit.target.scalars.pointer.sizeBytes * 8 - 1)) - 1n;
  const object = machine.heap.create({ kind: 'block', allocator, maxBytes }, call, sizeBytes, null);
  if (machine.root && machine.guide.controlFlowOf(machine.root).isIrreducible)
    machine.heap.escape(object, call);
  machine.heap.remember(object, contents);
  return pointerTo(object, true);
}
