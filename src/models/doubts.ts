// The static arrays, and the pointers in variables and members, for which the text of some function plainly breaks
// an assumption. The order of the calls is not known, so no function may make that assumption of them.
import { forEachExpression, withoutConversions, withoutDecay } from '../interpreter/operands.js';
import type { Doubt } from '../interpreter/surroundings.js';
import type { Call, Expression } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import type { RecordDefinition } from '../types/type.js';
import { unknownInOffset } from '../types/unknown.js';
import { holderKey, variableKey } from './kept-inputs.js';
import { LIBRARY_ROWS } from './library-rows.js';
import { libraryName } from './signature.js';
import { arraysLeftOpen, constantIn } from './static-strings.js';

const FOUND = new WeakMap<Unit, ReadonlyMap<string, Doubt>>();
const ALLOCATOR = /(malloc|zalloc)0?$/;

export function pointsToRecord({ type }: Expression): boolean {
  return type.kind === 'pointer' && type.pointee.kind === 'record';
}

/** What a pointer to the record is taken to hold: all of it but a trailing array. */
export function trustedBytes({ layouts }: Unit, record: RecordDefinition): number {
  const last = record.fields?.at(-1);
  if (!last || record.keyword === 'union' || unknownInOffset(last) !== null) return 0;
  const isAggregate = last.type.kind === 'array' || last.type.kind === 'record';
  return Math.floor(layouts.offsetBits(last) / 8) + (isAggregate ? 0 : 1);
}

function isStaticArray(expression: Expression): boolean {
  const array = withoutDecay(expression);
  return array.kind === 'variable' && array.variable.storage === 'static' && array.type.kind === 'array';
}

/** The pointer that is given too short a block, as by `p = malloc(sizeof p)`. */
function madeShortBy(unit: Unit, store: Expression): Expression | null {
  if (store.kind !== 'assign') return null;
  const [{ type }, value] = [store.target, withoutConversions(store.value)];
  const askedBytes = value.kind === 'call' ? askedBy(value) : null;
  if (askedBytes === null || type.kind !== 'pointer' || type.pointee.kind !== 'record') return null;
  return askedBytes < trustedBytes(unit, type.pointee.record) ? store.target : null;
}

function askedBy({ entity, arguments: amounts }: Call): bigint | null {
  const isProduct = amounts.length === 2 && entity?.name.endsWith('calloc');
  if (!isProduct && !(amounts.length === 1 && ALLOCATOR.test(entity?.name ?? ''))) return null;
  const factors = amounts.map(constantIn);
  return factors.every((factor) => factor !== null) ? factors.reduce((a, b) => a * b) : null;
}

function findDoubts(unit: Unit): Map<string, Doubt> {
  const doubts = new Map<string, Doubt>();
  const note = (holder: Expression | null, doubt: Doubt): void => {
    const key = holder && holderKey(holder);
    if (key && doubts.get(key) !== 'lent') doubts.set(key, doubt);
  };
  for (const variable of arraysLeftOpen(unit)) doubts.set(variableKey(variable), 'open');
  for (const definition of unit.functions) {
    for (const call of definition.calls) {
      const name = call.entity && call.arguments.some(isStaticArray) ? libraryName(unit, call.entity) : null;
      if (!name) continue;
      const kept = call.arguments[(LIBRARY_ROWS.get(name)?.keeps ?? 0) - 1];
      if (kept) note(kept, 'lent');
    }
    if (definition.calls.some((call) => askedBy(call) !== null))
      forEachExpression(definition.body, (each) => note(madeShortBy(unit, each), 'short'));
  }
  return doubts;
}

/** By the key of the variable or member. */
export function doubtsIn(unit: Unit): ReadonlyMap<string, Doubt> {
  let doubts = FOUND.get(unit);
  if (!doubts) FOUND.set(unit, (doubts = findDoubts(unit)));
  return doubts;
}
