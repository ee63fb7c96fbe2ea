// The parser as later stages see it: one declaration, expression or type name at a time, from any token.

import type { TokenRange, Tokens } from '../preprocess/tokens.js';
import type { AnyDeclaration, Expression, TypeName, Unread } from './ast.js';
import { Cursor, TooDeep } from './cursor.js';
import { nestingFailure, syntaxFailure } from './errors.js';
import type { Failure } from './errors.js';
import { Code, PLAIN_SPELLINGS } from './generated/codes.js';
import { parseExpression, parseExternalDeclaration, parseTypeName } from './generated/rules.js';
import type { TokenClassifier } from './keywords.js';
import { definedFunctions, outline, resumeAfter } from './outline.js';
import type { Outline } from './outline.js';
import { MarkingRepairer, type Repair, Unrepairable } from './repair/repairer.js';

const STORES = PLAIN_SPELLINGS.map((word) => /^(([-+*/%&|^]|<<|>>)?=|\+\+|--|asm)$/.test(word));

export class Parser {
  private readonly cursor: Cursor;
  private readonly repairer: MarkingRepairer;

  constructor(
    private readonly tokens: Tokens,
    private readonly classifier: TokenClassifier,
  ) {
    this.cursor = new Cursor(tokens);
    this.repairer = new MarkingRepairer(this.cursor);
    this.classify({ start: 0, end: tokens.count });
  }

  /** The token after what was last parsed. */
  get end(): number {
    return this.cursor.at;
  }

  /** Tells the parser of a name that it has not seen declared. */
  declare(spelling: number, isTypedef: boolean): void {
    this.cursor.scopes.declare(spelling, isTypedef);
  }

  /** Null for what declares nothing, such as a lone `;`. */
  declarationAt(token: number): AnyDeclaration | Unread | Failure | null {
    this.cursor.repairer = this.repairer;
    return this.run<AnyDeclaration | Unread | null>(parseExternalDeclaration, token, 'a declaration');
  }

  /** The errors that have been read past since the last call. */
  takeRepairs(): Repair[] {
    return this.repairer.repairs.splice(0);
  }

  /** What the declaration at `token` names and where it ends, found without parsing it. */
  outlineAt(token: number): Outline {
    return outline(this.cursor, token);
  }

  /** The function definition at `token`, read as if a `;` stood in place of its body. */
  headAt(token: number, body: number): AnyDeclaration | Unread | Failure | null {
    this.cursor.codes[body] = Code[';'];
    const head = this.declarationAt(token);
    this.cursor.codes[body] = Code['{'];
    return head;
  }

  /** Where the next declaration seems to start, after the one at `token` has failed. */
  resumeAfter(token: number): number {
    return resumeAfter(this.cursor, token);
  }

  /** The outline of a stretch that was not read, and the names of the functions that seem to be defined in it. */
  survey({ start, end }: TokenRange): Outline & { readonly functions: readonly number[] } {
    const { cursor } = this;
    const marked = cursor.codes.slice(start, end + 1);
    this.classify({ start, end });
    const found = { ...outline(cursor, start), functions: definedFunctions(cursor, { start, end }) };
    cursor.codes.set(marked, start);
    return found;
  }

  /** Whether the spelling is an identifier, and no keyword. */
  isName(spelling: number): boolean {
    return this.classifier.codeOf(spelling) === Code.IDENTIFIER;
  }

  /** Calls `visit` with the spelling of each identifier in the range. */
  forEachName({ start, end }: TokenRange, visit: (spelling: number) => void): void {
    const { codes } = this.cursor;
    const { ids } = this.tokens;
    for (let token = start; token < end; token++) if (codes[token] === Code.IDENTIFIER) visit(ids[token]);
  }

  /** Whether the range may change anything: by an assignment or an initializer, by a step, or in assembly. */
  holdsStore({ start, end }: TokenRange): boolean {
    return this.cursor.codes.subarray(start, end).some((code) => STORES[code]);
  }

  /** `locals` says, for each name of an inner scope, whether it is a typedef. */
  expressionIn(range: TokenRange, locals: ReadonlyMap<number, boolean>): Expression | Failure {
    const { scopes } = this.cursor;
    const scope = scopes.enter();
    for (const [spelling, isTypedef] of locals) scopes.declare(spelling, isTypedef);
    const expression = this.runOver<Expression>(parseExpression, range, 'an expression');
    scopes.leave(scope);
    return expression;
  }

  typeNameIn(range: TokenRange): TypeName | Failure {
    return this.runOver<TypeName>(parseTypeName, range, 'a type');
  }

  private runOver<Node extends TokenRange & { kind: string }>(
    rule: (cursor: Cursor) => unknown,
    range: TokenRange,
    expected: string,
  ): Node | Failure {
    this.classify(range);
    this.cursor.repairer = null;
    const node = this.run<Node>(rule, range.start, expected);
    if (node.kind === 'failure' || this.cursor.codes[this.cursor.at] === Code.END) return node;
    this.cursor.expect('nothing more');
    return syntaxFailure(this.cursor, range.start);
  }

  private run<Node>(rule: (cursor: Cursor) => unknown, token: number, expected: string): Node | Failure {
    const { cursor } = this;
    cursor.restart(token, expected);
    const scope = cursor.scopes.enter();
    try {
      const node = rule(cursor) as Node | undefined;
      if (node !== undefined) return node;
      cursor.scopes.leave(scope);
      return syntaxFailure(cursor, token);
    } catch (error) {
      cursor.scopes.leave(scope);
      if (error instanceof Unrepairable) return error.failure;
      if (!(error instanceof TooDeep)) throw error;
      return nestingFailure(cursor);
    }
  }

  /** Gives codes to the range and to the End token after it. */
  private classify({ start, end }: TokenRange): void {
    const { cursor } = this;
    if (cursor.codes.length <= end) {
      const grown = new Uint8Array(end + 1 + (start > 0 ? end : 0));
      grown.set(cursor.codes);
      cursor.codes = grown;
    }
    this.classifier.classify(this.tokens.ids, cursor.codes, start, end);
    cursor.codes[end] = Code.END;
  }
}
