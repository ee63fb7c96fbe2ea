// Questions about an expression that its syntax alone answers.

import { isPure } from '../semantics/builtins/traits.js';
import type { Expression, Initializer, Statement, Variable, Call } from '../semantics/tree.js';
import { Qualifier } from '../types/type.js';

// A closure would do for these two, but a function that holds one allocates on every call.
function visitEach<Node>(nodes: readonly Node[], visit: (node: Node) => void): void {
  for (let i = 0; i < nodes.length; i++) visit(nodes[i]);
}

function visitValues(initializer: Initializer | null, visit: (value: Expression) => void): void {
  if (initializer) for (const { value } of initializer.entries) visit(value);
}

/** Visits the operands that are evaluated. The statements of a statement expression are not among them. */
export function forEachOperand(expression: Expression, visit: (operand: Expression) => void): void {
  switch (expression.kind) {
    case 'member':
      return visit(expression.base);
    case 'index':
    case 'step':
      visit(expression.pointer);
      return visit(expression.index);
    case 'deref':
    case 'address':
    case 'decay':
    case 'convert':
    case 'unary':
    case 'sizeQuery':
      return visit(expression.operand);
    case 'arithmetic':
    case 'compare':
    case 'distance':
    case 'comma':
    case 'and':
    case 'or':
      visit(expression.left);
      return visit(expression.right);
    case 'conditional':
      visit(expression.condition);
      if (expression.whenTrue) visit(expression.whenTrue);
      return visit(expression.whenFalse);
    case 'assign':
    case 'update':
      visit(expression.target);
      return visit(expression.kind === 'assign' ? expression.value : expression.operand);
    case 'call':
      visit(expression.callee);
      return visitEach(expression.arguments, visit);
    case 'compoundLiteral':
      return visitValues(expression.initializer, visit);
    case 'statements':
      return expression.value ? visit(expression.value) : undefined;
    case 'opaque':
      return visitEach(expression.operands, visit);
  }
}

/** Visits a statement's own statements and expressions, in the order that they run. */
export function forEachChild(
  statement: Statement,
  visitStatement: (child: Statement) => void,
  visit: (expression: Expression) => void,
): void {
  switch (statement.kind) {
    case 'block':
      return visitEach(statement.statements, visitStatement);
    case 'if':
      for (const { condition, body } of statement.branches) {
        visit(condition);
        visitStatement(body);
      }
      return statement.otherwise ? visitStatement(statement.otherwise) : undefined;
    case 'loop':
      if (statement.condition) visit(statement.condition);
      visitStatement(statement.body);
      return statement.step ? visit(statement.step) : undefined;
    case 'switch':
      visit(statement.value);
      return visitStatement(statement.body);
    case 'asm':
      return visitEach([...statement.outputs, ...statement.inputs], visit);
    case 'expression':
      return visit(statement.expression);
    case 'declare':
      return visitValues(statement.variable.initializer, visit);
    case 'computedGoto':
      return visit(statement.address);
    case 'bound':
    case 'return':
      return statement.value ? visit(statement.value) : undefined;
  }
}

/** Visits every expression in a statement at any depth, and each variable that it declares. */
export function forEachExpression(
  statement: Statement,
  visit: (expression: Expression) => void,
  visitDeclared?: (variable: Variable) => void,
): void {
  const inExpression = (expression: Expression): void => {
    visit(expression);
    if (expression.kind === 'statements') inStatement(expression.body);
    forEachOperand(expression, inExpression);
  };
  const inStatement = (child: Statement): void => {
    if (child.kind === 'declare') visitDeclared?.(child.variable);
    forEachChild(child, inStatement, inExpression);
  };
  inStatement(statement);
}

/** Whether any expression in a statement, at any depth, passes the test. */
export function someExpression(statement: Statement, test: (expression: Expression) => boolean): boolean {
  let isFound = false;
  forEachExpression(statement, (each) => (isFound ||= test(each)));
  return isFound;
}

/** Without conversions, and with an array as itself and not the pointer that it decays to. */
export function withoutDecay(expression: Expression): Expression {
  const inner = withoutConversions(expression);
  return inner.kind === 'decay' ? inner.operand : inner;
}

/** Whether the expression, or any operand at any depth, passes the test. */
export function contains(expression: Expression, test: (part: Expression) => boolean): boolean {
  let isFound = test(expression);
  if (!isFound) forEachOperand(expression, (operand) => (isFound ||= contains(operand, test)));
  return isFound;
}

function onlyDeclares(statement: Statement): boolean {
  if (statement.kind === 'block') return statement.statements.every(onlyDeclares);
  if (statement.kind === 'expression') return !hasSideEffects(statement.expression);
  return (
    statement.kind === 'declare' &&
    !statement.variable.initializer?.entries.some(({ value }) => hasSideEffects(value))
  );
}

export function hasSideEffects(expression: Expression): boolean {
  return contains(expression, (part) => {
    switch (part.kind) {
      case 'assign':
      case 'update':
        return true;
      case 'call':
        return !part.entity || !isPure(part.entity);
      case 'statements':
        return !onlyDeclares(part.body);
      case 'opaque':
        return part.operands.length > 0;
      default:
        return part.type.kind === 'pointer' && (part.type.qualifiers & Qualifier.Volatile) !== 0;
    }
  });
}

/** The variable that an lvalue is, or is a member of. */
export function rootVariable(lvalue: Expression): Variable | null {
  if (lvalue.kind === 'member') return rootVariable(lvalue.base);
  return lvalue.kind === 'variable' ? lvalue.variable : null;
}

export function withoutConversions(expression: Expression): Expression {
  return expression.kind === 'convert' ? withoutConversions(expression.operand) : expression;
}

/** Whether the prototype makes this argument a pointer to something that is not `const`. */
export function mayWriteThrough({ callee }: Call, index: number): boolean {
  const prototype = callee.type.kind === 'pointer' ? callee.type.pointee : callee.type;
  const type = prototype.kind === 'function' ? prototype.parameters?.at(index) : undefined;
  return type?.kind === 'pointer' && !(type.pointee.qualifiers & Qualifier.Const);
}
