// How far outside data can drive the counters of a loop that it keeps going. This decides witnesses, and no proof.

import { ancestry } from './ancestry.js';
import { sharpBounds } from './cases.js';
import { addedConstraints, assume, bounds, type Constraints } from './constraints.js';
import { positiveCases, whenPositive } from './excess.js';
import { atLeast, HUGE, larger, type Range } from './range.js';
import { testsBehind } from './stops.js';
import {
  type Constraint,
  factorOf,
  ONE,
  type Outside,
  plus,
  soleUnknown,
  subtract,
  type Term,
  termOf,
  type Unknown,
} from './term.js';

/** Past any number that a test in the loop is likely to name. */
const FAR = 1n << 20n;

/** What a stable turn does to one variable. */
interface Step {
  readonly unknown: Unknown;
  readonly after: Term;
  readonly entryRange: Range;
  readonly stride: Range;
}

type Driver = Pick<Outside, 'source' | 'supply' | 'offsetBytes'>;

function strideOf({ unknown, after }: Step): Term {
  return subtract(after, termOf(unknown));
}

function unknownsOf(tests: readonly Constraint[]): Unknown[] {
  return tests.flatMap(({ term }) => term.parts.map(({ unknown }) => unknown));
}

/** The data that a test of the unknown looks at. A variable may hold what the turn before has read. */
function driverOf(unknown: Unknown, steps: readonly Step[]): Driver | null {
  const { outside, derivation } = unknown;
  if (outside) return outside;
  if (derivation?.kind === 'more') return derivation;
  if (derivation?.kind === 'path') return derivation.source ? { source: derivation.source } : null;
  const after = steps.find((step) => step.unknown === unknown)?.after;
  const read = after && soleUnknown(after);
  return read && read.derivation?.kind !== 'widened' ? driverOf(read, []) : null;
}

/** Whether nothing decides the tests but outside data and the loop's own variables. */
function areFree(tests: readonly Constraint[], steps: readonly Step[]): boolean {
  const unknowns = unknownsOf(tests);
  const ofSuccess = unknowns.flatMap(({ derivation }) =>
    derivation?.kind === 'path' && derivation.source ? unknownsOf(derivation.cases.flat()) : [],
  );
  return unknowns.every(
    (unknown) =>
      ['widened', 'path', 'choice', 'either'].includes(unknown.derivation?.kind ?? '') ||
      driverOf(unknown, steps) ||
      ofSuccess.includes(unknown),
  );
}

/** By how much the place in the data moves on in a turn. Null if it stays, as where each turn reads anew. */
function advanceOf({ offsetBytes }: Driver, steps: readonly Step[]): Pick<Range, 'min' | 'max'> | null {
  if (!offsetBytes) return { min: 1n, max: 1n };
  const moving = steps.filter(({ unknown }) => factorOf(offsetBytes, unknown) > 0n);
  const total = (end: 'min' | 'max'): bigint =>
    larger(
      moving.reduce((sum, { unknown, stride }) => sum + factorOf(offsetBytes, unknown) * stride[end], 0n),
      1n,
    );
  return moving.length > 0 ? { min: total('min'), max: total('max') } : null;
}

/** It rises from what it was, and not only by wrapping below zero. */
function isCounter(back: Constraints, { unknown, after, stride }: Step): boolean {
  const derivation = soleUnknown(after)?.derivation;
  const mayRise =
    derivation?.kind !== 'wrapped' || bounds(back, subtract(derivation.source, termOf(unknown))).max > 0n;
  return stride.max > 0n && mayRise && ancestry([after]).includes(unknown);
}

function canAllBePositive(constraints: Constraints | null, [term, ...others]: readonly Term[]): boolean {
  if (!constraints || !term) return constraints !== null;
  for (const each of positiveCases({ constraints, term }, 'depth-first'))
    if (canAllBePositive(whenPositive(each), others)) return true;
  return false;
}

/**
 * A counter that some state of the loop sets back, as in a decoder, is tied to that state in a way that widening loses.
 * It is driven only if a turn can raise it, however far it has got, and leave that state as it was.
 */
function canKeepRising(back: Constraints, counter: Step, steps: readonly Step[]): boolean {
  if (counter.stride.min >= 0n || counter.unknown.range.max < FAR) return true;
  const tested = testsBehind(back, [counter.after]).map(({ term }) => soleUnknown(term));
  const states = steps.filter(
    (other) => other !== counter && tested.includes(other.unknown) && !driverOf(other.unknown, steps),
  );
  if (states.length !== 1) return true;
  const change = strideOf(states[0]);
  const [doesNotFall, doesNotRise] = [plus(change, 1n), subtract(ONE, change)];
  const far = assume(back, termOf(counter.unknown), atLeast(FAR));
  return canAllBePositive(far, [strideOf(counter), doesNotFall, doesNotRise]);
}

/** Makes outside data of each counter, if only such data decides whether the loop goes on. */
export function driveCounters(head: Constraints, back: Constraints, steps: readonly Step[]): void {
  const tests = addedConstraints(head, back);
  const driver = unknownsOf(tests)
    .map((unknown) => driverOf(unknown, steps))
    .find(Boolean);
  if (!driver || !areFree(tests, steps)) return;
  const advance = advanceOf(driver, steps);
  const turns = advance && driver.supply !== undefined ? driver.supply / advance.min : null;
  const isEven = advance?.min === advance?.max;
  const counters = steps.filter((step) => isCounter(back, step) && canKeepRising(back, step, steps));
  for (const counter of counters) {
    const { unknown, after, entryRange, stride } = counter;
    // As where some characters are escaped, the data may choose the longest step every time.
    const longest =
      turns !== null &&
      isEven &&
      areFree(testsBehind(back, [after]), steps) &&
      sharpBounds(back, strideOf(counter));
    const step = longest && longest.max < FAR ? longest.max : larger(stride.min, 1n);
    const max = turns === null ? undefined : entryRange.min + (turns - 1n) * step;
    unknown.outside = {
      source: driver.source,
      slot: 'length',
      max,
      isCount: true,
      isSteady: stride.min > 0n,
    };
  }
}

/** No further than the loop's own tests allow, also in a turn that was run without knowing that. */
export function limitDriven({ term, range }: Constraint): void {
  const unknown = soleUnknown(term);
  if (!unknown?.outside) return;
  const { min = -HUGE, max = HUGE } = unknown.outside;
  unknown.outside = {
    ...unknown.outside,
    ...(range.min > min && { min: range.min }),
    ...(range.max < max && range.max < unknown.range.max && { max: range.max }),
  };
}
