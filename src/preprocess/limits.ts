// How far the preprocessor goes. Each limit is far above what real code brings, and low enough that input
// which passes it ends in a message within seconds and a few hundred megabytes.

export const LIMITS = {
  includeDepth: 200,
  includesInUnit: 100_000,
  directivesInFile: 500_000,
  tokensInDirective: 2_100_000,
  tokensInUnit: 16_000_000,
  /** Distinct names and literals, with those that earlier units left in the cache. */
  spellings: 2_500_000,
  /** Macro calls inside the arguments of macro calls, and parentheses or operators in `#if`. */
  nesting: 500,
  /** A step is one token that expansion copies, or one character that it pastes or quotes. */
  stepsInMacroUse: 8_000_000,
  /** Each directive that is obeyed counts too, by its length. */
  stepsInUnit: 100_000_000,
  /** After these a file is plainly not what it was taken for. */
  diagnostics: 200,
} as const;
