// Whether linear inequalities contradict each other, by Fourier-Motzkin elimination. Each is a term that is at most
// zero. Dividing a row by its common factor rounds its constant, which catches much that only integers rule out.

import { type Constraints, bounds, rangeOfUnknown } from './constraints.js';
import { floorDivide, HUGE } from './range.js';
import {
  type Constraint,
  type Term,
  type Unknown,
  addScaled,
  commonFactor,
  factorOf,
  keyOf,
  plus,
  termOf,
  times,
} from './term.js';

/** Each step may square the number of rows. Past this, the question is left open. */
const MAX_ROWS = 120;

function reduced(row: Term): Term {
  const divisor = commonFactor(row);
  if (divisor <= 1n) return row;
  const parts = row.parts.map(({ unknown, factor }) => ({ unknown, factor: factor / divisor }));
  return { kind: 'integer', constant: -floorDivide(-row.constant, divisor), parts };
}

function rowsOf({ term, range: { min, max } }: Constraint): Term[] {
  const rows = max < HUGE / 2n ? [plus(term, -max)] : [];
  return min > -HUGE / 2n ? [...rows, plus(times(term, -1n), min)] : rows;
}

/** Less those that the ranges or a tighter row imply. Null if one cannot hold. */
function pruned(constraints: Constraints, rows: readonly Term[]): Term[] | null {
  const tightest = new Map<string, Term>();
  for (const row of rows.map(reduced)) {
    const { min, max } = bounds(constraints, row, 0);
    if (min > 0n) return null;
    if (max <= 0n) continue;
    const key = keyOf(plus(row, -row.constant));
    const known = tightest.get(key);
    if (!known || known.constant < row.constant) tightest.set(key, row);
  }
  return [...tightest.values()];
}

/** The one whose elimination makes the fewest rows. */
function cheapestIn(rows: readonly Term[]): Unknown {
  const counts = new Map<Unknown, [number, number]>();
  for (const { unknown, factor } of rows.flatMap(({ parts }) => parts)) {
    if (!counts.has(unknown)) counts.set(unknown, [1, 1]);
    counts.get(unknown)![Number(factor > 0n)]++;
  }
  const cost = ([, [below, above]]: [Unknown, [number, number]]): number => below * above - below - above;
  return [...counts].reduce((best, next) => (cost(next) < cost(best) ? next : best))[0];
}

function without(constraints: Constraints, rows: readonly Term[], unknown: Unknown): Term[] {
  const all = [...rows, ...rowsOf({ term: termOf(unknown), range: rangeOfUnknown(constraints, unknown) })];
  const withSign = (sign: number): Term[] =>
    all.filter((row) => Math.sign(Number(factorOf(row, unknown))) === sign);
  const lower = withSign(-1);
  const combined = withSign(1).flatMap((upper) =>
    lower.map((row) => addScaled(times(upper, -factorOf(row, unknown)), row, factorOf(upper, unknown))),
  );
  return [...withSign(0), ...combined];
}

/** Of the constraints, only the ranges are used. False where it cannot tell. */
export function areContradictory(constraints: Constraints, facts: readonly Constraint[]): boolean {
  let rows = pruned(constraints, facts.flatMap(rowsOf));
  while (rows && rows.length > 0 && rows.length <= MAX_ROWS)
    rows = pruned(constraints, without(constraints, rows, cheapestIn(rows)));
  return rows === null;
}
