// Tells when a header's declaration means what it meant in an earlier unit, without reading it.
//
// A declaration's fingerprint covers its tokens and, for each name among them, the fingerprints of the
// declarations that the name has had so far. So two are alike only if all that they rest on is alike.

import type { Tokens } from '../preprocess/tokens.js';
import type { Outline } from '../syntax/outline.js';

/** 64 bits. A collision could hide only an error in a declaration that nothing uses. */
export interface Fingerprint {
  readonly high: number;
  readonly low: number;
}

const MOST_REMEMBERED = 500_000;

/** A hash table with linear probing, two words to a slot. An empty slot has zero in its second. */
export class FingerprintSet {
  private slots = new Int32Array(1024);
  private count = 0;

  has({ high, low }: Fingerprint): boolean {
    return this.slots[this.slotFor(high, low) + 1] !== 0;
  }

  /** Does nothing once the set is full. */
  add({ high, low }: Fingerprint): void {
    if (this.count === MOST_REMEMBERED) return;
    this.put(high, low);
    if (++this.count * 4 < this.slots.length) return;
    const { slots } = this;
    this.slots = new Int32Array(slots.length * 2);
    for (let slot = 0; slot < slots.length; slot += 2)
      if (slots[slot + 1] !== 0) this.put(slots[slot], slots[slot + 1]);
  }

  private put(high: number, low: number): void {
    const slot = this.slotFor(high, low);
    this.slots[slot] = high;
    this.slots[slot + 1] = low;
  }

  private slotFor(high: number, low: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = high & mask;
    while (slots[slot + 1] !== 0 && (slots[slot] !== high || slots[slot + 1] !== low))
      slot = (slot + 2) & mask;
    return slot;
  }
}

/** It stands for the fingerprint that it took last. */
export class Fingerprints implements Fingerprint {
  /** Two words for each spelling. Tags and ordinary names share them, which only makes more things differ. */
  private readonly meanings: Int32Array;
  high = 0;
  low = 0;

  constructor(private readonly tokens: Tokens) {
    this.meanings = new Int32Array(2 * tokens.spellings.count);
  }

  /** `setting` stands for whatever else bears on the declaration, such as the packing. */
  take(start: number, end: number, setting: number): void {
    const { meanings } = this;
    const { ids } = this.tokens;
    let high = setting;
    let low = ~setting;
    for (let token = start; token < end; token++) {
      const id = ids[token];
      high = Math.imul(high ^ id ^ meanings[2 * id], 0x9e3779b1);
      high ^= high >>> 15;
      low = Math.imul((low + id + meanings[2 * id + 1]) | 0, 0x85ebca6b);
      low ^= low >>> 13;
    }
    this.high = high;
    this.low = low || 1;
  }

  /** Makes the fingerprint that was last taken a part of each name that its declaration declares. */
  settle({ names, enumerators, tags }: Outline, forwardTags: readonly number[]): void {
    this.imprint(names);
    this.imprint(enumerators);
    this.imprint(tags);
    this.imprint(forwardTags);
  }

  private imprint(nameTokens: readonly number[]): void {
    for (let index = 0; index < nameTokens.length; index++) {
      const id = this.tokens.ids[nameTokens[index]];
      this.meanings[2 * id] = this.high;
      this.meanings[2 * id + 1] = this.low;
    }
  }
}
