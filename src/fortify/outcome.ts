// What the fortified build does at a call: which limit glibc is handed by the compiler, and whether it aborts.

import type { Unit } from '../semantics/unit.js';
import { POLICIES } from '../size/compilers/compilers.js';
import type { Question } from '../size/compilers/policy.js';
import type { Write } from '../size/library/writes.js';
import { type Candidate, candidatesOf } from '../size/memory/values.js';
import { sharpBounds } from '../size/numbers/cases.js';
import { valueOf } from '../size/numbers/knowledge.js';
import { larger } from '../size/numbers/range.js';
import { type Term, constant } from '../size/numbers/term.js';
import type { SizeType } from '../size/room.js';
import { hasSideEffects } from '../size/walk/operands.js';
import type { Compiler, StrictFlexArrays } from '../target/dialect.js';
import type { FortifyLevel, Outcome } from './checked-call.js';
import { type Judgement, fitOf } from './verdict.js';

export interface Build {
  readonly compiler: Compiler;
  readonly level: FortifyLevel;
  readonly strictFlexArrays: StrictFlexArrays;
}

export interface Prediction {
  readonly outcome: Outcome;
  /** Null if there is none, or if it is only known at run time. */
  readonly limit: number | null;
}

const FD_SETSIZE = 1024n;
const UNCHECKED: Prediction = { outcome: 'unchecked', limit: null };

/** The limits that hold when the destination is at each of its places. */
type Limits = (candidate: Candidate) => readonly Term[];

function limitsOfQuery(question: Question, compiler: Compiler, isDynamic: boolean): Limits {
  const policy = POLICIES[compiler];
  const fixed = policy.size(question);
  return (candidate) => [
    ...(fixed === null ? [] : [constant(fixed)]),
    ...(isDynamic ? policy.runtimeLimits(question, candidate) : []),
  ];
}

/** A `_chk` call brings its own limit, whatever the level. */
function givenLimits(
  unit: Unit,
  { sighting }: Judgement,
  build: Build,
  given: NonNullable<Write['givenLimit']>,
): Limits {
  const { bytes, query } = given;
  if (!query) {
    const isNoLimit =
      (valueOf(sighting.knowledge, bytes) ?? 0n) >> BigInt(unit.target.scalars.pointer.sizeBytes * 8 - 1) >
      0n;
    return () => (isNoLimit ? [] : [bytes]);
  }
  if (!query.pointer) return () => [];
  const { operand, sizeType: type, isDynamic } = query.site;
  const candidates = candidatesOf(query.pointer, sighting.knowledge);
  const limits = limitsOfQuery(
    { unit, candidates, type, operand, strictFlexArrays: build.strictFlexArrays },
    build.compiler,
    isDynamic,
  );
  return ({ place }) =>
    limits(candidates.find((asked) => asked.place.object === place.object) ?? candidates[0]);
}

function wrapperLimits(
  unit: Unit,
  { sighting }: Judgement,
  { compiler, level, strictFlexArrays }: Build,
): Limits {
  const { signature, destination, destinationExpression } = sighting.write;
  const scope = compiler === 'gcc' ? signature.row.glibc : signature.row.clang;
  if (!scope || signature.form === 'builtin') return () => [];
  const type: SizeType = level > 1 && scope === 'member' ? 1 : 0;
  // Under clang the functions that keep their member are macros, so the builtin sees the argument as written.
  const operand = compiler === 'clang' && scope === 'member' ? destinationExpression : null;
  if (operand && hasSideEffects(operand)) return () => [];
  const candidates = candidatesOf(destination, sighting.knowledge);
  return limitsOfQuery({ unit, candidates, type, operand, strictFlexArrays }, compiler, level === 3);
}

function descriptorOutcome({ sighting }: Judgement, descriptor: Term): Prediction {
  const { min, max } = sharpBounds(sighting.knowledge, descriptor);
  const outcome =
    min >= FD_SETSIZE || max < 0n ? 'aborts' : min >= 0n && max < FD_SETSIZE ? 'passes' : 'checks';
  return { outcome, limit: Number(FD_SETSIZE / 8n) };
}

function outcomeAt({ knowledge }: Candidate, need: Term, limits: readonly Term[]): Outcome {
  if (limits.length === 0) return 'unchecked';
  if (sharpBounds(knowledge, need).max <= 0n) return 'passes';
  const fits = limits.map((limit) => fitOf(knowledge, need, limit));
  return fits.includes('exceeds') ? 'aborts' : fits.every((fit) => fit === 'fits') ? 'passes' : 'checks';
}

/** One outcome for several ways of coming to a call. */
export function commonOutcome(outcomes: readonly Outcome[]): Outcome {
  if (outcomes.every((outcome) => outcome === outcomes[0])) return outcomes[0];
  return outcomes.includes('aborts') || outcomes.includes('checks') ? 'checks' : 'unchecked';
}

export function predict(unit: Unit, judgement: Judgement, build: Build): Prediction {
  const { sighting, candidates, decisive } = judgement;
  const { signature, givenLimit, descriptor, statedBytes, writtenBytes } = sighting.write;
  if (descriptor) return descriptorOutcome(judgement, descriptor);
  const limits = givenLimit
    ? givenLimits(unit, judgement, build, givenLimit)
    : wrapperLimits(unit, judgement, build);
  const need = statedBytes && signature.row.abortsOn !== 'written' ? statedBytes : writtenBytes;
  const outcome = commonOutcome(candidates.map((candidate) => outcomeAt(candidate, need, limits(candidate))));
  if (outcome === 'unchecked') return UNCHECKED;
  const known = limits(decisive).flatMap((limit) => valueOf(decisive.knowledge, limit) ?? []);
  const limit = known.length > 0 ? Math.min(...known.map((bytes) => Number(larger(bytes, 0n)))) : null;
  return { outcome: outcome === 'aborts' && sighting.isSpeculative ? 'checks' : outcome, limit };
}
