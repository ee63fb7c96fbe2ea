// The check of one unit, with its ignore comments applied.

import { checkUnit } from '../fortify/check.js';
import type { FortifyLevel } from '../fortify/checked-call.js';
import type { CurableCall } from '../fortify/cures/cure.js';
import { type Findings, withFixes } from '../fortify/cures/fixes.js';
import { WrittenFile } from '../fortify/cures/written-file.js';
import type { ReportedCall, ReportedDiagnostic } from '../report/check/report.js';
import type { PredictedToolchain } from '../report/check/toolchains.js';
import type { Unit } from '../semantics/unit.js';
import { decodeSource, toBytes } from '../source/decode.js';
import { readIfAllowed, withExtents } from './as-written.js';
import { disk } from './disk.js';
import { applyIgnoreComments } from './ignore-comments.js';
import type { Work } from './jobs.js';
import { predictedToolchain } from './toolchain/level.js';

export interface CheckSettings {
  /** Absent: the unit's own level, or else 2. */
  readonly fortify?: FortifyLevel;
}

export interface UnitFindings {
  readonly calls: readonly ReportedCall[];
  /** Those of reading the unit too. */
  readonly diagnostics: readonly ReportedDiagnostic[];
  readonly targets?: readonly string[];
  readonly toolchains?: readonly PredictedToolchain[];
}

export function checkJob(work: Work, settings: CheckSettings): UnitFindings {
  const { task, unit } = work;
  const toolchain = predictedToolchain(work, settings.fortify);
  const check = (checked: Unit): Findings<CurableCall> => {
    const { calls, diagnostics } = checkUnit(checked, { level: toolchain.level });
    return { calls, diagnostics: [...checked.diagnostics, ...diagnostics] };
  };
  const findings = check(unit);
  const calls = withFixes(
    unit,
    findings,
    () => (task.bytes ? new WrittenFile(task.path, decodeSource(task.bytes)) : null),
    (byteText) => check(work.reread(toBytes(byteText))),
  );
  return { ...withSources({ ...findings, calls }, work), toolchains: [toolchain] };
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
