// What a cure needs to know of a finding, as plain facts. No other file of the cures reads abstract values.

import { sharpBounds } from '../../domain/integers/cases.js';
import { valueOf } from '../../domain/integers/constraints.js';
import { type Term, add, subtract } from '../../domain/integers/term.js';
import { isMeaningful, mayBeNegative, memberRoom, objectRoom } from '../../domain/memory/room.js';
import type { Candidate } from '../../domain/memory/values.js';
import { memberNode, variableNode } from '../../interpreter/names.js';
import type { Signature } from '../../models/signature.js';
import type { TokenRange } from '../../preprocess/tokens.js';
import type { Call, Expression } from '../../semantics/tree.js';
import type { Unit } from '../../semantics/unit.js';
import { amountOf, nameOfObject, quote } from '../../size/describe.js';
import { formulaOf } from '../../size/formula.js';
import type { Type } from '../../types/type.js';
import type { Finding } from '../finding.js';
import { type Judgement, fitOf } from '../verdict.js';

/** Where a region's size is written. */
export type Definition =
  | { readonly kind: 'declarator'; readonly name: string; readonly token: number; readonly type: Type }
  /** `record` is the struct that the block is used as. */
  | { readonly kind: 'allocation'; readonly call: TokenRange; readonly record: Type | null };

/** A member or an object that a write may not fit. */
export interface Shortfall {
  readonly name: string;
  readonly definition: Definition | null;
  readonly sizeBytes: bigint | null;
  /** Where the write begins. It `moves` if it is inside, or may be, at no constant offset. */
  readonly start: 'before' | 'past' | 'moves' | 'fixed';
  /** The most that the region would have to hold, and the most that it lacks. */
  readonly neededBytes: bigint | null;
  readonly excessBytes: bigint | null;
  /** What it would have to hold, in words. */
  readonly needed: string | null;
  /** The room behind the destination, if it is a constant, and as a C expression. */
  readonly roomBytes: bigint | null;
  readonly roomFormula: string | null;
}

export interface Fault {
  readonly unit: Unit;
  readonly call: Call;
  readonly signature: Signature;
  readonly destination: Expression;
  /** It states a limit above the room, whatever it writes. */
  readonly isAboutLimit: boolean;
  /** A caller supplies the destination, so the names and sizes of its regions mean nothing at the call. */
  readonly isThroughCaller: boolean;
  /** One for each way of reaching the call and each place of the destination. The decisive one is first. */
  readonly shortfalls: readonly Shortfall[];
}

function outermostRecord(member: Expression): Type {
  return member.kind === 'member' ? outermostRecord(member.base) : member.type;
}

function definitionOf({ place: { member, object } }: Candidate, isMember: boolean): Definition | null {
  if (member && isMember) {
    const { name, token, type } = member.expression.field;
    return name && member.reach !== 'counted' ? { kind: 'declarator', name, token, type } : null;
  }
  const { origin, at } = object;
  if (origin.kind === 'block')
    return { kind: 'allocation', call: at, record: member && outermostRecord(memberNode(member.expression)) };
  if (origin.kind !== 'variable') return null;
  const { name, token, type, linkage } = variableNode(origin.variable);
  // Other files may declare it with its present size.
  return linkage === 'external' ? null : { kind: 'declarator', name, token, type };
}

function shortfallOf(unit: Unit, { observation: { write }, verdict }: Judgement, at: Candidate): Shortfall[] {
  const { place, constraints } = at;
  const most = (term: Term): bigint | null => {
    const range = sharpBounds(constraints, term);
    return isMeaningful(range) ? range.max : null;
  };
  const [inObject, inMember] = [objectRoom(at), memberRoom(at)];
  const isMember =
    inMember !== null && (!inObject || sharpBounds(constraints, subtract(inMember, inObject)).min <= 0n);
  const room = isMember ? inMember : inObject;
  const offset = isMember ? place.offsetInMemberBytes : place.offsetBytes;
  const isLimit = verdict === 'bound-too-large' || write.isLimitBinding;
  const need = (isLimit && write.statedBytes) || write.writtenBytes;
  const mayStartBefore = mayBeNegative(constraints, offset);
  if (!room || place.object.isNull || (fitOf(constraints, need, room) === 'fits' && !mayStartBefore))
    return [];
  const isFixed = valueOf(constraints, offset) !== null;
  const isPast = sharpBounds(constraints, room).max <= 0n && sharpBounds(constraints, offset).min > 0n;
  const isBefore =
    sharpBounds(constraints, offset).max < 0n ||
    (mayStartBefore && fitOf(constraints, need, room) === 'fits');
  const total = add(need, offset);
  return [
    {
      name: isMember ? quote(unit, place.member!.expression) : nameOfObject(unit, place.object),
      definition: definitionOf(at, isMember),
      sizeBytes: valueOf(constraints, add(room, offset)),
      start: isBefore ? 'before' : isPast ? 'past' : isFixed ? 'fixed' : 'moves',
      neededBytes: most(total),
      excessBytes: most(subtract(need, room)),
      needed: most(total)?.toString() ?? amountOf(unit, constraints, total),
      roomBytes: valueOf(constraints, room),
      roomFormula: formulaOf(room, unit.tokens),
    },
  ];
}

export function faultOf({ unit, call, judgement, judgements }: Finding): Fault {
  const { write, callers } = judgement.observation;
  const others = judgements.filter(({ verdict }) => verdict !== 'safe');
  return {
    unit,
    call,
    signature: write.signature,
    destination: write.destinationExpression,
    isAboutLimit: judgement.verdict === 'bound-too-large' || write.isLimitBinding === true,
    isThroughCaller: callers.length > 0,
    shortfalls: [
      ...shortfallOf(unit, judgement, judgement.decisive),
      ...others.flatMap((other) => other.candidates.flatMap((at) => shortfallOf(unit, other, at))),
    ],
  };
}

/** For each region, the shortfall that asks the most of it. */
export function largestByRegion({ shortfalls }: Fault): Shortfall[] {
  const largest = new Map<number | string, Shortfall>();
  for (const shortfall of shortfalls) {
    const { definition, name, neededBytes } = shortfall;
    const key = !definition
      ? name
      : definition.kind === 'declarator'
        ? definition.token
        : definition.call.start;
    const known = largest.get(key)?.neededBytes;
    if (known === undefined || (known !== null && (neededBytes === null || neededBytes > known)))
      largest.set(key, shortfall);
  }
  return [...largest.values()];
}
