// Walks a unit one file-scope declaration at a time: parse it, type it, and after an error go on with the
// next. Most declarations of headers are only outlined here, and read when a name asks for them.

import { TokenKind } from '../preprocess/tokens.js';
import type { TokenRange, Tokens } from '../preprocess/tokens.js';
import type { AnyDeclaration } from '../syntax/ast.js';
import type { Failure } from '../syntax/errors.js';
import { TokenClassifier } from '../syntax/keywords.js';
import { Parser } from '../syntax/parser.js';
import type { Dialect } from '../target/dialect.js';
import type { Target } from '../target/target.js';
import { declarePredefinedTypes } from './builtins/predefined-types.js';
import { Context, MAX_ERRORS } from './context.js';
import { declaration } from './declarations/declarations.js';
import { deferredFunction } from './declarations/definitions.js';
import { expose, markReplaceable } from './declarations/functions.js';
import { FingerprintSet } from './fingerprints.js';
import { Postponer } from './postponing.js';
import { declareUnknown } from './recovery/declarations.js';
import { reportFailure, reportRepairs } from './recovery/repairs.js';
import type { Binding } from './scope.js';

/** What the units of a run have in common, if they share their spellings, target and dialect. */
export class Precedents {
  /** The declarations of the user's headers that have been read, and had nothing to say. */
  readonly quiet = new FingerprintSet();
  /** Their static functions and `extern` variables that mean nothing to the check of a unit which does not use them. */
  readonly inert = new FingerprintSet();
  classifier: TokenClassifier | null = null;
}

export interface ReadingOptions {
  /** Parse and type all of every header, and not only what the user's code needs. */
  readonly readsEverything?: boolean;
  /** Is read and added to. */
  readonly precedents?: Precedents;
  /** If set, the unit is read for a check. What headers declare may then be left unread if nothing uses it, but for these. */
  readonly adopted?: readonly string[];
}

export function readFileScope(
  tokens: Tokens,
  target: Target,
  dialect: Dialect,
  { readsEverything = false, precedents, adopted }: ReadingOptions,
): Context {
  const classifier = precedents?.classifier ?? new TokenClassifier(tokens.spellings, target, dialect);
  if (precedents) precedents.classifier = classifier;
  const parser = new Parser(tokens, classifier);
  const cx: Context = new Context(tokens, parser, target, dialect, (token, body) => wake(cx, token, body));
  declarePredefinedTypes(cx);
  const readNow = (token: number): number => readDeclaration(cx, token, postponer);
  const postponer: Postponer = new Postponer(
    cx,
    precedents?.quiet ?? null,
    (adopted && precedents?.inert) ?? null,
    readNow,
  );
  for (let token = 0; token < tokens.count;) {
    if (cx.rejectionCount >= MAX_ERRORS) {
      cx.report('tooManyErrors', token, MAX_ERRORS);
      passOver(cx, { start: token, end: tokens.count });
      break;
    }
    token = readsEverything ? readNow(token) : postponer.pass(token);
  }
  postponer.finish();
  for (const name of adopted ?? []) cx.waiting.wakeName(tokens.spellings.intern(name, TokenKind.Identifier));
  const linked = (spelling: number): Binding | undefined => {
    cx.waiting.wakeUsersName(spelling);
    return cx.linked.get(spelling);
  };
  for (const spelling of cx.aliased) expose(cx, linked(spelling));
  for (const { skipped } of tokens.undecidedGroups)
    for (const spelling of skipped) expose(cx, linked(spelling));
  for (const name of tokens.weakNames)
    markReplaceable(linked(tokens.spellings.intern(name, TokenKind.Identifier)));
  return cx;
}

/** Gives the token after the declaration. */
function readDeclaration(cx: Context, token: number, postponer: Postponer): number {
  const node = cx.parser.declarationAt(token);
  const { end } = cx.parser;
  const marks = reportRepairs(cx);
  if (node?.kind === 'failure') return recover(cx, token, node);
  if (node?.kind === 'unread') passOver(cx, node);
  else if (marks.length > 0) reportHiddenFunctions(cx, node, marks);
  if (node === null || node.kind === 'unread') return end;
  cx.attempt(cx.fileScope, () => declaration(cx, node, []));
  if (
    node.kind !== 'staticAssertion' &&
    node.specifiers.storage !== 'typedef' &&
    !cx.tokens.inSystemHeader(token)
  )
    for (const { declarator } of node.kind === 'declaration' ? node.declarators : [node])
      if (declarator.name !== null) postponer.noteUserName(declarator.name);
  return end;
}

function wake(cx: Context, token: number, body: number | null): void {
  const node = body === null ? cx.parser.declarationAt(token) : cx.parser.headAt(token, body);
  reportRepairs(cx);
  if (node?.kind === 'failure') return reportFailure(cx, node);
  if (node === null || node.kind === 'unread') return;
  cx.attempt(cx.fileScope, () => {
    cx.depth = 0;
    cx.isAsking = false;
    if (body === null || node.kind !== 'declaration') declaration(cx, node, []);
    else deferredFunction(cx, node, () => cx.parser.declarationAt(token));
  });
}

/** Keeps what can be saved of a declaration that no repair helped, so that its uses draw no more errors. */
function recover(cx: Context, token: number, failure: Failure): number {
  reportFailure(cx, failure);
  if (failure.code === 'c++') return cx.tokens.count;
  const { body } = cx.parser.outlineAt(token);
  const end = cx.parser.resumeAfter(token);
  if (body !== null && body < end && body <= failure.start) {
    const head = cx.parser.headAt(token, body);
    reportRepairs(cx);
    if (head?.kind === 'declaration') cx.within(cx.fileScope, () => declaration(cx, head, []));
  }
  passOver(cx, { start: token, end });
  return end;
}

/** Names the functions in a stretch that is not read, and keeps its typedefs as unknown types. */
function passOver(cx: Context, range: TokenRange): void {
  const { names, enumerators, isTypedef, body, functions } = cx.parser.survey(range);
  const lost = functions.length > 0 || body === null ? functions : names.slice(0, 1);
  for (const name of lost) cx.report('notAnalysed', name, cx.text(name));
  for (const name of names) declareUnknown(cx, name, isTypedef, cx.text(name));
  for (const name of enumerators) declareUnknown(cx, name, false, cx.text(name));
}

/** A function's definition may hide among the marks outside any body, as in the argument of a macro. */
function reportHiddenFunctions(cx: Context, node: AnyDeclaration | null, marks: readonly TokenRange[]): void {
  const bodyStart = node?.kind === 'functionDefinition' ? node.body.start : Infinity;
  for (const mark of marks.filter(({ start, end }) => start < bodyStart && end - start > 4))
    for (const name of cx.parser.survey(mark).functions) cx.report('notAnalysed', name, cx.text(name));
}
