// From which statements a run can still come to a site. It is one pass backwards over the syntax.
import type { Call, Expression, Label, Loop, Statement, Switch } from '../semantics/tree.js';
import { forEachChild, forEachOperand } from './operands.js';

export interface Liveness {
  /** No site can follow the start of these. */
  readonly dead: ReadonlySet<Statement>;
  /** These lead to sites, and none can follow their return. */
  readonly lastCalls: ReadonlySet<Call>;
}

/** Whether a site can follow where `break` and `continue` go. */
interface Exits {
  readonly afterBreak: boolean;
  readonly afterContinue: boolean;
}

class BackwardPass implements Liveness {
  readonly dead = new Set<Statement>();
  readonly lastCalls = new Set<Call>();
  /** A label that the pass has not come to is one that a jump goes back to, and counts as live. */
  private readonly deadLabels: Label[] = [];
  private readonly leadingCalls: ReadonlySet<Expression>;
  /** By their first token, as a store's site is no node of the tree. */
  private readonly siteTokens: ReadonlySet<number>;
  /** Of the expression in hand. */
  private calls: Call[] = [];
  private holdsMore = false;

  constructor(sites: ReadonlySet<Expression>, leadingCalls: readonly Call[]) {
    this.siteTokens = new Set(Array.from(sites, ({ start }) => start));
    this.leadingCalls = new Set(leadingCalls);
  }

  private readonly scan = (expression: Expression): void => {
    this.holdsMore ||= this.siteTokens.has(expression.start);
    if (expression.kind === 'call' && this.leadingCalls.has(expression)) this.calls.push(expression);
    if (expression.kind === 'statements') this.scanInner(expression.body);
    forEachOperand(expression, this.scan);
  };

  /** Where control goes inside a statement expression is not followed. */
  private readonly scanInner = (statement: Statement): void => {
    this.holdsMore ||= !['block', 'if', 'expression', 'declare', 'return'].includes(statement.kind);
    forEachChild(statement, this.scanInner, this.scan);
  };

  /** `scanAll` goes over what is evaluated together. */
  private beforeAll(scanAll: () => void, isLiveAfter: boolean): boolean {
    this.calls = [];
    this.holdsMore = false;
    if (isLiveAfter && this.lastCalls.size === 0) return true;
    scanAll();
    const isLast = !isLiveAfter && !this.holdsMore && this.calls.length === 1;
    for (const call of this.calls)
      if (isLast) this.lastCalls.add(call);
      else this.lastCalls.delete(call);
    return isLiveAfter || this.holdsMore || this.calls.length > 0;
  }

  private beforeExpression(expression: Expression | null, isLiveAfter: boolean): boolean {
    return expression ? this.beforeAll(() => this.scan(expression), isLiveAfter) : isLiveAfter;
  }

  /** What is found when the head is taken to be dead is put right by a second pass if it is not. */
  private beforeLoop({ condition, step, body }: Loop, isLiveAfter: boolean): boolean {
    const turn = (isLiveAtHead: boolean): boolean => {
      const afterContinue = this.beforeExpression(step, isLiveAtHead);
      const isBodyLive = this.before(body, afterContinue, { afterBreak: isLiveAfter, afterContinue });
      return this.beforeExpression(condition, isBodyLive || afterContinue || isLiveAfter);
    };
    const labelCount = this.deadLabels.length;
    if (!isLiveAfter && !turn(false)) return false;
    this.deadLabels.length = labelCount;
    return turn(true);
  }

  private beforeSwitch({ value, body, cases }: Switch, isLiveAfter: boolean, exits: Exits): boolean {
    this.before(body, isLiveAfter, { ...exits, afterBreak: isLiveAfter });
    return this.beforeExpression(value, isLiveAfter || cases.some((each) => !this.dead.has(each)));
  }

  private isLive(statement: Statement, isLiveAfter: boolean, exits: Exits): boolean {
    switch (statement.kind) {
      case 'block':
        return statement.statements.reduceRight(
          (after, each) => this.before(each, after, exits),
          isLiveAfter,
        );
      case 'if':
        return statement.branches.reduceRight(
          (isElseLive, { condition, body }) =>
            this.beforeExpression(condition, this.before(body, isLiveAfter, exits) || isElseLive),
          statement.otherwise ? this.before(statement.otherwise, isLiveAfter, exits) : isLiveAfter,
        );
      case 'loop':
        return this.beforeLoop(statement, isLiveAfter);
      case 'switch':
        return this.beforeSwitch(statement, isLiveAfter, exits);
      case 'label':
        if (!isLiveAfter) this.deadLabels.push(statement.label);
        return isLiveAfter;
      case 'goto':
        return !this.deadLabels.includes(statement.label);
      case 'break':
        return exits.afterBreak;
      case 'continue':
        return exits.afterContinue;
      case 'return':
        return this.beforeExpression(statement.value, false);
      case 'computedGoto':
      case 'asm':
        return this.beforeAll(() => forEachChild(statement, this.scanInner, this.scan), true);
      default:
        return this.beforeAll(() => forEachChild(statement, this.scanInner, this.scan), isLiveAfter);
    }
  }

  before(statement: Statement, isLiveAfter: boolean, exits: Exits): boolean {
    const isLive = this.isLive(statement, isLiveAfter, exits);
    if (isLive) this.dead.delete(statement);
    else this.dead.add(statement);
    return isLive;
  }
}

export function livenessOf(
  body: Statement,
  sites: ReadonlySet<Expression>,
  leadingCalls: readonly Call[],
): Liveness {
  const pass = new BackwardPass(sites, leadingCalls);
  pass.before(body, false, { afterBreak: true, afterContinue: true });
  return pass;
}
