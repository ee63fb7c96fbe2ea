// Whether what the program now says could change a unit's findings, or what the unit tells others. A model that was
// inferred with less knowledge is still true, so most of what is added to one is no reason to check its callers again.
import type { JudgedSite } from '../fortify/sites.js';
import type { FunctionModel } from '../models/model.js';
import type { FunctionDefinition } from '../semantics/tree.js';
import type { Imports, UnitSummary } from './unit-summary.js';

type Field = keyof FunctionModel;

/** These can only make something proved that was not. */
const PROVING_FIELDS: readonly Field[] = ['ensures', 'changes', 'keepsText', 'isConstant'];
const FREEING_FIELDS: readonly Field[] = ['frees', 'releases'];

export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** The functions of other units that may run before a proved write to what could be a block. */
export function mayFreeProved(sites: readonly JudgedSite[]): string[] {
  const reached = new Set<FunctionDefinition>();
  for (const { verdict, candidates, observation } of sites.flatMap(({ judgements }) => judgements ?? [])) {
    const mayBeBlock = candidates.some(({ place }) => !place.object.declaredType);
    if (verdict === 'safe' && mayBeBlock && observation.root) reached.add(observation.root);
  }
  const names = new Set<string>();
  for (const { calls } of reached)
    for (const { entity } of calls)
      if (entity?.definition) reached.add(entity.definition);
      else if (entity) names.add(entity.name);
  return [...names];
}

function isNews(
  { wanted, exposedTo }: UnitSummary,
  name: string,
  before: FunctionModel,
  now: FunctionModel,
): boolean {
  const matters = (field: Field): boolean => {
    if (FREEING_FIELDS.includes(field)) return exposedTo.includes(name);
    const onlyProves =
      field === 'returns'
        ? !['block', 'short'].includes(now.returns?.kind ?? '')
        : PROVING_FIELDS.includes(field);
    return !onlyProves || before[field] !== undefined || wanted.includes(name);
  };
  const fields = Object.keys({ ...before, ...now }) as Field[];
  return fields.some((field) => !isSame(before[field], now[field]) && matters(field));
}

export function hasNews(summary: UnitSummary, before: Imports, now: Imports): boolean {
  const [given, known] = [before, now].map(({ functions = {} }) => new Map(Object.entries(functions)));
  const others = Object.keys({ ...before, ...now }).filter((key) => key !== 'functions') as (keyof Imports)[];
  return (
    others.some((key) => !isSame(before[key], now[key])) ||
    [...given.keys()].some((name) => !known.has(name)) ||
    [...known].some(([name, model]) => isNews(summary, name, given.get(name) ?? {}, model))
  );
}
