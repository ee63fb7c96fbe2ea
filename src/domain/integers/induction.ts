// The integers that change round a loop. Each becomes an unknown at the loop's head, opened in the direction
// that it moved, unless it keeps step with another: then it is a term over that one's unknown, so that
// `cursor + remaining` stays what it was.

import { boundsWhereChanged } from './cases.js';
import { ceilingOf, isBelow, type LoopStart } from './ceilings.js';
import { bounds, type Constraints, NO_CONSTRAINTS } from './constraints.js';
import { driveCounters } from './driven.js';
import { between, covers, HUGE, hull, intersect, type Range, widenRange } from './range.js';
import type { Progress } from './stops.js';
import { areAlwaysEqual, strideRatio } from './strides.js';
import {
  addScaled,
  type Constraint,
  isConstant,
  sameTerm,
  soleUnknown,
  substitute,
  subtract,
  type Term,
  termOf,
  type Unknown,
  Unknowns,
} from './term.js';

interface Variable {
  readonly unknown: Unknown;
  /** Its value on entering the loop, where one term gives it, and the range of that. */
  readonly entry: Term | null;
  readonly entryRange: Range;
}

/** A value at the head, what it came round as, and the range of its type. */
export interface Change {
  readonly before: Term;
  readonly after: Term;
  readonly limit: Range;
  /** It is the length of a string, which may outgrow its limit. */
  readonly isLength?: boolean;
}

interface Leader {
  readonly variable: Variable;
  readonly stride: Term;
}

function magnitudeOf({ before, after }: Change): bigint {
  const stride = subtract(after, before);
  const factor = stride.parts.at(0)?.factor ?? stride.constant;
  return factor < 0n ? -2n * factor + 1n : 2n * factor;
}

/**
 * How far to open a variable. One that grows by varying amounts stops halfway at first: at the end of its type,
 * the sum in a guard such as `used + count > size` would wrap, and the guard could never show that it stays small.
 */
function thresholdOf({ before, after, limit, isLength }: Change, seen: Range): Range {
  const halfway = limit.max / 2n;
  return isLength || seen.max > halfway / 2n || isConstant(subtract(after, before))
    ? limit
    : between(limit.min, halfway, limit.isMinNamed, false);
}

export class Induction {
  isStable = true;
  /** Each follower lies in its type. */
  private limits: Constraint[] = [];
  private readonly ceilings = new Map<Variable, Term>();
  /** The changes of the last turn that stayed within their variable's range. */
  private covered: Change[] = [];
  /** Keyed by identity: each of these terms stands in one place only. */
  private readonly variables = new Map<Term, Variable>();
  private followers = new Map<Term, Term>();
  private unchecked = new Map<Term, Term>();
  private readonly updates = new Map<
    Unknown,
    { readonly after: Term; readonly next: Term; readonly isLength?: boolean }
  >();
  /** What each variable came round as. That of a pointer has one for each place that leads back to it. */
  private readonly returns = new Map<Variable, Term[]>();
  private readonly planned = new Map<Change, Term>();
  private readonly strides = new Map<Variable, Range>();
  private leaders: Leader[] = [];
  /** Followers that fell out of step in this turn, as when their leader wraps. They may still keep step with each other. */
  private strays: Leader[] = [];
  private head = NO_CONSTRAINTS;
  private back = NO_CONSTRAINTS;

  constructor(
    private readonly unknowns: Unknowns,
    /** Null once relations have failed, and each value is widened by itself. */
    private readonly start: LoopStart | null,
  ) {}

  /** What the new head may assume. */
  get facts(): Constraint[] {
    const below = Array.from(this.ceilings, ([{ unknown }, ceiling]) => ({
      term: subtract(termOf(unknown), ceiling),
      range: between(-HUGE, 0n),
    }));
    return [...this.limits, ...below];
  }

  /** A follower that the last turn did not come by may have fallen out of step unseen. */
  get hasUncheckedFollower(): boolean {
    return this.unchecked.size > 0;
  }

  /** Starts on a turn's changes. Those given here may lead or follow one another. */
  begin(head: Constraints, back: Constraints, changes: readonly Change[]): void {
    this.head = head;
    this.back = back;
    this.isStable = true;
    this.limits = [];
    this.leaders = [];
    this.strays = [];
    this.covered = [];
    this.unchecked = this.followers;
    this.followers = new Map();
    for (const map of [this.updates, this.returns, this.planned, this.strides]) if (map.size > 0) map.clear();
    const rank = (change: Change): number =>
      this.variables.has(change.before) ? 0 : change.isLength ? 2 : 1;
    const ordered = changes.toSorted((a, b) => rank(a) - rank(b) || Number(magnitudeOf(a) - magnitudeOf(b)));
    for (const change of ordered) this.planned.set(change, this.follow(change) ?? this.lead(change));
  }

  /** The value for the next head: `before` itself if that covers `after`. */
  widen(change: Change): Term {
    for (const [planned, term] of this.planned)
      if (planned.before === change.before && planned.after === change.after && this.planned.delete(planned))
        return term;
    if (this.unchecked.delete(change.before)) return this.open(change, null);
    return this.lead(change);
  }

  /** A new variable, for a value that has no past at the head. */
  create(range: Range, entry: Term | null = null, entryRange = range): Term {
    const unknown = this.unknowns.create(range, null, { kind: 'widened', entry });
    const term = termOf(unknown);
    this.variables.set(term, { unknown, entry, entryRange });
    return term;
  }

  private follow(change: Change): Term | null {
    const { before, after } = change;
    const entry = this.unchecked.get(before);
    if (entry) {
      this.unchecked.delete(before);
      let [expected, next] = [before, before];
      for (const { unknown, factor } of before.parts) {
        const update = this.updates.get(unknown);
        if (!update) continue;
        expected = addScaled(expected, subtract(update.after, termOf(unknown)), factor);
        if (soleUnknown(update.next) !== unknown) next = substitute(next, unknown, update.next);
      }
      if (areAlwaysEqual(this.back, expected, after)) return this.follower(next, entry, change);
      return this.followOneOf(this.strays, change, entry) ?? this.stray(change, entry);
    }
    if (!this.start || this.variables.has(before) || sameTerm(before, after)) return null;
    return this.followOneOf(this.leaders, change, before);
  }

  private followOneOf(leaders: readonly Leader[], change: Change, entry: Term): Term | null {
    for (const { variable, stride } of leaders) {
      const factor = strideRatio(this.back, subtract(change.after, change.before), stride);
      if (!factor || !variable.entry) continue;
      this.isStable = false;
      const term = addScaled(entry, subtract(termOf(variable.unknown), variable.entry), factor);
      return this.follower(term, entry, change);
    }
    return null;
  }

  private stray(change: Change, entry: Term): Term {
    const term = this.open(change, entry);
    if (!change.isLength)
      this.strays.push({
        variable: this.variables.get(term)!,
        stride: subtract(change.after, change.before),
      });
    return term;
  }

  private follower(term: Term, entry: Term, { before, limit, isLength }: Change): Term {
    const own = term === before ? before : { ...term };
    this.followers.set(own, entry);
    if (!isLength) this.limits.push({ term: own, range: limit });
    return own;
  }

  private clamped(constraints: Constraints, term: Term, limit: Range): Range {
    return intersect(bounds(constraints, term), limit) ?? limit;
  }

  private open(change: Change, entry: Term | null, known?: Variable): Term {
    const { before, after, limit } = change;
    this.isStable = false;
    const old = known?.unknown.range ?? this.clamped(this.head, entry ?? before, limit);
    const seen = this.clamped(this.back, after, limit);
    return this.create(widenRange(old, seen, thresholdOf(change, seen)), entry, known?.entryRange ?? old);
  }

  /** For each variable, what it was on entry, and the new values that the last turn may give it. */
  get needed(): ReadonlyMap<Term, Range> {
    const needed = new Map<Term, Range>();
    for (const { before, after, limit } of this.covered) {
      const range = needed.get(before) ?? this.variables.get(before)!.entryRange;
      const changed = boundsWhereChanged(this.back, before, after);
      needed.set(before, changed ? hull(range, intersect(changed, limit) ?? limit) : range);
    }
    return needed;
  }

  /** The variables that the last turn gave one new value. */
  get progress(): Progress[] {
    return [...this.strides.keys()].flatMap((variable) => {
      const { unknown, entry } = variable;
      const update = this.updates.get(unknown);
      const isSole = update && this.returns.get(variable)?.every((after) => sameTerm(after, update.after));
      return isSole && entry && !update.isLength ? { unknown, entry, after: update.after } : [];
    });
  }

  private lead(change: Change): Term {
    const { before, after, limit, isLength } = change;
    const known = this.variables.get(before);
    if (known) this.returns.set(known, [...(this.returns.get(known) ?? []), after]);
    if (sameTerm(before, after)) return before;
    const seen = this.clamped(this.back, after, limit);
    const isCovered = known && covers(known.unknown.range, seen);
    if (isCovered) this.covered.push(change);
    const next = isCovered ? before : this.open(change, known ? known.entry : before, known);
    const variable = this.variables.get(next)!;
    const stride = subtract(after, before);
    if (known) this.keepCeiling(known, variable, after);
    else if (this.start && !isLength && !isConstant(stride)) {
      const ceiling = ceilingOf(this.start, before, this.back, after);
      if (ceiling) this.ceilings.set(variable, ceiling);
    }
    if (known) this.updates.set(known.unknown, { after, next, isLength });
    if (!isLength) this.leaders.push({ variable, stride });
    this.strides.set(variable, bounds(this.back, stride));
    return next;
  }

  /** Hands a variable's ceiling to its successor, if the turn has kept to it. */
  private keepCeiling(known: Variable, next: Variable, after: Term): void {
    const ceiling = this.ceilings.get(known);
    if (!ceiling) return;
    this.ceilings.delete(known);
    if (isBelow(this.back, after, ceiling)) this.ceilings.set(next, ceiling);
    else this.isStable = false;
  }

  /** After a stable turn: outside data that keeps the loop going chooses how far its counters get. */
  markDriven(): void {
    const steps = [...this.strides].flatMap(([{ unknown, entryRange }, stride]) => {
      const after = this.updates.get(unknown)?.after;
      return after ? { unknown, after, entryRange, stride } : [];
    });
    driveCounters(this.head, this.back, steps);
  }
}
