// Sets the reports of one record side by side: targets that agree share a column, and each member,
// and each hole, has one row across the columns.

import { groupBy } from '../../source/groups.js';
import type { Arrangement, MemberReport, RecordReport, Span } from './report.js';

/** One layout of a record, and the targets that have it. */
export interface Variant {
  readonly report: RecordReport;
  readonly targets: readonly string[];
}

export interface Row {
  /** The same for one member, or the hole after it, on every target. */
  readonly key: string;
  readonly level: number;
  readonly span: Span;
  /** Null for a hole. */
  readonly member: MemberReport | null;
  readonly label: string;
}

/** Each record with its variants, in the order that the records first come. */
export function compareTargets(reports: readonly RecordReport[]): Variant[][] {
  // Two functions may each define a record of one name: the second on one target goes with the second on another.
  const seen = new Map<string, number>();
  const records = groupBy(reports, ({ target, name }) => {
    const count = (seen.get(`${target} ${name}`) ?? 0) + 1;
    seen.set(`${target} ${name}`, count);
    return `${name} ${count}`;
  });
  return records.map((same) =>
    groupBy(same, same.length > 1 ? shapeOf : () => '').map((group) => ({
      report: group[0],
      targets: group.map(({ target }) => target),
    })),
  );
}

function shapeOf({ size, align, members, reordered }: RecordReport): string {
  return JSON.stringify([size, align, members, reordered]);
}

/** Members and holes in the order of their offsets, each nested record followed by its inside. */
export function rowsOf({ members, holes, size }: Arrangement): Row[] {
  const rows: Row[] = [];
  addRows(rows, { members, holes, endBit: size * 8 }, '', 0);
  return rows;
}

interface Inside extends Pick<Arrangement, 'members' | 'holes'> {
  readonly endBit: number;
}

function addRows(rows: Row[], { members, holes, endBit }: Inside, path: string, level: number): void {
  let nextHole = 0;
  const addHolesBefore = (bit: number, key: string): void => {
    for (let span; (span = holes[nextHole]) && span.bitOffset + span.bitSize <= bit; nextHole++) {
      const label = span.bitOffset + span.bitSize === endBit ? 'tail padding' : 'hole';
      rows.push({ key: `${key} ${label}`, level, span, member: null, label });
    }
  };
  let unnamed = 0;
  for (const member of members) {
    const key = `${path}.${member.name ?? unnamed++}`;
    addHolesBefore(member.bitOffset, key);
    rows.push({ key, level, span: member, member, label: member.declaration });
    if (member.members && member.holes)
      addRows(
        rows,
        { members: member.members, holes: member.holes, endBit: member.bitOffset + member.bitSize },
        key,
        level + 1,
      );
  }
  addHolesBefore(endBit, path);
}

/** For each row of any column, its cell in every column. Each column keeps its own order. */
export function mergeRows(columns: readonly (readonly Row[])[]): (Row | undefined)[][] {
  const START = '';
  const following = new Map<string, string | undefined>([[START, undefined]]);
  for (const rows of columns) {
    let previous = START;
    for (const { key } of rows) {
      if (!following.has(key)) following.set(key, following.get(previous)).set(previous, key);
      previous = key;
    }
  }
  const byKey = columns.map((rows) => new Map(rows.map((row) => [row.key, row])));
  const merged: (Row | undefined)[][] = [];
  for (let key = following.get(START); key !== undefined; key = following.get(key))
    merged.push(byKey.map((rows) => rows.get(key)));
  return merged;
}

/** The index of the first member whose place or size is not the same in all columns, or -1. */
export function firstDifference(merged: readonly (Row | undefined)[][]): number {
  const place = (row?: Row): string => `${row?.span.bitOffset} ${row?.span.bitSize}`;
  return merged.findIndex((cells) =>
    cells.some((cell) => cell?.member && cells.some((other) => place(other) !== place(cell))),
  );
}
