// The model that `alloc_size` and `access` attributes give a function.
import { times } from '../domain/integers/term.js';
import { type Value, pointerTo } from '../domain/memory/values.js';
import { Machine } from '../interpreter/machine.js';
import { withoutConversions } from '../interpreter/operands.js';
import { rangeOfName } from '../interpreter/variables.js';
import type { FunctionEntity, Call, FunctionDefinition } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { hasAttribute } from '../types/attributes.js';
import type { Attribute } from '../types/type.js';
import type { Invocation } from './amounts.js';
import { valueOfResult } from './apply.js';
import type { Requirement, BlockResult } from './model.js';

export interface Access {
  readonly writes: boolean;
  readonly pointerIndex: number;
  readonly countIndex: number | null;
  readonly elementBytes: bigint;
}

export function accessAttributes(unit: Unit, { attributes, type }: FunctionEntity): Access[] {
  return attributes.flatMap(({ name, arguments: [mode], values: [, pointer, count] }) => {
    const parameter = name === 'access' && pointer ? type.parameters.at(Number(pointer) - 1) : undefined;
    const elementBytes = parameter?.kind === 'pointer' ? unit.layouts.sizeOf(parameter.pointee) : null;
    if (elementBytes === null) return [];
    const countIndex = count ? Number(count) - 1 : null;
    return [
      {
        writes: mode.includes('write'),
        pointerIndex: Number(pointer) - 1,
        countIndex,
        elementBytes: BigInt(elementBytes),
      },
    ];
  });
}

/** The writes that a user's function declares. Those that system headers declare are left to the library's rows. */
export function declaredRequirements(unit: Unit, entity: FunctionEntity): Requirement[] {
  const writes = accessAttributes(unit, entity).filter((access) => access.writes);
  if (writes.length === 0 || unit.tokens.inSystemHeader(entity.token)) return [];
  return writes.map(({ pointerIndex, countIndex, elementBytes }) => {
    const factors = [
      ...(countIndex === null ? [] : [`$${countIndex + 1}`]),
      ...(elementBytes === 1n && countIndex !== null ? [] : [elementBytes]),
    ];
    return { parameter: pointerIndex + 1, bytes: factors.join(' * '), isLimit: true };
  });
}

/** A pointer to a function may carry the attribute too, itself or through its typedef. */
function attributesOfCallee({ entity, callee }: Call): readonly Attribute[] {
  if (entity) return entity.attributes;
  let holder = withoutConversions(callee);
  while (holder.kind === 'deref' || holder.kind === 'decay' || holder.kind === 'address')
    holder = withoutConversions(holder.operand);
  return holder.kind === 'variable'
    ? holder.variable.attributes
    : holder.kind === 'member'
      ? (holder.field.attributes ?? [])
      : [];
}

export function declaredBlock(call: Call): BlockResult | null {
  const positions = attributesOfCallee(call).findLast(({ name }) => name === 'alloc_size')?.values;
  return positions?.every(Boolean)
    ? { kind: 'block', bytes: positions.map((position) => `$${position}`).join(' * ') }
    : null;
}

/** The block that `alloc_size` promises, unless following the function has shown a block already. */
export function allocatedByAttribute(invocation: Invocation, result: Value): Value {
  const { machine, call } = invocation;
  if (result.kind !== 'pointer') return result;
  const declared = declaredBlock(call);
  if (!declared || result.places.every(({ object }) => object.isNull || object.origin.kind === 'block'))
    return result;
  const block = valueOfResult(invocation, declared, call.type);
  if (block?.kind !== 'pointer') return result;
  machine.heap.escapeValue(result, call);
  // Without `malloc`, other pointers may lead into the same bytes.
  if (!call.entity || !hasAttribute(call.entity, 'malloc')) block.places[0].object.shareWithAll();
  return block;
}

/** The object that an `access` attribute promises a parameter, inside the function. */
export function promisedObjects(
  machine: Machine,
  { entity, parameters }: FunctionDefinition,
  values: Value[],
): void {
  for (const { pointerIndex, countIndex, elementBytes } of accessAttributes(machine.unit, entity)) {
    const count = countIndex === null ? null : values.at(countIndex);
    if (count?.kind !== 'integer' || pointerIndex >= values.length) continue;
    const origin = { kind: 'unknown', loss: 'parameter', holder: null } as const;
    values[pointerIndex] = pointerTo(
      machine.heap.create(origin, rangeOfName(parameters[pointerIndex]), times(count, elementBytes), null),
    );
  }
}
