// Adds up the trials of all units, and ranks the attributes that would protect a call and harm none.
import { type Position, positionKey } from '../source/diagnostic.js';
import { indexBy } from '../source/groups.js';
import { type Proposal, argumentsOf } from './proposals.js';
import type { Trial } from './trial.js';

export interface Annotation extends Position {
  /** The function, or the member of `record`. */
  readonly name: string;
  readonly record?: string;
  /** Such as `alloc_size(1, 2)`. */
  readonly attribute: string;
  /** How many calls gain a limit at each level of `_FORTIFY_SOURCE`. */
  readonly protects: { readonly level2: number; readonly level3: number };
}

export function rankAnnotations(proposals: readonly Proposal[], trials: readonly Trial[]): Annotation[] {
  const harmful = new Set(trials.filter(({ isHarmful }) => isHarmful).map(({ index }) => index));
  const byDeclaration = indexBy(
    trials.filter(({ index }) => !harmful.has(index)),
    ({ index, at }) => `${index} ${positionKey(at)}`,
  );
  return [...byDeclaration.values()]
    .map((group): Annotation => {
      const [{ index, at, name, record }] = group;
      const count = (level: keyof Trial['protects']): number =>
        new Set(group.flatMap(({ protects }) => protects[level])).size;
      const attribute = `${proposals[index].attribute}(${argumentsOf(proposals[index]).join(', ')})`;
      return {
        ...at,
        name,
        record,
        attribute,
        protects: { level2: count('level2'), level3: count('level3') },
      };
    })
    .filter(({ protects }) => protects.level2 + protects.level3 > 0)
    .sort((a, b) => b.protects.level3 - a.protects.level3 || b.protects.level2 - a.protects.level2);
}
