// A number that is read through a pointer with several places, tied to the paths that lead to each.

import { SIDES } from '../integers/cases.js';
import { bounds, NO_CONSTRAINTS } from '../integers/constraints.js';
import { hull } from '../integers/range.js';
import { addScaled, keyOf, sameParts, type Term, termOf, type Unknown } from '../integers/term.js';
import type { Heap } from './heap.js';
import type { Guard, Place } from './values.js';

/** The value that belongs to the place which the pointer has, if the places' guards tell them apart. */
export function byGuards(heap: Heap, places: readonly Place[], values: readonly Term[]): Term | null {
  if (places.length === 1) return values[0];
  const sideOf = (place: Place, path: Unknown): number | undefined =>
    place.guards.find((guard) => guard.path === path)?.side;
  const splits = ({ path }: Guard): boolean =>
    places.every((place) => sideOf(place, path) !== undefined) &&
    new Set(places.map((place) => sideOf(place, path))).size > 1;
  const path = places[0].guards.findLast(splits)?.path;
  if (!path) return null;
  const [a, b] = SIDES.map((side) => {
    const isOnSide = (_: unknown, i: number): boolean => sideOf(places[i], path) === side;
    return byGuards(heap, places.filter(isOnSide), values.filter(isOnSide));
  });
  return a && b && choice(heap, path, a, b);
}

export function choice(heap: Heap, path: Unknown, a: Term, b: Term): Term {
  if (sameParts(a, b)) return addScaled(a, termOf(path), b.constant - a.constant);
  const ranges = [bounds(NO_CONSTRAINTS, a), bounds(NO_CONSTRAINTS, b)] as const;
  return heap.unknowns.shared(`${path.id} ? ${keyOf(a)} : ${keyOf(b)}`, () =>
    heap.unknowns.fresh(hull(ranges[0], ranges[1]), null, { kind: 'choice', path, values: [a, b], ranges }),
  );
}
