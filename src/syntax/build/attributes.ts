// AST nodes for attributes in their three syntaxes.

import type { AttributeSyntax } from '../../preprocess/tokens.js';
import type { Attribute, AttributeArgument, Expression, TypeName } from '../ast.js';
import type { Cursor } from '../cursor.js';
import { NONE } from './lists.js';
import type { AttributeGroup } from './lists.js';

function group(list: readonly (Attribute | null)[], syntax: AttributeSyntax): AttributeGroup {
  const written = list.filter((each) => each !== null);
  return {
    kind: 'attributes',
    attributes: syntax === 'gnu' ? written : written.map((each) => ({ ...each, syntax })),
  };
}

export function gnuAttributes(list: (Attribute | null)[]): AttributeGroup {
  return group(list, 'gnu');
}

export function standardAttributes(list: (Attribute | null)[]): AttributeGroup {
  return group(list, 'c23');
}

export function declspecAttributes(list: Attribute[]): AttributeGroup {
  return group(list, 'declspec');
}

export function convention(token: number): AttributeGroup {
  return group([attribute(token, null, null)], 'gnu');
}

export function attribute(first: number, second: number | null, list: AttributeArgument[] | null): Attribute {
  return {
    token: second ?? first,
    scope: second === null ? null : first,
    syntax: 'gnu',
    arguments: list ?? NONE,
  };
}

export function expressionArgument(
  value: Expression | TypeName,
  cursor: Cursor,
  start: number,
): AttributeArgument {
  return { start, end: cursor.at, value };
}

export const typeArgument = expressionArgument;

export function tokenArgument(_tokens: unknown, cursor: Cursor, start: number): AttributeArgument {
  return { start, end: cursor.at, value: null };
}
