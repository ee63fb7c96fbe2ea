// The spelling that was probably meant.

/** The candidate that takes the fewest edits, or null if none is within a third of the word, or three edits. */
export function nearestSpelling(word: string, candidates: Iterable<string>): string | null {
  let best: string | null = null;
  let bestDistance = Math.min(Math.floor(word.length / 3), 3) + 1;
  for (const known of candidates) {
    if (Math.abs(known.length - word.length) >= bestDistance) continue;
    const distance = editDistance(word, known);
    if (distance < bestDistance) [best, bestDistance] = [known, distance];
  }
  return best;
}

/** Insertions, deletions, changes, and swaps of two neighbours. */
export function editDistance(first: string, second: string): number {
  let older: number[] = [];
  let row = Array.from({ length: second.length + 1 }, (_, index) => index);
  for (let at = 0; at < first.length; at++) {
    const next = [at + 1];
    for (let column = 0; column < second.length; column++) {
      const isSwap = first[at] === second[column - 1] && first[at - 1] === second[column];
      const changed = isSwap ? older[column - 1] + 1 : Infinity;
      const replaced = row[column] + Number(first[at] !== second[column]);
      next.push(Math.min(changed, replaced, row[column + 1] + 1, next[column] + 1));
    }
    [older, row] = [row, next];
  }
  return row[second.length];
}
