// What a call or a store asks of a pointer, as the models record it for the check to judge.
import { subtract, type Term, unknownsIn } from '../domain/integers/term.js';
import { isWidened } from '../domain/integers/witnesses.js';
import { isFreed, stillPossible } from '../domain/memory/marks.js';
import { MemoryObject } from '../domain/memory/objects.js';
import { type Pointer, type Value, type Place, constraintsAt } from '../domain/memory/values.js';
import { asPointer } from '../interpreter/expressions.js';
import type { QueryObservation, Observation } from '../interpreter/journal.js';
import { Machine } from '../interpreter/machine.js';
import type { Argument } from '../interpreter/variadic.js';
import type { Expression, Call } from '../semantics/tree.js';
import { innermostElement } from '../types/relations.js';
import { Qualifier } from '../types/type.js';
import type { InnerWrite } from './model.js';
import type { Signature } from './signature.js';

export interface Demand {
  /** From the destination to the end of what is really written. */
  readonly writtenBytes: Term;
  /** The limit that the call states or implies. */
  readonly statedBytes: Term | null;
  /** A stated limit that is too large is a fault even if what is written fits. */
  readonly isLimitBinding?: boolean;
  /** The one operand that some libraries compare by itself: `strncat`'s count, or the size of `fread`'s elements. */
  readonly operandBytes?: Term;
  /** The bit of a descriptor set, which may also be negative. */
  readonly descriptor?: Term;
}

/** A fault that no size decides. */
export interface Misuse {
  readonly cause: 'overlap' | 'writable-format' | 'skipped-argument' | 'missing-mode';
  readonly message: string;
  readonly help: string;
  readonly isCertain: boolean;
}

/** Why an object may not be written at all. */
export type Unwritable = 'freed' | 'ended' | 'constant';

/** One access through one pointer. Its fields speak of a write, as most are. */
export interface Write extends Demand {
  readonly kind: 'write' | 'read' | 'store' | 'overlap' | 'misuse';
  readonly signature: Signature;
  readonly destination: Pointer;
  readonly destinationExpression: Expression;
  /** The limit that a `_chk` form is given, and the size query that it came from. */
  readonly givenLimit: { readonly bytes: Term; readonly query: QueryObservation | null } | null;
  readonly unwritable: ReadonlyMap<MemoryObject, Unwritable> | null;
  readonly misuse?: Misuse;
  /** For a call of a function that has a requirement, the write inside it. */
  readonly origin?: InnerWrite;
  /** As in a requirement. */
  readonly isTyped?: boolean;
  readonly isPartial?: boolean;
  readonly skipsStart?: boolean;
  /** It is a store to a character that a walk along a string has just read. */
  readonly isInText?: boolean;
}

export interface WriteObservation extends Observation {
  readonly kind: 'write';
  readonly site: Call;
  readonly write: Write;
  /** Something on the way here was not followed, as the budget had run out. */
  readonly hasMetBudget: boolean;
  readonly trustsAllocator: boolean;
  /** These three are of the whole run, so they are complete only when that has ended. */
  readonly copiedCounts: Machine['copiedCounts'];
  readonly movingSites: Machine['movingSites'];
  readonly handovers: Machine['handovers'];
}

export function isWrite(observation: Observation): observation is WriteObservation {
  return observation.kind === 'write';
}

function whyUnwritable({ heap }: Machine, place: Place): Unwritable | null {
  const { object } = place;
  const { origin, declaredType } = object;
  if (object.hasEnded) return 'ended';
  if (
    origin.kind === 'string' ||
    // A struct that is no lvalue may not be changed (C17 6.2.4p8).
    (origin.kind === 'temporary' && declaredType) ||
    (declaredType && innermostElement(declaredType).qualifiers & Qualifier.Const)
  )
    return 'constant';
  const marks = object.fixedContents ? undefined : heap.contentsOf(object).marks;
  const constraints = marks?.some(isFreed) && constraintsAt(place, heap.state.constraints);
  return constraints && stillPossible(marks, constraints)?.some(isFreed) ? 'freed' : null;
}

/** A step within a member moves no struct. */
function isMovedByLoop({ offsetBytes, offsetInMemberBytes }: Place): boolean {
  return subtract(offsetBytes, offsetInMemberBytes).parts.some(isWidened);
}

export function observe(
  machine: Machine,
  site: Call,
  { expression, value }: Argument,
  access: Demand & Pick<Write, 'kind' | 'signature'> & Partial<Write>,
  mayBeFreed?: readonly MemoryObject[],
): void {
  const destination = asPointer(machine, value, expression);
  const reasons = destination.places.flatMap((place) => {
    const { object } = place;
    const reason =
      access.kind !== 'write' ? null : mayBeFreed?.includes(object) ? 'freed' : whyUnwritable(machine, place);
    return reason ? [[object, reason] as const] : [];
  });
  if (destination.places.some(isMovedByLoop)) machine.movingSites.add(site);
  const unwritable = reasons.length > 0 ? new Map(reasons) : null;
  const write = { givenLimit: null, ...access, destination, destinationExpression: expression, unwritable };
  const observation: WriteObservation = {
    kind: 'write',
    site,
    write,
    copiedCounts: machine.copiedCounts,
    movingSites: machine.movingSites,
    handovers: machine.handovers,
    trustsAllocator: machine.trustsAllocator,
    hasMetBudget: machine.hasMetBudget || machine.hasMetDepth,
    ...machine.context(),
  };
  machine.journal.observations.push(observation);
}

/** Whether anything bounds the pointer. Without that, an access that is only listed when it is at fault is not worth recording. */
export function hasKnownRoom(value: Value): boolean {
  return (
    value.kind === 'pointer' &&
    value.places.some(({ object, member }) => object.sizeBytes || member?.limitBytes)
  );
}

/** The count of a copy measures its source, unless it is outside data. */
export function noteCopiedCount({ copiedCounts }: Machine, count: Term): void {
  for (const unknown of unknownsIn(count)) if (!unknown.outside) copiedCounts.add(unknown);
}
