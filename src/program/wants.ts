// Which facts about the rest of the program could change a unit's findings.

import { ancestry } from '../domain/integers/ancestry.js';
import { ZERO } from '../domain/integers/term.js';
import type { JudgedSite } from '../fortify/sites.js';
import { expressionsNaming } from '../interpreter/names.js';
import { forEachExpression } from '../interpreter/operands.js';
import { holderKey } from '../models/kept-inputs.js';
import { isInTable } from '../models/members.js';
import { columnKey } from '../models/model.js';
import { plainBytes } from '../models/plain-arguments.js';
import type { Expression, FunctionDefinition, Variable } from '../semantics/tree.js';
import type { Unit } from '../semantics/unit.js';

/** The functions that were run on the way to something that is not proved. */
export function openFunctions(sites: readonly JudgedSite[]): Set<FunctionDefinition | null | undefined> {
  const unproved = sites.flatMap(
    ({ judgements }) => judgements?.filter(({ verdict }) => verdict !== 'safe') ?? [],
  );
  return new Set(
    unproved.flatMap(({ observation: { root, callers } }) => [
      root,
      ...callers.map(({ entity }) => entity?.definition),
    ]),
  );
}

/** The members of constant structs that the writes which are not proved were worked out from. */
export function columnsBehind(sites: readonly JudgedSite[]): Set<string> {
  const keys = new Set<string>();
  const sources = new Set<Expression>();
  const note = (expression: Expression): void => void sources.add(expression);
  for (const { verdict, candidates, observation } of sites.flatMap(({ judgements }) => judgements ?? [])) {
    if (verdict === 'safe') continue;
    const { site, callers, write, constraints } = observation;
    [site, ...callers].forEach(note);
    const terms = [
      write.statedBytes ?? write.writtenBytes,
      ...candidates.flatMap(({ place }) => [place.offsetBytes, place.object.sizeBytes ?? ZERO]),
      ...constraints.relations.map(({ term }) => term),
    ];
    for (const unknown of ancestry(terms)) expressionsNaming(unknown).forEach(note);
  }
  for (const expression of sources)
    forEachExpression(
      { kind: 'expression', expression },
      (each) => isInTable(each) && keys.add(columnKey(each.field)),
    );
  return keys;
}

/** The variables and members whose pointer a proof takes at its type's word. */
export function trustedHolders(sites: readonly JudgedSite[]): string[] {
  return sites
    .flatMap(({ judgements }) => judgements?.filter(({ assumes }) => assumes === 'typed-pointer') ?? [])
    .flatMap(({ candidates }) => candidates)
    .flatMap(
      ({
        place: {
          object: { at },
        },
      }) => ('kind' in at ? (holderKey(at as Expression) ?? []) : []),
    );
}

/** Whether another unit can tell more than the declaration does: a size, a value or the length of a text. */
export function mayLearnOf({ layouts }: Unit, { type }: Variable): boolean {
  return type.kind === 'array' ? !type.length || layouts.sizeOf(type.element) === 1 : type.kind === 'integer';
}

export function plainlyGivenIn(unit: Unit): Record<string, readonly number[]> {
  const given = new Map<string, number[]>();
  for (const { calls } of unit.functions)
    for (const { entity, arguments: all } of calls) {
      if (!entity || entity.definition || unit.tokens.inSystemHeader(entity.token)) continue;
      const known = given.get(entity.name);
      given.set(
        entity.name,
        all.map((each, i) => Math.min(plainBytes(unit, each), known ? (known[i] ?? 0) : Infinity)),
      );
    }
  return Object.fromEntries([...given].filter(([, sizes]) => sizes.some(Boolean)));
}
