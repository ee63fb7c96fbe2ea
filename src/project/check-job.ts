// The check of one unit, with its ignore comments applied.

import { checkUnit } from '../fortify/check.js';
import type { FortifyLevel } from '../fortify/checked-call.js';
import type { ReportedCall, ReportedDiagnostic } from '../report/check/report.js';
import { readIfAllowed, withExtents } from './as-written.js';
import { disk } from './disk.js';
import { applyIgnoreComments } from './ignore-comments.js';
import type { Work } from './jobs.js';
import { macrosOf } from './options.js';
import type { ReadOptions } from './options.js';

export interface CheckSettings {
  /** Absent: the unit's own `-D_FORTIFY_SOURCE`, or else 2. */
  readonly fortify?: FortifyLevel;
}

export interface UnitFindings {
  readonly calls: readonly ReportedCall[];
  /** Those of reading the unit too. */
  readonly diagnostics: readonly ReportedDiagnostic[];
  readonly targets?: readonly string[];
}

export function checkJob(work: Work, settings: CheckSettings): UnitFindings {
  const { task, unit } = work;
  // For a build that is not fortified, level 2 shows what turning it on would do.
  const level = settings.fortify ?? definedFortifyLevel(task.options) ?? 2;
  const { calls, diagnostics: ofCheck } = checkUnit(unit, { compiler: unit.dialect.compiler, level });
  return withSources({ calls, diagnostics: [...unit.diagnostics, ...ofCheck] }, work);
}

/** Adds what only the files as they were written can tell: where each call ends, and the ignore comments. */
function withSources(findings: UnitFindings, { task, unit, userFiles, files = disk }: Work): UnitFindings {
  const known = new Map<string, Uint8Array | null>(task.bytes && [[task.path, task.bytes]]);
  const read = (file: string): Uint8Array | null => {
    if (!known.has(file)) known.set(file, readIfAllowed(file, files));
    return known.get(file)!;
  };
  const whole = { ...findings, calls: withExtents(findings.calls, read) };
  const sources = { read, userFiles, isComplete: unit.isComplete };
  return { ...applyIgnoreComments(whole, sources), targets: [unit.target.triple] };
}

/** Null if the flags do not fortify the build. */
export function definedFortifyLevel(options: ReadOptions): FortifyLevel | null {
  const texts = macrosOf(options).map((macro) => ('define' in macro ? macro.define : `${macro.undefine}=0`));
  const last = texts.findLast((text) => /^_FORTIFY_SOURCE(=|$)/.test(text));
  const level = last === undefined ? 0 : parseInt(last.split('=')[1] ?? '1');
  return level >= 1 ? (Math.min(level, 3) as FortifyLevel) : null;
}
