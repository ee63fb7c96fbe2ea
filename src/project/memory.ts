// A thread that runs out of heap dies, and the main thread takes the whole run with it. So it leaves a unit that
// might not fit to a worker, whose death costs that file alone.

import { getHeapStatistics } from 'node:v8';
import type { Diagnostic } from '../source/diagnostic.js';

/** Several times what the trees and the analysis of real code take. */
const HEAP_BYTES_PER_TOKEN = 1500;
/** For each byte of a file or token of an expansion: at the worst, and for one array of them to grow. */
const HEAP_BYTES_TO_PREPROCESS = 200;
const HEAP_BYTES_TO_GROW = 20;
/** Node can end a worker in good order only if no single allocation is much larger than this. */
const SMALL_ALLOCATION_BYTES = 4 * 2 ** 20;
/** The limit counts the young generation, where nothing can stay. */
const YOUNG_GENERATION_BYTES = 48 * 2 ** 20;

/** Ends the reading of a unit at once. */
export class MayNotFit extends Error {}

function demand(heapBytes: number): void {
  const { heap_size_limit: limitBytes, used_heap_size: usedBytes } = getHeapStatistics();
  if (heapBytes >= limitBytes - YOUNG_GENERATION_BYTES - usedBytes) throw new MayNotFit();
}

export function demandRoomToCheck(tokenCount: number): void {
  demand(tokenCount * HEAP_BYTES_PER_TOKEN);
}

/** A thread that has no other to leave the work to goes on for as long as its death would be its own. */
export function demandRoomToPreprocess(count: number, canLeave: boolean): void {
  if (canLeave) demand(count * HEAP_BYTES_TO_PREPROCESS);
  else if (count * HEAP_BYTES_TO_GROW > SMALL_ALLOCATION_BYTES) demand(count * HEAP_BYTES_TO_GROW);
}

/** A worker has a larger stack too. */
export function callsForWorker({ code }: Diagnostic): boolean {
  return code === 'too-deep' || code === 'out-of-memory';
}
