// Which members may reach past their declared size. `docs/size-rules.md` gives the rules.

import type { StrictFlexArrays } from '../target/dialect.js';
import type { Field, RecordDefinition, Type } from './type.js';

export function isLastField(field: Field): boolean {
  return field.owner.keyword === 'union' || field.index === (field.owner.fields?.length ?? 0) - 1;
}

/** Whether a trailing array of this type counts as flexible at a `-fstrict-flex-arrays` level. */
export function boundQualifies(type: Type, level: StrictFlexArrays): boolean {
  if (type.kind !== 'array' || type.runtimeLength) return false;
  if (type.length === null || level === 0) return true;
  return type.length <= 2 - level;
}

/** `strict_flex_array` on a member overrides the flag. */
export function levelOfField({ attributes }: Field, level: StrictFlexArrays): StrictFlexArrays {
  const own = attributes?.find(({ name }) => name === 'strict_flex_array')?.values[0] ?? null;
  return own !== null && own >= 0n && own <= 3n ? (Number(own) as StrictFlexArrays) : level;
}

function lastFields(record: RecordDefinition): readonly Field[] {
  const fields = record.fields ?? [];
  return record.keyword === 'union' ? fields : fields.slice(-1);
}

/** Whether the record ends in `[]`, or in a `[0]` that qualifies, at any depth. */
export function endsInFlexibleArray(record: RecordDefinition, level: StrictFlexArrays): boolean {
  return lastFields(record).some(({ type }) =>
    type.kind === 'record'
      ? endsInFlexibleArray(type.record, level)
      : type.kind === 'array' && !type.length && boundQualifies(type, level),
  );
}

/** Whether either opt-in attribute says that the record's tail is longer than declared. */
export function hasOverallocatedTail(record: RecordDefinition): boolean {
  return (
    record.isOverallocated ||
    lastFields(record).some(
      (field) =>
        field.isOverallocated || (field.type.kind === 'record' && hasOverallocatedTail(field.type.record)),
    )
  );
}
