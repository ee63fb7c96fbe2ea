// Finds a state for the head of a loop that covers what comes round. Only what the last turn saw is kept.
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
  if (!machine.hasSpareBudget || turnSteps > UNROLL_STEPS / 4 || !widening.narrow()) return;
  machine.journal.takeBack(mark);
  machine.state = widening.beginTurn();
  turn();
}
