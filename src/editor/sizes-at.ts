// The four sizes of a pointer at the place where it is written. Size queries are spliced into the function
// there for the length of one analysis, so the answer is what `__builtin_object_size` would get at that place.

import type { ProgramFacts } from '../models/model.js';
import { forEachChild, forEachOperand } from '../interpreter/operands.js';
import type {
  Block,
  Expression,
  FunctionDefinition,
  SizeQuery,
  Statement,
  Variable,
} from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { type SizeAnswer, sizesInUnit } from '../size/queries.js';
import type { Type } from '../types/type.js';

/** A variable or a member, where a function names it. */
export interface Mention {
  readonly holder: FunctionDefinition;
  readonly expression: Expression;
  /** Puts the queries into the tree, and gives what takes them out again. */
  splice(queries: Expression): () => void;
}

const LVALUES: readonly Expression['kind'][] = ['variable', 'member', 'index', 'deref'];

export function findMention(unit: Unit, token: number): Mention | null {
  // A nested function comes after the one around it.
  const holder = unit.functions.findLast(
    ({ parameters, start, end }) => Math.min(start, parameters[0]?.token ?? start) <= token && token < end,
  );
  if (!holder) return null;
  const parameter = holder.parameters.find((each) => each.token === token);
  if (parameter) return declaredIn(holder, holder.body, 0, parameter);
  let found: Mention | null = null;
  const visit = (expression: Expression, owners: readonly [Statement, ...Expression[]]): void => {
    const isNamed = expression.kind === 'variable' || expression.kind === 'member';
    if (isNamed && nameOf(unit, expression) === token) found ??= usedIn(holder, expression, owners);
    if (expression.kind === 'statements') visitStatement(expression.body);
    forEachOperand(expression, (operand) => visit(operand, [...owners, expression]));
  };
  const visitStatement = (statement: Statement): void => {
    if (statement.kind === 'block')
      statement.statements.forEach((child, index) => {
        if (child.kind === 'declare' && child.variable.token === token)
          found ??= declaredIn(holder, statement, index + 1, child.variable);
      });
    forEachChild(statement, visitStatement, (expression) => visit(expression, [statement]));
  };
  visitStatement(holder.body);
  return found;
}

/** The name is the last token, but for any parentheses around the whole. */
function nameOf({ tokens }: Unit, { start, end }: Expression): number {
  let token = end - 1;
  while (token > start && tokens.spellings.text(tokens.ids[token]) === ')') token--;
  return token;
}

function declaredIn(holder: FunctionDefinition, block: Block, index: number, variable: Variable): Mention {
  const { type, token } = variable;
  return {
    holder,
    expression: { kind: 'variable', variable, type, start: token, end: token + 1 },
    splice: (expression) =>
      replace(block, 'statements', block.statements.toSpliced(index, 0, { kind: 'expression', expression })),
  };
}

/** The queries go before the nearest expression that is a value, or after an assignment to the name. */
function usedIn(
  holder: FunctionDefinition,
  expression: Expression,
  [statement, ...outer]: readonly [Statement, ...Expression[]],
): Mention {
  const chain = [...outer, expression];
  const index = Math.max(
    0,
    chain.findLastIndex(({ kind }) => !LVALUES.includes(kind)),
  );
  const host = chain[index];
  const isAssigned =
    (host.kind === 'assign' || (host.kind === 'update' && !host.isPostfix)) && host.target === expression;
  return {
    holder,
    expression,
    splice(queries) {
      const spliced = isAssigned ? sequence(host, queries, expression) : sequence(queries, host);
      const slot = slotsOf(chain[index - 1] ?? statement).flatMap((owner) =>
        Object.entries(owner).flatMap(([key, value]) => (value === host ? [{ owner, key }] : [])),
      );
      return slot.length > 0 ? replace(slot[0].owner, slot[0].key, spliced) : () => {};
    },
  };
}

/** The objects whose own properties hold a node's operands. */
function slotsOf(node: Statement | Expression): readonly object[] {
  switch (node.kind) {
    case 'call':
      return [node, node.arguments];
    case 'opaque':
      return [node.operands];
    case 'if':
      return node.branches;
    case 'declare':
      return node.variable.initializer?.entries ?? [];
    case 'compoundLiteral':
      return node.initializer.entries;
    default:
      return [node];
  }
}

function replace(owner: object, key: string, value: unknown): () => void {
  const before: unknown = Reflect.get(owner, key);
  Reflect.set(owner, key, value);
  return () => void Reflect.set(owner, key, before);
}

function sequence(...expressions: Expression[]): Expression {
  return expressions.reduce((left, right) => {
    const { start, end, type } = right;
    return { kind: 'comma', left, right, start, end, type };
  });
}

/** One answer for each of the four types. */
export function sizesAt(
  unit: Unit,
  { holder, expression, splice }: Mention,
  facts: ProgramFacts,
): SizeAnswer[] {
  const { start, end, type } = expression;
  const pointer: Type | null =
    type.kind === 'array'
      ? { kind: 'pointer', pointee: type.element, qualifiers: 0, alias: null, alignBytes: null }
      : null;
  const operand: Expression = pointer
    ? { kind: 'decay', operand: expression, type: pointer, start, end }
    : expression;
  const queries = ([0, 1, 2, 3] as const).map((sizeType): SizeQuery => ({
    kind: 'sizeQuery',
    operand,
    sizeType,
    isDynamic: true,
    type: unit.readType('__SIZE_TYPE__'),
    start,
    end,
  }));
  const undoings = [splice(sequence(...queries)), replace(holder, 'queries', queries)];
  try {
    // Only the queries of the main file are answered, and this one may stand in a header.
    const tokens = Object.assign(Object.create(unit.tokens), {
      inMainFile: (token: number) => token === start,
    });
    return sizesInUnit({ ...unit, tokens }, { explain: true, facts });
  } finally {
    for (const undo of undoings) undo();
  }
}
