// Diagnostics are plain data, so that they cross threads and print in any format.

export type Severity = 'error' | 'warning' | 'note';

/** Lines and columns start at 1. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** The same text for the same position, to key a map by. */
export function positionKey({ file, line, column }: Position): string {
  return `${line}:${column}:${file}`;
}

/** The source line of a message, and the part of it to underline. */
export interface Excerpt {
  readonly text: string;
  readonly column: number;
  readonly length: number;
}

/** A second place that explains a message, such as a macro's definition or a caller. */
export interface Remark extends Position {
  readonly message: string;
}

export interface Diagnostic extends Position {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly excerpt?: Excerpt;
  readonly related?: readonly Remark[];
  readonly help?: string;
  /** The missing or guessed header, as `<a.h>` or `"a.h"`, that this most likely only follows from. */
  readonly follows?: string;
  /** For a missing header, its name in that form. */
  readonly subject?: string;
}

/** Input that cannot be read any further, such as a file past a limit or an unknown name in a query. */
export class InputError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(`${diagnostic.file}:${diagnostic.line}:${diagnostic.column}: ${diagnostic.message}`);
    this.name = 'InputError';
    this.diagnostic = diagnostic;
  }
}
