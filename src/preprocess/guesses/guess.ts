// What the preprocessor may guess where the build's own flags are not known, and what it says of its guesses.

/** A file that could stand for a header. `folder` is what `-I` would have to name. */
export interface Candidate {
  readonly kind: 'tree' | 'library' | 'template';
  readonly path: string;
  readonly folder: string;
}

export interface Choice {
  /** Those that no other is nearer than. With several, they serve only if they say the same. */
  readonly nearest: readonly Candidate[];
  /** Set if another main file might have got another answer. */
  readonly hadRivals: boolean;
}

export interface WantedHeader {
  readonly name: string;
  readonly isAngled: boolean;
}

export interface Guesser {
  /** The same for two guessers that answer the same. */
  readonly key: string;
  /** Whether to define a macro that a header insists on with `#error`. */
  readonly guessesMacros: boolean;
  /** Asked only for a header that no folder on the search path holds. */
  choose(wanted: WantedHeader, includer: { path: string; isSystem: boolean }, mainFolder: string): Choice;
}

/** `name` is the header's, as it is included, or for a macro `NAME=VALUE`, with the header that asked in `path`. */
export interface Guess {
  readonly kind: Candidate['kind'] | 'macro' | 'flags';
  readonly name: string;
  readonly path: string;
  readonly folder?: string;
}

/** After this, nothing that depends on the macro's value, or on its being defined, decides an answer. */
export function guessedPragma(name: string): string {
  return `#pragma objsize guessed ${name}`;
}
