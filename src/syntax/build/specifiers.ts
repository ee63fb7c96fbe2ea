// AST nodes for specifiers. They may come in any order, so they are sorted into one summary here.

import type * as ast from '../ast.js';
import type { Cursor } from '../cursor.js';
import { attributesOf, joined, NONE } from './lists.js';
import type { AttributeGroup } from './lists.js';

interface Alignment {
  readonly kind: 'alignment';
  readonly operand: ast.TypeName | ast.Expression;
}
/** A number is a keyword's token. */
type Item = number | ast.TypeSpecifier | AttributeGroup | Alignment;

interface Body<Entry> {
  readonly entries: readonly Entry[];
  readonly attributes: readonly ast.Attribute[];
}
type Member = ast.Members | ast.StaticAssertion | ast.Unread | null;

export function implicitInt(cursor: Cursor, start: number): ast.Specifiers {
  cursor.scopes.declaresTypedefs = false;
  return summary(NONE, NONE, cursor, start);
}

export function modifiedType(
  leading: AttributeGroup[],
  modifiers: Item[],
  type: Item[] | null,
  cursor: Cursor,
  start: number,
): ast.Specifiers {
  return summary(leading, joined(modifiers, type ?? NONE), cursor, start);
}

export function plainType(
  leading: AttributeGroup[],
  type: Item[],
  cursor: Cursor,
  start: number,
): ast.Specifiers {
  return summary(leading, type, cursor, start);
}

function summary(
  leading: readonly AttributeGroup[],
  items: readonly Item[],
  cursor: Cursor,
  start: number,
): ast.Specifiers {
  const specifiers: ast.Specifiers = {
    start,
    end: cursor.at,
    storage: null,
    isThreadLocal: false,
    isConstexpr: false,
    isInline: false,
    noreturn: null,
    qualifiers: NONE,
    words: NONE,
    types: NONE,
    attributes: attributesOf(leading),
    typeAttributes: NONE,
    alignments: NONE,
  };
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (typeof item === 'number') addKeyword(specifiers, cursor.plainSpelling(item), item);
    else if (item.kind === 'alignment') specifiers.alignments = joined(specifiers.alignments, [item.operand]);
    else if (item.kind !== 'attributes') specifiers.types = joined(specifiers.types, [item]);
    else if (item.attributes[0]?.syntax === 'c23')
      specifiers.typeAttributes = joined(specifiers.typeAttributes, item.attributes);
    else specifiers.attributes = joined(specifiers.attributes, item.attributes);
  }
  return specifiers;
}

function addKeyword(specifiers: ast.Specifiers, word: string, token: number): void {
  switch (word) {
    case 'typedef':
    case 'extern':
    case 'static':
    case 'register':
      specifiers.storage = word;
      break;
    case 'auto':
      specifiers.storage ??= word;
      break;
    case 'thread':
    case 'thread_local':
      specifiers.isThreadLocal = true;
      break;
    case 'constexpr':
      specifiers.isConstexpr = true;
      break;
    case 'inline':
    case 'forceinline':
      specifiers.isInline = true;
      break;
    case 'noreturn':
      specifiers.noreturn = token;
      break;
    default:
      if (QUALIFIERS.has(word)) specifiers.qualifiers = joined(specifiers.qualifiers, [word]);
      else specifiers.words = joined(specifiers.words, [word]);
  }
}

const QUALIFIERS = new Set(
  'const volatile restrict atomic nonnull nullable null_unspecified seg_fs seg_gs unaligned ptr32 ptr64 w64'.split(
    ' ',
  ),
);

export function namedTypeItems(first: Item, rest: Item[]): readonly Item[] {
  return joined([first], rest);
}

export const basicTypeItems = namedTypeItems;

export function typedefName(name: number): ast.TypeSpecifier {
  return { kind: 'typedefName', name };
}

export function alignment(operand: ast.TypeName | ast.Expression): Alignment {
  return { kind: 'alignment', operand };
}

export function typeOf(
  keyword: number,
  operand: ast.TypeName | ast.Expression,
  cursor: Cursor,
): ast.TypeSpecifier {
  return { kind: 'typeof', operand, isUnqualified: cursor.plainSpelling(keyword) === 'typeof_unqual' };
}

export function atomicType(_keyword: number, type: ast.TypeName): ast.TypeSpecifier {
  return { kind: 'atomic', type };
}

export function bitInt(width: ast.Expression): ast.TypeSpecifier {
  return { kind: 'bitInt', width };
}

export function taggedRecord(
  keyword: number,
  groups: AttributeGroup[],
  tag: number | null,
  body: Body<Member> | null,
  cursor: Cursor,
): ast.RecordSpecifier {
  return {
    kind: 'record',
    start: keyword,
    end: cursor.at,
    keyword: cursor.plainSpelling(keyword) === 'union' ? 'union' : 'struct',
    tag,
    attributes: joined(attributesOf(groups), body?.attributes ?? NONE),
    members: body?.entries ?? null,
  };
}

export function untaggedRecord(
  keyword: number,
  groups: AttributeGroup[],
  body: Body<Member>,
  cursor: Cursor,
): ast.RecordSpecifier {
  return taggedRecord(keyword, groups, null, body, cursor);
}

export function recordBody(entries: Member[], groups: AttributeGroup[]): Body<Member> {
  return { entries, attributes: attributesOf(groups) };
}

export function members(
  specifiers: ast.Specifiers,
  declarators: ast.MemberDeclarator[],
  _end: unknown,
  cursor: Cursor,
): ast.Members {
  return { kind: 'members', start: specifiers.start, end: cursor.at, specifiers, declarators };
}

export function taggedEnum(
  groups: AttributeGroup[],
  tag: number | null,
  underlying: ast.Specifiers | null,
  body: Body<ast.Enumerator> | null,
  cursor: Cursor,
  start: number,
): ast.EnumSpecifier {
  const attributes = joined(attributesOf(groups), body?.attributes ?? NONE);
  return {
    kind: 'enum',
    start,
    end: cursor.at,
    tag,
    attributes,
    underlying,
    enumerators: body?.entries ?? null,
  };
}

export function untaggedEnum(
  groups: AttributeGroup[],
  underlying: ast.Specifiers | null,
  body: Body<ast.Enumerator>,
  cursor: Cursor,
  start: number,
): ast.EnumSpecifier {
  return taggedEnum(groups, null, underlying, body, cursor, start);
}

export function enumBody(
  entries: ast.Enumerator[],
  _comma: unknown,
  groups: AttributeGroup[],
): Body<ast.Enumerator> {
  return { entries, attributes: attributesOf(groups) };
}

export function enumerator(
  name: number,
  groups: AttributeGroup[],
  value: ast.Expression | null,
  cursor: Cursor,
): ast.Enumerator {
  cursor.declare(name, false);
  return { name, attributes: attributesOf(groups), value };
}
