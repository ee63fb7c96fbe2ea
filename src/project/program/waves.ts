// Orders the units so that most come after those whose functions they call. The units of one wave may be checked at
// once. Calls go in circles, so this is a greedy choice: what is much used and uses little goes first.
import { indexBy } from '../../source/groups.js';
import type { GuessedNames } from './names.js';

/** A wave is at least this share of the units before it, and need not be more than the second of all. */
const GROWTH = 1 / 4;
const FULL_SHARE = 1 / 12;

/** For each unit, the others that it calls. */
export function calleesOf(units: readonly GuessedNames[]): number[][] {
  const definers = indexBy(
    units.flatMap(({ defined }, index) => defined.map((name) => ({ name, index }))),
    ({ name }) => name,
  );
  return units.map(({ called }, user) => {
    const callees = new Set<number>();
    for (const name of called) {
      const found = definers.get(name);
      if (found?.length === 1 && found[0].index !== user) callees.add(found[0].index);
    }
    return [...callees];
  });
}

export function wavesOf(callees: readonly (readonly number[])[]): number[][] {
  const waves: number[][] = [];
  const left = new Set(callees.keys());
  while (left.size > 0) {
    const [userCounts, calleeCounts] = [0, 1].map(() => callees.map(() => 0));
    for (const user of left)
      for (const callee of callees[user].filter((each) => left.has(each))) {
        userCounts[callee]++;
        calleeCounts[user]++;
      }
    const urgency = (unit: number): number => userCounts[unit] / (calleeCounts[unit] + 1);
    const leastCount = Math.ceil(
      Math.min((callees.length - left.size) * GROWTH, callees.length * FULL_SHARE),
    );
    const ready = [...left].filter((unit) => calleeCounts[unit] === 0);
    const others = [...left].filter((unit) => calleeCounts[unit] > 0 && userCounts[unit] > 0);
    const wave = new Set(ready);
    const wantedCount = ready.some((unit) => userCounts[unit] > 0)
      ? leastCount
      : ready.length + (leastCount || 1);
    for (const unit of others.sort((a, b) => urgency(b) - urgency(a))) {
      if (wave.size >= wantedCount) break;
      if (!callees[unit].some((callee) => wave.has(callee))) wave.add(unit);
    }
    for (const unit of wave) left.delete(unit);
    waves.push([...wave].sort((a, b) => a - b));
  }
  return waves;
}
