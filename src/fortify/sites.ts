// Finds a unit's checked calls, and judges every way that each is reached.

import { soleUnknown, type Unknown, unknownsIn } from '../domain/integers/term.js';
import type { Observation } from '../interpreter/journal.js';
import type { Observer } from '../interpreter/surroundings.js';
import { type WriteObservation, isWrite } from '../models/accesses.js';
import { type ProgramFacts, NO_FACTS } from '../models/model.js';
import { storesIn, STORE_SIGNATURE, observeStore } from '../models/stores.js';
import { UnitModels, type Checking } from '../models/unit-models.js';
import type { Call, FunctionDefinition, Expression } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { Analysis, type Interest } from '../size/analysis.js';
import type { Signature } from '../models/signature.js';
import type { MemoryObject } from '../domain/memory/objects.js';
import { SMALL_HELPER_TOKENS, POINTER_HELPER_TOKENS } from '../interpreter/budget.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { isParameter } from './rooms.js';
import { type Judgement, judge, rankOf, amongTurns, isFault } from './verdict.js';

export interface JudgedSite {
  readonly call: Call;
  readonly holder: FunctionDefinition;
  readonly signature: Signature;
  /** False for a store, or a call that only reads, which is here only because it is at fault. */
  readonly isListed: boolean;
  /** The worst first. Empty if the call cannot be reached, and null if its function could not be followed. */
  readonly judgements: readonly Judgement[] | null;
}

function isLoadedFromStatic({ origin }: MemoryObject): boolean {
  const holder = origin.kind === 'unknown' ? origin.holder?.origin : null;
  return holder?.kind === 'variable' && holder.variable.storage === 'static';
}

/** A caller can supply the destination, or what a short function loads it from, or narrow what is written. */
function callersMayDecide({
  verdict,
  assumes,
  candidates,
  observation: { root, callers, write },
}: Judgement): boolean {
  if (!root || write.misuse) return false;
  const objects = candidates.map(({ place }) => place.object);
  if (verdict === 'safe' && assumes !== 'lengths')
    return (
      assumes !== undefined && objects.some((object) => isParameter(object) || isLoadedFromStatic(object))
    );
  if (isFault(verdict)) return false;
  const lengthTokens = root.end - root.start;
  if (write.kind !== 'write' && lengthTokens > POINTER_HELPER_TOKENS) return false;
  if (root.parameters.length === 0) return objects.some(isLoadedFromStatic);
  const isShort = callers.length === 0 && lengthTokens <= SMALL_HELPER_TOKENS;
  return candidates.every(({ place: { object, member } }) => {
    if (object.sizeBytes || member?.limitBytes || isParameter(object) || isLoadedFromStatic(object))
      return true;
    return (
      isShort &&
      object.origin.kind === 'unknown' &&
      (object.origin.holder !== null || object.origin.loss === 'call')
    );
  });
}

/** Whether the destination or the amount is what the function was given. */
function restsOnParameters({ decisive: { place }, parameters, observation: { write } }: Judgement): boolean {
  const unknowns = [write.statedBytes ?? write.writtenBytes, place.offsetBytes].flatMap((term) =>
    unknownsIn(term),
  );
  const isGiven = (unknown: Unknown): boolean =>
    unknown.derivation?.kind === 'length'
      ? unknown.derivation.isAsOnEntry === true
      : parameters.some((value) => value.kind === 'integer' && soleUnknown(value) === unknown);
  return isParameter(place.object) || unknowns.some(isGiven);
}

function isFinding({ verdict, suspicion }: Judgement): boolean {
  return suspicion !== null || isFault(verdict);
}

/** A caller whose own object is not shown to hold what a typed parameter stands for. */
function doubtsType({ verdict, candidates, observation: { write } }: Judgement): boolean {
  return (
    write.isTyped === true &&
    verdict === 'unproven' &&
    candidates.every(({ place }) => place.object.sizeBytes)
  );
}

function isShown({ verdict, observation: { write } }: Judgement): boolean {
  return write.kind === 'write' && !write.isTyped && !(write.isPartial && verdict === 'safe');
}

/** The calls and stores of a function that are checked. */
function checkedIn(
  unit: Unit,
  models: UnitModels,
  holder: FunctionDefinition,
  stores: Map<Expression, Call>,
): Map<Call, Checking> {
  const checked = new Map<Call, Checking>();
  if (unit.tokens.inSystemHeader(holder.start) && unit.tokens.inSystemHeader(holder.end - 1)) return checked;
  for (const call of holder.calls) {
    const checking = models.checking(call);
    if (checking && !unit.tokens.inSystemHeader(call.start)) checked.set(call, checking);
  }
  for (const [lvalue, call] of storesIn(holder)) {
    stores.set(lvalue, call);
    checked.set(call, { signature: STORE_SIGNATURE, isListed: false });
  }
  return checked;
}

export function judgeSites(
  unit: Unit,
  facts: ProgramFacts = NO_FACTS,
): { sites: JudgedSite[]; relays: JudgedSite[]; diagnostics: Diagnostic[] } {
  const models = new UnitModels(unit, facts);
  const stores = new Map<Expression, Call>();
  const found = new Map(unit.functions.map((holder) => [holder, checkedIn(unit, models, holder, stores)]));

  const judged = new WeakMap<Observation, Judgement>();
  const judgementOf = (observation: WriteObservation): Judgement => {
    let judgement = judged.get(observation);
    if (!judgement)
      judged.set(
        observation,
        (judgement = judge(unit, observation, analysis.parametersOf(observation.root))),
      );
    return judgement;
  };
  const interest: Interest = {
    sitesIn: (definition) => [...(found.get(definition)?.keys() ?? [])],
    isSettled: (seen) => !isWrite(seen) || !callersMayDecide(judgementOf(seen)),
  };
  const observer: Observer = {
    storing(machine, lvalue, address) {
      const site = stores.get(lvalue);
      if (site && machine.frame.focus?.sites.has(site)) observeStore(machine, site, address);
    },
  };
  const analysis: Analysis = new Analysis(unit, interest, models, observer);
  // A stated size proves nothing if it is known that some caller was not held to it.
  const heldToCallers = (judgement: Judgement): Judgement => {
    if (!analysis.hasUnseenCallers(judgement.observation)) return judgement;
    const isPastBudget = analysis.hasCallersPastBudget(judgement.observation);
    if (judgement.assumes === 'stated-size')
      return {
        ...judgement,
        verdict: 'unproven',
        assumes: undefined,
        reason: isPastBudget ? 'budget' : 'unknown-caller',
      };
    const isDecided =
      isPastBudget && judgement.reason?.startsWith('unknown-') && restsOnParameters(judgement);
    return { ...judgement, hasUnseenCallers: true, ...(isDecided && { reason: 'budget' }) };
  };

  // A call that is safe only in part is not listed, yet its function's callers must be held to what that part assumes.
  const relays: JudgedSite[] = [];
  const judgedIn = (holder: FunctionDefinition): JudgedSite[] =>
    [...found.get(holder)!].flatMap(([call, { signature, isListed }]): JudgedSite[] => {
      const all = analysis
        .observationsOf(call, holder)
        ?.filter(isWrite)
        .map(judgementOf)
        .map((each, index, others) => amongTurns(heldToCallers(each), index, others));
      const judgements = all?.filter(
        (each) => (isListed && isShown(each)) || isFinding(each) || doubtsType(each),
      );
      const relayed = all?.filter(
        (each) => each.observation.write.isPartial && each.assumes === 'stated-size',
      );
      if (relayed?.length) relays.push({ call, holder, signature, isListed: false, judgements: relayed });
      const isEmpty =
        signature.row.kind === 'scan'
          ? all?.length === 0
          : all?.some(({ observation }) => observation.write.isPartial) && !judgements?.length;
      if (isListed ? isEmpty : !judgements?.length) return [];
      return [
        {
          call,
          holder,
          signature,
          isListed,
          judgements: judgements?.sort((a, b) => rankOf(b) - rankOf(a)) ?? null,
        },
      ];
    });
  const sites = Array.from(analysis.run(), judgedIn).flat();
  return {
    sites: sites.sort((a, b) => a.call.start - b.call.start),
    relays,
    diagnostics: analysis.diagnostics,
  };
}
