// Reads the amounts in a model, and works them out for one call.
import { product } from '../domain/integers/arithmetic.js';
import { type Term, constant, ZERO, addScaled } from '../domain/integers/term.js';
import { load } from '../domain/memory/access.js';
import { stringBytes, stringText } from '../domain/memory/strings.js';
import { type Value, type Pointer, mapPlaces } from '../domain/memory/values.js';
import { Machine } from '../interpreter/machine.js';
import { stepBy } from '../interpreter/places.js';
import type { Argument } from '../interpreter/variadic.js';
import type { TokenRange } from '../preprocess/tokens.js';
import type { Call } from '../semantics/tree.js';
import type { Type } from '../types/type.js';
import { unknownInOffset } from '../types/unknown.js';
import type { Amount } from './model.js';
import { printed } from './print-format.js';

const FACTOR = /^(?:(\d+)|\$(\d+)(?:->(\w+))?|(strlen|printed|value)\(\$(\d+)\)|(sizeof)\(\*\$(\d+)\))$/;

export interface Invocation {
  readonly machine: Machine;
  readonly call: Call;
  readonly name: string;
  readonly values: readonly Value[];
}

function summandsOf(amount: Amount): { sign: bigint; factors: (RegExpExecArray | null)[] }[] {
  return amount
    .replaceAll(' ', '')
    .split(/(?=\+|-(?!>))/)
    .map((summand) => ({
      sign: summand.startsWith('-') ? -1n : 1n,
      factors: summand
        .replace(/^[-+]/, '')
        .split(/(?<!\()\*/)
        .map((factor) => FACTOR.exec(factor)),
    }));
}

/** The operands of `min(a, b)`, which only a summary has. Any other amount is its own. */
export function operandsOf(amount: Amount): Amount[] {
  return amount.startsWith('min(') ? amount.slice('min('.length, -1).split(', ') : [amount];
}

export function isAmount(text: string): boolean {
  return summandsOf(text).every(({ factors }) => !factors.includes(null));
}

export function argumentsAfter({ call, values }: Invocation, parameter: number): Argument[] {
  return call.arguments.map((expression, i) => ({ expression, value: values[i] })).slice(parameter);
}

/** The value of an integer member of the record that a pointer points to. */
export function memberValue(
  machine: Machine,
  pointer: Pointer,
  type: Type,
  name: string,
  at: TokenRange,
): Term | null {
  const record = type.kind === 'pointer' && type.pointee.kind === 'record' ? type.pointee.record : null;
  const field = record?.fields?.find((each) => each.name === name);
  if (!field || field.widthBits !== null || unknownInOffset(field) !== null) return null;
  const offsetBytes = constant(machine.unit.layouts.offsetBits(field) / 8);
  const address = mapPlaces(pointer, (place) => stepBy(machine, place, offsetBytes, at, 0));
  const value = load(machine.heap, address, field.type, machine.fixedSize(field.type), at, [at, `->${name}`]);
  return value.kind === 'integer' ? value : null;
}

function factorValue(invocation: Invocation, match: RegExpExecArray): Term | null {
  const { machine, call, values } = invocation;
  const [, number, plain, member, measure, measured, sizeof, sized] = match;
  if (number) return constant(BigInt(number));
  const parameter = Number(plain ?? measured ?? sized);
  const [value, expression] = [values.at(parameter - 1), call.arguments.at(parameter - 1)];
  if (!value || !expression) return null;
  const { type } = expression;
  if (plain && !member) return value.kind === 'integer' && type.kind === 'integer' ? value : null;
  if (value.kind !== 'pointer' || type.kind !== 'pointer') return null;
  if (sizeof) return machine.fixedSizeTerm(type.pointee);
  if (member) return memberValue(machine, value, type, member, expression);
  if (measure === 'value') {
    const held = load(machine.heap, value, type.pointee, machine.fixedSize(type.pointee), expression, [
      '*',
      expression,
    ]);
    return held.kind === 'integer' ? held : null;
  }
  if (measure === 'strlen') return stringBytes(machine.heap, value, machine.narrowString, expression);
  return printed(machine, stringText(machine.heap, value, 1), argumentsAfter(invocation, parameter))
    .lengthBytes;
}

/** The exact value, which does not wrap. Null if the call's arguments are not what the amount expects. */
export function amountAt(invocation: Invocation, amount: Amount): Term | null {
  let total = ZERO;
  for (const { sign, factors } of summandsOf(amount)) {
    const terms = factors.map((factor) => factor && factorValue(invocation, factor));
    if (!terms.every((term) => term !== null)) return null;
    total = addScaled(
      total,
      terms.reduce((a, b) => product(invocation.machine, a, b)),
      sign,
    );
  }
  return total;
}
