// Every integer is a linear term over unknowns, such as `strlen(s) + 1`. An unknown names one run-time value
// and never changes, so what is learnt about it stays true however the variables that held it are reused.

import type { TokenRange } from '../../preprocess/tokens.js';
import type { Operator } from './operators.js';
import { type Range, scaled } from './range.js';
import type { Source } from './source.js';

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
      /** A value of which the test shows more than the cases say, as `islower` does. */
      readonly guarded?: Term;
      /** It is the success of a call that takes the next piece from this source. */
      readonly source?: Source;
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
  | {
      readonly kind: 'related';
      readonly factor: bigint;
      readonly other: Term;
      readonly range: Range;
      /** It is a multiple of this, as a size that was rounded by a mask is. */
      readonly step?: bigint;
    }
  /** The result of an operator that is not linear. */
  | {
      readonly kind: 'operation';
      readonly operator: Operator;
      readonly operands: readonly [Term, Term];
      readonly widthBits: number;
    }
  /** It is 1 where one of these two sets of constraints holds, as after `a || b`. */
  | { readonly kind: 'either'; readonly cases: readonly [Constraint[], Constraint[]] }
  /** What code that is not followed made of these inputs, so a test of it may be a guard on them. */
  | { readonly kind: 'opaque'; readonly inputs: readonly Source[] }
  /** Fixed by the build in a way that we cannot tell, so that one side of a test of it is dead code. */
  | { readonly kind: 'undecided' }
  /** What some row of a constant table holds. */
  | { readonly kind: 'tabled' }
  /** Between two pointers that are not known to lead into one object. */
  | { readonly kind: 'distance' }
  /** It says whether a source has more data, of at most so many pieces. */
  | { readonly kind: 'more'; readonly source: Source; readonly supply?: bigint }
  /** A value at the head of a loop, and what it was on entering, where one term gives that. */
  | { readonly kind: 'widened'; readonly entry: Term | null }
  /** The part of a string's length that is not known. */
  | {
      readonly kind: 'length';
      /** It may run past its object. */
      readonly isUnterminated: boolean;
      /** Nothing was seen to leave it open, but nothing shows that it ends. */
      readonly isOnlyDoubted?: boolean;
      /** No text can have changed since the run began. */
      readonly isAsOnEntry?: boolean;
    };

/** An unknown that is outside data takes any value that its range and the guards leave it. */
export interface Outside {
  readonly source: Source;
  /** Which of the source's values it is. Reading one twice gives two unknowns with one slot. */
  readonly slot: string;
  /** The least and the most that the source can supply, where the range allows more. */
  readonly min?: bigint;
  readonly max?: bigint;
  /** How many such values the source has, as a line has characters. */
  readonly supply?: bigint;
  /** Where among them this one was read. */
  readonly offsetBytes?: Term;
  /** It counts turns of a loop that the data keeps going. */
  readonly isCount?: boolean;
  /** It does so in every turn, so a limit on it limits the turns. */
  readonly isSteady?: boolean;
}

export interface Unknown {
  readonly id: number;
  /** What holds on every path. */
  readonly range: Range;
  readonly wording: Wording | null;
  readonly derivation: Derivation | null;
  /** Set once, when the unknown is made or when its loop has settled. */
  outside: Outside | null;
  /** Its derivation as a constraint, made when that is first needed. */
  relation: Constraint | null;
  /** The term that its constraints share, made when that is first needed. */
  constrained: Term | null;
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
  if (isConstant(b)) return plus(a, scaled(b.constant, factor, 0n));
  if (factor === 1n && isConstant(a)) return plus(b, a.constant);
  const parts = mergedParts(a.parts, b.parts, factor);
  return { kind: 'integer', constant: scaled(b.constant, factor, a.constant), parts };
}

/** Most lists have a part or two, and an array that is pushed to takes room for seventeen. */
function withPart(parts: readonly Part[], part: Part): readonly Part[] {
  if (parts.length === 0) return [part];
  if (parts.length === 1) return [parts[0], part];
  if (parts.length === 2) return [parts[0], parts[1], part];
  (parts as Part[]).push(part);
  return parts;
}

function mergedParts(a: readonly Part[], b: readonly Part[], factor: bigint): readonly Part[] {
  const isPlain = factor === 1n;
  let parts = NO_PARTS;
  let next = 0;
  for (let i = 0; i < b.length; i++) {
    const { unknown } = b[i];
    while (next < a.length && a[next].unknown.id < unknown.id) parts = withPart(parts, a[next++]);
    if (next < a.length && a[next].unknown === unknown) {
      const total = scaled(b[i].factor, factor, a[next++].factor);
      if (total !== 0n) parts = withPart(parts, { unknown, factor: total });
    } else parts = withPart(parts, isPlain ? b[i] : { unknown, factor: b[i].factor * factor });
  }
  while (next < a.length) parts = withPart(parts, a[next++]);
  return parts;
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
export function sameParts({ parts: a }: Term, { parts: b }: Term): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++)
    if (a[i].unknown !== b[i].unknown || a[i].factor !== b[i].factor) return false;
  return true;
}

export function sameTerm(a: Term, b: Term): boolean {
  return a === b || (a.constant === b.constant && sameParts(a, b));
}

export function partOf({ parts }: Term, unknown: Unknown): Part | null {
  for (let i = 0; i < parts.length; i++) if (parts[i].unknown === unknown) return parts[i];
  return null;
}

export function factorOf(term: Term, unknown: Unknown): bigint {
  return partOf(term, unknown)?.factor ?? 0n;
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  return b === 0n ? (a < 0n ? -a : a) : greatestCommonDivisor(b, a % b);
}

/** The step by which the term moves. It is 0 for a constant. */
export function commonFactor({ parts }: Term): bigint {
  return parts.reduce((divisor, { factor }) => greatestCommonDivisor(divisor, factor), 0n);
}

export function substitute(term: Term, unknown: Unknown, value: Term): Term {
  const factor = factorOf(term, unknown);
  return factor === 0n ? term : addScaled(term, subtract(value, termOf(unknown)), factor);
}

export function keyOf(term: Term): string {
  let key = `${term.constant}`;
  for (const { unknown, factor } of term.parts) key += `,${factor}*${unknown.id}`;
  return key;
}

/** The term's unknown, if it is nothing else. */
export function soleUnknown({ constant, parts }: Term): Unknown | null {
  return parts.length === 1 && constant === 0n && parts[0].factor === 1n ? parts[0].unknown : null;
}

/** Marks a term that was just made as outside data. */
export function fromOutside(
  term: Term,
  source: Source | null,
  slot = 'value',
  limits?: Pick<Outside, 'min' | 'max' | 'supply' | 'offsetBytes'>,
): Term {
  const unknown = term.parts.at(-1)?.unknown;
  if (source && unknown) unknown.outside = { source, slot, ...limits };
  return term;
}

const MAX_SOURCE_DEPTH = 4;

/** Some outside data that the term depends on. */
export function sourceOf({ parts }: Term, depth = MAX_SOURCE_DEPTH): Source | null {
  for (const { unknown } of parts) {
    const { outside, derivation } = unknown;
    if (outside) return outside.source;
    if (derivation?.kind !== 'choice' || depth === 0) continue;
    const source = sourceOf(derivation.values[0], depth - 1) ?? sourceOf(derivation.values[1], depth - 1);
    if (source) return source;
  }
  return null;
}

/** The source of a result that depends on nothing but outside data. */
export function sharedSource(...operands: Term[]): Source | null {
  let source: Source | null = null;
  for (const { parts } of operands)
    for (const { unknown } of parts) {
      if (!unknown.outside) return null;
      source ??= unknown.outside.source;
    }
  return source;
}

export function printTerm({ constant, parts }: Term): string {
  const texts = parts.map(
    ({ unknown, factor }) => `${factor === 1n ? '' : factor === -1n ? '-' : `${factor}*`}v${unknown.id}`,
  );
  return [...texts, ...(constant !== 0n || parts.length === 0 ? [`${constant}`] : [])]
    .join(' + ')
    .replaceAll('+ -', '- ');
}

/** Hands out the unknowns of one run of the interpreter. */
export class Unknowns {
  count = 0;
  private readonly byKey = new Map<string, Term>();

  create(range: Range, wording: Wording | null = null, derivation: Derivation | null = null): Unknown {
    return { id: this.count++, range, wording, derivation, outside: null, relation: null, constrained: null };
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

/** The unknowns of a term, and those that they were wrapped or chosen from. */
export function unknownsIn({ parts }: Term, depth = MAX_SOURCE_DEPTH, found: Unknown[] = []): Unknown[] {
  for (const { unknown } of parts) {
    found.push(unknown);
    const derivation = depth > 0 ? unknown.derivation : null;
    if (derivation?.kind === 'wrapped') unknownsIn(derivation.source, depth - 1, found);
    if (derivation?.kind === 'choice')
      for (const value of derivation.values) unknownsIn(value, depth - 1, found);
  }
  return found;
}
