// Where outside data enters the program, and how it has travelled since.

import type { TokenRange } from '../../preprocess/tokens.js';

export interface Waypoint {
  readonly at: TokenRange;
  readonly message: string;
}

export interface Source {
  /** With its article, such as "an argument". */
  readonly noun: string;
  /** The first is where it enters. */
  readonly route: readonly Waypoint[];
  /** No number in it is smaller, though its type allows that. */
  readonly least?: bigint;
}

const MAX_WAYPOINTS = 6;

export function sourceAt(at: TokenRange, noun: string): Source {
  return { noun, route: [{ at, message: `${noun} enters here` }] };
}

export function passedOn(source: Source, at: TokenRange, message: string): Source {
  return source.route.length < MAX_WAYPOINTS
    ? { ...source, route: [...source.route, { at, message }] }
    : source;
}

/** Whether both are the same data, wherever each has been since. */
export function sameSource(a: Source, b: Source): boolean {
  return a.route[0].at.start === b.route[0].at.start && a.noun === b.noun;
}
