// How attributes pass from one declaration of a thing to the next, and the note that `decls` shows of each.

import type { Attribute, Type } from '../../types/type.js';
import type { Context, DeclarationNote, History } from '../context.js';
import { concatenated, NO_ATTRIBUTES } from './read.js';
import { ATTRIBUTES } from './table.js';

/** The same for two attributes if one repeats the other. */
function identityOf({ name, known, on, arguments: texts }: Attribute): string {
  const isOnce = known && ATTRIBUTES.get(name)?.inheritance === 'once';
  return `${name} ${known} ${on} ${isOnce ? '' : texts.join('\0')}`;
}

/** `written`, then those of `earlier` that it does not repeat, marked as inherited. */
export function withInherited(
  written: readonly Attribute[],
  earlier: readonly Attribute[],
): readonly Attribute[] {
  if (earlier.length === 0) return written;
  const present = new Set(written.map(identityOf));
  const inherited: Attribute[] = [];
  for (const attribute of earlier) {
    const identity = identityOf(attribute);
    if (!present.has(identity))
      inherited.push(attribute.inherited ? attribute : { ...attribute, inherited: true });
    present.add(identity);
  }
  return concatenated(written, inherited);
}

export function historyOf(cx: Context, thing: object): History {
  const history = cx.histories.get(thing) ?? { attributes: NO_ATTRIBUTES, asmLabel: null };
  cx.histories.set(thing, history);
  return history;
}

function isInheritable({ name, known, on }: Attribute): boolean {
  return on === 'declaration' && (!known || ATTRIBUTES.get(name)?.inheritance !== 'never');
}

/**
 * Notes one declaration, unless it is a local or a member with no attributes.
 * `thing` is what its redeclarations share, if it can have any.
 */
export function noteDeclaration(
  cx: Context,
  kind: DeclarationNote['kind'],
  token: number,
  type: Type,
  written: readonly Attribute[],
  thing: object | null,
  entity: DeclarationNote['entity'] = null,
): void {
  const earlier = thing && cx.histories.get(thing)?.attributes;
  const attributes = earlier ? withInherited(written, earlier.filter(isInheritable)) : written;
  if (thing && attributes.length > 0) historyOf(cx, thing).attributes = attributes;
  const isOutermost = cx.scope === cx.fileScope || (entity !== null && entity.linkage !== 'none');
  if (!cx.isAsking && (isOutermost || attributes.length > 0))
    cx.declarations.push({ kind, name: cx.text(token), token, type, attributes, entity });
}
