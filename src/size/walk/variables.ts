// Gives variables and literals their objects, and runs initializers.

import type { TokenRange } from '../../preprocess/tokens.js';
import type {
  CompoundLiteral,
  Initializer,
  InitializerEntry,
  StringLiteral,
  Variable,
} from '../../semantics/tree.js';
import { hasAttribute } from '../../types/attributes.js';
import { innermostElement } from '../../types/relations.js';
import { hasOverallocatedTail } from '../../types/trailing.js';
import { Qualifier, type Type } from '../../types/type.js';
import { store, writeBytes } from '../memory/access.js';
import { type Contents, NO_CONTENTS, literalContents, runOf, slice, zeros } from '../memory/contents.js';
import { State } from '../memory/heap.js';
import type { MemoryObject } from '../memory/objects.js';
import { Event, type Pointer, advance, mapPlaces, passThrough, pointerTo } from '../memory/values.js';
import { product } from '../numbers/arithmetic.js';
import { type Term, ZERO, constant, plus } from '../numbers/term.js';
import { evaluate } from './expressions.js';
import type { Walk } from './walk.js';

/** A constant table with more entries is taken as unknown. */
const MAX_CONSTANT_ENTRIES = 64;

export function rangeOfName({ token }: { readonly token: number }): TokenRange {
  return { start: token, end: token + 1 };
}

/** The size of any type, a variable-length array too. */
export function sizeOfType(walk: Walk, type: Type): Term | null {
  const fixed = walk.fixedSizeTerm(type);
  if (fixed || type.kind !== 'array') return fixed;
  const length = type.runtimeLength ? walk.frame.runtimeLengths.get(type.runtimeLength) : type.length;
  const element = sizeOfType(walk, type.element);
  if (length === null || length === undefined || !element) return null;
  return product(walk, typeof length === 'number' ? constant(length) : length, element);
}

function hasOpenEnd(type: Type): boolean {
  if (type.kind !== 'record') return type.kind === 'array' && type.length === null;
  const last = type.record.fields?.at(-1);
  return last !== undefined && hasOpenEnd(last.type);
}

function sizeOfVariable(walk: Walk, variable: Variable): Term | null {
  const { type, isDefined, initializer } = variable;
  const sizeBytes = type.kind === 'void' ? null : sizeOfType(walk, type);
  if (!sizeBytes) return null;
  if (isDefined) return plus(sizeBytes, BigInt(initializer?.flexibleBytes ?? 0));
  // Only the definition, in another file, knows how long such an object is.
  const isOpen = hasOpenEnd(type) || (type.kind === 'record' && hasOverallocatedTail(type.record));
  return isOpen || sizeBytes.constant === 0n ? null : sizeBytes;
}

function isConstant(walk: Walk, variable: Variable): boolean {
  const { qualifiers } = innermostElement(variable.type);
  if (qualifiers & Qualifier.Volatile || !variable.isDefined) return false;
  if (hasAttribute(variable, 'weak', 'alias', 'section', 'used')) return false;
  if (qualifiers & Qualifier.Const) return variable.initializer !== null;
  return variable.linkage !== 'external' && !variable.mayChange && walk.unit.isComplete;
}

/** Runs a static initializer aside from the current path. */
function constantContents(walk: Walk, object: MemoryObject, initializer: Initializer | null): Contents {
  if (initializer && initializer.entries.length > MAX_CONSTANT_ENTRIES) return NO_CONTENTS;
  const { state } = walk;
  walk.state = new State();
  initialize(walk, object, initializer ?? { entries: [], flexibleBytes: 0 });
  const contents = walk.contentsOf(object);
  walk.state = state;
  return contents;
}

function createStatic(walk: Walk, variable: Variable): Pointer {
  const object = walk.create(
    { kind: 'variable', variable },
    rangeOfName(variable),
    sizeOfVariable(walk, variable),
    variable.type,
  );
  object.escapedAt = 0;
  if (isConstant(walk, variable))
    object.fixedContents = () => constantContents(walk, object, variable.initializer);
  return pointerTo(object, hasAttribute(variable, 'weak'));
}

function createLocal(walk: Walk, variable: Variable): Pointer {
  const at = rangeOfName(variable);
  const object = walk.create(
    { kind: 'variable', variable },
    at,
    sizeOfVariable(walk, variable),
    variable.type,
  );
  const { definition, shape } = walk.frame;
  const isCaptured = [definition, ...(definition?.nestedFunctions ?? [])].some((user) =>
    user?.captures.includes(variable),
  );
  const hasCleanup = hasAttribute(variable, 'cleanup');
  walk.frame.hasCleanups ||= hasCleanup;
  if (isCaptured || hasCleanup || shape?.exposed.has(variable)) walk.escape(object, at);
  const pointer = pointerTo(object);
  walk.frame.locals.set(variable, pointer);
  return pointer;
}

export function addressOfVariable(walk: Walk, variable: Variable): Pointer {
  if (variable.storage === 'automatic') return walk.frame.locals.get(variable) ?? createLocal(walk, variable);
  let pointer = walk.statics.get(variable);
  if (!pointer) walk.statics.set(variable, (pointer = createStatic(walk, variable)));
  return pointer;
}

function contentsOfLiteral(walk: Walk, literal: StringLiteral): Contents {
  return literalContents(literal.units, Number(walk.fixedSize(innermostElement(literal.type))));
}

export function addressOfString(walk: Walk, literal: StringLiteral): Pointer {
  let pointer = walk.statics.get(literal);
  if (!pointer) {
    const object = walk.create({ kind: 'string' }, literal, walk.fixedSizeTerm(literal.type), literal.type);
    object.escapedAt = 0;
    object.fixedContents = () => contentsOfLiteral(walk, literal);
    walk.statics.set(literal, (pointer = pointerTo(object)));
  }
  return pointer;
}

export function addressOfCompoundLiteral(walk: Walk, literal: CompoundLiteral): Pointer {
  const sizeBytes = walk.fixedSizeTerm(literal.type);
  const wholeBytes = sizeBytes && plus(sizeBytes, BigInt(literal.initializer.flexibleBytes));
  const object = walk.create({ kind: 'compoundLiteral' }, literal, wholeBytes, literal.type);
  if (literal.storage === 'static' || walk.frame.shape?.isWild) walk.escape(object, literal);
  if (literal.storage === 'automatic') initialize(walk, object, literal.initializer);
  return pointerTo(object);
}

function initializeEntry(walk: Walk, object: MemoryObject, entry: InitializerEntry): void {
  const { type, value, widthBits, repeat } = entry;
  const offsetBytes = constant(Math.floor(entry.offsetBits / 8));
  const whole = pointerTo(object);
  const address =
    entry.offsetBits < 8
      ? whole
      : mapPlaces(whole, (place) => advance(place, 'step', value, 0, { offsetBytes }));
  const sizeBytes = walk.fixedSize(type);
  if (type.kind === 'array' && value.kind === 'string' && !repeat) {
    const roomBytes = constant(sizeBytes ?? walk.fixedSize(value.type) ?? 0n);
    const text = slice(contentsOfLiteral(walk, value), ZERO, roomBytes, walk.state.knowledge);
    const textBytes = walk.fixedSize(value.type) ?? 0n;
    const padding = textBytes < roomBytes.constant ? [zeros(constant(textBytes), roomBytes)] : [];
    return writeBytes(walk, address, roomBytes, { cells: [], runs: [...text.runs, ...padding] });
  }
  const events = isRegister(object) ? 0 : Event.StoredInMemory;
  const result = passThrough(evaluate(walk, value), 'assign', object.at, events);
  if (widthBits === null && !repeat) return store(walk, address, result, type, sizeBytes, value);
  const isCharacterRange =
    repeat?.strideBytes === 1 && result.kind === 'integer' && result.parts.length === 0;
  if (isCharacterRange && widthBits === null) {
    const rangeBytes = constant(repeat.count);
    return writeBytes(walk, address, rangeBytes, {
      cells: [],
      runs: [runOf(ZERO, rangeBytes, result.constant === 0n ? 0 : 1)],
    });
  }
  walk.hold(object, result, value);
  const lastBytes =
    widthBits === null ? Number(sizeBytes) : Math.ceil(((entry.offsetBits % 8) + widthBits) / 8);
  writeBytes(
    walk,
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

function initialize(walk: Walk, object: MemoryObject, { entries }: Initializer): void {
  const { declaredType, sizeBytes } = object;
  const isFilledAtOnce =
    entries.length === 1 && declaredType?.kind !== 'array' && declaredType?.kind !== 'record';
  // The bytes of a union past the member that is initialised need not be zero.
  const isZeroed =
    sizeBytes && !isFilledAtOnce && !(declaredType && entries.length > 0 && holdsUnion(declaredType));
  walk.remember(object, isZeroed ? { cells: [], runs: [zeros(ZERO, sizeBytes)] } : NO_CONTENTS);
  for (const entry of entries) initializeEntry(walk, object, entry);
}

function holdsUnion(type: Type): boolean {
  const element = innermostElement(type);
  if (element.kind !== 'record') return false;
  return (
    element.record.keyword === 'union' ||
    (element.record.fields ?? []).some((field) => holdsUnion(field.type))
  );
}

export function declare(walk: Walk, variable: Variable): void {
  const isVariableLength = walk.fixedSize(variable.type) === null;
  const [{ object }] = (isVariableLength ? createLocal(walk, variable) : addressOfVariable(walk, variable))
    .places;
  if (variable.initializer) initialize(walk, object, variable.initializer);
  else walk.remember(object, NO_CONTENTS);
}
