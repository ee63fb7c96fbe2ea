// The macros of one unit. The table is a history of definitions with an index from names to the latest, so
// it can also say what a name meant at an earlier token, and what a header read and changed.

import type { Macro } from './macro.js';

/** Names with their definitions; null stands for "not defined". */
export interface Bindings {
  readonly names: readonly number[];
  readonly macros: readonly (Macro | null)[];
}

export interface Changes extends Bindings {
  /** How many tokens had been put out when each change was made. */
  readonly tokens: readonly number[];
}

/** The start of a stretch of work whose reads and changes are wanted. */
export interface Watch {
  readonly firstChange: number;
  readonly firstRead: number;
  readonly outerSince: number;
}

export class MacroTable {
  // The history. Entry 0 stands for every name that was never defined.
  private readonly names: number[] = [0];
  private readonly macros: (Macro | null)[] = [null];
  private readonly tokens: number[] = [0];
  /** By name, its latest entry in the history. */
  private latest = new Int32Array(0);
  private room = 0;

  // While something watches, the first read of each name is logged with the entry that it found.
  private readonly readNames: number[] = [];
  private readonly readEntries: number[] = [];
  /** By name, the length of the log just after its last read. */
  private lastRead = new Int32Array(0);
  /** The length of the log when the innermost watch began, or -1. */
  private since = -1;

  constructor(nameCount: number) {
    this.makeRoom(nameCount);
  }

  lookup(name: number): Macro | null {
    if (name >= this.room) this.makeRoom(name);
    const entry = this.latest[name];
    const { since } = this;
    if (since >= 0 && this.lastRead[name] <= since) {
      this.readEntries.push(entry);
      this.lastRead[name] = this.readNames.push(name);
    }
    return entry === 0 ? null : this.macros[entry];
  }

  /** As `lookup`, but no watch takes notice. */
  peek(name: number): Macro | null {
    return name < this.room ? this.macros[this.latest[name]] : null;
  }

  bind(name: number, macro: Macro | null, token: number): void {
    if (name >= this.room) this.makeRoom(name);
    this.latest[name] = this.names.length;
    this.names.push(name);
    this.macros.push(macro);
    this.tokens.push(token);
  }

  /** The last definition that the name was given before the token was put out. */
  definitionAt(name: number, token: number): Macro | null {
    for (let entry = this.names.lastIndexOf(name); entry > 0; entry = this.names.lastIndexOf(name, entry - 1))
      if (this.tokens[entry] <= token && this.macros[entry] !== null) return this.macros[entry];
    return null;
  }

  /** What the name meant when `marker` was first defined, or else what it means now. */
  before(name: number, marker: number): Macro | null {
    const end = this.names.indexOf(marker);
    return end < 0 ? this.peek(name) : this.macros[Math.max(this.names.lastIndexOf(name, end), 0)];
  }

  watch(): Watch {
    const watch = {
      firstChange: this.names.length,
      firstRead: this.readNames.length,
      outerSince: this.since,
    };
    this.since = watch.firstRead;
    return watch;
  }

  unwatch(watch: Watch): void {
    this.since = watch.outerSince;
  }

  get isWatched(): boolean {
    return this.since >= 0;
  }

  /** What was read of the definitions that were there before the watch began. */
  readsSince({ firstRead, firstChange }: Watch): Bindings {
    const names: number[] = [];
    const macros: (Macro | null)[] = [];
    const seen = new Set<number>();
    for (let read = firstRead; read < this.readNames.length; read++) {
      const name = this.readNames[read];
      if (this.readEntries[read] >= firstChange || seen.has(name)) continue;
      seen.add(name);
      names.push(name);
      macros.push(this.macros[this.readEntries[read]]);
    }
    return { names, macros };
  }

  changesSince({ firstChange }: Watch): Changes {
    return {
      names: this.names.slice(firstChange),
      macros: this.macros.slice(firstChange),
      tokens: this.tokens.slice(firstChange),
    };
  }

  private makeRoom(name: number): void {
    this.room = name + (name >> 2) + 4096;
    const latest = new Int32Array(this.room);
    const lastRead = new Int32Array(this.room);
    latest.set(this.latest);
    lastRead.set(this.lastRead);
    this.latest = latest;
    this.lastRead = lastRead;
  }
}
