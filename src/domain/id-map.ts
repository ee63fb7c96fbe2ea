// An immutable map from small ids. A change copies one path of a trie and shares the rest, so forking a
// state is free, and two states are compared in time proportional to what differs between them.

const FANOUT_BITS = 3;
const FANOUT = 1 << FANOUT_BITS;

interface Entry<Value> {
  readonly id: number;
  readonly value: Value;
}
type Branch<Value> = IdMap<Value>[];
export type IdMap<Value> = Entry<Value> | Branch<Value> | null;

function slotOf(id: number, shift: number): number {
  return (id >>> shift) & (FANOUT - 1);
}

function asBranch<Value>(map: IdMap<Value>, shift: number): Branch<Value> {
  if (Array.isArray(map)) return map;
  const branch: Branch<Value> = [null, null, null, null, null, null, null, null];
  if (map) branch[slotOf(map.id, shift)] = map;
  return branch;
}

export function lookUp<Value>(map: IdMap<Value>, id: number): Value | null {
  for (let rest = id; Array.isArray(map); rest >>>= FANOUT_BITS) map = map[rest & (FANOUT - 1)];
  return map !== null && map.id === id ? map.value : null;
}

/** A null value removes the id. */
export function withEntry<Value>(
  map: IdMap<Value>,
  id: number,
  value: Value | null,
  shift = 0,
): IdMap<Value> {
  let branch: Branch<Value>;
  if (Array.isArray(map)) branch = map.slice();
  else if (map === null || map.id === id) return value === null ? null : { id, value };
  else if (value === null) return map;
  else branch = asBranch(map, shift);
  const slot = slotOf(id, shift);
  branch[slot] = withEntry(branch[slot], id, value, shift + FANOUT_BITS);
  return branch;
}

export function forEachDifference<Value>(
  first: IdMap<Value>,
  second: IdMap<Value>,
  visit: (id: number, inFirst: Value | null, inSecond: Value | null) => void,
  shift = 0,
): void {
  if (first === second) return;
  if (Array.isArray(first) || Array.isArray(second)) {
    const lefts = asBranch(first, shift);
    const rights = asBranch(second, shift);
    for (let slot = 0; slot < FANOUT; slot++)
      if (lefts[slot] !== rights[slot])
        forEachDifference(lefts[slot], rights[slot], visit, shift + FANOUT_BITS);
  } else if (first && second && first.id === second.id) {
    if (first.value !== second.value) visit(first.id, first.value, second.value);
  } else {
    if (first) visit(first.id, first.value, null);
    if (second) visit(second.id, null, second.value);
  }
}

export function valuesOf<Value>(map: IdMap<Value>, values: Value[] = []): Value[] {
  if (!Array.isArray(map)) {
    if (map) values.push(map.value);
  } else for (let slot = 0; slot < FANOUT; slot++) if (map[slot]) valuesOf(map[slot], values);
  return values;
}
