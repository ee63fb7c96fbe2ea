// Reuses the result of a header across units.
//
// What a header gives depends only on the macros that it looks up. So its tokens and definitions are recorded
// together with those look-ups, and a later unit in which they all come out the same takes a copy instead of
// reading the header again. Whatever else a header may do, such as a diagnostic or `__COUNTER__`, is counted
// as unrepeatable, and then nothing is kept.

import { folderOf } from '../source/paths.js';
import type { Context } from './context.js';
import type { Header } from './header-search.js';
import type { Bindings, Changes } from './macro-table.js';
import type { Gap, Place, Timeline, TokenArrays } from './output.js';

/** The result varies with what was included before, so a few are kept for each header. */
const MOST_PER_HEADER = 12;

interface Events<Value> {
  readonly tokens: readonly number[];
  readonly values: readonly Value[];
}

interface Recording {
  readonly reads: Bindings;
  /** The main file's folder, if that decided which header a name means. */
  readonly mainFolder: string | null;
  /** The token indexes below are those of the unit that was recorded, in which the header began here. */
  readonly firstToken: number;
  readonly changes: Changes;
  readonly tokens: TokenArrays;
  readonly places: Events<Place>;
  readonly directives: Events<string>;
  readonly gaps: Events<Gap>;
  readonly headers: readonly Header[];
  readonly steps: number;
  /** Counts inclusions. */
  lastUse: number;
}

export class Recordings {
  /** A rough measure of the memory held. */
  weightBytes = 0;
  private clock = 0;
  private readonly byHeader = new Map<Header, Recording[]>();

  /** Has the effect of `read`, which must read the header, but may get there without calling it. */
  include(context: Context, header: Header, read: () => void): void {
    const known = this.byHeader.get(header);
    if (known === undefined) {
      // Recording has a cost, which a header that is read only once would never repay.
      this.byHeader.set(header, []);
      return read();
    }
    const match = known.findLast(
      ({ reads, mainFolder }) =>
        (mainFolder === null || mainFolder === folderOf(context.mainPath)) && context.macros.holds(reads),
    );
    if (match !== undefined) {
      match.lastUse = ++this.clock;
      return replay(match, context);
    }
    const recording = record(context, read);
    if (recording === null) return;
    recording.lastUse = ++this.clock;
    this.weightBytes += weigh(recording);
    if (known.push(recording) > MOST_PER_HEADER) this.weightBytes -= weigh(known.sort(byLastUse).shift()!);
  }

  /** Keeps half of the weight: the recordings that were used last. */
  halve(): void {
    const dropped = new Set<Recording>();
    const keptBytes = this.weightBytes / 2;
    for (const recording of [...this.byHeader.values()].flat().sort(byLastUse)) {
      if (this.weightBytes <= keptBytes) break;
      this.weightBytes -= weigh(recording);
      dropped.add(recording);
    }
    for (const [header, known] of this.byHeader)
      this.byHeader.set(
        header,
        known.filter((recording) => !dropped.has(recording)),
      );
  }
}

function byLastUse(one: Recording, other: Recording): number {
  return one.lastUse - other.lastUse;
}

function record(context: Context, read: () => void): Recording | null {
  const { macros, output, unrepeatable, steps } = context;
  const firstToken = output.count;
  const firstPlace = output.places.tokens.length;
  const firstDirective = output.directives.tokens.length;
  const firstGap = output.gaps.tokens.length;
  const firstHeader = context.headers.length;
  const { localGuesses } = context.shared.search;
  const watch = macros.watch();
  read();
  macros.unwatch(watch);
  if (context.unrepeatable !== unrepeatable) return null;
  return {
    reads: macros.readsSince(watch),
    mainFolder: context.shared.search.localGuesses === localGuesses ? null : folderOf(context.mainPath),
    firstToken,
    changes: macros.changesSince(watch),
    tokens: output.copyFrom(firstToken),
    places: eventsFrom(output.places, firstPlace),
    directives: eventsFrom(output.directives, firstDirective),
    gaps: eventsFrom(output.gaps, firstGap),
    headers: context.headers.slice(firstHeader),
    steps: context.steps - steps,
    lastUse: 0,
  };
}

function replay(recording: Recording, context: Context): void {
  const { macros, output } = context;
  const { reads, changes } = recording;
  const shift = output.count - recording.firstToken;
  macros.repeat(reads, changes, shift);
  addEvents(output.places, recording.places, shift);
  addEvents(output.directives, recording.directives, shift);
  addEvents(output.gaps, recording.gaps, shift);
  output.pushAll(recording.tokens);
  for (const header of recording.headers) context.headers.push(header);
  context.steps += recording.steps;
  if (recording.mainFolder !== null) context.shared.search.localGuesses++;
}

function eventsFrom<Value>({ tokens, values }: Timeline<Value>, first: number): Events<Value> {
  return { tokens: tokens.slice(first), values: values.slice(first) };
}

function addEvents<Value>(timeline: Timeline<Value>, { tokens, values }: Events<Value>, shift: number): void {
  for (let index = 0; index < tokens.length; index++) timeline.add(tokens[index] + shift, values[index]);
}

function weigh({ reads, changes, tokens, places }: Recording): number {
  return (
    1000 +
    12 * reads.names.length +
    16 * changes.names.length +
    12 * tokens.ids.length +
    60 * places.values.length
  );
}
