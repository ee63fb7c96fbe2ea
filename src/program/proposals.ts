// The attributes that a program's summaries justify. Each states an exact size, as a fortified build aborts
// correct code that is given too small a one.
import type { Capacity, FunctionModel, Requirement } from '../models/model.js';

export type Proposal =
  | { readonly attribute: 'alloc_size'; readonly function: string; readonly parameters: readonly number[] }
  | {
      readonly attribute: 'access';
      readonly function: string;
      /** The buffer and its count. */
      readonly parameters: readonly [number, number];
      readonly elementBytes: number;
    }
  /** `member` is a key from `memberKey`. */
  | { readonly attribute: 'counted_by'; readonly member: string; readonly counter: string };

function allocSize(name: string, { returns }: FunctionModel): Proposal[] {
  if (returns?.kind !== 'block' || returns.slack === 'any' || returns.isInterior) return [];
  if (!/^\$\d+( \* \$\d+)?$/.test(returns.bytes)) return [];
  const parameters = returns.bytes.split(' * ').map((factor) => Number(factor.slice(1)));
  return [{ attribute: 'alloc_size', function: name, parameters: parameters.toSorted((a, b) => a - b) }];
}

/** A count that only says how much to write says nothing of the room, so every write must lie within it. */
function access(name: string, requires: readonly Requirement[], buffer: number): Proposal[] {
  const own = requires.filter(({ parameter }) => parameter === buffer);
  const found = /^(?:(\d+) \* )?\$(\d+)$/.exec(own[0].bytes);
  if (!found || own.some(({ bytes, isPartial }) => isPartial || bytes !== own[0].bytes)) return [];
  const [parameters, elementBytes] = [[buffer, Number(found[2])] as const, Number(found[1] ?? 1)];
  return [{ attribute: 'access', function: name, parameters, elementBytes }];
}

export function proposalsFor(
  functions: ReadonlyMap<string, FunctionModel>,
  ties: ReadonlyMap<string, Capacity>,
): Proposal[] {
  const ofFunctions = [...functions].flatMap(([name, model]) => {
    const { requires = [] } = model;
    const buffers = [...new Set(requires.map(({ parameter }) => parameter))];
    return [...allocSize(name, model), ...buffers.flatMap((buffer) => access(name, requires, buffer))];
  });
  const ofMembers = [...ties].flatMap(([member, { counter, isExact, spareBytes }]): Proposal[] =>
    counter && isExact && spareBytes === 0 ? [{ attribute: 'counted_by', member, counter }] : [],
  );
  return [...ofFunctions, ...ofMembers];
}

/** What goes between the attribute's brackets. */
export function argumentsOf(proposal: Proposal): string[] {
  if (proposal.attribute === 'counted_by') return [proposal.counter];
  return [...(proposal.attribute === 'access' ? ['write_only'] : []), ...proposal.parameters.map(String)];
}
