// The length of what a printf format produces, as a term over its arguments.

import { stringBytes } from '../domain/memory/strings.js';
import { maximum, minimum, shortened, wrap } from '../domain/integers/arithmetic.js';
import { bounds, provesAtMost } from '../domain/integers/constraints.js';
import { type Range, between, span, includes, rangeOfType, smaller } from '../domain/integers/range.js';
import { sharpBounds } from '../domain/integers/cases.js';
import {
  ONE,
  type Term,
  ZERO,
  add,
  constant,
  plus,
  subtract,
  fromOutside,
  sharedSource,
  sourceOf,
} from '../domain/integers/term.js';
import { candidatesOf, mayNotBeFound } from '../domain/memory/values.js';
import { withoutConversions } from '../interpreter/operands.js';
import type { Machine } from '../interpreter/machine.js';
import type { Argument } from '../interpreter/variadic.js';
import { mostSupplied } from './outside.js';

const CONVERSION =
  /%(?:(\d+)\$)?([-+ #0'I]*)(\*(?:\d+\$)?|\d+)?(?:\.(\*(?:\d+\$)?|\d*))?(hh|ll|[hlLqjzZt])?([^])?/g;
const BASES: Readonly<Record<string, number>> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16, b: 2, B: 2 };
/** The digits before the point in the largest `double` and `long double`. */
const MAX_WHOLE_DIGITS = { double: 309n, longDouble: 4933n };

const MAX_FORMATS = 8;

export interface Printed {
  readonly lengthBytes: Term;
  /** `%c` may print a zero, which ends the string early. */
  readonly mayHoldZero: boolean;
  /** `%n`, or a format that is not known, may write through the arguments. */
  readonly mayWriteArguments: boolean;
  /** A wide character may have no encoding, and the call then gives -1 (C17 7.21.6.1p14). */
  readonly mayFail: boolean;
}

interface Conversion {
  readonly flags: string;
  readonly precision: Term | null;
  readonly size: string;
  readonly letter: string;
  readonly argument: Argument | undefined;
}

export function textOf(units: readonly number[]): string {
  return units.map((unit) => String.fromCharCode(Math.min(unit, 0xffff))).join('');
}

/** A precision above the size of its string's object cuts nothing, so the string must end by itself (C17 7.21.6.1p8). */
function reachesPastSource({ state }: Machine, argument: Argument | undefined, precision: Term): boolean {
  const places = argument?.value.kind === 'pointer' ? argument.value.places : [];
  return (
    places.length > 0 &&
    places.every(
      ({ object: { sizeBytes } }) =>
        sizeBytes && provesAtMost(state.constraints, plus(sizeBytes, 1n), precision),
    )
  );
}

class Printer {
  mayHoldZero = false;
  mayWriteArguments = false;
  mayFail = false;
  private next = 0;

  constructor(
    private readonly machine: Machine,
    private readonly values: readonly Argument[],
  ) {}

  anyLength(least = 0n): Term {
    return this.machine.unknowns.fresh(between(least, this.machine.narrowString.maxBytes));
  }

  private take(position: string | undefined): Argument | undefined {
    return this.values[position ? Number.parseInt(position, 10) - 1 : this.next++];
  }

  /** A width or a precision, written out or taken from an argument, which is read as an `int` (C17 7.21.6.1p5). */
  private amount(text: string): Term {
    if (!text.startsWith('*')) return constant(BigInt(text || 0));
    const value = this.take(text.slice(1))?.value;
    const type = { signed: true, widthBits: this.machine.unit.target.scalars.int.sizeBytes * 8 };
    return value?.kind === 'integer'
      ? wrap(this.machine, value, type)
      : this.machine.unknowns.fresh(rangeOfType(type));
  }

  private argumentRange({ size, letter, argument }: Conversion): Range {
    const { scalars, sizeRank } = this.machine.unit.target;
    const ranks = {
      hh: 'char',
      h: 'short',
      '': 'int',
      l: 'long',
      z: sizeRank,
      Z: sizeRank,
      t: sizeRank,
    } as const;
    const rank = size in ranks ? ranks[size as keyof typeof ranks] : 'long long';
    const type = { signed: letter === 'd' || letter === 'i', widthBits: scalars[rank].sizeBytes * 8 };
    const passed = argument?.expression.type;
    const isWideEnough = passed?.kind === 'integer' && passed.widthBits >= type.widthBits;
    if (argument?.value.kind !== 'integer' || !isWideEnough) return rangeOfType(type);
    return sharpBounds(
      this.machine.state.constraints,
      wrap(this.machine, argument.value, type, rangeOfType(passed)),
    );
  }

  private integer(conversion: Conversion): Term {
    const { flags, letter, precision } = conversion;
    const range = this.argumentRange(conversion);
    const digits = precision ? bounds(this.machine.state.constraints, precision) : between(1n, 1n, true);
    const lengthOf = (value: bigint, leastDigits: bigint, isNamed: boolean): Range => {
      const text =
        value === 0n && leastDigits === 0n ? '' : (value < 0n ? -value : value).toString(BASES[letter]);
      const padded = BigInt(text.length) < leastDigits ? leastDigits : BigInt(text.length);
      const hasSign = value < 0n || (/[+ ]/.test(flags) && /[di]/.test(letter));
      const octalZero = letter === 'o' && padded === BigInt(text.length) && text !== '0';
      const prefix = !flags.includes('#')
        ? 0n
        : octalZero
          ? 1n
          : /[xb]/i.test(letter) && value !== 0n
            ? 2n
            : 0n;
      const length = padded + prefix + (hasSign ? 1n : 0n);
      return between(length, length, isNamed);
    };
    const lengths = [digits.min, digits.max].flatMap((leastDigits) => [
      lengthOf(range.min, leastDigits, range.isMinNamed && digits.isMaxNamed),
      lengthOf(range.max, leastDigits, range.isMaxNamed && digits.isMaxNamed),
      ...(range.min < 0n && range.max > 0n ? [lengthOf(0n, leastDigits, true)] : []),
      ...(range.min <= 0n && range.max >= 0n && digits.min < 0n ? [lengthOf(0n, 0n, true)] : []),
    ]);
    const length = lengths.reduce(span);
    if (/['I]/.test(flags)) return this.anyLength(length.min);
    const value = conversion.argument?.value;
    const printed = this.machine.unknowns.fresh(length);
    if (value?.kind !== 'integer' || value.parts.some(({ unknown }) => unknown.outside?.isCount))
      return printed;
    const source = sharedSource(value);
    const isLimited = source && value.parts.some(({ unknown }) => unknown.outside?.max !== undefined);
    const max = isLimited ? lengthOf(mostSupplied(this.machine, value), digits.max, false).max : undefined;
    return fromOutside(printed, source, 'digits', { max });
  }

  private float({ flags, letter, precision, size, argument }: Conversion): Term {
    const digits = precision ? bounds(this.machine.state.constraints, precision) : between(6n, 6n);
    if (/['I]/.test(flags) || digits.min < 0n) return this.anyLength(1n);
    const literal = argument && withoutConversions(argument.expression);
    if (
      /f/i.test(letter) &&
      literal?.kind === 'float' &&
      (literal.value > 0 || Object.is(literal.value, 0)) &&
      literal.value < 1e15 &&
      digits.max <= 100n &&
      !flags
    ) {
      const [least, most] = [Math.floor, Math.ceil].map((round) =>
        BigInt(String(round(literal.value)).length),
      );
      const fraction = (count: bigint): bigint => (count > 0n ? count + 1n : 0n);
      return this.machine.unknowns.fresh(
        between(least + fraction(digits.min), most + fraction(digits.max), true),
      );
    }
    // glibc reads `ll` and `q` as `L`.
    const isLong = /^(L|ll|q)$/.test(size);
    const wholeDigits = isLong ? MAX_WHOLE_DIGITS.longDouble : MAX_WHOLE_DIGITS.double;
    // Beside the digits: a sign, the point, and for the other forms a prefix and an exponent.
    const rest = /f/i.test(letter) ? wholeDigits + 2n : /a/i.test(letter) ? 40n : isLong ? 9n : 8n;
    const source =
      argument?.value.kind === 'integer' && /f/i.test(letter) ? sharedSource(argument.value) : null;
    return fromOutside(this.machine.unknowns.fresh(between(1n, digits.max + rest)), source, 'digits');
  }

  /** Each wide character becomes at most `MB_LEN_MAX` bytes, and in UTF-8 at most 4. */
  private wideString(argument: Argument | undefined): Term {
    const { machine } = this;
    if (argument?.value.kind !== 'pointer' || argument.value.places.some(({ object }) => object.isNull))
      return this.anyLength();
    const wideBytes = stringBytes(
      machine.heap,
      argument.value,
      machine.wideString,
      argument.expression,
      true,
    );
    const count = bounds(machine.state.constraints, wideBytes).max / BigInt(machine.wideString.unitBytes);
    const max = (mostSupplied(machine, wideBytes) / BigInt(machine.wideString.unitBytes)) * 4n;
    const length = machine.unknowns.fresh(between(0n, smaller(count * 16n, machine.narrowString.maxBytes)));
    return fromOutside(length, sourceOf(wideBytes), 'length', { max });
  }

  private string({ precision, size, argument }: Conversion): Term {
    const { machine } = this;
    const isNarrow =
      argument?.value.kind === 'pointer' &&
      size === '' &&
      !candidatesOf(argument.value, machine.state.constraints).some(({ place }) => place.object.isNull);
    const mayBeCut = precision !== null && !reachesPastSource(machine, argument, precision);
    const found =
      isNarrow && argument.value.kind === 'pointer'
        ? stringBytes(machine.heap, argument.value, machine.narrowString, argument.expression, mayBeCut)
        : this.wideString(argument);
    const mayBeNull = argument?.value.kind === 'pointer' && mayNotBeFound(argument.value);
    const length = mayBeNull ? maximum(machine, found, constant('(null)'.length)) : found;
    if (!precision) return length;
    if (bounds(machine.state.constraints, precision).min >= 0n) return minimum(machine, length, precision);
    return this.anyLength();
  }

  private body(conversion: Conversion): Term {
    const { letter, size, argument } = conversion;
    this.mayFail ||= /[SC]/.test(letter) || (size === 'l' && /[sc]/.test(letter));
    if (letter in BASES) return this.integer(conversion);
    if (/[aefg]/i.test(letter)) return this.float(conversion);
    if (letter === 's') return this.string(conversion);
    // The address can be scanned back (C17 7.21.6.2p12).
    if (letter === 'p' && argument) this.machine.heap.escapeValue(argument.value, argument.expression);
    if (letter === 'p' && !conversion.precision) {
      const hexDigits = BigInt(this.machine.unit.target.scalars.pointer.sizeBytes * 2);
      return this.machine.unknowns.fresh(between(1n, hexDigits + (/[+ ]/.test(conversion.flags) ? 3n : 2n)));
    }
    if (letter === 'c' && size === '') {
      const range =
        argument?.value.kind === 'integer' ? bounds(this.machine.state.constraints, argument.value) : null;
      this.mayHoldZero ||= !range || includes(range, 0n) || range.min < -255n || range.max > 255n;
      return ONE;
    }
    this.mayWriteArguments ||= letter !== 'm';
    this.mayHoldZero ||= letter !== 'm';
    return letter === 'n' ? ZERO : this.anyLength();
  }

  conversion([, position, flags, widthText, precisionText, size = '', letter = '']: RegExpMatchArray): Term {
    if (letter === '%') return ONE;
    const width = widthText === undefined ? null : this.amount(widthText);
    const precision = precisionText === undefined ? null : this.amount(precisionText);
    const argument = letter === 'm' ? undefined : this.take(position);
    const length = this.body({ flags, precision, size, letter, argument });
    return width
      ? maximum(this.machine, length, maximum(this.machine, width, subtract(ZERO, width)))
      : length;
  }
}

/** `format` is null if its text is not known. */
export function printed(
  machine: Machine,
  format: readonly number[] | null,
  values: readonly Argument[],
): Printed {
  const printer = new Printer(machine, values);
  if (!format)
    return { lengthBytes: printer.anyLength(), mayHoldZero: true, mayWriteArguments: true, mayFail: true };
  let lengthBytes = constant(format.length);
  for (const match of textOf(format).matchAll(CONVERSION))
    lengthBytes = shortened(
      machine,
      add(plus(lengthBytes, -BigInt(match[0].length)), printer.conversion(match)),
    );
  return {
    lengthBytes,
    mayHoldZero: printer.mayHoldZero,
    mayWriteArguments: printer.mayWriteArguments,
    mayFail: printer.mayFail,
  };
}

/** For a format that is one of several, as after `?:`. Which arguments go with which is not kept, so it is no witness. */
export function printedByAny(
  machine: Machine,
  formats: readonly (readonly number[] | null)[],
  values: readonly Argument[],
): Printed {
  if (formats.length === 1) return printed(machine, formats[0], values);
  if (formats.length > MAX_FORMATS || formats.includes(null)) return printed(machine, null, values);
  const all = formats.map((format) => printed(machine, format, values));
  const { min, max } = all
    .map(({ lengthBytes }) => sharpBounds(machine.state.constraints, lengthBytes))
    .reduce(span);
  return {
    lengthBytes: machine.unknowns.fresh(between(min, max)),
    mayHoldZero: all.some((each) => each.mayHoldZero),
    mayWriteArguments: all.some((each) => each.mayWriteArguments),
    mayFail: all.some((each) => each.mayFail),
  };
}

/** Whether a format can write through its arguments, without the cost of measuring it. */
export function mayWriteArguments(format: readonly number[] | null): boolean {
  return !format || [...textOf(format).matchAll(CONVERSION)].some((match) => match[6] === 'n');
}

/** The arguments that a format prints as strings. */
export function printedStrings(format: readonly number[], values: readonly Argument[]): Argument[] {
  let next = 0;
  return [...textOf(format).matchAll(CONVERSION)].flatMap(([, position, , width, precision, , letter]) => {
    next += [width, precision].filter((amount) => amount === '*').length;
    if (letter === '%' || letter === 'm') return [];
    const argument = values.at(position ? Number(position) - 1 : next++);
    return letter === 's' && argument ? [argument] : [];
  });
}

/** The first argument that a format with numbered arguments leaves out, which POSIX forbids. */
export function skippedPosition(format: readonly number[]): number | null {
  if (!format.includes('$'.charCodeAt(0))) return null;
  const conversions = [...textOf(format).matchAll(CONVERSION)].map(([text]) => text).join('');
  const used = new Set([...conversions.matchAll(/(\d+)\$/g)].map(([, position]) => Number(position)));
  for (let position = 1; position <= used.size; position++) if (!used.has(position)) return position;
  return null;
}
