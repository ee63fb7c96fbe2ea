// What one run of the interpreter has recorded so far. A turn of a loop that proves not to be the last is
// taken back, with all that it recorded.
import type { Constraints } from '../domain/integers/constraints.js';
import { smaller } from '../domain/integers/range.js';
import { State } from '../domain/memory/heap.js';
import type { Pointer } from '../domain/memory/values.js';
import type { Expression, Call, FunctionDefinition, SizeQuery } from '../semantics/tree.js';

/** One time that the interpreter came by a site: a size query, a checked call or a store. */
export interface Observation {
  readonly kind: string;
  readonly site: Expression;
  /** The calls that led here, outermost first. */
  readonly callers: readonly Call[];
  readonly root: FunctionDefinition | null;
  readonly constraints: Constraints;
  /** Those at the outermost of the calls, if there is one. */
  readonly constraintsAtCall: Constraints | null;
  /** In a later turn of an unrolled loop, which the data may keep from happening. */
  readonly isSpeculative: boolean;
  readonly isInLoop: boolean;
}

export interface QueryObservation extends Observation {
  readonly kind: 'query';
  readonly site: SizeQuery;
  /** Null if the operand has side effects. */
  readonly pointer: Pointer | null;
}

export function isQuery(observation: Observation): observation is QueryObservation {
  return observation.kind === 'query';
}

export interface Checkpoint {
  readonly observations: number;
  readonly jumps: number;
  readonly kept: number;
  readonly distances: number;
  readonly shortcuts: number;
}

export class Journal {
  readonly observations: Observation[] = [];
  private readonly jumps: State[][] = [];
  private readonly lists: unknown[][] = [];
  private readonly distances: bigint[] = [];
  private shortcuts = 0;

  /** Leaves a state for a later point to pick up. */
  park(arrivals: State[], state: State): void {
    if (!state.isReachable) return;
    arrivals.push(state);
    this.jumps.push(arrivals);
  }

  /** Adds to an observer's list, for as long as this turn stands. */
  keep<Item>(list: Item[], item: Item): void {
    list.push(item);
    this.lists.push(list);
  }

  /** Notes how far apart two compared integers can be, which tells how long a loop runs. */
  compared(distance: bigint): void {
    this.distances.push(distance);
  }

  /** Notes that a provisional turn left something out, so that it cannot stand as the last. */
  tookShortcut(): void {
    this.shortcuts++;
  }

  checkpoint(): Checkpoint {
    const { observations, jumps, distances, shortcuts } = this;
    return {
      observations: observations.length,
      jumps: jumps.length,
      kept: this.lists.length,
      distances: distances.length,
      shortcuts,
    };
  }

  leastDistance(since: Checkpoint): bigint | null {
    return this.distances.length > since.distances
      ? this.distances.slice(since.distances).reduce(smaller)
      : null;
  }

  /** What an inner loop compared says nothing of the loop around it. */
  forgetDistances(since: Checkpoint): void {
    this.distances.length = since.distances;
  }

  hasShortcuts(since: Checkpoint): boolean {
    return this.shortcuts > since.shortcuts;
  }

  hasPendingJumps(since: Checkpoint): boolean {
    return this.jumps.slice(since.jumps).some((arrivals) => arrivals.length > 0);
  }

  takeBack(to: Checkpoint): void {
    this.observations.length = to.observations;
    for (const list of this.lists.splice(to.kept)) list.pop();
    for (const arrivals of this.jumps.splice(to.jumps)) arrivals.pop();
  }
}
