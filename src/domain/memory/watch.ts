// Whether a buffer that a caller hands in has been written yet. The answer is a number in a hidden object, so
// that joins tie it to the function's result as they do any variable.

import { bitIntType } from '../../types/make.js';
import { ONE, type Term, ZERO } from '../integers/term.js';
import { withMarks } from './contents.js';
import type { Heap } from './heap.js';
import { withoutUnwritten } from './marks.js';
import type { MemoryObject } from './objects.js';

const FLAG_TYPE = bitIntType(1, false);

export function setWritten(heap: Heap, { watch }: MemoryObject, value: Term = ONE): void {
  if (watch)
    heap.remember(watch.flag, {
      cells: [{ offsetBytes: ZERO, sizeBytes: 1n, value, type: FLAG_TYPE }],
      runs: [],
    });
}

export function startWatching(heap: Heap, object: MemoryObject): void {
  object.watch = { flag: heap.create({ kind: 'temporary' }, object.at, ONE, FLAG_TYPE), hasWrite: false };
  setWritten(heap, object, ZERO);
}

/** 1 once it was written, or handed to code that is not followed. What was forgotten counts as not written. */
export function isWritten(heap: Heap, { watch }: MemoryObject): Term {
  const value = watch && heap.contentsOf(watch.flag).cells.at(0)?.value;
  return value?.kind === 'integer' ? value : ZERO;
}

/** For an object that is handed, as an argument, to code that is not followed. */
export function takeAsWritten(heap: Heap, object: MemoryObject): void {
  setWritten(heap, object);
  const contents = heap.contentsOf(object);
  const written = withMarks(contents, withoutUnwritten(contents.marks));
  if (written !== contents) heap.remember(object, written);
}
