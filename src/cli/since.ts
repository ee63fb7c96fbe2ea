// objsize check --since: the files are checked as they were at a commit too, and what was found then serves
// as a baseline. Only the units that read a changed file are checked twice.

import { parse, resolve } from 'node:path';
import { applyBaseline, entriesFor } from '../project/baseline.js';
import { Collector } from '../project/collector.js';
import { disk } from '../project/disk.js';
import type { JobRequest } from '../project/jobs.js';
import { displayPath } from '../project/paths.js';
import { Performer } from '../project/performer.js';
import { Revision } from '../project/revision.js';
import type { Task } from '../project/task.js';
import type { UnitFindings } from '../project/unit-findings.js';
import { UsageError } from '../project/usage-error.js';
import { findingsOf } from '../report/check/report.js';
import type { Invocation } from './invocation.js';
import { runTasks } from './project.js';

export class Since {
  private readonly revision: Revision;
  private readonly mayAllDiffer: boolean;
  private readonly earlier = new Collector(({ severity }) => severity !== 'none');
  private readonly toRedo: Task[] = [];
  private readonly changed = new Map<string, boolean>();

  constructor(
    private readonly invocation: Invocation,
    name: string,
    paths: readonly string[],
  ) {
    if (paths.includes('-')) throw new UsageError('--since needs files, not the standard input');
    this.revision = new Revision(name, paths[0] ?? invocation.settings?.folder ?? '.');
    this.mayAllDiffer = this.revision.hasLostHeaders;
  }

  add(findings: UnitFindings, task: Task, userFiles: readonly string[]): void {
    if (findingsOf(findings).length === 0) return;
    if (!this.mayAllDiffer && !userFiles.some((file) => this.hasChanged(file)))
      return this.earlier.add(findings);
    const path = this.revision.pathThen(disk.identify(task.path));
    const bytes = path === null ? null : this.revision.read(path);
    if (path !== null && bytes) this.toRedo.push({ ...task, path: displayPath(path), bytes });
  }

  /** Gives what marks the findings that are not new, or null after Ctrl-C. */
  async finish(request: JobRequest<'check'>): Promise<((findings: UnitFindings) => UnitFindings) | null> {
    const { earlier, revision } = this;
    const moved = <T extends { file: string }>(item: T): T => ({
      ...item,
      file: revision.pathNow(disk.identify(item.file)),
    });
    // Other threads would read the disk.
    const isWhole = await runTasks(
      this.invocation,
      new Performer(request, revision),
      this.toRedo,
      { jobs: 1 },
      ({ result }) => {
        if (result)
          earlier.add({ calls: result.calls.map(moved), diagnostics: result.diagnostics.map(moved) });
      },
    );
    if (!isWhole) return null;
    const then = earlier.finish({ files: 0, incomplete: 0, skipped: 0 });
    return (findings) => {
      // An entry must spell its file as the report does, which may be through a link.
      const spellings = new Map(
        [...new Set(findingsOf(findings).map(({ file }) => file))].map((file) => [disk.identify(file), file]),
      );
      const spelled = <T extends { file: string }>(item: T): T => ({
        ...item,
        file: spellings.get(disk.identify(item.file)) ?? item.file,
      });
      const known = { calls: then.calls.map(spelled), diagnostics: then.diagnostics.map(spelled) };
      return applyBaseline(findings, { accepted: entriesFor(known, parse(resolve()).root) }, 'since')
        .findings;
    };
  }

  private hasChanged(file: string): boolean {
    if (!this.changed.has(file)) this.changed.set(file, this.revision.hasChanged(disk.identify(file)));
    return this.changed.get(file)!;
  }
}
