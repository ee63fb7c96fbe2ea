// Words a witness: the values for which a call goes wrong, and the way that they take to it.
import { sharpBounds } from '../domain/integers/cases.js';
import { type Constraints, rangeOfUnknown, bounds } from '../domain/integers/constraints.js';
import { larger } from '../domain/integers/range.js';
import { type Part, type Outside, termOf } from '../domain/integers/term.js';
import { nameOfObject, quote } from '../size/describe.js';
import { formulaOf } from '../size/formula.js';
import type { CheckedCall } from './checked-call.js';
import type { Finding } from './finding.js';
import type { Suspicion } from './witness.js';

function amountIn(constraints: Constraints, { unknown, factor }: Part): string {
  const { min, max } = rangeOfUnknown(constraints, unknown);
  return min === max ? `${min}` : factor > 0n && min >= 0n ? `${min} or more` : `${max} or less`;
}

function outsideValue(constraints: Constraints, part: Part, { source, slot, isCount }: Outside): string {
  const { min } = rangeOfUnknown(constraints, part.unknown);
  if (isCount) return `${source.noun} that keeps the loop going`;
  if (slot === 'length' && part.factor > 0n)
    return `${source.noun} of ${min} ${min === 1n ? 'byte' : 'bytes'} or more`;
  if (slot === 'length') return `${source.noun} that is short`;
  if (slot === 'digits') return `a number from ${source.noun} that prints as ${min} characters or more`;
  return `a value of ${amountIn(constraints, part)} from ${source.noun}`;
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
  if (cause === 'later-turn') return 'a later turn of the loop';
  const outside = witness?.outside?.unknown.outside;
  if (witness?.outside && outside) return outsideValue(constraints, witness.outside, outside);
  for (const part of witness?.pushed ?? []) {
    const name = formulaOf(termOf(part.unknown), unit.tokens);
    if (name !== null) return `${name} at ${amountIn(constraints, part)}`;
  }
  if (!witness) return `the pointer leading to ${nameOfObject(unit, place.object)}`;
  const { writtenBytes, statedBytes, isLimitBinding } = observation.write;
  const need = sharpBounds(constraints, statedBytes && isLimitBinding ? statedBytes : writtenBytes).min;
  return `${need} ${need === 1n ? 'byte' : 'bytes'}${min > 0n ? ` at offset ${min}` : ''}, which a branch or a guard allows`;
}

export function witnessOf(finding: Finding): CheckedCall['witness'] {
  const { unit, judgement } = finding;
  const { suspicion, observation } = judgement;
  if (!suspicion || observation.write.misuse) return undefined;
  const route = suspicion.witness?.outside?.unknown.outside?.source.route ?? [];
  const calls =
    route.length > 0
      ? observation.callers.map((at) => ({ at, message: `it goes on through ${quote(unit, at)}` }))
      : [];
  const path = [...route, ...calls].map(({ at, message }) => ({
    ...unit.tokens.position(at.start),
    message,
  }));
  return { message: valuesOfWitness(finding, suspicion), path };
}
