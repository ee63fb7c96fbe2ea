// Most lists in a declaration are empty, so these helpers share one array where they can.

import type { Attribute } from '../ast.js';

export const NONE: readonly never[] = [];

/** What one `__attribute__((…))`, `[[…]]` or `__declspec(…)` holds. */
export interface AttributeGroup {
  readonly kind: 'attributes';
  readonly attributes: readonly Attribute[];
}

export function joined<T>(first: readonly T[], second: readonly T[]): readonly T[] {
  if (second.length === 0) return first;
  return first.length === 0 ? second : first.concat(second);
}

export function attributesOf(groups: readonly AttributeGroup[]): readonly Attribute[] {
  if (groups.length === 0) return NONE;
  return groups.length === 1 ? groups[0].attributes : groups.flatMap((group) => group.attributes);
}
