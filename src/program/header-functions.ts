// A static function in a header is compiled only by the units that use it, so only they check it. One that no unit
// uses is adopted by one of those that include it.
import type { FunctionDefinition } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';
import { positionKey } from '../source/diagnostic.js';
import { groupBy, indexBy } from '../source/groups.js';
import { hasAttribute } from '../types/attributes.js';

type NamesByFile = readonly (readonly [file: string, names: readonly string[]])[];

export interface HeaderFunctions {
  readonly checked: NamesByFile;
  readonly left: NamesByFile;
}

function isOnDemand({ tokens }: Unit, { entity, start }: FunctionDefinition): boolean {
  const isKeptAlive = entity.isAddressTaken || hasAttribute(entity, 'used', 'constructor', 'destructor');
  return entity.linkage === 'internal' && !isKeptAlive && !tokens.inMainFile(start);
}

/** The unit without the functions from headers that it neither uses nor adopts. */
export function withoutUnused(unit: Unit, adopted: readonly string[]): Unit {
  const used = new Set(
    unit.functions.filter((each) => !isOnDemand(unit, each) || adopted.includes(each.entity.name)),
  );
  // The functions that one macro makes share a place, and a report tells their calls apart by their order.
  const placeOf = ({ end }: FunctionDefinition): string => positionKey(unit.tokens.position(end - 1));
  const onDemand = unit.functions.filter((each) => isOnDemand(unit, each));
  const twins = new Map(groupBy(onDemand, placeOf).flatMap((group) => group.map((each) => [each, group])));
  for (const user of used) {
    for (const { entity } of user.calls) if (entity?.definition) used.add(entity.definition);
    for (const twin of twins.get(user) ?? []) used.add(twin);
  }
  return { ...unit, functions: unit.functions.filter((each) => used.has(each)) };
}

export function headerFunctionsOf(whole: Unit, part: Unit): HeaderFunctions {
  const { tokens, functions, unreadFunctions } = whole;
  const kept = new Set(part.functions);
  const namesOf = (isChecked: boolean): number[] =>
    functions
      .filter((each) => kept.has(each) === isChecked && !tokens.inMainFile(each.start))
      .map(({ entity }) => entity.token);
  const byFile = (names: readonly number[]): NamesByFile =>
    Array.from(
      indexBy(names, (token) => tokens.position(token).file),
      ([file, inFile]) => [file, inFile.map((token) => tokens.spellings.text(tokens.ids[token]))],
    );
  return {
    checked: byFile(namesOf(true)),
    left: byFile([...namesOf(false), ...unreadFunctions].sort((a, b) => a - b)),
  };
}

/** For each unit, the functions that it must adopt. The earlier ones take all that they can. */
export function adoptionsAmong(units: readonly (HeaderFunctions | undefined)[]): string[][] {
  const taken = new Map<string, Set<string>>();
  const takenIn = (file: string): Set<string> => taken.get(file) ?? taken.set(file, new Set()).get(file)!;
  const take = (byFile: NamesByFile = []): string[] =>
    byFile.flatMap(([file, names]) => {
      const known = takenIn(file);
      return names.filter((name) => !known.has(name) && known.add(name));
    });
  for (const unit of units) take(unit?.checked);
  return units.map((unit) => take(unit?.left));
}
