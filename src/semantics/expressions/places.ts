// Expressions that name an object or take its address: members, elements, `*` and `&`.

import type { TokenRange } from '../../preprocess/tokens.js';
import type * as ast from '../../syntax/ast.js';
import { pointerTo, qualified } from '../../types/make.js';
import type { Type } from '../../types/type.js';
import type { Context } from '../context.js';
import { memberPath } from '../declarations/records.js';
import { completed, unknownObject, unknownValue } from '../recovery/values.js';
import type { Expression, Index } from '../tree.js';
import { checkIndex } from '../warnings.js';
import { conversion, decayed, firstElement, isLvalue, markChanged, opaque } from './conversions.js';
import { expression, valueOf } from './expressions.js';
import { checkStep } from './operators.js';

/**
 * What is done with a place: its `value` is used, its `address` is taken, or it is the base of a member or
 * an element that is `read` or `addressed`. Only an address may lie one past an array's end.
 */
type Use = 'value' | 'address' | 'read' | 'addressed';

export function place(cx: Context, node: ast.Expression, use: Use): Expression {
  if (node.kind !== 'member' && node.kind !== 'subscript') return expression(cx, node);
  cx.descend(node.start);
  const base = place(cx, node.base, use === 'address' || use === 'addressed' ? 'addressed' : 'read');
  const typed = node.kind === 'member' ? member(cx, node, base) : subscript(cx, node, base, use);
  cx.depth--;
  return typed;
}

function member(cx: Context, node: ast.MemberAccess, written: Expression): Expression {
  let base = node.isArrow ? dereferenced(cx, written, decayed(cx, written), "'->'") : written;
  const owner = completed(cx, base.type, node.start);
  if (owner.kind === 'unknown')
    return unknownObject(node, owner.name, [decayed(cx, { ...base, type: owner })]);
  if (base.type.kind !== 'record')
    return cx.reject('wrongOperand', node, node.isArrow ? "'->'" : "'.'", written.type);
  const path = memberPath(cx, base.type, node.name);
  for (let index = 0; index < path.length; index++) {
    const field = path[index];
    const type = qualified(field.type, base.type.qualifiers);
    base = field.owner.hasRuntimeSize
      ? unplacedMember(cx, node, base, type)
      : { kind: 'member', start: node.start, end: node.end, type, base, field };
  }
  return base;
}

/** In a struct with a variable-length member no offset is modelled, so a member lies behind an unknown pointer. */
function unplacedMember(cx: Context, range: TokenRange, base: Expression, type: Type): Expression {
  const owner = isLvalue(base) ? addressOf(cx, base, base) : base;
  return dereferenced(
    cx,
    range,
    opaque(range, pointerTo(type), 'a struct with a variable-length member', [owner]),
    "'.'",
  );
}

function subscript(cx: Context, node: ast.Subscript, base: Expression, use: Use): Expression {
  const first = base.type.kind === 'array' ? firstElement(base, base.type) : decayed(cx, base);
  let second = valueOf(cx, node.index);
  if (first.type.kind === 'unknown') return unknownObject(node, first.type.name, [first, second]);
  if (second.type.kind === 'unknown') second = conversion(second, second, cx.types.ptrdiff, false);
  if (first.type.kind === 'vector' && second.type.kind === 'integer')
    return component(cx, node, first, first.type.element, second);
  const pointer = first.type.kind === 'pointer' ? first : second;
  const index = pointer === first ? second : first;
  if (pointer.type.kind !== 'pointer' || index.type.kind !== 'integer')
    return cx.reject('wrongOperands', node, '[]', base.type, second.type);
  checkStep(cx, node, pointer.type, index);
  const type = pointer.type.pointee;
  const element: Index = { kind: 'index', start: node.start, end: node.end, type, pointer, index };
  checkIndex(
    cx,
    element,
    use === 'address' ||
      (use === 'addressed' && type.kind !== 'pointer') ||
      (use === 'value' && type.kind === 'array'),
  );
  return element;
}

/** A lane of a vector or a half of a complex number. In an object it is an element, so that it can be written. */
export function component(
  cx: Context,
  range: TokenRange,
  whole: Expression,
  element: Type,
  index: Expression,
): Expression {
  if (!isLvalue(whole))
    return opaque(range, element, 'a part of a vector or a complex number', [whole, index]);
  const type = qualified(element, whole.type.qualifiers);
  const pointer = conversion(whole, addressOf(cx, whole, whole), pointerTo(type), false);
  return { kind: 'index', start: range.start, end: range.end, type, pointer, index };
}

export function dereferenced(
  cx: Context,
  range: TokenRange,
  operand: Expression,
  operator: string,
): Expression {
  if (operand.type.kind === 'unknown') return unknownObject(range, operand.type.name, [operand]);
  if (operand.type.kind !== 'pointer') return cx.reject('wrongOperand', range, operator, operand.type);
  return { kind: 'deref', start: range.start, end: range.end, type: operand.type.pointee, operand };
}

export function addressOf(cx: Context, range: TokenRange, operand: Expression): Expression {
  if (operand.type.kind === 'unknown' && !isLvalue(operand))
    return unknownValue(range, operand.type.name, [operand]);
  if (operand.kind !== 'function' && !isLvalue(operand)) cx.reject('notAnLvalue', operand, "'&'");
  if (operand.kind === 'member' && operand.field.widthBits !== null)
    cx.reject('invalidType', operand, 'a bit-field has no address');
  markChanged(cx, operand);
  return { kind: 'address', start: range.start, end: range.end, type: pointerTo(operand.type), operand };
}
