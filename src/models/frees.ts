// The blocks that a call frees, by its model.
import { HUGE } from '../domain/integers/range.js';
import { constant } from '../domain/integers/term.js';
import { load } from '../domain/memory/access.js';
import { markOf } from '../domain/memory/marks.js';
import type { MemoryObject } from '../domain/memory/objects.js';
import { mapPlaces, type Pointer, type Value } from '../domain/memory/values.js';
import { stepBy } from '../interpreter/places.js';
import { pointerTo, VOID } from '../types/make.js';
import type { Invocation } from './amounts.js';
import type { FunctionModel, Release } from './model.js';

const NOTHING: readonly MemoryObject[] = [];
const ANY_POINTER = pointerTo(VOID);

function isPointer(value: Value | undefined): value is Pointer {
  return value?.kind === 'pointer';
}

function pointersAt({ machine, call }: Invocation, holder: Pointer, offsetBytes: number | null): Pointer[] {
  const { heap } = machine;
  if (offsetBytes === null)
    return holder.places
      .flatMap(({ object }) => heap.contentsOf(object).cells.map(({ value }) => value))
      .filter(isPointer);
  const address = mapPlaces(holder, (place) => stepBy(machine, place, constant(offsetBytes), call, 0));
  return [load(heap, address, ANY_POINTER, machine.fixedSize(ANY_POINTER), call)].filter(isPointer);
}

function released(invocation: Invocation, { from, offsetsBytes }: Release): MemoryObject[] {
  const { machine, values } = invocation;
  const isParameter = typeof from === 'number';
  const starts = isParameter
    ? [values.at(from - 1)].filter(isPointer)
    : [...machine.statics].flatMap(([key, address]) =>
        typeof key !== 'string' && 'name' in key && key.name === from ? address : [],
      );
  const objects = offsetsBytes
    .reduce((pointers, offset) => pointers.flatMap((each) => pointersAt(invocation, each, offset)), starts)
    .flatMap(({ places }) => places.map(({ object }) => object));
  // An allocator that keeps a pointer to its block may have kept it in that variable.
  return isParameter ? objects : [...objects, ...machine.heap.sharedBlocks];
}

/** As they are before the call. The parameter `spared` is left out, but not another way to its block. */
export function freedBy(
  invocation: Invocation,
  { frees, releases = [] }: FunctionModel,
  spared = 0,
): readonly MemoryObject[] {
  if (!frees && releases.length === 0) return NOTHING;
  return [...(frees ? [{ from: frees, offsetsBytes: [] }] : []), ...releases]
    .filter(({ from, offsetsBytes }) => from !== spared || offsetsBytes.length > 0)
    .flatMap((release) => released(invocation, release))
    .filter(({ origin }) => origin.kind === 'block' || origin.kind === 'unknown');
}

/** A new block that the call gives back may hold the old one's bytes, as with `realloc`. */
export function free({ machine: { heap }, call }: Invocation, object: MemoryObject, result: Value): void {
  if (result.kind === 'pointer') {
    const [{ object: block }] = result.places;
    // The block that the call makes may be shared too, and is not one that it frees.
    if (block === object) return;
    heap.release(object, call);
    for (const mark of heap.contentsOf(object).marks ?? [])
      if (block.origin.kind === 'block' && mark.kind === 'unterminated') heap.mark(block, mark);
  }
  heap.freed.add(object);
  heap.mark(object, markOf('freed', -HUGE, HUGE));
}
