// The state of one path, and the memory model behind it.
//
// A call that is not followed may change every object that has escaped. To keep that from costing time for
// each object, nothing is erased: contents carry the time when they were written, a state carries the time of
// its last such call, and contents that are older than that are ignored.

import type { TokenRange } from '../../preprocess/tokens.js';
import type { Type } from '../../types/type.js';
import { type IdMap, lookUp, withEntry } from '../id-map.js';
import { assume, type Constraints, NO_CONSTRAINTS } from '../integers/constraints.js';
import type { Range } from '../integers/range.js';
import { type Term, Unknowns, isConstant } from '../integers/term.js';
import { type Contents, NO_CONTENTS, onlyMarks, withMarks } from './contents.js';
import { joinMarks, type Mark } from './marks.js';
import { type Loss, MemoryObject, type Origin } from './objects.js';
import { type Pointer, pointerTo, type Value } from './values.js';

export interface Stored {
  readonly object: MemoryObject;
  readonly contents: Contents;
  readonly writtenAt: number;
}

export class State {
  constructor(
    public isReachable = true,
    public memory: IdMap<Stored> = null,
    public constraints: Constraints = NO_CONSTRAINTS,
    /** When anything that has escaped may last have changed. */
    public clobberedAt = 0,
    /** When an escaped object last changed, which any unknown object may be. */
    public aliasedAt = 0,
    /** The later of those two, not counting stores to members and variables that hold no characters. */
    public textChangedAt = clobberedAt,
  ) {}

  copy(): State {
    return new State(
      this.isReachable,
      this.memory,
      this.constraints,
      this.clobberedAt,
      this.aliasedAt,
      this.textChangedAt,
    );
  }

  assume(term: Term, range: Range): this {
    return this.learn(this.isReachable ? assume(this.constraints, term, range) : null);
  }

  /** Null constraints is a contradiction, so the path ends. */
  learn(constraints: Constraints | null): this {
    if (constraints) this.constraints = constraints;
    else this.isReachable = false;
    return this;
  }

  /** Drops the contents of an object that has ended, so that no join spends anything on them. */
  discard({ id }: MemoryObject): void {
    if (this.isReachable && lookUp(this.memory, id)) this.memory = withEntry(this.memory, id, null);
  }

  /** What an entry of this state's memory still says. */
  current(stored: Stored | null): Contents {
    if (!stored) return NO_CONTENTS;
    const { object, writtenAt } = stored;
    const isClobbered =
      writtenAt < this.clobberedAt && object.escapedAt < this.clobberedAt && !object.isSetByMain;
    if (!isClobbered && !(writtenAt < this.aliasedAt && object.mayAlias)) return stored.contents;
    if (writtenAt < this.textChangedAt || !object.mayAlias) return onlyMarks(stored.contents);
    const runs = stored.contents.runs.filter((run) => run.isMeasured);
    return runs.length > 0 ? { cells: [], runs, marks: stored.contents.marks } : onlyMarks(stored.contents);
  }
}

export function unreachable(): State {
  return new State(false);
}

/** So many of the objects that escaped last are looked at when an unknown object changes. */
const MAX_SPARED = 8;

function isLocal({ origin, mayAlias }: MemoryObject): boolean {
  return origin.kind === 'variable' && origin.variable.storage === 'automatic' && !mayAlias;
}

/**
 * A pointer that was there before a block was allocated does not lead into it. Nor is a number in a variable part of it.
 * And no local variable was there when the function was called.
 */
function cameAfter(block: MemoryObject, { id, origin, declaredType }: MemoryObject): boolean {
  if (isLocal(block)) return origin.kind === 'unknown' && origin.loss === 'parameter';
  if (block.origin.kind !== 'block' || block.isSummary || (block.mayAlias && !block.isTrusted)) return false;
  if (origin.kind === 'variable') return declaredType?.kind === 'integer' || declaredType?.kind === 'pointer';
  return origin.kind === 'unknown' && origin.loss !== 'loop' && id < block.id;
}

const NOWHERE: TokenRange = { start: 0, end: 0 };

/** The objects and unknowns of one walk, and the state of the path that it is on. */
export class Heap {
  state = new State();
  clock = 1;
  objectCount = 0;
  readonly unknowns = new Unknowns();
  /** In the order that they escaped. */
  readonly escaped: MemoryObject[] = [];
  /** Each first store of an object's address in another, in order. */
  readonly links: { readonly container: MemoryObject; readonly held: MemoryObject }[] = [];
  /** Every object that was freed on some path. */
  readonly freed = new Set<MemoryObject>();
  /** The names of the static variables whose block some call may have freed. */
  readonly freedVariables = new Set<string>();
  /** The blocks that their allocator may still point to. */
  readonly sharedBlocks: MemoryObject[] = [];
  /** Some state was replaced by one that assumes nothing, and so no longer shows which strings were open. */
  hasLostMarks = false;
  /** The address of an object of known size became an integer, so a pointer that is made from one may lead there. */
  hasLostSize = false;
  private readonly handedIn: MemoryObject[] = [];
  private readonly inView: MemoryObject[] = [];
  readonly nullPointer = pointerTo(this.create({ kind: 'null' }, NOWHERE, null, null));

  create(origin: Origin, at: TokenRange, sizeBytes: Term | null, declaredType: Type | null): MemoryObject {
    const object = new MemoryObject(this.objectCount++, origin, at, sizeBytes, declaredType);
    if (origin.kind === 'unknown') object.shareWithAll();
    if (origin.kind === 'unknown' && origin.loss === 'parameter') this.handedIn.push(object);
    if (origin.kind === 'null') object.escapedAt = 0;
    return object;
  }

  unknownPointer(loss: Loss, at: TokenRange, holder: MemoryObject | null = null): Pointer {
    return pointerTo(this.create({ kind: 'unknown', loss, holder }, at, null, null));
  }

  contentsOf(object: MemoryObject): Contents {
    const fixed = object.fixedContents;
    if (fixed === null) return this.state.current(lookUp(this.state.memory, object.id));
    if (typeof fixed !== 'function') return fixed;
    object.fixedContents = null;
    return (object.fixedContents = fixed());
  }

  /** Records more about an object that has not changed. */
  remember(object: MemoryObject, contents: Contents): void {
    if (object.isSummary || object.isLent || object.isNull || object.fixedContents) return;
    const stored = contents === NO_CONTENTS ? null : { object, contents, writtenAt: this.clock };
    this.state.memory = withEntry(this.state.memory, object.id, stored);
  }

  /** Changes an object, and so whatever else may be that object. */
  change(object: MemoryObject, contents: Contents, mayBeText = true): void {
    const { state } = this;
    if (!object.hasEscaped) return this.remember(object, contents);
    const spared = this.apartFrom(object).map((other) => [other, this.contentsOf(other)] as const);
    if (object.mayAlias) state.clobberedAt = ++this.clock;
    else state.aliasedAt = ++this.clock;
    if (mayBeText) state.textChangedAt = this.clock;
    this.remember(object, contents);
    for (const [other, kept] of spared) if (kept !== NO_CONTENTS) this.remember(other, kept);
  }

  /** Asks that an object which gives a size is among those that a write to a new block spares. */
  keepInView(object: MemoryObject): void {
    if (!object.hasEscaped || object.fixedContents || this.inView.includes(object)) return;
    if (this.inView.push(object) > MAX_SPARED) this.inView.shift();
  }

  /** Some of the objects that may seem to be the one that changes, and are not. */
  private apartFrom(object: MemoryObject): readonly MemoryObject[] {
    if (object.origin.kind === 'unknown')
      return this.escaped.slice(-MAX_SPARED).filter((other) => cameAfter(other, object));
    if (isLocal(object)) return this.handedIn;
    if (object.origin.kind !== 'block') return NO_OBJECTS;
    return [...new Set([...this.handedIn, ...this.inView])].filter((other) => cameAfter(object, other));
  }

  /** Adds what may be true of an object's bytes. */
  mark(object: MemoryObject, mark: Mark): void {
    const contents = this.contentsOf(object);
    this.remember(object, withMarks(contents, joinMarks(contents.marks, [mark])));
  }

  lend(object: MemoryObject, site: TokenRange): void {
    if (object.isNull) return;
    this.escape(object, site);
    this.remember(object, NO_CONTENTS);
    object.isLent = object.mayLackEnd = true;
  }

  clobber(): void {
    this.state.clobberedAt = this.state.textChangedAt = ++this.clock;
  }

  escape(first: MemoryObject, site: TokenRange | null): void {
    if (first.hasEscaped) return;
    const pending = [first];
    for (let object = pending.pop(); object; object = pending.pop()) {
      if (object.hasEscaped) continue;
      object.escapedAt = this.clock;
      object.escapeSite = site;
      this.escaped.push(object);
      for (const held of object.holds ?? []) {
        held.mayLackEnd = true;
        pending.push(held);
      }
      object.holds = null;
    }
  }

  escapeValue(value: Value, site: TokenRange): void {
    if (value.kind !== 'integer') for (const object of objectsIn(value)) this.escape(object, site);
  }

  /** Something unknown is read from an object, and may be any address that was ever stored there. */
  release(object: MemoryObject, site: TokenRange): void {
    if (!object.holds) return;
    for (const held of object.holds) this.escape(held, site);
    object.holds = null;
  }

  /** Notes that a value is being stored in an object. */
  hold(container: MemoryObject, value: Value, site: TokenRange, offsetBytes?: Term): void {
    const atBytes =
      value.kind === 'pointer' && offsetBytes && isConstant(offsetBytes) ? offsetBytes.constant : null;
    for (const object of objectsIn(value)) {
      container.heldShort ||= object.mayBeShort;
      if (object.origin.kind === 'block') container.owns?.add(object);
      if (container.origin.kind === 'variable' && container.origin.variable.storage === 'static')
        (object.keptIn ??= new Set()).add(container.origin.variable.name);
      if (object.origin.kind === 'block' || object.leadsTo || object.declaredType?.kind === 'record') {
        const known = (container.leadsTo ??= new Map<MemoryObject, Set<bigint | null>>());
        known.set(object, (known.get(object) ?? new Set<bigint | null>()).add(atBytes));
      }
      if (container.hasEscaped) {
        object.mayLackEnd = true;
        this.escape(object, site);
      }
      if (object.hasEscaped || container.holds?.has(object)) continue;
      (container.holds ??= new Set()).add(object);
      this.links.push({ container, held: object });
    }
  }
}

const NO_OBJECTS: readonly MemoryObject[] = [];

function objectsIn(value: Value): readonly MemoryObject[] {
  if (value.kind === 'pointer') return value.places.map((place) => place.object);
  return value.kind === 'bytes' ? value.holds : NO_OBJECTS;
}
