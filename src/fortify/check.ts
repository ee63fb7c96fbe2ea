// The check: a verdict, a severity and a predicted outcome for each call of a checked function.

import { sharpBounds } from '../domain/integers/cases.js';
import { valueOf } from '../domain/integers/constraints.js';
import { larger } from '../domain/integers/range.js';
import { add, isConstant } from '../domain/integers/term.js';
import {
  isMeaningful,
  loosest,
  objectRoom,
  sizeAt,
  type SizeType,
  memberRoom,
} from '../domain/memory/room.js';
import type { Candidate } from '../domain/memory/values.js';
import type { ProgramFacts } from '../models/model.js';
import { STORE_SIGNATURE } from '../models/stores.js';
import type { Expression } from '../semantics/tree.js';
import { TokenKind } from '../preprocess/tokens.js';
import type { Unit } from '../semantics/unit.js';
import { type Diagnostic, positionKey } from '../source/diagnostic.js';
import type { Compiler } from '../target/dialect.js';
import { maySpanMembers } from '../toolchain/libraries.js';
import type { CheckedCall, FortifyLevel } from './checked-call.js';
import type { CurableCall } from './cures/cure.js';
import { wordCall } from './messages.js';
import { type Build, buildOf, commonOutcome, predict, type Prediction, memberWarning } from './outcome.js';
import { type JudgedSite, judgeSites } from './sites.js';
import { fitOf, type Judgement } from './verdict.js';

export interface CheckOptions {
  /** The default is the one that the unit was read for. */
  readonly compiler?: Compiler;
  readonly level: FortifyLevel;
  /** What is known of the rest of the program. */
  readonly facts?: ProgramFacts;
}

export interface Decision {
  readonly judgement: Judgement;
  readonly prediction: Prediction;
}

/** The way of reaching a call that matters most, and what the build does. `judgements` has the worst first. */
export function decide(unit: Unit, judgements: readonly Judgement[], build: Build): Decision {
  const [worst] = judgements;
  const decisions = judgements
    .filter(
      ({ verdict, observation }) =>
        verdict === worst.verdict && observation.write.kind === worst.observation.write.kind,
    )
    .map((judgement) => ({ judgement, prediction: predict(unit, judgement, build) }));
  const aborting =
    decisions.find(({ prediction }) => prediction.outcome === 'aborts') ??
    decisions.find(({ prediction }) => prediction.mayAbortFalsely);
  if (aborting && worst.verdict !== 'unproven') return aborting;
  const outcome = commonOutcome(decisions.map(({ prediction }) => prediction.outcome));
  const { judgement, prediction } = decisions[0];
  return { judgement, prediction: { outcome, limit: outcome === 'unchecked' ? null : prediction.limit } };
}

/** Filling several members with one call is an idiom for the functions that glibc holds to the whole object. */
function spansMembersOnPurpose(
  unit: Unit,
  { observation: { write }, decisive, verdict }: Judgement,
): boolean {
  const { place, constraints } = decisive;
  if (!maySpanMembers(write.signature.name)) return false;
  if (verdict === 'member-overflow') return true;
  const room = objectRoom(decisive);
  if (verdict !== 'bound-too-large' || !write.statedBytes || !place.member) return false;
  if (room && fitOf(constraints, write.statedBytes, room) === 'exceeds') return false;
  const { field, type } = place.member.expression;
  const restBytes = unit.layouts.record(field.owner).sizeBytes - unit.layouts.offsetBits(field) / 8;
  return (
    type.kind !== 'array' ||
    valueOf(constraints, add(write.statedBytes, place.offsetInMemberBytes)) === BigInt(restBytes)
  );
}

/** A count that ends where the struct or union does, or is a distance between offsets, says which members are meant. */
function namesItsSpan(
  { tokens, layouts }: Unit,
  { observation: { site, write }, decisive: { place, constraints } }: Judgement,
): boolean {
  const count = site.arguments[write.signature.roles.indexOf('count')];
  const field = place.member?.expression.field;
  if (!count || !field) return false;
  const endBytes = add(write.statedBytes ?? write.writtenBytes, place.offsetInMemberBytes);
  const restBytes = layouts.record(field.owner).sizeBytes - layouts.offsetBits(field) / 8;
  if (valueOf(constraints, endBytes) === BigInt(restBytes)) return true;
  return tokens.ids
    .subarray(count.start, count.end)
    .includes(tokens.spellings.intern('__builtin_offsetof', TokenKind.Identifier));
}

/** The same idiom, where only some of the places or turns show it. */
function onlySpansMembers(unit: Unit, judgement: Judgement): boolean {
  const { observation, candidates } = judgement;
  const { write } = observation;
  const fitsObject = (candidate: Candidate): boolean => {
    const room = objectRoom(candidate);
    return !room || ['fits', 'unknown'].includes(fitOf(candidate.constraints, write.writtenBytes, room));
  };
  return (
    write.kind === 'write' &&
    isConstant(write.writtenBytes) &&
    maySpanMembers(write.signature.name) &&
    !judgement.suspicion?.witness &&
    namesItsSpan(unit, judgement) &&
    candidates.every(
      (each) =>
        isConstant(each.place.offsetInMemberBytes) &&
        !each.place.member?.enclosures.length &&
        fitsObject(each),
    ) &&
    fitOf(
      judgement.decisive.constraints,
      write.writtenBytes,
      memberRoom(judgement.decisive) ?? write.writtenBytes,
    ) === 'exceeds'
  );
}

function severityOf(unit: Unit, { judgement, prediction }: Decision, build: Build): CheckedCall['severity'] {
  const { verdict, suspicion, observation } = judgement;
  if (prediction.mayAbortFalsely) return 'warning';
  if (verdict === 'safe') return prediction.outcome === 'aborts' ? 'error' : 'none';
  if (suspicion && observation.write.misuse?.isCertain && !observation.isSpeculative) return 'error';
  if (verdict === 'unproven') return suspicion && !onlySpansMembers(unit, judgement) ? 'warning' : 'note';
  if (!spansMembersOnPurpose(unit, judgement) || prediction.outcome === 'aborts') return 'error';
  return namesItsSpan(unit, judgement) && memberWarning(unit, judgement, build) !== 'aborts'
    ? 'note'
    : 'warning';
}

function needsOf({ observation: { write, constraints }, verdict }: Judgement): CheckedCall['needs'] {
  const written = sharpBounds(constraints, write.writtenBytes);
  const most =
    verdict === 'bound-too-large' && write.statedBytes
      ? sharpBounds(constraints, write.statedBytes)
      : written;
  const isCountable = written.min <= Number.MAX_SAFE_INTEGER;
  return {
    min: isCountable ? Number(larger(written.min, 0n)) : null,
    max: isMeaningful(most) ? Number(most.max) : null,
  };
}

function roomOf({ candidates }: Judgement): CheckedCall['room'] {
  const room = (type: SizeType): number | null => {
    const bytes = loosest(
      candidates.map((candidate) => sizeAt(candidate, type)),
      type,
    );
    return bytes === null ? null : Number(bytes);
  };
  return { member: room(1), object: room(0) };
}

/** A macro that wraps a `_chk` form stands for the plain function. */
export function writtenName(unit: Unit, { call, signature }: JudgedSite): string {
  return unit.tokens.macroName(call.start) === null ? (call.entity?.name ?? signature.name) : signature.name;
}

function checkedCall(unit: Unit, site: JudgedSite, build: Build): CurableCall {
  const { call, holder, signature, judgements } = site;
  const { tokens } = unit;
  const decision = judgements?.length ? decide(unit, judgements, build) : null;
  const destination =
    decision?.judgement.observation.write.destinationExpression ??
    call.arguments.at(signature.roles.indexOf('to')) ??
    call;
  const name = writtenName(unit, site);
  const common = {
    ...tokens.position(call.start),
    function: name,
    within: holder.entity.name,
    destination: tokens.text(destination),
  };
  const { compiler, compilerVersion, libc, level } = build;
  if (decision) {
    const { judgement, prediction } = decision;
    const severity = severityOf(unit, decision, build);
    const { outcome, limit } = prediction;
    return {
      ...common,
      kind: judgement.observation.write.kind,
      verdict: judgement.verdict,
      severity,
      ...(severity === 'note' && { reason: judgement.reason ?? 'spans-members' }),
      ...(judgement.assumes && { assumes: judgement.assumes }),
      needs: needsOf(judgement),
      room: roomOf(judgement),
      fortify: { compiler, compilerVersion, libc, level, outcome, limit },
      ...wordCall({ unit, name, call, build, judgement, judgements: judgements ?? [], prediction, severity }),
      excerpt: tokens.excerpt(destination),
    };
  }
  return {
    ...common,
    kind: 'write',
    verdict: judgements ? 'safe' : 'unproven',
    ...(!judgements && { reason: 'budget' }),
    severity: judgements ? 'none' : 'note',
    needs: { min: null, max: null },
    room: { member: null, object: null },
    fortify: {
      compiler,
      compilerVersion,
      libc,
      level,
      limit: null,
      outcome: judgements ? 'passes' : 'unchecked',
    },
    message: judgements
      ? `${name} cannot be reached`
      : `${name} is not checked, as ${holder.entity.name} is too costly to follow`,
    details: [],
    related: [],
    excerpt: tokens.excerpt(destination),
  };
}

export interface CheckedUnit {
  readonly calls: CurableCall[];
  /** One for each call. */
  readonly sites: readonly JudgedSite[];
  /** Calls that are not listed, and require something of their function's callers. */
  readonly relays: readonly JudgedSite[];
  readonly diagnostics: Diagnostic[];
}

/** The unit's own diagnostics, less each warning of an index that the finding of its store repeats. */
export function unrepeated({ diagnostics, tokens }: Unit, sites: readonly JudgedSite[]): Diagnostic[] {
  const indexesOf = (lvalue: Expression): string[] => {
    if (lvalue.kind === 'member') return indexesOf(lvalue.base);
    if (lvalue.kind !== 'index' || lvalue.pointer.kind !== 'decay') return [];
    return [positionKey(tokens.position(lvalue.index.start)), ...indexesOf(lvalue.pointer.operand)];
  };
  const reported = sites.flatMap(({ call, signature }) =>
    signature === STORE_SIGNATURE ? indexesOf(call.callee) : [],
  );
  return diagnostics.filter((each) => each.code !== 'array-bounds' || !reported.includes(positionKey(each)));
}

export function checkUnit(unit: Unit, options: CheckOptions): CheckedUnit {
  const { sites, relays, diagnostics } = judgeSites(unit, options.facts);
  const build = buildOf(unit, options.level, options.compiler);
  return { calls: sites.map((site) => checkedCall(unit, site, build)), sites, relays, diagnostics };
}
