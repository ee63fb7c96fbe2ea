// Enums: the values of their enumerators, and the integer type that the target gives them.

import type * as ast from '../../syntax/ast.js';
import { enumSizing, gccPort } from '../../target/target.js';
import type { IntegerRank } from '../../target/target.js';
import { integerType, unknownType, unqualified } from '../../types/make.js';
import type { Attribute, IntegerType, Type } from '../../types/type.js';
import { requestedAlignment, withTypeAttributes } from '../attributes/effects.js';
import { noteDeclaration } from '../attributes/inherit.js';
import { effective, findAttribute, readAttributes } from '../attributes/read.js';
import type { Context } from '../context.js';
import { requiredInteger } from '../expressions/evaluate.js';
import { fits, wrapped } from '../expressions/integers.js';
import { unreadMacro } from '../recovery/declarations.js';
import type { Enumerator, EnumTag } from '../scope.js';
import { readSpecifiers } from './specifiers.js';

const RANKS_BY_SIZE: readonly IntegerRank[] = ['char', 'short', 'int', 'long', 'long long'];

export function enumType(cx: Context, node: ast.EnumSpecifier, outer: readonly ast.Attribute[]): Type {
  const tag = enumTag(cx, node);
  const { enumeration } = tag.type;
  const fixed = node.underlying && fixedType(cx, node.underlying);
  if (fixed) tag.type = { ...fixed, alias: null, isPlainChar: false, enumeration };
  if (node.enumerators === null) {
    const isUnread = !tag.isDefined && !fixed && cx.unknowns.lacksHeaderAt(node.start);
    return settledType(cx, tag, isUnread ? `enum ${enumeration?.tag}` : undefined);
  }
  if (tag.isDefined) cx.reject('redefinition', node.tag ?? node, `enum ${enumeration?.tag}`);
  const enumerators = readEnumerators(cx, node.start, node.enumerators, fixed && tag.type);
  const written = readAttributes(cx, [...node.attributes, ...outer], 'declaration');
  const attributes = effective(cx, written, 'e');
  const chosen = fixed
    ? tag.type
    : (withTypeAttributes(cx, typeForValues(cx, enumerators, attributes), attributes) as IntegerType);
  // gcc takes `aligned` on an enum and does nothing with it.
  const alignBytes = gccPort(cx.target, cx.dialect) ? null : requestedAlignment(cx, attributes);
  tag.type = { ...chosen, enumeration, alignBytes };
  tag.isDefined = true;
  for (const enumerator of enumerators) if (enumerator.type !== cx.types.int) enumerator.type = tag.type;
  // Values that only count on from others stay far below the range of `int`.
  const unsized = fixed
    ? undefined
    : enumerators.find(({ unknownName }, index) => unknownName && node.enumerators?.[index].value);
  tag.unknownName = unsized?.unknownName ?? unreadMacro(written) ?? undefined;
  if (node.tag !== null) noteDeclaration(cx, 'enum', node.tag, tag.type, written, tag);
  return settledType(cx, tag);
}

function settledType(cx: Context, tag: EnumTag, unknownName = tag.unknownName): Type {
  return unknownName === undefined ? tag.type : unknownType(cx.unknowns.use(unknownName));
}

function enumTag(cx: Context, { tag: token, enumerators }: ast.EnumSpecifier): EnumTag {
  const known = token === null ? undefined : cx.lookUpTag(cx.spelling(token), enumerators !== null);
  if (known && token !== null)
    return known.kind === 'enum' ? known : cx.reject('differentKind', token, cx.text(token));
  const enumeration = { tag: token === null ? null : cx.text(token) };
  const unsettled = enumSizing(cx.target, cx.dialect) === 'int' ? cx.types.int : cx.types.unsigned;
  const tag: EnumTag = { kind: 'enum', type: { ...unsettled, enumeration }, isDefined: false };
  if (token !== null) cx.scope.bindTag(cx.spelling(token), tag);
  if (enumerators === null) cx.enums.set(enumeration, tag);
  return tag;
}

function fixedType(cx: Context, node: ast.Specifiers): IntegerType {
  const { type } = readSpecifiers(cx, node);
  return type.kind === 'integer'
    ? unqualified(type)
    : cx.reject('invalidType', node, 'the underlying type of an enum must be an integer');
}

function readEnumerators(
  cx: Context,
  start: number,
  nodes: readonly ast.Enumerator[],
  fixed: IntegerType | null,
): Enumerator[] {
  const isAlwaysInt = !fixed && enumSizing(cx.target, cx.dialect) === 'int';
  let next = 0n;
  let unknownName: string | undefined;
  return nodes.map((node, index) => {
    const written = node.value;
    const cut = cx.unknowns.groupBetween(index > 0 ? nodes[index - 1].name : start, node.name)?.name;
    unknownName = cx.unknowns.rivalOf(node.name) ?? (written ? undefined : (unknownName ?? cut));
    const given =
      written &&
      cx.recovering<ReturnType<typeof requiredInteger> | null>(
        () => requiredInteger(cx, written, 'the value of an enumerator'),
        (name) => {
          unknownName = name ?? cx.text(node.name);
          return null;
        },
      );
    const exact = given?.value ?? next;
    const value = isAlwaysInt ? wrapped(exact, cx.types.int) : exact;
    const type =
      fixed ??
      (fits(value, cx.types.int) ? cx.types.int : (given?.type ?? smallestType(cx, value, value, 'long')));
    const enumerator: Enumerator = { kind: 'enumerator', type, value, unknownName };
    if (cx.lookUpHere(cx.spelling(node.name))) cx.reject('redefinition', node.name, cx.text(node.name));
    cx.scope.bind(cx.spelling(node.name), enumerator);
    noteDeclaration(
      cx,
      'enumerator',
      node.name,
      type,
      readAttributes(cx, node.attributes, 'declaration'),
      null,
    );
    next = value + 1n;
    return enumerator;
  });
}

function typeForValues(
  cx: Context,
  enumerators: readonly Enumerator[],
  attributes: readonly Attribute[],
): IntegerType {
  const sizing = enumSizing(cx.target, cx.dialect);
  if (sizing === 'int') return cx.types.int;
  const least = enumerators.reduce((found, { value }) => (value < found ? value : found), 0n);
  const most = enumerators.reduce((found, { value }) => (value > found ? value : found), 0n);
  return smallestType(
    cx,
    least,
    most,
    sizing === 'smallest' || findAttribute(attributes, 'packed') ? 'char' : 'int',
  );
}

function smallestType(cx: Context, least: bigint, most: bigint, from: IntegerRank): IntegerType {
  const ranks = RANKS_BY_SIZE.slice(RANKS_BY_SIZE.indexOf(from));
  const types = ranks.map((rank) => integerType(cx.target, rank, least < 0n));
  return types.find((type) => fits(least, type) && fits(most, type)) ?? types[types.length - 1];
}
