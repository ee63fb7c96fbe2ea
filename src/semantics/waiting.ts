// The declarations of headers that wait unparsed until one of their names is looked up.
// A declaration that wakes sees only those that stand before it, as it would have in order. Later ones
// of the names that it asked for, such as the body of a struct that it points to, wake as soon as
// no earlier declaration is still being read.
//
// A unit has thousands and wakes few, so each is only a number: its place in the order of the file.

import { IntList } from '../source/int-list.js';

const AWAKE = 1;
/** It lies outside system headers. */
const USERS = 2;

/** For each spelling, a chain of the sleepers that are filed under it. Link 0 ends a chain. */
class Index {
  private readonly latest: Int32Array;
  readonly sleepers = new IntList(1);
  readonly earlier = new IntList(1);

  constructor(spellingCount: number) {
    this.latest = new Int32Array(spellingCount);
  }

  file(spelling: number, sleeper: number): void {
    this.earlier.push(this.latest[spelling]);
    this.latest[spelling] = this.sleepers.length;
    this.sleepers.push(sleeper);
  }

  firstLink(spelling: number): number {
    return spelling < this.latest.length ? this.latest[spelling] : 0;
  }

  drop(spelling: number): void {
    this.latest[spelling] = 0;
  }
}

export class Waiting {
  private readonly tokens = new IntList();
  /** The `{` of a function's body, or -1. */
  private readonly bodies = new IntList();
  private readonly flags = new IntList();
  private readonly byName: Index;
  private readonly byTag: Index;
  /** Asked for but not yet read, the earliest last. They wake in the order of the file. */
  private readonly due: number[] = [];
  /** The sleeper that is being woken, or -1. */
  private horizon = -1;

  constructor(
    spellingCount: number,
    private readonly read: (token: number, body: number | null) => void,
  ) {
    this.byName = new Index(spellingCount);
    this.byTag = new Index(spellingCount);
  }

  add(token: number, body: number | null, isUsers: boolean): number {
    this.tokens.push(token);
    this.bodies.push(body ?? -1);
    this.flags.push(isUsers ? USERS : 0);
    return this.tokens.length - 1;
  }

  fileName(spelling: number, sleeper: number): void {
    this.byName.file(spelling, sleeper);
  }

  fileTag(spelling: number, sleeper: number): void {
    this.byTag.file(spelling, sleeper);
  }

  /** Whether anything was waiting under the name. */
  wakeName(spelling: number): boolean {
    return this.wakeFiled(this.byName, spelling);
  }

  wakeTag(spelling: number): void {
    this.wakeFiled(this.byTag, spelling);
  }

  /** Wakes the name only if the user's code declares it. */
  wakeUsersName(spelling: number): void {
    const { byName, flags } = this;
    for (let link = byName.firstLink(spelling); link !== 0; link = byName.earlier.items[link])
      if (flags.items[byName.sleepers.items[link]] & USERS) return void this.wakeName(spelling);
  }

  wakeAll(withSystemHeaders: boolean): void {
    for (let sleeper = 0; sleeper < this.flags.length; sleeper++) {
      const flags = this.flags.items[sleeper];
      if (flags & AWAKE || !(withSystemHeaders || flags & USERS)) continue;
      this.makeDue(sleeper);
      this.wakeDue();
    }
  }

  private wakeFiled(index: Index, spelling: number): boolean {
    let link = index.firstLink(spelling);
    if (link === 0) return false;
    for (; link !== 0; link = index.earlier.items[link]) this.makeDue(index.sleepers.items[link]);
    this.wakeDue();
    if (this.horizon < 0) index.drop(spelling);
    return true;
  }

  private makeDue(sleeper: number): void {
    if (this.flags.items[sleeper] & AWAKE) return;
    const { due } = this;
    let place = due.length;
    while (place > 0 && due[place - 1] < sleeper) place--;
    if (place === 0 || due[place - 1] !== sleeper) due.splice(place, 0, sleeper);
  }

  private wakeDue(): void {
    const { due, horizon } = this;
    while (due.length > 0 && (horizon < 0 || due[due.length - 1] < horizon)) {
      const sleeper = due.pop() as number;
      const body = this.bodies.items[sleeper];
      this.flags.items[sleeper] |= AWAKE;
      this.horizon = sleeper;
      this.read(this.tokens.items[sleeper], body < 0 ? null : body);
      this.horizon = horizon;
    }
  }
}
