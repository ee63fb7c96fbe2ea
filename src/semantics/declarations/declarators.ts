// Applies a declarator to the specifiers' type, and reads parameter lists.

import type { TokenRange } from '../../preprocess/tokens.js';
import type * as ast from '../../syntax/ast.js';
import { arrayOf, functionType, pointerTo, qualified, unknownType, unqualified } from '../../types/make.js';
import { isComplete } from '../../types/relations.js';
import type { Attribute, RuntimeLength, Type } from '../../types/type.js';
import { requestedAlignment, withTypeAttributes } from '../attributes/effects.js';
import { noteDeclaration } from '../attributes/inherit.js';
import { concatenated, effective, NO_ATTRIBUTES, readAttributes } from '../attributes/read.js';
import type { Subject } from '../attributes/table.js';
import { MAX_DEPTH } from '../context.js';
import type { Context } from '../context.js';
import { integerValue } from '../expressions/evaluate.js';
import { callMark, forgetCallsSince, valueOf } from '../expressions/expressions.js';
import { completed } from '../recovery/values.js';
import type { Variable } from '../tree.js';
import { warnOfLostTail } from '../warnings.js';
import { qualifierBits, readSpecifiers } from './specifiers.js';
import type { Base } from './specifiers.js';

export interface Declared {
  readonly type: Type;
  /** All that were written, in order, and those of them that take effect. */
  readonly written: readonly Attribute[];
  readonly attributes: readonly Attribute[];
  /** For a function, the named and unnamed parameters of its own list. */
  readonly parameters: readonly Variable[];
}

const NO_PARAMETERS: readonly Variable[] = [];

/** A `v` subject becomes `f` if the type turns out to be a function's. */
export function readDeclarator(cx: Context, base: Base, node: ast.Declarator, subject: Subject): Declared {
  let { type } = base;
  let inner = NO_ATTRIBUTES;
  let parameters = NO_PARAMETERS;
  const { derivations } = node;
  if (derivations.length > 0 && derivations.length + depthOf(type) > MAX_DEPTH)
    cx.reject('tooDeep', node.name ?? base.start, MAX_DEPTH);
  for (let index = 0; index < derivations.length; index++) {
    const derivation = derivations[index];
    if (derivation.kind === 'array') type = arrayType(cx, completed(cx, type, derivation.start), derivation);
    else if (derivation.kind === 'function') {
      parameters = prototypeParameters(cx, derivation);
      type = functionReturning(cx, type, derivation, parameters, node.name ?? base.start);
    } else {
      if (derivation.kind === 'pointer')
        type = qualified(pointerTo(type), qualifierBits(derivation.qualifiers));
      if (derivation.attributes.length === 0) continue;
      for (const each of derivation.attributes)
        inner = concatenated(
          inner,
          readAttributes(cx, [each], each.syntax === 'c23' ? 'type' : 'declaration'),
        );
    }
  }
  let written = concatenated(inner, readAttributes(cx, node.attributes, 'declaration'));
  if (written.length > 1) written = written.toSorted((first, second) => first.token - second.token);
  written = concatenated(base.attributes, written);
  if (written.length === 0) return { type, written, attributes: written, parameters };
  const attributes = effective(cx, written, subject === 'v' && type.kind === 'function' ? 'f' : subject);
  return { type: withTypeAttributes(cx, type, attributes), written, attributes, parameters };
}

function depthOf(type: Type): number {
  let depth = 0;
  for (; type.kind === 'pointer' || type.kind === 'array' || type.kind === 'function'; depth++)
    type = type.kind === 'pointer' ? type.pointee : type.kind === 'array' ? type.element : type.result;
  return depth;
}

export function typeOfName(cx: Context, node: ast.TypeName): Type {
  cx.descend(node);
  const { type, attributes } = readDeclarator(cx, readSpecifiers(cx, node.specifiers), node.declarator, 'd');
  cx.depth--;
  const cut = cx.unknowns.groupBetween(node.start - 1, node.end)?.name;
  if (cut !== undefined) return unknownType(cx.unknowns.use(cut));
  const alignBytes = requestedAlignment(cx, attributes);
  return alignBytes === null ? type : { ...type, alignBytes };
}

/** The largest object is half the address space. */
export function checkObjectSize(
  cx: Context,
  sizeBytes: number,
  place: TokenRange | number,
  what: string,
): void {
  const limit = 2 ** (cx.types.ptrdiff.widthBits - 1);
  if (sizeBytes >= limit) cx.reject('tooLarge', place, what, BigInt(limit) - 1n);
}

function arrayType(cx: Context, element: Type, node: ast.ArrayDerivation): Type {
  if (element.kind === 'function') cx.reject('invalidType', node, 'an array cannot hold functions');
  if (!isComplete(element)) cx.reject('incomplete', node, "the array's element", element);
  warnOfLostTail(cx, 'tailInArray', element, node);
  const cut = node.length === null ? cx.unknowns.groupBetween(node.start, node.end - 1) : null;
  if (cut) return arrayOf(element, null, { text: '', unknownName: cut.name });
  if (node.length === null) return arrayOf(element, null);
  if (node.length === '*') return arrayOf(element, null, { text: '*' });
  const { useCount } = cx.unknowns;
  const bound = valueOf(cx, node.length);
  if (bound.type.kind !== 'integer' && bound.type.kind !== 'unknown')
    cx.reject('invalidType', node.length, 'the length of an array must be an integer');
  const isAtFileScope = cx.scope === cx.fileScope;
  const length = integerValue(cx, bound, isAtFileScope ? 'required' : 'optional');
  if (length === null) {
    const unknownName = cx.unknowns.usedSince(useCount);
    if (unknownName !== null) {
      cx.bounds.push({ kind: 'expression', expression: bound });
      return arrayOf(element, null, { text: cx.tokens.text(node.length), unknownName });
    }
    if (isAtFileScope) cx.reject('notConstant', node.length, 'the length of an array outside a function');
    const runtimeLength: RuntimeLength = { text: cx.tokens.text(node.length) };
    cx.bounds.push({ kind: 'bound', length: runtimeLength, value: bound });
    return arrayOf(element, null, runtimeLength);
  }
  if (length < 0n) cx.reject('negativeLength', node.length, length);
  checkObjectSize(cx, Number(length) * (cx.layouts.sizeOf(element) ?? 1), node, 'this array');
  return arrayOf(element, Number(length));
}

function functionReturning(
  cx: Context,
  result: Type,
  node: ast.FunctionDerivation,
  parameters: readonly Variable[],
  token: number,
): Type {
  if (result.kind === 'array' || result.kind === 'function')
    cx.reject(
      'invalidType',
      token,
      `a function cannot return ${result.kind === 'array' ? 'an array' : 'a function'}`,
    );
  const hasPrototype =
    node.parameters !== null || (cx.dialect.standardYear >= 2023 && node.oldStyleNames.length === 0);
  const types = parameters.map(({ type }) => unqualified(type));
  return functionType(unqualified(result), types, node.isVariadic, hasPrototype);
}

/** A prototype's names end with it, and its bounds never run. A definition's stay in `cx.definedParameters`. */
function prototypeParameters(cx: Context, node: ast.FunctionDerivation): readonly Variable[] {
  const { bounds, definedParameters } = cx;
  if (definedParameters?.node === node) {
    const outer = cx.scope;
    cx.scope = definedParameters.scope;
    cx.bounds = definedParameters.bounds;
    const parameters = readParameters(cx, node);
    cx.scope = outer;
    cx.bounds = bounds;
    return parameters;
  }
  if (node.parameters === null) return NO_PARAMETERS;
  const mark = callMark(cx);
  cx.bounds = [];
  cx.enterScope();
  const parameters = readParameters(cx, node);
  cx.leaveScope();
  cx.bounds = bounds;
  forgetCallsSince(cx, mark);
  return parameters;
}

function readParameters(cx: Context, node: ast.FunctionDerivation): readonly Variable[] {
  for (const { specifiers, declarator } of node.forward)
    declareParameter(cx, readSpecifiers(cx, specifiers), declarator, true);
  const parameters = (node.parameters ?? []).map(({ specifiers, declarator }) =>
    declareParameter(cx, readSpecifiers(cx, specifiers), declarator, node.forward.length > 0),
  );
  return parameters.length === 1 && parameters[0].type.kind === 'void' ? NO_PARAMETERS : parameters;
}

/** `mayBeKnown` lets a parameter that was declared ahead, or named in an old-style list, be declared again. */
export function declareParameter(
  cx: Context,
  base: Base,
  node: ast.Declarator,
  mayBeKnown: boolean,
): Variable {
  const { type: declared, written, attributes } = readDeclarator(cx, base, node, 'p');
  const nearest = node.derivations.at(-1);
  const type =
    declared.kind === 'array'
      ? qualified(
          pointerTo(declared.element),
          nearest?.kind === 'array' ? qualifierBits(nearest.qualifiers) : 0,
        )
      : declared.kind === 'function'
        ? pointerTo(declared)
        : declared;
  if (node.name === null) return automaticVariable('', type, attributes, base.start);
  const known = cx.lookUpHere(cx.spelling(node.name));
  if (known && !mayBeKnown) cx.reject('redefinition', node.name, cx.text(node.name));
  const variable =
    known?.kind === 'variable'
      ? Object.assign(known, { type, attributes })
      : automaticVariable(cx.text(node.name), type, attributes, node.name);
  if (declared.kind === 'array' && declared.length !== null) variable.declaredLength = declared.length;
  cx.scope.bind(cx.spelling(node.name), variable);
  if (written.length > 0) noteDeclaration(cx, 'parameter', node.name, type, written, null);
  return variable;
}

export function automaticVariable(
  name: string,
  type: Type,
  attributes: readonly Attribute[],
  token: number,
): Variable {
  return {
    kind: 'variable',
    name,
    storage: 'automatic',
    linkage: 'none',
    type,
    attributes,
    initializer: null,
    isDefined: true,
    mayChange: false,
    token,
  };
}
