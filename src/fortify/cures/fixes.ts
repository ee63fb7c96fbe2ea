// Applies each cure in memory and checks the file again. Only a cure that passes is offered, as help and as edits.

import type { Unit } from '../../semantics/unit.js';
import { type Diagnostic, type Position, positionKey } from '../../source/diagnostic.js';
import type { CheckedCall, Fix } from '../checked-call.js';
import type { CurableCall, Cure } from './cure.js';
import { type WrittenFile, shifted } from './written-file.js';

export interface Findings<Call = CheckedCall> {
  readonly calls: readonly Call[];
  /** Those of reading the unit too. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Each trial costs as much as the check itself, so a unit gets as many as fit in this many tokens of code. */
const TRIAL_BUDGET_TOKENS = 100_000;
const LEAST_TRIALS = 2;
/** What it costs to read a token that is in no function, against one that is followed. */
const DECLARATION_WEIGHT = 0.05;

const isAlarm = ({ severity }: CheckedCall): boolean => severity === 'error' || severity === 'warning';

function trialsFor({ functions, tokens }: Unit): number {
  const cost = functions.reduce(
    (sum, { start, end }) => sum + end - start,
    tokens.count * DECLARATION_WEIGHT,
  );
  return Math.max(LEAST_TRIALS, Math.floor(TRIAL_BUDGET_TOKENS / cost));
}

/** The call is proved, no other call is worse off, and the file reads as well as it did. */
function cures(
  call: CheckedCall,
  before: Findings,
  after: Findings,
  keyAfter: (at: Position) => string,
): boolean {
  const earlier = new Map(before.calls.map((each) => [keyAfter(each), each]));
  const isWorse = (each: CheckedCall): boolean => {
    const old = earlier.get(positionKey(each));
    // A terminator that is stored behind the data is part of the same fault.
    const isSameFault =
      each.kind === 'store' && each.within === call.within && each.destination.includes(call.destination);
    if (isAlarm(each)) return !old || !isAlarm(old) || isSameFault;
    return each.severity === 'note' && old?.severity === 'none';
  };
  const own = after.calls.filter((each) => positionKey(each) === keyAfter(call));
  // A store or a read is listed only while it is a finding.
  const isProved =
    own.every(({ severity }) => severity === 'none') && (own.length > 0 || isListedOnlyIfFaulty(call));
  return isProved && !after.calls.some(isWorse) && after.diagnostics.length <= before.diagnostics.length;
}

function isListedOnlyIfFaulty({ kind }: CheckedCall): boolean {
  return kind === 'store' || kind === 'read';
}

/** `recheck` gives the findings of the unit with another byte text for its main file. */
export function withFixes(
  unit: Unit,
  before: Findings<CurableCall>,
  open: () => WrittenFile | null,
  recheck: (byteText: string) => Findings,
): CheckedCall[] {
  const curable = before.calls.filter((call) => call.cures);
  // In a unit that was not read in full, a cure may break what was skipped.
  const file = curable.length > 0 && unit.isComplete ? open() : null;
  let trialsLeft = file ? trialsFor(unit) : 0;
  const rechecked = new Map<string, Findings>();
  const works = (file: WrittenFile, call: CheckedCall, { splices }: Cure): boolean => {
    const key = JSON.stringify(splices);
    if (!rechecked.has(key) && trialsLeft-- <= 0) return false;
    const edited = file.edited(splices);
    if (!rechecked.has(key)) rechecked.set(key, recheck(edited.byteText));
    const keyAfter = (at: Position): string => {
      const offset = file.offsetOf(at);
      return positionKey(offset === null ? at : edited.positionOf(shifted(offset, splices)));
    };
    return cures(call, before, rechecked.get(key)!, keyAfter);
  };

  const fixes = new Map<CheckedCall, Fix[]>(curable.map((call) => [call, []]));
  if (file) {
    // Errors before warnings, and every finding's best cure before any finding's second.
    const attempts = curable
      .flatMap((call) => call.cures!(file).map((spellings, rank) => ({ call, spellings, rank })))
      .sort((a, b) => a.rank - b.rank || a.call.severity.localeCompare(b.call.severity));
    for (const { call, spellings } of attempts) {
      const cure = spellings.find((each) => works(file, call, each));
      if (cure)
        fixes
          .get(call)!
          .push({ description: cure.description, edits: cure.splices.map((splice) => file.editOf(splice)) });
    }
  }
  return before.calls.map((curableCall) => {
    const { cures: proposed, ...call } = curableCall;
    const found = proposed ? fixes.get(curableCall)! : [];
    if (found.length === 0) return call;
    return { ...call, help: found.map(({ description }) => description).join(', or '), fixes: found };
  });
}
