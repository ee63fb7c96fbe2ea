// How much a walk may cost. Every limit makes answers less exact and never wrong: what is not followed is
// forgotten. `docs/size-rules.md` states them.

/** Steps, as a base plus so many for each token of the function, after which nothing optional is followed. */
export const BASE_STEPS = 20_000;
export const STEPS_PER_TOKEN = 10;

export const UNROLL_TURNS = 256n;
/** Unrolling one loop may cost this many steps. A turn that is only a trial may cost a quarter of them. */
export const UNROLL_STEPS = 4000;
/** So many turns of a loop that holds a site are run one by one, to find what a second turn does. */
export const PEELED_TURNS = 2n;

/** A function is interpreted again for each caller if it costs at most this. */
export const CONTEXT_STEPS = 20_000;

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
