// Makes the state at a loop's head general enough to cover what comes round again. Each value that changes
// becomes an unknown of its own, opened in the direction that it moved.

import type { TokenRange } from '../../preprocess/tokens.js';
import { forEachDifference, withEntry } from '../id-map.js';
import { bounds, provesAtMost } from '../integers/constraints.js';
import {
  type Range,
  between,
  covers,
  hull,
  intersect,
  larger,
  rangeOfType,
  smaller,
} from '../integers/range.js';
import { type Term, constant, isConstant, sameParts, sameTerm, subtract, termOf } from '../integers/term.js';
import { type Cell, type Contents, NO_CONTENTS, type Run, runOf } from './contents.js';
import type { Heap, State } from './heap.js';
import { pointerAmong, sameRegion, sameSlot } from './join.js';
import type { MemoryObject } from './objects.js';
import { Event, type Place, type Pointer, advance, pointerTo } from './values.js';

const ANY_OFFSET = between(-(1n << 64n), 1n << 64n);

/** The widening of one run of one loop. */
export class Widening {
  /** For each unknown made here, the range of its value on entry. */
  private readonly entryRanges = new Map<Term, Range>();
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
  /** For each unknown made here, all that it was on entry or came round as in the last turn. */
  private readonly needed = new Map<Term, Range>();

  constructor(
    private readonly heap: Heap,
    private readonly at: TokenRange,
    entry: State,
  ) {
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
    this.needed.clear();
    this.isStable = true;
    if (!back.isReachable) return true;
    const next = head.copy();
    forEachDifference(head.memory, back.memory, (id, before, after) => {
      const known = head.current(before);
      const contents = known === NO_CONTENTS ? known : this.contents(known, back.current(after));
      if (before && contents !== known)
        next.memory = withEntry(next.memory, id, {
          object: before.object,
          contents,
          writtenAt: before.writtenAt,
        });
    });
    const [clobbers, aliases] = [back.clobberedAt > head.clobberedAt, back.aliasedAt > head.aliasedAt];
    if ((clobbers && !this.coversClobber) || (aliases && !this.coversAliasing)) this.isStable = false;
    if (this.exposedMore()) this.isStable = false;
    if (this.isStable) return true;
    if ((this.coversClobber ||= clobbers)) next.clobberedAt = ++heap.clock;
    if ((this.coversAliasing ||= aliases)) next.aliasedAt = ++heap.clock;
    if (this.coversClobber || this.coversAliasing) next.textChangedAt = heap.clock;
    this.head = next;
    return false;
  }

  /** An object that this turn stored or let escape is open to what the next turn does before that point. */
  private exposedMore(): boolean {
    const { heap } = this;
    const isOld = ({ id }: MemoryObject): boolean => id < this.turnObjectCount;
    const links = heap.links.slice(this.turnLinkCount).filter(({ container }) => isOld(container));
    for (const { held } of links) if (!isOld(held)) heap.escape(held, this.at);
    return links.some(({ held }) => isOld(held)) || heap.escaped.slice(this.turnEscapeCount).some(isOld);
  }

  /** After a stable turn, takes back what widening gave away. False if there is nothing to gain. */
  narrow(): boolean {
    const { constraints } = this.head;
    for (const [term, range] of this.needed) {
      const old = bounds(constraints, term);
      if ((range.max < old.max && range.isMaxNamed) || (range.min > old.min && range.isMinNamed))
        this.head.assume(term, range);
    }
    return this.head.constraints !== constraints;
  }

  private integer(before: Term, after: Term, limit: Range): Term {
    if (sameTerm(before, after)) return before;
    const clamp = (range: Range): Range => intersect(range, limit) ?? limit;
    const old = clamp(bounds(this.head.constraints, before));
    const seen = clamp(bounds(this.back.constraints, after));
    const entry = this.entryRanges.get(before);
    if (entry && covers(old, seen)) {
      this.needed.set(before, hull(this.needed.get(before) ?? entry, seen));
      return before;
    }
    this.isStable = false;
    const [low, high] = [seen.min < old.min ? limit : old, seen.max > old.max ? limit : old];
    return this.own(between(low.min, high.max, low.isMinNamed, high.isMaxNamed), entry ?? old);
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
    return isTied ? this.own(bounds(this.head.constraints, offsetInMemberBytes)) : offsetInMemberBytes;
  }

  private own(range: Range, entry = range): Term {
    const term = termOf(this.heap.unknowns.create(range));
    this.entryRanges.set(term, entry);
    return term;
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
      isConstant(term) ? term : this.own(bounds(this.back.constraints, term));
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
    const hasStandIn = (): boolean => places.some(({ object }) => this.standIns.has(object));
    for (const place of after.places) {
      const hasFixedLimit = !place.member?.limitBytes || isConstant(place.member.limitBytes);
      const isAtHead = places.some((other) => sameRegion(other, place)) && !this.standIns.has(place.object);
      const object = hasFixedLimit || isAtHead ? this.lasting(place.object) : null;
      const index = object ? places.findIndex((other) => sameRegion(other, { ...place, object })) : -1;
      if (index >= 0) places[index] = this.place(places[index], place);
      else if (object) places.push(this.adopted(place, object));
      else {
        this.heap.escape(place.object, this.at);
        if (!hasStandIn()) places.push(this.standIn());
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
    if (before === after) return before;
    const [a, b] = [before.value, after?.value];
    let value = null;
    if (a.kind === 'integer' && b?.kind === 'integer' && before.type)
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

  private contents(before: Contents, after: Contents): Contents {
    if (before === after) return before;
    const cells = before.cells.map((cell) =>
      this.cell(
        cell,
        after.cells.find((other) => sameSlot(cell, other)),
      ),
    );
    const runs = before.runs.map((run) => this.run(run, after.runs));
    if (cells.every((cell, i) => cell === before.cells[i]) && runs.every((run, i) => run === before.runs[i]))
      return before;
    this.isStable = false;
    return { cells: cells.filter((cell) => cell !== null), runs: runs.filter((run) => run !== null) };
  }
}
