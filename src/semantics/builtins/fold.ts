// The calls that compilers fold when their argument is a constant, so that they may size an array or
// stand in a `case`.

import type { IntegerType } from '../../types/type.js';
import { wrapped } from '../expressions/integers.js';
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
  { entity, type, arguments: [argument] }: Call,
  integerOf: (argument: Expression) => bigint | null,
): bigint | null {
  if (entity?.linkage !== 'external' || !argument) return null;
  if (/^(__builtin_)?strlen$/.test(entity.name)) {
    const string = argument.kind === 'decay' ? argument.operand : argument;
    return string.kind === 'string' ? BigInt([...string.units, 0].indexOf(0)) : null;
  }
  const fold = BIT_FUNCTIONS.find(([names]) => names.test(entity.name))?.[1];
  const value = fold ? integerOf(argument) : null;
  if (!fold || value === null) return null;
  const { widthBits } = argument.type as IntegerType;
  return wrapped(
    BigInt(fold(BigInt.asUintN(widthBits, value).toString(2).padStart(widthBits, '0'), value)),
    type as IntegerType,
  );
}
