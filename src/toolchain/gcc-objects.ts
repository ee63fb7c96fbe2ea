// How large gcc takes a whole object to be, where that is not its true size.

import type { Constraints } from '../domain/integers/constraints.js';
import { larger, smaller } from '../domain/integers/range.js';
import type { MemoryObject } from '../domain/memory/objects.js';
import { isUpperBound } from '../domain/memory/room.js';
import { variableNode } from '../interpreter/names.js';
import { withoutConversions } from '../interpreter/operands.js';
import type { Call, Expression, Variable } from '../semantics/tree.js';
import type { SizeRule } from '../target/gcc-releases.js';
import { Qualifier } from '../types/type.js';
import type { HiddenTest } from './inlining.js';
import { type Question, foldedValue, tentativeBytes } from './policy.js';

/** A question, put to one version. */
export interface GccQuestion extends Question {
  readonly version: number;
  readonly rules: ReadonlySet<SizeRule>;
  readonly isHidden: HiddenTest;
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

/** What a pointer was initialized with, if it never changes. */
function initialValue(expression: Expression): Expression {
  const bare = withoutConversions(expression);
  const variable = bare.kind === 'variable' && !bare.variable.mayChange ? bare.variable : null;
  const value = variable?.storage === 'automatic' ? variable.initializer?.entries[0]?.value : undefined;
  return value ? withoutConversions(value) : bare;
}

function sourceBytes({ unit }: Question, source: Expression): bigint | null {
  const [amount] = source.kind === 'call' && source.entity?.name === 'malloc' ? source.arguments : [];
  const bytes = amount && withoutConversions(amount);
  if (bytes?.kind === 'integer') return bytes.value;
  const isArray = source.kind === 'decay' && source.operand.kind === 'variable';
  const sizeBytes = isArray ? unit.layouts.sizeOf(source.operand.type) : null;
  return sizeBytes === null ? null : BigInt(sizeBytes);
}

/** gcc knows the length of a constant string only. Otherwise `strndup`'s copy is no larger than its source or its limit. */
function duplicateBytes(question: Question, call: Call, exactBytes: bigint | null): bigint | null {
  const [source, limit] = call.arguments.map(initialValue);
  const array = source.kind === 'decay' && source.operand.kind !== 'string' ? source.operand.type : null;
  const isWritable =
    source.kind === 'call' || (array?.kind === 'array' && !(array.element.qualifiers & Qualifier.Const));
  if (exactBytes !== null && !isWritable) return exactBytes;
  if (!isUpperBound(question.type)) return 1n;
  if (!limit) return null;
  const bounds = [sourceBytes(question, source), limit.kind === 'integer' ? limit.value + 1n : null];
  const known = bounds.filter((bytes) => bytes !== null);
  return known.length > 0 ? known.reduce(smaller) : null;
}

/** Undefined where gcc has the true size. */
function variableBytes({ unit, type: sizeType }: Question, variable: Variable): bigint | null | undefined {
  const { layouts } = unit;
  const { type, isDefined, initializer } = variable;
  const sizeBytes = layouts.sizeOf(type);
  if (sizeBytes === null) return tentativeBytes(unit, variable) ?? undefined;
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
  const declaredBytes =
    origin.kind === 'variable' ? variableBytes(question, variableNode(origin.variable)) : undefined;
  return declaredBytes === undefined ? exactBytes : declaredBytes;
}
