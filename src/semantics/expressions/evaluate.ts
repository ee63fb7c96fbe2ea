// Constants that gcc folds although C does not call them constant: `&((T *)0)->m`, `1 ? 2 : x`,
// `(int)(1.5 * 2)`, `strlen("abc")`. The tree keeps such expressions as written, and they are evaluated
// here only where a declaration needs a number.

import type * as ast from '../../syntax/ast.js';
import { Qualifier } from '../../types/type.js';
import type { IntegerType, Type } from '../../types/type.js';
import { unknownInOffset, unknownInSize } from '../../types/unknown.js';
import { foldCall } from '../builtins/fold.js';
import type { Context } from '../context.js';
import type { Arithmetic, Expression, FunctionEntity, SizeQuery, Variable } from '../tree.js';
import { valueOf } from './expressions.js';
import { calculate, calculateUnary, compare, truth, wrapped } from './integers.js';

/** `required` also reads `const` variables and settles builtins that would otherwise wait for run time. */
type Need = 'required' | 'optional';

/** A number of bytes from the start of an object, or from zero. */
interface Address {
  readonly object: Expression | Variable | FunctionEntity | null;
  readonly offset: bigint;
  /** Where the innermost member named on the way ends. */
  readonly memberEnd: bigint | null;
}

export function requiredInteger(
  cx: Context,
  node: ast.Expression,
  what: string,
): { value: bigint; type: IntegerType } {
  const expression = valueOf(cx, node);
  const value = integerValue(cx, expression, 'required') ?? cx.reject('notConstant', node, what);
  return { value, type: expression.type as IntegerType };
}

export function integerValue(cx: Context, expression: Expression, need: Need): bigint | null {
  return expression.kind === 'integer' ? expression.value : new Evaluator(cx, need).integer(expression);
}

export function isConstant(cx: Context, expression: Expression): boolean {
  const evaluator = new Evaluator(cx, 'optional');
  if (expression.type.kind !== 'pointer') return evaluator.real(expression) !== null;
  const address = evaluator.pointer(expression);
  return (
    address !== null &&
    (address.object === null || (address.object.kind === 'string' && address.offset === 0n))
  );
}

class Evaluator {
  private readonly reading = new Set<Variable>();

  constructor(
    private readonly cx: Context,
    private readonly need: Need,
  ) {}

  integer(node: Expression): bigint | null {
    if (node.type.kind !== 'integer') return null;
    const { type } = node;
    switch (node.kind) {
      case 'integer':
        return node.value;
      case 'convert':
        return this.convertedInteger(node.operand, type);
      case 'unary': {
        const value = node.operator === '!' ? this.truthOf(node.operand) : this.integer(node.operand);
        return value === null ? null : calculateUnary(node.operator, value, type);
      }
      case 'arithmetic':
        return this.arithmetic(node, type);
      case 'compare': {
        const pair = this.comparable(node.left, node.right);
        return pair && compare(node.operator, pair[0], pair[1]);
      }
      case 'and':
      case 'or': {
        const left = this.truthOf(node.left);
        return left === truth(node.kind === 'and') ? this.truthOf(node.right) : left;
      }
      case 'distance': {
        const pair = this.offsets(node.left, node.right);
        return pair && (pair[0] - pair[1]) / (this.stride(node.left.type) || 1n);
      }
      case 'call':
        return foldCall(node, (argument) => this.integer(argument));
      case 'sizeQuery':
        return this.need === 'required' && !this.isUnknown(node)
          ? wrapped(this.objectSize(node), type)
          : null;
      case 'opaque':
        return this.need === 'required' && node.construct === '__builtin_constant_p' ? 0n : null;
      default:
        return this.through(node, (chosen) => this.integer(chosen));
    }
  }

  real(node: Expression): number | null {
    if (node.type.kind === 'integer') {
      const value = this.integer(node);
      return value === null ? null : Number(value);
    }
    if (node.type.kind !== 'float') return null;
    const value = this.unrounded(node);
    return value !== null && node.type.name === 'float' ? Math.fround(value) : value;
  }

  pointer(node: Expression): Address | null {
    if (node.kind === 'address' || node.kind === 'decay') return this.place(node.operand);
    if (node.kind === 'step') return this.stepped(node.pointer, node.index, node.operator === '+' ? 1n : -1n);
    if (node.kind !== 'convert') return this.through(node, (chosen) => this.pointer(chosen));
    if (node.operand.type.kind === 'pointer') return this.pointer(node.operand);
    const offset = this.integer(node.operand);
    return offset === null ? null : { object: null, offset, memberEnd: null };
  }

  private unrounded(node: Expression): number | null {
    if (node.kind === 'float') return node.value;
    if (node.kind === 'convert') return this.real(node.operand);
    if (node.kind !== 'unary' && node.kind !== 'arithmetic')
      return this.through(node, (chosen) => this.real(chosen));
    const [left, right] =
      node.kind === 'unary' ? [0, this.real(node.operand)] : [this.real(node.left), this.real(node.right)];
    if (left === null || right === null) return null;
    return node.operator === '+'
      ? left + right
      : node.operator === '-'
        ? left - right
        : node.operator === '*'
          ? left * right
          : left / right;
  }

  /** For nodes whose value is that of another: a settled `?:`, a comma, or a constant variable. */
  private through<Value>(node: Expression, evaluate: (chosen: Expression) => Value | null): Value | null {
    if (node.kind === 'conditional') {
      const holds = this.truthOf(node.condition);
      return holds === null ? null : evaluate(holds ? (node.whenTrue ?? node.condition) : node.whenFalse);
    }
    if (node.kind === 'comma')
      return this.need === 'required' && this.real(node.left) !== null ? evaluate(node.right) : null;
    if (node.kind !== 'variable' || this.need !== 'required' || this.reading.has(node.variable)) return null;
    const { type, initializer } = node.variable;
    if (type.qualifiers !== Qualifier.Const || initializer?.entries.length !== 1) return null;
    this.reading.add(node.variable);
    const value = evaluate(initializer.entries[0].value);
    this.reading.delete(node.variable);
    return value;
  }

  private truthOf(node: Expression): bigint | null {
    if (node.type.kind === 'pointer') {
      const address = this.pointer(node);
      return address && truth(address.object !== null || address.offset !== 0n);
    }
    const value = this.real(node);
    return value === null ? null : truth(value !== 0);
  }

  private convertedInteger(operand: Expression, type: IntegerType): bigint | null {
    if (type.rank === 'bool') return this.truthOf(operand);
    if (operand.type.kind === 'pointer') {
      const address = this.pointer(operand);
      return address && address.object === null ? wrapped(address.offset, type) : null;
    }
    const value = operand.type.kind === 'integer' ? this.integer(operand) : this.real(operand);
    if (value === null || (typeof value === 'number' && !Number.isFinite(value))) return null;
    return wrapped(typeof value === 'number' ? BigInt(Math.trunc(value)) : value, type);
  }

  private arithmetic({ operator, left, right }: Arithmetic, type: IntegerType): bigint | null {
    const first = this.integer(left);
    const second = first === null ? null : this.integer(right);
    if (first === null || second === null) return null;
    // A shift by the whole width or more draws only a warning, and shifts every bit out.
    if ((operator === '<<' || operator === '>>') && second >= type.widthBits)
      return operator === '>>' && first < 0n ? -1n : 0n;
    return calculate(operator, first, second, type);
  }

  private comparable(
    left: Expression,
    right: Expression,
  ): readonly [bigint | number, bigint | number] | null {
    if (left.type.kind === 'pointer') return this.offsets(left, right);
    const [first, second] = [left, right].map((node) =>
      node.type.kind === 'integer' ? this.integer(node) : this.real(node),
    );
    return first === null || second === null ? null : [first, second];
  }

  private offsets(left: Expression, right: Expression): readonly [bigint, bigint] | null {
    const [first, second] = [this.pointer(left), this.pointer(right)];
    return first && second && first.object === second.object ? [first.offset, second.offset] : null;
  }

  private stride(pointer: Type): bigint | null {
    const sizeBytes = pointer.kind === 'pointer' ? this.cx.layouts.sizeOf(pointer.pointee) : null;
    return sizeBytes === null ? null : BigInt(sizeBytes);
  }

  private stepped(pointer: Expression, index: Expression, sign: bigint): Address | null {
    const [address, count, stride] = [this.pointer(pointer), this.integer(index), this.stride(pointer.type)];
    return address && count !== null && stride !== null
      ? { ...address, offset: address.offset + sign * count * stride }
      : null;
  }

  private place(node: Expression): Address | null {
    if (node.kind === 'variable' || node.kind === 'string')
      return { object: node.kind === 'string' ? node : node.variable, offset: 0n, memberEnd: null };
    if (node.kind === 'function') return { object: node.entity, offset: 0n, memberEnd: null };
    if (node.kind === 'deref') return this.pointer(node.operand);
    if (node.kind === 'index') return this.stepped(node.pointer, node.index, 1n);
    const base = node.kind === 'member' && this.place(node.base);
    if (!base || unknownInOffset(node.field) !== null) return null;
    const offset = base.offset + BigInt(Math.floor(this.cx.layouts.offsetBits(node.field) / 8));
    const sizeBytes = this.cx.layouts.sizeOf(node.type);
    return { object: base.object, offset, memberEnd: sizeBytes === null ? null : offset + BigInt(sizeBytes) };
  }

  private isUnknown({ operand, start }: SizeQuery): boolean {
    const object = this.pointer(operand)?.object;
    const name = object
      ? unknownInSize(object.type)
      : this.cx.unknowns.lacksHeaderAt(start)
        ? this.cx.tokens.text(operand)
        : null;
    if (name !== null) this.cx.unknowns.use(name);
    return name !== null;
  }

  /** What the compilers fold the builtin to in a declaration: only a declared object has a size there. */
  private objectSize({ operand, sizeType }: SizeQuery): bigint {
    const address = this.pointer(operand);
    const sizeBytes = address?.object && this.cx.layouts.sizeOf(address.object.type);
    if (!address || typeof sizeBytes !== 'number') return sizeType < 2 ? -1n : 0n;
    const room =
      (sizeType & 1 && address.memberEnd !== null ? address.memberEnd : BigInt(sizeBytes)) - address.offset;
    return room < 0n || address.offset < 0n ? 0n : room;
  }
}
