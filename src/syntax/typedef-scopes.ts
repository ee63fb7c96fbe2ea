// Which names are typedefs at the parser's position: the one thing that C's syntax needs from its scopes.
// Repairs also ask which are declared at all. A log of the old meanings undoes a scope, or a failed parse.

const UNDECLARED = 0;
const TYPEDEF = 1;
const OTHER = 2;

export class TypedefScopes {
  /** Whether the declaration being read began with `typedef`. */
  declaresTypedefs = false;
  /** By spelling. */
  private meanings = new Uint8Array(0);
  /** For each change, the spelling times four plus its old meaning. */
  private readonly log: number[] = [];

  isTypedef(spelling: number): boolean {
    return spelling < this.meanings.length && this.meanings[spelling] === TYPEDEF;
  }

  isDeclared(spelling: number): boolean {
    return spelling < this.meanings.length && this.meanings[spelling] !== UNDECLARED;
  }

  declare(spelling: number, isTypedef: boolean): void {
    if (spelling >= this.meanings.length) {
      const grown = new Uint8Array(spelling * 2 + 1024);
      grown.set(this.meanings);
      this.meanings = grown;
    }
    const meaning = isTypedef ? TYPEDEF : OTHER;
    if (this.meanings[spelling] === meaning) return;
    this.log.push(spelling * 4 + this.meanings[spelling]);
    this.meanings[spelling] = meaning;
  }

  /** Gives the mark to leave by, which also holds `declaresTypedefs`. A mark that is never left costs nothing. */
  enter(): number {
    return this.log.length * 2 + (this.declaresTypedefs ? 1 : 0);
  }

  leave(mark: number): void {
    this.declaresTypedefs = (mark & 1) === 1;
    while (this.log.length > mark >> 1) {
      const change = this.log.pop() as number;
      this.meanings[change >> 2] = change & 3;
    }
  }
}
