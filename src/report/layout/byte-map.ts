// Cuts a layout into the rows of a picture. Rows in which nothing starts or ends fold into one, so
// the picture grows with the number of members and not with their size.

import { findHoles } from '../../layout/holes.js';
import type { Arrangement, MemberReport, Span } from './report.js';

/** A member that is drawn as one thing, or a hole. */
export interface Item extends Span {
  /** With the names of the records around it, as in `head.length`. */
  readonly path: string;
  readonly member: MemberReport | null;
  /** Members of a union overlap, so each lies in a lane of its own. */
  readonly lane: number;
  /** It shares bits with another member. */
  readonly overlaps: boolean;
}

export interface MapRow {
  readonly startBit: number;
  /** More than one where rows are folded. */
  readonly rows: number;
  readonly items: readonly Item[];
}

export interface ByteMap {
  readonly rowBits: number;
  readonly rows: readonly MapRow[];
  /** The members that reach past the end. */
  readonly tails: readonly Item[];
}

/** The members with no inside shown, in the order of their declarations. */
export function leavesOf(members: readonly MemberReport[], prefix = ''): Item[] {
  return members.flatMap((member) => {
    if (member.members?.length)
      return leavesOf(member.members, member.name === null ? prefix : `${prefix}${member.name}.`);
    if (member.name === null && member.bitSize === 0) return [];
    const { bitOffset, bitSize } = member;
    return {
      bitOffset,
      bitSize,
      path: prefix + (member.name ?? '(unnamed)'),
      member,
      lane: 0,
      overlaps: false,
    };
  });
}

export function bytesPerRow({ size }: Arrangement): number {
  return size <= 4 ? 4 : size <= 96 ? 8 : 16;
}

export function byteMap({ members, size }: Arrangement, rowBytes: number): ByteMap {
  const rowBits = rowBytes * 8;
  const leaves = leavesOf(members).sort((a, b) => a.bitOffset - b.bitOffset);
  const holes = findHoles(leaves, 0, size * 8).map((hole) => ({
    ...hole,
    path: '',
    member: null,
    lane: 0,
    overlaps: false,
  }));
  const markers = leaves.filter(({ bitSize, member }) => bitSize === 0 && !member?.openEnded);
  const items = [...inLanes(leaves.filter(({ bitSize }) => bitSize > 0)), ...markers, ...holes].sort(
    (a, b) => a.bitOffset - b.bitOffset,
  );

  const rows: MapRow[] = [];
  const rowCount = Math.ceil(size / rowBytes);
  let open: Item[] = [];
  let next = 0;
  for (let row = 0; row < rowCount; row += rows[rows.length - 1].rows) {
    const startBit = row * rowBits;
    open = open.filter((item) => endOf(item) > startBit);
    const firstNew = next;
    while (next < items.length && (items[next].bitOffset < startBit + rowBits || row === rowCount - 1))
      open.push(items[next++]);
    const changeBit = open.reduce(
      (bit, item) => Math.min(bit, endOf(item) - 1),
      items[next]?.bitOffset ?? Infinity,
    );
    const quietRows = next === firstNew ? Math.floor(changeBit / rowBits) - row : 0;
    rows.push({ startBit, rows: Math.max(quietRows, 1), items: open });
  }
  return { rowBits, rows, tails: leaves.filter(({ member }) => member?.openEnded) };
}

export function endOf({ bitOffset, bitSize }: Span): number {
  return bitOffset + bitSize;
}

function inLanes(items: readonly Item[]): Item[] {
  const laneEnds: number[] = [];
  let reachedBit = 0;
  return items.map((item, index) => {
    const overlaps = item.bitOffset < reachedBit || endOf(item) > (items[index + 1]?.bitOffset ?? Infinity);
    reachedBit = Math.max(reachedBit, endOf(item));
    const free = laneEnds.findIndex((endBit) => endBit <= item.bitOffset);
    const lane = free < 0 ? laneEnds.length : free;
    laneEnds[lane] = endOf(item);
    return { ...item, lane, overlaps };
  });
}
