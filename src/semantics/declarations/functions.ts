// Declaring a function: finding the earlier declaration that it repeats, or adding it as one more overload.

import { TokenKind } from '../../preprocess/tokens.js';
import type * as ast from '../../syntax/ast.js';
import { printDeclaration } from '../../types/print.js';
import { areCompatibleUnqualified, compositeType, haveCompatibleParameters } from '../../types/relations.js';
import type { Attribute, FunctionType, Type } from '../../types/type.js';
import { unknownWithin } from '../../types/unknown.js';
import { historyOf, noteDeclaration, withInherited } from '../attributes/inherit.js';
import { findAttribute, impliedAttribute, NO_ATTRIBUTES } from '../attributes/read.js';
import type { Context } from '../context.js';
import { transparentMembers } from '../expressions/conversions.js';
import { stringText } from '../expressions/literals.js';
import { DeclaredFunction } from '../scope.js';
import type { Binding, Overloads } from '../scope.js';
import type { Declared } from './declarators.js';

type Overloading = DeclaredFunction['overloading'];

function functionsOf(binding: Binding | undefined): readonly DeclaredFunction[] {
  if (binding?.kind === 'function') return [binding];
  return binding?.kind === 'overloads' ? binding.functions : [];
}

function isNoFunction(binding: Binding | undefined): boolean {
  return binding !== undefined && binding.kind !== 'function' && binding.kind !== 'overloads';
}

/** `binding` with `entity` among its functions. */
function including(binding: Binding | undefined, entity: DeclaredFunction): DeclaredFunction | Overloads {
  if (binding === undefined || binding === entity) return entity;
  const others = functionsOf(binding).filter((each) => each !== entity && !each.isImplicit);
  return others.length === 0 ? entity : { kind: 'overloads', functions: [...others, entity] };
}

export function declareFunction(
  cx: Context,
  specifiers: ast.Specifiers,
  node: ast.Declarator,
  declared: Declared,
  hasBody: boolean,
): DeclaredFunction {
  const token = node.name ?? specifiers.start;
  const spelling = cx.spelling(token);
  const type = declared.type as FunctionType;
  const { attributes } = declared;
  const here = cx.lookUpHere(spelling);
  // A nested function, or the `auto` declaration ahead of one, has no linkage.
  const isNested = cx.scope !== cx.fileScope && (hasBody || specifiers.storage === 'auto');
  if (!isNested) cx.waiting.wakeName(spelling);
  const known = isNested ? here : cx.linked.get(spelling);
  if (isNoFunction(here) || isNoFunction(known)) cx.reject('differentKind', token, cx.text(token));

  const siblings = functionsOf(known).filter(({ isImplicit }) => !isImplicit);
  const overloading = overloadingOf(attributes);
  if (overloading !== 'unmarked' && !type.hasPrototype) cx.reject('overloadPrototype', token, cx.text(token));
  const key = overloadKeyOf(declared);
  let entity = repeatedFunction(cx, siblings, type, overloading, key, token) ?? adoptImplicit(known, type);
  if (entity) {
    // The returns of a body that has been read were converted to the type that it had.
    if (!entity.hasBody || unknownWithin(type) === null)
      entity.type = compositeType(entity.type, type) as FunctionType;
    entity.attributes = withInherited(attributes, entity.attributes);
  } else {
    const linkage = isNested ? 'none' : specifiers.storage === 'static' ? 'internal' : 'external';
    entity = new DeclaredFunction(cx.text(token), linkage, type, token);
    entity.attributes = attributes;
    entity.overloading = overloading;
    entity.overloadKey = key;
  }
  if (overloading === 'transparent') entity.overloading = overloading;
  checkOneTransparent(cx, siblings, entity, token);

  if (!isNested) cx.linked.set(spelling, including(known, entity));
  cx.scope.bind(spelling, including(here, entity));
  if (node.asmLabel) historyOf(cx, entity).asmLabel = stringText(cx, node.asmLabel);
  // The header's own functions may call it or pass it on, and their bodies are typed only on demand.
  if (cx.tokens.inSystemHeader(token)) entity.isAddressTaken = true;
  exposeNamedByAttributes(cx, attributes);
  noteDeclaration(cx, 'function', token, type, declared.written, entity, entity);
  return entity;
}

function overloadingOf(attributes: readonly Attribute[]): Overloading {
  if (findAttribute(attributes, 'transparently_overloadable')) return 'transparent';
  return findAttribute(attributes, 'overloadable') ? 'mangled' : 'unmarked';
}

function overloadKeyOf({ attributes, parameters }: Declared): string {
  if (attributes.length === 0) return '';
  const conditions = attributes
    .filter(({ name }) => name === 'enable_if')
    .map((each) => `enable_if ${each.arguments[0]};`);
  const sizes = parameters.flatMap((parameter, index) =>
    parameter.attributes
      .filter(({ name }) => name.endsWith('_object_size'))
      .map(({ name, values }) => `${name} ${index} ${values[0]};`),
  );
  return [...conditions, ...sizes].join('');
}

function repeatedFunction(
  cx: Context,
  siblings: readonly DeclaredFunction[],
  type: FunctionType,
  overloading: Overloading,
  key: string,
  token: number,
): DeclaredFunction | undefined {
  if (siblings.length === 0) return undefined;
  const isOverloaded = overloading !== 'unmarked' || siblings.some((each) => each.overloading !== 'unmarked');
  const earlier = isOverloaded
    ? siblings.find(
        (each) =>
          haveCompatibleParameters(each.type, type) &&
          (each.overloadKey === key || (each.overloading !== 'mangled' && overloading === 'unmarked')),
      )
    : siblings[0];
  if (!earlier) return undefined;
  const isAlike =
    areCompatibleUnqualified(earlier.type.result, type.result) && haveMatchingParameters(earlier.type, type);
  if (!isAlike && (unknownWithin(earlier.type) ?? unknownWithin(type)) === null)
    cx.reject('conflictingTypes', token, earlier.name, type, earlier.type);
  if (earlier.overloading === 'mangled' && overloading === 'unmarked')
    cx.report('overloadMarkMissing', token, earlier.name);
  if (earlier.overloading === 'unmarked' && overloading === 'mangled')
    cx.report('overloadMarkAdded', token, earlier.name);
  return earlier;
}

/** A transparent union also matches each of its members. */
function haveMatchingParameters(first: FunctionType, second: FunctionType): boolean {
  if (haveCompatibleParameters(first, second)) return true;
  const choices = (type: Type): readonly Type[] => [type, ...transparentMembers(type)];
  return (
    first.parameters.length === second.parameters.length &&
    first.isVariadic === second.isVariadic &&
    first.parameters.every((type, index) =>
      choices(type).some((one) =>
        choices(second.parameters[index]).some((other) => areCompatibleUnqualified(one, other)),
      ),
    )
  );
}

/** Earlier calls keep the entity that they made up, so it becomes the real one. */
function adoptImplicit(known: Binding | undefined, type: FunctionType): DeclaredFunction | undefined {
  return known?.kind === 'function' && known.isImplicit
    ? Object.assign(known, { isImplicit: false, type, attributes: NO_ATTRIBUTES })
    : undefined;
}

function checkOneTransparent(
  cx: Context,
  siblings: readonly DeclaredFunction[],
  entity: DeclaredFunction,
  token: number,
): void {
  const other =
    entity.overloading !== 'mangled' &&
    siblings.find((each) => each !== entity && each.overloading !== 'mangled');
  if (other)
    cx.reject('secondTransparent', token, entity.name, printDeclaration(other.type, other.name, cx.dialect));
}

const NAMING_ATTRIBUTES = ['alias', 'weakref', 'ifunc', 'cleanup'];

/** Notes what `alias`, `cleanup` and their kin name. An alias may name something that is declared later. */
export function exposeNamedByAttributes(cx: Context, attributes: readonly Attribute[]): void {
  for (const { name, arguments: texts, token } of attributes) {
    if (!NAMING_ATTRIBUTES.includes(name) || texts.length === 0) continue;
    const named = texts[0].replace(/["\s]/g, '');
    if (!/^[A-Za-z_$][\w$]*$/.test(named)) continue;
    const spelling = cx.tokens.spellings.intern(named, TokenKind.Identifier);
    if (name === 'cleanup') expose(cx, cx.lookUp(spelling) ?? cx.reject('undeclared', token, named));
    else cx.aliased.push(spelling);
  }
}

/** Marks something that is reached in a way that the typed tree does not show. */
export function expose(cx: Context, binding: Binding | undefined): void {
  cx.exposureCount++;
  if (binding?.kind === 'variable') binding.mayChange = binding.isExposed = true;
  for (const entity of functionsOf(binding)) entity.isAddressTaken = true;
}

/** Marks something as weak: the definition that counts may be another than the one that was read. */
export function markReplaceable(binding: Binding | undefined): void {
  for (const entity of binding?.kind === 'variable' ? [binding] : functionsOf(binding))
    if (!findAttribute(entity.attributes, 'weak'))
      entity.attributes = [...entity.attributes, impliedAttribute('weak', entity.token)];
}
