// Prints a term as a C expression over the program's own names.

import type { Tokens } from '../preprocess/tokens.js';
import { SIDES, latestPath, onSide } from '../domain/integers/cases.js';
import type { Part, Term, Wording } from '../domain/integers/term.js';

const MAX_NESTING = 4;

function worded(wording: Wording, tokens: Tokens, nesting: number): string | null {
  const pieces = wording.map((piece) => {
    if (typeof piece === 'string') return piece;
    if (!('parts' in piece)) return tokens.text(piece);
    const inner = formulaOf(piece, tokens, nesting + 1);
    return inner && (wording.length === 1 ? inner : asOperand(inner));
  });
  return pieces.includes(null) ? null : pieces.join('');
}

/** Adds parentheses if an operator stands outside all brackets. */
function asOperand(text: string): string {
  let outside = text.replaceAll('->', '.');
  for (let before = ''; before !== outside;) {
    before = outside;
    outside = outside.replace(/\([^()]*\)|\[[^[\]]*\]/g, '');
  }
  return /.[-+*/%&|^<>?=,]/.test(outside) ? `(${text})` : text;
}

function magnitudeOf(
  { unknown, factor }: Part,
  isAlone: boolean,
  tokens: Tokens,
  nesting: number,
): string | null {
  const name = unknown.wording && worded(unknown.wording, tokens, nesting);
  if (name === null || (isAlone && factor === 1n)) return name;
  const magnitude = factor < 0n ? -factor : factor;
  return magnitude === 1n ? asOperand(name) : `${asOperand(name)} * ${magnitude}`;
}

function asConditional(term: Term, tokens: Tokens, nesting: number): string | null {
  const path = latestPath(term);
  if (path?.derivation?.kind !== 'path' || !path.derivation.test) return null;
  const [first, second] = SIDES.map((side) => formulaOf(onSide(term, path, side), tokens, nesting + 1));
  if (first === second) return first;
  return first && second && `${tokens.text(path.derivation.test)} ? ${first} : ${second}`;
}

/** Null if the term holds a value that has no name in the source. */
export function formulaOf(term: Term, tokens: Tokens, nesting = 0): string | null {
  if (nesting > MAX_NESTING) return null;
  if (latestPath(term)) return asConditional(term, tokens, nesting);
  const added: string[] = [];
  const subtracted: string[] = [];
  for (const part of term.parts) {
    const text = magnitudeOf(part, term.parts.length === 1 && term.constant === 0n, tokens, nesting);
    if (text === null) return null;
    (part.factor > 0n ? added : subtracted).push(text);
  }
  if (term.constant > 0n) added.push(`${term.constant}`);
  if (term.constant < 0n) subtracted.push(`${-term.constant}`);
  return [added.join(' + ') || '0', ...subtracted].join(' - ');
}
