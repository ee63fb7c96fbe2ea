// Runs loops. One that counts to a near end is unrolled, which is exact. Any other is run with a head state
// that is widened until it covers what comes round; only what that last turn saw is kept.

import type { TokenRange } from '../../preprocess/tokens.js';
import type { Label, Loop } from '../../semantics/tree.js';
import type { State } from '../memory/heap.js';
import { joinAll } from '../memory/join.js';
import { Widening } from '../memory/widen.js';
import { branch } from './conditions.js';
import { evaluate } from './expressions.js';
import { skipLoop } from './skipped-loop.js';
import { anyState, execute } from './statements.js';
import type { Mark, Walk } from './walk.js';

/** A test whose sides are further apart than this, for each turn that may be unrolled, is not worth a trial. */
const GAP_PER_TURN = 4n;
/** After this many turns that still changed something, the head assumes nothing of memory. */
const MAX_WIDENINGS = 8;

/**
 * A loop's first turn mostly shows what changes and is then taken back, so it is only rehearsed: inner loops
 * run once in it, which keeps nested loops from multiplying. True if the turn holds all the same.
 */
function rehearse(walk: Walk, widening: Widening, turn: () => State): boolean {
  const rehearsal = (walk.rehearsal = { isShortened: false });
  const isStable = widening.endTurn(turn());
  walk.rehearsal = null;
  return isStable && !rehearsal.isShortened;
}

/** `turn` runs once from the current state, parks in `exits` what leaves, and gives what comes round. */
function runUntilStable(
  walk: Walk,
  at: TokenRange,
  isWild: boolean,
  exits: State[],
  turn: () => State,
): void {
  if (isWild) walk.state = anyState(walk);
  if (walk.rehearsal) {
    walk.rehearsal.isShortened = true;
    return walk.park(exits, turn());
  }
  const mark = walk.mark();
  let widening = new Widening(walk, at, walk.state);
  const entry = walk.state;
  let turnSteps: number;
  for (let count = 1; ; count++) {
    const stepsBefore = walk.steps;
    walk.state = widening.beginTurn();
    const isStable = count === 1 ? rehearse(walk, widening, turn) : widening.endTurn(turn());
    turnSteps = walk.steps - stepsBefore;
    if (isStable) break;
    walk.takeBack(mark);
    if (count !== MAX_WIDENINGS) continue;
    walk.state = entry;
    walk.forgetMemory();
    widening = new Widening(walk, at, walk.state);
  }
  if (!walk.hasSpareBudget || turnSteps > walk.guide.effort.unrollSteps / 4 || !widening.narrow()) return;
  walk.takeBack(mark);
  walk.state = widening.beginTurn();
  turn();
}

/** The statements from a label to the last `goto` back to it. */
export function runLabelLoop(walk: Walk, label: Label, runBody: () => void): void {
  const { frame } = walk;
  const { shape, definition, isInLoop } = frame;
  const exits: State[] = [];
  frame.isInLoop = true;
  runUntilStable(
    walk,
    definition ?? { start: 0, end: 0 },
    shape?.wildLoops.has(label) ?? false,
    exits,
    () => {
      runBody();
      walk.park(exits, walk.state);
      return joinAll(walk, walk.frame.arrivalsAt(label).splice(0));
    },
  );
  frame.isInLoop = isInLoop;
  walk.state = joinAll(walk, exits.splice(0));
}

class LoopRun {
  readonly exits: State[] = [];
  private readonly start: Mark;
  private readonly outerSpeculation: number;
  /** Turns that were run one by one. */
  private turns = 0n;

  constructor(
    private readonly walk: Walk,
    private readonly loop: Loop,
  ) {
    this.start = walk.mark();
    this.outerSpeculation = walk.speculativeLoops;
  }

  /** Once the loop may have ended, what the turns after the first see need not happen. */
  noteSpeculation(): void {
    const { walk } = this;
    if (
      this.turns > 0n &&
      walk.speculativeLoops === this.outerSpeculation &&
      walk.hasPendingJumps(this.start)
    )
      walk.speculativeLoops++;
  }

  singleTurn(): void {
    this.noteSpeculation();
    this.bodyAndStep();
    this.turns++;
  }

  finish(): void {
    this.walk.speculativeLoops = this.outerSpeculation;
    this.walk.state = joinAll(this.walk, this.exits.splice(0));
  }

  /** Gives how far the test is from failing, if it compares integers. */
  test(): bigint | null {
    const { walk, loop } = this;
    if (!loop.condition) return null;
    walk.narrowestGap = null;
    const [whenTrue, whenFalse] = branch(walk, loop.condition);
    walk.park(this.exits, whenFalse);
    walk.state = whenTrue;
    return loop.condition.kind === 'integer' ? null : walk.narrowestGap;
  }

  bodyAndStep(): State {
    const { walk, loop } = this;
    const { frame } = walk;
    const { breaks, continues } = frame;
    frame.breaks = this.exits;
    frame.continues = [];
    execute(walk, loop.body);
    walk.state = joinAll(walk, [...frame.continues.splice(0), walk.state]);
    frame.breaks = breaks;
    frame.continues = continues;
    if (loop.step && walk.state.isReachable) evaluate(walk, loop.step);
    return walk.state;
  }

  /** Runs turns one by one for as long as the end is in sight. It stops before a test. */
  unroll(): void {
    const { walk, loop } = this;
    const { steps, guide } = walk;
    let lastGap = guide.effort.unrollTurns * GAP_PER_TURN;
    // A loop with no test of its own is judged by the tests in its body, one turn late.
    const hasNoTest = !loop.condition || loop.condition.kind === 'integer';
    let bodyGap = hasNoTest && loop.end - loop.start <= guide.effort.loopTokens ? lastGap - 1n : null;
    for (let turns = 0n; walk.state.isReachable; turns++) {
      const [beforeTest, mark] = [walk.state.copy(), walk.mark()];
      const gap = this.test() ?? bodyGap;
      if (!walk.state.isReachable) break;
      if (gap === null || !walk.hasSpareBudget || !isEndNear(walk, turns, lastGap, gap, walk.steps - steps)) {
        walk.takeBack(mark);
        walk.state = beforeTest;
        break;
      }
      lastGap = gap;
      walk.narrowestGap = null;
      this.singleTurn();
      if (hasNoTest) bodyGap = walk.narrowestGap;
    }
  }
}

/** Estimates the loop's length from how much nearer its test came to failing in the last turn. */
function isEndNear(walk: Walk, turnsRun: bigint, lastGap: bigint, gap: bigint, stepsRun: number): boolean {
  if (gap >= lastGap) return false;
  if (turnsRun === 0n) return true;
  const allTurns = turnsRun + gap / (lastGap - gap);
  return (
    allTurns <= walk.guide.effort.unrollTurns &&
    (stepsRun * Number(allTurns)) / Number(turnsRun) <= walk.guide.effort.unrollSteps
  );
}

function isSkipped({ guide, frame: { definition } }: Walk, { start, end }: Loop): boolean {
  if (end - start <= guide.effort.loopTokens || !definition) return false;
  return !guide.landmarksIn(definition).some((token) => start <= token && token < end);
}

export function runLoop(walk: Walk, loop: Loop): void {
  const isWild = walk.frame.shape?.wildLoops.has(loop) ?? false;
  if (!isWild && !walk.state.isReachable) return;
  const run = new LoopRun(walk, loop);
  const { frame, narrowestGap } = walk;
  const { isInLoop } = frame;
  const runsOnce = !loop.testsFirst && loop.condition?.kind === 'integer' && loop.condition.value === 0n;
  if (!isWild && !runsOnce && isSkipped(walk, loop)) return skipLoop(walk, loop);
  frame.isInLoop ||= !runsOnce;
  if (!loop.testsFirst) run.singleTurn();
  if (!isWild && (runsOnce || loop.end - loop.start <= walk.guide.effort.unrollSteps / 4)) run.unroll();
  if (isWild || walk.state.isReachable)
    runUntilStable(walk, loop, isWild, run.exits, () => {
      run.test();
      run.noteSpeculation();
      return run.bodyAndStep();
    });
  frame.isInLoop = isInLoop;
  walk.narrowestGap = narrowestGap;
  run.finish();
}
