// clang 22 at -O2. Its front end knows members, but only in the operand as written. What that cannot answer
// goes to the optimiser, which follows pointers well but knows whole objects only.
// `test/cases/sizes/compilers.c` shows each rule.

import { variableNode } from '../interpreter/names.js';
import type { Expression } from '../semantics/tree.js';
import { areCompatibleUnqualified } from '../types/relations.js';
import { boundQualifies, isLastField } from '../types/trailing.js';
import { Qualifier } from '../types/type.js';
import { type Candidate, Event, type Place, type Step, MAX_TRAIL_STEPS } from '../domain/memory/values.js';
import type { Constraints } from '../domain/integers/constraints.js';
import { type Term, isConstant, subtract } from '../domain/integers/term.js';
import { isOfMember, isUpperBound, loosest, memberRoom, objectRoom, sizeAt } from '../domain/memory/room.js';
import { contains, withoutConversions } from '../interpreter/operands.js';
import { larger } from '../domain/integers/range.js';
import { hiddenTest } from './inlining.js';
import { type Policy, type Question, expressionOf, foldedValue, indexOf, tentativeBytes } from './policy.js';

function isConstVariable(expression: Expression | null): boolean {
  return expression?.kind === 'variable' && (expression.type.qualifiers & Qualifier.Const) !== 0;
}

/** The steps of the operand that the front end can evaluate, last first. */
function writtenSteps(place: Place, operand: Expression): { steps: Place[]; reachesObject: boolean } {
  const steps: Place[] = [];
  let isThroughConstant = contains(operand, (part) => part.type.kind === 'pointer' && isConstVariable(part));
  let current = place;
  for (let step = current.lastStep; step; current = step.from, step = current.lastStep) {
    if (step.kind === 'carried' || (step.kind === 'assign' && isThroughConstant && !expressionOf(step))) {
      isThroughConstant = false;
      continue;
    }
    const isKnown =
      !(step.events & Event.SteppedByVariable) ||
      (isConstVariable(indexOf(step)) && isConstant(subtract(current.offsetBytes, step.from.offsetBytes)));
    if (
      !['member', 'row', 'step', 'cast'].includes(step.kind) ||
      !isKnown ||
      expressionOf(step)?.kind === 'call'
    )
      return { steps, reachesObject: false };
    if (step.kind !== 'cast' || (steps.length > 0 && changesPointee(step))) steps.push(current);
  }
  return {
    steps,
    reachesObject:
      current.object.declaredType !== null &&
      current.object.sizeBytes !== null &&
      isConstant(current.object.sizeBytes),
  };
}

function changesPointee(step: Step): boolean {
  const cast = expressionOf(step);
  if (cast?.kind !== 'convert' || cast.type.kind !== 'pointer' || cast.operand.type.kind !== 'pointer')
    return true;
  return !areCompatibleUnqualified(cast.type.pointee, cast.operand.type.pointee);
}

/** Whether a member's address, taken as an array's first element, may be the start of a longer tail. */
function mayRunOffTheEnd(
  { unit, operand, strictFlexArrays }: Question,
  steps: readonly Place[],
  member: Place,
): boolean {
  const expression = member.member?.expression;
  if (!expression || !boundQualifies(expression.type, strictFlexArrays)) return false;
  const written = operand && withoutConversions(operand);
  if (written?.kind === 'address' && written.operand === expression) return false;
  const outer = steps.slice(
    steps.indexOf(member),
    steps.findLastIndex(({ lastStep }) => lastStep?.kind === 'member') + 1,
  );
  return outer.every((place) => {
    if (place.lastStep?.kind === 'member')
      return place.member !== null && isLastField(place.member.expression.field);
    const room = place.lastStep?.kind === 'step' ? declaredRoom(unit, place) : null;
    const element = place.lastStep && expressionOf(place.lastStep)?.type;
    return room === null || !element || room === BigInt(unit.layouts.sizeOf(element) ?? 0);
  });
}

function declaredRoom(unit: Question['unit'], { member, offsetInMemberBytes }: Place): bigint | null {
  const sizeBytes = member && unit.layouts.sizeOf(member.expression.type);
  return sizeBytes === null ? null : BigInt(sizeBytes) - offsetInMemberBytes.constant;
}

/** The size of the closest enclosing array or member. Undefined where the front end gives up. */
function frontEndSize(question: Question): bigint | undefined {
  const { unit, operand, candidates, type } = question;
  if (!operand) return undefined;
  const [{ place }] = candidates;
  const { steps, reachesObject } = writtenSteps(place, operand);
  const isKind =
    (...kinds: Step['kind'][]) =>
    ({ lastStep }: Place): boolean =>
      lastStep !== null && kinds.includes(lastStep.kind);
  // Behind a pointer that it cannot evaluate, the front end starts at the first member named.
  const usable = reachesObject ? steps : steps.slice(0, steps.findLastIndex(isKind('member')) + 1);
  if ((!reachesObject && usable.length === 0) || usable.some(isKind('cast'))) return undefined;
  const start = usable.find(isKind('member', 'row'));
  const startType = start?.lastStep && expressionOf(start.lastStep)?.type;
  const isNamed =
    reachesObject ||
    (steps.at(-1)?.lastStep?.from.lastStep === null && place.object.declaredType?.kind === 'array');
  if (start && !isNamed && isUpperBound(type) && mayRunOffTheEnd(question, usable, start)) return undefined;
  // A whole object has the elements of its flexible array's initializer too.
  const sizeBytes = start
    ? startType
      ? unit.layouts.sizeOf(startType)
      : null
    : place.object.sizeBytes!.constant;
  const offset = start ? subtract(place.offsetBytes, start.offsetBytes) : place.offsetBytes;
  if (sizeBytes === null || !isConstant(offset) || offset.constant < 0n || offset.constant > sizeBytes)
    return undefined;
  return BigInt(sizeBytes) - offset.constant;
}

/** The optimiser folds constants, and choices between constants. */
function isChoiceOfConstants(constraints: Constraints, term: Term, depth = 0): boolean {
  if (foldedValue(constraints, term) !== null) return true;
  return term.parts.every(({ unknown: { derivation } }) => {
    if (derivation?.kind !== 'choice') return derivation?.kind === 'path';
    return (
      depth < MAX_TRAIL_STEPS / 20 &&
      derivation.values.every((value) => isChoiceOfConstants(constraints, value, depth + 1))
    );
  });
}

function isTracked({ place: { object, history } }: Candidate): boolean {
  return object.sizeBytes !== null && object.origin.kind !== 'unknown' && !(history & Event.OutOfSight);
}

/** A pointer that was never set is `undef`, which the optimiser takes to have no bytes. */
function isUndefined({ place: { object, history } }: Candidate): boolean {
  return (
    object.origin.kind === 'unknown' &&
    object.origin.loss === 'unset' &&
    object.origin.holder?.declaredType?.kind === 'pointer' &&
    !(history & Event.Joined)
  );
}

function optimiserSize(question: Question): bigint | null {
  const { candidates, type } = question;
  if (candidates.every(isUndefined)) return 0n;
  const isHidden = hiddenTest(question);
  const objectType = isUpperBound(type) ? 0 : 2;
  const sizes = candidates.map((candidate) => {
    const { place, constraints } = candidate;
    const terms = [place.object.sizeBytes, place.offsetBytes];
    const isFoldable =
      isTracked(candidate) &&
      !isHidden(place) &&
      terms.every((term) => term && isChoiceOfConstants(constraints, term));
    return isFoldable ? sizeAt(candidate, objectType) : null;
  });
  return loosest(sizes, type);
}

/** Variables whose true size is not in this unit. A flexible array that is defined elsewhere is taken to be empty. */
function unsizedVariableSize({
  unit,
  type,
  candidates: [{ place }, ...others],
}: Question): bigint | undefined {
  const { origin, declaredType, sizeBytes } = place.object;
  if (others.length > 0 || sizeBytes || origin.kind !== 'variable' || !isConstant(place.offsetBytes))
    return undefined;
  const wholeBytes =
    declaredType?.kind === 'record'
      ? BigInt(unit.layouts.sizeOf(declaredType) ?? 0)
      : type === 3
        ? null
        : tentativeBytes(unit, variableNode(origin.variable));
  return wholeBytes === null ? undefined : larger(wholeBytes - place.offsetBytes.constant, 0n);
}

function size(question: Question): bigint | null {
  const ofMember = isOfMember(question.type) ? frontEndSize(question) : undefined;
  return ofMember ?? unsizedVariableSize(question) ?? (question.type === 3 ? null : optimiserSize(question));
}

/** The front end reads a counter if the operand names the member, or an element of it by a subscript. */
function namesCounted({ operand }: Question, { place: { member } }: Candidate): boolean {
  if (!operand || member?.reach !== 'counted' || withoutConversions(operand).kind === 'step') return false;
  return contains(operand, (part) => part === member.expression);
}

function runtimeLimits(question: Question, candidate: Candidate): Term[] {
  const isCounted = namesCounted(question, candidate);
  const limit = isCounted
    ? memberRoom(candidate)
    : question.candidates.every(isTracked)
      ? objectRoom(candidate)
      : null;
  const isAnswered = !isCounted && isOfMember(question.type) && frontEndSize(question) !== undefined;
  return limit && !isAnswered && question.type !== 3 ? [limit] : [];
}

export const CLANG: Policy = { size, runtimeLimits };
