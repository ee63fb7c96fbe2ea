// From tokens to a typed unit. This is the way into the stage: it reads the file, and then answers
// questions about types and expressions in the scopes that the reading left behind.

import { TokenKind } from '../preprocess/tokens.js';
import type { Tokens } from '../preprocess/tokens.js';
import { InputError } from '../source/diagnostic.js';
import type { Diagnostic } from '../source/diagnostic.js';
import type { Failure } from '../syntax/errors.js';
import type { Dialect } from '../target/dialect.js';
import type { Target } from '../target/target.js';
import type { RecordDefinition, Type } from '../types/type.js';
import { Rejection } from './context.js';
import type { Context, DeclarationNote } from './context.js';
import { typeOfName } from './declarations/declarators.js';
import { valueOf } from './expressions/expressions.js';
import { readFileScope, type ReadingOptions } from './file-scope.js';
import { likeliestHeaders } from './recovery/headers.js';
import { Body, Scope } from './scope.js';
import type { Expression, FunctionDefinition } from './tree.js';
import type { Declaration, Unit } from './unit.js';

export function analyse(
  tokens: Tokens,
  earlier: readonly Diagnostic[],
  target: Target,
  dialect: Dialect,
  options: ReadingOptions = {},
): Unit {
  const cx = readFileScope(tokens, target, dialect, options);
  const cplusplus = cx.diagnostics.find(({ code }) => code === 'c++');
  const isComplete =
    cx.rejectionCount === 0 &&
    cx.unknowns.reportedNames.size === 0 &&
    !earlier.some(({ severity }) => severity === 'error');
  return {
    target,
    dialect,
    tokens,
    layouts: cx.layouts,
    diagnostics: cplusplus ? [cplusplus] : [...earlier, ...cx.diagnostics],
    isComplete,
    functions: cplusplus ? [] : cx.functions.toSorted((first, second) => first.start - second.start),
    unreadFunctions: cx.postponedFunctions.filter((token) => !cx.linked.has(cx.spelling(token))),
    variables: [...cx.variables].sort((first, second) => first.token - second.token),
    queries: cx.queries,
    sizeofUses: cx.sizeofUses,
    headersFor: (name, token = tokens.count) => likeliestHeaders(tokens.unreadHeaders, name, token),
    records: (withSystemHeaders) => records(cx, withSystemHeaders),
    declarations: (names) => declarations(cx, names),
    readType: (text) => readType(cx, text),
    readExpression: (text, inside) => readExpression(cx, text, inside),
  };
}

function records(cx: Context, withSystemHeaders: boolean): RecordDefinition[] {
  cx.waiting.wakeAll(withSystemHeaders);
  return cx.records
    .filter(({ token }) => withSystemHeaders || !cx.tokens.inSystemHeader(token))
    .sort((first, second) => first.token - second.token);
}

function declarations(cx: Context, names: readonly string[]): Declaration[] {
  // A name may also be that of a parameter or a member.
  if (names.length > 0) cx.waiting.wakeAll(false);
  for (const name of names.filter((text) => /^[A-Za-z_$][\w$]*$/.test(text))) {
    const spelling = cx.tokens.spellings.intern(name, TokenKind.Identifier);
    cx.waiting.wakeName(spelling);
    cx.waiting.wakeTag(spelling);
  }
  return cx.declarations
    .filter((note) =>
      names.length > 0 ? names.includes(declaredName(note)) : cx.tokens.inMainFile(note.token),
    )
    .map(({ entity, ...note }) => ({ ...note, name: declaredName(note), symbol: symbolOf(cx, entity) }))
    .sort((first, second) => first.token - second.token);
}

/** A record with no tag goes by its typedef, which is known only later. */
function declaredName({ kind, name, type }: Omit<DeclarationNote, 'entity'>): string {
  return kind === name && type.kind === 'record' ? (type.record.typedefName ?? '(unnamed)') : name;
}

function symbolOf(cx: Context, entity: DeclarationNote['entity']): string | null {
  if (!entity || entity.linkage === 'none') return null;
  const isMangled = entity.kind === 'function' && entity.overloading === 'mangled';
  return cx.histories.get(entity)?.asmLabel ?? (isMangled ? null : cx.target.symbolPrefix + entity.name);
}

function readType(cx: Context, text: string): Type {
  const node = parsed(cx, cx.parser.typeNameIn(cx.tokens.append(text, '<type>')));
  return answer(cx, cx.fileScope, () => typeOfName(cx, node));
}

function readExpression(cx: Context, text: string, inside: FunctionDefinition | null): Expression {
  const scope = (inside && cx.bodyScopes.get(inside)) ?? cx.fileScope;
  const locals = new Map<number, boolean>();
  for (let each = scope; each.outer; each = each.outer)
    for (const [spelling, { kind }] of each.names ?? [])
      if (!locals.has(spelling)) locals.set(spelling, kind === 'typedef');
  const node = parsed(cx, cx.parser.expressionIn(cx.tokens.append(text, '<expression>'), locals));
  return answer(cx, scope, () => valueOf(cx, node));
}

function parsed<Node extends { kind: string }>(cx: Context, node: Node | Failure): Node {
  if (node.kind !== 'failure') return node as Node;
  const failure = node as Failure;
  throw new InputError(cx.diagnostic('error', failure.code, failure.message, failure));
}

/** Types a question in a scope of its own, so that it adds no name, call or query to the unit. */
function answer<Result>(cx: Context, outer: Scope, work: () => Result): Result {
  const known = cx.diagnostics.length;
  cx.queries = [];
  cx.isAsking = true;
  const result = cx.within(new Scope(outer, outer.body && new Body(null, outer.body.entity)), work);
  cx.isAsking = false;
  const problem =
    result instanceof Rejection
      ? result.diagnostic
      : cx.diagnostics.slice(known).find(({ severity }) => severity === 'error');
  cx.diagnostics.length = known;
  if (problem) throw new InputError(problem);
  return result as Result;
}
