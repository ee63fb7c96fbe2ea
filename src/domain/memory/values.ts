// What an expression evaluates to. A pointer is a set of places, each of which remembers how it got there.

import type { TokenRange } from '../../preprocess/tokens.js';
import type { Field, Type } from '../../types/type.js';
import { assume, assumeSide, type Constraints } from '../integers/constraints.js';
import { between } from '../integers/range.js';
import type { Source } from '../integers/source.js';
import {
  isConstant,
  sameTerm,
  type Side,
  sourceOf,
  type Term,
  type Unknown,
  ZERO,
} from '../integers/term.js';
import type { Contents } from './contents.js';
import type { MemoryObject } from './objects.js';

/** The rule that decided how far a member reaches. */
export type Reach = 'declared' | 'strict' | 'storage' | 'union' | 'attribute' | 'counted';

/** A member where the source names it. */
export interface MemberName extends TokenRange {
  readonly field: Field;
  readonly type: Type;
}

/** Bounds around a member that it is not known to lie within, as in `table[i].name`. */
export interface Enclosure {
  /** The member that holds the array. Null for the one object that an unknown pointer is taken to hold. */
  readonly name: MemberName | null;
  /** From the start of the object. */
  readonly startBytes: Term;
  readonly sizeBytes: Term;
}

/** The innermost member named on the way to a place. */
export interface Member {
  readonly expression: MemberName;
  readonly enclosures: readonly Enclosure[];
  readonly reach: Reach;
  /** From the member's start. Null if it reaches to the end of the object. */
  readonly limitBytes: Term | null;
  /** What a trailing array inside it may use. */
  readonly tail: Tail;
  /** The pointer may have moved back out of it. */
  readonly mayHaveLeft: boolean;
  /** The pointer has stepped over it, so its limit is that of the payload behind it. */
  readonly isPassed?: boolean;
}

/** The storage behind a record: none past its declared size, or up to a limit counted from its start. */
export type Tail =
  | { readonly kind: 'inner' | 'declared' }
  | { readonly kind: 'storage' | 'union' | 'attribute'; readonly limitBytes: Term | null };

/** What may happen to a pointer on a step, as far as it can make a compiler lose track. */
export const Event = {
  /** Kept in a struct, an array or a global. */
  StoredInMemory: 1,
  /** By an amount that is not a constant in the source. */
  SteppedByVariable: 2,
  Joined: 4,
  Looped: 8,
  /** Through a helper that the compilers do not inline, or through memory at a variable address. */
  OutOfSight: 16,
  /** Moved or subscripted since it was last cast to another type. */
  Stepped: 32,
  /** It is the result of a search, which is null if nothing is found. */
  Searched: 64,
  /** Moved back out of its member since it was last cast to another type. */
  LeftMember: 128,
  /** What was searched for is no zero. */
  FoundCharacter: 256,
} as const;

export interface Step {
  readonly kind:
    'member' | 'row' | 'step' | 'cast' | 'assign' | 'argument' | 'carried' | 'result' | 'join' | 'loop';
  readonly at: TokenRange;
  readonly events: number;
  /** The place as it was before, and on the other path if two met here. */
  readonly from: Place;
  readonly other: Place | null;
}

/** "Only if this side of that join was taken." */
export interface Guard {
  readonly path: Unknown;
  readonly side: Side;
  /** What it last made of some constraints. Straight code asks the same at each access. */
  last?: { readonly before: Constraints; readonly after: Constraints | null };
}

export interface Place {
  readonly object: MemoryObject;
  readonly offsetBytes: Term;
  readonly member: Member | null;
  readonly offsetInMemberBytes: Term;
  readonly guards: readonly Guard[];
  /** The events of all its steps. */
  readonly history: number;
  readonly lastStep: Step | null;
}

export interface Pointer {
  readonly kind: 'pointer';
  readonly places: readonly Place[];
  /** It may also be the null by which a function such as `malloc` reports failure. */
  readonly mayFail: boolean;
}

/** A struct or union as a value, or any other stretch of memory that is being copied. */
export interface Bytes {
  readonly kind: 'bytes';
  readonly contents: Contents;
  readonly holds: readonly MemoryObject[];
}

/** A value that is not tracked, such as a vector. */
export const UNTRACKED = { kind: 'untracked' } as const;

export type Scalar = Term | Pointer;
export type Value = Scalar | Bytes | typeof UNTRACKED;

const NO_GUARDS: readonly Guard[] = [];

export function pointerTo(object: MemoryObject, mayFail = false): Pointer {
  const place = {
    object,
    offsetBytes: ZERO,
    member: null,
    offsetInMemberBytes: ZERO,
    guards: NO_GUARDS,
    history: 0,
    lastStep: null,
  };
  return { kind: 'pointer', places: [place], mayFail };
}

export function mapPlaces(pointer: Pointer, change: (place: Place) => Place): Pointer {
  const { places, mayFail } = pointer;
  return { kind: 'pointer', places: places.length === 1 ? [change(places[0])] : places.map(change), mayFail };
}

/** The place after a step. Every place is made here or above, so that all have one shape. */
export function advance(
  from: Place,
  kind: Step['kind'],
  at: TokenRange,
  events: number,
  change?: Partial<Pick<Place, 'offsetBytes' | 'member' | 'offsetInMemberBytes' | 'guards' | 'object'>> & {
    isRetyped?: boolean;
  },
  other: Place | null = null,
): Place {
  return {
    object: change?.object ?? from.object,
    offsetBytes: change?.offsetBytes ?? from.offsetBytes,
    member: change?.member === undefined ? from.member : change.member,
    offsetInMemberBytes: change?.offsetInMemberBytes ?? from.offsetInMemberBytes,
    guards: change?.guards ?? from.guards,
    history:
      (change?.isRetyped ? from.history & ~(Event.Stepped | Event.LeftMember) : from.history) |
      events |
      (other?.history ?? 0),
    lastStep: { kind, at, events, from, other },
  };
}

/** A loop or a long function may have moved a pointer any number of times. */
export const MAX_TRAIL_STEPS = 200;

/** The latest first. Where two paths met, it follows one. */
export function* stepsTo(place: Place): Generator<Step> {
  let step = place.lastStep;
  for (let count = 0; step && count < MAX_TRAIL_STEPS; count++, step = step.from.lastStep) yield step;
}

/** Whether it is the very byte that a search with this event found. */
export function wasFound(place: Place, event: number = Event.Searched): boolean {
  if (!(place.history & event)) return false;
  for (const { events, from, other } of stepsTo(place)) {
    if (events & Event.Searched) return (events & event) !== 0;
    if (other || !sameTerm(from.offsetBytes, place.offsetBytes)) break;
  }
  return false;
}

/** Notes on a pointer that it passed through a variable or a call. Other values pass as they are. */
export function passThrough(value: Value, kind: Step['kind'], at: TokenRange, events: number): Value {
  return value.kind === 'pointer' ? mapPlaces(value, (place) => advance(place, kind, at, events)) : value;
}

/** A search that fails gives null, which is at no known distance from any place. */
export function mayNotBeFound({ mayFail, places }: Pointer): boolean {
  return mayFail && places.some(({ history }) => history & Event.Searched);
}

export function isRuledOutBy({ guards }: Place, guard: Guard): boolean {
  return guards.some(({ path, side }) => path === guard.path && side !== guard.side);
}

/** What is known if the pointer is at this place. Null if it cannot be. */
export function constraintsAt({ guards }: Place, constraints: Constraints): Constraints | null {
  let result: Constraints | null = constraints;
  for (let i = 0; result && i < guards.length; i++) {
    const guard = guards[i];
    if (guard.last?.before !== result)
      guard.last = { before: result, after: assumeSide(result, guard.path, guard.side) };
    result = guard.last.after;
  }
  return result;
}

/** An allocator fails rather than give more than half the address space, which rules out a wrapped size. */
function givenThatItExists({ sizeBytes, origin }: MemoryObject, constraints: Constraints): Constraints {
  if (origin.kind !== 'block' || !sizeBytes || isConstant(sizeBytes)) return constraints;
  return assume(constraints, sizeBytes, between(0n, origin.maxBytes)) ?? constraints;
}

export interface Candidate {
  readonly place: Place;
  readonly constraints: Constraints;
}

/** The places that the pointer can still have. If none is left the path is dead, and any answer will do. */
export function candidatesOf(pointer: Pointer, constraints: Constraints): Candidate[] {
  const candidates: Candidate[] = [];
  for (const place of pointer.places) {
    const known = constraintsAt(place, constraints);
    if (known) candidates.push({ place, constraints: givenThatItExists(place.object, known) });
  }
  return candidates.length > 0 ? candidates : pointer.places.map((place) => ({ place, constraints }));
}

/** The same places, where what holds at each is of no interest. */
export function possiblePlaces({ places }: Pointer, constraints: Constraints): readonly Place[] {
  if (places.length === 1) return places;
  const possible = places.filter((place) => constraintsAt(place, constraints));
  return possible.length > 0 ? possible : places;
}

/** Outside data that a function which is handed the value could look at. */
export function sourcesIn(value: Value, contentsOf: (object: MemoryObject) => Contents): Source[] {
  if (value.kind === 'integer') return [sourceOf(value)].filter((source) => source !== null);
  const marked = ({ marks = [] }: Contents): Source[] => marks.flatMap(({ source }) => source ?? []);
  if (value.kind !== 'pointer') return value.kind === 'bytes' ? marked(value.contents) : [];
  return value.places.flatMap(({ object }) =>
    object.input ? [object.input.source] : object.fixedContents ? [] : marked(contentsOf(object)),
  );
}
