// The coverage of one unit, against the build that its own flags describe.

import { coverUnit } from '../fortify/coverage.js';
import { buildOf } from '../fortify/outcome.js';
import { type CheckSettings, definedFortifyLevel } from './check-job.js';
import type { Work } from './jobs.js';

export function coverageJob({ task, unit }: Work, settings: CheckSettings): ReturnType<typeof coverUnit> {
  const level = settings.fortify ?? definedFortifyLevel(task.options);
  return coverUnit(unit, level && buildOf(unit, level));
}
