// The macros of one unit. The table is a history of definitions with an index from names to the latest, so
// it can also say what a name meant at an earlier token, and what a header read and changed.

import { IntList } from '../source/int-list.js';
import { isSameDefinition, type Macro } from './macro.js';

/** Names with their definitions; null stands for "not defined". */
export interface Bindings {
  readonly names: Int32Array;
  readonly macros: readonly (Macro | null)[];
}

export interface Changes extends Bindings {
  /** How many tokens had been put out when each change was made. */
  readonly tokens: Int32Array;
}

/** The start of a stretch of work whose reads and changes are wanted. */
export interface Watch {
  readonly firstChange: number;
  readonly firstRead: number;
  readonly outerSince: number;
}

export class MacroTable {
  // The history. Entry 0 stands for every name that was never defined.
  private readonly names = new IntList(1);
  private readonly macros: (Macro | null)[] = [null];
  private readonly tokens = new IntList(1);
  /** By name, its latest entry in the history. */
  private latest = new Int32Array(0);
  private room = 0;

  /**
   * While something watches, the first read of each name is logged as three numbers: the name, the entry that it
   * found, and the length of the log just after the name's read before.
   */
  private readonly reads = new IntList();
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
    if (since >= 0 && this.lastRead[name] <= since) this.logRead(name, entry);
    return entry === 0 ? null : this.macros[entry];
  }

  /** As `lookup`, but no watch takes notice. */
  peek(name: number): Macro | null {
    return name < this.room ? this.macros[this.latest[name]] : null;
  }

  bind(name: number, macro: Macro | null, token: number): void {
    if (name >= this.room) this.makeRoom(name);
    this.latest[name] = this.macros.length;
    this.names.push(name);
    this.macros.push(macro);
    this.tokens.push(token);
  }

  holds({ names, macros }: Bindings): boolean {
    for (let index = 0; index < names.length; index++)
      if (!isSameDefinition(macros[index], this.peek(names[index]))) return false;
    return true;
  }

  /** Does again what a watch saw, so many tokens later. */
  repeat(reads: Bindings, { names, macros, tokens }: Changes, shift: number): void {
    // A header that is being recorded around this one depends on the same look-ups.
    if (this.since >= 0)
      for (let index = 0; index < reads.names.length; index++) this.lookup(reads.names[index]);
    this.names.reserve(names.length);
    this.tokens.reserve(names.length);
    for (let index = 0; index < names.length; index++)
      this.bind(names[index], macros[index], tokens[index] + shift);
  }

  /** The last definition that the name was given before the token was put out. */
  definitionAt(name: number, token: number): Macro | null {
    const names = this.names.items;
    let entry = name < this.room ? this.latest[name] : 0;
    for (; entry > 0; entry = names.lastIndexOf(name, entry - 1))
      if (this.tokens.items[entry] <= token && this.macros[entry] !== null) return this.macros[entry];
    return null;
  }

  /** What the name meant when `marker` was first defined, or else what it means now. */
  before(name: number, marker: number): Macro | null {
    const end = this.names.items.indexOf(marker);
    return end < 0 ? this.peek(name) : this.macros[Math.max(this.names.items.lastIndexOf(name, end), 0)];
  }

  watch(): Watch {
    const watch = { firstChange: this.names.length, firstRead: this.reads.length, outerSince: this.since };
    this.since = watch.firstRead;
    return watch;
  }

  unwatch(watch: Watch): void {
    this.since = watch.outerSince;
  }

  /** What was read of the definitions that were there before the watch began. */
  readsSince({ firstRead, firstChange }: Watch): Bindings {
    const names: number[] = [];
    const macros: (Macro | null)[] = [];
    const { items, length } = this.reads;
    for (let read = firstRead; read < length; read += 3) {
      if (items[read + 1] >= firstChange || items[read + 2] > firstRead) continue;
      names.push(items[read]);
      macros.push(this.macros[items[read + 1]]);
    }
    return { names: new Int32Array(names), macros };
  }

  changesSince({ firstChange }: Watch): Changes {
    return {
      names: this.names.from(firstChange),
      macros: this.macros.slice(firstChange),
      tokens: this.tokens.from(firstChange),
    };
  }

  private logRead(name: number, entry: number): void {
    const { reads } = this;
    reads.reserve(3);
    const { items, length } = reads;
    items[length] = name;
    items[length + 1] = entry;
    items[length + 2] = this.lastRead[name];
    this.lastRead[name] = reads.length = length + 3;
  }

  private makeRoom(name: number): void {
    this.room = name + (name >> 3) + 4096;
    const latest = new Int32Array(this.room);
    const lastRead = new Int32Array(this.room);
    latest.set(this.latest);
    lastRead.set(this.lastRead);
    this.latest = latest;
    this.lastRead = lastRead;
  }
}
