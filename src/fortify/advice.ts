// The help of a finding, and the cures that may take its place once they have been tried.

import { nameOfObject } from '../size/describe.js';
import { isLastField } from '../types/trailing.js';
import { boundingCures } from './cures/bound.js';
import type { CurableCall } from './cures/cure.js';
import { enlargingCures } from './cures/enlarge.js';
import { faultOf } from './cures/fault.js';
import { requirementOf } from './cures/requirement.js';
import type { Finding } from './finding.js';
import { restsOnOpenString } from './lengths.js';

/** What works with today's compilers comes first: they ignore our attributes. */
function againstFalseAbort({ unit, judgement: { decisive }, prediction }: Finding): string {
  if (prediction.isForCount) return 'keep the count within the room that is left';
  const { member, object } = decisive.place;
  if (!member) return 'pass a pointer that is taken from the whole object';
  const { field, type } = member.expression;
  const whole = object.origin.kind === 'block' ? 'the allocation' : nameOfObject(unit, object);
  const pointer = `take the pointer from ${whole}, as a char pointer plus offsetof(…, ${field.name ?? '…'})`;
  const flexible =
    type.kind === 'array' && field.owner.keyword === 'struct'
      ? `declare ${field.name}[] as a flexible array member, or `
      : '';
  return `${flexible}${pointer}; the variable_length_array and overallocated attributes tell only objsize, as compilers ignore them`;
}

export function adviceFor(finding: Finding): Pick<CurableCall, 'help' | 'cures'> {
  const { judgement, severity } = finding;
  const { verdict, decisive } = judgement;
  const { member } = decisive.place;
  const field = member?.expression.field;
  if (verdict === 'safe') return { help: againstFalseAbort(finding) };
  if (member?.reach === 'counted')
    return { help: `set ${field?.countedBy} before the call, to at least what is written` };
  const fault = faultOf(finding);
  const help = requirementOf(fault);
  // To cut such a write short would break code that works.
  if (severity === 'warning' && verdict !== 'unproven')
    return {
      help: 'if it is meant to fill several members, group them in a struct and pass the address of that',
    };
  const isTrailing =
    field && isLastField(field) && field.type.kind === 'array' && field.owner.keyword === 'struct';
  if (verdict === 'member-overflow' && isTrailing && decisive.place.object.origin.kind !== 'variable')
    return {
      help: `${help}; or, if the struct is given more room on purpose, declare ${field.name}[] as a flexible array member or mark the struct overallocated`,
    };
  // Neither more room nor a limit stops the call from reading past its source.
  const { writtenBytes } = judgement.observation.write;
  if (!fault.isAboutLimit && restsOnOpenString(writtenBytes, 'seen'))
    return { help: 'give the string its terminator first, or read no more of it than its array holds' };
  const families = fault.isAboutLimit
    ? [boundingCures, enlargingCures]
    : restsOnOpenString(writtenBytes, 'doubted')
      ? [boundingCures]
      : [enlargingCures, boundingCures];
  return {
    help,
    cures: (file) => families.map((cures) => cures(fault, file)).filter(({ length }) => length > 0),
  };
}
