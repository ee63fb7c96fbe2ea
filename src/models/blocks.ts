// Blocks from allocators.

import { controlFlowOf } from '../interpreter/control-flow.js';
import { withoutConversions } from '../interpreter/operands.js';
import type { Call, Expression } from '../semantics/tree.js';
import { type Contents, NO_CONTENTS } from '../domain/memory/contents.js';
import { type Pointer, pointerTo } from '../domain/memory/values.js';
import { type Term } from '../domain/integers/term.js';
import type { Machine } from '../interpreter/machine.js';
import type { Unit } from '../semantics/unit.js';

const ON_STACK = /^_?alloca(_with_align\w*)?$/;

/** The element's size in a request written as `count * sizeof …`, either way round. */
function elementBytesIn({ tokens }: Unit, request: Expression): bigint | null {
  const inner = withoutConversions(request);
  if (inner.kind === 'arithmetic' && inner.operator === '*') {
    const size = [inner.left, inner.right].find((factor) => tokens.text(factor).startsWith('sizeof'));
    return size?.kind === 'integer' ? size.value : null;
  }
  if (inner.kind !== 'integer') return null;
  // A constant has been folded, so only its spelling shows the factors.
  const [, before, after] =
    /^(?:([1-9]\d*) ?\* ?sizeof[^+]*|sizeof[^+]*\* ?([1-9]\d*))$/.exec(tokens.text(inner)) ?? [];
  const count = BigInt(before ?? after ?? 0);
  return count > 1n ? inner.value / count : null;
}

/** `PTRDIFF_MAX`. */
export function maxBlockBytes({ unit }: Machine): bigint {
  return (1n << BigInt(unit.target.scalars.pointer.sizeBytes * 8 - 1)) - 1n;
}

export function allocate(
  machine: Machine,
  call: Call,
  sizeBytes: Term,
  contents: Contents = NO_CONTENTS,
): Pointer {
  const allocator = call.entity?.name.replace(/^__builtin_/, '') ?? machine.unit.tokens.text(call.callee);
  const object = machine.heap.create(
    { kind: 'block', allocator, maxBytes: maxBlockBytes(machine) },
    call,
    sizeBytes,
    null,
  );
  for (const request of call.arguments) object.elementBytes ??= elementBytesIn(machine.unit, request);
  if (machine.root && controlFlowOf(machine.unit.tokens, machine.root).isIrreducible)
    machine.heap.escape(object, call);
  if (ON_STACK.test(allocator)) machine.frame.stackBlocks.push(object);
  machine.heap.remember(object, contents);
  return pointerTo(object, true);
}
