// What an unknown was made from, through wraps, joins and limits.

import type { Term, Unknown } from './term.js';

const MAX_UNKNOWNS = 64;

export function operandsOf({ derivation }: Unknown): readonly Term[] {
  switch (derivation?.kind) {
    case 'wrapped':
      return [derivation.source];
    case 'choice':
      return derivation.values;
    case 'related':
      return [derivation.other];
    default:
      return [];
  }
}

/** The unknowns that the terms were made from, oldest first. */
export function ancestry(terms: readonly Term[]): Unknown[] {
  const found = new Set(terms.flatMap(({ parts }) => parts.map(({ unknown }) => unknown)));
  for (const unknown of found)
    for (const { parts } of found.size < MAX_UNKNOWNS ? operandsOf(unknown) : [])
      for (const part of parts) found.add(part.unknown);
  return [...found].sort((a, b) => a.id - b.id);
}
