// gcc takes a record that could live in one 8-byte integer for that integer. It shows only on i386,
// where such an integer aligns to 4 as a member, and so then does the record. [atomic.c]

import type { RecordDefinition, Type } from '../types/type.js';
import type { LayoutContext, RecordLayout } from './measure.js';

export function alignAsGccInteger(
  layout: RecordLayout,
  record: RecordDefinition,
  context: LayoutContext,
): RecordLayout {
  const { alignBytes, preferredAlignBytes } = context.target.scalars['long long'];
  if (preferredAlignBytes === undefined) return layout;
  const isCandidate =
    layout.sizeBytes === 8 && layout.alignBytes > alignBytes && layout.requiredAlignBytes === 0;
  return isCandidate && holdsOnlyIntegerLike(record, context) ? { ...layout, alignBytes } : layout;
}

function holdsOnlyIntegerLike(record: RecordDefinition, context: LayoutContext): boolean {
  const isIntegerLike = (type: Type): boolean => {
    const { sizeBytes } = context.measure(type);
    if (type.kind === 'array' && type.length === null) return false;
    if (sizeBytes === 0) return true;
    if ((sizeBytes & (sizeBytes - 1)) !== 0) return false;
    if (type.kind === 'vector') return type.element.kind === 'integer';
    if (type.kind === 'complex') return type.element.kind === 'integer' || record.keyword === 'union';
    if (type.kind === 'array') return isIntegerLike(type.element);
    return type.kind !== 'record' || holdsOnlyIntegerLike(type.record, context);
  };
  return (record.fields ?? []).every(({ type }) => isIntegerLike(type));
}
