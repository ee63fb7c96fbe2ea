// A program as its files were last saved, as plain data. One file can be checked against it, with other
// text, at the cost of that file alone.

import { resolve } from 'node:path';
import { Program, type LinkedUnit } from '../../program/link.js';
import { hasNews, isSame } from '../../program/news.js';
import type { Imports } from '../../program/imports.js';
import type { LinkableFindings } from '../check-job.js';
import { disk } from '../disk.js';
import { commonFolder, contains } from '../paths.js';
import { type LinkedRun, MAX_ROUNDS, linkedPath, settled, unheldIn } from './rounds.js';
import type { Task } from '../task.js';
import type { UnitFindings } from '../unit-findings.js';

export type Given = Pick<Task, 'imports' | 'adopted'>;

interface SavedUnit extends LinkedUnit {
  readonly realPath: string;
  /** What it was last checked with. */
  readonly given: Given;
}

export interface SavedProgram {
  readonly top: string;
  readonly units: readonly SavedUnit[];
  readonly wellCalled: ReadonlySet<string>;
  readonly unheld: ReadonlySet<string>;
}

export interface Relinked {
  readonly findings: UnitFindings;
  /** All that the program knows, as this file sees it. */
  readonly everything: () => Imports;
}

export function savedProgramOf({ tasks, outcomes, wellCalled, unheld }: LinkedRun): SavedProgram {
  const units = tasks.flatMap(({ path, imports, adopted }, index) => {
    const { result, isSkipped } = outcomes[index] ?? {};
    const summary = result?.summary ?? null;
    return isSkipped
      ? []
      : { path: linkedPath(path), realPath: disk.identify(path), summary, given: { imports, adopted } };
  });
  return { top: commonFolder(tasks.map(({ path }) => path)), units, wellCalled, unheld };
}

/** The rounds of one file. They start from the facts that it had when it was saved, so one is mostly enough. */
export function checkAgainst(
  { top, units, wellCalled, unheld }: SavedProgram,
  declared: Imports['functions'],
  file: string,
  check: (given: Given) => LinkableFindings,
): Relinked {
  const realPath = disk.identify(file);
  const saved = units.find((unit) => unit.realPath === realPath);
  const others = units.filter((unit) => unit.realPath !== realPath);
  let imports = saved?.given.imports ?? { functions: declared };
  for (let round = 1; ; round++) {
    const { summary = null, calls, ...rest } = check({ ...saved?.given, imports });
    const unit = { path: saved?.path ?? linkedPath(file), summary };
    const program = new Program([...others, unit], (each) => contains(top, resolve(each)), declared);
    const next = program.importsOf(unit, imports);
    if (round === MAX_ROUNDS || !summary || !hasNews(summary, imports, next)) {
      // The callers were held to what the saved text required.
      const isAsSaved = isSame(summary, saved?.summary);
      const proved = isAsSaved ? wellCalled : new Set<string>();
      const doubted = new Set([...unheld, ...(summary?.addressed ?? []), ...unheldIn(imports, next)]);
      return {
        findings: { ...rest, calls: calls.map((call) => settled(call, proved, doubted)) },
        everything: () => program.everythingFor(unit.path),
      };
    }
    imports = next;
  }
}
