// gcc at -O2. It measures twice: early, on the pointer as written, and late, after constants and stores
// are propagated and addresses are folded, which forgets members. It keeps the tighter of the two.
// `test/cases/sizes/compilers.c` shows each rule.

import { memberNode } from '../interpreter/names.js';
import type { Member } from '../semantics/tree.js';
import { predates, sizeRulesOfGcc } from '../target/gcc-releases.js';
import { boundQualifies, isLastField, levelOfField } from '../types/trailing.js';
import { Qualifier, type Type } from '../types/type.js';
import {
  type Candidate,
  Event,
  type Place,
  type Step,
  MAX_TRAIL_STEPS,
  stepsTo,
} from '../domain/memory/values.js';
import { sharpBounds } from '../domain/integers/cases.js';
import type { Constraints } from '../domain/integers/constraints.js';
import { larger, smaller } from '../domain/integers/range.js';
import { type Term, ZERO, constant, isConstant, subtract } from '../domain/integers/term.js';
import { isOfMember, isUpperBound, loosest, memberRoom, objectRoom } from '../domain/memory/room.js';
import { type GccQuestion, isUnsizedBlock, wholeBytesOf } from './gcc-objects.js';
import { hiddenTest } from './inlining.js';
import {
  type Policy,
  type Question,
  expressionOf,
  foldedValue,
  holdsStatements,
  indexOf,
  indexesArray,
} from './policy.js';

/** What is left, and the size of the whole that a step back falls back on. */
interface Estimate {
  readonly bytes: bigint;
  readonly wholeBytes: bigint;
}

/** An address as one expression writes it: members and array indexes on a variable or a dereference. */
interface Address {
  readonly base: Place;
  /** The last member named, as the place at its start. */
  readonly member: Place;
  readonly expression: Member;
  readonly endsInRow: Place | null;
  readonly isIndexedByVariable: boolean;
}

function continuesAddress(step: Step): boolean {
  return step.kind === 'member' || step.kind === 'row' || indexesArray(step);
}

function rootOf(expression: Member): Member['base'] {
  let root = expression.base;
  for (;;) {
    if (root.kind === 'member') root = root.base;
    else if (root.kind === 'index' && root.pointer.kind === 'decay') root = root.pointer.operand;
    else if (root.kind === 'deref' && root.operand.kind === 'address') root = root.operand.operand;
    else return root;
  }
}

function addressEndingAt(place: Place): Address | null {
  let [member, endsInRow]: (Place | null)[] = [null, null];
  let isIndexedByVariable = false;
  let base = place;
  for (let step = base.lastStep; step && continuesAddress(step); base = step.from, step = base.lastStep) {
    if (!member && step.kind === 'row' && base !== place) endsInRow ??= base;
    if (!member) isIndexedByVariable ||= (step.events & Event.SteppedByVariable) !== 0;
    if (step.kind === 'member') member ??= base;
  }
  const expression = member?.member && memberNode(member.member.expression);
  return member && expression ? { base, member, expression, endsInRow, isIndexedByVariable } : null;
}

function includesFlexible(type: Type): boolean {
  if (type.kind !== 'record') return type.kind === 'array' && type.length === null;
  return (type.record.fields ?? []).some((field) => isLastField(field) && includesFlexible(field.type));
}

function isCounted({ member }: Place, { rules }: GccQuestion): boolean {
  if (member?.reach !== 'counted') return false;
  return rules.has(member.expression.field.type.kind === 'array' ? 'countsArrays' : 'countsPointers');
}

/** The counter is read where the member is named, so it does not matter how the pointer got there. */
function isSeenCounted(place: Place, question: GccQuestion): boolean {
  let current = place;
  for (let count = 0; count < MAX_TRAIL_STEPS && isCounted(current, question); count++) {
    const step = current.lastStep;
    if (!step || step.events & Event.OutOfSight) return false;
    if (step.at === current.member?.expression) return true;
    current = step.from;
  }
  return false;
}

/** Behind a pointer, an array that is last in one struct, with any unions around, has no end. */
function isOpenEnded({ expression, endsInRow }: Address, question: GccQuestion): boolean {
  const { rules, version, strictFlexArrays } = question;
  const root = rootOf(expression);
  if (expression.type.kind === 'record')
    return rules.has('opensNestedFlexible') && includesFlexible(expression.type) && root.kind !== 'variable';
  const level = predates({ compiler: 'gcc', compilerVersion: version }, 'strict_flex_array')
    ? strictFlexArrays
    : levelOfField(expression.field, strictFlexArrays);
  if (!boundQualifies(expression.type, 0) || endsInRow) return false;
  if (expression.type.kind === 'array' && expression.type.length === null) return true;
  let structs = 0;
  let outer: Member['base'] = expression;
  for (; outer.kind === 'member'; outer = outer.base) {
    if (!isLastField(outer.field)) return false;
    if (outer.field.owner.keyword === 'struct') structs++;
  }
  // The level says nothing of an array that has only unions around it.
  if (structs > 0 && !boundQualifies(expression.type, level)) return false;
  // An `extern` array without a length counts as a pointer.
  const isUnsized =
    root.kind === 'variable' &&
    !root.variable.isDefined &&
    root.type.kind === 'array' &&
    root.type.length === null;
  return structs <= 1 && (outer === root || isUnsized) && (outer.kind === 'deref' || outer.kind === 'index');
}

/** A constant address with a cast or an offset in it is folded to a sum before it is ever measured. */
function isFoldedAtOnce({ base, expression }: Address): boolean {
  const { kind } = rootOf(expression);
  if (kind !== 'deref' && kind !== 'index') return false;
  let place = base;
  while (
    place.lastStep &&
    (place.lastStep.events & ~Event.Stepped) === 0 &&
    ['cast', 'step', 'member', 'row'].includes(place.lastStep.kind)
  )
    place = place.lastStep.from;
  return place.lastStep === null && place.object.declaredType !== null;
}

/** `memset` and its kin hand on their argument's size, but not its address as a constant. */
function isLibraryResult(place: Place): boolean {
  for (const step of stepsTo(place)) {
    const call = step.kind === 'result' ? expressionOf(step) : null;
    if (call?.kind === 'call' && !call.entity?.definition) return true;
  }
  return false;
}

/** Whether the place was reached by a step back, out of the member or the object. */
function stepsOut({ lastStep, offsetBytes, member }: Place, constraints: Constraints): boolean {
  if (lastStep?.kind !== 'step') return false;
  return (
    (member === null && lastStep.from.member !== null) || (foldedValue(constraints, offsetBytes) ?? 0n) < 0n
  );
}

class Pass {
  private readonly known = [new Map<Place, Estimate | null>(), new Map<Place, Estimate | null>()];

  constructor(
    private readonly question: GccQuestion,
    private readonly constraints: Constraints,
    private readonly isLate: boolean,
  ) {}

  estimate(place: Place, ofMember: boolean, depth = 0): Estimate | null {
    const known = this.known[Number(ofMember)];
    if (!known.has(place))
      known.set(place, depth > MAX_TRAIL_STEPS ? null : this.follow(place, ofMember, depth + 1));
    return known.get(place) ?? null;
  }

  private whole(place: Place): Estimate | null {
    const { object } = place;
    if (
      object.origin.kind === 'compoundLiteral' &&
      this.question.operand &&
      place.lastStep === null &&
      this.question.candidates[0].place === place
    )
      return null;
    if (this.question.isHidden(place)) return null;
    const wholeBytes = wholeBytesOf(this.question, object, this.constraints);
    const offset = foldedValue(this.constraints, place.offsetBytes);
    if (wholeBytes === null || offset === null) return null;
    return { bytes: offset < 0n ? 0n : larger(wholeBytes - offset, 0n), wholeBytes };
  }

  private isFolded(place: Place): boolean {
    const isConstantAddress =
      place.object.declaredType !== null &&
      !(place.history & (Event.Joined | Event.Looped | Event.OutOfSight)) &&
      isConstant(place.object.sizeBytes ?? ZERO) &&
      !isLibraryResult(place);
    return this.isLate && isConstantAddress;
  }

  private follow(place: Place, ofMember: boolean, depth: number): Estimate | null {
    const step = place.lastStep;
    if (isCounted(place, this.question)) return null;
    if (!step) return this.whole(place);
    if (step.events & Event.OutOfSight || (step.events & Event.StoredInMemory && !this.isLate)) return null;
    // Inlining adds a step in the helper to one back in its argument, before either is measured.
    if (step.kind === 'argument' && !this.isLate && stepsOut(step.from, this.constraints)) return null;
    if (step.kind === 'join' || step.kind === 'loop') return this.joined(step, ofMember, depth);
    if (!continuesAddress(step) && step.kind !== 'step') return this.estimate(step.from, ofMember, depth);
    if (step.kind === 'step' && !indexesArray(step) && this.distance(place, step) === 0n)
      return this.estimate(step.from, ofMember, depth);
    const address = ofMember ? addressEndingAt(place) : null;
    if (address && !isFoldedAtOnce(address)) return this.inMember(place, address, depth);
    const row = ofMember && indexesArray(step) && step.from.lastStep?.kind === 'row' ? step.from : null;
    if (row) return this.inRow(place, row);
    return (this.isFolded(place) && this.whole(place)) || this.moved(place, step, ofMember, depth);
  }

  private joined({ kind, from, other }: Step, ofMember: boolean, depth: number): Estimate | null {
    const [a, b] = [from, other ?? from].map((place) => this.estimate(place, ofMember, depth));
    if (!a || !b) return null;
    if (isUpperBound(this.question.type))
      return { bytes: larger(a.bytes, b.bytes), wholeBytes: larger(a.wholeBytes, b.wholeBytes) };
    return { bytes: kind === 'loop' ? 0n : smaller(a.bytes, b.bytes), wholeBytes: a.wholeBytes };
  }

  private distance(place: Place, step: Step): bigint | null {
    if (this.question.isHidden(place, step.from)) return null;
    const bytes = subtract(place.offsetBytes, step.from.offsetBytes);
    const index = indexOf(step);
    if (
      index?.kind === 'conditional' &&
      index.whenTrue?.kind === 'integer' &&
      index.whenFalse.kind === 'integer'
    ) {
      const range = sharpBounds(this.constraints, bytes);
      return expressionOf(step)?.kind === 'index' ? null : this.question.type === 3 ? range.max : range.min;
    }
    const isWritten = !(step.events & Event.SteppedByVariable) || isConstantVariable(index);
    return isWritten || this.isLate ? foldedValue(this.constraints, bytes) : null;
  }

  /** The step before this one, if gcc adds the two up first: in one sum, or late across statements. */
  private summedWith(step: Step, distance: bigint | null): Step | null {
    let earlier = step.from.lastStep;
    while (this.isLate && earlier?.kind === 'assign') earlier = earlier.from.lastStep;
    if (earlier?.kind !== 'step' || earlier.events & Event.Looped || indexesArray(earlier)) return null;
    if (distance !== null && distance < 0n) return earlier;
    if (!this.question.rules.has('followsAnyStep') || step.events & Event.Looped) return null;
    // A constant step from a constant address has become an address of its own by then.
    const isAddress =
      earlier !== step.from.lastStep && this.isFolded(step.from) && this.whole(step.from) !== null;
    return !isAddress && (distance === null || this.distance(step.from, earlier) === null) ? earlier : null;
  }

  private moved(place: Place, step: Step, ofMember: boolean, depth: number): Estimate | null {
    const distance = this.distance(place, step);
    const earlier = this.summedWith(step, distance);
    if (earlier)
      return this.moved(place, { ...earlier, events: earlier.events | step.events }, ofMember, depth);
    const followsAnyStep = this.question.rules.has('followsAnyStep');
    if (distance === null && (!followsAnyStep || indexesArray(step))) return null;
    const before = this.estimate(step.from, ofMember, depth);
    if (!before) return null;
    const isUpper = isUpperBound(this.question.type);
    const isAtStart = before.bytes === before.wholeBytes;
    if (distance === null) return isUpper && isAtStart ? before : null;
    if (distance < 0n) {
      const isExact =
        followsAnyStep && !(step.events & Event.Looped) && before.bytes - distance <= before.wholeBytes;
      return { ...before, bytes: isExact ? before.bytes - distance : isUpper ? before.wholeBytes : 0n };
    }
    if (step.events & Event.Looped) return isUpper ? before : { ...before, bytes: 0n };
    return { ...before, bytes: larger(before.bytes - distance, 0n) };
  }

  private within(place: Place, start: Place, sizeBytes: number | null): Estimate | null {
    const offset = foldedValue(this.constraints, subtract(place.offsetBytes, start.offsetBytes));
    if (sizeBytes === null || offset === null || this.question.isHidden(place, start)) return null;
    const wholeBytes = BigInt(sizeBytes);
    return { bytes: offset < 0n ? 0n : larger(wholeBytes - offset, 0n), wholeBytes };
  }

  private inRow(place: Place, row: Place): Estimate | null {
    const type = row.lastStep && expressionOf(row.lastStep)?.type;
    if (place.lastStep && this.distance(place, place.lastStep) === null) return null;
    return this.within(place, row, type ? this.question.unit.layouts.sizeOf(type) : null);
  }

  private inMember(place: Place, address: Address, depth: number): Estimate | null {
    const { base, member, expression, endsInRow } = address;
    const object = this.estimate(place, false, depth);
    const isThroughPointer = base.lastStep !== null || base.object.declaredType === null;
    const isRewritten = this.isFolded(place) && (isThroughPointer || place.history & Event.SteppedByVariable);
    if (isOpenEnded(address, this.question) || isRewritten) return object;
    const isIndexKnown =
      !address.isIndexedByVariable ||
      this.isLate ||
      isConstantVariable(place.lastStep && indexOf(place.lastStep));
    const own = endsInRow
      ? this.inRow(place, endsInRow)
      : isIndexKnown
        ? this.within(place, member, this.question.unit.layouts.sizeOf(expression.type))
        : null;
    return own && object && object.bytes < own.bytes ? { ...own, bytes: object.bytes } : own;
  }
}

function isConstantVariable(index: ReturnType<typeof indexOf>): boolean {
  return (
    index?.kind === 'variable' &&
    (index.type.qualifiers & Qualifier.Const) !== 0 &&
    index.variable.initializer?.entries[0]?.value.kind === 'integer'
  );
}

function passResult(question: GccQuestion, isLate: boolean): bigint | null {
  const { candidates, type } = question;
  const sizes = candidates.map(
    ({ place, constraints }) =>
      new Pass(question, constraints, isLate).estimate(place, isOfMember(type))?.bytes ?? null,
  );
  return loosest(sizes, type);
}

function size(question: GccQuestion): bigint | null {
  if (holdsStatements(question.operand)) return null;
  const [early, late] = [
    isOfMember(question.type) ? passResult(question, false) : null,
    passResult(question, true),
  ];
  if (early === null || late === null) return early ?? late;
  return isUpperBound(question.type) ? smaller(early, late) : larger(early, late);
}

/** The member that the late pass still sees behind any steps, if it sees one. */
function lastingMemberRoom(question: GccQuestion, { place, constraints }: Candidate): Term | null {
  let start = place;
  for (const { kind, from } of stepsTo(place)) {
    if (kind === 'member') break;
    start = from;
  }
  const address = addressEndingAt(start);
  if (
    !address ||
    isOpenEnded(address, question) ||
    isFoldedAtOnce(address) ||
    place.history & Event.OutOfSight
  )
    return null;
  const isFolded =
    place.object.declaredType !== null &&
    foldedValue(constraints, place.offsetBytes) !== null &&
    !(place.history & Event.Joined);
  const sizeBytes = question.unit.layouts.sizeOf(address.expression.type);
  if (sizeBytes === null || isFolded || place.member?.expression.field !== address.expression.field)
    return null;
  return subtract(constant(sizeBytes), place.offsetInMemberBytes);
}

function runtimeLimits(question: GccQuestion, candidate: Candidate): Term[] {
  if (holdsStatements(question.operand)) return [];
  if (question.candidates.every(({ place }) => isSeenCounted(place, question)))
    return [memberRoom(candidate)].filter((limit) => limit !== null);
  const isSized = ({ place }: Candidate): boolean =>
    place.object.sizeBytes !== null &&
    !isUnsizedBlock(place.object, question) &&
    !(place.history & Event.OutOfSight);
  const member = (each: Candidate): Term | null =>
    isOfMember(question.type) ? lastingMemberRoom(question, each) : null;
  if (!question.candidates.every((each) => isSized(each) || member(each))) return [];
  return [isSized(candidate) ? objectRoom(candidate) : null, member(candidate)].filter(
    (limit) => limit !== null,
  );
}

export function gccPolicy(version: number): Policy {
  const rules = sizeRulesOfGcc(version);
  const put = (question: Question): GccQuestion => ({
    ...question,
    version,
    rules,
    isHidden: hiddenTest(question),
  });
  return {
    size: (question) => size(put(question)),
    runtimeLimits: (question, candidate) => runtimeLimits(put(question), candidate),
  };
}
