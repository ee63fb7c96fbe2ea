// Numbers, characters and strings. A literal's text has one character for each byte of its source, which
// is UTF-8 or is taken byte by byte.

import { ESCAPES } from '../../preprocess/constants.js';
import type { TokenRange } from '../../preprocess/tokens.js';
import type { FloatName, IntegerRank } from '../../target/target.js';
import { arrayOf, bitIntType, complexOf, floatType, integerType } from '../../types/make.js';
import type { IntegerType } from '../../types/type.js';
import type { Context } from '../context.js';
import type { Expression, StringLiteral } from '../tree.js';
import { constant, fits, wrapped } from './integers.js';

const INTEGER = /^(0x[\da-f]+|0b[01]+|0o[0-7]+|0[0-7]*|[1-9]\d*)(u?(?:ll?|wb|z|i(?:8|16|32|64))?u?)$/;
const FLOAT = /^(?:(\d+\.\d*|\.\d+|\d+(?=e))(e[+-]?\d+)?|0x([\da-f]*)\.?([\da-f]*)p([+-]?\d+))(\w*)$/;
const FLOAT_SUFFIXES = new Map<string, FloatName>([
  ['', 'double'],
  ['d', 'double'],
  ['f', 'float'],
  ['l', 'long double'],
  ['w', 'long double'],
  ['q', '_Float128'],
  ['f16', '_Float16'],
  ['bf16', '__bf16'],
  ['f32', '_Float32'],
  ['f64', '_Float64'],
  ['f128', '_Float128'],
  ['f32x', '_Float32x'],
  ['f64x', '_Float64x'],
  ['df', '_Decimal32'],
  ['dd', '_Decimal64'],
  ['dl', '_Decimal128'],
]);
const MAX_REMEMBERED_NUMBERS = 4096;
const RANKS: readonly IntegerRank[] = ['int', 'long', 'long long'];
const MICROSOFT_RANKS: Readonly<Record<string, IntegerRank>> = {
  i8: 'char',
  i16: 'short',
  i32: 'int',
  i64: 'long long',
};
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))/sy;
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/y;

export function numberLiteral(cx: Context, node: TokenRange): Expression {
  const spelling = cx.spelling(node.start);
  let known = cx.numbers.get(spelling);
  if (!known) {
    known =
      readNumber(cx, node, cx.text(node.start).toLowerCase().replaceAll("'", '')) ??
      cx.reject('badLiteral', node, `'${cx.text(node.start)}'`);
    if (cx.numbers.size < MAX_REMEMBERED_NUMBERS) cx.numbers.set(spelling, known);
  }
  return known.kind === 'integer'
    ? constant(node, known.type as IntegerType, known.value)
    : { ...known, start: node.start, end: node.end };
}

function readNumber(cx: Context, node: TokenRange, text: string): Expression | null {
  const { start, end } = node;
  const integer = INTEGER.exec(text);
  if (integer) return integerLiteral(cx, node, integer[1], integer[2]);
  const float = FLOAT.exec(text);
  const name = float && FLOAT_SUFFIXES.get(float[6]);
  if (float && name) {
    const [, decimal, exponent = '', whole, fraction, power] = float;
    const value = decimal
      ? Number(decimal + exponent)
      : Number(BigInt(`0x0${whole}${fraction}`)) * 2 ** (Number(power) - 4 * fraction.length);
    return {
      kind: 'float',
      start,
      end,
      type: floatType(name),
      value: name === 'float' ? Math.fround(value) : value,
    };
  }
  const real = /^[^ij]+[ij][^ij]*$/.test(text) ? readNumber(cx, node, text.replace(/[ij]/, ''))?.type : null;
  if (real?.kind !== 'integer' && real?.kind !== 'float') return null;
  return {
    kind: 'opaque',
    start,
    end,
    type: complexOf(real),
    construct: 'an imaginary constant',
    operands: [],
  };
}

function integerLiteral(cx: Context, node: TokenRange, digits: string, suffix: string): Expression {
  const text = /^0\d/.test(digits) ? `0o${digits}` : digits;
  // A short number is exact as a double, and is read much faster as one.
  const value = BigInt(text.length <= 13 ? Number(text) : text);
  if (suffix === '' && value <= (cx.types.int.widthBits < 32 ? 0x7fffn : 0x7fffffffn))
    return constant(node, cx.types.int, value);
  const isUnsigned = suffix.includes('u');
  const size = suffix.replaceAll('u', '');
  if (size === 'wb')
    return constant(node, bitIntType(value.toString(2).length + Number(!isUnsigned), !isUnsigned), value);
  const ranks =
    size === 'z'
      ? [cx.target.sizeRank]
      : size.startsWith('i')
        ? [MICROSOFT_RANKS[size]]
        : RANKS.slice(size.length);
  const mayBeUnsigned = digits.startsWith('0');
  const candidates = ranks.flatMap((rank) =>
    (isUnsigned ? [false] : mayBeUnsigned ? [true, false] : [true]).map((signed) =>
      integerType(cx.target, rank, signed),
    ),
  );
  const type = candidates.find((each) => fits(value, each));
  if (type) return constant(node, type, value);
  // Past `long long`, gcc takes a decimal constant as `__int128` where it can, and cuts any other to 64 bits.
  const widest = integerType(cx.target, 'long long', false);
  const isWide =
    !isUnsigned &&
    !mayBeUnsigned &&
    cx.dialect.compiler === 'gcc' &&
    cx.target.hasInt128 &&
    fits(value, widest);
  return constant(node, isWide ? integerType(cx.target, '__int128', true) : widest, wrapped(value, widest));
}

function prefixOf(text: string): string {
  return text[0] === '"' || text[0] === "'" ? '' : text.startsWith('u8') ? 'u8' : text[0];
}

function unitType(cx: Context, prefix: string): IntegerType {
  if (prefix === 'L') return cx.types.wchar;
  if (prefix === 'u' || prefix === 'U')
    return integerType(
      cx.target,
      prefix === 'u' ? 'short' : cx.types.int.widthBits < 32 ? 'long' : 'int',
      false,
    );
  return prefix === 'u8' && cx.dialect.standardYear >= 2023
    ? integerType(cx.target, 'char', false)
    : cx.types.char;
}

export function characterLiteral(cx: Context, node: TokenRange): Expression {
  const text = cx.text(node.start);
  const prefix = prefixOf(text);
  const type = unitType(cx, prefix);
  const units: number[] = [];
  addUnits(text, type.widthBits, units);
  if (units.length === 0) cx.reject('badLiteral', node, text);
  const last = wrapped(BigInt(units[units.length - 1]), type);
  if (prefix !== '') return constant(node, type, last);
  const value =
    units.length === 1 ? last : units.slice(-4).reduce((sum, unit) => (sum << 8n) | BigInt(unit), 0n);
  return constant(node, cx.types.int, wrapped(value, cx.types.int));
}

export function stringLiteral(cx: Context, node: TokenRange): StringLiteral {
  let prefix = '';
  for (let token = node.start; token < node.end; token++) {
    const own = prefixOf(cx.text(token));
    if (own && prefix && own !== prefix) cx.reject('mixedStrings', node);
    prefix ||= own;
  }
  const type = unitType(cx, prefix);
  const units: number[] = [];
  for (let token = node.start; token < node.end; token++) addUnits(cx.text(token), type.widthBits, units);
  return { kind: 'string', start: node.start, end: node.end, type: arrayOf(type, units.length + 1), units };
}

export function stringText(cx: Context, node: TokenRange): string {
  return stringLiteral(cx, node)
    .units.map((unit) => String.fromCharCode(unit))
    .join('');
}

/** Adds the elements between the quotes, each as an unsigned number of `widthBits`. */
function addUnits(text: string, widthBits: number, units: number[]): void {
  const end = text.length - 1;
  for (let at = text.indexOf(text[end]) + 1; at < end;) {
    const code = text.charCodeAt(at);
    if (code === 0x5c) at = addEscape(text, at, widthBits, units);
    else if (code < 0x80 || widthBits === 8) units.push(text.charCodeAt(at++));
    else {
      UTF8_SEQUENCE.lastIndex = at;
      const bytes = [...(UTF8_SEQUENCE.exec(text)?.[0] ?? text[at])].map((each) => each.charCodeAt(0));
      const lead = bytes.length === 1 ? code : code & (0xff >> (bytes.length + 1));
      addCodePoint(
        bytes.slice(1).reduce((sum, byte) => (sum << 6) | (byte & 0x3f), lead),
        widthBits,
        units,
      );
      at += bytes.length;
    }
  }
}

/** Gives the place after the escape. */
function addEscape(text: string, at: number, widthBits: number, units: number[]): number {
  ESCAPE.lastIndex = at;
  const [whole, octal, hex, short, long, letter] = ESCAPE.exec(text) as RegExpExecArray;
  if (short ?? long) addCodePoint(parseInt(short ?? long, 16), widthBits, units);
  else if (letter) units.push(ESCAPES[letter] ?? letter.charCodeAt(0));
  else units.push((octal ? parseInt(octal, 8) : parseInt(hex.slice(-8), 16)) % 2 ** widthBits);
  return at + whole.length;
}

function addCodePoint(code: number, widthBits: number, units: number[]): void {
  if (code < 0x80 || widthBits === 32 || (widthBits === 16 && code < 0x10000)) units.push(code);
  else if (widthBits === 16) units.push(0xd800 + ((code - 0x10000) >> 10), 0xdc00 + (code & 0x3ff));
  else {
    const tailCount = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    units.push(((0xff80 >> tailCount) & 0xff) | (code >> (6 * tailCount)));
    for (let shift = 6 * (tailCount - 1); shift >= 0; shift -= 6) units.push(0x80 | ((code >> shift) & 0x3f));
  }
}
