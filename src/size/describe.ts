// Words for objects and members, shared by explanations and by the check's messages.

import type { Unit } from '../semantics/unit.js';
import type { MemoryObject } from '../domain/memory/objects.js';
import type { Candidate } from '../domain/memory/values.js';
import { sharpBounds } from '../domain/integers/cases.js';
import { formulaOf } from './formula.js';
import type { Constraints } from '../domain/integers/constraints.js';
import { larger } from '../domain/integers/range.js';
import type { Term } from '../domain/integers/term.js';
import { isMeaningful } from '../domain/memory/room.js';
import type { TokenRange } from '../preprocess/tokens.js';

const MAX_QUOTED_LENGTH = 60;

export function quote(unit: Unit, range: TokenRange): string {
  const text = unit.tokens.text(range);
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH - 1)}…` : text;
}

/** "13", "strlen(name) + 1", "up to 33", "5 to 9", or null if nothing useful can be said. */
export function amountOf(unit: Unit, constraints: Constraints, term: Term): string | null {
  const range = sharpBounds(constraints, term);
  const [least, most] = [larger(range.min, 0n), larger(range.max, 0n)];
  if (least === most) return `${least}`;
  const formula = isMeaningful(range) && range.isMaxNamed ? null : formulaOf(term, unit.tokens);
  if (formula !== null && formula.length <= MAX_QUOTED_LENGTH) return formula;
  if (isMeaningful(range)) return least <= 1n ? `up to ${most}` : `${least} to ${most}`;
  return least > 1n ? `at least ${least}` : null;
}

export function bytesOf(unit: Unit, constraints: Constraints, term: Term): string {
  const amount = amountOf(unit, constraints, term);
  return amount === null
    ? 'an unknown number of bytes'
    : `${amount} ${/^(up to )?1$/.test(amount) ? 'byte' : 'bytes'}`;
}

export function nameOfObject(unit: Unit, { origin, at }: MemoryObject): string {
  switch (origin.kind) {
    case 'variable':
      return origin.variable.name;
    case 'block': {
      const call = unit.tokens.text(at);
      return `the block from ${call.length > MAX_QUOTED_LENGTH / 2 ? origin.allocator : call}`;
    }
    case 'string':
      return `the literal ${quote(unit, at)}`;
    case 'compoundLiteral':
      return 'a compound literal';
    case 'temporary':
      return `the value of ${quote(unit, at)}`;
    case 'null':
      return 'a null pointer';
    case 'unknown':
      return origin.loss === 'loop' ? 'an unknown object' : `what ${quote(unit, at)} points to`;
  }
}

/** The member if it has an end of its own, else the object. */
export function nameOfRegion(unit: Unit, { place }: Candidate): string {
  return place.member?.limitBytes ? quote(unit, place.member.expression) : nameOfObject(unit, place.object);
}
