// Questions about the attributes of a declaration.

import type { Attribute } from './type.js';

/** Whether it has any of the named attributes. */
export function hasAttribute(
  owner: { readonly attributes: readonly Attribute[] },
  ...names: string[]
): boolean {
  return owner.attributes.length > 0 && owner.attributes.some(({ name }) => names.includes(name));
}
