// AST nodes for declarations, function definitions and initializers.

import type * as ast from '../ast.js';
import type { Cursor } from '../cursor.js';
import { ownParameters } from '../declarators.js';
import { joined, NONE } from './lists.js';

/** What follows the specifiers. */
interface Definition {
  readonly declarator: ast.Declarator;
  readonly oldStyleDeclarations: readonly ast.Declaration[];
  readonly body: ast.Block;
}
type OldStyleBody = Omit<Definition, 'declarator'>;

export function declaration(
  specifiers: ast.Specifiers,
  rest: readonly ast.InitDeclarator[] | Definition,
  cursor: Cursor,
  start: number,
): ast.AnyDeclaration {
  const end = cursor.at;
  if (!('body' in rest)) return { kind: 'declaration', start, end, specifiers, declarators: rest };
  const { declarator, oldStyleDeclarations, body } = rest;
  return { kind: 'functionDefinition', start, end, specifiers, declarator, oldStyleDeclarations, body };
}

export function nothing(): null {
  return null;
}

export const attributesAlone = nothing;
export const oldStyleStart = nothing;

export function declarationSpecifiers(specifiers: ast.Specifiers, cursor: Cursor): ast.Specifiers {
  cursor.scopes.declaresTypedefs = specifiers.storage === 'typedef';
  return specifiers;
}

export function noDeclarators(): readonly ast.InitDeclarator[] {
  return NONE;
}

export function declaratorList(
  declarator: ast.Declarator,
  initializer: ast.Initializer | null,
  rest: ast.InitDeclarator[],
): readonly ast.InitDeclarator[] {
  return joined([initDeclarator(declarator, initializer)], rest);
}

export function initDeclarator(
  declarator: ast.Declarator,
  initializer: ast.Initializer | null,
): ast.InitDeclarator {
  return { declarator, initializer };
}

export function asmLabel(_keyword: number, label: ast.Strings): ast.Strings {
  return label;
}

export function functionDefinition(declarator: ast.Declarator, body: ast.Block): Definition {
  return { declarator, oldStyleDeclarations: NONE, body };
}

export function oldStyleDefinition(
  declarator: ast.Declarator,
  { oldStyleDeclarations, body }: OldStyleBody,
): Definition {
  return { declarator, oldStyleDeclarations, body };
}

export function oldStyleDeclaration(
  specifiers: ast.Specifiers,
  declarators: ast.InitDeclarator[],
  cursor: Cursor,
  start: number,
): ast.Declaration {
  return { kind: 'declaration', start, end: cursor.at, specifiers, declarators };
}

export function oldStyleBody(oldStyleDeclarations: ast.Declaration[], body: ast.Block): OldStyleBody {
  return { oldStyleDeclarations, body };
}

/** The parameters come back into scope for the body. */
export function bodyStart(cursor: Cursor): null {
  for (const { declarator } of (cursor.lastDeclared && ownParameters(cursor.lastDeclared)?.parameters) ??
    NONE)
    if (declarator.name !== null) cursor.declare(declarator.name, false);
  return null;
}

export function functionBody(_open: null, items: ast.BlockItem[], cursor: Cursor, start: number): ast.Block {
  return { kind: 'block', start, end: cursor.at, items };
}

export function staticAssertion(
  condition: ast.Expression,
  message: ast.Strings | null,
  cursor: Cursor,
  start: number,
): ast.StaticAssertion {
  return { kind: 'staticAssertion', start, end: cursor.at, condition, message };
}

export function emptyList(cursor: Cursor, start: number): ast.InitializerList {
  return itemList(NONE, null, cursor, start);
}

export function itemList(
  items: ast.InitializerList['items'],
  _comma: unknown,
  cursor: Cursor,
  start: number,
): ast.InitializerList {
  return { kind: 'list', start, end: cursor.at, items };
}

export function designated(
  designators: ast.Designator[],
  _equals: unknown,
  value: ast.Initializer,
): ast.Designated {
  return { kind: 'designated', designators, value };
}

export function oldStyleDesignated(name: number, value: ast.Initializer): ast.Designated {
  return designated([fieldDesignator(name)], null, value);
}

export function fieldDesignator(name: number): ast.Designator {
  return { kind: 'field', name };
}

export function indexDesignator(first: ast.Expression, last: ast.Expression | null): ast.Designator {
  return { kind: 'index', first, last };
}
