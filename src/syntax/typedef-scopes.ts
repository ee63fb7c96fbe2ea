// Which names are typedefs at the parser's position: the one thing that C's syntax needs from its scopes.
// A flag for each spelling holds the answer, and a log of old flags undoes a scope at its end.

export class TypedefScopes {
  /** Whether the declaration being read began with `typedef`. */
  declaresTypedefs = false;
  private readonly typedefs = new Set<number>();
  /** Spellings whose flag an open scope has flipped. */
  private readonly flipped: number[] = [];
  private openCount = 0;

  isTypedef(spelling: number): boolean {
    return this.typedefs.has(spelling);
  }

  declare(spelling: number, isTypedef: boolean): void {
    if (this.typedefs.has(spelling) === isTypedef) return;
    this.flip(spelling);
    if (this.openCount > 0) this.flipped.push(spelling);
  }

  /** Gives the mark to leave by, which also holds `declaresTypedefs`. */
  enter(): number {
    this.openCount++;
    return this.flipped.length * 2 + (this.declaresTypedefs ? 1 : 0);
  }

  leave(mark: number): void {
    this.openCount--;
    this.declaresTypedefs = (mark & 1) === 1;
    while (this.flipped.length > mark >> 1) this.flip(this.flipped.pop() as number);
  }

  leaveAll(): void {
    this.leave(0);
    this.openCount = 0;
  }

  private flip(spelling: number): void {
    if (!this.typedefs.delete(spelling)) this.typedefs.add(spelling);
  }
}
