// The coverage of one unit, against the build that its own flags describe.

import { type CoverageSettings, coverUnit } from '../fortify/coverage.js';
import { buildOf } from '../fortify/outcome.js';
import { isFortified } from '../report/check/toolchains.js';
import type { CheckSettings } from './check-job.js';
import { predictedToolchain } from './toolchain/level.js';
import type { Work } from './work.js';

export function coverageJob(
  work: Work,
  settings: CheckSettings & CoverageSettings,
): ReturnType<typeof coverUnit> {
  const toolchain = predictedToolchain(work, settings.fortify);
  return coverUnit(work.unit, isFortified(toolchain) ? buildOf(work.unit, toolchain.level) : null, settings);
}
