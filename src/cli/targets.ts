// For the commands that take `--target` more than once.

import { targetOf } from '../project/options.js';
import type { Unit } from '../semantics/unit.js';
import type { Diagnostic } from '../source/diagnostic.js';
import type { Invocation } from './invocation.js';

/** The file is read anew for each target, as macros and `sizeof` may change what it says. */
export function readForEachTarget(invocation: Invocation, file: string): Unit[] {
  if (invocation.targets.length === 0) return [invocation.read(file)];
  const triples = invocation.targets.map((target) => targetOf({ ...invocation.options, target }).triple);
  return [...new Set(triples)].map((target) => invocation.read(file, { target }));
}

/** Most of what is wrong with a file is wrong on every target. */
export function diagnosticsOnce(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ file, line, column, message }: Diagnostic): string =>
    `${file}:${line}:${column}:${message}`;
  return [...new Map(diagnostics.map((diagnostic) => [keyOf(diagnostic), diagnostic])).values()];
}
