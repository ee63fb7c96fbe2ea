// Which frees in other functions could undo a proof. In a large program nearly every function may free something, so
// linking follows only those from callee to caller, and a file is checked again only for one that bears on its own proofs.

import { type Term, isConstant } from '../domain/integers/term.js';
import { MemoryObject } from '../domain/memory/objects.js';
import type { JudgedSite } from '../fortify/sites.js';
import type { Handover } from '../interpreter/machine.js';
import { blocksBehind, mayBeOne } from '../models/frees.js';
import { type FunctionModel, releasesIn, type Release } from '../models/model.js';
import { wayTo } from './hazards.js';
import type { Run } from './results.js';

/** The blocks that a function could free by way of one parameter or static variable. */
export interface Reach {
  readonly name: string;
  /** The empty name stands for any static variable. */
  readonly from: number | string;
  /** Those behind the pointer at this offset, or at any if it is null. Absent for the parameter's own block. */
  readonly throughBytes?: number | null;
}

/** A function hands on what it reaches, so what the callee frees, it frees too. */
export interface Relay {
  readonly name: string;
  /** The way to the object from its parameter. */
  readonly from: number;
  readonly offsetsBytes: Release['offsetsBytes'];
  readonly callee: string;
  readonly parameter: number;
  /** Where the callee's pointer lies in that object. */
  readonly shiftBytes: number | null;
}

export interface Exposure {
  /** A free of one of these would undo one of its proofs. */
  readonly exposedTo: readonly Reach[];
  readonly relays: readonly Relay[];
  /** For each function, the others that it calls, and so frees whatever they free of static variables. */
  readonly callees: readonly (readonly [name: string, callees: readonly string[]])[];
}

/** Recursion can shift an offset without end. */
const MAX_OFFSET_BYTES = 1 << 14;

export function reachKey({ name, from, throughBytes }: Reach): string {
  return `${name} ${from} ${throughBytes}`;
}

function constantBytes(offset: Term | null): number | null {
  return offset && isConstant(offset) ? Number(offset.constant) : null;
}

export function shifted(offsetBytes: number | null, shiftBytes: number | null): number | null {
  const moved = offsetBytes === null || shiftBytes === null ? Infinity : offsetBytes - shiftBytes;
  return Math.abs(moved) <= MAX_OFFSET_BYTES ? moved : null;
}

export function mayMeet(a: Reach['throughBytes'], b: Reach['throughBytes']): boolean {
  return a === b || (a !== undefined && b !== undefined && (a === null || b === null));
}

/** The object, the one that its pointer was read from, and so on. */
function wayBack(object: MemoryObject): MemoryObject[] {
  const { origin } = object;
  return [object, ...(origin.kind === 'unknown' && origin.holder ? wayBack(origin.holder) : [])];
}

function reachesOf(
  destination: MemoryObject,
  handovers: readonly Handover[],
  behind: (object: MemoryObject) => ReadonlySet<MemoryObject>,
): Reach[] {
  const way = wayBack(destination);
  const top = way.length > 1 ? way.at(-1)!.origin : null;
  const isKept = destination.origin.kind === 'block' && destination.hasEscaped;
  const variables = [
    ...(isKept ? [''] : []),
    ...(destination.keptIn ?? []),
    ...(top?.kind === 'variable' && top.variable.storage === 'static' ? [top.variable.name] : []),
  ];
  return handovers.flatMap(({ name, parameter: from, object, offsetBytes, isHeld }): Reach | Reach[] => {
    if (!object) return variables.map((variable) => ({ name, from: variable, throughBytes: null }));
    if (mayBeOne(object, destination)) return { name, from, throughBytes: isHeld ? null : undefined };
    if (object.leadsTo && behind(object).has(destination)) return { name, from, throughBytes: null };
    const held = way[way.findIndex((each) => mayBeOne(object, each)) - 1];
    return held
      ? { name, from, throughBytes: shifted(constantBytes(held.heldAtBytes), constantBytes(offsetBytes)) }
      : [];
  });
}

export function exposedToIn(sites: readonly JudgedSite[]): Reach[] {
  const [found, seen] = [new Map<string, Reach>(), new Set<MemoryObject>()];
  const blocks = new Map<MemoryObject, ReadonlySet<MemoryObject>>();
  const behind = (object: MemoryObject): ReadonlySet<MemoryObject> =>
    blocks.get(object) ?? blocks.set(object, new Set(blocksBehind([object]))).get(object)!;
  for (const { verdict, candidates, observation } of sites.flatMap(({ judgements }) => judgements ?? []))
    for (const { place } of verdict === 'safe' ? candidates : []) {
      if (place.object.declaredType || seen.has(place.object)) continue;
      seen.add(place.object);
      for (const reach of reachesOf(place.object, observation.handovers, behind))
        found.set(reachKey(reach), reach);
    }
  return [...found.values()];
}

export function relaysIn(run: Run): Relay[] {
  const relays = new Map<string, Relay>();
  for (const { name: callee, parameter, object, offsetBytes } of run.machine.handovers) {
    const way = object && wayTo(run, object);
    if (typeof way?.from !== 'number') continue;
    const { from, offsetsBytes } = way;
    const { name } = run.definition.entity;
    const relay = { name, from, offsetsBytes, callee, parameter, shiftBytes: constantBytes(offsetBytes) };
    relays.set(JSON.stringify(relay), relay);
  }
  return [...relays.values()];
}

export function calleesIn({ definition, machine }: Run): Exposure['callees'] {
  const names = new Set(machine.handovers.map(({ name }) => name));
  return names.size > 0 ? [[definition.entity.name, [...names]]] : [];
}

export function hits({ from, offsetsBytes }: Release, reach: Reach): boolean {
  return typeof from === 'string'
    ? reach.from === from || reach.from === ''
    : reach.from === from && mayMeet(reach.throughBytes, offsetsBytes.at(0));
}

export function isAmongReleases(release: Release, others: readonly Release[]): boolean {
  return others.some(
    (other) =>
      other.from === release.from &&
      JSON.stringify(other.offsetsBytes) === JSON.stringify(release.offsetsBytes),
  );
}

/** Whether a function is now known to free something that could undo one of the unit's proofs. */
export function freesMore(
  { exposedTo }: Exposure,
  name: string,
  before: FunctionModel,
  now: FunctionModel,
): boolean {
  const known = releasesIn(before);
  // Any static variable is as good as another for the reach that names none.
  const isNews = (reach: Reach): boolean =>
    !(reach.from === '' && known.some((release) => hits(release, reach))) &&
    releasesIn(now).some((release) => hits(release, reach) && !isAmongReleases(release, known));
  return exposedTo.some((reach) => reach.name === name && isNews(reach));
}
