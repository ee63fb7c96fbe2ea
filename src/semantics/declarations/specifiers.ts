// The type that a list of specifiers names, before any declarator adds to it.

import type * as ast from '../../syntax/ast.js';
import type { FloatName, IntegerRank } from '../../target/target.js';
import {
  aliased,
  bitIntType,
  complexOf,
  floatType,
  integerType,
  qualified,
  unknownType,
  unqualified,
  VOID,
} from '../../types/make.js';
import { hasRuntimeSize } from '../../types/relations.js';
import { Qualifier } from '../../types/type.js';
import type { Attribute, Type } from '../../types/type.js';
import { checkedAlignment, largerAlignment } from '../attributes/effects.js';
import { concatenated, impliedAttribute, readAttributes } from '../attributes/read.js';
import { plainName } from '../attributes/table.js';
import type { Context } from '../context.js';
import { requiredInteger } from '../expressions/evaluate.js';
import { inspected } from '../expressions/expressions.js';
import { measurable } from '../expressions/measures.js';
import { typeOfUnknownWord, unknownTypeWord } from '../recovery/declarations.js';
import { typeOfName } from './declarators.js';
import { enumType } from './enums.js';
import { recordSpecifierType } from './records.js';

/** What the declarators of one declaration share. */
export interface Base {
  readonly type: Type;
  readonly attributes: readonly Attribute[];
  /** From `_Alignas`. */
  readonly alignBytes: number | null;
  /** The specifiers' first token. */
  readonly start: number;
}

const NONE: readonly ast.Attribute[] = [];
const MAX_BIT_INT_WIDTH = 65535n;
const QUALIFIER_BITS: Readonly<Record<string, number>> = {
  const: Qualifier.Const,
  volatile: Qualifier.Volatile,
  restrict: Qualifier.Restrict,
  atomic: Qualifier.Atomic,
};

// Both are keyed by the sorted words, without sign and `complex`.
const INTEGER_RANKS = new Map<string, IntegerRank>([
  ['', 'int'],
  ['int', 'int'],
  ['char', 'char'],
  ['short', 'short'],
  ['int short', 'short'],
  ['long', 'long'],
  ['int long', 'long'],
  ['long long', 'long long'],
  ['int long long', 'long long'],
  ['bool', 'bool'],
  ['int128', '__int128'],
  ['int8', 'char'],
  ['int16', 'short'],
  ['int32', 'int'],
  ['int64', 'long long'],
  ['int int64', 'long long'],
]);
const FLOAT_NAMES = new Map<string, FloatName>([
  ['float', 'float'],
  ['double', 'double'],
  ['double long', 'long double'],
  ['float16', '_Float16'],
  ['float32', '_Float32'],
  ['float64', '_Float64'],
  ['float128', '_Float128'],
  ['float32x', '_Float32x'],
  ['float64x', '_Float64x'],
  ['decimal32', '_Decimal32'],
  ['decimal64', '_Decimal64'],
  ['decimal128', '_Decimal128'],
]);

export function qualifierBits(words: readonly string[]): number {
  let bits = 0;
  for (let index = 0; index < words.length; index++) bits |= QUALIFIER_BITS[words[index]] ?? 0;
  return bits;
}

/** Whether the type is to be taken from the initializer. */
export function isInferred(cx: Context, { words, types, storage }: ast.Specifiers): boolean {
  return (
    words[0] === 'auto_type' ||
    (storage === 'auto' && cx.dialect.standardYear >= 2023 && words.length + types.length === 0)
  );
}

/** `standsAlone` is true if no declarator follows, as in `struct card;`. */
export function readSpecifiers(cx: Context, node: ast.Specifiers, standsAlone = false): Base {
  const specifier = node.types[0];
  const isOfTag = specifier?.kind === 'record' || specifier?.kind === 'enum';
  const ofTag = isOfTag ? attributesOfTag(cx, node, specifier, standsAlone) : NONE;
  const word = unknownTypeWord(cx, node);
  const taken = word ? [word] : ofTag;
  const plain = specifier
    ? namedType(cx, node, ofTag, standsAlone)
    : word
      ? typeOfUnknownWord(cx, word, node)
      : basicType(cx, node);
  const type = qualified(plain, qualifierBits(node.qualifiers) | (node.isConstexpr ? Qualifier.Const : 0));
  let attributes = concatenated(
    readAttributes(cx, without(node.attributes, taken), 'declaration'),
    readAttributes(cx, without(node.typeAttributes, taken), 'type'),
  );
  if (node.noreturn !== null) attributes = [...attributes, impliedAttribute('noreturn', node.noreturn)];
  return {
    type,
    attributes,
    alignBytes: node.alignments.length === 0 ? null : alignasBytes(cx, node.alignments),
    start: node.start,
  };
}

function without(nodes: readonly ast.Attribute[], taken: readonly ast.Attribute[]): readonly ast.Attribute[] {
  return taken.length === 0 ? nodes : nodes.filter((each) => !taken.includes(each));
}

/** Specifiers with an error name the unknown type. */
export function recoveredSpecifiers(cx: Context, node: ast.Specifiers, standsAlone = false): Base {
  return cx.recovering(
    () => readSpecifiers(cx, node, standsAlone),
    (name) => ({
      type: unknownType(cx.unknowns.use(name ?? cx.text(node.start))),
      attributes: [],
      alignBytes: null,
      start: node.start,
    }),
  );
}

/**
 * The attributes among the specifiers that belong to the struct or enum itself: all of them in
 * `struct card __attribute__((x));`, and before a body those that can mean nothing else.
 */
function attributesOfTag(
  cx: Context,
  node: ast.Specifiers,
  specifier: ast.RecordSpecifier | ast.EnumSpecifier,
  standsAlone: boolean,
): readonly ast.Attribute[] {
  if (node.attributes.length + node.typeAttributes.length === 0) return node.attributes;
  const hasBody = (specifier.kind === 'record' ? specifier.members : specifier.enumerators) !== null;
  const all = [...node.attributes, ...node.typeAttributes];
  if (!hasBody) return standsAlone ? all : [];
  return all.filter(
    ({ syntax, token }) =>
      (syntax === 'declspec' && token < specifier.start) || plainName(cx.text(token)) === 'overallocated',
  );
}

function alignasBytes(cx: Context, operands: ast.Specifiers['alignments']): number | null {
  return operands
    .map((operand) =>
      operand.kind === 'typeName'
        ? cx.layouts.alignOf(measurable(cx, typeOfName(cx, operand), operand))
        : checkedAlignment(cx, requiredInteger(cx, operand, 'an alignment').value, operand.start),
    )
    .reduce(largerAlignment);
}

function basicType(cx: Context, node: ast.Specifiers): Type {
  const { words } = node;
  if (words.length <= 1) {
    const word = words[0] ?? 'int';
    if (word === 'int' || word === 'auto_type') return cx.types.int;
    if (word === 'char') return cx.types.char;
    if (word === 'void') return VOID;
    if (word === 'complex') return complexOf(cx.types.double);
  }
  const isUnsigned = words.includes('unsigned');
  const hasSign = isUnsigned || words.includes('signed');
  const key = words
    .filter((word) => word !== 'unsigned' && word !== 'signed' && word !== 'complex')
    .sort()
    .join(' ');
  const rank = INTEGER_RANKS.get(key);
  const floatName = hasSign ? undefined : FLOAT_NAMES.get(key);
  if (rank === '__int128' && !cx.target.hasInt128) cx.reject('notOnTarget', node, rank);
  const real = rank ? integerType(cx.target, rank, !isUnsigned) : floatName && floatType(floatName);
  if (!real || (isUnsigned && words.includes('signed')))
    return cx.reject('badSpecifiers', node, cx.tokens.text(node));
  return words.includes('complex') ? complexOf(real) : real;
}

function namedType(
  cx: Context,
  node: ast.Specifiers,
  ofTag: readonly ast.Attribute[],
  standsAlone: boolean,
): Type {
  const specifier = node.types[0];
  const isSigned = specifier.kind === 'bitInt' && node.words.every((word) => word.endsWith('signed'));
  if (node.types.length > 1 || (node.words.length > 0 && !isSigned))
    cx.reject('invalidType', node, "two types are named in one declaration; is a ';' missing between them?");
  switch (specifier.kind) {
    case 'typedefName':
      return typedefType(cx, specifier.name);
    case 'record':
      return recordSpecifierType(cx, specifier, ofTag, standsAlone);
    case 'enum':
      return enumType(cx, specifier, ofTag);
    case 'atomic':
      return qualified(typeOfName(cx, specifier.type), Qualifier.Atomic);
    case 'typeof': {
      const type = typeOfOperand(cx, specifier.operand);
      return specifier.isUnqualified ? withoutQualifiers(type) : type;
    }
    case 'bitInt': {
      const { value } = requiredInteger(cx, specifier.width, 'the width of a _BitInt');
      if (value < 1n || value > MAX_BIT_INT_WIDTH) cx.reject('badSpecifiers', node, `_BitInt(${value})`);
      return bitIntType(Number(value), !node.words.includes('unsigned'));
    }
  }
}

function withoutQualifiers(type: Type): Type {
  return type.kind === 'array'
    ? { ...type, alias: null, element: withoutQualifiers(type.element) }
    : unqualified(type);
}

function typedefType(cx: Context, token: number): Type {
  const binding = cx.lookUp(cx.spelling(token));
  if (binding?.kind !== 'typedef') return cx.reject('badSpecifiers', token, cx.text(token));
  const { type } = binding;
  if (type.kind === 'unknown') cx.unknowns.use(type.name);
  // A typedef may have been made before its enum's body settled the underlying type.
  const settled = type.kind === 'integer' && type.enumeration && cx.enums.get(type.enumeration)?.type;
  return settled ? aliased(qualified(settled, type.qualifiers), cx.text(token)) : type;
}

/** The operand runs only if its type has a size that is known no sooner. */
function typeOfOperand(cx: Context, operand: ast.TypeName | ast.Expression): Type {
  if (operand.kind === 'typeName') return typeOfName(cx, operand);
  const isEvaluated = (type: Type): boolean => hasRuntimeSize(type.kind === 'pointer' ? type.pointee : type);
  const expression = inspected(cx, operand, isEvaluated);
  if (isEvaluated(expression.type)) cx.bounds.push({ kind: 'expression', expression });
  return expression.type;
}
