// What the fortified build does at a call: which limit the C library is handed, and whether it aborts.

import type { Write } from '../models/accesses.js';
import type { Unit } from '../semantics/unit.js';
import { type CompilerRelease, compilerNamed, policyOf } from '../toolchain/compilers.js';
import { guardOf, hasReached, releaseOf } from '../toolchain/libraries.js';
import { type Guard, type MisuseRow, isAmong } from '../toolchain/library.js';
import type { Question } from '../toolchain/policy.js';
import { type Candidate, Event, candidatesOf, stepsTo } from '../domain/memory/values.js';
import { sharpBounds } from '../domain/integers/cases.js';
import { valueOf } from '../domain/integers/constraints.js';
import { larger } from '../domain/integers/range.js';
import { type Term, constant } from '../domain/integers/term.js';
import type { SizeType } from '../domain/memory/room.js';
import { hasSideEffects, withoutConversions } from '../interpreter/operands.js';
import type { Compiler, StrictFlexArrays } from '../target/dialect.js';
import type { FortifyLevel, Outcome } from './checked-call.js';
import { type Judgement, fitOf } from './verdict.js';

export interface Build extends CompilerRelease {
  readonly libc: string;
  readonly level: FortifyLevel;
  readonly strictFlexArrays: StrictFlexArrays;
}

export interface Prediction {
  readonly outcome: Outcome;
  /** Null if there is none, or if it is only known at run time. */
  readonly limit: number | null;
  /** The data is within the limit, and the library aborts on the call's count alone. */
  readonly isForCount?: boolean;
  /** The code is correct, and aborts unless the optimiser happens to hide why. */
  readonly mayAbortFalsely?: boolean;
}

export function buildOf(
  { dialect }: Unit,
  level: FortifyLevel,
  compiler: Compiler = dialect.compiler,
): Build {
  const { libc, strictFlexArrays } = dialect;
  return { ...compilerNamed(compiler, dialect), libc, level, strictFlexArrays };
}

const FD_SETSIZE = 1024n;
const UNCHECKED: Prediction = { outcome: 'unchecked', limit: null };

/** The limits that hold when the destination is at each of its places. */
type Limits = (candidate: Candidate) => readonly Term[];

function limitsOfQuery(question: Question, compiler: CompilerRelease, isDynamic: boolean): Limits {
  const policy = policyOf(compiler);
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
    {
      unit,
      candidates,
      callers: observation.callers,
      type,
      operand,
      strictFlexArrays: build.strictFlexArrays,
    },
    build,
    isDynamic,
  );
  return ({ place }) =>
    limits(candidates.find((asked) => asked.place.object === place.object) ?? candidates[0]);
}

function guardLimits(unit: Unit, { observation }: Judgement, build: Build, guard: Guard): Limits {
  const { signature, destination, destinationExpression } = observation.write;
  const { compiler, level, strictFlexArrays } = build;
  const route = guard.routes[compiler];
  if (!route || signature.form === 'builtin') return () => [];
  if (route === 'macro' && hasSideEffects(destinationExpression)) return () => [];
  const release = releaseOf(build.libc);
  const { memberLevel, runtimeSizes } = release.library;
  const type: SizeType =
    guard.scope === 'least' ? 2 : guard.scope === 'member' && level >= memberLevel ? 1 : 0;
  const isDynamic =
    !guard.isStatic &&
    runtimeSizes !== undefined &&
    level >= runtimeSizes.level &&
    hasReached(release, runtimeSizes.since);
  const operand = route === 'wrapper' ? null : destinationExpression;
  const candidates = candidatesOf(destination, observation.constraints);
  return limitsOfQuery(
    { unit, candidates, callers: observation.callers, type, operand, strictFlexArrays },
    build,
    isDynamic,
  );
}

/** A `_chk` function that the build's library lacks is taken to be glibc's. */
function guardFor({ signature, kind }: Write, { libc }: Build): Guard | null {
  const guardIn = (spelling: string): Guard | null => {
    const release = releaseOf(spelling);
    return guardOf(release, kind === 'read' ? release.library.reads : release.library.writes, signature.name);
  };
  return guardIn(libc) ?? (signature.form === 'chk' ? guardIn('glibc-2.43') : null);
}

function descriptorOutcome({ observation }: Judgement, descriptor: Term): Prediction {
  const { min, max } = sharpBounds(observation.constraints, descriptor);
  const outcome =
    min >= FD_SETSIZE || max < 0n ? 'aborts' : min >= 0n && max < FD_SETSIZE ? 'passes' : 'checks';
  return { outcome, limit: Number(FD_SETSIZE / 8n) };
}

function outcomeAt({ constraints }: Candidate, needs: readonly Term[], limits: readonly Term[]): Outcome {
  if (limits.length === 0) return 'unchecked';
  if (needs.every((need) => sharpBounds(constraints, need).max <= 0n)) return 'passes';
  const fits = needs.flatMap((need) => limits.map((limit) => fitOf(constraints, need, limit)));
  return fits.includes('exceeds') ? 'aborts' : fits.every((fit) => fit === 'fits') ? 'passes' : 'checks';
}

/** One outcome for several ways of coming to a call. */
export function commonOutcome(outcomes: readonly Outcome[]): Outcome {
  if (outcomes.every((outcome) => outcome === outcomes[0])) return outcomes[0];
  return outcomes.includes('aborts') || outcomes.includes('checks') ? 'checks' : 'unchecked';
}

/** The amounts that the library compares with its limit. */
function comparedBytes({ writtenBytes, statedBytes, operandBytes }: Write, guard: Guard | null): Term[] {
  switch (guard?.abortsOn ?? 'limit') {
    case 'limit':
      return [statedBytes ?? writtenBytes];
    case 'data':
      return [writtenBytes];
    case 'count-or-data':
      return [writtenBytes, operandBytes ?? writtenBytes];
    case 'element':
      return [operandBytes ?? writtenBytes];
  }
}

function sizeOutcome(unit: Unit, judgement: Judgement, build: Build, guard: Guard | null): Prediction {
  const { observation, candidates, decisive } = judgement;
  const { givenLimit, descriptor } = observation.write;
  if (descriptor) return guard ? descriptorOutcome(judgement, descriptor) : UNCHECKED;
  const limits = givenLimit
    ? givenLimits(unit, judgement, build, givenLimit)
    : guard && guardLimits(unit, judgement, build, guard);
  if (!limits) return UNCHECKED;
  const needs = comparedBytes(observation.write, guard);
  const outcome = commonOutcome(
    candidates.map((candidate) => outcomeAt(candidate, needs, limits(candidate))),
  );
  if (outcome === 'unchecked') return UNCHECKED;
  const known = limits(decisive).flatMap((limit) => valueOf(decisive.constraints, limit) ?? []);
  const limit = known.length > 0 ? Math.min(...known.map((bytes) => Number(larger(bytes, 0n)))) : null;
  const isForCount =
    guard?.abortsOn === 'count-or-data' &&
    outcomeAt(decisive, [observation.write.writtenBytes], limits(decisive)) === 'passes';
  return { outcome, limit, isForCount };
}

function misuseRowFor({ signature, misuse }: Write, { libc }: Build): MisuseRow | undefined {
  return releaseOf(libc).library.misuses?.find(
    ({ cause, names }) => cause === misuse?.cause && isAmong(signature.name, names),
  );
}

/** A compiler calls the plain function if it knows no limit, or if a constant count is within it. */
function callsChk(unit: Unit, judgement: Judgement, build: Build): boolean {
  const { write, site } = judgement.observation;
  const { outcome } = sizeOutcome(unit, judgement, build, guardFor(write, build));
  const index = write.signature.roles.indexOf('count');
  const isConstantCount = index >= 0 && withoutConversions(site.arguments[index]).kind === 'integer';
  return outcome !== 'unchecked' && !(outcome === 'passes' && isConstantCount);
}

function misuseOutcome(unit: Unit, judgement: Judgement, build: Build): Prediction {
  const { write } = judgement.observation;
  const row = misuseRowFor(write, build);
  const isTested =
    row &&
    build.level >= row.level &&
    (row.level === 0 || write.signature.form !== 'builtin') &&
    (build.compiler !== 'clang' || hasReached(releaseOf(build.libc), row.clangSince)) &&
    (!row.isInChk || callsChk(unit, judgement, build));
  return isTested ? { outcome: write.misuse?.isCertain ? 'aborts' : 'checks', limit: null } : UNCHECKED;
}

function hasBeenBeforeObject({ place, constraints }: Candidate): boolean {
  const trail = [place, ...Array.from(stepsTo(place), ({ from }) => from)];
  return trail.some(({ offsetBytes }) => (valueOf(constraints, offsetBytes) ?? 0n) < 0n);
}

/**
 * gcc's limit is too small for a pointer that steps behind a last member, or before its object and back, only while
 * gcc sees that step alone. A loop, a helper, a branch or a store may hide it, or add it to the next.
 */
function mayMissStep({ verdict, decisive, observation }: Judgement, { limit }: Prediction): boolean {
  const { member, history } = decisive.place;
  const isIndirect =
    observation.callers.length > 0 ||
    observation.isInLoop ||
    (history & (Event.Joined | Event.StoredInMemory)) !== 0;
  const isPayload = limit === 0 && member?.expression.type.kind !== 'array';
  return verdict === 'safe' && isIndirect && (isPayload || hasBeenBeforeObject(decisive));
}

export function predict(unit: Unit, judgement: Judgement, build: Build): Prediction {
  const { write, isSpeculative } = judgement.observation;
  if (write.kind === 'store' || write.origin) return UNCHECKED;
  const prediction = write.misuse
    ? misuseOutcome(unit, judgement, build)
    : sizeOutcome(unit, judgement, build, guardFor(write, build));
  if (prediction.outcome !== 'aborts') return prediction;
  if (isSpeculative) return { ...prediction, outcome: 'checks' };
  return mayMissStep(judgement, prediction)
    ? { ...prediction, outcome: 'checks', mayAbortFalsely: true }
    : prediction;
}

/** Whether the library tests this even in a build that is not fortified. */
export function isUnconditional({ observation: { write } }: Judgement, build: Build): boolean {
  return write.misuse
    ? misuseRowFor(write, build)?.level === 0
    : (guardFor(write, build)?.isUnconditional ?? false);
}

/** What a second test does, which holds a copy to its member and only warns. `aborts` is then that warning. */
export function memberWarning(unit: Unit, judgement: Judgement, build: Build): Outcome {
  const { write } = judgement.observation;
  const warns = isAmong(write.signature.name, releaseOf(build.libc).library.warnsPastMember);
  const guard = warns && write.kind === 'write' && !write.origin ? guardFor(write, build) : null;
  return guard ? sizeOutcome(unit, judgement, build, { ...guard, scope: 'member' }).outcome : 'unchecked';
}
