// Which sizes and offsets rest on something that could not be read. Each answer is the name at fault, or null.

import type { Field, Type } from './type.js';

export function unknownInSize(type: Type): string | null {
  for (; type.kind === 'array'; type = type.element)
    if (type.runtimeLength?.unknownName) return type.runtimeLength.unknownName;
  if (type.kind === 'record') return type.record.unknownLayout?.name ?? null;
  return type.kind === 'unknown' ? type.name : null;
}

/** A first member, and each member of a union, lies at the start whatever its type (C17 6.7.2.1p15, p16). */
export function unknownInOffset({ owner, index }: Field): string | null {
  const { unknownLayout } = owner;
  if (!unknownLayout || owner.keyword === 'union') return null;
  return index >= unknownLayout.firstField ? unknownLayout.name : null;
}

/** An unknown type anywhere in it, so that it cannot be compared with another. */
export function unknownWithin(type: Type): string | null {
  if (type.kind === 'pointer') return unknownWithin(type.pointee);
  if (type.kind === 'array') return type.runtimeLength?.unknownName ?? unknownWithin(type.element);
  if (type.kind !== 'function') return type.kind === 'unknown' ? type.name : null;
  return [type.result, ...type.parameters].map(unknownWithin).find((name) => name !== null) ?? null;
}
