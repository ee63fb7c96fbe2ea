// Joins two paths. Each join has an unknown that is 0 on the first path and 1 on the second. Values that
// differ are expressed through it, and places are guarded by it, so a later test can pull them apart again.

import type { TokenRange } from '../../preprocess/tokens.js';
import { forEachDifference, withEntry } from '../id-map.js';
import { MAX_PARTS } from '../integers/arithmetic.js';
import { bounds, joinConstraints, PATH_RANGE, assume } from '../integers/constraints.js';
import { exactly, hull, atLeast } from '../integers/range.js';
import {
  addScaled,
  type Constraint,
  plus,
  sameParts,
  sameTerm,
  type Side,
  type Term,
  termOf,
  type Unknown,
  isConstant,
  soleUnknown,
  subtract,
} from '../integers/term.js';
import { type Cell, type Contents, NO_CONTENTS, type Run, runOf, withMarks } from './contents.js';
import { type Heap, State, unreachable, type Stored } from './heap.js';
import { isFreed, joinMarks, NO_MARKS, stillPossible, type Marks } from './marks.js';
import { advance, Event, type Member, type Place, type Pointer, UNTRACKED, type Value } from './values.js';

const MAX_PLACES = 32;
const MAX_SEPARATE_PLACES = 16;
const MAX_GUARDS = 6;

function sameLimit(a: Term | null, b: Term | null): boolean {
  return a === b || (a !== null && b !== null && sameTerm(a, b));
}

function sameMember(a: Member | null, b: Member | null): boolean {
  if (a === b) return true;
  if (!a || !b || a.expression.field !== b.expression.field) return false;
  const tailLimit = ({ tail }: Member): Term | null => ('limitBytes' in tail ? tail.limitBytes : null);
  const sameTail = a.tail.kind === b.tail.kind && sameLimit(tailLimit(a), tailLimit(b));
  const sameEnclosures =
    a.enclosures.length === b.enclosures.length &&
    a.enclosures.every(
      ({ startBytes, sizeBytes }, i) =>
        sameTerm(startBytes, b.enclosures[i].startBytes) && sameTerm(sizeBytes, b.enclosures[i].sizeBytes),
    );
  return (
    sameTail &&
    sameEnclosures &&
    a.mayHaveLeft === b.mayHaveLeft &&
    a.isPassed === b.isPassed &&
    sameLimit(a.limitBytes, b.limitBytes)
  );
}

/** Whether two places differ in their offsets at most. */
export function sameRegion(a: Place, b: Place): boolean {
  return a.object === b.object && sameMember(a.member, b.member);
}

function sameGuards({ guards: a }: Place, { guards: b }: Place): boolean {
  return a.length === b.length && a.every((guard, i) => guard === b[i]);
}

/** A pointer with these places, or an unknown one if they are too many. */
export function pointerAmong(heap: Heap, places: readonly Place[], mayFail: boolean): Pointer {
  const pointer: Pointer = { kind: 'pointer', places, mayFail };
  if (places.length <= MAX_PLACES) return pointer;
  const { at } = places[places.length - 1].object;
  heap.escapeValue(pointer, at);
  return heap.unknownPointer('many', at);
}

/** A length that one path has measured holds on the other too, if neither has changed any text: there it is just not used yet. */
function onlyLengths({ object }: Stored, { runs, marks }: Contents): Contents | null {
  if (runs.length !== 2) return null;
  const [text, end] = runs;
  const isOneString = end.isMeasured && text.isMeasured && isConstant(text.startBytes);
  const length =
    isOneString && object.mayAlias && !object.sizeBytes
      ? soleUnknown(subtract(text.endBytes, text.startBytes))
      : null;
  return length?.derivation?.kind === 'length' ? { cells: [], runs, marks } : null;
}

export class Join {
  readonly state: State;
  private readonly cases: [Constraint[], Constraint[]] = [[], []];
  private readonly choices: { readonly a: Term; readonly b: Term; readonly joined: Term }[] = [];
  private readonly notNegative: Term[] = [];
  private pathUnknown: Unknown | null = null;

  /** `test` is the condition that holds on the first path, if there is one. */
  constructor(
    private readonly heap: Heap,
    private readonly first: State,
    private readonly second: State,
    private readonly test: TokenRange | null = null,
  ) {
    this.state = !second.isReachable ? first : !first.isReachable ? second : this.states();
    this.keepNotNegative();
  }

  private get path(): Unknown {
    const derivation = { kind: 'path', cases: this.cases, test: this.test } as const;
    return (this.pathUnknown ??= this.heap.unknowns.create(PATH_RANGE, null, derivation));
  }

  private states(): State {
    const { first, second, heap } = this;
    const constraints = joinConstraints(first.constraints, second.constraints, this.cases);
    let { memory } = first;
    forEachDifference(first.memory, second.memory, (id, a, b) => {
      const lone = first.textChangedAt === second.textChangedAt && !(a && b) ? (a ?? b) : null;
      const measured = lone && onlyLengths(lone, (a ? first : second).current(lone));
      if (measured) {
        memory = withEntry(memory, id, { object: lone.object, contents: measured, writtenAt: heap.clock });
        return;
      }
      const object = a?.object ?? (b?.contents.marks?.length ? b.object : null);
      if (!object) return;
      const contents = this.contents(first.current(a), second.current(b));
      const stored = contents === NO_CONTENTS ? null : { object, contents, writtenAt: heap.clock };
      memory = withEntry(memory, id, stored);
    });
    const clobberedAt = Math.max(first.clobberedAt, second.clobberedAt);
    const aliasedAt = Math.max(first.aliasedAt, second.aliasedAt);
    return new State(
      true,
      memory,
      constraints,
      clobberedAt,
      aliasedAt,
      Math.max(first.textChangedAt, second.textChangedAt),
    );
  }

  /** Keeps that one of the two paths was taken, though no value tells which, as after `a || b`. */
  keepDisjunction(): this {
    if (this.cases.some(({ length }) => length === 0)) return this;
    const either = this.heap.unknowns.create(PATH_RANGE, null, { kind: 'either', cases: this.cases });
    this.state.assume(termOf(either), exactly(1n));
    return this;
  }

  /** The value of `c ? a : b`. */
  value(a: Value, b: Value): Value {
    if (!this.second.isReachable) return a;
    if (!this.first.isReachable) return b;
    if (a.kind === 'integer' && b.kind === 'integer') return this.integer(a, b);
    if (a.kind === 'pointer' && b.kind === 'pointer') return this.pointer(a, b);
    if (a.kind !== 'bytes' || b.kind !== 'bytes') return UNTRACKED;
    return {
      kind: 'bytes',
      contents: this.contents(a.contents, b.contents),
      holds: [...a.holds, ...b.holds],
    };
  }

  private integer(a: Term, b: Term): Term {
    const gap = b.constant - a.constant;
    if (sameParts(a, b) && (gap === 0n || a.parts.length < MAX_PARTS))
      return gap === 0n ? a : this.stepped(a, b, gap);
    for (const earlier of this.choices)
      if (
        earlier.b.constant - earlier.a.constant === gap &&
        sameParts(earlier.a, a) &&
        sameParts(earlier.b, b)
      )
        return plus(earlier.joined, a.constant - earlier.a.constant);
    const ranges = [bounds(this.first.constraints, a), bounds(this.second.constraints, b)] as const;
    const derivation = { kind: 'choice', path: this.path, values: [a, b], ranges } as const;
    const joined = this.heap.unknowns.fresh(hull(ranges[0], ranges[1]), null, derivation);
    this.cases[0].push({ term: joined, range: ranges[0] });
    this.cases[1].push({ term: joined, range: ranges[1] });
    if (this.choices.length < MAX_PLACES) this.choices.push({ a, b, joined });
    return joined;
  }

  /** After `if (n) n--`, the term alone could be -1, and the next subtraction would seem to wrap. */
  private stepped(a: Term, b: Term, gap: bigint): Term {
    const joined = addScaled(a, termOf(this.path), gap);
    const lower = gap < 0n ? b : a;
    const [own, other] = gap < 0n ? [this.second, this.first] : [this.first, this.second];
    if (a.parts.length === 0 || bounds(other.constraints, lower).min >= 0n) return joined;
    if (bounds(own.constraints, lower).min >= 0n && bounds(other.constraints, gap < 0n ? a : b).min >= 0n)
      this.notNegative.push(joined);
    return joined;
  }

  private keepNotNegative(): void {
    if (this.notNegative.length === 0) return;
    for (const term of this.notNegative.splice(0))
      this.state.constraints = assume(this.state.constraints, term, atLeast(0n), 0) ?? this.state.constraints;
  }

  private pointer(a: Pointer, b: Pointer): Pointer {
    if (a === b) return a;
    const unmatched = [...b.places];
    // Merging drops the guards that two places do not share, so while there are few they stay apart.
    const count = a.places.length + b.places.length;
    const merges = (x: Place, y: Place): boolean =>
      sameRegion(x, y) && (count === 2 || count > MAX_SEPARATE_PLACES || sameGuards(x, y));
    const places = a.places.map((place) => {
      const same = unmatched.indexOf(place);
      const index = same >= 0 ? same : unmatched.findIndex((other) => merges(place, other));
      return index < 0 ? this.guarded(place, 0) : this.place(place, unmatched.splice(index, 1)[0]);
    });
    for (const place of unmatched) places.push(this.guarded(place, 1));
    return pointerAmong(this.heap, places, a.mayFail || b.mayFail);
  }

  private guarded(place: Place, side: Side): Place {
    const guards = [...place.guards.slice(1 - MAX_GUARDS), { path: this.path, side }];
    return advance(place, 'join', this.test ?? place.object.at, Event.Joined, { guards });
  }

  private place(a: Place, b: Place): Place {
    if (a === b) return a;
    return advance(
      a,
      'join',
      this.test ?? a.object.at,
      Event.Joined,
      {
        offsetBytes: this.integer(a.offsetBytes, b.offsetBytes),
        offsetInMemberBytes: a.member
          ? this.integer(a.offsetInMemberBytes, b.offsetInMemberBytes)
          : undefined,
        guards: a.guards.filter((guard) => b.guards.includes(guard)),
      },
      b,
    );
  }

  /** A block that only one path frees is still live for a pointer that leads there only on the other. */
  private marksOf(side: Side, own: Contents, other: Contents): Marks | undefined {
    const marks = stillPossible(own.marks, (side === 0 ? this.first : this.second).constraints);
    if (!marks?.some(isFreed) || other.marks?.some(isFreed)) return marks;
    const onlyIf = { term: termOf(this.path), range: exactly(BigInt(side)) };
    return marks.map((mark) => (isFreed(mark) && !mark.onlyIf ? { ...mark, onlyIf } : mark));
  }

  private contents(a: Contents, b: Contents): Contents {
    if (a === b) return a;
    const marks = a.marks || b.marks ? joinMarks(this.marksOf(0, a, b), this.marksOf(1, b, a)) : NO_MARKS;
    if (isBlank(a) || isBlank(b)) return withMarks(NO_CONTENTS, marks);
    const cells: Cell[] = [];
    for (let i = 0; i < a.cells.length; i++) {
      const cell = a.cells[i];
      const other = cellLike(cell, b);
      const value = other && other !== cell ? this.value(cell.value, other.value) : null;
      if (other === cell) cells.push(cell);
      else if (value?.kind === 'integer' || value?.kind === 'pointer') cells.push({ ...cell, value });
    }
    const areRunsSame = a.runs === b.runs || a.runs.length + b.runs.length === 0;
    return { cells, runs: areRunsSame ? a.runs : this.runs(a.runs, b.runs), marks };
  }

  /** Any pairing of runs is sound, as each end is chosen by the path. A good one keeps strings whole. */
  private runs(a: readonly Run[], b: readonly Run[]): Run[] {
    const joined = a.filter((run) => b.includes(run));
    const unmatched = b.filter((run) => !joined.includes(run));
    const take = (matches: (run: Run) => boolean): Run | undefined => {
      const index = unmatched.findIndex(matches);
      return index < 0 ? undefined : unmatched.splice(index, 1)[0];
    };
    const pair = (x: Run, y: Run): Run =>
      runOf(this.integer(x.startBytes, y.startBytes), this.integer(x.endBytes, y.endBytes), x.unitBytes);
    const nothingLike = (run: Run): Run => runOf(run.startBytes, run.startBytes, run.unitBytes);
    const ownRuns = a.filter((run) => !joined.includes(run));
    for (const run of ownRuns) {
      const isAlike = (other: Run): boolean => other.unitBytes === run.unitBytes;
      const other =
        take(
          (x) => isAlike(x) && sameTerm(x.startBytes, run.startBytes) && sameTerm(x.endBytes, run.endBytes),
        ) ??
        (run.unitBytes > 0 ? take((x) => isAlike(x) && sameTerm(x.startBytes, run.startBytes)) : undefined);
      if (other || run.unitBytes > 0) joined.push(pair(run, other ?? nothingLike(run)));
      if (run.unitBytes > 0 || other) continue;
      const terminator = firstZeros(b);
      if (terminator && run === firstZeros(a)) joined.push(pair(run, terminator));
    }
    for (const run of unmatched) if (run.unitBytes > 0) joined.push(pair(nothingLike(run), run));
    return joined.slice(0, Math.max(a.length, b.length) + 1);
  }
}

function isBlank({ cells, runs }: Contents): boolean {
  return cells.length === 0 && runs.length === 0;
}

/** The zeros that end the first string, as far as the runs' constants tell. */
function firstZeros(runs: readonly Run[]): Run | undefined {
  let first: Run | undefined;
  for (const run of runs)
    if (run.unitBytes === 0 && (!first || run.startBytes.constant < first.startBytes.constant)) first = run;
  return first;
}

function sameRepresentation(a: Cell['type'], b: Cell['type']): boolean {
  return a?.kind === 'integer' && b?.kind === 'integer' ? a.signed === b.signed : a?.kind === b?.kind;
}

export function sameSlot(a: Cell, b: Cell): boolean {
  return (
    sameTerm(a.offsetBytes, b.offsetBytes) &&
    a.sizeBytes === b.sizeBytes &&
    a.bitField === b.bitField &&
    sameRepresentation(a.type, b.type)
  );
}

/** The cell that stands for the same bytes. */
export function cellLike(cell: Cell, { cells }: Contents): Cell | undefined {
  for (let i = 0; i < cells.length; i++) if (cells[i] === cell || sameSlot(cell, cells[i])) return cells[i];
  return undefined;
}

export function joinTwo(heap: Heap, first: State, second: State, test: TokenRange | null = null): State {
  if (!first.isReachable) return second;
  return second.isReachable ? new Join(heap, first, second, test).state : first;
}

/** Joins from the last to the first, as neighbours in the source differ least. */
export function joinAll(heap: Heap, states: readonly State[]): State {
  if (states.length === 0) return unreachable();
  return states.reduceRight((later, earlier) => joinTwo(heap, earlier, later));
}
