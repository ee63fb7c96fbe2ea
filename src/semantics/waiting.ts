// The declarations of headers that wait unparsed until one of their names is looked up.
// A declaration that wakes sees only those that stand before it, as it would have in order. Later ones
// of the names that it asked for, such as the body of a struct that it points to, wake as soon as
// no earlier declaration is still being read.

export interface Sleeper {
  readonly token: number;
  /** The `{` of a function's body. */
  readonly body: number | null;
  /** It lies outside system headers. */
  readonly isUsers: boolean;
  isAwake: boolean;
}

export class Waiting {
  private readonly all: Sleeper[] = [];
  private readonly byName = new Map<number, Sleeper[]>();
  private readonly byTag = new Map<number, Sleeper[]>();
  /** Asked for but not yet read, the earliest last. They wake in the order of the file. */
  private readonly due: Sleeper[] = [];
  /** The first token of the declaration that is being woken. */
  private horizon = Infinity;

  constructor(private readonly read: (token: number, body: number | null) => void) {}

  add(token: number, body: number | null, isUsers: boolean): Sleeper {
    const sleeper: Sleeper = { token, body, isUsers, isAwake: false };
    this.all.push(sleeper);
    return sleeper;
  }

  fileName(spelling: number, sleeper: Sleeper): void {
    file(this.byName, spelling, sleeper);
  }

  fileTag(spelling: number, sleeper: Sleeper): void {
    file(this.byTag, spelling, sleeper);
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
    if (this.byName.get(spelling)?.some(({ isUsers }) => isUsers)) this.wakeName(spelling);
  }

  wakeAll(withSystemHeaders: boolean): void {
    for (const sleeper of this.all)
      if (!sleeper.isAwake && (withSystemHeaders || sleeper.isUsers)) this.wake([sleeper]);
  }

  private wakeFiled(index: Map<number, Sleeper[]>, spelling: number): boolean {
    const sleepers = index.get(spelling);
    if (!sleepers) return false;
    this.wake(sleepers);
    if (this.horizon === Infinity) index.delete(spelling);
    return true;
  }

  private wake(sleepers: readonly Sleeper[]): void {
    for (const sleeper of sleepers) if (!sleeper.isAwake) this.makeDue(sleeper);
    while (this.due.length > 0 && this.due[this.due.length - 1].token < this.horizon)
      this.wakeOne(this.due.pop() as Sleeper);
  }

  private makeDue(sleeper: Sleeper): void {
    const later = this.due.findLastIndex(({ token }) => token >= sleeper.token);
    if (this.due[later] !== sleeper) this.due.splice(later + 1, 0, sleeper);
  }

  private wakeOne(sleeper: Sleeper): void {
    if (sleeper.isAwake) return;
    const { horizon } = this;
    sleeper.isAwake = true;
    this.horizon = sleeper.token;
    this.read(sleeper.token, sleeper.body);
    this.horizon = horizon;
  }
}

function file(index: Map<number, Sleeper[]>, spelling: number, sleeper: Sleeper): void {
  const sleepers = index.get(spelling);
  if (sleepers) sleepers.push(sleeper);
  else index.set(spelling, [sleeper]);
}
