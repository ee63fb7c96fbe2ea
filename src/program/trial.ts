// Tries proposed attributes on one unit: which calls its fortified build would newly protect, and whether any
// correct call could then abort.
import type { MemoryObject } from '../domain/memory/objects.js';
import { decide } from '../fortify/check.js';
import type { Build } from '../fortify/outcome.js';
import { type JudgedSite, judgeSites } from '../fortify/sites.js';
import { type Judgement, isFault } from '../fortify/verdict.js';
import { forEachExpression } from '../interpreter/operands.js';
import { accessAttributes } from '../models/attributes.js';
import { type ProgramFacts, memberKey } from '../models/model.js';
import type { FunctionDefinition, FunctionEntity, Member } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { type Position, positionKey } from '../source/diagnostic.js';
import { indexBy } from '../source/groups.js';
import { hasAttribute } from '../types/attributes.js';
import { recordName } from '../types/print.js';
import type { Attribute, Field } from '../types/type.js';
import { type Proposal, argumentsOf } from './proposals.js';

export interface Trial {
  /** The proposal's place in the list that was given. */
  readonly index: number;
  /** The declaration that would carry it. */
  readonly at: Position;
  readonly name: string;
  readonly record?: string;
  /** The calls that gain a limit, by the key of their position. */
  readonly protects: { readonly level2: string[]; readonly level3: string[] };
  isHarmful: boolean;
}

interface Subject {
  readonly proposal: Proposal;
  readonly target: FunctionEntity | Field;
  readonly trial: Trial;
}

function fitsFunction(unit: Unit, proposal: Proposal, entity: FunctionEntity): boolean {
  if (proposal.attribute === 'counted_by' || entity.linkage !== 'external') return false;
  const types = proposal.parameters.map((parameter) => entity.type.parameters.at(parameter - 1));
  if (proposal.attribute === 'alloc_size')
    return !hasAttribute(entity, 'alloc_size') && types.every((type) => type?.kind === 'integer');
  const [buffer, count] = types;
  return (
    buffer?.kind === 'pointer' &&
    count?.kind === 'integer' &&
    unit.layouts.sizeOf(buffer.pointee) === proposal.elementBytes &&
    !accessAttributes(unit, entity).some(({ pointerIndex }) => pointerIndex + 1 === proposal.parameters[0])
  );
}

/** A compiler reads the counter at each use of the pointer, so the two must agree at all such times. */
function disagreesAtTimes(
  { tokens }: Unit,
  { body, calls }: FunctionDefinition,
  field: Field,
  counter: string,
): boolean {
  const stores: { readonly target: Member; readonly start: number; readonly end: number }[] = [];
  const loads: Member[] = [];
  forEachExpression(body, (each) => {
    if (each.kind === 'member' && each.field === field) loads.push(each);
    if (each.kind !== 'assign' && each.kind !== 'update') return;
    const { target, start, end } = each;
    const isOfPair = target.kind === 'member' && target.field.owner === field.owner;
    if (isOfPair && [field.name, counter].includes(target.field.name)) stores.push({ target, start, end });
  });
  stores.sort((a, b) => a.start - b.start);
  const isTested = ({ start, end }: Member): boolean =>
    /^(!|[!=]=)$/.test(tokens.text({ start: start - 1, end: start })) ||
    /^[!=]=$/.test(tokens.text({ start: end, end: end + 1 }));
  for (let i = 0; i < stores.length; i += 2) {
    const [first, second] = [stores[i], stores.at(i + 1)];
    if (!second) return first.target.field !== field;
    if (first.target.field === second.target.field) return true;
    const isBetween = ({ start }: { start: number }): boolean => start >= first.end && start < second.start;
    const record = tokens.text({ start: first.target.start, end: first.target.end - 2 });
    const isHandedOn = calls.some(
      (call) =>
        isBetween(call) &&
        call.entity?.name !== 'free' &&
        call.arguments.some((each) => tokens.text(each).includes(record)),
    );
    if (isHandedOn || loads.some((load) => isBetween(load) && !isTested(load))) return true;
  }
  return false;
}

function subjectsIn(unit: Unit, proposals: readonly Proposal[]): Subject[] {
  const { tokens } = unit;
  const entities = unit.functions.flatMap(({ entity, calls }) => [
    entity,
    ...calls.flatMap((call) => call.entity ?? []),
  ]);
  const byName = new Map(entities.map((entity) => [entity.name, entity]));
  const fields = indexBy(
    unit.records(false).flatMap((record) => record.fields ?? []),
    memberKey,
  );
  return proposals.flatMap((proposal, index) => {
    const subject = (target: Subject['target'], more: Partial<Trial> = {}): Subject[] => {
      const protects = { level2: [], level3: [] };
      const trial = {
        index,
        at: tokens.position(target.token),
        name: target.name!,
        protects,
        isHarmful: false,
        ...more,
      };
      return tokens.inSystemHeader(target.token) ? [] : [{ proposal, target, trial }];
    };
    if (proposal.attribute !== 'counted_by') {
      const entity = byName.get(proposal.function);
      return entity && fitsFunction(unit, proposal, entity) ? subject(entity) : [];
    }
    return (fields.get(proposal.member) ?? [])
      .filter(({ countedBy, type }) => !countedBy && type.kind === 'pointer' && type.pointee.kind !== 'void')
      .flatMap((field) =>
        subject(field, {
          record: recordName(field.owner, unit.dialect),
          isHarmful: unit.functions.some((each) => disagreesAtTimes(unit, each, field, proposal.counter)),
        }),
      );
  });
}

/** Units share the declarations of their headers, so each is put back as it was. */
function withAttributes<Answer>(subjects: readonly Subject[], ask: () => Answer): Answer {
  const undo = subjects.map(({ proposal, target }): (() => void) => {
    const { attributes = [] } = target;
    const texts = argumentsOf(proposal);
    const added: Attribute = {
      name: proposal.attribute,
      syntax: 'gnu',
      arguments: texts,
      values: texts.map((text) => (/^\d+$/.test(text) ? BigInt(text) : null)),
      on: 'declaration',
      inherited: false,
      known: true,
      token: target.token,
    };
    const isCounter = proposal.attribute === 'counted_by';
    Object.assign(
      target,
      isCounter ? { countedBy: proposal.counter } : { attributes: [...attributes, added] },
    );
    return () => Object.assign(target, isCounter ? { countedBy: null } : { attributes });
  });
  try {
    return ask();
  } finally {
    for (const step of undo.reverse()) step();
  }
}

function givesSizeOf(
  { proposal, target }: Subject,
  object: MemoryObject,
  { observation, parameters }: Judgement,
): boolean {
  const { origin, at } = object;
  if (proposal.attribute === 'alloc_size') return origin.kind === 'block' && origin.allocator === target.name;
  if (proposal.attribute === 'counted_by')
    return origin.kind === 'unknown' && 'field' in at && at.field === target;
  const buffer = observation.root?.entity === target ? parameters.at(proposal.parameters[0] - 1) : null;
  return buffer?.kind === 'pointer' && buffer.places[0].object === object;
}

export function tryProposals(
  unit: Unit,
  facts: ProgramFacts,
  build: Build,
  proposals: readonly Proposal[],
): Trial[] {
  const subjects = subjectsIn(unit, proposals);
  if (subjects.length === 0) return [];
  const outcomesOf = ({ judgements }: JudgedSite): string[] =>
    ([2, 3] as const).map((level) =>
      judgements?.length ? decide(unit, judgements, { ...build, level }).prediction.outcome : 'unchecked',
    );
  const before = new Map(
    judgeSites(unit, facts).sites.map((site) => [
      site.call,
      { verdict: site.judgements?.at(0)?.verdict, outcomes: outcomesOf(site) },
    ]),
  );
  withAttributes(subjects, () => {
    for (const site of judgeSites(unit).sites) {
      const { verdict = 'unproven', outcomes: old = [] } = before.get(site.call) ?? {};
      const outcomes = outcomesOf(site);
      const key = positionKey(unit.tokens.position(site.call.start));
      for (const subject of subjects) {
        const sized = site.judgements?.filter((judgement) =>
          judgement.candidates.some(({ place: { object } }) => givesSizeOf(subject, object, judgement)),
        );
        if (!sized?.length) continue;
        const { trial, proposal } = subject;
        trial.isHarmful ||=
          proposal.attribute === 'access'
            ? sized.some((each) => each.verdict !== 'safe')
            : outcomes[1] === 'aborts' && !isFault(verdict);
        [trial.protects.level2, trial.protects.level3].forEach((keys, i) => {
          if (old[i] === 'unchecked' && outcomes[i] !== 'unchecked') keys.push(key);
        });
      }
    }
  });
  return subjects.map(({ trial }) => trial);
}
