// The blocks that a call frees, by its model.
import { HUGE } from '../domain/integers/range.js';
import { constant, isConstant } from '../domain/integers/term.js';
import { load } from '../domain/memory/access.js';
import { markOf } from '../domain/memory/marks.js';
import type { MemoryObject } from '../domain/memory/objects.js';
import { mapPlaces, type Value } from '../domain/memory/values.js';
import { stepBy } from '../interpreter/places.js';
import { pointerTo, VOID } from '../types/make.js';
import type { Invocation } from './amounts.js';
import { type FunctionModel, type Release, releasesIn } from './model.js';

const NOTHING: readonly MemoryObject[] = [];
const ANY_POINTER = pointerTo(VOID);

/** Every block that may be reached from the objects, by what was ever stored in them. */
export function blocksBehind(objects: readonly MemoryObject[]): MemoryObject[] {
  const found = new Set(objects.flatMap(({ leadsTo }) => [...(leadsTo?.keys() ?? [])]));
  for (const { leadsTo } of found) for (const object of leadsTo?.keys() ?? []) found.add(object);
  return [...found];
}

function objectsAt(
  invocation: Invocation,
  value: Value | undefined,
  [offsetBytes, ...rest]: Release['offsetsBytes'],
): MemoryObject[] {
  const { machine, call } = invocation;
  if (value?.kind === 'bytes') return [...value.holds, ...blocksBehind(value.holds)];
  if (value?.kind !== 'pointer') return [];
  const objects = value.places.map(({ object }) => object);
  if (offsetBytes === undefined) return objects;
  if (offsetBytes === null) return blocksBehind(objects);
  const address = mapPlaces(value, (place) => stepBy(machine, place, constant(offsetBytes), call, 0));
  return objectsAt(
    invocation,
    load(machine.heap, address, ANY_POINTER, machine.fixedSize(ANY_POINTER), call),
    rest,
  );
}

function released(invocation: Invocation, { from, offsetsBytes }: Release): MemoryObject[] {
  const { machine, values } = invocation;
  if (typeof from === 'number') return objectsAt(invocation, values.at(from - 1), offsetsBytes);
  const [, address] =
    [...machine.statics].find(([key]) => typeof key !== 'string' && 'name' in key && key.name === from) ?? [];
  machine.heap.freedVariables.add(from);
  // An allocator that keeps a pointer to its block may have kept it in that variable.
  return [...objectsAt(invocation, address, offsetsBytes), ...machine.heap.sharedBlocks];
}

/** A pointer that was forgotten where it lay may be to any block that was ever stored there. */
function forgottenFor({ origin, heldAtBytes }: MemoryObject): readonly MemoryObject[] {
  const holder = origin.kind === 'unknown' ? origin.holder : null;
  if (!holder?.leadsTo || holder.mayAlias) return NOTHING;
  const atBytes = heldAtBytes && isConstant(heldAtBytes) ? heldAtBytes.constant : null;
  const found: MemoryObject[] = [];
  for (const [held, offsets] of holder.leadsTo)
    if (atBytes === null || offsets.has(null) || offsets.has(atBytes)) found.push(held);
  return found;
}

/** The objects, and those that the pointers to them gave when they were read at other times. */
function withReadings(objects: readonly MemoryObject[]): MemoryObject[] {
  const readings = new Set(objects.flatMap((object) => (object.heldAtBytes ? object.readings : [])));
  return [...new Set([...objects, ...[...readings].flatMap((each) => [...each.objects])])];
}

function isReadingOf(a: MemoryObject, b: MemoryObject): boolean {
  return a === b || (!!a.heldAtBytes && !!b.heldAtBytes && a.readings === b.readings);
}

/** Whether a free of the first object may be one of the second. */
export function mayBeOne(freed: MemoryObject, other: MemoryObject): boolean {
  return isReadingOf(freed, other) || forgottenFor(freed).some((each) => isReadingOf(each, other));
}

/** Notes a call of the program's own that is not followed, as more may become known of what it frees. */
export function handOver({ machine: { handovers }, name, values }: Invocation): void {
  handovers.push({ name, parameter: 0, object: null, offsetBytes: null });
  values.forEach((value, i) => {
    const parameter = i + 1;
    for (const { object, offsetBytes } of value.kind === 'pointer' ? value.places : [])
      if (!object.fixedContents && !object.isNull) handovers.push({ name, parameter, object, offsetBytes });
    for (const object of value.kind === 'bytes' ? value.holds : NOTHING)
      handovers.push({ name, parameter, object, offsetBytes: null, isHeld: true });
  });
}

/** As they are before the call. The parameter `spared` is left out, but not another way to its block. */
export function freedBy(invocation: Invocation, model: FunctionModel, spared = 0): readonly MemoryObject[] {
  if (!model.frees && !model.releases) return NOTHING;
  const named = releasesIn(model)
    .filter(({ from, offsetsBytes }) => from !== spared || offsetsBytes.length > 0)
    .flatMap((release) => released(invocation, release));
  return withReadings([...new Set(named)].flatMap((object) => [object, ...forgottenFor(object)])).filter(
    ({ origin }) => origin.kind === 'block' || origin.kind === 'unknown',
  );
}

/** A new block that the call gives back may hold the old one's bytes, as with `realloc`. */
export function free({ machine: { heap }, call }: Invocation, object: MemoryObject, result: Value): void {
  if (result.kind === 'pointer') {
    const [{ object: block }] = result.places;
    // The block that the call makes may be shared too, and is not one that it frees.
    if (block === object) return;
    heap.release(object, call);
    // It may have been cut short, or have been open before.
    block.mayLackEnd ||= block.origin.kind === 'block' && !object.isNull;
  }
  heap.freed.add(object);
  heap.mark(object, markOf('freed', -HUGE, HUGE));
}
