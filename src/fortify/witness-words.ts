// Words a witness: the values for which a call goes wrong, and the way that they take to it.
import { sharpBounds } from '../domain/integers/cases.js';
import { type Constraints, assumeAll, rangeOfUnknown, bounds } from '../domain/integers/constraints.js';
import type { Witness } from '../domain/integers/witnesses.js';
import { atLeast, larger } from '../domain/integers/range.js';
import type { Waypoint } from '../domain/integers/source.js';
import { type Part, type Outside, constant, factorOf, substitute, termOf } from '../domain/integers/term.js';
import type { Unit } from '../semantics/unit.js';
import { nameOfObject, quote } from '../size/describe.js';
import { formulaOf } from '../size/formula.js';
import type { CheckedCall } from './checked-call.js';
import type { Finding } from './finding.js';
import type { Suspicion } from './witness.js';

function bytes(count: bigint): string {
  return `${count} ${count === 1n ? 'byte' : 'bytes'}`;
}

function amountIn(constraints: Constraints, { unknown, factor }: Part): string {
  const { min, max } = rangeOfUnknown(constraints, unknown);
  return min === max ? `${min}` : factor > 0n && min >= 0n ? `${min} or more` : `${max} or less`;
}

function outsideValue(constraints: Constraints, part: Part, { source, slot, isCount }: Outside): string {
  const { min, max } = rangeOfUnknown(constraints, part.unknown);
  if (isCount) return `${source.noun} that keeps the loop going`;
  if (slot === 'length' && part.factor > 0n) return `${source.noun} of ${bytes(min)} or more`;
  if (slot === 'length') return `${source.noun} of ${bytes(max)} or fewer`;
  if (slot === 'digits') return `a number from ${source.noun} that prints as ${min} characters or more`;
  return `a value of ${amountIn(constraints, part)} from ${source.noun}`;
}

/** What else it takes, when the value that is named first goes no further than it must. */
function otherValues({ tokens }: Unit, { constraints, term, pushed, wrapped }: Witness, first: Part): string {
  const clauses: string[] = [];
  const others = pushed.filter(({ unknown }) => unknown !== first.unknown && factorOf(term, unknown) !== 0n);
  if (wrapped && others.length > 0) return ', with other values that make an integer wrap';
  let known: Constraints | null = constraints;
  let facts = [...constraints.relations, { term, range: atLeast(1n) }];
  for (const part of [first, ...others]) {
    if (!known) break;
    const { unknown, factor } = part;
    const { min, max } = rangeOfUnknown(known, unknown);
    const isForced = factor > 0n ? min > unknown.range.min : max < unknown.range.max;
    if (part !== first && !isForced) continue;
    const name = formulaOf(termOf(unknown), tokens) ?? 'another value';
    if (part !== first) clauses.push(`${name} at ${amountIn(known, part)}`);
    const value = constant(factor > 0n ? min : max);
    facts = facts.map((fact) => ({ ...fact, term: substitute(fact.term, unknown, value) }));
    known = assumeAll(known, facts);
  }
  return clauses.length > 0 ? `, with ${clauses.join(' and ')}` : '';
}

function valuesOfWitness(
  { unit, judgement: { decisive, observation } }: Finding,
  { cause, witness }: Suspicion,
): string {
  const { place } = decisive;
  const constraints = witness?.constraints ?? decisive.constraints;
  const { min } = bounds(
    constraints,
    place.member?.limitBytes ? place.offsetInMemberBytes : place.offsetBytes,
  );
  if (cause === 'moving-start')
    return `a start ${larger(min, 1n)} or more bytes in, as the limit does not shrink with it`;
  if (cause === 'constant') return 'a pointer to a string literal';
  if (cause === 'branch') return 'a call that takes this branch';
  if (cause === 'first-turn') return 'data for which the first turn of the loop takes this branch';
  if (cause === 'later-turn') return 'a later turn of the loop';
  const outside = witness?.outside?.unknown.outside;
  const runsOn = ({ unknown: { derivation } }: Part): boolean =>
    derivation?.kind === 'length' && derivation.isUnterminated;
  if (outside && witness?.pushed.some(runsOn)) return `${outside.source.noun}, left without its terminator`;
  if (witness?.outside && outside)
    return outsideValue(constraints, witness.outside, outside) + otherValues(unit, witness, witness.outside);
  for (const part of witness?.pushed ?? []) {
    const name = formulaOf(termOf(part.unknown), unit.tokens);
    if (witness && name !== null)
      return `${name} at ${amountIn(constraints, part)}${otherValues(unit, witness, part)}`;
  }
  if (!witness) return `the pointer leading to ${nameOfObject(unit, place.object)}`;
  const { writtenBytes, statedBytes, isLimitBinding, descriptor } = observation.write;
  if (descriptor) return `a descriptor of ${sharpBounds(constraints, descriptor).min}, which a branch gives`;
  const need = sharpBounds(constraints, statedBytes && isLimitBinding ? statedBytes : writtenBytes).min;
  return `${bytes(need)}${min > 0n ? ` at offset ${min}` : ''}, which a branch or a guard allows`;
}

/** Puts each call that the data goes into between the steps outside it and those inside it. */
function withCalls({ unit, judgement: { observation } }: Finding, route: readonly Waypoint[]): Waypoint[] {
  const { root, callers } = observation;
  const functions = [root, ...callers.map(({ entity }) => entity?.definition)];
  const calls = callers.map((at) => ({ at, message: `reached through ${quote(unit, at)}` }));
  const steps: Waypoint[] = [];
  let depth = -1;
  for (const step of route) {
    const { start } = step.at;
    const own = functions.findIndex((each) => each && each.start <= start && start < each.end);
    if (depth >= 0) steps.push(...calls.slice(depth, Math.max(depth, own)));
    steps.push(step);
    depth = Math.max(depth, own);
  }
  return [...steps, ...(depth < 0 ? [] : calls.slice(depth))];
}

export function witnessOf(finding: Finding): CheckedCall['witness'] {
  const { suspicion, observation } = finding.judgement;
  if (!suspicion || observation.write.misuse) return undefined;
  const route = suspicion.witness?.outside?.unknown.outside?.source.route ?? [];
  const path = withCalls(finding, route).map(({ at, message }) => ({
    ...finding.unit.tokens.position(at.start),
    message,
  }));
  return { message: valuesOfWitness(finding, suspicion), path };
}
