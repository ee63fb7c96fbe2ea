// Whether what the program now says could change a unit's findings, or what the unit tells others. A model that was
// inferred with less knowledge is still true, so most of what is added to one is no reason to check its callers again.
import type { FunctionModel } from '../models/model.js';
import { freesMore } from './exposure.js';
import type { Imports, UnitSummary } from './unit-summary.js';

type Field = keyof FunctionModel;

/** These can only make something proved that was not. */
const PROVING_FIELDS: readonly Field[] = ['ensures', 'changes', 'assigns', 'keepsText', 'isConstant'];
const FREEING_FIELDS: readonly Field[] = ['frees', 'releases'];

export function isSame(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

function isNews(
  summary: UnitSummary,
  exposed: ReadonlySet<string>,
  name: string,
  before: FunctionModel,
  now: FunctionModel,
): boolean {
  if (before === now) return false;
  const matters = (field: Field): boolean => {
    if (FREEING_FIELDS.includes(field)) return freesMore(summary, exposed, name, before, now);
    const onlyProves =
      field === 'returns'
        ? !['block', 'short'].includes(now.returns?.kind ?? '')
        : PROVING_FIELDS.includes(field);
    return !onlyProves || before[field] !== undefined || summary.wanted.includes(name);
  };
  const fields = Object.keys({ ...before, ...now }) as Field[];
  return fields.some((field) => !isSame(before[field], now[field]) && matters(field));
}

/** `exposed` has the frees that some unit has a use for. */
export function hasNews(
  summary: UnitSummary,
  exposed: ReadonlySet<string>,
  before: Imports,
  now: Imports,
): boolean {
  const [given, known] = [before, now].map(({ functions = {} }) => new Map(Object.entries(functions)));
  const others = Object.keys({ ...before, ...now }).filter((key) => key !== 'functions') as (keyof Imports)[];
  return (
    others.some((key) => !isSame(before[key], now[key])) ||
    [...given.keys()].some((name) => !known.has(name)) ||
    [...known].some(([name, model]) => isNews(summary, exposed, name, given.get(name) ?? {}, model))
  );
}
