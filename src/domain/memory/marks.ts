// What may be true of some bytes of an object, where `contents.ts` holds what is sure. A mark outlasts a call
// that is not followed, and holds after a join if it held on either path.

import { bounds, type Constraints } from '../integers/constraints.js';
import { HUGE, intersect, larger, type Range, smaller } from '../integers/range.js';
import type { Source } from '../integers/source.js';
import type { Constraint } from '../integers/term.js';

const MAX_MARKS = 6;

export interface Mark {
  /** The bytes hold outside data, characters that no zero need follow, nothing yet, or nothing any more. */
  readonly kind: 'outside' | 'unterminated' | 'unwritten' | 'freed';
  readonly startBytes: bigint;
  readonly endBytes: bigint;
  readonly source: Source | null;
  /** It is void where this is false, as after a test that a call has succeeded. */
  readonly onlyIf: Constraint | null;
}

export type Marks = readonly Mark[];

export const NO_MARKS: Marks = [];

export function markOf(
  kind: Mark['kind'],
  startBytes: bigint,
  endBytes: bigint,
  source: Source | null = null,
): Mark {
  return { kind, startBytes, endBytes, source, onlyIf: null };
}

/** A mark of this kind on a byte at some of these offsets. */
export function markAt(marks: Marks | undefined, kind: Mark['kind'], offsets: Range): Mark | undefined {
  return marks?.findLast(
    (mark) => mark.kind === kind && mark.startBytes <= offsets.max && offsets.min < mark.endBytes,
  );
}

function isConditional({ onlyIf }: Mark): boolean {
  return onlyIf !== null;
}

/** Less those that the path has made void. */
export function stillPossible(marks: Marks | undefined, constraints: Constraints): Marks | undefined {
  if (!marks?.some(isConditional)) return marks;
  const isVoid = ({ onlyIf }: Mark): boolean =>
    onlyIf !== null && !intersect(bounds(constraints, onlyIf.term), onlyIf.range);
  return marks.some(isVoid) ? marks.filter((mark) => !isVoid(mark)) : marks;
}

function holds(outer: Mark, inner: Mark): boolean {
  return (
    outer.kind === inner.kind &&
    (!outer.onlyIf || outer.onlyIf === inner.onlyIf) &&
    outer.startBytes <= inner.startBytes &&
    inner.endBytes <= outer.endBytes
  );
}

/** Gives `a` itself if it includes `b`. Past a limit, each kind becomes one mark, so chains are short. */
export function joinMarks(a: Marks = NO_MARKS, b: Marks = NO_MARKS): Marks {
  return a === b || b.length === 0 ? a : withAdded(a, b);
}

function withAdded(a: Marks, b: Marks): Marks {
  const added = b.filter((mark) => !a.some((known) => holds(known, mark)));
  if (added.length === 0) return a;
  const all = [...a.filter((known) => !added.some((mark) => holds(mark, known))), ...added];
  if (all.length <= MAX_MARKS) return all;
  const byKind = new Map<Mark['kind'], Mark>();
  for (const mark of all) {
    const { startBytes, endBytes } = byKind.get(mark.kind) ?? mark;
    byKind.set(mark.kind, {
      ...mark,
      onlyIf: null,
      startBytes: smaller(startBytes, mark.startBytes),
      endBytes: larger(endBytes, mark.endBytes),
    });
  }
  return [...byKind.values()];
}

/** Takes the marks of one kind off some bytes. */
export function unmark(marks: Marks, kind: Mark['kind'], startBytes: bigint, endBytes: bigint): Marks {
  const isTouched = (mark: Mark): boolean =>
    mark.kind === kind && mark.startBytes < endBytes && startBytes < mark.endBytes;
  if (startBytes >= endBytes || !marks.some(isTouched)) return marks;
  return marks.flatMap((mark) =>
    !isTouched(mark)
      ? [mark]
      : [
          { ...mark, endBytes: smaller(mark.endBytes, startBytes) },
          { ...mark, startBytes: larger(mark.startBytes, endBytes) },
        ].filter((part) => part.startBytes < part.endBytes),
  );
}

export function isFreed({ kind }: Mark): boolean {
  return kind === 'freed';
}

export function withoutUnwritten(marks: Marks | undefined): Marks | undefined {
  const isOther = ({ kind }: Mark): boolean => kind !== 'unwritten';
  return !marks || marks.every(isOther) ? marks : marks.filter(isOther);
}

/** The marks, moved by any amount in the range. */
export function moveMarks(marks: Marks, { min, max }: Range): Marks {
  return marks.map((mark) => ({ ...mark, startBytes: mark.startBytes + min, endBytes: mark.endBytes + max }));
}

export function areMarksIncludedIn(inner: Marks = NO_MARKS, outer: Marks = NO_MARKS): boolean {
  return inner.every((mark) => outer.some((known) => holds(known, mark)));
}

export function printMark({ kind, startBytes, endBytes }: Mark): string {
  return `${startBytes}..${endBytes >= HUGE / 2n ? '∞' : endBytes} may be ${kind}`;
}
