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
  const found = new Set<Unknown>();
  const note = ({ parts }: Term): void => parts.forEach(({ unknown }) => found.add(unknown));
  terms.forEach(note);
  for (const unknown of found) if (found.size < MAX_UNKNOWNS) operandsOf(unknown).forEach(note);
  return [...found].sort((a, b) => a.id - b.id);
}
