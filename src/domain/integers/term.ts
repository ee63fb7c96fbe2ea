// Every integer is a linear term over unknowns, such as `strlen(s) + 1`. An unknown names one run-time value
// and never changes, so what is learnt about it stays true however the variables that held it are reused.

import type { TokenRange } from '../../preprocess/tokens.js';
import type { Range } from './range.js';

/** "This term lies in this range." */
export interface Constraint {
  readonly term: Term;
  readonly range: Range;
}

/** Source text, or pieces of text and source, from which a formula can name an unknown. */
export type Wording = readonly (string | TokenRange | Term)[];

export type Side = 0 | 1;

/** How an unknown came from others. */
export type Derivation =
  /** 0 or 1, for the path that led to a join, with what was known on each. */
  | {
      readonly kind: 'path';
      readonly cases: readonly [Constraint[], Constraint[]];
      readonly test: TokenRange | null;
    }
  /** One of two values, by the path taken. */
  | {
      readonly kind: 'choice';
      readonly path: Unknown;
      readonly values: readonly [Term, Term];
      readonly ranges: readonly [Range, Range];
    }
  /** A term reduced into the range of a type that it may not fit. */
  | { readonly kind: 'wrapped'; readonly source: Term }
  /** `unknown * factor - other` lies in the range, as for a quotient and its dividend. */
  | { readonly kind: 'related'; readonly factor: bigint; readonly other: Term; readonly range: Range };

export interface Unknown {
  readonly id: number;
  /** What holds on every path. */
  readonly range: Range;
  readonly wording: Wording | null;
  readonly derivation: Derivation | null;
}

export interface Part {
  readonly unknown: Unknown;
  readonly factor: bigint;
}

export interface Term {
  readonly kind: 'integer';
  readonly constant: bigint;
  /** Oldest unknown first. No factor is zero. */
  readonly parts: readonly Part[];
}

const NO_PARTS: readonly Part[] = [];

export function constant(value: bigint | number): Term {
  return { kind: 'integer', constant: typeof value === 'bigint' ? value : BigInt(value), parts: NO_PARTS };
}

export const ZERO = constant(0n);
export const ONE = constant(1n);

export function termOf(unknown: Unknown): Term {
  return { kind: 'integer', constant: 0n, parts: [{ unknown, factor: 1n }] };
}

export function isConstant(term: Term): boolean {
  return term.parts.length === 0;
}

export function plus(term: Term, amount: bigint): Term {
  return amount === 0n ? term : { kind: 'integer', constant: term.constant + amount, parts: term.parts };
}

/** `a + b * factor`. */
export function addScaled(a: Term, b: Term, factor: bigint): Term {
  if (factor === 0n) return a;
  if (isConstant(b)) return plus(a, b.constant * factor);
  if (factor === 1n && isConstant(a)) return plus(b, a.constant);
  const parts: Part[] = [];
  let next = 0;
  for (const part of b.parts) {
    while (next < a.parts.length && a.parts[next].unknown.id < part.unknown.id) parts.push(a.parts[next++]);
    const shared =
      next < a.parts.length && a.parts[next].unknown === part.unknown ? a.parts[next++].factor : 0n;
    const total = shared + part.factor * factor;
    if (total !== 0n) parts.push({ unknown: part.unknown, factor: total });
  }
  while (next < a.parts.length) parts.push(a.parts[next++]);
  return { kind: 'integer', constant: a.constant + b.constant * factor, parts };
}

export function add(a: Term, b: Term): Term {
  return addScaled(a, b, 1n);
}

export function subtract(a: Term, b: Term): Term {
  return addScaled(a, b, -1n);
}

export function times(term: Term, factor: bigint): Term {
  return factor === 1n ? term : addScaled(ZERO, term, factor);
}

/** Whether the two differ by a constant at most. */
export function sameParts(a: Term, b: Term): boolean {
  if (a.parts === b.parts) return true;
  if (a.parts.length !== b.parts.length) return false;
  return a.parts.every((part, i) => part.unknown === b.parts[i].unknown && part.factor === b.parts[i].factor);
}

export function sameTerm(a: Term, b: Term): boolean {
  return a.constant === b.constant && sameParts(a, b);
}

export function factorOf(term: Term, unknown: Unknown): bigint {
  for (const part of term.parts) if (part.unknown === unknown) return part.factor;
  return 0n;
}

export function substitute(term: Term, unknown: Unknown, value: Term): Term {
  return addScaled(term, subtract(value, termOf(unknown)), factorOf(term, unknown));
}

export function keyOf(term: Term): string {
  let key = `${term.constant}`;
  for (const { unknown, factor } of term.parts) key += `,${factor}*${unknown.id}`;
  return key;
}

/** Hands out the unknowns of one walk. */
export class Unknowns {
  private count = 0;
  private readonly byKey = new Map<string, Term>();

  create(range: Range, wording: Wording | null = null, derivation: Derivation | null = null): Unknown {
    return { id: this.count++, range, wording, derivation };
  }

  fresh(range: Range, wording: Wording | null = null, derivation: Derivation | null = null): Term {
    return range.min === range.max ? constant(range.min) : termOf(this.create(range, wording, derivation));
  }

  /** The same operation on the same terms gives the same unknown, so `n * m` equals `n * m`. */
  shared(key: string, make: () => Term): Term {
    let term = this.byKey.get(key);
    if (!term) this.byKey.set(key, (term = make()));
    return term;
  }
}
