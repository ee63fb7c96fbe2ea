// What a function requires of its callers in other files, read off the writes that the check has judged.
import { ancestry } from '../domain/integers/ancestry.js';
import { sharpBounds } from '../domain/integers/cases.js';
import { type Constraints, allConstraints, bounds, rangeOfUnknown } from '../domain/integers/constraints.js';
import { isNeverPositive } from '../domain/integers/excess.js';
import { smaller, HUGE } from '../domain/integers/range.js';
import { isSurelyNotPositive } from '../domain/integers/refutation.js';
import {
  type Term,
  unknownsIn,
  soleUnknown,
  type Unknown,
  add,
  plus,
  times,
  subtract,
  sameTerm,
  ZERO,
} from '../domain/integers/term.js';
import { MemoryObject } from '../domain/memory/objects.js';
import { isMeaningful, mayBeNegative } from '../domain/memory/room.js';
import type { Candidate } from '../domain/memory/values.js';
import { limitsOn, parameterIndex } from '../fortify/rooms.js';
import type { JudgedSite } from '../fortify/sites.js';
import type { Judgement } from '../fortify/verdict.js';
import { withoutConversions, someExpression } from '../interpreter/operands.js';
import type { WriteObservation } from '../models/accesses.js';
import type { Requirement, Amount } from '../models/model.js';
import type { FunctionDefinition, Call } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { areCompatibleUnqualified } from '../types/relations.js';
import { type Entry, nameOfUnknown, parameterNamed, express } from './amount-text.js';
import { isExported } from './summarise.js';

const MAX_TYPED_BYTES = 1n << 31n;

function parameterOf({ parameters }: Entry, object: MemoryObject): number {
  return parameterIndex(parameters, object) + 1;
}

/** Which runs reach the write. A test that only keeps the amount itself from being empty or negative does not count. */
function whenOf(
  entry: Entry,
  { observation, candidates }: Judgement,
  constraints: Constraints,
  endBytes: Term,
): Requirement['when'] {
  const inAmount = unknownsIn(endBytes);
  const tests = allConstraints(constraints).filter(({ term, range }) => {
    const sole = soleUnknown(term);
    return !sole || !inAmount.includes(sole) || (range.isMaxNamed && isMeaningful(range));
  });
  const isByArgument = (unknown: Unknown): boolean =>
    inAmount.includes(unknown) || nameOfUnknown(entry, unknown) !== null;
  if (tests.some(({ term }) => unknownsIn(term).some(isByArgument))) return 'some-arguments';
  return tests.length > 0 || observation.isSpeculative || candidates.length > 1 ? 'some-runs' : undefined;
}

/** Whether a parameter that has no part in the amounts decides if the write happens, as a flag does. */
function isSwitched({ parameters }: Entry, constraints: Constraints, amounts: readonly Term[]): boolean {
  const inAmounts = ancestry([...amounts, ...constraints.relations.map(({ term }) => term)]);
  return parameters.some((value) => {
    const flag = value.kind === 'integer' && soleUnknown(value);
    return flag && !inAmounts.includes(flag) && rangeOfUnknown(constraints, flag) !== flag.range;
  });
}

/** A count of bits or of hex digits bounds the bytes too, but a caller with less room than that is not at fault. */
function countsFinerUnits(constraints: Constraints, endBytes: Term, stated: Term): boolean {
  return isSurelyNotPositive(constraints, subtract(times(plus(endBytes, -1n), 2n), stated));
}

/** A write that keeps to several sizes, as to that of its source and that of its buffer, needs only the least. */
function withinLimits(
  unit: Unit,
  entry: Entry,
  constraints: Constraints,
  endBytes: Term,
  limits: readonly Term[],
): Omit<Requirement, 'parameter'> | null {
  const texts = limits.flatMap((limit) => express(unit, entry, limit)?.text ?? []);
  if (texts.length === 0) return null;
  const amount = {
    bytes: texts.length > 1 ? `min(${texts.join(', ')})` : texts[0],
    ...(limits.some((limit) => !isNeverPositive(constraints, subtract(endBytes, limit))) && { wraps: true }),
  };
  if (limits.every((limit) => countsFinerUnits(constraints, endBytes, limit)))
    return { ...amount, when: 'some-arguments' };
  const when = isSwitched(entry, constraints, [endBytes, ...limits]) ? 'some-runs' : undefined;
  return { ...amount, isLimit: true, ...(when && { when }) };
}

/** Whether anything but the one call may take arguments from a `va_list`: `va_arg`, or a call with a list of that type. */
function takesFromList({ body }: FunctionDefinition, site: Call): boolean {
  const { type } = withoutConversions(site.arguments.at(-1)!);
  return someExpression(body, (each) => {
    const isOther = each.kind === 'call' && each !== site && !each.entity?.name.startsWith('__builtin_va_');
    return (
      each.kind === 'opaque' ||
      (isOther && each.arguments.some((argument) => areCompatibleUnqualified(argument.type, type)))
    );
  });
}

/** A wrapper of `vsprintf` needs what its own format prints. */
function printedAmount(
  entry: Entry,
  { site, callers, write: { signature } }: WriteObservation,
): Amount | null {
  const { entity, parameters } = entry.definition;
  const isWrapper = signature.name === 'vsprintf' && callers.length === 0 && entity.type.isVariadic;
  const format =
    isWrapper && !takesFromList(entry.definition, site)
      ? parameterNamed(entry, site.arguments[signature.roles.indexOf('format')])
      : null;
  return format === parameters.length ? `printed($${format}) + 1` : null;
}

/** Null if no amount bounds the write. */
function requirementsAt(
  unit: Unit,
  entry: Entry,
  judgement: Judgement,
  { place, constraints }: Candidate,
): Requirement[] | null {
  const { observation } = judgement;
  const { write, site } = observation;
  const parameter = parameterOf(entry, place.object);
  if (parameter === 0 || mayBeNegative(constraints, place.offsetBytes)) return null;
  const isLimit = write.isLimitBinding === true && write.statedBytes !== null;
  const endBytes = add(place.offsetBytes, isLimit ? write.statedBytes : write.writtenBytes);
  const origin = write.origin ?? {
    ...unit.tokens.position(site.start),
    message: `${write.signature.name} writes here`,
  };
  const when = whenOf(entry, judgement, constraints, endBytes);
  const range = sharpBounds(constraints, endBytes);
  const skipsStart = write.skipsStart || bounds(constraints, place.offsetBytes).min > 0n;
  const common = { parameter, origin, ...(skipsStart && { skipsStart }) };
  if (
    place.member?.limitBytes ||
    write.isTyped ||
    (judgement.assumes === 'typed-pointer' && isMeaningful(range))
  ) {
    const memberEnd =
      place.member?.limitBytes &&
      add(subtract(place.offsetBytes, place.offsetInMemberBytes), place.member.limitBytes);
    const most = smaller(range.max, memberEnd ? bounds(constraints, memberEnd).max : HUGE);
    const isSure = range.min === range.max && !isLimit;
    return most < MAX_TYPED_BYTES
      ? [{ ...common, bytes: `${most}`, when: isSure ? when : 'some-arguments', isTyped: true }]
      : null;
  }
  const amount = express(unit, entry, endBytes);
  const limits = limitsOn(unit, observation, entry.parameters, { place, constraints }, endBytes);
  const isExact = amount && (when !== 'some-arguments' || limits.length === 0);
  if (isExact)
    return [
      {
        ...common,
        bytes: amount.text,
        ...(amount.wraps && { wraps: true }),
        ...(amount.mayDiffer && { isPartial: true }),
        ...(isLimit && when !== 'some-arguments' ? { isLimit } : { when }),
      },
    ];
  const limited = withinLimits(unit, entry, constraints, endBytes, limits);
  if (limited) return [{ ...common, ...limited }];
  const printedBytes = sameTerm(place.offsetBytes, ZERO) ? printedAmount(entry, observation) : null;
  if (printedBytes) return [{ ...common, bytes: printedBytes, when }];
  if (!isMeaningful(range)) return null;
  return [
    { ...common, bytes: `${range.max}`, when: 'some-arguments' },
    ...(range.min > 1n ? [{ ...common, bytes: `${range.min}`, when }] : []),
  ];
}

/** Of constant amounts for one parameter that hold on the same runs, the largest says it all. */
function withoutImplied(requirements: readonly Requirement[]): Requirement[] {
  const byKind = new Map<string, Requirement>();
  for (const requirement of requirements) {
    const { parameter, bytes, when, isLimit, isTyped, wraps } = requirement;
    const key = [parameter, /^\d+$/.test(bytes) ? '' : bytes, when, isLimit, isTyped, wraps].join();
    const known = byKind.get(key);
    if (!known || Number(bytes) > Number(known.bytes)) byKind.set(key, requirement);
  }
  return [...byKind.values()];
}

export interface Requirements {
  readonly byFunction: ReadonlyMap<FunctionDefinition, readonly Requirement[]>;
  /** The calls that are safe if the callers of these functions meet what is required of them. */
  readonly restingOn: ReadonlyMap<Call, readonly string[]>;
  /** The calls that are safe within a size which these functions are given. */
  readonly statedTo: ReadonlyMap<Call, readonly string[]>;
}

export function requirementsOf(unit: Unit, sites: readonly JudgedSite[]): Requirements {
  const found = new Map<FunctionDefinition, Requirement[]>();
  const unbounded = new Set<string>();
  const resting = new Map<Call, [name: string, parameter: number][]>();
  const statedTo = new Map<Call, string[]>();
  for (const { call, judgements } of sites) {
    const grounds: [string, number][] = [];
    let isCovered = true;
    for (const judgement of judgements ?? []) {
      const {
        observation: { root, write },
        parameters,
        verdict,
        suspicion,
        reason,
      } = judgement;
      const entry =
        root && isExported(unit, root) && write.kind === 'write' ? { definition: root, parameters } : null;
      const isLeftToCallers =
        entry !== null && !suspicion && reason === 'unknown-destination' && !judgement.hasUnseenCallers;
      isCovered &&= verdict === 'safe' || isLeftToCallers;
      if (!entry) continue;
      const { name } = entry.definition.entity;
      if (judgement.assumes === 'stated-size') statedTo.set(call, [...(statedTo.get(call) ?? []), name]);
      for (const candidate of judgement.candidates) {
        const parameter = parameterOf(entry, candidate.place.object);
        const requirements = requirementsAt(unit, entry, judgement, candidate);
        if (requirements)
          found.set(entry.definition, [...(found.get(entry.definition) ?? []), ...requirements]);
        if (!requirements || write.isPartial || requirements.some(({ isPartial }) => isPartial))
          unbounded.add(`${name} ${parameter}`);
        if (verdict === 'safe') continue;
        isCovered &&= requirements?.every(({ isTyped }) => !isTyped) ?? false;
        grounds.push([name, parameter]);
      }
    }
    if (isCovered && grounds.length > 0) resting.set(call, grounds);
  }
  const marked = ({ entity }: FunctionDefinition, requirement: Requirement): Requirement =>
    unbounded.has(`${entity.name} ${requirement.parameter}`)
      ? { ...requirement, isPartial: true }
      : requirement;
  return {
    byFunction: new Map(
      [...found].map(([definition, all]) => [
        definition,
        withoutImplied(all).map((each) => marked(definition, each)),
      ]),
    ),
    statedTo,
    restingOn: new Map(
      [...resting]
        .filter(([, grounds]) => !grounds.some((ground) => unbounded.has(ground.join(' '))))
        .map(([call, grounds]) => [call, [...new Set(grounds.map(([name]) => name))]]),
    ),
  };
}
