// The baseline of one report: it is read first, so that a bad one costs no long run, and is then applied,
// pruned or written.

import { applyBaseline, readBaseline, readBaselineToReplace, writeBaseline } from '../project/baseline.js';
import type { Baseline } from '../project/baseline.js';
import type { RunScope } from '../project/baseline-scope.js';
import type { UnitFindings } from '../project/unit-findings.js';
import { UsageError } from '../project/usage-error.js';
import { escapeTerminal } from '../report/escape.js';
import { counted } from '../report/wording.js';

export interface BaselineOptions {
  /** False after `--no-baseline`. */
  readonly baseline?: string | false;
  /** True if the flag came with no file. */
  readonly writeBaseline?: string | true;
  readonly pruneBaseline?: boolean;
}

/** After a mistyped path, the entries of what is missing must not be taken for stale. */
const MISSING_INPUT = ['unreadable-file', 'no-files', 'bad-database', 'bad-report', 'missing-shard'];

export class Accepting {
  /** Once the baseline has been applied: how many of its entries match nothing. */
  staleEntries?: number;
  private readonly baseline: Baseline;

  /** Null if the options name no baseline. */
  static of(options: BaselineOptions, scope: RunScope, tell: (line: string) => void): Accepting | null {
    const { baseline, writeBaseline, pruneBaseline } = options;
    const path = typeof writeBaseline === 'string' ? writeBaseline : baseline;
    const mode = writeBaseline ? 'write' : pruneBaseline ? 'prune' : 'apply';
    if (path) return new Accepting(path, mode, scope, tell);
    if (mode === 'apply') return null;
    const flag = mode === 'write' ? '--write-baseline FILE' : '--baseline FILE';
    throw new UsageError(
      `there is no baseline to ${mode}: name one with ${flag}, or as "baseline" in objsize.json`,
    );
  }

  private constructor(
    private readonly path: string,
    private readonly mode: 'apply' | 'prune' | 'write',
    private readonly scope: RunScope,
    private readonly tell: (line: string) => void,
  ) {
    this.baseline = mode === 'write' ? readBaselineToReplace(path) : readBaseline(path);
  }

  get changesFile(): boolean {
    return this.mode !== 'apply';
  }

  accept(all: UnitFindings): UnitFindings {
    const name = escapeTerminal(this.path);
    const isWhole = !all.diagnostics.some(({ code }) => MISSING_INPUT.includes(code));
    if (this.changesFile && !isWhole) this.tell(`did not write ${name}, as some input is missing`);
    if (this.mode === 'write' && isWhole) return this.write(all);
    const { findings, unspent } = applyBaseline(all, this.baseline);
    const stale = new Set(this.scope.stale(this.baseline, unspent));
    this.staleEntries = stale.size;
    if (this.mode === 'prune' && isWhole) {
      const accepted = this.baseline.accepted.filter((entry) => !stale.has(entry));
      if (stale.size > 0) writeBaseline(this.path, { ...this.baseline, accepted });
      this.tell(`dropped ${counted(stale.size, 'entry', 'entries')} from ${name}`);
      this.staleEntries = 0;
    }
    return findings;
  }

  private write(all: UnitFindings): UnitFindings {
    const updated = this.scope.updated(this.baseline, all);
    writeBaseline(this.path, updated);
    const { findings, unspent } = applyBaseline(all, updated);
    const kept = unspent.length > 0 ? `, and kept ${unspent.length} of other files` : '';
    this.tell(
      `wrote ${counted(updated.accepted.length - unspent.length, 'finding')} to ${escapeTerminal(this.path)}${kept}`,
    );
    return findings;
  }
}
