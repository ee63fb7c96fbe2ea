// From typed units to layout reports: one for each record on each target.

import { findHoles, paddingBytes } from '../../layout/holes.js';
import { smallestOrder } from '../../layout/reorder.js';
import type { Unit } from '../../semantics/unit.js';
import { gccPort } from '../../target/target.js';
import { printDeclaration, printType, recordName } from '../../types/print.js';
import { endsInFlexibleArray, hasOverallocatedTail, isLastField } from '../../types/trailing.js';
import type { Field, RecordDefinition } from '../../types/type.js';
import { printDefinition } from './definition.js';
import type { Arrangement, LayoutOptions, MemberReport, RecordReport } from './report.js';
import { isUnnamed, type OnOmitted, type Selected, selectRecords, throwIfNamed } from './select.js';

/** Expansion can double with each level, so it has limits. */
const MOST_NESTED_ROWS = 20_000;
const MOST_LEVELS = 32;

const ORDERS: Record<NonNullable<LayoutOptions['sort']>, (a: RecordReport, b: RecordReport) => number> = {
  source: () => 0,
  waste: (a, b) => b.padding - a.padding,
  size: (a, b) => b.size - a.size,
  name: (a, b) => Number(a.name > b.name) - Number(a.name < b.name),
};

export const SORT_ORDERS = Object.keys(ORDERS);

/** Takes one unit for each target, and gives the records of the first, then those of the second, and so on. */
export function describeLayouts(
  units: readonly Unit[],
  options: LayoutOptions,
  onOmitted: OnOmitted = throwIfNamed,
): RecordReport[] {
  return units.flatMap((unit) =>
    selectRecords(unit, options, onOmitted)
      .map((selected) => describeRecord(unit, selected, options))
      .sort(ORDERS[options.sort ?? 'source']),
  );
}

export function describeRecord(unit: Unit, { record, type }: Selected, options: LayoutOptions): RecordReport {
  const { target, dialect, layouts } = unit;
  const arranged = (fields: readonly Field[]): Arrangement =>
    new Describer(unit, options.expand ?? false).arrangement(record, fields);
  const { size, padding, members, holes } = arranged(record.fields!);
  const { file, line } = unit.tokens.position(record.token);
  const order = options.reorder ? smallestOrder(record, layouts, dialect.strictFlexArrays) : null;
  return {
    name: recordName(record, dialect),
    target: target.triple,
    compiler: gccPort(target, dialect) ? 'gcc' : 'clang',
    kind: record.keyword,
    size,
    align: (record.tag === null ? type?.alignBytes : null) ?? layouts.record(record).alignBytes,
    padding,
    cacheLine: options.cacheLine ?? target.cacheLineBytes,
    file,
    line,
    nameable: type !== null,
    members,
    holes,
    ...(order && { reordered: { ...arranged(order), source: printDefinition(unit, record, order, type) } }),
  };
}

/** Where a record lies in the outermost one. */
interface Place {
  readonly baseBit: number;
  readonly level: number;
  readonly isLast: boolean;
}

class Describer {
  private rowsLeft = MOST_NESTED_ROWS;

  constructor(
    private readonly unit: Unit,
    private readonly expand: boolean,
  ) {}

  arrangement(
    record: RecordDefinition,
    fields: readonly Field[],
    place: Place = { baseBit: 0, level: 0, isLast: true },
  ): Arrangement {
    const { layouts } = this.unit;
    const { sizeBytes, offsetsBits } =
      fields === record.fields ? layouts.record(record) : layouts.arrange(record, fields);
    const members = fields.map((field, index) =>
      this.member(field, {
        baseBit: place.baseBit + offsetsBits[index],
        level: place.level + 1,
        isLast: place.isLast && isLastField(field),
      }),
    );
    const holes = findHoles(members, place.baseBit, place.baseBit + sizeBytes * 8);
    return { size: sizeBytes, padding: paddingBytes(holes), members, holes };
  }

  private member(field: Field, place: Place): MemberReport {
    const { dialect, layouts } = this.unit;
    const width = field.widthBits === null ? '' : ` : ${field.widthBits}`;
    return {
      name: field.name,
      type: printType(field.type, dialect),
      bitOffset: place.baseBit,
      bitSize: layouts.sizeBits(field),
      declaration: printDeclaration(field.type, field.name ?? '', dialect) + width,
      bitField: field.widthBits !== null,
      openEnded: place.isLast && this.isOpenEnded(field),
      ...this.inside(field, place),
    };
  }

  private inside({ name, type }: Field, place: Place): Pick<MemberReport, 'members' | 'holes' | 'cut'> {
    if (type.kind !== 'record' || !(this.expand || name === null || isUnnamed(type.record))) return {};
    const fields = type.record.fields ?? [];
    if (place.level > MOST_LEVELS || fields.length > this.rowsLeft) return { cut: true };
    this.rowsLeft -= fields.length;
    const { members, holes } = this.arrangement(type.record, fields, place);
    return { members, holes };
  }

  private isOpenEnded({ type, owner, isOverallocated }: Field): boolean {
    const level = this.unit.dialect.strictFlexArrays;
    if (isOverallocated || owner.isOverallocated) return true;
    if (type.kind === 'record')
      return endsInFlexibleArray(type.record, level) || hasOverallocatedTail(type.record);
    return type.kind === 'array' && (type.length === null || type.length <= Math.min(1, 2 - level));
  }
}
