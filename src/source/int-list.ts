/** A growing list of 32-bit integers, which the garbage collector need neither scan nor move. */
export class IntList {
  /** Replaced as the list grows. */
  items = new Int32Array(16);

  /** It starts with so many zeros, at most 16. */
  constructor(public length = 0) {}

  push(value: number): void {
    if (this.length === this.items.length) this.reserve(1);
    this.items[this.length++] = value;
  }

  /** Makes room for so many more. */
  reserve(more: number): void {
    if (this.length + more <= this.items.length) return;
    const larger = new Int32Array(Math.max(this.length + more, 4 * this.length));
    larger.set(this.items);
    this.items = larger;
  }

  /** A copy, from the index to the end. */
  from(start: number): Int32Array {
    return this.items.slice(start, this.length);
  }
}
