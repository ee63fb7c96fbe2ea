// Questions about a declarator that both the parser and the type checker ask.

import type { Declarator, FunctionDerivation } from './ast.js';

/** The parameter list of the declared function itself, or null if something else is declared. */
export function ownParameters(declarator: Declarator): FunctionDerivation | null {
  const nearest = declarator.derivations.findLast(({ kind }) => kind !== 'attributes');
  return nearest?.kind === 'function' ? nearest : null;
}
