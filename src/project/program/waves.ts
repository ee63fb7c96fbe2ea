// Orders the units so that most come after those whose functions they call. The units of one wave may be checked at
// once. Calls go in circles, so this is a greedy choice: what is much used, uses little and is cheap to check again goes first.
import { indexBy } from '../../source/groups.js';
import type { GuessedNames } from './names.js';

/** A wave is at least this share of the units before it, and need not be more than the second of all. */
const GROWTH = 1 / 4;
const FULL_SHARE = 1 / 12;
/** A name with more definitions is one like `usage`, which each program has for itself. */
const MAX_DEFINERS = 4;

/** For each unit, the others that it calls. */
export function calleesOf(units: readonly GuessedNames[]): number[][] {
  const definers = indexBy(
    units.flatMap(({ defined }, index) => defined.map((name) => ({ name, index }))),
    ({ name }) => name,
  );
  return units.map(({ called, defined, isComposite }, user) => {
    if (isComposite && defined.length === 0)
      return [...units.keys()].filter((unit) => units[unit].defined.length > 0);
    const callees = new Set<number>();
    for (const name of called) {
      const found = definers.get(name);
      if (!found || found.length > MAX_DEFINERS || found.some(({ index }) => index === user)) continue;
      for (const { index } of found) callees.add(index);
    }
    return [...callees];
  });
}

/** `weights` has what a check of each unit costs, in any measure. */
export function wavesOf(callees: readonly (readonly number[])[], weights: readonly number[]): number[][] {
  const waves: number[][] = [];
  // A caller that nothing calls loses nothing by waiting for all the others. A unit that calls nothing may hold their data.
  const called = new Set(callees.flat());
  const isLast = (unit: number): boolean => !called.has(unit) && callees[unit].length > 0;
  const last = [...callees.keys()].filter(isLast);
  const left = new Set([...callees.keys()].filter((unit) => !isLast(unit)));
  while (left.size > 0) {
    const [userWeights, calleeCounts] = [0, 1].map(() => callees.map(() => 0));
    for (const user of left)
      for (const callee of callees[user].filter((each) => left.has(each))) {
        userWeights[callee] += weights[user];
        calleeCounts[user]++;
      }
    const urgency = (unit: number): number => userWeights[unit] / weights[unit] / (calleeCounts[unit] + 1);
    const doneCount = callees.length - last.length - left.size;
    const leastCount = Math.ceil(Math.min(doneCount * GROWTH, callees.length * FULL_SHARE));
    const ready = [...left].filter((unit) => calleeCounts[unit] === 0);
    const others = [...left].filter((unit) => calleeCounts[unit] > 0 && userWeights[unit] > 0);
    const wave = new Set(ready);
    const wantedCount = ready.some((unit) => userWeights[unit] > 0)
      ? leastCount
      : ready.length + (leastCount || 1);
    for (const unit of others.sort((a, b) => urgency(b) - urgency(a))) {
      if (wave.size >= wantedCount) break;
      if (!callees[unit].some((callee) => wave.has(callee))) wave.add(unit);
    }
    for (const unit of wave) left.delete(unit);
    waves.push([...wave].sort((a, b) => a - b));
  }
  return last.length > 0 ? [...waves, last] : waves;
}
