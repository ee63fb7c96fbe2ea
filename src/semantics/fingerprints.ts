// Tells when a header's declaration means what it meant in an earlier unit, without reading it.
//
// A declaration's fingerprint covers its tokens and, for each name among them, the fingerprints of the
// declarations that the name has had so far. So two are alike only if all that they rest on is alike.

import type { Tokens } from '../preprocess/tokens.js';
import type { Outline } from '../syntax/outline.js';

/** A number of 52 bits. A collision could hide only an error in a declaration that nothing uses. */
export type Fingerprint = number;

export class Fingerprints {
  /** Two words for each spelling. Tags and ordinary names share them, which only makes more things differ. */
  private readonly meanings: Int32Array;
  private high = 0;
  private low = 0;

  constructor(private readonly tokens: Tokens) {
    this.meanings = new Int32Array(2 * tokens.spellings.count);
  }

  /** `setting` stands for whatever else bears on the declaration, such as the packing. */
  take(start: number, end: number, setting: number): Fingerprint {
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
    this.low = low;
    return (high >>> 12) * 2 ** 32 + (low >>> 0);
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
