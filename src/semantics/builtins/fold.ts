// The calls that compilers fold when their arguments are constants, so that they may size an array or
// stand in a `case`.

import type { IntegerType } from '../../types/type.js';
import { fits, truth, wrapped } from '../expressions/integers.js';
import type { Call, Expression } from '../tree.js';

/** Each takes the argument's bits as text, highest first, and its value. */
const BIT_FUNCTIONS: readonly (readonly [
  names: RegExp,
  fold: (bits: string, value: bigint) => number | bigint,
])[] = [
  [/^__builtin_clzl*$/, (bits) => `${bits}1`.indexOf('1')],
  [/^__builtin_ctzl*$/, (bits) => bits.length - 1 - bits.lastIndexOf('1')],
  [/^(__builtin_)?ffsl*$/, (bits, value) => (value === 0n ? 0 : bits.length - bits.lastIndexOf('1'))],
  [/^__builtin_popcountl*$/, (bits) => bits.replaceAll('0', '').length],
  [/^__builtin_parityl*$/, (bits) => bits.replaceAll('0', '').length % 2],
  [/^__builtin_bswap\d+$/, (bits) => BigInt(`0b${(bits.match(/.{8}/g) ?? []).reverse().join('')}`)],
  [/^(__builtin_)?l*abs$/, (_, value) => (value < 0n ? -value : value)],
];

export function foldCall(
  { entity, type, arguments: list }: Call,
  integerOf: (argument: Expression) => bigint | null,
): bigint | null {
  if (entity?.linkage !== 'external' || list.length === 0) return null;
  const stringFunction = /^(?:__builtin_)?(strlen|strcmp)$/.exec(entity.name)?.[1];
  if (stringFunction) return foldStrings(stringFunction, list.map(bytesOf));
  const operation = /^__builtin_(add|sub|mul)_overflow_p$/.exec(entity.name)?.[1];
  if (operation && list.length === 3)
    return foldOverflow(operation, integerOf(list[0]), integerOf(list[1]), list[2]);
  const fold = BIT_FUNCTIONS.find(([names]) => names.test(entity.name))?.[1];
  const value = fold ? integerOf(list[0]) : null;
  if (!fold || value === null) return null;
  const { widthBits } = list[0].type as IntegerType;
  return wrapped(
    BigInt(fold(BigInt.asUintN(widthBits, value).toString(2).padStart(widthBits, '0'), value)),
    type as IntegerType,
  );
}

/** A literal's bytes, up to and with its first zero. */
function bytesOf(argument: Expression): readonly number[] | null {
  if (argument.kind !== 'decay' || argument.operand.kind !== 'string') return null;
  const units = [...argument.operand.units, 0];
  return units.slice(0, units.indexOf(0) + 1);
}

function foldStrings(name: string, [first, second]: readonly (readonly number[] | null)[]): bigint | null {
  if (!first) return null;
  if (name === 'strlen') return BigInt(first.length - 1);
  if (!second) return null;
  const at = first.findIndex((unit, index) => unit !== second[index]);
  return at < 0 ? 0n : BigInt(Math.sign(first[at] - second[at]));
}

/** The third argument gives only its type, from before any promotion. */
function foldOverflow(
  operation: string,
  left: bigint | null,
  right: bigint | null,
  sample: Expression,
): bigint | null {
  if (left === null || right === null || sample.type.kind !== 'integer') return null;
  return truth(
    !fits(
      operation === 'add' ? left + right : operation === 'sub' ? left - right : left * right,
      sample.type,
    ),
  );
}
