// What code that was not read may do: change each variable that it names and all memory that has escaped,
// and jump wherever its words suggest.

import { TokenKind, type TokenRange } from '../../preprocess/tokens.js';
import { VOID } from '../../types/make.js';
import { innermostElement } from '../../types/relations.js';
import { Qualifier } from '../../types/type.js';
import type { Context } from '../context.js';
import { expose } from '../declarations/functions.js';
import { noteCapture } from '../expressions/expressions.js';
import { constant } from '../expressions/integers.js';
import type { Binding, Body, Scope } from '../scope.js';
import { labelNamed } from '../statements.js';
import type { Case, Expression, Statement } from '../tree.js';
import { unknownValue } from './values.js';

export interface UnreadCode extends TokenRange {
  /** The name to blame. */
  readonly name: string;
  readonly spellings: readonly number[];
}

/** With no name given, the first undeclared one is blamed. */
export function unreadCode(cx: Context, { start, end }: TokenRange, name?: string): UnreadCode {
  const spellings = Array.from(cx.tokens.ids.subarray(start, end));
  const isName = (spelling: number): boolean => cx.parser.isName(spelling) && !cx.lookUp(spelling);
  const blamed = name ?? cx.tokens.spellings.text(spellings.find(isName) ?? cx.spelling(start));
  return { start, end, name: cx.unknowns.use(blamed), spellings };
}

/** By custom, a macro in capitals may use the locals and labels of its caller without being given them. */
export function isOpenMacro(name: string): boolean {
  return /^_*[A-Z][A-Z\d_]+$/.test(name);
}

export function changesOf(cx: Context, code: UnreadCode, reachesAllLocals = false): Expression {
  const { start, end, name, spellings } = code;
  const named = new Set<number>();
  spellings.forEach((spelling, index) => {
    if (cx.tokens.spellings.kind(spelling) !== TokenKind.Identifier) return;
    const before = index > 0 ? cx.tokens.spellings.text(spellings[index - 1]) : '';
    if (before !== '.' && before !== '->') named.add(spelling);
  });
  for (let scope = cx.scope; reachesAllLocals && scope.outer; scope = scope.outer)
    for (const spelling of scope.names?.keys() ?? []) named.add(spelling);
  // An opaque node with any operand at all may change what has escaped.
  const operands: Expression[] = [constant(code, cx.types.int, 0n)];
  for (const spelling of cx.isAsking ? [] : named) {
    cx.waiting.wakeUsersName(spelling);
    const variable = bindingOf(cx.scope, spelling);
    if (!variable) cx.body?.unreadNames.add(spelling);
    expose(cx, variable);
    if (variable?.kind !== 'variable' || variable.storage !== 'automatic') continue;
    if (cx.body?.outer) noteCapture(cx, variable, spelling);
    const { type } = variable;
    const use: Expression = { kind: 'variable', start, end, type, variable };
    const isConst = (innermostElement(type).qualifiers & Qualifier.Const) !== 0;
    if (isConst && type.kind === 'pointer') operands.push(unknownValue(code, name, [use]));
    else if (!isConst || innermostElement(type).kind !== 'integer') operands.push(use);
  }
  return { kind: 'opaque', start, end, type: VOID, construct: `'${name}'`, operands, unknownName: name };
}

/** Wakes no system header, whose names are exposed already. */
function bindingOf(innermost: Scope, spelling: number): Binding | undefined {
  for (let scope: Scope | null = innermost; scope; scope = scope.outer)
    if (scope.names?.has(spelling)) return scope.names.get(spelling);
  return undefined;
}

export function changeStatement(
  cx: Context,
  code: UnreadCode,
  reachesAllLocals = false,
): Statement & { kind: 'expression' } {
  return { kind: 'expression', expression: changesOf(cx, code, reachesAllLocals) };
}

export function unknownTest(cx: Context, code: UnreadCode): Expression {
  return unknownValue(code, code.name, [], cx.types.int, { isJumpTest: true });
}

function perhaps(cx: Context, code: UnreadCode, body: Statement): Statement {
  return { kind: 'if', branches: [{ condition: unknownTest(cx, code), body }], otherwise: null };
}

/** The jumps that the code holds. A macro may return without saying so, and an open one may leave a loop. */
export function jumpsOf(cx: Context, code: UnreadCode, macro: 'open' | 'closed' | null): Statement[] {
  const body = cx.body as Body;
  const words = code.spellings.map((spelling) => cx.tokens.spellings.text(spelling));
  const jumps: Statement[] = [];
  words.forEach((word, index) => {
    if (word === 'goto' && index + 1 < words.length && cx.parser.isName(code.spellings[index + 1]))
      jumps.push({ kind: 'goto', label: labelNamed(cx, code.spellings[index + 1], code.start) });
  });
  const holds = (word: string): boolean => macro === 'open' || words.includes(word);
  if (holds('break') && (body.openLoops > 0 || body.openSwitch)) jumps.push({ kind: 'break' });
  if (holds('continue') && body.openLoops > 0) jumps.push({ kind: 'continue' });
  if (macro !== null || holds('return')) {
    const result = body.entity?.type.result ?? VOID;
    jumps.push({
      kind: 'return',
      value: result.kind === 'void' ? null : unknownValue(code, code.name, [], result),
    });
  }
  return jumps.map((jump) => perhaps(cx, code, jump));
}

/** A case that any value may select. Its own value is a stand-in, as the switch then tests an unknown. */
export function unknownCase(cx: Context, name: string): Case[] {
  const open = cx.body?.openSwitch;
  if (!open) return [];
  open.unknownName = name;
  const value = BigInt(open.cases.length) - (1n << 62n);
  const label: Case = { kind: 'case', range: { low: value, high: value } };
  open.cases.push(label);
  return [label];
}
