import type { Dialect } from '../target/dialect.js';
import type { Target } from '../target/target.js';
import type { Guesser } from './guesses/guess.js';
import type { FeatureTests } from './tokens.js';

export interface PreprocessOptions {
  readonly target: Target;
  readonly dialect: Dialect;
  /** Must depend on nothing but the target and the dialect, as units that share those share results. */
  readonly features: FeatureTests;
  /** `-D` and `-U`, in the order given. */
  readonly macros: readonly ({ readonly define: string } | { readonly undefine: string })[];
  /** `-iquote`. */
  readonly quoteFolders: readonly string[];
  /** `-I`. */
  readonly includeFolders: readonly string[];
  /** `-isystem`, then the machine's own. */
  readonly systemFolders: readonly string[];
  /** `-idirafter`. */
  readonly afterFolders: readonly string[];
  /** `-include`. */
  readonly forcedIncludes: readonly string[];
  /** Function-like macros that stay unexpanded when a system header defines them. */
  readonly keptMacros: readonly string[];
  /** A macro that system headers are read without. */
  readonly hiddenMacro?: string;
  /** Absent: a header is on the search path, or it is missing. */
  readonly guesser?: Guesser;
}
