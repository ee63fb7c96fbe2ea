// Declarations that hold an unknown type or macro, or could not be read at all.

import type * as ast from '../../syntax/ast.js';
import { looksLikeMacro } from '../../syntax/repair/scan.js';
import { unknownType } from '../../types/make.js';
import type { Attribute, RecordDefinition, Type } from '../../types/type.js';
import { unknownInSize } from '../../types/unknown.js';
import { NO_ATTRIBUTES } from '../attributes/read.js';
import type { Context } from '../context.js';
import { automaticVariable, type Declared } from '../declarations/declarators.js';
import { standardType } from './standard-names.js';

/** Gives a name the unknown type, so that its uses draw no more errors and find no outer declaration. */
export function declareUnknown(cx: Context, token: number, isTypedef: boolean, cause: string): void {
  const spelling = cx.spelling(token);
  if (cx.scope === cx.fileScope && cx.lookUpHere(spelling)) return;
  const type = unknownType(cause);
  if (isTypedef) {
    if (cx.scope === cx.fileScope) cx.parser.declare(spelling, true);
    return cx.scope.bind(spelling, { kind: 'typedef', type });
  }
  if (cx.scope === cx.fileScope) cx.unknowns.reportedNames.add(cx.text(token));
  else cx.scope.bind(spelling, automaticVariable(cx.text(token), type, NO_ATTRIBUTES, token));
}

/** Of the unknown words among the specifiers, the one that names the type or a part of it. */
export function unknownTypeWord(
  cx: Context,
  { attributes, words, types, end }: ast.Specifiers,
): ast.Attribute | undefined {
  if (attributes.length === 0 || types.length > 0) return undefined;
  const unread = attributes.filter((each) => each.unread);
  if (words.length === 0)
    return unread.findLast(({ token }) => !looksLikeMacro(cx.text(token))) ?? unread.at(-1);
  const isOpen = words.every((word) => /^((un)?signed|long)$/.test(word));
  return unread.find(
    ({ token, unread }) =>
      (isOpen && unread?.end === end) || /^_*((un)?signed|long|short|complex)/i.test(cx.text(token)),
  );
}

export function typeOfUnknownWord(cx: Context, { token }: ast.Attribute, { words }: ast.Specifiers): Type {
  return (
    (words.length === 0 ? standardType(cx, token) : null) ?? unknownType(cx.unknowns.use(cx.text(token)))
  );
}

/** The name of an unknown macro among them. */
export function unreadMacro(attributes: readonly Attribute[]): string | null {
  return attributes.length === 0 ? null : (attributes.find(({ isUnread }) => isUnread)?.name ?? null);
}

/** The offsets from a member on are unknown, and so is the size. Only a member that was not read can move the first. */
export function loseLayout(record: RecordDefinition, name: string, firstField = 1): void {
  if (firstField < (record.unknownLayout?.firstField ?? Infinity))
    record.unknownLayout = { name, firstField };
}

/** In `struct s { … } PACKED;` the grammar sees a variable. With a header missing, it is more likely a macro. */
export function trailingMacro(
  cx: Context,
  { types: [type], storage }: ast.Specifiers,
  declarators: readonly { readonly declarator: ast.Declarator }[],
): string | null {
  if (type?.kind !== 'record' && type?.kind !== 'enum') return null;
  if (declarators.length !== 1 || storage !== null || !cx.unknowns.lacksHeaderAt(type.start)) return null;
  const { name, derivations } = declarators[0].declarator;
  const hasBody = (type.kind === 'record' ? type.members : type.enumerators) !== null;
  if (!hasBody || name === null || derivations.some(({ kind }) => kind !== 'function')) return null;
  return looksLikeMacro(cx.text(name)) || /pack|align/i.test(cx.text(name)) ? cx.text(name) : null;
}

/** A macro beside the body of a struct or an enum may pack or align it. */
export function loseDefinedLayout(
  cx: Context,
  { types: [specifier] }: ast.Specifiers,
  type: Type,
  macro: string,
): void {
  if (specifier?.kind === 'record' && specifier.members && type.kind === 'record')
    loseLayout(type.record, macro);
  if (specifier?.kind !== 'enum' || !specifier.enumerators || specifier.tag === null) return;
  const tag = cx.lookUpTag(cx.spelling(specifier.tag), true);
  if (tag?.kind === 'enum') tag.unknownName = macro;
}

/** The declared type, or the unknown one if an undecided `#if` or an unknown macro could make it another. */
export function certainType(
  cx: Context,
  specifiers: ast.Specifiers,
  { type, written }: Pick<Declared, 'type' | 'written'>,
  token: number,
): Type {
  const { unknowns } = cx;
  const [specifier] = specifiers.types;
  const isTagged = specifier?.kind === 'record' || specifier?.kind === 'enum';
  const cut = unknowns.groupBetween(isTagged ? specifier.end - 1 : specifiers.start, token);
  // On a typedef, an attribute may change the size of a scalar, or the alignment of anything.
  const isAltered =
    specifiers.storage === 'typedef' &&
    type.kind !== 'pointer' &&
    type.kind !== 'function' &&
    unknownInSize(type) === null;
  const name = cut?.name ?? unknowns.rivalOf(token) ?? (isAltered ? unreadMacro(written) : null);
  return name === null ? type : unknownType(unknowns.use(name));
}
