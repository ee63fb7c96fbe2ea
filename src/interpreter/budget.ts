// How much a walk may cost. Every limit makes answers less exact and never wrong: what is not followed is
// forgotten. `docs/size-rules.md` states them.

export interface Effort {
  /** Steps, as a base plus so many for each token of the function, after which nothing optional is followed. */
  readonly baseSteps: number;
  readonly stepsPerToken: number;
  /** A longer loop that holds no site is not run: whatever it could change is forgotten. */
  readonly loopTokens: number;
  readonly unrollTurns: bigint;
  /** Unrolling one loop may cost this many steps. A turn that is only a trial may cost a quarter of them. */
  readonly unrollSteps: number;
  /** A function is walked again for each caller if it costs at most this: for its own sites, and for its callees'. */
  readonly contextSteps: readonly [number, number];
}

/** For size queries, of which a file has few. */
export const THOROUGH: Effort = {
  baseSteps: 20_000,
  stepsPerToken: 10,
  loopTokens: Infinity,
  unrollTurns: 256n,
  unrollSteps: 4000,
  contextSteps: [20_000, 20_000],
};

/** For the check, which runs on every function of every file. */
export const BRISK: Effort = {
  baseSteps: 1500,
  stepsPerToken: 2,
  loopTokens: 80,
  unrollTurns: 64n,
  unrollSteps: 800,
  contextSteps: [1000, 300],
};

/** Looking into a callee for the sake of its sites goes on for this many times the budget. */
export const CONTEXT_BUDGETS = 2;

/** Past this many steps, and this many for each token, a walk gives up. */
export const HOPELESS_BASE_STEPS = 100_000;
export const HOPELESS_STEPS_PER_TOKEN = 50;

export const MAX_CALL_DEPTH = 6;
/** A helper is followed for its effect if it is this short, or, if pointers are at stake, up to the second. */
export const SMALL_HELPER_TOKENS = 120;
export const POINTER_HELPER_TOKENS = 400;
/** How many callers up a site is followed. */
export const MAX_CALLER_LEVELS = 3;
