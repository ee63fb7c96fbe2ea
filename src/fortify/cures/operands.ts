// The parts of a faulty call that advice is written in: its arguments, its array and the unit of its count.

import { withoutConversions } from '../../interpreter/operands.js';
import type { Expression } from '../../semantics/tree.js';
import type { Fault } from './fault.js';

export function argumentOf({ call, signature }: Fault, role: string): Expression | undefined {
  return call.arguments[signature.roles.indexOf(role)];
}

/** The array that the destination names, as `line` or in `line + used` and `&line[used]`. */
export function arrayOf({ destination }: Fault): { array: Expression; index: Expression | null } | null {
  const whole = withoutConversions(destination);
  const moved = whole.kind === 'address' ? whole.operand : whole;
  const isMoved =
    (moved.kind === 'index' && moved !== whole) || (moved.kind === 'step' && moved.operator === '+');
  const pointer = isMoved ? moved.pointer : whole;
  return pointer.kind === 'decay' ? { array: pointer.operand, index: isMoved ? moved.index : null } : null;
}

/** The bytes that one unit of the count stands for. Null if that is no constant. */
export function countUnitBytes(fault: Fault): bigint | null {
  const { unit, signature, destination } = fault;
  const each = argumentOf(fault, 'each');
  if (each) {
    const value = withoutConversions(each);
    return value.kind === 'integer' && value.value > 0n ? value.value : null;
  }
  if (!signature.row.unit) return 1n;
  const bytes = destination.type.kind === 'pointer' ? unit.layouts.sizeOf(destination.type.pointee) : null;
  return bytes ? BigInt(bytes) : null;
}

/** Adds parentheses unless the text is a name, a call, a member or an element. */
export function asOperand(text: string): string {
  let outside = text;
  for (let before = ''; before !== outside;) {
    before = outside;
    outside = outside.replace(/\([^()]*\)|\[[^[\]]*\]/g, '_');
  }
  return /^(sizeof\s*)?([\w$.]|->|\s+(?=_))+$/.test(outside) ? text : `(${text})`;
}
