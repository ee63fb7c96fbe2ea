// Finds a state for the head of a loop that covers what comes round. Only what the last turn saw is kept.
import { assumeAll } from '../domain/integers/constraints.js';
import { limitDriven } from '../domain/integers/driven.js';
import { NO_INVARIANTS } from '../domain/integers/invariants.js';
import type { Constraint } from '../domain/integers/term.js';
import { State } from '../domain/memory/heap.js';
import { Widening } from '../domain/memory/widen.js';
import type { TokenRange } from '../preprocess/tokens.js';
import { UNROLL_STEPS } from './budget.js';
import { Machine } from './machine.js';
import { anyState } from './statements.js';

/** After this many turns that still changed something, the head assumes nothing of memory. */
const MAX_WIDENINGS = 8;

/**
 * A loop's first turn mostly shows what changes and is then taken back, so it is provisional: inner loops
 * run once in it, which keeps nested loops from multiplying. True if the turn holds all the same.
 */
function provisionalTurn({ loops, journal }: Machine, widening: Widening, turn: () => State): boolean {
  const start = journal.checkpoint();
  loops.isProvisional = true;
  const isStable = widening.endTurn(turn());
  loops.isProvisional = false;
  return isStable && !journal.hasShortcuts(start);
}

/** `turn` runs once from the current state, parks in `exits` what leaves, and gives what comes round. */
export function runUntilStable(
  machine: Machine,
  at: TokenRange,
  isIrreducible: boolean,
  exits: State[],
  turn: () => State,
): void {
  if (isIrreducible) machine.state = anyState(machine);
  if (machine.loops.isProvisional) {
    machine.journal.tookShortcut();
    return machine.journal.park(exits, turn());
  }
  const mark = machine.journal.checkpoint();
  let widening = new Widening(machine.heap, at, machine.state);
  const [entry, { objectCount }] = [machine.state, machine.heap];
  const [firstId, exitCount] = [machine.unknowns.count, exits.length];
  let turnSteps: number;
  for (let count = 1; ; count++) {
    const stepsBefore = machine.steps;
    machine.state = widening.beginTurn();
    const isStable = count === 1 ? provisionalTurn(machine, widening, turn) : widening.endTurn(turn());
    turnSteps = machine.steps - stepsBefore;
    if (isStable) break;
    machine.journal.takeBack(mark);
    if (count !== MAX_WIDENINGS) continue;
    machine.state = entry;
    machine.forgetMemory();
    widening = new Widening(machine.heap, at, machine.state, objectCount);
  }
  const { focus } = machine.frame;
  const { ends, lags, stops } =
    (focus?.sites.size || focus?.hasAnyIn(at)) && !isIrreducible
      ? widening.invariants(firstId)
      : NO_INVARIANTS;
  const narrowed = widening.narrowings();
  const ranges = [...narrowed, ...stops];
  ranges.forEach(limitDriven);
  const learn = (state: State, facts: readonly Constraint[]): State =>
    state.learn(assumeAll(state.constraints, facts));
  const isCheap = machine.hasSpareBudget && turnSteps <= UNROLL_STEPS / 4;
  if (isCheap && (narrowed.length > 0 || (lags.length + stops.length > 0 && focus?.hasAnyIn(at)))) {
    machine.journal.takeBack(mark);
    machine.state = learn(widening.beginTurn(), [...ranges, ...lags]);
    turn();
  }
  for (const exit of exits.slice(exitCount)) learn(exit, [...ranges, ...ends, ...lags]);
}
