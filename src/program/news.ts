// Whether what the program now says could change a unit's findings, or what the unit tells others. A model that was
// inferred with less knowledge is still true, so most of what is added to one is no reason to check its callers again.
import type { JudgedSite } from '../fortify/sites.js';
import { forEachChild } from '../interpreter/operands.js';
import type { FunctionModel } from '../models/model.js';
import { isLibraryName } from '../models/unit-models.js';
import type { Call, FunctionDefinition, Statement } from '../semantics/tree.js';
import { indexBy } from '../source/groups.js';
import { isFromParameter } from './hazards.js';
import type { Imports, UnitSummary } from './unit-summary.js';

interface Exposure {
  readonly exposed: ReadonlySet<string>;
}

type Field = keyof FunctionModel;

/** These can only make something proved that was not. */
const PROVING_FIELDS: readonly Field[] = ['ensures', 'changes', 'assigns', 'keepsText', 'isConstant'];
const FREEING_FIELDS: readonly Field[] = ['frees', 'releases'];

export function isSame(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

/** The token from which on nothing in the function runs before the call does. */
function endOfWayTo({ body, end }: FunctionDefinition, call: Call): number {
  let [endToken, isPast] = [call.end, false];
  const visit = (statement: Statement): void => {
    if (statement.kind === 'label' && !isPast) endToken = end;
    if (statement.kind === 'loop' && statement.start <= call.start)
      endToken = Math.max(endToken, statement.end);
    forEachChild(statement, visit, (expression) => (isPast ||= expression.end > call.start));
  };
  visit(body);
  return endToken;
}

/** The functions of other units that may run before a proved write to what could be a block. */
export function mayFreeProved(sites: readonly JudgedSite[]): string[] {
  const lastCalls = new Map<FunctionDefinition, Call>();
  for (const { verdict, candidates, observation } of sites.flatMap(({ judgements }) => judgements ?? [])) {
    const { root, callers, site } = observation;
    if (verdict !== 'safe' || !root || candidates.every(({ place }) => place.object.declaredType)) continue;
    const call = callers.at(0) ?? site;
    if (call.end > (lastCalls.get(root)?.end ?? 0)) lastCalls.set(root, call);
  }
  const callees = new Set(
    [...lastCalls].flatMap(([root, last]) => {
      const endToken = endOfWayTo(root, last);
      return root.calls.flatMap(({ start, entity }) => (start < endToken && entity) || []);
    }),
  );
  for (const { definition } of callees)
    for (const { entity } of definition?.calls ?? []) if (entity) callees.add(entity);
  return [...callees].flatMap(({ name, definition }) => (definition ? [] : name));
}

/** The functions of other units to which this one hands on what it is given. */
export function relayedBy(definition: FunctionDefinition): string[] {
  const [reached, names] = [new Set([definition]), new Set<string>()];
  for (const { calls, parameters } of reached)
    for (const { entity, arguments: given } of calls) {
      if (!entity || !given.some((each) => each.type.kind === 'pointer' && isFromParameter(parameters, each)))
        continue;
      if (entity.definition) reached.add(entity.definition);
      else if (!isLibraryName(entity.name)) names.add(entity.name);
    }
  return [...names];
}

/** The functions whose frees could undo a proof in some unit, directly or through those that hand a pointer on. */
export function exposedAmong(summaries: readonly UnitSummary[]): Set<string> {
  const relays = indexBy(
    summaries.flatMap((summary) => summary.relays),
    ([name]) => name,
  );
  const exposed = new Set(summaries.flatMap(({ exposedTo }) => exposedTo));
  for (const name of exposed)
    for (const [, callees] of relays.get(name) ?? []) for (const callee of callees) exposed.add(callee);
  return exposed;
}

function isNews(
  { wanted, exposedTo, relays }: UnitSummary,
  program: Exposure,
  name: string,
  before: FunctionModel,
  now: FunctionModel,
): boolean {
  if (before === now) return false;
  const matters = (field: Field): boolean => {
    if (FREEING_FIELDS.includes(field))
      return (
        exposedTo.includes(name) ||
        relays.some(([own, callees]) => callees.includes(name) && program.exposed.has(own))
      );
    const onlyProves =
      field === 'returns'
        ? !['block', 'short'].includes(now.returns?.kind ?? '')
        : PROVING_FIELDS.includes(field);
    return !onlyProves || before[field] !== undefined || wanted.includes(name);
  };
  const fields = Object.keys({ ...before, ...now }) as Field[];
  return fields.some((field) => !isSame(before[field], now[field]) && matters(field));
}

export function hasNews(summary: UnitSummary, program: Exposure, before: Imports, now: Imports): boolean {
  const [given, known] = [before, now].map(({ functions = {} }) => new Map(Object.entries(functions)));
  const others = Object.keys({ ...before, ...now }).filter((key) => key !== 'functions') as (keyof Imports)[];
  return (
    others.some((key) => !isSame(before[key], now[key])) ||
    [...given.keys()].some((name) => !known.has(name)) ||
    [...known].some(([name, model]) => isNews(summary, program, name, given.get(name) ?? {}, model))
  );
}
