// What a test from <ctype.h> shows of its character in every locale (C17 7.4), as a call and as glibc's macro.

import { anythingBut, between, type Range, rangeOfType } from '../domain/integers/range.js';
import type { Constraint, Term } from '../domain/integers/term.js';
import type { Value } from '../domain/memory/values.js';
import { evaluate } from '../interpreter/expressions.js';
import type { Machine } from '../interpreter/machine.js';
import { withoutConversions } from '../interpreter/operands.js';
import type { Arithmetic } from '../semantics/tree.js';
import type { Invocation } from './amounts.js';
import { zeroOrNot } from './choices.js';

/** In the order of their bits in glibc's table. */
export const CHARACTER_CLASSES =
  'isupper islower isalpha isdigit isxdigit isspace isprint isgraph isblank iscntrl ispunct isalnum'.split(
    ' ',
  );

const DIGITS = between(48n, 57n, true);
const HEX_DIGITS = between(48n, 102n, true);
/** Neither `EOF` nor the terminator. Any other number is a `char`, or the test is undefined. */
const NOT_AN_END = anythingBut(-1n, 0n);

function classify(machine: Machine, name: string, character: Term, results: Range): Term | null {
  const holds = (range: Range): Constraint[] => [{ term: character, range }];
  const cases: [Constraint[], Constraint[]] =
    name === 'isdigit'
      ? [holds(anythingBut(DIGITS.min, DIGITS.max)), holds(DIGITS)]
      : [[], name === 'isxdigit' ? holds(HEX_DIGITS) : name === 'iscntrl' ? [] : holds(NOT_AN_END)];
  return zeroOrNot(machine, results, cases, name === 'isdigit' ? undefined : character);
}

export function classByCall({ machine, name, call, values }: Invocation): Value | null {
  const [character] = values;
  return values.length === 1 && character.kind === 'integer' && call.type.kind === 'integer'
    ? classify(machine, name, character, rangeOfType(call.type))
    : null;
}

/** The value of `(*__ctype_b_loc())[c] & mask`. Null, with nothing evaluated, for any other expression. */
export function classByTable(machine: Machine, { left, right }: Arithmetic): Value | null {
  const [element, mask] = [withoutConversions(left), withoutConversions(right)];
  if (element.kind !== 'index' || mask.kind !== 'integer') return null;
  const table = withoutConversions(element.pointer);
  const call = table.kind === 'deref' ? table.operand : null;
  if (call?.kind !== 'call' || call.entity?.name !== '__ctype_b_loc' || call.entity.definition) return null;
  // The table is in network byte order.
  const swap = machine.unit.target.isBigEndian ? 0 : 8;
  const name = CHARACTER_CLASSES.find((_, bit) => mask.value === 1n << BigInt(bit ^ swap));
  if (!name) return null;
  const character = evaluate(machine, element.index);
  const upToMask = between(0n, mask.value);
  const zeroOrMask = { ...upToMask, hole: mask.value > 1n ? { min: 1n, max: mask.value - 1n } : null };
  return character.kind === 'integer'
    ? classify(machine, name, character, zeroOrMask)
    : machine.unknowns.fresh(upToMask);
}
