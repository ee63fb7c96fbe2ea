// Structs and unions: their tags, members and attributes, and finding a member by name.

import type * as ast from '../../syntax/ast.js';
import { gccPort } from '../../target/target.js';
import { incompleteRecord, recordType, unknownType } from '../../types/make.js';
import { hasRuntimeSize, innermostElement, isComplete } from '../../types/relations.js';
import type { Attribute, Field, RecordDefinition, RecordType, Type } from '../../types/type.js';
import { unknownInSize } from '../../types/unknown.js';
import { largerAlignment, requestedAlignment } from '../attributes/effects.js';
import { noteDeclaration, withInherited } from '../attributes/inherit.js';
import { effective, findAttribute, NO_ATTRIBUTES, readAttributes } from '../attributes/read.js';
import type { Context } from '../context.js';
import { requiredInteger } from '../expressions/evaluate.js';
import {
  certainType,
  loseDefinedLayout,
  loseLayout,
  trailingMacro,
  unreadMacro,
} from '../recovery/declarations.js';
import { unreadCode } from '../recovery/effects.js';
import { completed } from '../recovery/values.js';
import { staticAssertion } from './declarations.js';
import { checkObjectSize, readDeclarator } from './declarators.js';
import { recoveredSpecifiers } from './specifiers.js';
import type { Base } from './specifiers.js';

const UNNAMED: ast.MemberDeclarator = {
  declarator: { name: null, derivations: [], attributes: [], asmLabel: null },
  width: null,
};

/** `outer` are the attributes among the specifiers around it that belong to it. */
export function recordSpecifierType(
  cx: Context,
  node: ast.RecordSpecifier,
  outer: readonly ast.Attribute[],
  standsAlone: boolean,
): RecordType {
  const nodes = outer.length > 0 ? [...node.attributes, ...outer] : node.attributes;
  const type = taggedType(cx, node, node.members !== null || (standsAlone && nodes.length === 0));
  const { record } = type;
  if (node.members === null && nodes.length === 0 && !standsAlone) return type;
  const fields = node.members && readFields(cx, record, node, node.members);
  const written = readAttributes(cx, nodes, 'declaration');
  const attributes = effective(cx, written, 'r');
  record.attributes = withInherited(attributes, record.attributes ?? NO_ATTRIBUTES);
  applyMarks(cx, type, attributes);
  if (fields) complete(cx, type, node, fields, attributes);
  const macro = unreadMacro(written);
  if (fields && macro !== null) loseLayout(record, macro);
  if (node.tag !== null || written.length > 0)
    noteDeclaration(cx, node.keyword, node.tag ?? node.start, type, written, record);
  return type;
}

/** `declares` makes a new tag even if an outer scope has one. */
function taggedType(
  cx: Context,
  { keyword, tag, start }: ast.RecordSpecifier,
  declares: boolean,
): RecordType {
  if (tag === null) return recordType(incompleteRecord(keyword, null, start));
  const known = cx.lookUpTag(cx.spelling(tag), declares);
  if (known)
    return known.kind === 'record' && known.record.keyword === keyword
      ? known
      : cx.reject('differentKind', tag, cx.text(tag));
  if (cx.isAsking && !declares) cx.reject('undeclaredTag', tag, `${keyword} ${cx.text(tag)}`);
  const type = recordType(incompleteRecord(keyword, cx.text(tag), tag));
  cx.scope.bindTag(cx.spelling(tag), type);
  if (cx.scope !== cx.fileScope) cx.innerTagCount++;
  return type;
}

/** The attributes that change no layout, and so may come before or after the body. */
function applyMarks(cx: Context, type: RecordType, attributes: readonly Attribute[]): void {
  for (const { name, arguments: texts, token } of attributes) {
    if (name === 'overallocated') type.record.isOverallocated = cx.hasOverallocated = true;
    if (name !== 'preferred_name') continue;
    // The argument follows the attribute's name and its parenthesis.
    const binding = cx.text(token + 2) === texts[0] ? cx.lookUp(cx.spelling(token + 2)) : undefined;
    const named = binding?.kind === 'typedef' ? binding.type : null;
    if (named?.kind === 'record' && named.record === type.record && named.qualifiers === 0)
      type.record.preferredName = texts[0];
    else
      cx.report(
        'badPreferredName',
        token + 2,
        `${type.record.keyword} ${type.record.tag ?? '(unnamed)'}`,
        texts[0],
      );
  }
}

function complete(
  cx: Context,
  type: RecordType,
  node: ast.RecordSpecifier,
  fields: readonly Field[],
  own: readonly Attribute[],
): void {
  const { record } = type;
  // gcc ignores layout attributes on a declaration without a body, and reads `#pragma pack` at the `}`.
  const isGcc = gccPort(cx.target, cx.dialect) !== null;
  const attributes = isGcc ? own : (record.attributes ?? own);
  const packing = cx.tokens.packing(isGcc ? node.end - 1 : node.start);
  record.token = node.tag ?? node.start;
  record.isPacked = findAttribute(attributes, 'packed') !== undefined;
  // Of several `aligned`, gcc takes the last and clang the largest.
  record.alignBytes = requestedAlignment(
    cx,
    isGcc ? attributes.filter(({ name }) => name === 'aligned' || name === 'align').slice(-1) : attributes,
  );
  record.packBytes = packing.packBytes;
  if (packing.unknownName !== undefined && !cx.tokens.inSystemHeader(node.start))
    loseLayout(record, packing.unknownName);
  record.msStruct = findAttribute(attributes, 'gcc_struct')
    ? false
    : findAttribute(attributes, 'ms_struct') || (packing.msStruct && !isGcc)
      ? true
      : null;
  record.hasRuntimeSize = fields.some((field) => hasRuntimeSize(field.type));
  const memberBytes = fields.map((field) =>
    field.type.kind === 'array' || field.type.kind === 'record' ? (cx.layouts.sizeOf(field.type) ?? 0) : 0,
  );
  if (record.keyword === 'struct')
    checkObjectSize(
      cx,
      memberBytes.reduce((sum, bytes) => sum + bytes, 0),
      record.token,
      'this struct',
    );
  record.fields = fields;
  if (!cx.isAsking) cx.records.push(record);
}

function readFields(
  cx: Context,
  record: RecordDefinition,
  node: ast.RecordSpecifier,
  members: NonNullable<ast.RecordSpecifier['members']>,
): Field[] {
  if (record.fields !== null || cx.openRecords.has(record))
    cx.reject('redefinition', node.tag ?? node, `${record.keyword} ${record.tag}`);
  cx.openRecords.add(record);
  cx.descend(node);
  const fields: Field[] = [];
  const { unknowns } = cx;
  const rival = node.tag === null ? null : unknowns.rivalOf(node.tag);
  const { blockStart } = unknowns;
  unknowns.blockStart = node.start + 1;
  let passed = node.start;
  /** Members may have been passed over on the way to the token. */
  const advance = (token: number): void => {
    const cut = unknowns.groupBetween(passed, token)?.name;
    if (cut !== undefined) loseLayout(record, cut, fields.length);
    passed = token;
  };
  for (const member of members) {
    if (member === null) continue;
    advance(member.start);
    if (member.kind === 'unread') {
      loseLayout(record, unreadCode(cx, member).name, fields.length);
      continue;
    }
    if (member.kind === 'staticAssertion') {
      staticAssertion(cx, member);
      continue;
    }
    const { specifiers, declarators } = member;
    const written = recoveredSpecifiers(cx, specifiers);
    const base = rival === null ? written : { ...written, type: unknownType(rival) };
    const macro = trailingMacro(cx, specifiers, declarators) ?? unreadMacro(base.attributes);
    if (macro !== null) loseDefinedLayout(cx, specifiers, base.type, macro);
    if (declarators.length === 0 && base.type.kind === 'unknown')
      loseLayout(record, base.type.name, fields.length);
    const isAnonymous = declarators.length === 0 && isAnonymousMember(cx, specifiers, base.type);
    for (const declarator of declarators)
      fields.push(recoveredField(cx, record, fields.length, specifiers, base, declarator, rival));
    if (!isAnonymous) continue;
    // gcc ignores attributes in front of an anonymous member.
    const own = gccPort(cx.target, cx.dialect) ? { ...base, attributes: NO_ATTRIBUTES } : base;
    fields.push(readField(cx, record, fields.length, specifiers, own, UNNAMED));
  }
  advance(node.end - 1);
  unknowns.blockStart = blockStart;
  cx.depth--;
  cx.openRecords.delete(record);
  checkFields(cx, record, fields);
  return fields;
}

/** Microsoft also takes a tagged record, or a typedef of one. */
function isAnonymousMember(cx: Context, { types: [specifier] }: ast.Specifiers, type: Type): boolean {
  return (
    type.kind === 'record' &&
    ((specifier?.kind === 'record' && specifier.tag === null) ||
      (cx.dialect.msExtensions ?? cx.target.system === 'windows'))
  );
}

/** A member with an error has the unknown type, and so has each of a struct that `rival` may define otherwise. */
function recoveredField(
  cx: Context,
  owner: RecordDefinition,
  index: number,
  specifiers: ast.Specifiers,
  base: Base,
  node: ast.MemberDeclarator,
  rival: string | null,
): Field {
  const { name } = node.declarator;
  const unknownField = (cause: string | undefined): Field => {
    const type = unknownType(cause ?? cx.text(name ?? specifiers.start));
    const bare = { declarator: { ...UNNAMED.declarator, name }, width: null };
    return readField(cx, owner, index, specifiers, { ...base, type, attributes: NO_ATTRIBUTES }, bare);
  };
  return rival === null
    ? cx.recovering(() => readField(cx, owner, index, specifiers, base, node), unknownField)
    : unknownField(rival);
}

function readField(
  cx: Context,
  owner: RecordDefinition,
  index: number,
  specifiers: ast.Specifiers,
  base: Base,
  { declarator, width }: ast.MemberDeclarator,
): Field {
  const declared = readDeclarator(cx, base, declarator, 'm');
  const { written, attributes } = declared;
  const token = declarator.name ?? width?.start ?? base.start;
  const type = completed(
    cx,
    declarator.name === null ? declared.type : certainType(cx, specifiers, declared, token),
    token,
  );
  const cause = unknownInSize(type) ?? unreadMacro(written);
  // An array of unknown length still starts where its elements can.
  const isPlaced =
    type.kind === 'array' && unknownInSize(innermostElement(type)) === null && unreadMacro(written) === null;
  const isFirst = index === 0 && unreadMacro(written) === null;
  if (cause !== null) loseLayout(owner, cause, index + Number(isPlaced || isFirst));
  const name = declarator.name === null ? null : cx.text(declarator.name);
  if (type.kind === 'function') cx.reject('invalidType', token, `member '${name}' cannot be a function`);
  if (type.kind !== 'array' && !isComplete(type))
    cx.reject('incomplete', token, name ? `member '${name}'` : 'this member', type);
  if (name !== null && written.length > 0) noteDeclaration(cx, 'field', token, type, written, null);
  return {
    name,
    type,
    owner,
    index,
    widthBits: width && bitFieldWidth(cx, type, width, name !== null),
    isPacked: findAttribute(attributes, 'packed') !== undefined,
    alignBytes: largerAlignment(base.alignBytes, requestedAlignment(cx, attributes)),
    isOverallocated:
      type.kind === 'array' && findAttribute(attributes, 'variable_length_array') !== undefined,
    countedBy: findAttribute(attributes, 'counted_by')?.arguments[0] ?? null,
    attributes,
    token,
  };
}

function bitFieldWidth(cx: Context, type: Type, node: ast.Expression, isNamed: boolean): number {
  if (type.kind === 'unknown') cx.giveUp(node, type.name);
  const { value } = requiredInteger(cx, node, 'the width of a bit-field');
  if (type.kind !== 'integer' || value < (isNamed ? 1 : 0) || value > type.widthBits)
    cx.reject('badWidth', node, type, value);
  return Number(value);
}

function checkFields(cx: Context, record: RecordDefinition, fields: Field[]): void {
  const names = new Set<string | null>();
  for (const field of fields) {
    const { name, type, token } = field;
    if (name !== null && names.has(name)) cx.reject('redefinition', token, name);
    names.add(name);
    const isLast = record.keyword === 'union' || field.index === fields.length - 1;
    if (!isLast && !isComplete(type))
      cx.reject('invalidType', token, `the flexible array '${name}' must be the last member`);
    const mark = findAttribute(field.attributes ?? NO_ATTRIBUTES, 'variable_length_array');
    if (!mark) continue;
    if (type.kind !== 'array') cx.report('misplacedTail', mark.token, `'${name}' is not an array`);
    else if (isLast) cx.hasOverallocated = true;
    else {
      cx.report(
        'misplacedTail',
        mark.token,
        `'${name}' is not last, since '${fields[field.index + 1].name ?? 'a member'}' follows it`,
      );
      fields[field.index] = { ...field, isOverallocated: false };
    }
  }
}

/** The member of that name, after each anonymous record on the way to it. */
export function memberPath(cx: Context, type: RecordType, token: number): readonly Field[] {
  if (type.record.fields === null) cx.reject('incomplete', token, `the owner of '${cx.text(token)}'`, type);
  const path = pathsOf(cx, type.record).get(cx.text(token));
  if (!path && type.record.unknownLayout) cx.giveUp(token, type.record.unknownLayout.name);
  return path ?? cx.reject('noMember', token, type, cx.text(token));
}

function pathsOf(cx: Context, record: RecordDefinition): ReadonlyMap<string, readonly Field[]> {
  let paths = cx.memberPaths.get(record);
  if (paths) return paths;
  paths = new Map();
  for (const field of record.fields ?? []) {
    if (field.name !== null) paths.set(field.name, [field]);
    else if (field.type.kind === 'record')
      for (const [name, path] of pathsOf(cx, field.type.record)) paths.set(name, [field, ...path]);
  }
  cx.memberPaths.set(record, paths);
  return paths;
}
