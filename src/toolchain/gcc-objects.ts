// How large gcc takes a whole object to be, where that is not its true size.

import type { Constraints } from '../domain/integers/constraints.js';
import { larger, smaller } from '../domain/integers/range.js';
import type { MemoryObject } from '../domain/memory/objects.js';
import { isUpperBound } from '../domain/memory/room.js';
import { withoutConversions } from '../interpreter/operands.js';
import type { Call, Variable } from '../semantics/tree.js';
import type { SizeRule } from '../target/gcc-releases.js';
import { type Question, foldedValue } from './policy.js';

/** A question, put to one version. */
export interface GccQuestion extends Question {
  readonly version: number;
  readonly rules: ReadonlySet<SizeRule>;
}

const DUPLICATORS = ['strdup', 'strndup'];
const UNSIZED_ALLOCATORS = ['wcsdup', 'posix_memalign'];

export function isUnsizedBlock({ origin }: MemoryObject, { rules }: GccQuestion): boolean {
  if (origin.kind !== 'block') return false;
  return (
    UNSIZED_ALLOCATORS.includes(origin.allocator) ||
    (DUPLICATORS.includes(origin.allocator) && !rules.has('sizesDuplicates'))
  );
}

/** gcc knows the length of a literal only. Otherwise a copy is at most as large as its source or its limit. */
function duplicateBytes({ unit, type }: Question, call: Call, exactBytes: bigint | null): bigint | null {
  const [source, limit] = call.arguments.map(withoutConversions);
  const array = source.kind === 'decay' && source.operand.kind !== 'string' ? source.operand : null;
  if (exactBytes !== null && !array) return exactBytes;
  if (!isUpperBound(type)) return 1n;
  const sourceBytes = array?.kind === 'variable' ? unit.layouts.sizeOf(array.type) : null;
  const bounds = [
    ...(sourceBytes === null ? [] : [BigInt(sourceBytes)]),
    ...(limit?.kind === 'integer' ? [limit.value + 1n] : []),
  ];
  return bounds.length > 0 ? bounds.reduce(smaller) : null;
}

/** Undefined where gcc has the true size. */
function variableBytes(
  { unit: { layouts }, type: sizeType }: Question,
  variable: Variable,
): bigint | null | undefined {
  const { type, isDefined, initializer } = variable;
  const sizeBytes = layouts.sizeOf(type);
  if (sizeBytes === null) return undefined;
  const last = type.kind === 'record' ? type.record.fields?.at(-1) : undefined;
  const isFlexible = last?.type.kind === 'array' && last.type.length === null;
  if (!isFlexible) return isDefined ? undefined : BigInt(sizeBytes);
  if (!isDefined) return isUpperBound(sizeType) ? null : BigInt(sizeBytes);
  // The elements of the initializer fill the tail padding first.
  return larger(BigInt(sizeBytes), BigInt(layouts.offsetBits(last) / 8 + (initializer?.flexibleBytes ?? 0)));
}

export function wholeBytesOf(
  question: GccQuestion,
  object: MemoryObject,
  constraints: Constraints,
): bigint | null {
  const { origin, sizeBytes, at } = object;
  if (origin.kind === 'unknown' || isUnsizedBlock(object, question)) return null;
  const exactBytes = sizeBytes && foldedValue(constraints, sizeBytes);
  if (origin.kind === 'block' && DUPLICATORS.includes(origin.allocator) && 'arguments' in at)
    return duplicateBytes(question, at as Call, exactBytes);
  const declaredBytes = origin.kind === 'variable' ? variableBytes(question, origin.variable) : undefined;
  return declaredBytes === undefined ? exactBytes : declaredBytes;
}
