// Statements that stand in for what was not read: a stretch with an error, an unknown macro, or the other
// branches of an undecided `#if`.

import type { TokenRange } from '../../preprocess/tokens.js';
import type * as ast from '../../syntax/ast.js';
import type { Context } from '../context.js';
import type { Body } from '../scope.js';
import { inner } from '../statements.js';
import type { Label, Statement } from '../tree.js';
import { declareUnknown } from './declarations.js';
import {
  changeStatement,
  isOpenMacro,
  jumpsOf,
  unknownCase,
  unknownTest,
  unreadCode,
  type UnreadCode,
} from './effects.js';
import { unknownValue } from './values.js';

function entriesOf(cx: Context, { name, spellings }: UnreadCode): Statement[] {
  const words = spellings.map((spelling) => cx.tokens.spellings.text(spelling));
  const holdsCase =
    words.includes('case') ||
    words.includes('default') ||
    words.at(-1) === ':' ||
    /case/i.test(words[0] ?? '');
  return holdsCase ? unknownCase(cx, name) : [];
}

/** What a statement does, over and above any call that was typed, if `name` at its start is a macro. */
export function macroEffects(cx: Context, code: UnreadCode): Statement[] {
  const isOpen = isOpenMacro(code.name);
  if (isOpen) (cx.body as Body).openMacro = code.name;
  return [changeStatement(cx, code, isOpen), ...jumpsOf(cx, code, isOpen ? 'open' : 'closed')];
}

/** `DECLARE_BITMAP(seen, 64);` declares a name that it is given, which hides any outer one. */
export function declareArgument(cx: Context, use: ast.Expression, macro: string): void {
  if (use.kind !== 'call' || !/(^|_)(DECL(ARE)?|DEF(INE)?)(_|$)/i.test(macro)) return;
  for (const { kind, start } of use.arguments)
    if (kind === 'name' && !cx.lookUpHere(cx.spelling(start))) declareUnknown(cx, start, false, macro);
}

export function unreadStatement(cx: Context, range: TokenRange, statements: Statement[]): void {
  const code = unreadCode(cx, range);
  const isMacro = cx.text(range.start) === code.name && cx.parser.isName(code.spellings[0]);
  statements.push(...entriesOf(cx, code));
  statements.push(
    ...(isMacro ? macroEffects(cx, code) : [changeStatement(cx, code), ...jumpsOf(cx, code, null)]),
  );
  // What it declares must hide any outer name.
  const { names, isTypedef, hasSpecifier } = cx.parser.survey(range);
  if (hasSpecifier) for (const token of names) declareUnknown(cx, token, isTypedef, code.name);
}

/** The body runs any number of times. If the head is no loop after all, a `break` in it leaves the one around. */
export function unreadLoop(cx: Context, node: ast.UnreadLoop, statements: Statement[]): void {
  const head = unreadCode(cx, node.head);
  const owner = cx.body as Body;
  statements.push(...entriesOf(cx, head), ...macroEffects(cx, head));
  cx.enterScope();
  const { names, hasSpecifier } = cx.parser.survey({
    start: Math.min(head.start + 2, head.end),
    end: head.end,
  });
  if (hasSpecifier) for (const token of names.slice(0, 1)) declareUnknown(cx, token, false, head.name);
  owner.openLoops++;
  const body = inner(cx, node.body, node.start);
  owner.openLoops--;
  cx.leaveScope();
  const step = changeStatement(cx, head, isOpenMacro(head.name));
  const { start, end } = node;
  statements.push({
    kind: 'loop',
    start,
    end,
    condition: unknownTest(cx, head),
    step: step.expression,
    body,
    testsFirst: true,
  });
  const leaving = unreadCode(cx, node, head.name).spellings.filter((spelling) =>
    /^(break|continue)$/.test(cx.tokens.spellings.text(spelling)),
  );
  statements.push(...jumpsOf(cx, { ...head, spellings: leaving }, null));
}

/** Passes the edges of undecided groups up to a token. At each, another branch may have run instead. */
export function passEdges(cx: Context, token: number, list: Statement[]): void {
  const { edges } = cx.unknowns;
  const body = cx.body as Body;
  while (body.nextEdge < edges.length && edges[body.nextEdge].token <= token) {
    const { group, isEnd } = edges[body.nextEdge++];
    const at = { start: token, end: token + 1 };
    if (!isEnd) {
      const code = { ...at, name: group.name, spellings: group.skipped };
      if (group.isHeader)
        list.push(
          ...unknownCase(cx, group.name),
          changeStatement(cx, code, true),
          ...jumpsOf(cx, code, 'open'),
        );
      else if (code.spellings.length > 0)
        list.push(...entriesOf(cx, code), changeStatement(cx, code), ...jumpsOf(cx, code, null));
      const jump: Statement[] = [];
      body.bypasses.set(group, { list, jump });
      list.push({ kind: 'block', statements: jump });
      continue;
    }
    const code = { ...unreadCode(cx, group, group.name), ...at };
    const bypass = body.bypasses.get(group);
    if (bypass?.list === list) {
      const label: Label = { name: '#endif' };
      // Statements must stand in the order of their tokens, as a walk ends after the last one of interest.
      const test = { ...code, start: group.start, end: group.start + 1 };
      const condition = unknownValue(test, group.name, [], cx.types.int);
      bypass.jump.push({
        kind: 'if',
        branches: [{ condition, body: { kind: 'goto', label } }],
        otherwise: null,
      });
      list.push({ kind: 'label', label });
    }
    list.push(changeStatement(cx, code));
  }
}
