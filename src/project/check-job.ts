// The check of one unit, with its ignore comments applied.

import { checkUnit, type CheckedUnit, unrepeated } from '../fortify/check.js';
import type { FortifyLevel } from '../fortify/checked-call.js';
import { withFixes } from '../fortify/cures/fixes.js';
import { WrittenFile } from '../fortify/cures/written-file.js';
import { type HeaderFunctions, headerFunctionsOf, withoutUnused } from '../program/header-functions.js';
import { ImportedFacts } from '../program/imports.js';
import { requirementsOf } from '../program/requirements.js';
import { Summariser } from '../program/summarise.js';
import { type UnitSummary, summariseUnit } from '../program/unit-summary.js';
import type { ReportedCall } from '../report/check/report.js';
import type { Unit } from '../semantics/unit.js';
import { decodeSource, toBytes } from '../source/decode.js';
import { readIfAllowed, withExtents } from './as-written.js';
import { disk } from './disk.js';
import { applyIgnoreComments } from './ignore-comments.js';
import { predictedToolchain } from './toolchain/level.js';
import type { UnitFindings } from './unit-findings.js';
import type { Work } from './work.js';

export interface CheckSettings {
  /** Absent: the unit's own level, or else 2. */
  readonly fortify?: FortifyLevel;
}

export interface CheckJobSettings extends CheckSettings {
  /** Also say what the unit means to the rest of the program. */
  readonly isLinked?: boolean;
}

export interface LinkableFindings extends UnitFindings {
  readonly summary?: UnitSummary;
  readonly headerFunctions?: HeaderFunctions;
  /** Of those two, which are all that linking looks at. */
  readonly toldDigest?: string;
  /** `restsOn` has the functions whose callers decide a call, if they alone do. `statedTo` has those whose stated size it trusts. */
  readonly calls: readonly (ReportedCall & {
    readonly restsOn?: readonly string[];
    readonly statedTo?: readonly string[];
  })[];
}

export function checkJob(work: Work, settings: CheckJobSettings): LinkableFindings {
  const { task } = work;
  const ownPart = (whole: Unit): Unit => (task.adopted ? withoutUnused(whole, task.adopted) : whole);
  const unit = ownPart(work.unit);
  const toolchain = predictedToolchain(work, settings.fortify);
  const check = (checked: Unit): CheckedUnit & { imported: ImportedFacts; facts: Summariser } => {
    const imported = new ImportedFacts(checked, task.imports);
    const facts = new Summariser(checked, imported);
    const found = checkUnit(checked, { level: toolchain.level, facts });
    return {
      ...found,
      diagnostics: [...unrepeated(checked, found.sites), ...found.diagnostics],
      imported,
      facts,
    };
  };
  const { sites, relays, imported, facts, ...findings } = check(unit);
  const calls = withFixes(
    unit,
    findings,
    () => (task.bytes ? new WrittenFile(task.path, decodeSource(task.bytes)) : null),
    (byteText) => check(ownPart(work.reread(toBytes(byteText)))),
  );
  const whole = { ...withSources({ ...findings, calls }, work), toolchains: [toolchain] };
  if (!settings.isLinked) return whole;
  const required = requirementsOf(unit, [...sites, ...relays]);
  const told = {
    headerFunctions: headerFunctionsOf(work.unit, unit),
    summary: summariseUnit(unit, imported, facts, sites, required),
  };
  return {
    ...whole,
    calls: whole.calls.map((call, i) => {
      const restsOn = required.restingOn.get(sites[i].call);
      const statedTo = required.statedTo.get(sites[i].call);
      return { ...call, ...(restsOn && { restsOn }), ...(statedTo && { statedTo }) };
    }),
    ...told,
    toldDigest: work.digestOf?.(JSON.stringify(told)),
  };
}

/** Adds what only the files as they were written can tell: where each call ends, and the ignore comments. */
function withSources(
  findings: UnitFindings,
  { task, unit, userFiles, headersWithout, files = disk }: Work,
): UnitFindings {
  const known = new Map<string, Uint8Array | null>(task.bytes && [[task.path, task.bytes]]);
  const read = (file: string): Uint8Array | null => {
    if (!known.has(file)) known.set(file, readIfAllowed(file, files));
    return known.get(file)!;
  };
  const whole = { ...findings, calls: withExtents(findings.calls, read) };
  const sources = { read, userFiles, headersWithout, isComplete: unit.isComplete };
  return { ...applyIgnoreComments(whole, sources), targets: [unit.target.triple] };
}
