// Gives variables and literals their objects, and runs initializers.

import { writeBytes, store } from '../domain/memory/store.js';
import type { TokenRange } from '../preprocess/tokens.js';
import type {
  CompoundLiteral,
  Initializer,
  InitializerEntry,
  StringLiteral,
  Variable,
  FunctionDefinition,
  FunctionEntity,
} from '../semantics/tree.js';
import { hasAttribute } from '../types/attributes.js';
import { innermostElement } from '../types/relations.js';
import { hasOverallocatedTail } from '../types/trailing.js';
import { type Type } from '../types/type.js';
import {
  type Contents,
  NO_CONTENTS,
  literalContents,
  runOf,
  slice,
  UNWRITTEN,
  zeros,
} from '../domain/memory/contents.js';
import { State } from '../domain/memory/heap.js';
import type { MemoryObject } from '../domain/memory/objects.js';
import { Event, type Pointer, advance, mapPlaces, passThrough, pointerTo } from '../domain/memory/values.js';
import { product } from '../domain/integers/arithmetic.js';
import { type Term, ZERO, constant, plus } from '../domain/integers/term.js';
import { evaluate } from './expressions.js';
import type { Machine } from './machine.js';
import { storesByMain } from './main-only.js';
import { neverChanges } from './read-only.js';

/** A constant table with more entries is taken as unknown. */
const MAX_CONSTANT_ENTRIES = 64;

export function rangeOfName({ token }: { readonly token: number }): TokenRange {
  return { start: token, end: token + 1 };
}

/** The size of any type, a variable-length array too. */
export function sizeOfType(machine: Machine, type: Type): Term | null {
  const fixed = machine.fixedSizeTerm(type);
  if (fixed || type.kind !== 'array') return fixed;
  const length = type.runtimeLength ? machine.frame.runtimeLengths.get(type.runtimeLength) : type.length;
  const element = sizeOfType(machine, type.element);
  if (length === null || length === undefined || !element) return null;
  return product(machine, typeof length === 'number' ? constant(length) : length, element);
}

function hasOpenEnd(type: Type): boolean {
  if (type.kind !== 'record') return type.kind === 'array' && type.length === null;
  const last = type.record.fields?.at(-1);
  return last !== undefined && hasOpenEnd(last.type);
}

function sizeOfVariable(machine: Machine, variable: Variable): Term | null {
  const { type, isDefined, initializer } = variable;
  const sizeBytes = type.kind === 'void' ? null : sizeOfType(machine, type);
  if (!sizeBytes) return null;
  if (isDefined) return plus(sizeBytes, BigInt(initializer?.flexibleBytes ?? 0));
  // Only the definition, in another file, knows how long such an object is.
  const isOpen = hasOpenEnd(type) || (type.kind === 'record' && hasOverallocatedTail(type.record));
  return isOpen || sizeBytes.constant === 0n ? null : sizeBytes;
}

/** Runs a static initializer aside from the current path. */
function constantContents(machine: Machine, object: MemoryObject, initializer: Initializer | null): Contents {
  if (initializer && initializer.entries.length > MAX_CONSTANT_ENTRIES) return NO_CONTENTS;
  const { state } = machine;
  machine.state = new State();
  initialize(machine, object, initializer ?? { entries: [], flexibleBytes: 0 });
  const contents = machine.heap.contentsOf(object);
  machine.state = state;
  return contents;
}

function createStatic(machine: Machine, variable: Variable): Pointer {
  const facts = machine.models.variable(machine, variable);
  const object = machine.heap.create(
    { kind: 'variable', variable },
    rangeOfName(variable),
    sizeOfVariable(machine, variable) ?? facts?.sizeBytes ?? null,
    variable.type,
  );
  object.escapedAt = 0;
  if (variable.hasAsmLabel || hasAttribute(variable, 'alias', 'weakref')) object.shareWithAll();
  object.isLent = facts?.doubt === 'lent';
  object.mayLackEnd = object.isLent || facts?.doubt === 'open';
  object.isSetByMain = storesByMain(machine.unit, variable) !== null;
  if (facts?.input) object.input = facts.input;
  if (facts?.contents) object.fixedContents = facts.contents;
  else if (neverChanges(machine.unit, variable))
    object.fixedContents = () => constantContents(machine, object, variable.initializer);
  const pointer = pointerTo(object, hasAttribute(variable, 'weak'));
  const isSizedElsewhere = facts?.sizeBytes !== undefined && facts.sizeBytes === object.sizeBytes;
  return isSizedElsewhere
    ? mapPlaces(pointer, (place) => advance(place, 'assign', object.at, Event.OutOfSight))
    : pointer;
}

function isCapturedIn({ nestedFunctions }: FunctionDefinition, variable: Variable): boolean {
  return nestedFunctions.some((nested) => nested.captures.includes(variable));
}

function createLocal(machine: Machine, variable: Variable): Pointer {
  const at = rangeOfName(variable);
  const object = machine.heap.create(
    { kind: 'variable', variable },
    at,
    sizeOfVariable(machine, variable),
    variable.type,
  );
  const { definition, controlFlow } = machine.frame;
  const isCaptured = definition !== null && isCapturedIn(definition, variable);
  const hasCleanup = hasAttribute(variable, 'cleanup');
  machine.frame.hasCleanups ||= hasCleanup;
  if (hasCleanup) object.owns = new Set();
  if (isCaptured || hasCleanup || controlFlow?.exposed.has(variable)) machine.heap.escape(object, at);
  // It belongs to an enclosing function, which may also have passed its address.
  if (definition?.captures.includes(variable)) object.shareWithAll();
  const pointer = pointerTo(object);
  machine.frame.locals.set(variable, pointer);
  return pointer;
}

export function addressOfVariable(machine: Machine, variable: Variable): Pointer {
  if (variable.storage === 'automatic') {
    const address = machine.frame.locals.get(variable) ?? createLocal(machine, variable);
    // What is named is in scope, even if a jump went past its declaration.
    address.places[0].object.hasEnded = false;
    return address;
  }
  let pointer = machine.statics.get(variable);
  if (!pointer) machine.statics.set(variable, (pointer = createStatic(machine, variable)));
  return pointer;
}

/** When the program starts, its variables hold their initial values (C17 5.1.2p1), unless a constructor ran or it calls itself. */
export function initializeStatics(machine: Machine, entry: FunctionEntity): void {
  const { variables, functions } = machine.unit;
  if (functions.some(({ entity }) => hasAttribute(entity, 'constructor'))) return;
  if (entry.isAddressTaken || functions.some(({ calls }) => calls.some(({ entity }) => entity === entry)))
    return;
  const own = variables.filter(({ initializer, linkage }) => initializer && linkage !== 'external');
  for (const variable of own.slice(0, MAX_CONSTANT_ENTRIES)) {
    const [{ object }] = addressOfVariable(machine, variable).places;
    if (!object.fixedContents)
      machine.heap.remember(object, constantContents(machine, object, variable.initializer));
  }
}

function contentsOfLiteral(machine: Machine, literal: StringLiteral): Contents {
  return literalContents(literal.units, Number(machine.fixedSize(innermostElement(literal.type))));
}

export function addressOfString(machine: Machine, literal: StringLiteral): Pointer {
  let pointer = machine.statics.get(literal);
  if (!pointer) {
    const object = machine.heap.create(
      { kind: 'string' },
      literal,
      machine.fixedSizeTerm(literal.type),
      literal.type,
    );
    object.escapedAt = 0;
    object.fixedContents = () => contentsOfLiteral(machine, literal);
    machine.statics.set(literal, (pointer = pointerTo(object)));
  }
  return pointer;
}

export function addressOfCompoundLiteral(machine: Machine, literal: CompoundLiteral): Pointer {
  const sizeBytes = machine.fixedSizeTerm(literal.type);
  const wholeBytes = sizeBytes && plus(sizeBytes, BigInt(literal.initializer.flexibleBytes));
  const object = machine.heap.create({ kind: 'compoundLiteral' }, literal, wholeBytes, literal.type);
  if (literal.storage === 'static' || machine.frame.controlFlow?.isIrreducible)
    machine.heap.escape(object, literal);
  if (literal.storage === 'automatic') {
    initialize(machine, object, literal.initializer);
    machine.frame.literals.push(object);
  }
  return pointerTo(object);
}

function initializeEntry(machine: Machine, object: MemoryObject, entry: InitializerEntry): void {
  const { type, value, widthBits, repeat } = entry;
  const offsetBytes = constant(Math.floor(entry.offsetBits / 8));
  const whole = pointerTo(object);
  const address =
    entry.offsetBits < 8
      ? whole
      : mapPlaces(whole, (place) => advance(place, 'step', value, 0, { offsetBytes }));
  const sizeBytes = machine.fixedSize(type);
  if (type.kind === 'array' && value.kind === 'string' && !repeat) {
    const roomBytes = constant(sizeBytes ?? machine.fixedSize(value.type) ?? 0n);
    const text = slice(contentsOfLiteral(machine, value), ZERO, roomBytes, machine.state.constraints);
    const textBytes = machine.fixedSize(value.type) ?? 0n;
    const padding = textBytes < roomBytes.constant ? [zeros(constant(textBytes), roomBytes)] : [];
    return writeBytes(machine.heap, address, roomBytes, { cells: [], runs: [...text.runs, ...padding] });
  }
  const events = isRegister(object) ? 0 : Event.StoredInMemory;
  const result = passThrough(evaluate(machine, value), 'assign', object.at, events);
  if (widthBits === null && !repeat) return store(machine.heap, address, result, type, sizeBytes, value);
  const isCharacterRange =
    repeat?.strideBytes === 1 && result.kind === 'integer' && result.parts.length === 0;
  if (isCharacterRange && widthBits === null) {
    const rangeBytes = constant(repeat.count);
    return writeBytes(machine.heap, address, rangeBytes, {
      cells: [],
      runs: [runOf(ZERO, rangeBytes, result.constant === 0n ? 0 : 1)],
    });
  }
  machine.heap.hold(object, result, value);
  const lastBytes =
    widthBits === null ? Number(sizeBytes) : Math.ceil(((entry.offsetBits % 8) + widthBits) / 8);
  writeBytes(
    machine.heap,
    address,
    constant(lastBytes + (repeat ? (repeat.count - 1) * repeat.strideBytes : 0)),
    NO_CONTENTS,
  );
}

/** Whether a compiler would keep the object out of memory. */
export function isRegister({ origin, declaredType }: MemoryObject): boolean {
  return (
    origin.kind === 'variable' && origin.variable.storage === 'automatic' && declaredType?.kind === 'pointer'
  );
}

function initialize(machine: Machine, object: MemoryObject, { entries }: Initializer): void {
  const { declaredType, sizeBytes } = object;
  const isFilledAtOnce =
    entries.length === 1 && declaredType?.kind !== 'array' && declaredType?.kind !== 'record';
  // The bytes of a union past the member that is initialised need not be zero.
  const isZeroed =
    sizeBytes && !isFilledAtOnce && !(declaredType && entries.length > 0 && holdsUnion(declaredType));
  machine.heap.remember(object, isZeroed ? { cells: [], runs: [zeros(ZERO, sizeBytes)] } : NO_CONTENTS);
  for (const entry of entries) initializeEntry(machine, object, entry);
}

function holdsUnion(type: Type): boolean {
  const element = innermostElement(type);
  if (element.kind !== 'record') return false;
  return (
    element.record.keyword === 'union' ||
    (element.record.fields ?? []).some((field) => holdsUnion(field.type))
  );
}

export function declare(machine: Machine, variable: Variable): void {
  const isVariableLength = machine.fixedSize(variable.type) === null;
  const address = isVariableLength ? createLocal(machine, variable) : addressOfVariable(machine, variable);
  const { object } = address.places[0];
  if (variable.initializer) initialize(machine, object, variable.initializer);
  else
    machine.heap.remember(
      object,
      variable.type.kind === 'array' && innermostElement(variable.type).kind === 'integer'
        ? UNWRITTEN
        : NO_CONTENTS,
    );
}
