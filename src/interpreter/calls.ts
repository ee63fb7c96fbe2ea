// Calls. A library function has a model, a helper in the same unit is followed, and any other call may
// keep and change whatever it can reach.

import type { Call, Expression, FunctionDefinition, FunctionEntity, Variable } from '../semantics/tree.js';
import { hasAttribute } from '../types/attributes.js';
import { accessAttributes, allocatedByAttribute, observeAccess } from '../models/attributes.js';
import { callLibrary } from '../models/library.js';
import { load, store, unknownValue } from '../domain/memory/access.js';
import { unreachable } from '../domain/memory/heap.js';
import { joinAll } from '../domain/memory/join.js';
import { Event, type Value, passThrough, pointerTo } from '../domain/memory/values.js';
import { times } from '../domain/integers/term.js';
import { MAX_CALL_DEPTH, POINTER_HELPER_TOKENS, SMALL_HELPER_TOKENS } from './budget.js';
import { convertValue, evaluate } from './expressions.js';
import { isPure } from './operands.js';
import { returnsTwice } from './control-flow.js';
import { execute } from './statements.js';
import { addressOfVariable, rangeOfName } from './variables.js';
import { Frame, type Machine } from './machine.js';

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

/** Starts a function whose caller is not known. Its `access` attributes promise sizes for its pointers. */
export function enterAsRoot(machine: Machine, definition: FunctionDefinition): void {
  const { parameters, entity } = definition;
  machine.frame = new Frame(definition, machine.guide.controlFlowOf(definition), [], null);
  const values = parameters.map((parameter) =>
    unknownValue(machine.heap, parameter.type, rangeOfName(parameter), 'parameter'),
  );
  for (const { pointerIndex, countIndex, elementBytes } of accessAttributes(machine.unit, entity)) {
    const count = countIndex === null ? undefined : values[countIndex];
    if (count?.kind !== 'integer' || values[pointerIndex]?.kind !== 'pointer') continue;
    const origin = { kind: 'unknown', loss: 'parameter', holder: null } as const;
    values[pointerIndex] = pointerTo(
      machine.heap.create(origin, rangeOfName(parameters[pointerIndex]), times(count, elementBytes), null),
    );
  }
  parameters.forEach((parameter, i) => bind(machine, parameter, values[i]));
}

function canFollow(machine: Machine, call: Call, definition: FunctionDefinition): boolean {
  const { callers } = machine.frame;
  const isRecursive = definition === machine.root || callers.some(({ entity }) => entity === call.entity);
  if (isRecursive || callers.length >= MAX_CALL_DEPTH) return false;
  if (call.arguments.length < definition.parameters.length || definition.captures.length > 0) return false;
  return (
    !hasAttribute(definition.entity, 'weak', 'ifunc', 'naked') &&
    !machine.guide.controlFlowOf(definition).isIrreducible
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
  { start, end }: FunctionDefinition,
  values: readonly Value[],
): boolean {
  if (!machine.hasSpareBudget || end - start > POINTER_HELPER_TOKENS) return false;
  if (call.type.kind === 'pointer' || values.some(isInSight)) return true;
  return (
    end - start <= SMALL_HELPER_TOKENS &&
    call.type.kind !== 'float' &&
    !values.some((value, i) => isUnknownRecord(value, call.arguments[i]))
  );
}

/** Whether an argument says more than a function could tell by itself, or may once a further caller is known. */
function isInformative(value: Value): boolean {
  if (value.kind !== 'pointer') return value.kind !== 'untracked';
  return value.places.some(
    ({ object: { origin }, member }) =>
      member !== null || origin.kind !== 'unknown' || origin.loss === 'parameter',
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
  follow(machine, call, definition, values, machine.guide.siteTokensIn(definition).at(-1));
  machine.state = state;
}

function follow(
  machine: Machine,
  call: Call,
  definition: FunctionDefinition,
  values: readonly Value[],
  lastToken = Infinity,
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
    machine.guide.controlFlowOf(definition),
    [...caller.callers, call],
    result,
  ));
  frame.lastToken = lastToken;
  const events = machine.guide.isInlined(definition) ? 0 : Event.OutOfSight;
  values.forEach((value, i) => {
    const [parameter, argument] = [parameters[i], call.arguments[i]];
    if (!parameter) return machine.heap.escapeValue(value, call);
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
  machine.state = joinAll(machine.heap, [...frame.returns.splice(0), machine.state]);
  machine.frame = caller;
  if (!result) return unknownValue(machine.heap, type, call, 'call');
  return passThrough(load(machine.heap, result, type, machine.fixedSize(type), call), 'result', call, events);
}

function callUnknown(machine: Machine, call: Call, values: readonly Value[]): Value {
  for (const value of values) machine.heap.escapeValue(value, call);
  if (!call.entity || !isPure(call.entity)) machine.heap.clobber();
  return unknownValue(machine.heap, call.type, call, 'call');
}

function callByName(machine: Machine, call: Call, entity: FunctionEntity, values: readonly Value[]): Value {
  const modelled = callLibrary(machine, call, entity, values);
  if (modelled) return modelled;
  observeAccess(machine, call, entity, values);
  const { definition } = entity;
  const isFollowed =
    definition && isWorthFollowing(machine, call, definition, values) && canFollow(machine, call, definition);
  if (definition && !isFollowed) {
    const isAsked = machine.guide.needsCallers(definition) && values.some(isInformative);
    if (isAsked && machine.rehearsal) machine.rehearsal.isShortened = true;
    else if (isAsked && machine.hasBudgetForContext && canFollow(machine, call, definition))
      lookInto(machine, call, definition, values);
    else machine.missed.add(definition);
  }
  const result = isFollowed ? follow(machine, call, definition, values) : callUnknown(machine, call, values);
  if (returnsTwice(entity)) machine.forgetMemory();
  if (hasAttribute(entity, 'noreturn')) machine.state = unreachable();
  return allocatedByAttribute(machine, call, entity, values, result) ?? result;
}

export function evaluateCall(machine: Machine, call: Call): Value {
  if (!call.entity) evaluate(machine, call.callee);
  const values = call.arguments.map((argument) => evaluate(machine, argument));
  if (!machine.state.isReachable) return unknownValue(machine.heap, call.type, call, 'call');
  machine.guide.watcher?.called(call, values);
  return call.entity ? callByName(machine, call, call.entity, values) : callUnknown(machine, call, values);
}
