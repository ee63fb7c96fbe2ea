// Makes the state at a loop's head general enough to cover what comes round again.

import type { TokenRange } from '../../preprocess/tokens.js';
import { forEachDifference, withEntry } from '../id-map.js';
import { assumeAll, bounds, type Constraints, provesAtMost } from '../integers/constraints.js';
import { type Change, Induction } from '../integers/induction.js';
import { type Invariants, invariantsOf } from '../integers/invariants.js';
import { between, larger, type Range, rangeOfType, smaller } from '../integers/range.js';
import {
  type Constraint,
  constant,
  isConstant,
  sameParts,
  sameTerm,
  subtract,
  type Term,
  ZERO,
} from '../integers/term.js';
import {
  type Cell,
  type Contents,
  NO_CONTENTS,
  type Run,
  runAround,
  runOf,
  stringContents,
} from './contents.js';
import type { Heap, State } from './heap.js';
import { cellLike, pointerAmong, sameRegion } from './join.js';
import { joinMarks, NO_MARKS, withoutUnwritten } from './marks.js';
import type { MemoryObject } from './objects.js';
import { advance, Event, type Place, type Pointer, pointerTo, possiblePlaces } from './values.js';

const ANY_OFFSET = between(-(1n << 64n), 1n << 64n);

/** The length of the string at the start of an object, and the runs that show it. */
function leadingString(
  { runs }: Contents,
  constraints: Constraints,
): { lengthBytes: Term; runs: Run[] } | null {
  const found: Run[] = [];
  let lengthBytes = ZERO;
  const continues = (run: Run): boolean =>
    run.unitBytes === 1 &&
    !found.includes(run) &&
    sameTerm(run.startBytes, lengthBytes) &&
    provesAtMost(constraints, run.startBytes, run.endBytes);
  for (let run = runs.find(continues); run; run = runs.find(continues)) {
    found.push(run);
    lengthBytes = run.endBytes;
  }
  const end = runAround({ cells: [], runs }, lengthBytes, 1n, constraints);
  return end?.unitBytes === 0 ? { lengthBytes, runs: [...found, end] } : null;
}

function onlyRealPlace({ places }: Pointer): Place | null {
  const real = places.filter(({ object }) => !object.isNull);
  return real.length === 1 ? real[0] : null;
}

interface Difference {
  readonly object: MemoryObject;
  readonly before: Contents;
  readonly after: Contents;
  readonly writtenAt: number;
  readonly length: Change | null;
}

/** The counters and cursors of an object, which may keep step with others. */
function changesIn({ before, after, length }: Difference): Change[] {
  const changes = before.cells.flatMap((cell): Change[] => {
    const a = cell.value;
    const b = cellLike(cell, after)?.value;
    if (a === b) return [];
    if (a.kind === 'integer' && b?.kind === 'integer' && cell.type?.kind === 'integer')
      return [{ before: a, after: b, limit: rangeOfType(cell.type) }];
    const [from, to] = a.kind === 'pointer' && b?.kind === 'pointer' ? [a, b].map(onlyRealPlace) : [];
    return from && to && sameRegion(from, to)
      ? [{ before: from.offsetBytes, after: to.offsetBytes, limit: ANY_OFFSET }]
      : [];
  });
  return length ? [...changes, length] : changes;
}

/** The widening of one run of one loop. */
export class Widening {
  private induction: Induction;
  /** The runs made here for a string that changes its length. */
  private readonly stringRuns = new Set<Run>();
  private readonly standIns = new Set<MemoryObject>();
  private readonly summaries = new Map<TokenRange, MemoryObject>();
  private coversClobber = false;
  private coversAliasing = false;
  private isStable = true;
  private head: State;
  private back: State;
  private turnObjectCount = 0;
  private turnEscapeCount = 0;
  private turnLinkCount = 0;

  constructor(
    private readonly heap: Heap,
    private readonly at: TokenRange,
    private readonly entry: State,
    /** The objects that were made before the loop's first turn. */
    private readonly entryObjectCount = heap.objectCount,
  ) {
    this.induction = new Induction(heap.unknowns, {
      constraints: entry.constraints,
      firstId: heap.unknowns.count,
    });
    this.head = this.back = entry;
  }

  /** The state to run the next turn in. */
  beginTurn(): State {
    this.turnObjectCount = this.heap.objectCount;
    this.turnEscapeCount = this.heap.escaped.length;
    this.turnLinkCount = this.heap.links.length;
    return this.head.copy();
  }

  /** Widens the head by the state that came round. True if it covered that state already. */
  endTurn(back: State): boolean {
    const { heap, head } = this;
    this.back = back;
    this.isStable = true;
    if (!back.isReachable) return true;
    let next = head.copy();
    const differences = this.differences();
    this.induction.begin(head.constraints, back.constraints, differences.flatMap(changesIn));
    for (const difference of differences) {
      const { object, writtenAt } = difference;
      const contents = this.contents(difference);
      if (contents !== difference.before)
        next.memory = withEntry(next.memory, object.id, { object, contents, writtenAt });
    }
    this.isStable &&= this.induction.isStable;
    // What was assumed of a follower goes when it falls out of step.
    next.constraints = assumeAll(this.entry.constraints, this.induction.facts) ?? this.entry.constraints;
    if (this.induction.hasUncheckedFollower) {
      this.induction = new Induction(heap.unknowns, null);
      this.isStable = false;
      next = this.entry.copy();
    }
    const [clobbers, aliases] = [back.clobberedAt > head.clobberedAt, back.aliasedAt > head.aliasedAt];
    if ((clobbers && !this.coversClobber) || (aliases && !this.coversAliasing)) this.isStable = false;
    if (this.exposedMore()) this.isStable = false;
    if (this.isStable) {
      this.induction.markDriven();
      return true;
    }
    if ((this.coversClobber ||= clobbers)) next.clobberedAt = ++heap.clock;
    if ((this.coversAliasing ||= aliases)) next.aliasedAt = ++heap.clock;
    if (this.coversClobber || this.coversAliasing) next.textChangedAt = heap.clock;
    this.head = next;
    return false;
  }

  private differences(): Difference[] {
    const { head, back } = this;
    const differences: Difference[] = [];
    forEachDifference(head.memory, back.memory, (id, atHead, atBack) => {
      const object = atHead?.object ?? (atBack && id < this.turnObjectCount ? atBack.object : null);
      if (!object || this.isTakenBack(object)) return;
      const before = head.current(atHead);
      const after = back.current(atBack);
      if (before === after) return;
      if (before === NO_CONTENTS && !withoutUnwritten(after.marks)?.length) return;
      const writtenAt = atHead?.writtenAt ?? this.heap.clock;
      differences.push({
        object,
        before,
        after,
        writtenAt,
        length: this.lengthChange(object, before, after),
      });
    });
    return differences;
  }

  /** No pointer leads to a block that an earlier turn made or found. Freeing it again would keep the head from settling. */
  private isTakenBack({ id, origin, isSummary }: MemoryObject): boolean {
    const isRead = origin.kind === 'unknown' && origin.holder !== null;
    return id >= this.entryObjectCount && (origin.kind === 'block' || isRead) && !isSummary;
  }

  private lengthChange(
    { sizeBytes, declaredType }: MemoryObject,
    before: Contents,
    after: Contents,
  ): Change | null {
    if (
      !sizeBytes ||
      !isConstant(sizeBytes) ||
      sizeBytes.constant < 2n ||
      (declaredType && declaredType.kind !== 'array')
    )
      return null;
    const from = leadingString(before, this.head.constraints);
    const to = from && leadingString(after, this.back.constraints);
    if (
      !from ||
      !to ||
      (sameTerm(from.lengthBytes, to.lengthBytes) && !from.runs.some((run) => this.stringRuns.has(run)))
    )
      return null;
    return {
      before: from.lengthBytes,
      after: to.lengthBytes,
      limit: between(0n, sizeBytes.constant - 1n),
      isLength: true,
    };
  }

  /** An object that this turn stored or let escape is open to what the next turn does before that point. */
  private exposedMore(): boolean {
    const { heap } = this;
    const isOld = ({ id }: MemoryObject): boolean => id < this.turnObjectCount;
    const links = heap.links.slice(this.turnLinkCount).filter(({ container }) => isOld(container));
    for (const { held } of links) if (!isOld(held)) heap.escape(held, this.at);
    return links.some(({ held }) => isOld(held)) || heap.escaped.slice(this.turnEscapeCount).some(isOld);
  }

  /** After a stable turn, what else holds at the head. `firstId` is that of the first unknown that the loop made. */
  invariants(firstId: number): Invariants {
    const changes = this.back.isReachable ? this.induction.progress : [];
    return invariantsOf({ changes, entry: this.entry.constraints, back: this.back.constraints, firstId });
  }

  /** After a stable turn, the ranges that widening gave away. */
  narrowings(): Constraint[] {
    return [...this.induction.needed].flatMap(([term, range]) => {
      const old = bounds(this.head.constraints, term);
      const isTighter =
        (range.max < old.max && range.isMaxNamed) || (range.min > old.min && range.isMinNamed);
      return isTighter ? { term, range } : [];
    });
  }

  private integer(before: Term, after: Term, limit: Range): Term {
    return this.induction.widen({ before, after, limit });
  }

  private place(before: Place, after: Place): Place {
    const offsetBytes = this.integer(before.offsetBytes, after.offsetBytes, ANY_OFFSET);
    const [start, nextStart] = [before, after].map((place) =>
      subtract(place.offsetBytes, place.offsetInMemberBytes),
    );
    let { offsetInMemberBytes } = before;
    if (before.member && !sameTerm(start, nextStart))
      offsetInMemberBytes = this.integer(this.untied(before), after.offsetInMemberBytes, ANY_OFFSET);
    else if (before.member && offsetBytes !== before.offsetBytes)
      offsetInMemberBytes = subtract(offsetBytes, start);
    const keepsGuards = before.guards.every((guard) => after.guards.includes(guard));
    if (
      keepsGuards &&
      offsetBytes === before.offsetBytes &&
      offsetInMemberBytes === before.offsetInMemberBytes
    )
      return before;
    this.isStable = false;
    const change = { offsetBytes, offsetInMemberBytes, guards: [] };
    return advance(before, 'loop', this.at, Event.Looped, change, after);
  }

  /** The offset in the member, as an unknown of its own if it was tied to the offset in the object. */
  private untied({ offsetBytes, offsetInMemberBytes }: Place): Term {
    const isTied = !isConstant(offsetBytes) && sameParts(offsetBytes, offsetInMemberBytes);
    return isTied
      ? this.induction.create(bounds(this.head.constraints, offsetInMemberBytes))
      : offsetInMemberBytes;
  }

  /** An object that a turn makes anew cannot be named at the head. One of fixed size has a summary. */
  private lasting(object: MemoryObject): MemoryObject | null {
    const { origin, sizeBytes } = object;
    const isStatic =
      origin.kind === 'string' || (origin.kind === 'variable' && origin.variable.storage === 'static');
    if (this.standIns.has(object)) return null;
    if (object.id < this.turnObjectCount || isStatic) return object;
    this.heap.escape(object, this.at);
    if (origin.kind !== 'block' || object.mayAlias || !sizeBytes || !isConstant(sizeBytes)) return null;
    let summary = this.summaries.get(object.at);
    if (!summary) {
      this.summaries.set(object.at, (summary = this.heap.create(origin, object.at, sizeBytes, null)));
      summary.isSummary = true;
      summary.escapedAt = 0;
    }
    return summary.sizeBytes?.constant === sizeBytes.constant ? summary : null;
  }

  /** A place for the head, with offsets that mention no unknown of the turn that has ended. */
  private adopted(place: Place, object: MemoryObject): Place {
    const own = (term: Term): Term =>
      isConstant(term) ? term : this.induction.create(bounds(this.back.constraints, term));
    const [offsetBytes, offsetInMemberBytes] = [own(place.offsetBytes), own(place.offsetInMemberBytes)];
    return advance(place, 'join', this.at, Event.Joined, {
      object,
      offsetBytes,
      offsetInMemberBytes,
      guards: [],
    });
  }

  private pointer(before: Pointer, after: Pointer): Pointer {
    if (before === after) return before;
    const places = [...before.places];
    // A stand-in is one pointer's own, and stands for a different object in each turn.
    const isStandIn = ({ object }: Place): boolean => this.standIns.has(object);
    for (const place of possiblePlaces(after, this.back.constraints)) {
      const { limitBytes, enclosures = [] } = place.member ?? {};
      const hasFixedLimit = [limitBytes ?? ZERO, ...enclosures.map(({ startBytes }) => startBytes)].every(
        isConstant,
      );
      const isAtHead = places.some((other) => sameRegion(other, place)) && !this.standIns.has(place.object);
      const object = hasFixedLimit || isAtHead ? this.lasting(place.object) : null;
      const index = object ? places.findIndex((other) => sameRegion(other, { ...place, object })) : -1;
      if (index >= 0) places[index] = this.place(places[index], place);
      else if (object) places.push(this.adopted(place, object));
      else {
        this.heap.escape(place.object, this.at);
        const standIn = places.find(isStandIn) ?? this.standIn();
        if (!places.includes(standIn)) places.push(standIn);
        // The size that is lost here may have shown the object to be too small.
        standIn.object.mayBeShort ||= place.object.mayBeShort || place.object.sizeBytes !== null;
      }
    }
    const mayFail = before.mayFail || after.mayFail;
    if (mayFail === before.mayFail && places.every((place, i) => place === before.places[i])) return before;
    this.isStable = false;
    return pointerAmong(this.heap, places, mayFail);
  }

  private standIn(): Place {
    const object = this.heap.create({ kind: 'unknown', loss: 'loop', holder: null }, this.at, null, null);
    this.standIns.add(object);
    return pointerTo(object).places[0];
  }

  private cell(before: Cell, after: Cell | undefined): Cell | null {
    const a = before.value;
    const b = after?.value;
    if (a === b) return before;
    let value = null;
    if (a.kind === 'integer' && b?.kind === 'integer' && before.type?.kind === 'integer')
      value = this.integer(a, b, rangeOfType(before.type));
    if (a.kind === 'pointer' && b?.kind === 'pointer') value = this.pointer(a, b);
    return value === a ? before : value && { ...before, value };
  }

  /** The part of a run that is still there after the turn. */
  private run(before: Run, after: readonly Run[]): Run | null {
    if (after.includes(before)) return before;
    const { constraints } = this.back;
    const alike = after.filter((run) => run.unitBytes === before.unitBytes && run.unitBytes <= 1);
    const holds = (run: Run): boolean =>
      provesAtMost(constraints, run.startBytes, before.startBytes) &&
      provesAtMost(constraints, before.endBytes, run.endBytes);
    if (alike.some(holds))
      return before.text ? runOf(before.startBytes, before.endBytes, before.unitBytes) : before;
    if (!isConstant(before.startBytes) || !isConstant(before.endBytes)) return null;
    for (const run of alike.toReversed()) {
      const start = larger(before.startBytes.constant, bounds(constraints, run.startBytes).max);
      const end = smaller(before.endBytes.constant, bounds(constraints, run.endBytes).min);
      if (start < end) return runOf(constant(start), constant(end), before.unitBytes);
    }
    return null;
  }

  private runs({ before, after, length }: Difference): (Run | null)[] {
    const own = before.runs.filter((run) => this.stringRuns.has(run));
    const others = before.runs.map((run) => (!own.includes(run) ? this.run(run, after.runs) : null));
    const lengthBytes = length && this.induction.widen(length);
    if (!lengthBytes) return others;
    if (lengthBytes === length.before)
      return before.runs.map((run, i) => (own.includes(run) ? run : others[i]));
    const { runs } = stringContents(lengthBytes, 1);
    for (const run of runs) this.stringRuns.add(run);
    return [...runs, ...others];
  }

  private contents(difference: Difference): Contents {
    const { before, after } = difference;
    const cells = before.cells.map((cell) => this.cell(cell, cellLike(cell, after)));
    const runs = this.runs(difference);
    // What a turn declares is declared again by the next.
    const marks = joinMarks(
      before.marks,
      withoutUnwritten(after.marks)?.map((mark) =>
        before.marks?.includes(mark) ? mark : { ...mark, onlyIf: null },
      ),
    );
    const isSame =
      cells.every((cell, i) => cell === before.cells[i]) && runs.every((run, i) => run === before.runs[i]);
    if (isSame && marks === (before.marks ?? NO_MARKS)) return before;
    this.isStable = false;
    return { cells: cells.filter((cell) => cell !== null), runs: runs.filter((run) => run !== null), marks };
  }
}
