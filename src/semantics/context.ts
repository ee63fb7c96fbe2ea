// The state of typing one unit: the open scopes, what has been found so far, and the diagnostics.
// The rest of this stage is plain functions that take it as `cx`.

import { Layouts } from '../layout/layouts.js';
import type { TokenRange, Tokens } from '../preprocess/tokens.js';
import type { Diagnostic, Severity } from '../source/diagnostic.js';
import type { FunctionDerivation } from '../syntax/ast.js';
import type { Parser } from '../syntax/parser.js';
import type { Dialect } from '../target/dialect.js';
import { gccPort, type Target, wcharOf } from '../target/target.js';
import { basicTypes } from '../types/make.js';
import type { BasicTypes } from '../types/make.js';
import { printType } from '../types/print.js';
import type { Attribute, Enumeration, Field, RecordDefinition, Type } from '../types/type.js';
import { MESSAGES } from './messages.js';
import type { MessageName } from './messages.js';
import { Unknowns } from './recovery/unknowns.js';
import { Scope } from './scope.js';
import type { Binding, Body, DeclaredFunction, EnumTag, Overloads, Tag } from './scope.js';
import type { Expression, FunctionDefinition, SizeQuery, Statement, Variable } from './tree.js';
import type { Declaration } from './unit.js';
import { Waiting } from './waiting.js';

/** The depth of the typed tree, and of a type, that later stages must bear. */
export const MAX_DEPTH = 1024;
/** So many errors are listed. Reading stops only at a number that no C program reaches. */
const MAX_LISTED_ERRORS = 200;
export const MAX_ERRORS = 20_000;

/** An error after which the construct that holds it has no meaning. */
export class Rejection extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** A type is printed when the message is made. A single token stands for its own range. */
type Word = string | number | bigint | Type;
type Place = TokenRange | number;

/** What the declarations of one thing add up to. */
export interface History {
  attributes: readonly Attribute[];
  asmLabel: string | null;
}

export interface DeclarationNote extends Omit<Declaration, 'symbol'> {
  readonly entity: Variable | DeclaredFunction | null;
}

export class Context {
  readonly layouts: Layouts;
  readonly types: BasicTypes;
  readonly fileScope = new Scope(null, null);
  scope = this.fileScope;
  /** Everything with linkage, whichever scope declared it. */
  readonly linked = new Map<number, Variable | DeclaredFunction | Overloads>();
  readonly builtins = new Map<string, DeclaredFunction>();
  readonly waiting: Waiting;
  readonly unknowns: Unknowns;

  /** The array bounds that the construct being typed must evaluate first. */
  bounds: Statement[] = [];
  /** The parameter list of the function being defined, and where its names and bounds go. */
  definedParameters: {
    readonly node: FunctionDerivation;
    readonly scope: Scope;
    readonly bounds: Statement[];
  } | null = null;
  /** Above zero in code that never runs, which draws no warnings. */
  deadness = 0;
  depth = 0;
  /** The operand of the innermost `&`, which must stay an object even if it is a constant. */
  addressed: TokenRange | null = null;

  readonly diagnostics: Diagnostic[] = [];
  /** Errors that cost some code its reading. */
  rejectionCount = 0;
  readonly functions: FunctionDefinition[] = [];
  /** The names of the functions in the user's headers that were left to wait with their bodies. */
  readonly postponedFunctions: number[] = [];
  readonly bodyScopes = new Map<FunctionDefinition, Scope>();
  readonly variables = new Set<Variable>();
  /** How often one of those has been declared. */
  staticDeclarationCount = 0;
  queries: SizeQuery[] = [];
  readonly sizeofUses: { type: Type; token: number }[] = [];
  readonly records: RecordDefinition[] = [];
  readonly declarations: DeclarationNote[] = [];

  readonly histories = new Map<object, History>();
  readonly memberPaths = new Map<RecordDefinition, Map<string, readonly Field[]>>();
  /** The enums that were named before their body. */
  readonly enums = new Map<Enumeration, EnumTag>();
  readonly openRecords = new Set<RecordDefinition>();
  /** Headers for other compilers define some of these again. */
  readonly predefinedTypes = new Set<Binding>();
  /** The spellings that `alias` attributes name. */
  readonly aliased: number[] = [];
  readonly constexprs = new Set<Variable>();
  /** An overloaded name outside a call, which the type that it is converted to will settle. */
  readonly unresolved = new Map<Expression, Overloads>();
  readonly numbers = new Map<number, Expression>();
  hasOverallocated = false;
  /** How many structs and unions were declared in a block or a prototype. */
  innerTagCount = 0;
  /** How often code has declared a static variable in a block, marked one as changed, or taken a function's address. */
  exposureCount = 0;
  /** True while typing a question about the finished unit, which must change nothing in it. */
  isAsking = false;

  constructor(
    readonly tokens: Tokens,
    readonly parser: Parser,
    readonly target: Target,
    readonly dialect: Dialect,
    wake: (token: number, body: number | null) => void,
  ) {
    this.layouts = new Layouts(target, dialect);
    this.types = basicTypes({ ...target, wchar: wcharOf(target, gccPort(target, dialect)) });
    this.unknowns = new Unknowns(tokens);
    this.waiting = new Waiting(tokens.spellings.count, wake);
  }

  get body(): Body | null {
    return this.scope.body;
  }

  spelling(token: number): number {
    return this.tokens.ids[token];
  }

  text(token: number): string {
    return this.tokens.spellings.text(this.tokens.ids[token]);
  }

  lookUp(spelling: number): Binding | undefined {
    for (let scope: Scope | null = this.scope; scope; scope = scope.outer) {
      const binding = scope.names?.get(spelling);
      if (binding) return binding;
    }
    return this.waiting.wakeName(spelling) ? this.fileScope.names?.get(spelling) : undefined;
  }

  /** What the innermost scope alone has for the name. */
  lookUpHere(spelling: number): Binding | undefined {
    if (this.scope === this.fileScope) this.waiting.wakeName(spelling);
    return this.scope.names?.get(spelling);
  }

  lookUpTag(spelling: number, isHereOnly: boolean): Tag | undefined {
    for (let scope = this.scope; scope.outer; scope = scope.outer) {
      const tag = scope.tags?.get(spelling);
      if (tag || isHereOnly) return tag;
    }
    this.waiting.wakeTag(spelling);
    return this.fileScope.tags?.get(spelling);
  }

  enterScope(): void {
    this.scope = new Scope(this.scope, this.scope.body);
  }

  leaveScope(): void {
    this.scope = this.scope.outer ?? this.fileScope;
  }

  descend(place: Place, levels = 1): void {
    if ((this.depth += levels) > MAX_DEPTH) this.reject('tooDeep', place, MAX_DEPTH);
  }

  /** Runs `work` in `scope`, and leaves no trace of it in the state of what was being typed. */
  within<Result>(scope: Scope, work: () => Result): Result | Rejection {
    const { scope: outerScope, bounds, deadness, depth, isAsking } = this;
    const { item, blockStart } = this.unknowns;
    if (scope === this.fileScope) this.unknowns.blockStart = 0;
    this.scope = scope;
    this.bounds = [];
    try {
      return work();
    } catch (error) {
      if (error instanceof Rejection) return error;
      throw error;
    } finally {
      this.scope = outerScope;
      this.bounds = bounds;
      this.deadness = deadness;
      this.depth = depth;
      this.isAsking = isAsking;
      this.unknowns.item = item;
      this.unknowns.blockStart = blockStart;
    }
  }

  /** Like `within`, but a rejection is reported and gives null. */
  attempt<Result>(scope: Scope, work: () => Result): Result | null {
    const result = this.within(scope, work);
    if (!(result instanceof Rejection)) return result;
    this.reportLoss(result.diagnostic);
    return null;
  }

  /**
   * Runs `work`, and after a rejection `instead`, which is given the name to blame if an unknown one was used.
   * Such a rejection is not reported, unless a call is lost with it. A question gets no such help.
   */
  recovering<Result>(work: () => Result, instead: (unknownName: string | undefined) => Result): Result {
    return this.recoveringAt(null, work, (_cx, _node, unknownName) => instead(unknownName));
  }

  /** The same, for the paths on which two closures for each node would count. */
  recoveringAt<Node, Result>(
    node: Node,
    work: (cx: Context, node: Node) => Result,
    instead: (cx: Context, node: Node, unknownName: string | undefined) => Result,
  ): Result {
    const { scope, bounds, deadness, depth, body, definedParameters } = this;
    const { useCount, item, blockStart } = this.unknowns;
    const callCount = body?.calls.length ?? 0;
    const queryCount = (body ?? this).queries.length;
    const openLoops = body?.openLoops ?? 0;
    const openSwitch = body?.openSwitch ?? null;
    try {
      return work(this, node);
    } catch (error) {
      if (!(error instanceof Rejection) || this.isAsking) throw error;
      Object.assign(this, { scope, bounds, deadness, depth, definedParameters });
      Object.assign(this.unknowns, { item, blockStart });
      const unknownName = this.unknowns.usedSince(useCount) ?? undefined;
      const losesSites = body !== null && body.calls.splice(callCount).length > 0;
      const losesQueries = (body ?? this).queries.splice(queryCount).length > 0;
      if (body) Object.assign(body, { openLoops, openSwitch });
      if (unknownName === undefined || losesSites || losesQueries || error.diagnostic.code === 'limit')
        this.reportLoss(error.diagnostic);
      return instead(this, node, unknownName);
    }
  }

  /** Lists an error that cost some code its reading. */
  reportLoss(diagnostic: Diagnostic): void {
    if (++this.rejectionCount <= MAX_LISTED_ERRORS) this.diagnostics.push(diagnostic);
    else if (this.rejectionCount === MAX_LISTED_ERRORS + 1)
      this.diagnostics.push({
        ...diagnostic,
        code: 'limit',
        message: this.message('unlistedErrors', 0, [MAX_LISTED_ERRORS]).message,
      });
  }

  /** Whether an unknown name is yet to be reported. A macro whose definition is a guess never is. */
  isNews(token: number): boolean {
    const { reportedNames } = this.unknowns;
    const name = this.unknowns.use(this.text(token));
    if (reportedNames.has(name)) return false;
    reportedNames.add(name);
    return !this.tokens.isGuessed(token);
  }

  /** For what needs a value or a type that is not known. */
  giveUp(place: Place, unknownName: string): never {
    return this.reject('needsUnknown', place, this.unknowns.use(unknownName));
  }

  /** For what leaves the code its meaning. System headers and dead code draw no warnings. */
  report(name: MessageName, place: Place, ...words: Word[]): void {
    const start = typeof place === 'number' ? place : place.start;
    if (MESSAGES[name][0] === 'warning' && (this.deadness > 0 || this.tokens.inSystemHeader(start))) return;
    this.diagnostics.push(this.message(name, place, words));
  }

  reject(name: MessageName, place: Place, ...words: Word[]): never {
    throw new Rejection(this.message(name, place, words));
  }

  diagnostic(severity: Severity, code: string, message: string, place: Place): Diagnostic {
    const range = typeof place === 'number' ? { start: place, end: place + 1 } : place;
    const related = this.tokens.macroRemarks(range.start);
    const excerpt = this.tokens.excerpt(range);
    const mayFollow =
      severity === 'error' ? code !== 'c++' : code === 'implicit-declaration' || code === 'not-analysed';
    const follows = mayFollow ? this.unknowns.headerBefore(range.start, this.text(range.start)) : undefined;
    return {
      ...this.tokens.position(range.start),
      severity,
      code,
      message,
      excerpt,
      ...(related.length > 0 && { related }),
      ...(follows !== undefined && { follows }),
    };
  }

  message(name: MessageName, place: Place, words: readonly Word[]): Diagnostic {
    const [severity, code, template, help]: readonly [Severity, string, string, string?] = MESSAGES[name];
    const text = template.replace(/\{(\d)\}/g, (_, index: string) => {
      const word = words[Number(index)];
      return typeof word === 'object' ? printType(word, this.dialect) : String(word);
    });
    return { ...this.diagnostic(severity, code, text, place), ...(help && { help }) };
  }
}
