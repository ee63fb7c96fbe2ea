// Exact integer arithmetic in a C type, for folding constants.

import type { TokenRange } from '../../preprocess/tokens.js';
import type { IntegerType } from '../../types/type.js';
import type { ArithmeticOperator, ComparisonOperator, IntegerConstant } from '../tree.js';

export function constant({ start, end }: TokenRange, type: IntegerType, value: bigint): IntegerConstant {
  return { kind: 'integer', start, end, type, value };
}

/** The value after conversion to the type. */
export function wrapped(value: bigint, type: IntegerType): bigint {
  if (type.rank === 'bool') return truth(value !== 0n);
  return type.signed ? BigInt.asIntN(type.widthBits, value) : BigInt.asUintN(type.widthBits, value);
}

export function fits(value: bigint, type: IntegerType): boolean {
  return wrapped(value, type) === value;
}

export function truth(holds: boolean): bigint {
  return holds ? 1n : 0n;
}

/** Null where C gives the operation no value. */
export function calculate(
  operator: ArithmeticOperator,
  left: bigint,
  right: bigint,
  type: IntegerType,
): bigint | null {
  switch (operator) {
    case '+':
      return wrapped(left + right, type);
    case '-':
      return wrapped(left - right, type);
    case '*':
      return wrapped(left * right, type);
    case '/':
      return right === 0n ? null : wrapped(left / right, type);
    case '%':
      return right === 0n ? null : left % right;
    case '&':
      return left & right;
    case '|':
      return left | right;
    case '^':
      return left ^ right;
    case '<<':
    case '>>':
      if (right < 0n || right >= type.widthBits) return null;
      return operator === '<<' ? wrapped(left << right, type) : left >> right;
  }
}

export function calculateUnary(operator: '-' | '~' | '!', value: bigint, type: IntegerType): bigint {
  return operator === '!' ? truth(value === 0n) : wrapped(operator === '-' ? -value : ~value, type);
}

export function compare<Value extends bigint | number>(
  operator: ComparisonOperator,
  left: Value,
  right: Value,
): bigint {
  switch (operator) {
    case '<':
      return truth(left < right);
    case '<=':
      return truth(left <= right);
    case '>':
      return truth(left > right);
    case '>=':
      return truth(left >= right);
    case '==':
      return truth(left === right);
    case '!=':
      return truth(left !== right);
  }
}
