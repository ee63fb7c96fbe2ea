// Collects the tokens of one unit in typed arrays. A token holds only an offset; which file that is in, and
// what `#line` made of it, is kept once for each run of tokens.

import type { Position } from '../source/diagnostic.js';
import { lastAtMost } from '../source/sorted.js';
import type { SourceText } from '../source/source-text.js';
import { LIMITS } from './limits.js';
import { LimitError, MESSAGES } from './messages.js';

/** A stretch of one inclusion of a file, in which name and numbering stay the same. */
export interface Place {
  readonly source: SourceText;
  /** The name in messages. */
  readonly file: string;
  /** The value of `__FILE__`, which keeps any `./` and `../`. */
  readonly spelledFile: string;
  /** What `#line` adds to line numbers. */
  readonly lineShift: number;
  readonly isSystem: boolean;
  readonly isMain: boolean;
}

export function positionIn(place: Place, offset: number): Position {
  const line = Math.max(1, place.source.line(offset) + place.lineShift);
  return { file: place.file, line, column: place.source.column(offset) };
}

/** Values that each start at some token. */
export class Timeline<Value> {
  readonly tokens: number[] = [];
  readonly values: Value[] = [];
  private recent = 0;

  add(token: number, value: Value): void {
    this.tokens.push(token);
    this.values.push(value);
  }

  /** The last value added at or before the token. */
  at(token: number): Value {
    const { tokens, recent } = this;
    // Questions mostly come in the order of the tokens.
    if (!(recent + 1 < tokens.length && tokens[recent] <= token && token < tokens[recent + 1]))
      this.recent = Math.max(0, lastAtMost(tokens, token));
    return this.values[this.recent];
  }

  /** The first later token at which a value starts. */
  after(token: number): number {
    return this.tokens[lastAtMost(this.tokens, token) + 1] ?? Infinity;
  }
}

/** Tokens apart from any unit. */
export interface TokenArrays {
  readonly ids: Int32Array;
  readonly offsets: Int32Array;
  /** The token's supplier with its flags. */
  readonly origins: Int32Array;
}

/** What could not be read. A group is noted at its end. A `pop` of `#pragma pack` had no push that was read, and a `pack` stood in an undecided group. */
export type Gap =
  | { readonly kind: 'header' | 'pop' | 'pack'; readonly name: string }
  | {
      readonly kind: 'group';
      readonly name: string;
      readonly tokenCount: number;
      readonly skipped: readonly number[];
    };

const FIRST_CAPACITY = 16_384;
const MOST_AT_FIRST = 262_144;

export class Output implements TokenArrays {
  ids: Int32Array;
  offsets: Int32Array;
  origins: Int32Array;
  count = 0;
  private capacity: number;
  readonly places = new Timeline<Place>();
  /** The lines that a compiler's preprocessor hands on, such as pragmas, as byte texts. */
  readonly directives = new Timeline<string>();
  readonly gaps = new Timeline<Gap>();

  constructor(expectedCount: number) {
    const capacity = (this.capacity = Math.min(FIRST_CAPACITY + 2 * expectedCount, MOST_AT_FIRST));
    this.ids = new Int32Array(capacity);
    this.offsets = new Int32Array(capacity);
    this.origins = new Int32Array(capacity);
  }

  /** Makes room for so many more tokens. The arrays may be replaced. */
  reserve(more: number): void {
    if (this.count + more <= this.capacity) return;
    if (this.count + more > LIMITS.tokensInUnit) throw new LimitError(MESSAGES.tooManyTokens());
    const capacity = Math.min(Math.max(this.count + more, this.capacity * 2), LIMITS.tokensInUnit);
    this.capacity = capacity;
    this.ids = resized(this.ids, capacity);
    this.offsets = resized(this.offsets, capacity);
    this.origins = resized(this.origins, capacity);
  }

  push(id: number, offset: number, origin: number): void {
    const { count } = this;
    if (count === this.capacity) this.reserve(1);
    this.ids[count] = id;
    this.offsets[count] = offset;
    this.origins[count] = origin;
    this.count = count + 1;
  }

  pushAll({ ids, offsets, origins }: TokenArrays): void {
    this.reserve(ids.length);
    this.ids.set(ids, this.count);
    this.offsets.set(offsets, this.count);
    this.origins.set(origins, this.count);
    this.count += ids.length;
  }

  copyFrom(start: number): TokenArrays {
    return {
      ids: this.ids.slice(start, this.count),
      offsets: this.offsets.slice(start, this.count),
      origins: this.origins.slice(start, this.count),
    };
  }
}

function resized(array: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(length);
  larger.set(array);
  return larger;
}
