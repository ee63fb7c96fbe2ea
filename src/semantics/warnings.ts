// The warnings about bounds: a constant index outside its array, and a use of an over-allocated struct
// that sees only its declared size.

import type { TokenRange } from '../preprocess/tokens.js';
import { boundQualifies, hasOverallocatedTail, isLastField } from '../types/trailing.js';
import type { Type } from '../types/type.js';
import type { Context } from './context.js';
import { counted } from './messages.js';
import type { Expression, Index } from './tree.js';

/** `how` completes the message of a copy, as in "passing". */
export function warnOfLostTail(
  cx: Context,
  message: 'tailCopied' | 'tailInArray' | 'tailStepped',
  type: Type,
  place: TokenRange,
  how = '',
): void {
  if (cx.hasOverallocated && type.kind === 'record' && hasOverallocatedTail(type.record))
    cx.report(message, place, { ...type, qualifiers: 0 }, how);
}

/** With `isAddress`, nothing is read there, so the index may be one past the end. */
export function checkIndex(cx: Context, { pointer, index }: Index, isAddress: boolean): void {
  if (index.kind !== 'integer' || pointer.kind !== 'decay') return;
  const array = pointer.operand;
  const length = array.type.kind === 'array' ? array.type.length : null;
  if (
    length === null ||
    (index.value >= 0n && index.value < length + Number(isAddress)) ||
    isOpenEnded(cx, array)
  )
    return;
  const name = `'${cx.tokens.text(array)}'`;
  if (index.value < 0n) cx.report('beforeArray', index, index.value, name);
  else cx.report('pastArray', index, index.value, name, counted(length, 'element'));
}

/** Whether the array may reach past its bound: it is marked so, or trails an object of unknown size. */
function isOpenEnded(cx: Context, array: Expression): boolean {
  const qualifies = array.kind === 'member' && boundQualifies(array.type, cx.dialect.strictFlexArrays);
  let outer = array;
  for (; outer.kind === 'member'; outer = outer.base) {
    const { field } = outer;
    if (!isLastField(field)) return false;
    if (field.isOverallocated || field.owner.isOverallocated) return true;
    if (qualifies && outer !== array && field.owner.keyword === 'union') return true;
  }
  return qualifies && (outer.kind === 'deref' || (outer.kind === 'index' && outer.pointer.kind !== 'decay'));
}
