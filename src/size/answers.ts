// Turns what the walks saw of one query into a size and a formula, by our rules or as a compiler would.

import type { QueryObservation } from '../interpreter/journal.js';
import type { Call, Expression } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { type CompilerRelease, policyOf } from '../toolchain/compilers.js';
import { type Candidate, candidatesOf } from '../domain/memory/values.js';
import { sharpBounds } from '../domain/integers/cases.js';
import { formulaOf } from './formula.js';
import type { Term } from '../domain/integers/term.js';
import { type SizeType, ALL_TYPES, loosest, roomTerm, sizeAt, sizesAt } from '../domain/memory/room.js';

export interface Asked {
  readonly operand: Expression;
  readonly type: SizeType;
  readonly isDynamic: boolean;
  /** Absent for our own rules. */
  readonly compiler: CompilerRelease | undefined;
}

export interface Measured {
  readonly bytes: number | null;
  readonly formula: string | null;
}

interface Sized extends Candidate {
  readonly term: Term | null;
}

function textOf(unit: Unit, { term, constraints }: Sized): string | null {
  if (!term) return null;
  const { min, max } = sharpBounds(constraints, term);
  return min === max ? `${min < 0n ? 0n : min}` : formulaOf(term, unit.tokens);
}

/** One text for all the places: the same for each, or a `?:` over the condition that chose between them. */
function formulaAmong(unit: Unit, places: readonly Sized[]): string | null {
  const texts = new Set(places.map((place) => textOf(unit, place)));
  if (texts.size === 1 || texts.has(null)) return texts.has(null) ? null : [...texts][0];
  for (const { path } of places[0].place.guards.toReversed()) {
    const sides = [0, 1].map((side) =>
      places.filter(({ place }) => place.guards.some((guard) => guard.path === path && guard.side === side)),
    );
    const test = path.derivation?.kind === 'path' ? path.derivation.test : null;
    if (
      !test ||
      sides.some(({ length }) => length === 0) ||
      sides[0].length + sides[1].length < places.length
    )
      continue;
    const [first, second] = sides.map((side) => formulaAmong(unit, side));
    return first && second && `${unit.tokens.text(test)} ? ${first} : ${second}`;
  }
  return null;
}

function sizeAndTerms(
  unit: Unit,
  candidates: readonly Candidate[],
  callers: readonly Call[],
  asked: Asked,
): [bigint | null, Sized[]] {
  const { type, compiler, operand, isDynamic } = asked;
  const sized = (termOf: (candidate: Candidate) => Term | null): Sized[] =>
    candidates.map((each) => ({ ...each, term: termOf(each) }));
  if (!compiler)
    return [
      loosest(
        candidates.map((each) => sizeAt(each, type)),
        type,
      ),
      sized((each) => roomTerm(each, type)),
    ];
  const [policy, question] = [
    policyOf(compiler),
    { unit, candidates, callers, type, operand, strictFlexArrays: unit.dialect.strictFlexArrays },
  ];
  return [
    policy.size(question),
    sized((each) => (isDynamic ? (policy.runtimeLimits(question, each).at(-1) ?? null) : null)),
  ];
}

/** What `measure` gives as bytes by our own rules, for all four types at once. */
export function ownSizes(observations: readonly QueryObservation[]): (number | null)[] {
  const sizes: (readonly (bigint | null)[])[] = [];
  for (const { pointer, constraints } of observations) {
    const candidates = pointer ? candidatesOf(pointer, constraints) : [];
    if (candidates.length === 0) return ALL_TYPES.map(() => null);
    for (const candidate of candidates) sizes.push(sizesAt(candidate));
  }
  if (sizes.length === 1) return sizes[0].map((bytes) => (bytes === null ? null : Number(bytes)));
  return ALL_TYPES.map((type) => {
    const bytes = loosest(
      sizes.map((each) => each[type]),
      type,
    );
    return bytes === null ? null : Number(bytes);
  });
}

export function measure(unit: Unit, observations: readonly QueryObservation[], asked: Asked): Measured {
  const results = observations.map(({ pointer, constraints, callers }): ReturnType<typeof sizeAndTerms> =>
    pointer ? sizeAndTerms(unit, candidatesOf(pointer, constraints), callers, asked) : [null, []],
  );
  const bytes = loosest(
    results.map(([size]) => size),
    asked.type,
  );
  const places = results.flatMap(([, sized]) => sized);
  const text = places.length > 0 ? formulaAmong(unit, places) : null;
  const isFixed = text !== null && /^\d+$/.test(text);
  if (bytes === null && isFixed && asked.compiler) return { bytes: Number(text), formula: null };
  return { bytes: bytes === null ? null : Number(bytes), formula: isFixed ? null : text };
}
