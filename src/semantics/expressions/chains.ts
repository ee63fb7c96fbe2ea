// Chains such as `a + b + …`, which generated code makes thousands of operators long. They are typed in a
// loop, and the tree stays shallow: a long run of `&&`, `||` or `,` is regrouped as a balanced tree, and
// any other long chain keeps its value so far in a temporary.

import type * as ast from '../../syntax/ast.js';
import { NO_ATTRIBUTES } from '../attributes/read.js';
import type { Context } from '../context.js';
import { automaticVariable } from '../declarations/declarators.js';
import { initializerFromValue } from '../declarations/initializers.js';
import type { Expression, Statement } from '../tree.js';
import { valueOf } from './expressions.js';
import { binary, valueUnless } from './operators.js';

const LONGEST_RUN = 64;

export function binaryChain(cx: Context, node: ast.Binary): Expression {
  if (node.left.kind !== 'binary') return link(cx, node, valueOf(cx, node.left));
  const links = [node];
  for (let inner: ast.Expression = node.left; inner.kind === 'binary'; inner = inner.left) links.push(inner);
  links.reverse();
  const levels = Math.min(links.length, LONGEST_RUN);
  cx.descend(node.start, levels);
  let value = valueOf(cx, links[0].left);
  if (links.length > LONGEST_RUN) value = longChain(cx, links, value);
  else for (let index = 0; index < links.length; index++) value = link(cx, links[index], value);
  cx.depth -= levels;
  return value;
}

function link(cx: Context, node: ast.Binary, left: Expression): Expression {
  const isSettled = left.kind === 'integer' && node.operator === (left.value === 0n ? '&&' : '||');
  return binary(cx, node, node.operator, left, valueUnless(cx, node.right, isSettled));
}

function longChain(cx: Context, links: readonly ast.Binary[], first: Expression): Expression {
  const statements: Statement[] = [];
  let value = first;
  for (let index = 0, height = 0; index < links.length;) {
    const { operator } = links[index];
    if (operator === '&&' || operator === '||' || operator === ',') {
      const operands = [value];
      while (links[index]?.operator === operator) operands.push(valueOf(cx, links[index++].right));
      value = balanced(cx, operator, operands);
    } else value = link(cx, links[index++], value);
    if (value.kind === 'integer' || value.type.kind === 'void' || ++height % LONGEST_RUN !== 0) continue;
    const { start, end, type } = value;
    const variable = automaticVariable('the value so far', type, NO_ATTRIBUTES, start);
    variable.initializer = initializerFromValue(cx, type, value);
    statements.push({ kind: 'declare', variable });
    value = { kind: 'variable', start, end, type, variable };
  }
  const { start, end } = links[links.length - 1];
  return statements.length === 0
    ? value
    : { kind: 'statements', start, end, type: value.type, body: { kind: 'block', statements }, value };
}

function balanced(cx: Context, operator: string, operands: readonly Expression[]): Expression {
  if (operands.length === 1) return operands[0];
  const middle = operands.length >> 1;
  const left = balanced(cx, operator, operands.slice(0, middle));
  const right = balanced(cx, operator, operands.slice(middle));
  return binary(cx, { start: left.start, end: right.end }, operator, left, right);
}
