// A store through an unknown pointer makes all unknown memory forgotten. The members and variables that checked calls
// are sized by would then differ from one read to the next, so they are put back where the store cannot be to them.

import { sameTerm, type Term } from '../domain/integers/term.js';
import { type Cell, combine } from '../domain/memory/contents.js';
import type { MemoryObject } from '../domain/memory/objects.js';
import type { Pointer } from '../domain/memory/values.js';
import type { Expression, Member, Variable, VariableUse } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { hasAttribute } from '../types/attributes.js';
import { Qualifier } from '../types/type.js';
import { unknownInOffset } from '../types/unknown.js';
import type { Machine } from './machine.js';

const MAX_SLOTS = 8;

/** A number or a pointer that has a name of its own. */
export type NamedScalar = Member | VariableUse;

/** Where such a scalar was last read or stored. */
export interface Slot {
  readonly lvalue: NamedScalar;
  readonly object: MemoryObject;
  readonly offsetBytes: Term;
  /** Its value was kept across an allocator that could not be followed. */
  isTrusted: boolean;
}

function liesInUnion(lvalue: Expression): boolean {
  if (lvalue.kind === 'index') return lvalue.pointer.kind === 'decay' && liesInUnion(lvalue.pointer.operand);
  return lvalue.kind === 'member' && (lvalue.field.owner.keyword === 'union' || liesInUnion(lvalue.base));
}

export function hasOneName(variable: Variable): boolean {
  return !variable.hasAsmLabel && !variable.isExposed && !hasAttribute(variable, 'alias', 'weakref');
}

export function isNamedScalar(lvalue: Expression): lvalue is NamedScalar {
  const { kind, qualifiers } = lvalue.type;
  if ((kind !== 'integer' && kind !== 'pointer') || qualifiers & (Qualifier.Volatile | Qualifier.Atomic))
    return false;
  return lvalue.kind === 'variable'
    ? lvalue.variable.storage === 'static' && hasOneName(lvalue.variable)
    : lvalue.kind === 'member' && unknownInOffset(lvalue.field) === null;
}

/** One struct is often cast to another that begins alike, so members that have one offset and one size may be the same. */
function areApart({ layouts }: Unit, a: NamedScalar, b: NamedScalar): boolean {
  if (a.kind === 'variable' || b.kind === 'variable')
    return a.kind !== 'variable' || b.kind !== 'variable' || a.variable !== b.variable;
  if (liesInUnion(a) && liesInUnion(b)) return false;
  return (
    layouts.offsetBits(a.field) !== layouts.offsetBits(b.field) ||
    layouts.sizeOf(a.type) !== layouts.sizeOf(b.type)
  );
}

/** Notes that an lvalue was just read or stored. */
export function noteSlot(machine: Machine, lvalue: Expression, { places }: Pointer): void {
  const { object, offsetBytes } = places[0];
  if (places.length > 1 || !object.hasEscaped || object.fixedContents) return;
  if (!isNamedScalar(lvalue) || !machine.models.isSizedBy(lvalue)) return;
  const { slots, heap } = machine;
  const index = slots.findIndex((slot) => slot.object === object && sameTerm(slot.offsetBytes, offsetBytes));
  const [known] = index < 0 ? [] : slots.splice(index, 1);
  machine.trustsAllocator ||= known?.isTrusted ?? false;
  if (slots.push({ lvalue, object, offsetBytes, isTrusted: false }) > MAX_SLOTS) slots.shift();
  heap.keepInView(object);
}

/** Runs something that forgets memory, and puts back the slots that it leaves alone. Gives those that it had lost. */
export function sparing(machine: Machine, isLeftAlone: (slot: Slot) => boolean, change: () => void): Slot[] {
  const { heap } = machine;
  const cellIn = ({ object, offsetBytes }: Slot): Cell | undefined =>
    heap.contentsOf(object).cells.find((cell) => !cell.bitField && sameTerm(cell.offsetBytes, offsetBytes));
  const kept = machine.slots.flatMap((slot) => {
    const cell = cellIn(slot);
    return cell && isLeftAlone(slot) ? { slot, cell } : [];
  });
  change();
  const lost = kept.filter(({ slot }) => !cellIn(slot));
  for (const { slot, cell } of lost) {
    const added = { cells: [cell], runs: [] };
    heap.remember(slot.object, combine(heap.contentsOf(slot.object), added, machine.state.constraints));
  }
  return lost.map(({ slot }) => slot);
}

/** Runs a store to an lvalue. */
export function storeApart(
  machine: Machine,
  lvalue: Expression,
  { places }: Pointer,
  store: () => void,
): void {
  const mayForget = machine.slots.length > 0 && places.some(({ object }) => object.hasEscaped);
  if (!mayForget || !isNamedScalar(lvalue)) return store();
  const isLeftAlone = (slot: Slot): boolean =>
    places.every(({ object }) => object !== slot.object) && areApart(machine.unit, lvalue, slot.lvalue);
  sparing(machine, isLeftAlone, store);
}
