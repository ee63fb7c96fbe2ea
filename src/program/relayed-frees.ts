// Carries frees from callee to caller while linking, so that a file which only hands a pointer on is not checked again.

import { type Release, type FunctionModel, releasesIn } from '../models/model.js';
import { indexBy } from '../source/groups.js';
import {
  type Reach,
  type Relay,
  mayMeet,
  shifted,
  type Exposure,
  reachKey,
  hits,
  isAmongReleases,
} from './exposure.js';
import { shortenedWay } from './hazards.js';

/** What the callee must not free, if the relay's own function must not free so much. */
function handedOn(reach: Reach, relay: Relay): Reach[] {
  const own = { name: relay.callee, from: relay.parameter };
  if (reach.from !== relay.from) return [];
  const { throughBytes } = reach;
  if (relay.offsetsBytes.length > 0)
    return mayMeet(throughBytes, relay.offsetsBytes[0]) ? [own, { ...own, throughBytes: null }] : [];
  return [
    throughBytes === undefined ? own : { ...own, throughBytes: shifted(throughBytes, relay.shiftBytes) },
  ];
}

/** The frees that could undo a proof in some unit, directly or through the functions that hand a pointer on. */
function exposedAmong(units: readonly Exposure[]): Map<string, Reach[]> {
  const relays = indexBy(
    units.flatMap((unit) => unit.relays),
    ({ name }) => name,
  );
  const found = new Map(units.flatMap(({ exposedTo }) => exposedTo).map((reach) => [reachKey(reach), reach]));
  for (const reach of found.values())
    for (const relay of relays.get(reach.name) ?? [])
      for (const next of handedOn(reach, relay)) found.set(reachKey(next), next);
  return indexBy([...found.values()], ({ name }) => name);
}

/** The callee's free, as the relay's own function makes it. */
function relayed(
  { offsetsBytes: [first, ...rest] }: Release,
  { from, offsetsBytes, shiftBytes }: Relay,
): Release {
  const inner = first === undefined ? [] : [shifted(first, shiftBytes && -shiftBytes), ...rest];
  return { from, offsetsBytes: shortenedWay([...offsetsBytes, ...inner]) };
}

export class RelayedFrees {
  private readonly exposed: ReadonlyMap<string, readonly Reach[]>;
  private readonly relaysByCallee: ReadonlyMap<string, readonly Relay[]>;
  private readonly callers: ReadonlyMap<string, readonly { readonly name: string }[]>;
  private readonly exposedVariables: ReadonlySet<number | string>;
  private readonly found = new Map<string, Release[]>();

  constructor(units: readonly Exposure[]) {
    this.exposed = exposedAmong(units);
    const relays = units.flatMap((unit) => unit.relays).filter(({ name }) => this.exposed.has(name));
    this.relaysByCallee = indexBy(relays, ({ callee }) => callee);
    const calls = units
      .flatMap((unit) => unit.callees)
      .flatMap(([name, callees]) => callees.map((callee) => ({ name, callee })));
    this.callers = indexBy(calls, ({ callee }) => callee);
    this.exposedVariables = new Set(units.flatMap(({ exposedTo }) => exposedTo.map(({ from }) => from)));
  }

  /** Gives the functions that are now known to free more. */
  add(name: string, model: FunctionModel): string[] {
    const grown: string[] = [];
    const pending = releasesIn(model).map((release) => [name, release] as const);
    for (const [holder, release] of pending) {
      const known = this.found.get(holder) ?? [];
      const matters =
        typeof release.from === 'number'
          ? this.exposed.get(holder)?.some((each) => hits(release, each))
          : this.exposedVariables.has(release.from);
      if (!matters || isAmongReleases(release, known)) continue;
      this.found.set(holder, [...known, release]);
      grown.push(holder);
      if (typeof release.from === 'string')
        for (const { name } of this.callers.get(holder) ?? [])
          pending.push([name, { from: release.from, offsetsBytes: [null] }]);
      for (const relay of this.relaysByCallee.get(holder) ?? [])
        if (relay.parameter === release.from) pending.push([relay.name, relayed(release, relay)]);
    }
    return grown;
  }

  /** The model, with what its callees have since been found to free. */
  completed(name: string, model: FunctionModel | null): FunctionModel | null {
    const added = this.found
      .get(name)
      ?.filter((release) => !isAmongReleases(release, releasesIn(model ?? {})));
    return added?.length ? { ...model, releases: [...(model?.releases ?? []), ...added] } : model;
  }
}
