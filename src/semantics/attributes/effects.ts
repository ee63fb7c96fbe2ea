// The attributes that change a type or its layout: alignment, `mode` and vectors.

import { bareAlignBytes } from '../../target/target.js';
import type { FloatName, IntegerRank } from '../../target/target.js';
import {
  arrayOf,
  complexOf,
  floatType,
  functionType,
  integerType,
  pointerTo,
  qualified,
  unqualified,
  vectorOf,
} from '../../types/make.js';
import type { Attribute, IntegerType, Type } from '../../types/type.js';
import type { Context } from '../context.js';
import { plainName } from './table.js';

const MAX_ALIGN_BYTES = 2 ** 28;
const RANKS: readonly IntegerRank[] = ['int', 'char', 'short', 'long', 'long long', '__int128'];
const INTEGER_MODE_BYTES: Readonly<Record<string, number>> = { QI: 1, byte: 1, HI: 2, SI: 4, DI: 8, TI: 16 };
const FLOAT_MODES: Readonly<Record<string, FloatName>> = {
  H: '_Float16',
  B: '__bf16',
  S: 'float',
  D: 'double',
  X: 'long double',
  T: '_Float128',
  K: '_Float128',
  I: 'long double',
};
const DECIMAL_MODES: Readonly<Record<string, FloatName>> = {
  SD: '_Decimal32',
  DD: '_Decimal64',
  TD: '_Decimal128',
};

/** Zero asks for nothing, and gives null. */
export function checkedAlignment(cx: Context, value: bigint, token: number): number | null {
  if (value < 0n || value > MAX_ALIGN_BYTES || (value & (value - 1n)) !== 0n)
    cx.reject('badAlignment', token, value, MAX_ALIGN_BYTES);
  return value === 0n ? null : Number(value);
}

export function largerAlignment(first: number | null, second: number | null): number | null {
  return first === null || second === null ? (first ?? second) : Math.max(first, second);
}

export function requestedAlignment(cx: Context, attributes: readonly Attribute[]): number | null {
  let alignBytes: number | null = null;
  for (const attribute of attributes) {
    if (attribute.name !== 'aligned' && attribute.name !== 'align') continue;
    const asked =
      attribute.values.length === 0
        ? bareAlignBytes(cx.target, cx.dialect)
        : checkedAlignment(cx, constantArgument(cx, attribute), attribute.token);
    alignBytes = largerAlignment(alignBytes, asked);
  }
  return alignBytes;
}

function constantArgument(cx: Context, { name, values, token }: Attribute): bigint {
  return values[0] ?? cx.reject('notConstant', token, `the argument of '${name}'`);
}

export function integerOfSize(cx: Context, sizeBytes: number, signed: boolean): IntegerType | null {
  const rank = RANKS.find((each) => cx.target.scalars[each].sizeBytes === sizeBytes);
  return rank ? integerType(cx.target, rank, signed) : null;
}

/** The type after `mode` and the vector attributes. */
export function withTypeAttributes(cx: Context, type: Type, attributes: readonly Attribute[]): Type {
  for (const attribute of attributes) {
    if (attribute.name === 'mode') type = qualified(withMode(cx, type, attribute), type.qualifiers);
    else if (attribute.name === 'vector_size' || attribute.name.endsWith('vector_type'))
      type = vectorised(cx, type, attribute);
  }
  return type;
}

function withMode(cx: Context, type: Type, attribute: Attribute): Type {
  const mode = plainName(attribute.arguments[0]);
  const [, lanes, laneMode] = /^(?:V(\d+))?(.*)$/s.exec(mode) ?? [];
  const scalar = type.kind === 'pointer' ? type : scalarOfMode(cx, laneMode, type);
  if (!scalar) return cx.reject('unknownMode', attribute.token, mode, type);
  return lanes && (scalar.kind === 'integer' || scalar.kind === 'float')
    ? vectorOf(scalar, Number(lanes))
    : scalar;
}

function scalarOfMode(cx: Context, mode: string, type: Type): Type | null {
  if (type.kind === 'integer') {
    const isWord = /^(word|pointer|unwind_word|libgcc_\w+)$/.test(mode);
    const sized = integerOfSize(
      cx,
      isWord ? cx.target.scalars.pointer.sizeBytes : INTEGER_MODE_BYTES[mode],
      type.signed,
    );
    return sized && { ...sized, enumeration: type.enumeration };
  }
  if (type.kind === 'float' && Object.hasOwn(DECIMAL_MODES, mode)) return floatType(DECIMAL_MODES[mode]);
  const name = mode.length === 2 ? FLOAT_MODES[mode[0]] : undefined;
  if (name && type.kind === 'float' && mode[1] === 'F') return floatType(name);
  return name && type.kind === 'complex' && mode[1] === 'C' ? complexOf(floatType(name)) : null;
}

/** The attribute reaches through pointers, arrays and functions to the scalar within. */
function vectorised(cx: Context, type: Type, attribute: Attribute): Type {
  if (type.kind === 'pointer')
    return qualified(pointerTo(vectorised(cx, type.pointee, attribute)), type.qualifiers);
  if (type.kind === 'array')
    return arrayOf(vectorised(cx, type.element, attribute), type.length, type.runtimeLength);
  if (type.kind === 'function')
    return functionType(
      vectorised(cx, type.result, attribute),
      type.parameters,
      type.isVariadic,
      type.hasPrototype,
    );
  const amount = Number(constantArgument(cx, attribute));
  const length = attribute.name === 'vector_size' ? amount / (cx.layouts.sizeOf(type) ?? 1) : amount;
  if (
    (type.kind !== 'integer' && type.kind !== 'float') ||
    !Number.isInteger(length) ||
    length < 1 ||
    length > MAX_ALIGN_BYTES
  )
    return cx.reject('badVector', attribute.token, amount, type);
  return qualified(vectorOf({ ...unqualified(type), alignBytes: null }, length), type.qualifiers);
}
