// The operators that ask about a type: `sizeof`, `_Alignof`, `offsetof` and their GNU kin.

import type { TokenRange } from '../../preprocess/tokens.js';
import type * as ast from '../../syntax/ast.js';
import { arrayOf, unqualified } from '../../types/make.js';
import {
  areCompatibleUnqualified,
  hasRuntimeSize,
  innermostElement,
  isComplete,
} from '../../types/relations.js';
import type { Attribute, Type } from '../../types/type.js';
import { unknownInOffset, unknownInSize, unknownWithin } from '../../types/unknown.js';
import { requestedAlignment } from '../attributes/effects.js';
import { findAttribute, NO_ATTRIBUTES } from '../attributes/read.js';
import { plainName } from '../attributes/table.js';
import type { Context } from '../context.js';
import { typeOfName } from '../declarations/declarators.js';
import { memberPath } from '../declarations/records.js';
import { standardType } from '../recovery/standard-names.js';
import { completed, unknownValue } from '../recovery/values.js';
import type { Expression } from '../tree.js';
import { converted, opaque } from './conversions.js';
import { inspected, unevaluated, valueOf } from './expressions.js';
import { constant, truth } from './integers.js';
import { binary } from './operators.js';

export function measure(cx: Context, node: ast.Measure): Expression {
  const isSize = node.kind === 'sizeof';
  const isName = node.operand.kind === 'name' && !cx.lookUp(cx.spelling(node.operand.start));
  const standard = isName ? standardType(cx, node.operand.start) : null;
  const operand =
    node.operand.kind === 'typeName' || standard
      ? null
      : inspected(cx, node.operand, (type) => isSize && hasRuntimeSize(type));
  const type = completed(
    cx,
    standard ?? operand?.type ?? typeOfName(cx, node.operand as ast.TypeName),
    node.start,
  );
  const isMisplaced = !isSize && operand?.kind === 'member';
  const unknownName =
    unknownInSize(type) ?? (isMisplaced ? operand.field.owner.unknownLayout?.name : undefined);
  if (unknownName !== undefined) return unknownValue(node, cx.unknowns.use(unknownName), [], cx.types.size);
  if (type.kind !== 'void' && !isComplete(type) && (isSize || type.kind !== 'array'))
    cx.reject('incomplete', node, `the operand of '${cx.text(node.start)}'`, type);
  if (operand?.kind === 'member' && operand.field.widthBits !== null)
    cx.reject('invalidType', node, 'a bit-field has no size or alignment in bytes');
  if (!isSize) return constant(node, cx.types.size, BigInt(alignment(cx, node, type, operand)));
  if (innermostElement(type).kind === 'record' && !cx.isAsking && !cx.tokens.inSystemHeader(node.start))
    cx.sizeofUses.push({ type, token: node.start });
  if (!hasRuntimeSize(type)) return constant(node, cx.types.size, exactSize(cx, type));
  if (operand && operand.kind !== 'variable') cx.bounds.push({ kind: 'expression', expression: operand });
  if (hasRuntimeSize(innermostElement(type)))
    return opaque(node, cx.types.size, 'the size of a struct with a variable-length member', []);
  return { kind: 'runtimeSizeof', start: node.start, end: node.end, type: cx.types.size, measured: type };
}

/** Gives up on a type whose size or alignment is not known. */
export function measurable(cx: Context, type: Type, place: TokenRange): Type {
  const unknownName = unknownInSize(completed(cx, type, place.start));
  return unknownName === null ? type : cx.giveUp(place, unknownName);
}

/** Gives up on a type that may or may not be the same as another. */
export function comparable(cx: Context, type: Type | null, place: TokenRange): void {
  const unknownName = type && unknownWithin(type);
  if (unknownName !== null) cx.giveUp(place, unknownName);
}

function exactSize(cx: Context, type: Type): bigint {
  return type.kind === 'array'
    ? BigInt(type.length ?? 0) * exactSize(cx, type.element)
    : BigInt(cx.layouts.sizeOf(type) ?? 0);
}

/** A variable or a member has the alignment that its declaration gives it. */
function alignment(cx: Context, node: ast.Measure, type: Type, operand: Expression | null): number {
  const { layouts } = cx;
  if (operand?.kind === 'member') {
    const { isPacked, alignBytes, owner } = operand.field;
    const natural = isPacked || owner.isPacked ? 1 : layouts.alignOf(type);
    return Math.min(Math.max(natural, alignBytes ?? 1), owner.packBytes ?? Infinity);
  }
  if (operand) return requestedAlignment(cx, attributesOf(operand, type)) ?? layouts.preferredAlignOf(type);
  return node.kind === 'alignof' ? layouts.alignOf(type) : layouts.preferredAlignOf(type);
}

function attributesOf(operand: Expression | null, type: Type): readonly Attribute[] {
  if (operand?.kind === 'variable') return operand.variable.attributes;
  if (operand?.kind === 'function') return operand.entity.attributes;
  if (operand?.kind === 'member') return operand.field.attributes ?? NO_ATTRIBUTES;
  return (!operand && type.kind === 'record' && type.record.attributes) || NO_ATTRIBUTES;
}

/** A constant, unless an index in the path is not. */
export function offsetOf(cx: Context, node: ast.OffsetOf): Expression {
  const { size } = cx.types;
  const bytes = (count: number): Expression => constant(node, size, BigInt(count));
  let type = typeOfName(cx, node.type);
  let offset = bytes(0);
  for (const step of node.path) {
    if (type.kind === 'unknown' || (type.kind === 'record' && !isComplete(type))) measurable(cx, type, node);
    if (hasRuntimeSize(type))
      offset = opaque(node, size, 'an offset in a struct with a variable-length member', [offset]);
    if (step.kind === 'field') {
      if (type.kind !== 'record') return cx.reject('wrongOperand', step.name, "'.'", type);
      for (const field of memberPath(cx, type, step.name)) {
        if (field.widthBits !== null)
          cx.reject('invalidType', step.name, 'a bit-field has no offset in bytes');
        const unknownName = unknownInOffset(field);
        if (unknownName !== null) cx.giveUp(node, unknownName);
        offset = binary(cx, node, '+', offset, bytes(cx.layouts.offsetBits(field) / 8));
        type = field.type;
      }
    } else {
      if (type.kind !== 'array') return cx.reject('wrongOperand', step.first, "'[]'", type);
      const index = converted(cx, valueOf(cx, step.first), size);
      type = measurable(cx, type.element, node);
      offset = binary(
        cx,
        node,
        '+',
        offset,
        binary(cx, node, '*', index, bytes(cx.layouts.sizeOf(type) ?? 0)),
      );
    }
  }
  return offset;
}

export function typesCompatible(cx: Context, node: ast.TypesCompatible): Expression {
  const plain = (type: Type): Type =>
    type.kind === 'array' ? arrayOf(plain(type.element), type.length) : unqualified(type);
  const [first, second] = [node.first, node.second].map((name) => typeOfName(cx, name));
  for (const type of [first, second]) comparable(cx, type, node);
  return constant(node, cx.types.int, truth(areCompatibleUnqualified(plain(first), plain(second))));
}

export function hasAttribute(cx: Context, node: ast.HasAttribute): Expression {
  const operand = node.operand.kind === 'typeName' ? null : unevaluated(cx, node.operand);
  const attributes = attributesOf(operand, operand?.type ?? typeOfName(cx, node.operand as ast.TypeName));
  const found = findAttribute(attributes, plainName(cx.text(node.attribute.token)));
  const matches = node.attribute.arguments.every(
    (argument, index) => cx.tokens.text(argument) === found?.arguments[index],
  );
  return constant(node, cx.types.bool, truth(found !== undefined && matches));
}
