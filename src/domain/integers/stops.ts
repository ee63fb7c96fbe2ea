// Where the tests in a loop stop a variable that widening has opened, as `if (depth == MAX) return;` does. Each number
// that the variable is compared with is tried: it is a bound if a turn that begins within it also ends within it.

import { ancestry } from './ancestry.js';
import { sharpBounds } from './cases.js';
import { assume, bounds, type Constraints, rangeOfUnknown } from './constraints.js';
import { isNeverPositive } from './excess.js';
import { between, HUGE, type Range } from './range.js';
import { type Constraint, plus, type Term, termOf, times, type Unknown } from './term.js';

const MAX_TRIED = 8;
/** A number this far out is the end of a type. */
const MAX_STOP = 1n << 30n;

/** An integer that changes round a loop: its value at the head, on entry, and as it came round. */
export interface Progress {
  readonly unknown: Unknown;
  readonly entry: Term;
  readonly after: Term;
}

function isNear(value: bigint): boolean {
  return -MAX_STOP < value && value < MAX_STOP;
}

/** The constant by which a term differs from the variable, also where the sum may have wrapped. */
function distanceFrom(variable: Unknown, { parts, constant }: Term): bigint | null {
  if (parts.length !== 1 || parts[0].factor !== 1n) return null;
  const { unknown } = parts[0];
  if (unknown === variable) return constant;
  const inner =
    unknown.derivation?.kind === 'wrapped' ? distanceFrom(variable, unknown.derivation.source) : null;
  return inner === null ? null : inner + constant;
}

/** What was tested on the ways by which the terms came round. */
export function testsBehind(back: Constraints, terms: readonly Term[]): Constraint[] {
  return ancestry(terms).flatMap((each): Constraint[] => {
    const { derivation } = each;
    const join = derivation?.kind === 'choice' ? derivation.path.derivation : derivation;
    return join?.kind === 'path'
      ? join.cases.flat()
      : [{ term: termOf(each), range: rangeOfUnknown(back, each) }];
  });
}

/** The values of the variable at which a test in the turn changes its answer, and those next to them. */
function edgesOf(back: Constraints, { unknown, after }: Progress): bigint[] {
  const tests = testsBehind(back, [after]);
  const edges = new Set<bigint>();
  for (const { term, range } of [{ term: termOf(unknown), range: rangeOfUnknown(back, unknown) }, ...tests]) {
    const distance = distanceFrom(unknown, term);
    if (distance === null) continue;
    for (const end of [
      range.isMinNamed ? range.min : null,
      range.isMaxNamed ? range.max : null,
      range.hole?.min ?? null,
    ])
      if (end !== null && isNear(end))
        for (const edge of [end - distance - 1n, end - distance, end - distance + 1n, end]) edges.add(edge);
  }
  return [...edges];
}

/** The nearest edge that the variable does not pass: upwards for a `sign` of 1, downwards for -1. */
function stopAmong(
  edges: readonly bigint[],
  sign: bigint,
  start: Range,
  back: Constraints,
  { unknown, after }: Progress,
): bigint | null {
  const [first, last] = sign > 0n ? [start.max, unknown.range.max] : [-start.min, -unknown.range.min];
  const [variable, next] = [times(termOf(unknown), sign), times(after, sign)];
  // It may also stop where it starts, where it is set back to, or one step past a test.
  const others = [first, 0n, bounds(back, next).max].filter(isNear);
  const stop = [...new Set([...edges.map((edge) => edge * sign), ...others])]
    .filter((edge) => first <= edge && edge < last)
    .sort((a, b) => Number(a - b))
    .slice(-MAX_TRIED)
    .find((edge) => {
      const within = assume(back, variable, between(-HUGE, edge));
      return !within || isNeverPositive(within, plus(next, -edge));
    });
  return stop === undefined ? null : stop * sign;
}

/** Its ends are none that the code names, so they are no witness. Null if no bound is found. */
export function stopsOf(entry: Constraints, back: Constraints, progress: Progress): Constraint | null {
  const edges = edgesOf(back, progress);
  if (edges.length === 0) return null;
  const variable = termOf(progress.unknown);
  const start = sharpBounds(entry, progress.entry);
  const given = (range: Range): Constraints => assume(back, variable, range) ?? back;
  const least = stopAmong(edges, -1n, start, back, progress);
  const max = stopAmong(edges, 1n, start, given(between(least ?? -HUGE, HUGE)), progress);
  // A variable that may wrap at its top is bounded below only once it is bounded above.
  const min =
    least ?? (max === null ? null : stopAmong(edges, -1n, start, given(between(-HUGE, max)), progress));
  return min === null && max === null ? null : { term: variable, range: between(min ?? -HUGE, max ?? HUGE) };
}
