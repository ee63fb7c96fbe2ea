// AST nodes for declarators. Their nesting is flattened into the order in which it applies to a type.

import type * as ast from '../ast.js';
import type { Cursor } from '../cursor.js';
import { attributesOf, joined, NONE } from './lists.js';
import type { AttributeGroup } from './lists.js';

const EMPTY: ast.Declarator = { name: null, derivations: NONE, attributes: NONE, asmLabel: null };

type Decoration = number | AttributeGroup;

function decorated(
  inner: ast.Declarator,
  before: readonly AttributeGroup[],
  after: readonly AttributeGroup[],
  asmLabel: ast.Strings | null,
): ast.Declarator {
  if (before.length === 0 && after.length === 0 && asmLabel === null) return inner;
  const attributes = joined(joined(attributesOf(before), inner.attributes), attributesOf(after));
  return { name: inner.name, derivations: inner.derivations, attributes, asmLabel };
}

function keywordsOf(decorations: readonly Decoration[], cursor: Cursor): readonly string[] {
  if (decorations.length === 0) return NONE;
  return decorations.filter((each) => typeof each === 'number').map((token) => cursor.plainSpelling(token));
}

export function declarator(
  pointers: readonly ast.Derivation[],
  inner: ast.Declarator,
  suffixes: ast.Derivation[],
): ast.Declarator {
  if (pointers.length === 0 && suffixes.length === 0) return inner;
  const derivations = joined(
    joined(pointers, suffixes.length > 1 ? suffixes.toReversed() : suffixes),
    inner.derivations,
  );
  return { name: inner.name, derivations, attributes: inner.attributes, asmLabel: null };
}

export function declaratorName(name: number, groups: AttributeGroup[]): ast.Declarator {
  return { name, derivations: NONE, attributes: attributesOf(groups), asmLabel: null };
}

export function nestedDeclarator(groups: AttributeGroup[], inner: ast.Declarator): ast.Declarator {
  return decorated(inner, groups, NONE, null);
}

export function nestedAbstract(
  pointers: ast.Derivation[],
  groups: AttributeGroup[],
  inner: ast.Declarator,
  suffixes: ast.Derivation[],
): ast.Declarator {
  return declarator(pointers, nestedDeclarator(groups, inner), suffixes);
}

export function unnamed(pointers: ast.Derivation[], suffixes: ast.Derivation[]): ast.Declarator {
  return declarator(pointers, EMPTY, suffixes);
}

export function namedParameter(
  pointers: ast.Derivation[],
  name: number,
  groups: AttributeGroup[],
  suffixes: ast.Derivation[],
): ast.Declarator {
  return declarator(pointers, declaratorName(name, groups), suffixes);
}

export function declared(
  before: AttributeGroup[],
  inner: ast.Declarator,
  between: AttributeGroup[],
  label: ast.Strings | null,
  after: AttributeGroup[],
  cursor: Cursor,
): ast.Declarator {
  if (inner.name !== null) cursor.declare(inner.name, cursor.scopes.declaresTypedefs);
  cursor.lastDeclared = inner;
  return decorated(inner, before, joined(between, after), label);
}

/** What follows it belongs to the first parameter, even if it reads as an attribute. */
export function oldStyleHead(
  before: AttributeGroup[],
  inner: ast.Declarator,
  cursor: Cursor,
): ast.Declarator {
  return declared(before, inner, [], null, [], cursor);
}

export function namedMember(
  before: AttributeGroup[],
  inner: ast.Declarator,
  width: ast.Expression | null,
  after: AttributeGroup[],
): ast.MemberDeclarator {
  return { declarator: decorated(inner, before, after, null), width };
}

export function unnamedBitField(width: ast.Expression, after: AttributeGroup[]): ast.MemberDeclarator {
  return { declarator: decorated(EMPTY, NONE, after, null), width };
}

export function pointer(decorations: Decoration[], cursor: Cursor): ast.Derivation {
  const attributes =
    decorations.length === 0 ? NONE : attributesOf(decorations.filter((each) => typeof each !== 'number'));
  return { kind: 'pointer', qualifiers: keywordsOf(decorations, cursor), attributes };
}

export function arraySuffix(
  decorations: Decoration[],
  length: ast.Expression | '*' | null,
  cursor: Cursor,
  start: number,
): ast.Derivation {
  return { kind: 'array', start, end: cursor.at, qualifiers: keywordsOf(decorations, cursor), length };
}

export function unsizedArraySuffix(decorations: Decoration[], cursor: Cursor, start: number): ast.Derivation {
  return arraySuffix(decorations, '*', cursor, start);
}

export function oldStyleSuffix(_groups: AttributeGroup[], oldStyleNames: number[]): ast.FunctionDerivation {
  return { kind: 'function', parameters: null, forward: NONE, isVariadic: false, oldStyleNames };
}

export function fixedParameters(parameters: readonly ast.Parameter[]): ast.FunctionDerivation {
  return { kind: 'function', parameters, forward: NONE, isVariadic: false, oldStyleNames: NONE };
}

export function variadicParameters(parameters: readonly ast.Parameter[]): ast.FunctionDerivation {
  return { kind: 'function', parameters, forward: NONE, isVariadic: true, oldStyleNames: NONE };
}

export function onlyVariadic(): ast.FunctionDerivation {
  return variadicParameters(NONE);
}

export function forwardParameters(
  forward: ast.Parameter[],
  rest: ast.FunctionDerivation,
): ast.FunctionDerivation {
  return { ...rest, forward: joined(forward, rest.forward) };
}

export function parameter(
  specifiers: ast.Specifiers,
  inner: ast.Declarator,
  after: AttributeGroup[],
  cursor: Cursor,
): ast.Parameter {
  if (inner.name !== null) cursor.declare(inner.name, false);
  return { specifiers, declarator: decorated(inner, NONE, after, null) };
}

export function typeName(
  specifiers: ast.Specifiers,
  inner: ast.Declarator,
  cursor: Cursor,
  start: number,
): ast.TypeName {
  return { kind: 'typeName', start, end: cursor.at, specifiers, declarator: inner };
}
