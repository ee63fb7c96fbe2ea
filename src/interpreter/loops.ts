// Runs loops. One that counts to a near end is unrolled, which is exact. Any other is run with a head state
// that is widened until it covers what comes round; only what that last turn saw is kept.

import type { TokenRange } from '../preprocess/tokens.js';
import type { Label, Loop } from '../semantics/tree.js';
import type { State } from '../domain/memory/heap.js';
import { joinAll } from '../domain/memory/join.js';
import { Widening } from '../domain/memory/widen.js';
import { branch } from './conditions.js';
import { evaluate } from './expressions.js';
import { skipLoop } from './skipped-loop.js';
import { anyState, execute } from './statements.js';
import type { Mark, Machine } from './machine.js';

/** A test whose sides are further apart than this, for each turn that may be unrolled, is not worth a trial. */
const GAP_PER_TURN = 4n;
/** After this many turns that still changed something, the head assumes nothing of memory. */
const MAX_WIDENINGS = 8;

/**
 * A loop's first turn mostly shows what changes and is then taken back, so it is only rehearsed: inner loops
 * run once in it, which keeps nested loops from multiplying. True if the turn holds all the same.
 */
function rehearse(machine: Machine, widening: Widening, turn: () => State): boolean {
  const rehearsal = (machine.rehearsal = { isShortened: false });
  const isStable = widening.endTurn(turn());
  machine.rehearsal = null;
  return isStable && !rehearsal.isShortened;
}

/** `turn` runs once from the current state, parks in `exits` what leaves, and gives what comes round. */
function runUntilStable(
  machine: Machine,
  at: TokenRange,
  isIrreducible: boolean,
  exits: State[],
  turn: () => State,
): void {
  if (isIrreducible) machine.state = anyState(machine);
  if (machine.rehearsal) {
    machine.rehearsal.isShortened = true;
    return machine.park(exits, turn());
  }
  const mark = machine.mark();
  let widening = new Widening(machine.heap, at, machine.state);
  const entry = machine.state;
  let turnSteps: number;
  for (let count = 1; ; count++) {
    const stepsBefore = machine.steps;
    machine.state = widening.beginTurn();
    const isStable = count === 1 ? rehearse(machine, widening, turn) : widening.endTurn(turn());
    turnSteps = machine.steps - stepsBefore;
    if (isStable) break;
    machine.takeBack(mark);
    if (count !== MAX_WIDENINGS) continue;
    machine.state = entry;
    machine.forgetMemory();
    widening = new Widening(machine.heap, at, machine.state);
  }
  if (!machine.hasSpareBudget || turnSteps > machine.guide.effort.unrollSteps / 4 || !widening.narrow())
    return;
  machine.takeBack(mark);
  machine.state = widening.beginTurn();
  turn();
}

/** The statements from a label to the last `goto` back to it. */
export function runLabelLoop(machine: Machine, label: Label, runBody: () => void): void {
  const { frame } = machine;
  const { controlFlow, definition, isInLoop } = frame;
  const exits: State[] = [];
  frame.isInLoop = true;
  runUntilStable(
    machine,
    definition ?? { start: 0, end: 0 },
    controlFlow?.irreducibleLoops.has(label) ?? false,
    exits,
    () => {
      runBody();
      machine.park(exits, machine.state);
      return joinAll(machine.heap, machine.frame.arrivalsAt(label).splice(0));
    },
  );
  frame.isInLoop = isInLoop;
  machine.state = joinAll(machine.heap, exits.splice(0));
}

class LoopRun {
  readonly exits: State[] = [];
  private readonly start: Mark;
  private readonly outerSpeculation: number;
  /** Turns that were run one by one. */
  private turns = 0n;

  constructor(
    private readonly machine: Machine,
    private readonly loop: Loop,
  ) {
    this.start = machine.mark();
    this.outerSpeculation = machine.speculativeLoops;
  }

  /** Once the loop may have ended, what the turns after the first see need not happen. */
  noteSpeculation(): void {
    const { machine } = this;
    if (
      this.turns > 0n &&
      machine.speculativeLoops === this.outerSpeculation &&
      machine.hasPendingJumps(this.start)
    )
      machine.speculativeLoops++;
  }

  singleTurn(): void {
    this.noteSpeculation();
    this.bodyAndStep();
    this.turns++;
  }

  finish(): void {
    this.machine.speculativeLoops = this.outerSpeculation;
    this.machine.state = joinAll(this.machine.heap, this.exits.splice(0));
  }

  /** Gives how far the test is from failing, if it compares integers. */
  test(): bigint | null {
    const { machine, loop } = this;
    if (!loop.condition) return null;
    machine.narrowestGap = null;
    const [whenTrue, whenFalse] = branch(machine, loop.condition);
    machine.park(this.exits, whenFalse);
    machine.state = whenTrue;
    return loop.condition.kind === 'integer' ? null : machine.narrowestGap;
  }

  bodyAndStep(): State {
    const { machine, loop } = this;
    const { frame } = machine;
    const { breaks, continues } = frame;
    frame.breaks = this.exits;
    frame.continues = [];
    execute(machine, loop.body);
    machine.state = joinAll(machine.heap, [...frame.continues.splice(0), machine.state]);
    frame.breaks = breaks;
    frame.continues = continues;
    if (loop.step && machine.state.isReachable) evaluate(machine, loop.step);
    return machine.state;
  }

  /** Runs turns one by one for as long as the end is in sight. It stops before a test. */
  unroll(): void {
    const { machine, loop } = this;
    const { steps, guide } = machine;
    let lastGap = guide.effort.unrollTurns * GAP_PER_TURN;
    // A loop with no test of its own is judged by the tests in its body, one turn late.
    const hasNoTest = !loop.condition || loop.condition.kind === 'integer';
    let bodyGap = hasNoTest && loop.end - loop.start <= guide.effort.loopTokens ? lastGap - 1n : null;
    for (let turns = 0n; machine.state.isReachable; turns++) {
      const [beforeTest, mark] = [machine.state.copy(), machine.mark()];
      const gap = this.test() ?? bodyGap;
      if (!machine.state.isReachable) break;
      if (
        gap === null ||
        !machine.hasSpareBudget ||
        !isEndNear(machine, turns, lastGap, gap, machine.steps - steps)
      ) {
        machine.takeBack(mark);
        machine.state = beforeTest;
        break;
      }
      lastGap = gap;
      machine.narrowestGap = null;
      this.singleTurn();
      if (hasNoTest) bodyGap = machine.narrowestGap;
    }
  }
}

/** Estimates the loop's length from how much nearer its test came to failing in the last turn. */
function isEndNear(
  machine: Machine,
  turnsRun: bigint,
  lastGap: bigint,
  gap: bigint,
  stepsRun: number,
): boolean {
  if (gap >= lastGap) return false;
  if (turnsRun === 0n) return true;
  const allTurns = turnsRun + gap / (lastGap - gap);
  return (
    allTurns <= machine.guide.effort.unrollTurns &&
    (stepsRun * Number(allTurns)) / Number(turnsRun) <= machine.guide.effort.unrollSteps
  );
}

function isSkipped({ guide, frame: { definition } }: Machine, { start, end }: Loop): boolean {
  if (end - start <= guide.effort.loopTokens || !definition) return false;
  return !guide.siteTokensIn(definition).some((token) => start <= token && token < end);
}

export function runLoop(machine: Machine, loop: Loop): void {
  const isIrreducible = machine.frame.controlFlow?.irreducibleLoops.has(loop) ?? false;
  if (!isIrreducible && !machine.state.isReachable) return;
  const run = new LoopRun(machine, loop);
  const { frame, narrowestGap } = machine;
  const { isInLoop } = frame;
  const runsOnce = !loop.testsFirst && loop.condition?.kind === 'integer' && loop.condition.value === 0n;
  if (!isIrreducible && !runsOnce && isSkipped(machine, loop)) return skipLoop(machine, loop);
  frame.isInLoop ||= !runsOnce;
  if (!loop.testsFirst) run.singleTurn();
  if (!isIrreducible && (runsOnce || loop.end - loop.start <= machine.guide.effort.unrollSteps / 4))
    run.unroll();
  if (isIrreducible || machine.state.isReachable)
    runUntilStable(machine, loop, isIrreducible, run.exits, () => {
      run.test();
      run.noteSpeculation();
      return run.bodyAndStep();
    });
  frame.isInLoop = isInLoop;
  machine.narrowestGap = narrowestGap;
  run.finish();
}
