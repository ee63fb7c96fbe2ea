// What the compilers' policies share. A policy does not evaluate the program again: it reads the trail of
// steps that the walk left on each place, and says where along it that compiler loses track.

import type { Call, Expression, Variable } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import type { StrictFlexArrays } from '../target/dialect.js';
import type { Candidate, Step } from '../domain/memory/values.js';
import { type Constraints, valueOf } from '../domain/integers/constraints.js';
import type { Term } from '../domain/integers/term.js';
import type { SizeType } from '../domain/memory/room.js';
import { contains, withoutConversions } from '../interpreter/operands.js';

export interface Question {
  readonly unit: Unit;
  readonly candidates: readonly Candidate[];
  /** The calls that led to the query's function, the outermost first. */
  readonly callers: readonly Call[];
  readonly type: SizeType;
  readonly strictFlexArrays: StrictFlexArrays;
  /** The builtin's own operand. Null where the pointer reaches it through a fortify wrapper's parameter. */
  readonly operand: Expression | null;
}

export interface Policy {
  /** What `__builtin_object_size` folds to. Null is its "unknown". */
  size(question: Question): bigint | null;
  /** The limits that `__builtin_dynamic_object_size` adds at run time for one place: the least holds. */
  runtimeLimits(question: Question, candidate: Candidate): Term[];
}

export function expressionOf({ at }: Step): Expression | null {
  return 'kind' in at && 'type' in at ? (at as Expression) : null;
}

/** A term's value if constant propagation would find it. What only our string tracking knows is left out. */
export function foldedValue(constraints: Constraints, term: Term): bigint | null {
  const isHidden = term.parts.some(({ unknown }) => unknown.range.min === unknown.range.max);
  return isHidden ? null : valueOf(constraints, term);
}

/** Whether the step is `array[i]` on an array itself, which stays part of the address as written. */
export function indexesArray(step: Step): boolean {
  const expression = expressionOf(step);
  return step.kind === 'step' && expression?.kind === 'index' && expression.pointer.kind === 'decay';
}

export function indexOf(step: Step): Expression | null {
  const expression = expressionOf(step);
  return expression?.kind === 'index' || expression?.kind === 'step'
    ? withoutConversions(expression.index)
    : null;
}

export function holdsStatements(operand: Expression | null): boolean {
  return operand !== null && contains(operand, ({ kind }) => kind === 'statements');
}

/** A tentative definition without a length has one element (C17 6.9.2p2). Null for any other variable. */
export function tentativeBytes({ layouts }: Unit, { type, isDefined }: Variable): bigint | null {
  const isTentative = isDefined && type.kind === 'array' && type.length === null && !type.runtimeLength;
  return isTentative ? BigInt(layouts.sizeOf(type.element) ?? 0) : null;
}
