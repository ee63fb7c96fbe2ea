// For the commands that take `--target` more than once.

import { targetOf } from '../project/options.js';
import { describeLayouts } from '../report/layout/describe.js';
import type { LayoutOptions, RecordReport } from '../report/layout/report.js';
import type { Unit } from '../semantics/unit.js';
import type { Diagnostic } from '../source/diagnostic.js';
import type { Invocation } from './invocation.js';

export interface LaidOut {
  readonly units: readonly Unit[];
  readonly records: readonly RecordReport[];
  readonly diagnostics: readonly Diagnostic[];
}

/** A type that one target lacks is an error, and the others are still answered. */
export function layOutForEachTarget(invocation: Invocation, file: string, options: LayoutOptions): LaidOut {
  const units = readForEachTarget(invocation, file);
  const omitted: Diagnostic[] = [];
  const records = describeLayouts(units, options, (reason) => omitted.push(reason));
  return {
    units,
    records,
    diagnostics: diagnosticsOnce([...units.flatMap((unit) => unit.diagnostics), ...omitted]),
  };
}

/** The file is read anew for each target, as macros and `sizeof` may change what it says. */
function readForEachTarget(invocation: Invocation, file: string): Unit[] {
  if (invocation.targets.length === 0) return [invocation.read(file)];
  const triples = invocation.targets.map((target) => targetOf({ ...invocation.options, target }).triple);
  return [...new Set(triples)].map((target) => invocation.read(file, { target }));
}

/** Most of what is wrong with a file is wrong on every target. */
function diagnosticsOnce(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ file, line, column, message }: Diagnostic): string =>
    `${file}:${line}:${column}:${message}`;
  return [...new Map(diagnostics.map((diagnostic) => [keyOf(diagnostic), diagnostic])).values()];
}
