// AST nodes for the stretches that a repair has marked.

import type * as ast from '../ast.js';
import type { Cursor } from '../cursor.js';
import { NONE } from './lists.js';
import type { AttributeGroup } from './lists.js';

export function unreadStatement(start: number, rest: readonly number[]): ast.Unread {
  return { kind: 'unread', start, end: start + 1 + rest.length };
}

export const unreadValue = unreadStatement;

export function unknownMacro(token: number, rest: readonly number[]): AttributeGroup {
  const unread = unreadStatement(token, rest);
  return { kind: 'attributes', attributes: [{ token, scope: null, syntax: 'gnu', arguments: NONE, unread }] };
}

export function unreadLoop(
  start: number,
  rest: readonly number[],
  body: ast.Statement,
  cursor: Cursor,
): ast.UnreadLoop {
  return { kind: 'unreadLoop', start, end: cursor.at, head: unreadStatement(start, rest), body };
}
