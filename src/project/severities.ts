// The severities that objsize.json chooses, for each code and for each path.

import { codeOf } from '../report/check/report.js';
import type { Suppressible } from '../report/check/report.js';
import type { Severity } from '../source/diagnostic.js';
import { type PathTest, globMatcher } from './globs.js';
import type { Settings } from './settings/find.js';
import type { UnitFindings } from './unit-findings.js';

export type ChosenSeverity = Severity | 'off';

/** Null leaves objsize's own. */
export type SeverityPolicy = (code: string, file: string) => ChosenSeverity | null;

/** The last override that matches the path and names the code decides, and else the top's `severity`. */
export async function severityPolicyOf(settings: Settings | null): Promise<SeverityPolicy | null> {
  const { severity, overrides = [] } = settings?.data ?? {};
  if (!settings || (!severity && overrides.length === 0)) return null;
  const layers = [{ matches: (() => true) as PathTest, chosen: new Map(Object.entries(severity ?? {})) }];
  for (const override of overrides)
    layers.unshift({
      matches: await globMatcher(override.paths, settings.folder),
      chosen: new Map(Object.entries(override.severity)),
    });
  return (code, file) => {
    const layer = layers.find(
      ({ matches, chosen }) => (chosen.has(code) || chosen.has('*')) && matches(file),
    );
    return layer?.chosen.get(code) ?? layer?.chosen.get('*') ?? null;
  };
}

/** Errors in the input keep their severity, as they mean that the check is not whole. */
export function applySeverities(findings: UnitFindings, policy: SeverityPolicy): UnitFindings {
  const changed = <T extends Suppressible & { file: string }>(item: T, code: string, now: Severity): T => {
    const severity = policy(code, item.file) ?? now;
    if (severity === 'off') return { ...item, suppressed: item.suppressed ?? { by: 'settings' } };
    return severity === now ? item : { ...item, severity, defaultSeverity: item.defaultSeverity ?? now };
  };
  return {
    ...findings,
    calls: findings.calls.map((call) =>
      call.severity === 'none' ? call : changed(call, codeOf(call), call.severity),
    ),
    diagnostics: findings.diagnostics.map((item) =>
      item.severity === 'error' ? item : changed(item, item.code, item.severity),
    ),
  };
}
