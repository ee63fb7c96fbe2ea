// Applies a model to one call: what it requires, what it changes, and what it gives back.
import { minimum, upTo, wrap } from '../domain/integers/arithmetic.js';
import { bounds, NO_CONSTRAINTS } from '../domain/integers/constraints.js';
import { between, larger, HUGE, covers, atMost, intersect, atLeast } from '../domain/integers/range.js';
import { type Source, sourceAt } from '../domain/integers/source.js';
import {
  type Term,
  isConstant,
  ZERO,
  add,
  sourceOf,
  sameTerm,
  fromOutside,
  type Constraint,
  keyOf,
  constant,
} from '../domain/integers/term.js';
import { rangeOfNumber, isNumber, isTrackedInteger } from '../domain/memory/access.js';
import { stringContents, zeros, NO_CONTENTS, UNWRITTEN } from '../domain/memory/contents.js';
import { unreachable } from '../domain/memory/heap.js';
import { writeBytes, store } from '../domain/memory/store.js';
import { stringBytes } from '../domain/memory/strings.js';
import { type Pointer, type Value, pointerTo } from '../domain/memory/values.js';
import { opaqueResult, callUnknown } from '../interpreter/calls.js';
import { asInteger } from '../interpreter/expressions.js';
import { Machine } from '../interpreter/machine.js';
import type { Call } from '../semantics/tree.js';
import type { IntegerType, FloatType, Type } from '../types/type.js';
import { type Demand, hasKnownRoom, noteCopiedCount, observe } from './accesses.js';
import { type Invocation, amountAt, operandsOf } from './amounts.js';
import { allocate } from './blocks.js';
import { leaveOpen, placesIn, preparedSkip } from './buffers.js';
import { either, failure, zeroOrNot } from './choices.js';
import { LIBRARY_ROWS } from './library-rows.js';
import type { Requirement, BlockResult, Result, Guarantee, FunctionModel } from './model.js';
import { holdingOutside, sourceNamed, mostSupplied } from './outside.js';
import { free, freedBy } from './frees.js';
import type { Signature } from './signature.js';

export function requirementSignature(call: Call, name: string, { parameter, bytes }: Requirement): Signature {
  const roles = call.arguments.map((_, i) =>
    i + 1 === parameter ? 'to' : bytes === `$${i + 1}` ? 'count' : '_',
  );
  return { name, row: { kind: 'input', parameters: roles.join(' ') }, form: 'plain', roles };
}

export function sizeAt(invocation: Invocation, { bytes, wraps }: Requirement | BlockResult): Term | null {
  const { machine } = invocation;
  const widthBits = machine.unit.target.scalars.pointer.sizeBytes * 8;
  const sizes = operandsOf(bytes).flatMap((operand) => {
    const exact = amountAt(invocation, operand);
    return (exact && wraps ? wrap(machine, exact, { signed: false, widthBits }) : exact) ?? [];
  });
  return sizes.length > 0 ? sizes.reduce((a, b) => minimum(machine, a, b)) : null;
}

function demandOf(machine: Machine, { isLimit, when }: Requirement, bytes: Term): Demand {
  if (when === 'some-arguments') {
    // Which arguments lead to the write is not known, so this amount is no edge that the caller names.
    const most = between(0n, larger(bounds(machine.state.constraints, bytes).max, 0n));
    const derivation = isConstant(bytes)
      ? null
      : ({ kind: 'related', factor: 1n, other: bytes, range: between(-HUGE, 0n) } as const);
    return { writtenBytes: machine.unknowns.fresh(most, null, derivation), statedBytes: null };
  }
  const asked = when ? either(machine, failure(machine), bytes, ZERO) : bytes;
  return isLimit
    ? { writtenBytes: upTo(machine, asked), statedBytes: asked, isLimitBinding: true }
    : { writtenBytes: asked, statedBytes: null };
}

export function observeRequirements(invocation: Invocation, model: FunctionModel): void {
  const { machine, call, values } = invocation;
  for (const requirement of model.requires ?? []) {
    const { parameter, access = 'write', origin } = requirement;
    const value = values.at(parameter - 1);
    if (value?.kind !== 'pointer' || (access === 'read' && !hasKnownRoom(value))) continue;
    const bytes = sizeAt(invocation, requirement) ?? machine.unknowns.fresh(between(0n, HUGE));
    if (requirement.isFull) noteCopiedCount(machine, bytes);
    observe(
      machine,
      call,
      { expression: call.arguments[parameter - 1], value },
      {
        ...demandOf(machine, requirement, bytes),
        kind: access,
        signature: requirementSignature(call, invocation.name, requirement),
        origin,
        isTyped: requirement.isTyped,
        isPartial: requirement.isPartial,
        skipsStart: requirement.skipsStart,
      },
      // What it frees by another way may be gone before the write.
      freedBy(invocation, model, parameter),
    );
  }
}

/** A size of which only the least is known. */
export function withSlack(machine: Machine, leastBytes: Term): Term {
  return add(leastBytes, machine.unknowns.fresh(between(0n, machine.narrowString.maxBytes)));
}

function blockOf(invocation: Invocation, result: BlockResult): Pointer | null {
  const { machine, call } = invocation;
  const asked = sizeAt(invocation, result);
  const range = asked && bounds(machine.state.constraints, asked);
  if (!asked || !range || range.max < 0n) return null;
  const isLarger = result.slack === 'any' || (result.slack && range.max === 0n);
  // The byte that stands in for an empty block is not the caller's to use, unless nothing else was asked for.
  const sizeBytes = isLarger ? withSlack(machine, asked) : asked;
  const length = result.length === undefined ? null : amountAt(invocation, result.length);
  const text = length && holdingOutside(machine, stringContents(length, 1), asked, sourceOf(length));
  const block = allocate(
    machine,
    call,
    sizeBytes,
    text ??
      (result.isZeroed
        ? { cells: [], runs: [zeros(ZERO, asked)] }
        : result.isUnwritten
          ? UNWRITTEN
          : NO_CONTENTS),
  );
  const element = result.elementBytes === undefined ? null : amountAt(invocation, result.elementBytes);
  if (element && isConstant(element) && !sameTerm(element, asked))
    block.places[0].object.elementBytes = element.constant;
  block.places[0].object.mayLackEnd = !LIBRARY_ROWS.has(invocation.name);
  if (result.isTrusted) block.places[0].object.isTrusted = true;
  if (result.isShared) {
    block.places[0].object.shareWithAll();
    machine.heap.sharedBlocks.push(block.places[0].object);
  }
  return result.neverFails ? { ...block, mayFail: false } : block;
}

function numberOf(
  invocation: Invocation,
  result: Extract<Result, { kind: 'integer' }>,
  type: IntegerType | FloatType,
): Term {
  const { machine, call } = invocation;
  const [min, max] = [result.min, result.max].map((end) =>
    end === undefined ? null : amountAt(invocation, end),
  );
  const whole = rangeOfNumber(type);
  if (min && max && sameTerm(min, max) && covers(whole, bounds(machine.state.constraints, min))) return min;
  const ends = between(
    min ? bounds(NO_CONSTRAINTS, min).min : whole.min,
    max ? bounds(NO_CONSTRAINTS, max).max : whole.max,
  );
  const derivation =
    max && !isConstant(max)
      ? ({ kind: 'related', factor: 1n, other: max, range: atMost(0n) } as const)
      : result.more
        ? ({ kind: 'more', source: sourceAt(call, result.more) } as const)
        : null;
  const value = machine.unknowns.fresh(intersect(whole, ends) ?? whole, [call], derivation);
  const supplies = result.supplies === undefined ? undefined : BigInt(result.supplies);
  return fromOutside(value, sourceNamed(invocation, result.outside), 'value', { max: supplies });
}

function ownBuffer(
  { machine, call, name }: Invocation,
  { maxLength = 0 }: Extract<Result, { kind: 'string' }>,
): Pointer {
  const { heap, statics, unknowns } = machine;
  const buffer =
    statics.get(name) ?? pointerTo(heap.create({ kind: 'temporary' }, call, constant(maxLength + 1), null));
  statics.set(name, buffer);
  const length = unknowns.fresh(between(0n, BigInt(maxLength)), ['strlen(', call, ')']);
  heap.escapeValue(buffer, call);
  heap.change(buffer.places[0].object, stringContents(length, 1));
  return buffer;
}

function stringOf(
  invocation: Invocation,
  { maxLength, outside }: Extract<Result, { kind: 'string' }>,
): Pointer {
  const { machine, call, values } = invocation;
  const pointer = machine.heap.unknownPointer('call', call);
  const [{ object }] = pointer.places;
  const source = sourceNamed(invocation, outside);
  const index = outside?.startsWith('$') ? Number(outside.slice(1)) - 1 : null;
  const from = index === null ? null : values[index];
  const inherited =
    source && from?.kind === 'pointer'
      ? mostSupplied(machine, stringBytes(machine.heap, from, machine.narrowString, call))
      : undefined;
  if (source)
    object.input = {
      source,
      form: 'string',
      maxBytes: maxLength === undefined ? inherited : BigInt(maxLength),
    };
  if (maxLength !== undefined && !source)
    object.fixedContents = stringContents(
      machine.unknowns.fresh(between(0n, BigInt(maxLength)), ['strlen(', call, ')']),
      1,
    );
  return pointer;
}

/** Null if the call's types are not what the model expects. */
export function valueOfResult(invocation: Invocation, result: Result, type: Type): Value | null {
  const { machine, call } = invocation;
  if (result.kind === 'integer') return isNumber(type) ? numberOf(invocation, result, type) : null;
  if (type.kind !== 'pointer' || result.kind === 'never') return null;
  if (result.kind === 'block') return blockOf(invocation, result);
  if (result.kind === 'string')
    return result.isOverwritten ? ownBuffer(invocation, result) : stringOf(invocation, result);
  const pointer = machine.heap.unknownPointer('call', call);
  const [{ object }] = pointer.places;
  if (result.kind === 'short') object.mayBeShort = true;
  else {
    const source = sourceNamed(invocation, result.outside);
    if (source) object.input = { source, form: result.kind };
  }
  return pointer;
}

/** A pointer to one thing changes that thing. A pointer to characters may change all behind it. */
function change(
  { machine, call, values }: Invocation,
  parameter: number,
  source: Source | null = null,
): void {
  const [value, type] = [values.at(parameter - 1), call.arguments.at(parameter - 1)?.type];
  if (value?.kind !== 'pointer' || value.places.every(({ object }) => object.isNull)) return;
  const sizeBytes = source && type?.kind === 'pointer' ? machine.fixedSizeTerm(type.pointee) : null;
  for (const { object } of value.places) machine.heap.release(object, call);
  const text = { cells: [], runs: [], isText: true };
  writeBytes(
    machine.heap,
    value,
    sizeBytes,
    sizeBytes ? holdingOutside(machine, text, sizeBytes, source) : text,
  );
}

/** The value is worked out from the arguments as they are before the call, and stored after its other effects. */
function preparedStore(invocation: Invocation, parameter: number, result: Result): (() => void) | null {
  const { machine, call, values } = invocation;
  const [address, type] = [values.at(parameter - 1), call.arguments.at(parameter - 1)?.type];
  if (address?.kind !== 'pointer' || type?.kind !== 'pointer') return null;
  if (result.kind === 'record') {
    const source = sourceNamed(invocation, result.outside);
    return () =>
      change(invocation, parameter, source && result.holdsCounts ? { ...source, least: 0n } : source);
  }
  const value = valueOfResult(invocation, result, type.pointee);
  return (
    value && (() => store(machine.heap, address, value, type.pointee, machine.fixedSize(type.pointee), call))
  );
}

/** Gives the result, made so that a test of it brings back what holds on that side. */
function guarantee(invocation: Invocation, result: Value, guarantees: readonly Guarantee[]): Value {
  const { machine } = invocation;
  const cases: [Constraint[], Constraint[]] = [[], []];
  for (const { amount, when } of guarantees) {
    const term = amountAt(invocation, amount);
    if (term && when) cases[when === 'zero' ? 0 : 1].push({ term, range: atLeast(0n) });
    else if (term) machine.state.assume(term, atLeast(0n));
  }
  if (result.kind !== 'integer' || cases.every(({ length }) => length === 0)) return result;
  return zeroOrNot(machine, bounds(machine.state.constraints, result), cases) ?? result;
}

/** What the call does, given that its requirements have been observed. */
export function applyEffects(invocation: Invocation, model: FunctionModel): Value {
  const { machine, call, name, values } = invocation;
  const { returns, changes } = model;
  const make = (): Value | null => (returns ? valueOfResult(invocation, returns, call.type) : null);
  const isShared =
    model.isConstant && isTrackedInteger(call.type) && values.every((value) => value.kind === 'integer');
  let result = isShared
    ? machine.unknowns.shared(`${name}(${values.map(keyOf).join(';')})`, () =>
        asInteger(machine, make() ?? opaqueResult(machine, call, values)),
      )
    : make();
  const stores = model.stores?.map(({ parameter, value }) => preparedStore(invocation, parameter, value));
  const skips = model.skips?.map((skip) => preparedSkip(invocation, skip));
  const freed = freedBy(invocation, model);
  const mayReturnArgument = call.type.kind === 'pointer' && (returns?.kind !== 'block' || !result);
  if (!changes) {
    const { textChangedAt } = machine.state;
    const opaque = callUnknown(machine, call, values);
    if (model.keepsText) machine.state.textChangedAt = textChangedAt;
    result ??= opaque;
  } else {
    result ??= opaqueResult(machine, call, values);
    if (mayReturnArgument) for (const value of values) machine.heap.escapeValue(value, call);
    for (const parameter of changes) change(invocation, parameter);
  }
  for (const perform of stores ?? []) perform?.();
  for (const object of freed) free(invocation, object, result);
  if (model.opens) for (const place of placesIn(invocation, model.opens)) leaveOpen(machine, place);
  if (model.keeps)
    for (const { object } of placesIn(invocation, [model.keeps])) machine.heap.lend(object, call);
  if (returns?.kind === 'never') machine.state = unreachable();
  if (model.ensures) result = guarantee(invocation, result, model.ensures);
  return skips?.reduce((value, perform) => perform(value), result) ?? result;
}
