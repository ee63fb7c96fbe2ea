// Values and objects of which nothing is known. They are made of the tree's ordinary nodes, so that later
// stages need no rules for them.

import type { TokenRange } from '../../preprocess/tokens.js';
import { pointerTo, unknownType } from '../../types/make.js';
import { recordName } from '../../types/print.js';
import type { Type } from '../../types/type.js';
import type { Context } from '../context.js';
import type { Expression } from '../tree.js';

/** The operands are evaluated first. Whatever they point to escapes, as the result may point there too. */
export function unknownValue(
  { start, end }: TokenRange,
  unknownName: string,
  operands: readonly Expression[] = [],
  type: Type = unknownType(unknownName),
  { isJumpTest = false } = {},
): Expression {
  const value: Expression = {
    kind: 'opaque',
    start,
    end,
    type,
    construct: `'${unknownName}'`,
    operands: [],
    unknownName,
    isJumpTest,
  };
  return operands.reduceRight<Expression>((right, operand) => {
    if (operand.kind === 'integer' || (operand.kind === 'opaque' && operand.operands.length === 0))
      return right;
    const mayPoint = operand.type.kind === 'pointer' || operand.type.kind === 'record';
    const left: Expression = mayPoint
      ? {
          kind: 'convert',
          start: operand.start,
          end: operand.end,
          type: unknownType(unknownName),
          operand,
          isExplicit: false,
        }
      : operand;
    return { kind: 'comma', start, end, type, left, right };
  }, value);
}

/** An lvalue that may lie in anything that has escaped. */
export function unknownObject(range: TokenRange, name: string, operands: readonly Expression[]): Expression {
  const type = unknownType(name);
  return {
    kind: 'deref',
    start: range.start,
    end: range.end,
    type,
    operand: unknownValue(range, name, operands, pointerTo(type)),
  };
}

/** The name behind the first operand of unknown type. */
export function unknownAmong(first: Expression, second: Expression): string | null {
  if (first.type.kind === 'unknown') return first.type.name;
  return second.type.kind === 'unknown' ? second.type.name : null;
}

/** Where a type must be complete: a struct whose body may lie in a missing header is an unknown type. */
export function completed(cx: Context, type: Type, token: number): Type {
  if (type.kind !== 'record' || type.record.fields !== null || !cx.unknowns.lacksHeaderAt(token)) return type;
  return {
    ...unknownType(cx.unknowns.use(recordName(type.record, cx.dialect))),
    qualifiers: type.qualifiers,
  };
}
