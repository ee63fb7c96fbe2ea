// What the fortified build does at a call: which limit glibc is handed by the compiler, and whether it aborts.

import type { Unit } from '../semantics/unit.js';
import { POLICIES } from '../toolchain/compilers.js';
import type { Question } from '../toolchain/policy.js';
import type { Write } from '../models/writes.js';
import { type Candidate, candidatesOf } from '../domain/memory/values.js';
import { sharpBounds } from '../domain/integers/cases.js';
import { valueOf } from '../domain/integers/constraints.js';
import { larger } from '../domain/integers/range.js';
import { type Term, constant } from '../domain/integers/term.js';
import type { SizeType } from '../domain/memory/room.js';
import { hasSideEffects } from '../interpreter/operands.js';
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
  { observation }: Judgement,
  build: Build,
  given: NonNullable<Write['givenLimit']>,
): Limits {
  const { bytes, query } = given;
  if (!query) {
    const isNoLimit =
      (valueOf(observation.constraints, bytes) ?? 0n) >>
        BigInt(unit.target.scalars.pointer.sizeBytes * 8 - 1) >
      0n;
    return () => (isNoLimit ? [] : [bytes]);
  }
  if (!query.pointer) return () => [];
  const { operand, sizeType: type, isDynamic } = query.site;
  const candidates = candidatesOf(query.pointer, observation.constraints);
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
  { observation }: Judgement,
  { compiler, level, strictFlexArrays }: Build,
): Limits {
  const { signature, destination, destinationExpression } = observation.write;
  const scope = compiler === 'gcc' ? signature.row.glibc : signature.row.clang;
  if (!scope || signature.form === 'builtin') return () => [];
  const type: SizeType = level > 1 && scope === 'member' ? 1 : 0;
  // Under clang the functions that keep their member are macros, so the builtin sees the argument as written.
  const operand = compiler === 'clang' && scope === 'member' ? destinationExpression : null;
  if (operand && hasSideEffects(operand)) return () => [];
  const candidates = candidatesOf(destination, observation.constraints);
  return limitsOfQuery({ unit, candidates, type, operand, strictFlexArrays }, compiler, level === 3);
}

function descriptorOutcome({ observation }: Judgement, descriptor: Term): Prediction {
  const { min, max } = sharpBounds(observation.constraints, descriptor);
  const outcome =
    min >= FD_SETSIZE || max < 0n ? 'aborts' : min >= 0n && max < FD_SETSIZE ? 'passes' : 'checks';
  return { outcome, limit: Number(FD_SETSIZE / 8n) };
}

function outcomeAt({ constraints }: Candidate, need: Term, limits: readonly Term[]): Outcome {
  if (limits.length === 0) return 'unchecked';
  if (sharpBounds(constraints, need).max <= 0n) return 'passes';
  const fits = limits.map((limit) => fitOf(constraints, need, limit));
  return fits.includes('exceeds') ? 'aborts' : fits.every((fit) => fit === 'fits') ? 'passes' : 'checks';
}

/** One outcome for several ways of coming to a call. */
export function commonOutcome(outcomes: readonly Outcome[]): Outcome {
  if (outcomes.every((outcome) => outcome === outcomes[0])) return outcomes[0];
  return outcomes.includes('aborts') || outcomes.includes('checks') ? 'checks' : 'unchecked';
}

export function predict(unit: Unit, judgement: Judgement, build: Build): Prediction {
  const { observation, candidates, decisive } = judgement;
  const { signature, givenLimit, descriptor, statedBytes, writtenBytes } = observation.write;
  if (descriptor) return descriptorOutcome(judgement, descriptor);
  const limits = givenLimit
    ? givenLimits(unit, judgement, build, givenLimit)
    : wrapperLimits(unit, judgement, build);
  const need = statedBytes && signature.row.abortsOn !== 'written' ? statedBytes : writtenBytes;
  const outcome = commonOutcome(candidates.map((candidate) => outcomeAt(candidate, need, limits(candidate))));
  if (outcome === 'unchecked') return UNCHECKED;
  const known = limits(decisive).flatMap((limit) => valueOf(decisive.constraints, limit) ?? []);
  const limit = known.length > 0 ? Math.min(...known.map((bytes) => Number(larger(bytes, 0n)))) : null;
  return { outcome: outcome === 'aborts' && observation.isSpeculative ? 'checks' : outcome, limit };
}
