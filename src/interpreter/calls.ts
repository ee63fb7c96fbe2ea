// Calls. A library function has a model, a helper in the same unit is followed, and any other call may
// keep and change whatever it can reach.

import { rangeOfType } from '../domain/integers/range.js';
import { store } from '../domain/memory/store.js';
import { takeAsWritten } from '../domain/memory/watch.js';
import { isProgramEntry, isPure, returnsTwice } from '../semantics/builtins/traits.js';
import type { Call, Expression, FunctionDefinition, Variable } from '../semantics/tree.js';
import { hasAttribute } from '../types/attributes.js';
import { load, unknownValue, isTrackedInteger } from '../domain/memory/access.js';
import { unreachable } from '../domain/memory/heap.js';
import { joinAll, Join } from '../domain/memory/join.js';
import { Event, type Value, passThrough, pointerTo, sourcesIn, UNTRACKED } from '../domain/memory/values.js';
import { MAX_CALL_DEPTH, POINTER_HELPER_TOKENS, SMALL_HELPER_TOKENS } from './budget.js';
import { controlFlowOf } from './control-flow.js';
import { convertValue, evaluate } from './expressions.js';
import { contains, mayWriteThrough } from './operands.js';
import { execute } from './statements.js';
import { addressOfVariable, rangeOfName, initializeStatics } from './variables.js';
import { Frame, type Machine } from './machine.js';
import { listIn, useUp } from './variadic.js';

function bind(machine: Machine, parameter: Variable, value: Value): void {
  const { type } = parameter;
  store(
    machine.heap,
    addressOfVariable(machine, parameter),
    value,
    type,
    machine.fixedSize(type),
    rangeOfName(parameter),
  );
}

/** Starts a function whose caller is not known, and gives the values of its parameters. */
export function enterAsRoot(machine: Machine, definition: FunctionDefinition): readonly Value[] {
  machine.frame = new Frame(definition, controlFlowOf(machine.unit.tokens, definition), [], null);
  if (isProgramEntry(definition.entity)) initializeStatics(machine, definition.entity);
  const values = machine.models.parameters(machine, definition);
  definition.parameters.forEach((parameter, i) => bind(machine, parameter, values[i]));
  return values;
}

function canFollow(machine: Machine, call: Call, definition: FunctionDefinition): boolean {
  const { callers } = machine.frame;
  const isRecursive = definition === machine.root || callers.some(({ entity }) => entity === call.entity);
  if (isRecursive) return false;
  if (callers.length >= MAX_CALL_DEPTH) {
    machine.hasMetDepth = true;
    return false;
  }
  if (call.arguments.length < definition.parameters.length || definition.captures.length > 0) return false;
  return (
    !hasAttribute(definition.entity, 'weak', 'ifunc', 'naked') &&
    !controlFlowOf(machine.unit.tokens, definition).isIrreducible
  );
}

function isInSight(value: Value): boolean {
  return (
    value.kind === 'pointer' &&
    value.places.some(({ object }) => !object.hasEscaped && object.sizeBytes !== null)
  );
}

/** A helper that works on a struct of which nothing is known has little to tell. */
function isUnknownRecord(value: Value, { type }: Expression): boolean {
  const isRecordPointer = type.kind === 'pointer' && type.pointee.kind === 'record';
  return isRecordPointer && value.kind === 'pointer' && value.places.every(({ object }) => object.mayAlias);
}

/** Whether the helper's result, or what it does to its arguments, is worth its cost. */
function isWorthFollowing(
  machine: Machine,
  call: Call,
  definition: FunctionDefinition,
  values: readonly Value[],
): boolean {
  const { start, end } = definition;
  if (end - start > POINTER_HELPER_TOKENS || machine.guide.prefersSummary?.(definition)) return false;
  if (!machine.hasSpareBudget) return false;
  if (call.type.kind === 'pointer' || values.some(isInSight)) return true;
  return (
    end - start <= SMALL_HELPER_TOKENS &&
    call.type.kind !== 'float' &&
    !values.some((value, i) => isUnknownRecord(value, call.arguments[i]))
  );
}

/** Runs a function only to see its sites, and leaves the caller's state as it was. */
function lookInto(
  machine: Machine,
  call: Call,
  definition: FunctionDefinition,
  values: readonly Value[],
): void {
  const { state } = machine;
  machine.state = state.copy();
  follow(machine, call, definition, values, true);
  machine.state = state;
}

/** A join keeps only the cells that both paths have, so a number that a helper sets on some paths needs one before. */
function giveValueIfUnset(machine: Machine, value: Value, at: Call): void {
  const object = value.kind === 'pointer' && value.places.length === 1 ? value.places[0].object : null;
  const type = object?.declaredType;
  if (type && isTrackedInteger(type) && !object.hasEscaped)
    load(machine.heap, pointerTo(object), type, machine.fixedSize(type), at);
}

function follow(
  machine: Machine,
  call: Call,
  definition: FunctionDefinition,
  values: readonly Value[],
  isForSitesOnly = false,
): Value {
  const { parameters } = definition;
  const caller = machine.frame;
  const { type } = call;
  const result =
    type.kind === 'void'
      ? null
      : pointerTo(machine.heap.create({ kind: 'temporary' }, call, machine.fixedSizeTerm(type), type));
  const frame = (machine.frame = new Frame(
    definition,
    controlFlowOf(machine.unit.tokens, definition),
    [...caller.callers, call],
    result,
  ));
  frame.constraintsAtCall = caller.constraintsAtCall ?? machine.state.constraints;
  frame.focus = caller.focus?.inCallee(call) ?? null;
  if (isForSitesOnly) frame.liveness = frame.focus!.liveness;
  frame.list = listIn(machine.heap, definition, call, values, caller.list);
  const events = machine.guide.isInlined(definition) ? 0 : Event.OutOfSight;
  values.forEach((value, i) => {
    const parameter = parameters[i];
    const argument = call.arguments[i];
    if (!parameter) return machine.heap.escapeValue(value, call);
    giveValueIfUnset(machine, value, call);
    const carriesSize = hasAttribute(parameter, 'pass_object_size', 'pass_dynamic_object_size');
    const converted = convertValue(machine, value, argument.type, parameter.type, argument);
    bind(
      machine,
      parameter,
      carriesSize
        ? passThrough(converted, 'carried', argument, 0)
        : passThrough(converted, 'argument', argument, events),
    );
  });
  execute(machine, definition.body);
  const returns = frame.returns.splice(0);
  if (!isForSitesOnly) {
    returns.push(machine.state);
    for (const { places } of frame.locals.values())
      for (const state of returns) state.discard(places[0].object);
    machine.state = joinAll(machine.heap, returns);
  }
  for (const block of frame.stackBlocks) block.hasEnded = true;
  for (const { places } of frame.locals.values()) places[0].object.hasEnded = true;
  machine.frame = caller;
  if (isForSitesOnly) return UNTRACKED;
  if (!result) return unknownValue(machine.heap, type, call, 'call');
  return passThrough(load(machine.heap, result, type, machine.fixedSize(type), call), 'result', call, events);
}

/** The result of code that is not followed. A test of it may be a guard on the outside data that went in. */
export function opaqueResult(machine: Machine, call: Call, values: readonly Value[]): Value {
  const { heap } = machine;
  if (!isTrackedInteger(call.type)) return unknownValue(heap, call.type, call, 'call');
  const inputs = values.flatMap((value) => sourcesIn(value, (object) => heap.contentsOf(object)));
  return heap.unknowns.fresh(
    rangeOfType(call.type),
    [call],
    inputs.length > 0 ? { kind: 'opaque', inputs } : null,
  );
}

export function callUnknown(machine: Machine, call: Call, values: readonly Value[]): Value {
  const result = opaqueResult(machine, call, values);
  values.forEach((value, i) => {
    machine.heap.escapeValue(value, call);
    if (value.kind === 'pointer' && mayWriteThrough(call, i))
      for (const { object } of value.places) takeAsWritten(machine.heap, object);
  });
  if (!call.entity || !isPure(call.entity)) machine.heap.clobber();
  return result;
}

/** Whether the call would be interpreted statement by statement, which is more exact than any summary. */
export function isFollowed(machine: Machine, call: Call, values: readonly Value[]): boolean {
  const definition = call.entity?.definition;
  return (
    !!definition &&
    isWorthFollowing(machine, call, definition, values) &&
    canFollow(machine, call, definition)
  );
}

/** For a call that is not followed: shows the callee's sites this caller, if they need one. */
export function visitCallee(machine: Machine, call: Call, values: readonly Value[]): void {
  const definition = call.entity?.definition;
  if (!definition || !machine.frame.focus?.inCallee(call)) return;
  if (machine.loops.isProvisional) machine.journal.tookShortcut();
  else if (machine.hasBudgetForContext && canFollow(machine, call, definition))
    lookInto(machine, call, definition, values);
  else machine.missed.add(definition);
}

function interpretCall(machine: Machine, call: Call, values: readonly Value[]): Value {
  const { entity } = call;
  if (entity?.definition && isFollowed(machine, call, values))
    return follow(machine, call, entity.definition, values);
  visitCallee(machine, call, values);
  return callUnknown(machine, call, values);
}

function mayChangeLocals(argument: Expression): boolean {
  return contains(
    argument,
    (part) =>
      part.kind === 'call' &&
      !!part.entity?.definition &&
      part.arguments.some(({ type }) => type.kind === 'pointer'),
  );
}

/** Arguments are evaluated in no set order (C17 6.5.2.2p10): gcc goes from the last, and clang from the first. */
function evaluateArguments(machine: Machine, call: Call): Value[] {
  const { heap } = machine;
  const mayMatter =
    (machine.models.isChecked(call) || !!machine.frame.focus?.inCallee(call)) &&
    call.arguments.some((each) => contains(each, ({ kind }) => kind === 'call'));
  const before = mayMatter ? machine.state.copy() : null;
  const { clock } = heap;
  const forwards = call.arguments.map((argument) => evaluate(machine, argument));
  if (!before || (heap.clock === clock && !call.arguments.some(mayChangeLocals))) return forwards;
  const first = machine.state;
  machine.state = before;
  const backwards = call.arguments
    .toReversed()
    .map((argument) => evaluate(machine, argument))
    .reverse();
  const join = new Join(heap, first, machine.state);
  machine.state = join.state;
  return forwards.map((value, i) => join.value(value, backwards[i]));
}

export function evaluateCall(machine: Machine, call: Call): Value {
  const { entity } = call;
  if (!entity) evaluate(machine, call.callee);
  const values = evaluateArguments(machine, call);
  if (!machine.state.isReachable) return unknownValue(machine.heap, call.type, call, 'call');
  machine.observer.called?.(machine, call, values);
  if (machine.frame.liveness?.lastCalls.has(call)) {
    visitCallee(machine, call, values);
    machine.abandon();
    return unknownValue(machine.heap, call.type, call, 'call');
  }
  const interpret = (): Value => interpretCall(machine, call, values);
  const result = machine.models.call(machine, call, values, interpret) ?? interpret();
  if (machine.frame.list) useUp(machine.heap, machine.frame.list, call);
  if (entity && returnsTwice(entity)) machine.forgetMemory();
  if (entity && hasAttribute(entity, 'noreturn')) machine.state = unreachable();
  return result;
}
