// Calls. A library function has a model, a helper in the same unit is followed, and any other call may
// keep and change whatever it can reach.

import type { Call, Expression, FunctionDefinition, FunctionEntity, Variable } from '../../semantics/tree.js';
import { hasAttribute } from '../../types/attributes.js';
import { accessAttributes, allocatedByAttribute, observeAccess } from '../library/attributes.js';
import { callLibrary } from '../library/library.js';
import { load, store, unknownValue } from '../memory/access.js';
import { unreachable } from '../memory/heap.js';
import { joinAll } from '../memory/join.js';
import { Event, type Value, passThrough, pointerTo } from '../memory/values.js';
import { times } from '../numbers/term.js';
import { MAX_CALL_DEPTH, POINTER_HELPER_TOKENS, SMALL_HELPER_TOKENS } from './budget.js';
import { convertValue, evaluate } from './expressions.js';
import { isPure } from './operands.js';
import { returnsTwice } from './shape.js';
import { execute } from './statements.js';
import { addressOfVariable, rangeOfName } from './variables.js';
import { Frame, type Walk } from './walk.js';

function bind(walk: Walk, parameter: Variable, value: Value): void {
  const { type } = parameter;
  store(walk, addressOfVariable(walk, parameter), value, type, walk.fixedSize(type), rangeOfName(parameter));
}

/** Starts a function whose caller is not known. Its `access` attributes promise sizes for its pointers. */
export function enterAsRoot(walk: Walk, definition: FunctionDefinition): void {
  const { parameters, entity } = definition;
  walk.frame = new Frame(definition, walk.guide.shapeOf(definition), [], null);
  const values = parameters.map((parameter) =>
    unknownValue(walk, parameter.type, rangeOfName(parameter), 'parameter'),
  );
  for (const { pointerIndex, countIndex, elementBytes } of accessAttributes(walk.unit, entity)) {
    const count = countIndex === null ? undefined : values[countIndex];
    if (count?.kind !== 'integer' || values[pointerIndex]?.kind !== 'pointer') continue;
    const origin = { kind: 'unknown', loss: 'parameter', holder: null } as const;
    values[pointerIndex] = pointerTo(
      walk.create(origin, rangeOfName(parameters[pointerIndex]), times(count, elementBytes), null),
    );
  }
  parameters.forEach((parameter, i) => bind(walk, parameter, values[i]));
}

function canFollow(walk: Walk, call: Call, definition: FunctionDefinition): boolean {
  const { callers } = walk.frame;
  const isRecursive = definition === walk.root || callers.some(({ entity }) => entity === call.entity);
  if (isRecursive || callers.length >= MAX_CALL_DEPTH) return false;
  if (call.arguments.length < definition.parameters.length || definition.captures.length > 0) return false;
  return !hasAttribute(definition.entity, 'weak', 'ifunc', 'naked') && !walk.guide.shapeOf(definition).isWild;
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
  walk: Walk,
  call: Call,
  { start, end }: FunctionDefinition,
  values: readonly Value[],
): boolean {
  if (!walk.hasSpareBudget || end - start > POINTER_HELPER_TOKENS) return false;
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
function lookInto(walk: Walk, call: Call, definition: FunctionDefinition, values: readonly Value[]): void {
  const { state } = walk;
  walk.state = state.copy();
  follow(walk, call, definition, values, walk.guide.landmarksIn(definition).at(-1));
  walk.state = state;
}

function follow(
  walk: Walk,
  call: Call,
  definition: FunctionDefinition,
  values: readonly Value[],
  lastToken = Infinity,
): Value {
  const { parameters } = definition;
  const caller = walk.frame;
  const { type } = call;
  const result =
    type.kind === 'void'
      ? null
      : pointerTo(walk.create({ kind: 'temporary' }, call, walk.fixedSizeTerm(type), type));
  const frame = (walk.frame = new Frame(
    definition,
    walk.guide.shapeOf(definition),
    [...caller.callers, call],
    result,
  ));
  frame.lastToken = lastToken;
  const events = walk.guide.isInlined(definition) ? 0 : Event.OutOfSight;
  values.forEach((value, i) => {
    const [parameter, argument] = [parameters[i], call.arguments[i]];
    if (!parameter) return walk.escapeValue(value, call);
    const carriesSize = hasAttribute(parameter, 'pass_object_size', 'pass_dynamic_object_size');
    const converted = convertValue(walk, value, argument.type, parameter.type, argument);
    bind(
      walk,
      parameter,
      carriesSize
        ? passThrough(converted, 'carried', argument, 0)
        : passThrough(converted, 'argument', argument, events),
    );
  });
  execute(walk, definition.body);
  walk.state = joinAll(walk, [...frame.returns.splice(0), walk.state]);
  walk.frame = caller;
  if (!result) return unknownValue(walk, type, call, 'call');
  return passThrough(load(walk, result, type, walk.fixedSize(type), call), 'result', call, events);
}

function callUnknown(walk: Walk, call: Call, values: readonly Value[]): Value {
  for (const value of values) walk.escapeValue(value, call);
  if (!call.entity || !isPure(call.entity)) walk.clobber();
  return unknownValue(walk, call.type, call, 'call');
}

function callByName(walk: Walk, call: Call, entity: FunctionEntity, values: readonly Value[]): Value {
  const modelled = callLibrary(walk, call, entity, values);
  if (modelled) return modelled;
  observeAccess(walk, call, entity, values);
  const { definition } = entity;
  const isFollowed =
    definition && isWorthFollowing(walk, call, definition, values) && canFollow(walk, call, definition);
  if (definition && !isFollowed) {
    const isAsked = walk.guide.needsCallers(definition) && values.some(isInformative);
    if (isAsked && walk.rehearsal) walk.rehearsal.isShortened = true;
    else if (isAsked && walk.hasBudgetForContext && canFollow(walk, call, definition))
      lookInto(walk, call, definition, values);
    else walk.missed.add(definition);
  }
  const result = isFollowed ? follow(walk, call, definition, values) : callUnknown(walk, call, values);
  if (returnsTwice(entity)) walk.forgetMemory();
  if (hasAttribute(entity, 'noreturn')) walk.state = unreachable();
  return allocatedByAttribute(walk, call, entity, values, result) ?? result;
}

export function evaluateCall(walk: Walk, call: Call): Value {
  if (!call.entity) evaluate(walk, call.callee);
  const values = call.arguments.map((argument) => evaluate(walk, argument));
  if (!walk.state.isReachable) return unknownValue(walk, call.type, call, 'call');
  walk.guide.watcher?.called(call, values);
  return call.entity ? callByName(walk, call, call.entity, values) : callUnknown(walk, call, values);
}
