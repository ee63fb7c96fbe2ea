// Function definitions. The parameters and the body share one scope, which is kept for later queries.
// What cannot be read of a body is replaced by statements that may do whatever it could have done.

import type * as ast from '../../syntax/ast.js';
import { ownParameters } from '../../syntax/declarators.js';
import type { Failure } from '../../syntax/errors.js';
import { unknownType } from '../../types/make.js';
import { isComplete } from '../../types/relations.js';
import type { FunctionType } from '../../types/type.js';
import { findAttribute, NO_ATTRIBUTES } from '../attributes/read.js';
import { MAX_ERRORS } from '../context.js';
import type { Context } from '../context.js';
import { declareUnknown, unreadMacro } from '../recovery/declarations.js';
import { reportRepairs } from '../recovery/repairs.js';
import { completed } from '../recovery/values.js';
import { Body, DeclaredFunction, Scope } from '../scope.js';
import { blockContents, settleLabels } from '../statements.js';
import type { FunctionDefinition, Statement, Variable } from '../tree.js';
import { automaticVariable, declareParameter, readDeclarator } from './declarators.js';
import type { Declared } from './declarators.js';
import { declareFunction, markReplaceable } from './functions.js';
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
    // One that clashes with another still has a body to check, though no call will reach it.
    const entity = cx.recovering(
      () => declareDefined(cx, node.specifiers, node.declarator, head),
      () => new DeclaredFunction(cx.text(token), 'external', head.declared.type as FunctionType, token),
    );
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
  parseWhole: () => ast.AnyDeclaration | ast.Unread | Failure | null,
): void {
  const head = readHead(cx, specifiers, declarator);
  const entity = declareDefined(cx, specifiers, declarator, head);
  entity.body = () => {
    const node = parseWhole();
    reportRepairs(cx);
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
  // An unknown macro may make it weak, and another branch of an `#if` may define it otherwise.
  const mayBeWeak = entity.linkage === 'external' && unreadMacro(head.declared.written) !== null;
  if (mayBeWeak || cx.unknowns.rivalOf(token) !== null) markReplaceable(entity);
  return entity;
}

function readBody(
  cx: Context,
  node: ast.FunctionDefinition,
  entity: DeclaredFunction,
  { declared, list, scope, bounds }: Head,
): FunctionDefinition | null {
  const body = scope.body as Body;
  body.entity = entity;
  body.nextEdge = cx.unknowns.edgeAfter(node.body.start);
  cx.scope = scope;
  cx.bounds = bounds;
  const parameters = list.parameters
    ? declared.parameters
    : oldStyleParameters(cx, list.oldStyleNames, node.oldStyleDeclarations);
  for (const parameter of parameters) {
    const { name, token } = parameter;
    const type = (parameter.type = completed(cx, parameter.type, token));
    if (!isComplete(type)) cx.reject('incomplete', token, `parameter '${name}'`, type);
  }
  declareUnreadParameters(cx, list);
  blockContents(cx, node.body, bounds);
  settleLabels(cx, bounds);
  if (cx.rejectionCount >= MAX_ERRORS) return null;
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

/** Any name in a list that could not be read may be a parameter. */
function declareUnreadParameters(cx: Context, { parameters }: ast.FunctionDerivation): void {
  const [first] = parameters ?? [];
  const unread = first?.declarator.name === null ? first.specifiers.attributes[0]?.unread : undefined;
  for (let token = unread?.start ?? 0; unread && token < unread.end; token++)
    if (cx.lookUp(cx.spelling(token))?.kind === 'variable') declareUnknown(cx, token, false, cx.text(token));
}

/** Each name is an `int` until a declaration before the body says otherwise, unless the head may be a macro's. */
function oldStyleParameters(
  cx: Context,
  names: readonly number[],
  declarations: readonly ast.Declaration[],
): Variable[] {
  const parameters = names.map((token) => {
    const type = cx.unknowns.lacksHeaderAt(token) ? unknownType(cx.text(token)) : cx.types.int;
    const variable = automaticVariable(cx.text(token), type, NO_ATTRIBUTES, token);
    cx.scope.bind(cx.spelling(token), variable);
    return variable;
  });
  for (const node of declarations) {
    const base = readSpecifiers(cx, node.specifiers);
    for (const { declarator } of node.declarators) {
      const parameter = declareParameter(cx, base, declarator, true);
      if (!parameters.includes(parameter)) cx.reject('notAParameter', parameter.token, parameter.name);
    }
  }
  return parameters;
}
