// The values of integer and character constants in `#if`, where every integer has 64 bits.

import { readable } from '../source/decode.js';
import type { Target } from '../target/target.js';

export interface Integer {
  readonly value: bigint;
  readonly isUnsigned: boolean;
}

const SMALL_DECIMAL = /^(?:0|[1-9]\d{0,8})L?$/;
const INTEGER = /^(0x[\da-f]+|0b[01]+|0o?[0-7]*|[1-9]\d*)(u?(?:ll?|wb|i64)?|(?:ll?|wb)u)$/i;
const ESCAPE_OR_CHARACTER =
  /\\x([\da-fA-F]+)|\\([0-7]{1,3})|\\u([\da-fA-F]{4})|\\U([\da-fA-F]{8})|\\(.)|[^]/gu;
/** The codes of `\n` and its kin. */
export const ESCAPES: Readonly<Record<string, number>> = {
  a: 7,
  b: 8,
  t: 9,
  n: 10,
  v: 11,
  f: 12,
  r: 13,
  e: 27,
  E: 27,
};

export function wrap(value: bigint, isUnsigned: boolean): Integer {
  return { value: isUnsigned ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value), isUnsigned };
}

/** Null if the number is not an integer. */
export function integerConstant(text: string): Integer | null {
  if (SMALL_DECIMAL.test(text)) return { value: BigInt(parseInt(text, 10)), isUnsigned: false };
  const match = INTEGER.exec(text.includes("'") ? text.replaceAll("'", '') : text);
  if (match === null || /^0o$/i.test(match[1])) return null;
  const value = BigInt.asUintN(64, BigInt(/^0\d/.test(match[1]) ? `0o${match[1]}` : match[1]));
  return { value, isUnsigned: /u/i.test(match[2]) || value >= 1n << 63n };
}

/** Null if there is no character between the quotes. */
export function characterConstant(text: string, target: Target): Integer | null {
  const prefix = text.slice(0, text.indexOf("'"));
  const inside = text.slice(prefix.length + 1, -1);
  const codes = [...(prefix === '' ? inside : readable(inside)).matchAll(ESCAPE_OR_CHARACTER)].map(codeOf);
  if (codes.length === 0) return null;
  if (prefix === '' && codes.length > 1) {
    const packed = codes.reduce((all, code) => BigInt.asIntN(32, (all << 8n) | (code & 0xffn)), 0n);
    return { value: packed, isUnsigned: false };
  }
  const [bits, isSigned] = characterType(prefix, target);
  const last = codes[codes.length - 1];
  return { value: isSigned ? BigInt.asIntN(bits, last) : BigInt.asUintN(bits, last), isUnsigned: !isSigned };
}

function characterType(prefix: string, target: Target): [bits: number, isSigned: boolean] {
  if (prefix === '') return [8, target.charIsSigned];
  if (prefix === 'L') return [target.scalars[target.wchar.rank].sizeBytes * 8, target.wchar.signed];
  return [prefix === 'u8' ? 8 : prefix === 'u' ? 16 : 32, false];
}

function codeOf([whole, hex, octal, short, long, escaped]: RegExpMatchArray): bigint {
  const digits = hex ?? short ?? long;
  if (digits !== undefined) return BigInt(`0x${digits}`);
  if (octal !== undefined) return BigInt(`0o${octal}`);
  return BigInt(ESCAPES[escaped] ?? (escaped ?? whole).codePointAt(0));
}
