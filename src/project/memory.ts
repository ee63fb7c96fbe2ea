// A thread that runs out of heap dies, and the main thread takes the whole run with it. So it leaves a unit that
// might not fit to a worker, whose death costs that file alone.

import { getHeapStatistics } from 'node:v8';
import type { Diagnostic } from '../source/diagnostic.js';

/** Several times what the trees and the analysis of real code take. */
const HEAP_BYTES_PER_TOKEN = 1500;
/** The limit counts the young generation, where nothing can stay. */
const YOUNG_GENERATION_BYTES = 48 * 2 ** 20;

export function surelyFits(tokenCount: number): boolean {
  const { heap_size_limit: limitBytes, used_heap_size: usedBytes } = getHeapStatistics();
  return tokenCount * HEAP_BYTES_PER_TOKEN < limitBytes - YOUNG_GENERATION_BYTES - usedBytes;
}

/** A worker has a larger stack too. */
export function callsForWorker({ code }: Diagnostic): boolean {
  return code === 'too-deep' || code === 'out-of-memory';
}
