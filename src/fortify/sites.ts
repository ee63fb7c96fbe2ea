// Finds a unit's checked calls, and judges every way that each is reached.

import type { Call, FunctionDefinition } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { Analysis } from '../size/analysis.js';
import { accessSignature, declaredWrites } from '../models/attributes.js';
import { librarySignature } from '../models/library.js';
import { scansCharacters } from '../models/scan-format.js';
import type { Signature } from '../models/signature.js';
import type { MemoryObject } from '../domain/memory/objects.js';
import type { Candidate } from '../domain/memory/values.js';
import { BRISK, SMALL_HELPER_TOKENS } from '../interpreter/budget.js';
import { withoutConversions } from '../interpreter/operands.js';
import type { Observation, WriteObservation } from '../interpreter/machine.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { type Judgement, judge, rankOf } from './verdict.js';

export interface JudgedSite {
  readonly call: Call;
  readonly holder: FunctionDefinition;
  readonly signature: Signature;
  /** The worst first. Empty if the call cannot be reached, and null if its function could not be followed. */
  readonly judgements: readonly Judgement[] | null;
}

function scansOnlyNumbers(call: Call, { row, roles }: Signature): boolean {
  const format = row.kind === 'scan' ? withoutConversions(call.arguments[roles.indexOf('format')]) : null;
  return (
    format?.kind === 'decay' && format.operand.kind === 'string' && !scansCharacters(format.operand.units)
  );
}

function checkedSignature(unit: Unit, call: Call): Signature | null {
  if (!call.entity) return null;
  let signature = librarySignature(unit, call);
  if (!signature) {
    const access = declaredWrites(unit, call.entity).find(
      ({ pointerIndex }) => pointerIndex < call.arguments.length,
    );
    signature = access ? accessSignature(call, call.entity, access) : null;
  }
  return signature && !scansOnlyNumbers(call, signature) && !unit.tokens.inSystemHeader(call.start)
    ? signature
    : null;
}

/** A caller can supply the destination, or what a short function loads it from, or narrow what is written. */
function callersMayDecide({ verdict, candidates, observation: { root, callers } }: Judgement): boolean {
  const isShort = root !== null && callers.length === 0 && root.end - root.start <= SMALL_HELPER_TOKENS;
  const isParameter = ({ origin }: MemoryObject): boolean =>
    origin.kind === 'unknown' && origin.loss === 'parameter';
  const mayHaveRoom = ({ place: { object, member } }: Candidate): boolean => {
    if (object.sizeBytes || member?.limitBytes || isParameter(object)) return true;
    return (
      isShort &&
      object.origin.kind === 'unknown' &&
      (object.origin.holder !== null || object.origin.loss === 'call')
    );
  };
  return verdict === 'unproven' && candidates.every(mayHaveRoom);
}

export function judgeSites(unit: Unit): { sites: JudgedSite[]; diagnostics: Diagnostic[] } {
  const found = new Map<FunctionDefinition, Map<Call, Signature>>();
  for (const holder of unit.functions) {
    const signatures = new Map<Call, Signature>();
    for (const call of holder.calls) {
      const signature = checkedSignature(unit, call);
      if (signature) signatures.set(call, signature);
    }
    if (signatures.size > 0) found.set(holder, signatures);
  }
  if (found.size === 0) return { sites: [], diagnostics: [] };

  const judged = new Map<Observation, Judgement>();
  const judgementOf = (observation: WriteObservation): Judgement => {
    let judgement = judged.get(observation);
    if (!judgement) judged.set(observation, (judgement = judge(observation)));
    return judgement;
  };
  const analysis = new Analysis(unit, {
    effort: BRISK,
    sitesIn: (definition) => [...(found.get(definition)?.keys() ?? [])],
    isSettled: (seen) => seen.kind !== 'write' || !callersMayDecide(judgementOf(seen)),
  }).run();

  const sites = [...found].flatMap(([holder, signatures]) =>
    [...signatures].flatMap(([call, signature]): JudgedSite[] => {
      const seen = analysis.observationsOf(call, holder)?.filter((each) => each.kind === 'write');
      if (seen?.length === 0 && signature.row.kind === 'scan') return [];
      return [
        {
          call,
          holder,
          signature,
          judgements: seen?.map(judgementOf).sort((a, b) => rankOf(b) - rankOf(a)) ?? null,
        },
      ];
    }),
  );
  return { sites: sites.sort((a, b) => a.call.start - b.call.start), diagnostics: analysis.diagnostics };
}
