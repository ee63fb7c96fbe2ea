// How far apart two pointers are. Addresses wrap, though C leaves that undefined (C17 6.5.6p8).

import { wrap } from '../domain/integers/arithmetic.js';
import { bounds, PATH_RANGE } from '../domain/integers/constraints.js';
import { type Range, between, HUGE } from '../domain/integers/range.js';
import {
  type Term,
  factorOf,
  ZERO,
  subtract,
  sameParts,
  type Constraint,
  keyOf,
  times,
  isConstant,
} from '../domain/integers/term.js';
import { isWidened } from '../domain/integers/witnesses.js';
import {
  type Pointer,
  candidatesOf,
  mayNotBeFound,
  possiblePlaces,
  type Candidate,
} from '../domain/memory/values.js';
import { Machine } from './machine.js';

/** No object lies below this address, so a smaller step back does not wrap. */
const LEAST_ADDRESS = 4096n;

/** A cursor that a loop moves would run out of its object long before it wrapped. */
function withoutLoops(offset: Term): Term {
  return { ...offset, parts: offset.parts.filter((part) => !isWidened(part)) };
}

function mayPassEnd({ max }: Range, widthBits: number): boolean {
  return max >= 3n << BigInt(widthBits - 2);
}

/**
 * What wrapping adds to an address. A sum with a huge count passes a guard such as `at + count <= end`, and one
 * with a negative count may pass `at < at + count`. `gap` is its distance from the pointer that it is compared with.
 */
function wrapOf(machine: Machine, pointer: Pointer, gap: Term): Term {
  const [{ object, member, offsetBytes }, ...others] = pointer.places;
  const added = withoutLoops(offsetBytes);
  if (others.length > 0 || added.parts.every(({ unknown }) => factorOf(gap, unknown) === 0n)) return ZERO;
  const widthBits = machine.unit.target.scalars.pointer.sizeBytes * 8;
  const range = bounds(candidatesOf(pointer, machine.state.constraints)[0].constraints, added);
  if (mayPassEnd(range, widthBits)) return subtract(wrap(machine, added, { signed: true, widthBits }), added);
  const isSized = !!(object.sizeBytes ?? member?.limitBytes);
  // A cursor that a loop has moved makes up for what is subtracted from it.
  if (range.min >= -LEAST_ADDRESS || !isSized || !sameParts(added, offsetBytes)) return ZERO;
  const cases: [Constraint[], Constraint[]] = [[], [{ term: added, range: between(-HUGE, -LEAST_ADDRESS) }]];
  const wraps = machine.unknowns.shared(`below ${object.id}+${keyOf(added)}`, () =>
    machine.unknowns.fresh(PATH_RANGE, null, { kind: 'path', cases, test: null }),
  );
  return times(wraps, 1n << BigInt(widthBits));
}

/** `a - b` in bytes, if both surely point into one object. */
export function offsetBetween(machine: Machine, a: Pointer, b: Pointer): Term | null {
  if (a !== b && (mayNotBeFound(a) || mayNotBeFound(b))) return null;
  const [first, second] = [a, b].map((pointer) => {
    const places = possiblePlaces(pointer, machine.state.constraints);
    return places.length === 1 ? places[0] : null;
  });
  if (!first || first.object !== second?.object || first.object.isSummary) return null;
  return subtract(first.offsetBytes, second.offsetBytes);
}

/** What wrapping adds to the distance `gap` from `b` to `a`. */
export function wrapBetween(machine: Machine, a: Pointer, b: Pointer, gap: Term): Term {
  return subtract(wrapOf(machine, a, gap), wrapOf(machine, b, gap));
}

/** A distance as `ptrdiff_t` holds it: a huge count passes a guard such as `end - (at + count) >= 0`. */
export function asDifference(machine: Machine, from: Pointer, bytes: Term): Term {
  const widthBits = machine.unit.target.scalars.pointer.sizeBytes * 8;
  const added = withoutLoops(bytes);
  const mayWrap = ({ constraints }: Candidate): boolean =>
    [added, times(added, -1n)].some((each) => mayPassEnd(bounds(constraints, each), widthBits));
  return !isConstant(added) && candidatesOf(from, machine.state.constraints).some(mayWrap)
    ? wrap(machine, bytes, { signed: true, widthBits })
    : bytes;
}
