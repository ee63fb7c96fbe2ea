// The pragmas that change what is read or how it is laid out. All others are only kept for `preprocess` to
// print: none reaches the parser.

import { readable } from '../source/decode.js';
import { baseName } from '../source/paths.js';
import { gccPort } from '../target/target.js';
import { integerConstant } from './constants.js';
import type { Context } from './context.js';
import type { Expander } from './expander.js';
import type { Header } from './header-search.js';
import { makeMacro } from './macro.js';
import { MESSAGES } from './messages.js';
import { positionIn } from './output.js';
import { Id } from './spellings.js';
import { spellAll, type Token, unquote } from './token.js';
import { TokenKind } from './tokens.js';

interface Pragma {
  /** The tokens after its name. */
  readonly operand: readonly Token[];
  /** All of it after `#pragma`, as a byte text. */
  readonly text: string;
  readonly offset: number;
}

type Handler = (expander: Expander, pragma: Pragma) => void;

/** A compiler's preprocessor uses these up. */
const CONSUMED = new Map<string, Handler>([
  ['once', ({ context }) => markOnce(context, context.header)],
  ['push_macro', pushMacro],
  ['pop_macro', popMacro],
  ['objsize guessed', guessed],
  ['GCC system_header', systemHeader],
  ['clang system_header', systemHeader],
  [
    'GCC error',
    ({ context }, pragma) => context.report(pragma.offset, MESSAGES.userError(said(context, pragma))),
  ],
  [
    'GCC warning',
    ({ context }, pragma) => context.report(pragma.offset, MESSAGES.userWarning(said(context, pragma))),
  ],
  // These two can only make a compiler reject what it would accept.
  ['GCC poison', () => {}],
  ['GCC dependency', () => {}],
]);

/** It hands these on, as it does those that it does not know. */
const HANDED_ON = new Map<string, Handler>([
  ['pack', pack],
  ['ms_struct', msStruct],
]);

/** In these it expands macros first. */
const EXPANDED = ['message', 'redefine_extname'];

export function obeyPragma(expander: Expander, tokens: readonly Token[], offset: number): void {
  const { spellings, output } = expander.context;
  const words = tokens.slice(0, 2).map(({ id }) => spellings.text(id));
  const nameLength = ['GCC', 'clang', 'objsize'].includes(words[0]) ? 2 : 1;
  const name = words.slice(0, nameLength).join(' ');
  const operand = tokens.slice(nameLength);
  const handedOn = EXPANDED.includes(name) ? [tokens[0], ...expander.expandAll(operand)] : tokens;
  const pragma = { operand, text: spellAll(spellings, handedOn), offset };
  if (!CONSUMED.has(name)) output.directives.add(output.count, `#pragma ${pragma.text}`);
  (CONSUMED.get(name) ?? HANDED_ON.get(name))?.(expander, pragma);
}

/** `#pragma once` defines a macro that no program can name, so recordings treat it like any guard. */
function onceName({ spellings, shared }: Context, header: Header): number {
  return spellings.intern(`#once ${shared.store.identify(header.file.path)}`, TokenKind.Stray);
}

export function markOnce(context: Context, header: Header): void {
  const name = onceName(context, header);
  context.bind(name, makeMacro(name, '', null, 0));
}

export function isMarkedOnce(context: Context, header: Header): boolean {
  return context.macros.lookup(onceName(context, header)) !== null;
}

function said({ spellings }: Context, { operand }: Pragma): string {
  const strings = operand.filter(({ id }) => spellings.kind(id) === TokenKind.String);
  return readable(strings.map(({ id }) => unquote(spellings.text(id))).join(''));
}

function savedName(context: Context, pragma: Pragma): number | null {
  const name = said(context, pragma);
  context.unrepeatable++;
  if (/^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name))
    return context.spellings.intern(name, TokenKind.Identifier);
  if (name === '') context.report(pragma.offset, MESSAGES.expected('("NAME")', 'in this pragma'));
  return null;
}

function pushMacro({ context }: Expander, pragma: Pragma): void {
  const name = savedName(context, pragma);
  if (name === null) return;
  const saved = context.savedMacros.get(name) ?? [];
  saved.push(context.macros.lookup(name));
  context.savedMacros.set(name, saved);
}

function popMacro({ context }: Expander, pragma: Pragma): void {
  const name = savedName(context, pragma);
  const macro = name === null ? undefined : context.savedMacros.get(name)?.pop();
  if (name !== null && macro !== undefined) context.bind(name, macro);
}

/** Whether these macros are defined, and as what, is a guess. The file that says so is to blame. */
function guessed({ context }: Expander, { operand }: Pragma): void {
  const { gaps } = context.output;
  const name = `"${context.header.guess?.name ?? baseName(context.place.file)}"`;
  if (context.including.length > 1 && gaps.values.at(-1)?.name !== name)
    gaps.add(context.output.count, { kind: 'header', name });
  for (const { id } of operand) if (context.spellings.kind(id) === TokenKind.Identifier) context.doubt(id);
}

function systemHeader({ context }: Expander): void {
  if (context.including.length > 1) context.moveTo({ ...context.place, isSystem: true });
}

function pack(expander: Expander, { operand, text, offset }: Pragma): void {
  const { context } = expander;
  const { target, dialect } = context.options;
  const isGcc = gccPort(target, dialect) !== null;
  // gcc expands no macros here.
  const words = packWords(context, isGcc ? operand : expander.expandAll(operand));
  const before = context.pack.packBytes;
  // An unread header may have pushed what is popped here.
  if (words?.[0] === 'pop' && context.pack.isEmpty && context.hasUnread)
    context.output.gaps.add(context.output.count, { kind: 'pop', name: '#pragma pack' });
  const fault = words === null ? 'it is not of the form pack(…)' : context.pack.obey(words, isGcc);
  if (context.pack.packBytes !== before)
    context.pack.lastChange = { ...positionIn(context.place, offset), text: readable(text) };
  if (fault !== null) context.report(offset, MESSAGES.ignoredPack(fault));
  context.pack.takeEffect(context.output.count);
  context.unrepeatable++;
}

/** The names and numbers of `(a, b, …)`, or null if the tokens are anything else. */
function packWords({ spellings }: Context, tokens: readonly Token[]): (string | number)[] | null {
  const close = tokens.findIndex(({ id }) => id === Id.RightParen);
  if (tokens[0]?.id !== Id.LeftParen || close < 0 || (close > 1 && close % 2 === 1)) return null;
  const words: (string | number)[] = [];
  for (let at = 1; at < close; at += 2) {
    const text = spellings.text(tokens[at].id);
    const word = spellings.kind(tokens[at].id) === TokenKind.Identifier ? text : integerConstant(text)?.value;
    if (word === undefined || (at + 1 < close && tokens[at + 1].id !== Id.Comma)) return null;
    words.push(typeof word === 'string' ? word : Number(word));
  }
  return words;
}

function msStruct({ context }: Expander, { operand }: Pragma): void {
  context.pack.msStruct = operand.length > 0 && context.spellings.text(operand[0].id) === 'on';
  context.pack.takeEffect(context.output.count);
  context.unrepeatable++;
}
