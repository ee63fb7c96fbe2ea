// Whether what the program now says could change a unit's findings, or what the unit tells others. A model that was
// inferred with less knowledge is still true, so most of what is added to one is no reason to check its callers again.
import type { FunctionModel, Requirement } from '../models/model.js';
import { isPlainlyMet } from '../models/plain-arguments.js';
import { freesMore } from './exposure.js';
import type { Imports } from './imports.js';
import type { UnitSummary } from './unit-summary.js';

type Field = keyof FunctionModel;

/** These can only make something proved that was not. */
const PROVING_FIELDS: readonly Field[] = ['ensures', 'changes', 'assigns', 'keepsText', 'isConstant'];
const FREEING_FIELDS: readonly Field[] = ['frees', 'releases'];

export function isSame(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

/** Leaves out what a pointer's type says, where each call in the unit plainly gives that much. */
export function asksMore(
  { plainlyGiven }: UnitSummary,
  name: string,
  before: FunctionModel,
  now: FunctionModel,
): boolean {
  const givenBytes = Object.hasOwn(plainlyGiven, name) ? plainlyGiven[name] : [];
  const open = ({ requires = [] }: FunctionModel): Requirement[] =>
    requires.filter((each) => !isPlainlyMet(each, givenBytes[each.parameter - 1] ?? 0));
  return !isSame(open(before), open(now));
}

function isNews(summary: UnitSummary, name: string, before: FunctionModel, now: FunctionModel): boolean {
  if (before === now) return false;
  const matters = (field: Field): boolean => {
    if (FREEING_FIELDS.includes(field)) return freesMore(summary, name, before, now);
    if (field === 'skips') return summary.givenUnwritten.includes(name);
    if (field === 'requires') return asksMore(summary, name, before, now);
    const onlyProves =
      field === 'returns'
        ? !['block', 'short'].includes(now.returns?.kind ?? '')
        : PROVING_FIELDS.includes(field);
    return !onlyProves || before[field] !== undefined || summary.wanted.includes(name);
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
