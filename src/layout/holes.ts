// The bits of a record that no member takes.

export interface Span {
  readonly bitOffset: number;
  readonly bitSize: number;
}

/** The gaps between `start` and `end` that the spans leave. The spans are in the order of their offsets. */
export function findHoles(spans: readonly Span[], startBit: number, endBit: number): Span[] {
  const holes: Span[] = [];
  let nextBit = startBit;
  for (const { bitOffset, bitSize } of spans) {
    if (bitSize === 0) continue;
    if (bitOffset > nextBit) holes.push({ bitOffset: nextBit, bitSize: bitOffset - nextBit });
    nextBit = Math.max(nextBit, bitOffset + bitSize);
  }
  if (endBit > nextBit) holes.push({ bitOffset: nextBit, bitSize: endBit - nextBit });
  return holes;
}

/** The whole bytes in the holes. A byte that a bit-field has begun is not padding. */
export function paddingBytes(holes: readonly Span[]): number {
  return holes.reduce(
    (sum, { bitOffset, bitSize }) =>
      sum + Math.max(0, Math.floor((bitOffset + bitSize) / 8) - Math.ceil(bitOffset / 8)),
    0,
  );
}
