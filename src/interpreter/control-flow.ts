// Where a function's jumps go. A `goto` back to a label in an enclosing block makes a loop like any other.
// A jump into a loop from outside does not, so nothing is assumed at its label.

import { TokenKind, type TokenRange, type Tokens } from '../preprocess/tokens.js';
import { returnsTwice } from '../semantics/builtins/traits.js';
import type { Case, Expression, FunctionDefinition, Label, Statement, Variable } from '../semantics/tree.js';
import { forEachChild, forEachOperand, rootVariable } from './operands.js';

export interface ControlFlow {
  /** For a label that later statements of its block jump back to, the index of the last of them. */
  readonly loopEnds: ReadonlyMap<Label, number>;
  /** Labels and cases that can be reached with any state at all. */
  readonly irreducibleEntries: ReadonlySet<Label | Case>;
  /** Loops, and labels that begin one, with an irreducible entry inside. */
  readonly irreducibleLoops: ReadonlySet<Statement | Label>;
  /** Control can come back to where the walk has been, unseen: by an irreducible entry or by `longjmp`. */
  readonly isIrreducible: boolean;
  /** In an irreducible function, the variables whose address is taken anywhere: they escape from the start. */
  readonly exposed: ReadonlySet<Variable>;
}

interface Extent {
  readonly owner: Statement | Label;
  readonly first: number;
  last: number;
}

/** Numbers the statements in source order, and notes where each label, jump and loop stands. */
class Survey {
  readonly positions = new Map<Label | Case, number>();
  readonly jumps: { readonly target: Label | Case; readonly position: number }[] = [];
  readonly loops: Extent[] = [];
  readonly loopEnds = new Map<Label, number>();
  readonly addressTaken = new Set<Variable>();
  private position = 0;

  constructor(private readonly entersExpressions: boolean) {}

  readonly expression = (expression: Expression): void => {
    if (!this.entersExpressions) return;
    if (expression.kind === 'statements') this.statement(expression.body);
    if (expression.kind === 'address' || expression.kind === 'decay') {
      const variable = rootVariable(expression.operand);
      if (variable) this.addressTaken.add(variable);
    }
    forEachOperand(expression, this.expression);
  };

  private block(statements: readonly Statement[]): void {
    let open: Map<Label | Case, Extent> | null = null;
    statements.forEach((statement, index) => {
      const jumpCount = this.jumps.length;
      this.statement(statement);
      if (statement.kind === 'label')
        (open ??= new Map()).set(statement.label, { owner: statement.label, first: this.position, last: -1 });
      if (!open) return;
      for (const { target } of this.jumps.slice(jumpCount)) {
        const extent = open.get(target);
        if (!extent || 'kind' in target) continue;
        if (extent.last < 0) this.loops.push(extent);
        extent.last = this.position;
        this.loopEnds.set(target, index);
      }
    });
  }

  readonly statement = (statement: Statement): void => {
    const position = ++this.position;
    const { kind } = statement;
    if (kind === 'block') return this.block(statement.statements);
    if (kind === 'case' || kind === 'label')
      this.positions.set(kind === 'case' ? statement : statement.label, position);
    const targets =
      kind === 'switch'
        ? statement.cases
        : kind === 'asm'
          ? statement.labels
          : kind === 'goto'
            ? [statement.label]
            : [];
    for (const target of targets) this.jumps.push({ target, position });
    forEachChild(statement, this.statement, this.expression);
    if (kind === 'loop') this.loops.push({ owner: statement, first: position, last: this.position });
  };
}

function holds({ first, last }: Extent, position: number): boolean {
  return first <= position && position <= last;
}

function surveyOf({ body }: FunctionDefinition, entersExpressions: boolean): Survey {
  const survey = new Survey(entersExpressions);
  survey.statement(body);
  return survey;
}

/** Few functions have a `({`, and only in those can an expression hold a jump. */
function hasStatementExpression({ ids, spellings }: Tokens, { start, end }: TokenRange): boolean {
  const [parenthesis, brace] = ['(', '{'].map((text) => spellings.intern(text, TokenKind.Punctuator));
  for (let token = start + 1; token < end; token++)
    if (ids[token] === brace && ids[token - 1] === parenthesis) return true;
  return false;
}

const FOUND = new WeakMap<FunctionDefinition, ControlFlow>();

export function controlFlowOf(tokens: Tokens, definition: FunctionDefinition): ControlFlow {
  let found = FOUND.get(definition);
  if (!found) FOUND.set(definition, (found = findControlFlow(tokens, definition)));
  return found;
}

function findControlFlow(tokens: Tokens, definition: FunctionDefinition): ControlFlow {
  const survey = surveyOf(definition, hasStatementExpression(tokens, definition));
  const { positions, loops } = survey;
  const irreducibleEntries = new Set<Label | Case>(definition.addressedLabels);
  for (const { target, position } of survey.jumps) {
    const landing = positions.get(target) ?? Infinity;
    const goesBack =
      landing < position && !loops.some((loop) => loop.owner === target && holds(loop, position));
    const entersLoop = (loop: Extent): boolean =>
      loop.owner !== target && holds(loop, landing) && !holds(loop, position);
    if (goesBack || loops.some(entersLoop)) irreducibleEntries.add(target);
  }
  const entryPositions = [...irreducibleEntries].map((entry) => positions.get(entry) ?? Infinity);
  const irreducibleLoops = loops.filter((loop) => entryPositions.some((position) => holds(loop, position)));
  const isIrreducible =
    irreducibleEntries.size > 0 || definition.calls.some(({ entity }) => entity && returnsTwice(entity));
  return {
    loopEnds: new Map([...survey.loopEnds].filter(([label]) => !irreducibleEntries.has(label))),
    irreducibleEntries,
    irreducibleLoops: new Set(irreducibleLoops.map(({ owner }) => owner)),
    isIrreducible,
    exposed: isIrreducible ? surveyOf(definition, true).addressTaken : new Set(),
  };
}
