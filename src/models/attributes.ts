// What the `alloc_size` and `access` attributes say about a function of the program's own.

import type { Call, FunctionEntity } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { hasAttribute } from '../types/attributes.js';
import type { Value } from '../domain/memory/values.js';
import { upTo } from '../domain/integers/arithmetic.js';
import { bounds } from '../domain/integers/constraints.js';
import { ONE, times } from '../domain/integers/term.js';
import type { Machine } from '../interpreter/machine.js';
import { allocate, productOf } from './blocks.js';
import type { Signature } from './signature.js';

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

/** The writes that a user's function declares. Those that system headers declare are left to the table. */
export function declaredWrites(unit: Unit, entity: FunctionEntity): Access[] {
  const writes = accessAttributes(unit, entity).filter((access) => access.writes);
  return writes.length > 0 && unit.tokens.inSystemHeader(entity.token) ? [] : writes;
}

export function accessSignature(call: Call, { name }: FunctionEntity, access: Access): Signature {
  const roles = call.arguments.map((_, i) =>
    i === access.pointerIndex ? 'to' : i === access.countIndex ? 'count' : '_',
  );
  return { name, row: { kind: 'input', parameters: roles.join(' ') }, form: 'plain', roles };
}

export function observeAccess(
  machine: Machine,
  call: Call,
  entity: FunctionEntity,
  values: readonly Value[],
): void {
  for (const access of declaredWrites(machine.unit, entity)) {
    const { pointerIndex, countIndex, elementBytes } = access;
    const [destination, count] = [values.at(pointerIndex), countIndex === null ? ONE : values.at(countIndex)];
    if (destination?.kind !== 'pointer' || count?.kind !== 'integer') continue;
    const statedBytes = times(count, elementBytes);
    const write = {
      signature: accessSignature(call, entity, access),
      destination,
      destinationExpression: call.arguments[pointerIndex],
      writtenBytes: upTo(machine, statedBytes),
      statedBytes,
      isLimitBinding: true,
      givenLimit: null,
    };
    machine.observations.push({ kind: 'write', site: call, write, ...machine.context() });
  }
}

/** The block that `alloc_size` promises, unless following the function has shown a block already. */
export function allocatedByAttribute(
  machine: Machine,
  call: Call,
  entity: FunctionEntity,
  values: readonly Value[],
  result: Value,
): Value | null {
  const attribute = entity.attributes.findLast(({ name }) => name === 'alloc_size');
  if (!attribute || result.kind !== 'pointer') return null;
  if (
    result.places.every(
      ({ object, offsetBytes }) =>
        object.isNull || (object.origin.kind === 'block' && offsetBytes.constant === 0n),
    )
  )
    return null;
  const factors = attribute.values.map((position) =>
    position ? values.at(Number(position) - 1) : undefined,
  );
  const sizeBytes = productOf(machine, factors);
  if (!sizeBytes || bounds(machine.state.constraints, sizeBytes).max < 0n) return null;
  machine.heap.escapeValue(result, call);
  const block = allocate(machine, call, sizeBytes);
  // Without `malloc`, other pointers may lead into the same bytes.
  if (!hasAttribute(entity, 'malloc')) block.places[0].object.shareWithAll();
  return block;
}
