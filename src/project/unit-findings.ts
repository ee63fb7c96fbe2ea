// What the check of one unit gives. It is plain data, to be sent between threads and stored.
import type { ReportedCall, ReportedDiagnostic } from '../report/check/report.js';
import type { PredictedToolchain } from '../report/check/toolchains.js';

export interface UnitFindings {
  readonly calls: readonly ReportedCall[];
  /** Those of reading the unit too. */
  readonly diagnostics: readonly ReportedDiagnostic[];
  readonly targets?: readonly string[];
  readonly toolchains?: readonly PredictedToolchain[];
}
