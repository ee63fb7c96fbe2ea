// Which frees in other functions could undo a proof. In a large program nearly every function may free something, so
// a file is checked again only for a free that it, or a file that calls it, has such a use for.
//
// A key names a free: `f:1` that of the block which is `f`'s first argument, `f:1*` of any block behind that,
// `f:@name` of one behind a static variable, and `f:@` of one behind any.
import type { MemoryObject } from '../domain/memory/objects.js';
import type { JudgedSite } from '../fortify/sites.js';
import type { Handover } from '../interpreter/machine.js';
import { aliasesOf, blocksBehind } from '../models/frees.js';
import type { FunctionModel, Release } from '../models/model.js';
import { indexBy } from '../source/groups.js';
import { wayTo } from './hazards.js';
import type { Run } from './results.js';

export interface Exposure {
  /** The frees that would undo one of its proofs. */
  readonly exposedTo: readonly string[];
  /** Its functions hand pointers on, so each of their frees may be one of some others. */
  readonly relays: readonly Relay[];
}

export type Relay = readonly [own: string, callee: string];

function holdersOf({ origin }: MemoryObject): MemoryObject[] {
  return origin.kind === 'unknown' && origin.holder ? [origin.holder, ...holdersOf(origin.holder)] : [];
}

function keysFor(destination: MemoryObject, handovers: readonly Handover[]): string[] {
  const holders = holdersOf(destination);
  const top = holders.at(-1)?.origin;
  const isKept = destination.origin.kind === 'block' && destination.hasEscaped;
  const variable = isKept
    ? ''
    : top?.kind === 'variable' && top.variable.storage === 'static'
      ? top.variable.name
      : null;
  return handovers.flatMap(({ name, parameter, object, isHeld }) => {
    if (!object) return variable === null ? [] : `${name}:@${variable}`;
    if (aliasesOf(object).includes(destination)) return `${name}:${parameter}${isHeld ? '*' : ''}`;
    const isBehind =
      holders.includes(object) || (object.leadsTo && blocksBehind([object]).includes(destination));
    return isBehind ? `${name}:${parameter}*` : [];
  });
}

export function exposedToIn(sites: readonly JudgedSite[]): string[] {
  const [keys, seen] = [new Set<string>(), new Set<MemoryObject>()];
  for (const { verdict, candidates, observation } of sites.flatMap(({ judgements }) => judgements ?? []))
    for (const { place } of verdict === 'safe' ? candidates : []) {
      if (place.object.declaredType || seen.has(place.object)) continue;
      seen.add(place.object);
      for (const key of keysFor(place.object, observation.handovers)) keys.add(key);
    }
  return [...keys];
}

export function relaysIn(run: Run): Relay[] {
  const relays = new Map<string, Relay>();
  for (const { name, parameter, object } of run.machine.handovers) {
    const way = object && wayTo(run, object);
    if (typeof way?.from !== 'number') continue;
    const [own, callee] = [`${run.definition.entity.name}:${way.from}`, `${name}:${parameter}`];
    const both: Relay[] = [
      [way.offsetsBytes.length === 0 ? own : `${own}*`, callee],
      [`${own}*`, `${callee}*`],
    ];
    for (const relay of both) relays.set(relay.join(), relay);
  }
  return [...relays.values()];
}

/** The frees that could undo a proof in some unit, directly or through the functions that hand a pointer on. */
export function exposedAmong(units: readonly Exposure[]): Set<string> {
  const relays = indexBy(
    units.flatMap((unit) => unit.relays),
    ([own]) => own,
  );
  const exposed = new Set(units.flatMap(({ exposedTo }) => exposedTo));
  for (const key of exposed) for (const [, callee] of relays.get(key) ?? []) exposed.add(callee);
  return exposed;
}

/** Any static variable is as good as another for the key that names none. */
type KeyedRelease = readonly [key: string, release: Release | null];

function keysOf(name: string, { frees, releases = [] }: FunctionModel): KeyedRelease[] {
  const all = frees ? [{ from: frees, offsetsBytes: [] }, ...releases] : releases;
  return all.flatMap((release): KeyedRelease[] => {
    const { from, offsetsBytes } = release;
    if (typeof from === 'number') return [[`${name}:${from}${offsetsBytes.length > 0 ? '*' : ''}`, release]];
    return [
      [`${name}:@${from}`, release],
      [`${name}:@`, null],
    ];
  });
}

/** Whether a function is now known to free something that the unit has a use for. */
export function freesMore(
  { exposedTo, relays }: Exposure,
  exposed: ReadonlySet<string>,
  name: string,
  before: FunctionModel,
  now: FunctionModel,
): boolean {
  const known = new Set(keysOf(name, before).map((each) => JSON.stringify(each)));
  const isOfUse = (key: string): boolean =>
    exposedTo.includes(key) || relays.some(([own, callee]) => callee === key && exposed.has(own));
  return keysOf(name, now).some(
    (each) => exposed.has(each[0]) && !known.has(JSON.stringify(each)) && isOfUse(each[0]),
  );
}
