// The outside data that units keep for each other.
import type { JudgedSite } from '../fortify/sites.js';
import { forEachExpression } from '../interpreter/operands.js';
import { ANY_DESCRIPTOR, holderKey, keptInputsOf, parameterKey } from '../models/kept-inputs.js';
import type { KeptInput } from '../models/model.js';
import type { FunctionDefinition } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';

export interface UnitInputs {
  readonly kept: readonly (readonly [key: string, KeptInput])[];
  /** The holders whose contents it tests or replaces. */
  readonly disturbed: readonly string[];
  /** The holders and parameters near a write whose length is not known. */
  readonly asked: readonly string[];
}

function isShared(key: string | null): key is string {
  return key !== null && !key.includes('@');
}

function askedBy(sites: readonly JudgedSite[]): string[] {
  const keys = new Set<string | null>();
  const roots = new Set<FunctionDefinition | null>();
  for (const { call, judgements } of sites)
    for (const { reason, suspicion, observation } of judgements ?? []) {
      if (suspicion || (reason !== 'unknown-length' && reason !== 'unterminated')) continue;
      roots.add(observation.root);
      for (const expression of [call, ...observation.callers])
        forEachExpression({ kind: 'expression', expression }, (each) => void keys.add(holderKey(each)));
    }
  for (const root of roots)
    if (root?.entity.linkage === 'external')
      root.parameters.forEach((_, i) => keys.add(parameterKey(root.entity, i)));
  return [...keys].filter(isShared);
}

export function inputsOf(unit: Unit, sites: readonly JudgedSite[]): UnitInputs {
  const { kept, disturbers } = keptInputsOf(unit);
  const own = new Set(unit.functions.map(({ entity }) => entity.name));
  return {
    kept: [...kept]
      .filter(([key]) => isShared(key) && !(key.endsWith(')') && own.has(key.split('(')[0])))
      .map(([key, { source, form, maxLength }]) => {
        const { file, line } = unit.tokens.position(source.route[0].at.start);
        return [key, { noun: source.noun, place: `${file.split(/[\\/]/).at(-1)}:${line}`, form, maxLength }];
      }),
    disturbed: [...disturbers.keys()].filter(isShared),
    asked: askedBy(sites),
  };
}

/** Gives what is kept under a key for one unit, unless some other unit tests or replaces it. */
export function inputsAmong(
  all: readonly UnitInputs[],
): (reader: UnitInputs, key: string) => KeptInput | null {
  const kept = new Map(all.flatMap((each) => each.kept).reverse());
  const disturberCounts = new Map<string, number>();
  for (const key of all.flatMap(({ disturbed }) => disturbed))
    disturberCounts.set(key, (disturberCounts.get(key) ?? 0) + 1);
  return (reader, key) => {
    const input = kept.get(key);
    const tested = input?.form === 'descriptor' ? ANY_DESCRIPTOR : key;
    return input && (disturberCounts.get(tested) ?? 0) === Number(reader.disturbed.includes(tested))
      ? input
      : null;
  };
}
