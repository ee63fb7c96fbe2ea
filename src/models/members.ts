// What the program, or `counted_by`, says of a member that is read: a column of constant tables, or a pointer's capacity.

import { between } from '../domain/integers/range.js';
import { type Term, isConstant, keyOf, plus, ZERO, constant } from '../domain/integers/term.js';
import { stringContents } from '../domain/memory/contents.js';
import { isFreed } from '../domain/memory/marks.js';
import { type Origin, MemoryObject } from '../domain/memory/objects.js';
import { refinePointer } from '../domain/memory/store.js';
import { Event, type Pointer, mapPlaces, pointerTo, advance, type Place } from '../domain/memory/values.js';
import { countedBytes } from '../interpreter/lvalues.js';
import { Machine } from '../interpreter/machine.js';
import { forEachExpression } from '../interpreter/operands.js';
import { stepBy, enterCounted } from '../interpreter/places.js';
import type { Expression, FunctionDefinition, Member } from '../semantics/tree.js';
import { type Field, Qualifier } from '../types/type.js';
import { withSlack } from './apply.js';
import type { ProgramFacts } from './model.js';

type Tie = NonNullable<Extract<Origin, { kind: 'unknown' }>['capacity']>;

const STORED = new WeakMap<FunctionDefinition, readonly Field[]>();

function membersStoredIn(definition: FunctionDefinition): readonly Field[] {
  const known = STORED.get(definition);
  if (known) return known;
  const fields = new Set<Field>();
  forEachExpression(definition.body, (each) => {
    if ((each.kind === 'assign' || each.kind === 'update') && each.target.kind === 'member')
      fields.add(each.target.field);
  });
  return STORED.set(definition, [...fields]).get(definition)!;
}

/** Between the store to a counter and the store to its pointer, the two do not agree. */
function mayBeResizing({ root, frame }: Machine, { owner }: Field, counter: string): boolean {
  return [root, ...frame.callers.map(({ entity }) => entity?.definition)].some(
    (definition) =>
      definition &&
      membersStoredIn(definition).some((field) => field.owner === owner && field.name === counter),
  );
}

export function isInTable(expression: Expression): expression is Member {
  return expression.kind === 'member' && (expression.base.type.qualifiers & Qualifier.Const) !== 0;
}

/** A row never changes, so the same member of it is the same number each time. */
export function numberInTable(
  { unknowns }: Machine,
  facts: ProgramFacts,
  lvalue: Member,
  { places }: Pointer,
  number: Term,
): Term | null {
  const column = isConstant(number) || !isInTable(lvalue) ? null : facts.columnOf(lvalue.field);
  if (!column || !places.some(({ object }) => !object.fixedContents)) return null;
  const make = (): Term =>
    unknowns.fresh(between(BigInt(column.min), BigInt(column.max), true), [lvalue], { kind: 'tabled' });
  const [{ object, offsetBytes }, ...others] = places;
  return others.length > 0 || object.isSummary
    ? make()
    : unknowns.shared(`row ${object.id}+${keyOf(offsetBytes)}`, make);
}

/** The object of a pointer that was just read, if nothing is known of it. */
export function unknownTarget({ places }: Pointer): MemoryObject | null {
  const [{ object, lastStep }] = places;
  return places.length === 1 && !object.sizeBytes && object.origin.kind === 'unknown' && !lastStep
    ? object
    : null;
}

/** A pointer to the same block, which now has a size. */
export function withSize(
  { heap }: Machine,
  lvalue: Expression,
  unknown: MemoryObject,
  sizeBytes: Term,
  capacity: Tie,
): Pointer {
  const object = heap.create({ ...unknown.origin, capacity } as Origin, lvalue, sizeBytes, null);
  object.noteReadAt(unknown.heldAtBytes);
  for (const mark of heap.contentsOf(unknown).marks ?? []) if (isFreed(mark)) heap.mark(object, mark);
  return mapPlaces(pointerTo(object), (each) => advance(each, 'assign', lvalue, Event.OutOfSight));
}

/** A member has as many elements as its counter says. Null if nothing gives it a size. */
export function pointerInMember(
  machine: Machine,
  facts: ProgramFacts,
  lvalue: Member,
  address: Pointer,
  pointer: Pointer,
): Pointer | null {
  const { field } = lvalue;
  const unknown = unknownTarget(pointer);
  const column = unknown && !unknown.fixedContents ? facts.columnOf(field) : null;
  if (unknown && column && column.max > 0) {
    const length = machine.unknowns.fresh(between(0n, BigInt(column.max)), ['strlen(', lvalue, ')']);
    unknown.fixedContents = stringContents(length, 1);
  }
  const inferred = field.countedBy || !unknown ? null : facts.capacityOf(field);
  const counter = field.countedBy ?? inferred?.counter ?? null;
  const roomFor = (elementsBytes: Term): Term => {
    const leastBytes = plus(elementsBytes, BigInt(inferred?.spareBytes ?? 0));
    return inferred?.isExact === false ? withSlack(machine, leastBytes) : leastBytes;
  };
  const tie = { counter, isInferred: field.countedBy === null };
  if (unknown && inferred && !counter) {
    const block = withSize(machine, lvalue, unknown, roomFor(ZERO), tie);
    // The size is then kept through a join with a new block, as in `if (!s->buffer) s->buffer = malloc(…)`.
    refinePointer(machine.heap, address, block);
    return block;
  }
  if (!counter || (inferred && mayBeResizing(machine, field, counter))) return null;
  const toStart = constant(-machine.unit.layouts.offsetBits(field) / 8);
  const record = mapPlaces(address, (each) => stepBy(machine, each, toStart, lvalue, 0));
  const counted = countedBytes(machine, record, lvalue, counter);
  if (!counted) return null;
  const roomBytes = roomFor(counted);
  const enter = (each: Place): Place => (field.countedBy ? enterCounted(each, lvalue, roomBytes) : each);
  return mapPlaces(unknown ? withSize(machine, lvalue, unknown, roomBytes, tie) : pointer, enter);
}
