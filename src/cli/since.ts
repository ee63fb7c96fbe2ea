// objsize check --since: the files are checked as they were at a commit too, and what was found then serves
// as a baseline. A unit is checked twice only if it reads a changed file, or learns other facts of the rest.

import { dirname, parse, resolve } from 'node:path';
import { applyBaseline, entriesFor } from '../project/baseline.js';
import type { CheckSettings } from '../project/check-job.js';
import { Collector } from '../project/collector.js';
import { disk } from '../project/disk.js';
import { KnownOutcomes } from '../project/program/known-outcomes.js';
import { displayPath } from '../project/paths.js';
import { Performer } from '../project/performer.js';
import { Revision } from '../project/revision.js';
import type { Task } from '../project/task.js';
import type { UnitFindings } from '../project/unit-findings.js';
import { UsageError } from '../project/usage-error.js';
import { findingsOf } from '../report/check/report.js';
import { checkRequest, checkTasks } from './checking.js';
import type { Invocation } from './invocation.js';
import { type Method, type ProjectOptions, performerFor, type Take, withThreads } from './project.js';

export class Since {
  private readonly revision: Revision;
  private readonly known = new KnownOutcomes();
  private readonly changed = new Map<string, boolean>();
  private allTasks: readonly Task[] = [];
  private hasFindings = false;

  constructor(
    private readonly invocation: Invocation,
    private readonly options: ProjectOptions & CheckSettings,
    name: string,
    paths: readonly string[],
  ) {
    if (paths.includes('-')) throw new UsageError('--since needs files, not the standard input');
    this.revision = new Revision(name, paths[0] ?? invocation.settings?.folder ?? '.');
  }

  /** Checks the files as they are now. */
  readonly method: Method<'check'> = async ({ allTasks }, take) => {
    const { invocation, options } = this;
    const performer = await performerFor(invocation, options, checkRequest(options));
    this.allTasks = allTasks;
    return this.check(allTasks, options, performer, (outcome, task) => {
      this.hasFindings ||= outcome.result !== null && findingsOf(outcome.result).length > 0;
      take(outcome, task);
    });
  };

  /** Gives what marks the findings that are not new, or null after Ctrl-C. */
  async finish(): Promise<((findings: UnitFindings) => UnitFindings) | null> {
    const { revision, options } = this;
    if (!this.hasFindings) return (findings) => findings;
    const mayAllDiffer = revision.hasLostHeaders;
    this.known.discard(({ userFiles }) => mayAllDiffer || userFiles.some((file) => this.hasChanged(file)));
    const earlier = new Collector(({ severity }) => severity !== 'none');
    const moved = <T extends { file: string }>(item: T): T => ({
      ...item,
      file: revision.pathNow(disk.identify(item.file)),
    });
    const isWhole = await this.check(
      this.tasksThen(),
      // Other threads would read the disk.
      { ...options, jobs: 1, shard: undefined },
      new Performer(checkRequest(options), revision),
      ({ result }) =>
        result && earlier.add({ calls: result.calls.map(moved), diagnostics: result.diagnostics.map(moved) }),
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

  private check(
    tasks: readonly Task[],
    options: ProjectOptions,
    performer: Performer<'check'>,
    take: Take<'check'>,
  ): Promise<boolean> {
    const { invocation, known } = this;
    return withThreads(invocation, performer, options, (perform) =>
      checkTasks(invocation, options, tasks, known.before(perform), take),
    );
  }

  /** A file that was deleted beside one of today's was a part of the program too, and borrows that one's flags. */
  private tasksThen(): Task[] {
    const { revision, allTasks } = this;
    const at = (task: Task, path: string | null): Task[] => {
      const bytes = path === null ? null : revision.read(path);
      return path !== null && bytes ? [{ ...task, path: displayPath(path), bytes }] : [];
    };
    const kept = allTasks.flatMap((task) =>
      this.hasChanged(task.path) ? at(task, revision.pathThen(disk.identify(task.path))) : task,
    );
    const deleted = revision.lostSources.flatMap((path) => {
      const neighbour = allTasks.find((task) => dirname(disk.identify(task.path)) === dirname(path));
      return neighbour ? at(neighbour, path) : [];
    });
    return [...kept, ...deleted];
  }

  private hasChanged(file: string): boolean {
    if (!this.changed.has(file)) this.changed.set(file, this.revision.hasChanged(disk.identify(file)));
    return this.changed.get(file)!;
  }
}
