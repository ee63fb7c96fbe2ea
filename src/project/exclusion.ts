// `--exclude` also hides what is found in the headers that it names.

import type { PathTest } from './globs.js';
import type { JobName } from './jobs.js';
import type { TaskOutcome } from './performer.js';

interface Placed {
  readonly file?: string;
  readonly severity?: string;
  readonly verdict?: string;
}

/** Every job's result is lists of things that have a place. Errors in reading stay: they touch the includer. */
export function withoutHeaders<Name extends JobName>(
  outcome: TaskOutcome<Name>,
  isExcluded: PathTest,
): TaskOutcome<Name> {
  const answers = new Map<string, boolean>();
  const stays = ({ file, severity, verdict }: Placed): boolean => {
    if (file === undefined || (severity === 'error' && verdict === undefined)) return true;
    if (!answers.has(file)) answers.set(file, isExcluded(file));
    return !answers.get(file);
  };
  const filtered = <T extends object>(lists: T): T =>
    Object.fromEntries(
      Object.entries(lists).map(([name, list]) => [name, Array.isArray(list) ? list.filter(stays) : list]),
    ) as T;
  return {
    ...outcome,
    diagnostics: outcome.diagnostics.filter(stays),
    result: outcome.result && filtered(outcome.result),
  };
}
