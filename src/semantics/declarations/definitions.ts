// Function definitions. The parameters and the body share one scope, which is kept for later queries.
// A function with an error anywhere in it gets no definition, so that no stage works on part of one.

import type * as ast from '../../syntax/ast.js';
import { ownParameters } from '../../syntax/declarators.js';
import type { Failure } from '../../syntax/errors.js';
import { isComplete } from '../../types/relations.js';
import { findAttribute, NO_ATTRIBUTES } from '../attributes/read.js';
import type { Context } from '../context.js';
import { Body, Scope } from '../scope.js';
import type { DeclaredFunction } from '../scope.js';
import { blockItems } from '../statements.js';
import type { FunctionDefinition, Statement, Variable } from '../tree.js';
import { automaticVariable, declareParameter, readDeclarator } from './declarators.js';
import type { Declared } from './declarators.js';
import { declareFunction } from './functions.js';
import { readSpecifiers } from './specifiers.js';

interface Head {
  readonly declared: Declared;
  readonly list: ast.FunctionDerivation;
  /** Holds the parameters. */
  readonly scope: Scope;
  /** The bounds in the parameters' types. */
  readonly bounds: Statement[];
}

export function functionDefinition(cx: Context, node: ast.FunctionDefinition): void {
  const token = node.declarator.name ?? node.start;
  const definition = cx.attempt(cx.scope, () => {
    const head = readHead(cx, node.specifiers, node.declarator);
    const entity = declareDefined(cx, node.specifiers, node.declarator, head);
    return (entity.body = readBody(cx, node, entity, head));
  });
  if (!definition) return cx.report('notAnalysed', token, cx.text(token));
  cx.body?.nestedFunctions.push(definition);
  if (!cx.tokens.inSystemHeader(token)) cx.functions.push(definition);
}

/** Declares a system header's function from its head. `parseWhole` is called if its body is ever asked for. */
export function deferredFunction(
  cx: Context,
  { specifiers, declarators: [{ declarator }] }: ast.Declaration,
  parseWhole: () => ast.AnyDeclaration | Failure | null,
): void {
  const head = readHead(cx, specifiers, declarator);
  const entity = declareDefined(cx, specifiers, declarator, head);
  entity.body = () => {
    const node = parseWhole();
    return node?.kind === 'functionDefinition'
      ? cx.attempt(cx.fileScope, () => readBody(cx, node, entity, head))
      : null;
  };
}

function readHead(cx: Context, specifiers: ast.Specifiers, declarator: ast.Declarator): Head {
  const list = ownParameters(declarator);
  if (!list || specifiers.storage === 'typedef')
    return cx.reject('invalidType', declarator.name ?? specifiers, 'only a function can have a body');
  const base = readSpecifiers(cx, specifiers);
  const outer = cx.definedParameters;
  const { scope, bounds } = (cx.definedParameters = {
    node: list,
    scope: new Scope(cx.scope, new Body(cx.body)),
    bounds: [],
  });
  const declared = readDeclarator(cx, base, declarator, 'v');
  cx.definedParameters = outer;
  return { declared, list, scope, bounds };
}

function declareDefined(
  cx: Context,
  specifiers: ast.Specifiers,
  declarator: ast.Declarator,
  head: Head,
): DeclaredFunction {
  const entity = declareFunction(cx, specifiers, declarator, head.declared, true);
  const token = declarator.name ?? specifiers.start;
  if (entity.hasBody) cx.reject('redefinition', token, entity.name);
  // GNU's `extern inline` gives a body that a real definition may replace.
  const isGnuInline =
    cx.dialect.standardYear < 1999 || findAttribute(entity.attributes, 'gnu_inline') !== undefined;
  entity.hasBody = !(specifiers.isInline && specifiers.storage === 'extern' && isGnuInline);
  entity.token = token;
  return entity;
}

function readBody(
  cx: Context,
  node: ast.FunctionDefinition,
  entity: DeclaredFunction,
  { declared, list, scope, bounds }: Head,
): FunctionDefinition | null {
  const body = scope.body as Body;
  const { rejectionCount } = cx;
  body.entity = entity;
  cx.scope = scope;
  cx.bounds = bounds;
  const parameters = list.parameters
    ? declared.parameters
    : oldStyleParameters(cx, list.oldStyleNames, node.oldStyleDeclarations);
  for (const { name, type, token } of parameters)
    if (!isComplete(type)) cx.reject('incomplete', token, `parameter '${name}'`, type);
  blockItems(cx, node.body.items, bounds);
  for (const { label, token, isDefined, isUsed } of [...body.labels.values(), ...body.localLabels])
    if (isUsed && !isDefined) cx.reject('undeclaredLabel', token, label.name);
  if (cx.rejectionCount > rejectionCount) return null;
  const definition: FunctionDefinition = {
    start: node.start,
    end: node.end,
    entity,
    parameters,
    body: { kind: 'block', statements: bounds },
    calls: body.calls,
    queries: body.queries,
    addressedLabels: [...body.addressedLabels],
    captures: [...body.captures],
    nestedFunctions: body.nestedFunctions,
    isInline: node.specifiers.isInline,
  };
  cx.bodyScopes.set(definition, scope);
  return definition;
}

/** Each name is an `int` until a declaration before the body says otherwise. */
function oldStyleParameters(
  cx: Context,
  names: readonly number[],
  declarations: readonly ast.AnyDeclaration[],
): Variable[] {
  const parameters = names.map((token) => {
    const variable = automaticVariable(cx.text(token), cx.types.int, NO_ATTRIBUTES, token);
    cx.scope.bind(cx.spelling(token), variable);
    return variable;
  });
  for (const node of declarations) {
    if (node.kind !== 'declaration')
      cx.reject('invalidType', node.start, 'only declarations of parameters can stand before a body');
    const base = readSpecifiers(cx, node.specifiers);
    for (const { declarator } of node.declarators) {
      const parameter = declareParameter(cx, base, declarator, true);
      if (!parameters.includes(parameter)) cx.reject('notAParameter', parameter.token, parameter.name);
    }
  }
  return parameters;
}
