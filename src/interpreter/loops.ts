// Runs loops. One that counts to a near end is unrolled, which is exact. Any other is run with a head state
// that is widened until it covers what comes round; only what that last turn saw is kept.

import type { Label, Loop } from '../semantics/tree.js';
import type { State } from '../domain/memory/heap.js';
import { joinAll } from '../domain/memory/join.js';
import { UNROLL_TURNS, PEELED_TURNS, UNROLL_STEPS } from './budget.js';
import { branch } from './conditions.js';
import { evaluate } from './expressions.js';
import { runUntilStable } from './fixpoint.js';
import type { Checkpoint } from './journal.js';
import { execute } from './statements.js';
import type { Machine } from './machine.js';

/** A test whose sides are further apart than this, for each turn that may be unrolled, is not worth a trial. */
const GAP_PER_TURN = 4n;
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
      machine.journal.park(exits, machine.state);
      return joinAll(machine.heap, machine.frame.arrivalsAt(label).splice(0));
    },
  );
  frame.isInLoop = isInLoop;
  machine.state = joinAll(machine.heap, exits.splice(0));
}

class LoopRun {
  readonly exits: State[] = [];
  private readonly start: Checkpoint;
  private readonly outerSpeculation: number;
  /** Turns that were run one by one. */
  private turns = 0n;

  constructor(
    private readonly machine: Machine,
    private readonly loop: Loop,
  ) {
    this.start = machine.journal.checkpoint();
    this.outerSpeculation = machine.loops.speculativeCount;
  }

  /** Once the loop may have ended, what the turns after the first see need not happen. */
  noteSpeculation(): void {
    const { machine } = this;
    if (
      this.turns > 0n &&
      machine.loops.speculativeCount === this.outerSpeculation &&
      machine.journal.hasPendingJumps(this.start)
    )
      machine.loops.speculativeCount++;
  }

  singleTurn(): void {
    this.noteSpeculation();
    this.bodyAndStep();
    this.turns++;
  }

  finish(): void {
    this.machine.journal.forgetDistances(this.start);
    this.machine.loops.speculativeCount = this.outerSpeculation;
    this.machine.state = joinAll(this.machine.heap, this.exits.splice(0));
  }

  /** Gives how far the test is from failing, if it compares integers. */
  test(): bigint | null {
    const { machine, loop } = this;
    if (!loop.condition) return null;
    const start = machine.journal.checkpoint();
    const [whenTrue, whenFalse] = branch(machine, loop.condition);
    machine.journal.park(this.exits, whenFalse);
    machine.state = whenTrue;
    return loop.condition.kind === 'integer' ? null : machine.journal.leastDistance(start);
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
    const { steps } = machine;
    let lastGap = UNROLL_TURNS * GAP_PER_TURN;
    // A loop with no test of its own is judged by the tests in its body, one turn late.
    const hasNoTest = !loop.condition || loop.condition.kind === 'integer';
    let bodyGap = hasNoTest ? lastGap - 1n : null;
    for (let turns = 0n; machine.state.isReachable; turns++) {
      const [beforeTest, mark] = [machine.state.copy(), machine.journal.checkpoint()];
      const gap = this.test() ?? bodyGap;
      if (!machine.state.isReachable) break;
      if (
        gap === null ||
        !machine.hasSpareBudget ||
        !isEndNear(machine, turns, lastGap, gap, machine.steps - steps)
      ) {
        machine.journal.takeBack(mark);
        machine.state = beforeTest;
        break;
      }
      lastGap = gap;
      this.singleTurn();
      if (hasNoTest) bodyGap = machine.journal.leastDistance(mark);
    }
  }

  /** A fault that needs the loop to come round is plain in its second turn, and lost in a widened one. */
  peel(): void {
    const { machine } = this;
    while (this.turns < PEELED_TURNS && machine.state.isReachable && machine.hasSpareBudget) {
      this.noteSpeculation();
      this.test();
      this.singleTurn();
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
  return allTurns <= UNROLL_TURNS && (stepsRun * Number(allTurns)) / Number(turnsRun) <= UNROLL_STEPS;
}

export function runLoop(machine: Machine, loop: Loop): void {
  const isIrreducible = machine.frame.controlFlow?.irreducibleLoops.has(loop) ?? false;
  if (!isIrreducible && !machine.state.isReachable) return;
  const run = new LoopRun(machine, loop);
  const { frame } = machine;
  const { isInLoop } = frame;
  const runsOnce = !loop.testsFirst && loop.condition?.kind === 'integer' && loop.condition.value === 0n;

  frame.isInLoop ||= !runsOnce;
  if (!loop.testsFirst) run.singleTurn();
  if (!isIrreducible && (runsOnce || loop.end - loop.start <= UNROLL_STEPS / 4)) run.unroll();
  if (!isIrreducible && !isInLoop && !machine.loops.isProvisional && frame.focus?.hasAnyIn(loop)) run.peel();
  if (isIrreducible || machine.state.isReachable)
    runUntilStable(machine, loop, isIrreducible, run.exits, () => {
      run.noteSpeculation();
      run.test();
      run.noteSpeculation();
      return run.bodyAndStep();
    });
  frame.isInLoop = isInLoop;

  run.finish();
}
