// The check of one unit, with its ignore comments applied.

import { checkUnit } from '../fortify/check.js';
import type { FortifyLevel } from '../fortify/checked-call.js';
import type { ReportedCall, ReportedDiagnostic } from '../report/check/report.js';
import type { Position } from '../source/diagnostic.js';
import { disk } from './disk.js';
import { findIgnoreComments, suppressionsFor, unusedNote } from './ignore-comments.js';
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
}

export function checkJob({ task, unit, userFiles }: Work, settings: CheckSettings): UnitFindings {
  // For a build that is not fortified, level 2 shows what turning it on would do.
  const level = settings.fortify ?? definedFortifyLevel(task.options) ?? 2;
  const { calls, diagnostics: ofCheck } = checkUnit(unit, { compiler: unit.dialect.compiler, level });
  const diagnostics = [...unit.diagnostics, ...ofCheck];
  const findings = [
    ...calls.filter(({ severity }) => severity !== 'none'),
    ...diagnostics.filter(({ severity }) => severity !== 'error'),
  ];
  // Line markers, as in a preprocessed file, can place a finding in a file that was not read.
  const comments = [...new Set([...userFiles, ...findings.map(({ file }) => file)])].flatMap((file) => {
    const bytes = (file === task.path && task.bytes) || readIfAllowed(file);
    return bytes ? findIgnoreComments(file, bytes) : [];
  });
  const suppressions = suppressionsFor(findings, comments);
  const marked = <T extends Position>(item: T): T =>
    suppressions.has(item) ? { ...item, suppressed: suppressions.get(item) } : item;
  // Code that was not read may hold what a comment is for. The collector drops the notes of used comments.
  const notes = unit.isComplete
    ? comments.filter(({ file }) => userFiles.includes(file)).map(unusedNote)
    : [];
  return { calls: calls.map(marked), diagnostics: [...diagnostics.map(marked), ...notes] };
}

function readIfAllowed(file: string): Uint8Array | null {
  try {
    return disk.read(file);
  } catch {
    return null;
  }
}

/** Null if the flags do not fortify the build. */
export function definedFortifyLevel(options: ReadOptions): FortifyLevel | null {
  const texts = macrosOf(options).map((macro) => ('define' in macro ? macro.define : `${macro.undefine}=0`));
  const last = texts.findLast((text) => /^_FORTIFY_SOURCE(=|$)/.test(text));
  const level = last === undefined ? 0 : parseInt(last.split('=')[1] ?? '1');
  return level >= 1 ? (Math.min(level, 3) as FortifyLevel) : null;
}
