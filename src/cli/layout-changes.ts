// objsize layout --against and --since: the records of a file against an earlier version of them.

import { disk } from '../project/disk.js';
import { isNumber, isText, misfit, readJson } from '../project/json-file.js';
import type { Shape } from '../project/json-file.js';
import { UnitReader } from '../project/read-unit.js';
import { Revision } from '../project/revision.js';
import { UsageError } from '../project/usage-error.js';
import { compareVersions, renderAbiChanges } from '../report/layout/abi.js';
import { describeLayouts } from '../report/layout/describe.js';
import type { LayoutOptions, RecordReport } from '../report/layout/report.js';
import type { Unit } from '../semantics/unit.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { ExitCode } from './invocation.js';
import type { Invocation } from './invocation.js';
import { layOutForEachTarget } from './each-target.js';

export interface ChangeOptions extends LayoutOptions {
  readonly format: string;
  readonly against?: string;
  readonly since?: string;
}

interface Version {
  readonly records: readonly RecordReport[];
  readonly diagnostics: readonly Diagnostic[];
}

const SPAN = { bitOffset: isNumber, bitSize: isNumber };
const isMember = (value: unknown): boolean => misfit(value, MEMBER, '') === null;
const MEMBER: Shape = {
  ...SPAN,
  name: (name) => name === null || isText(name),
  type: isText,
  'members?': [isMember],
};
const SAVED: Shape = {
  records: [{ name: isText, target: isText, size: isNumber, align: isNumber, members: [MEMBER] }],
};

export function compareLayouts(invocation: Invocation, file: string, flags: ChangeOptions): void {
  const { format, against, since } = flags;
  if (format !== 'text' && format !== 'json')
    throw new UsageError(`a comparison prints as text or json, not as ${format}`);
  // A nested record may come from another header, so it is compared where it is used.
  const options = { ...flags, expand: true };
  const now = layOutForEachTarget(invocation, file, options);
  const before = against?.endsWith('.json')
    ? savedVersion(against, now.units, flags.types?.length ? now.records : null)
    : versionOf(
        against === undefined
          ? unitsAt(since!, invocation, file, now.units)
          : now.units.map(({ target }) => invocation.read(against, { target: target.triple })),
        options,
      );
  if (before.records.length + now.records.length + now.diagnostics.length === 0)
    throw new UsageError('neither version defines a struct or a union; --all adds those of included headers');
  const changes = compareVersions(before.records, now.records);
  if (changes.some(({ breaks }) => breaks)) invocation.endWith(ExitCode.Findings);
  invocation.answer({
    format,
    diagnostics: [...before.diagnostics, ...now.diagnostics],
    json: () => ({ records: now.records, changes }),
    text: (style) => renderAbiChanges(changes, before.records.length, style),
  });
}

/** A record that was asked for by name, and is not there yet, is new and no error. */
function versionOf(units: readonly Unit[], options: LayoutOptions): Version {
  const errors = units.flatMap(({ diagnostics }) =>
    diagnostics.filter(({ severity }) => severity === 'error'),
  );
  return {
    records: describeLayouts(units, options, () => {}),
    diagnostics: errors.map((error) => ({ ...error, message: `in the earlier version, ${error.message}` })),
  };
}

function unitsAt(name: string, invocation: Invocation, file: string, units: readonly Unit[]): Unit[] {
  const revision = new Revision(name, file);
  const path = revision.pathThen(disk.identify(file));
  const bytes = path === null ? null : revision.read(path);
  if (path === null || !bytes) return [];
  const reader = new UnitReader(revision);
  return units.map(
    ({ target }) =>
      reader.read({ path, bytes }, { ...invocation.optionsFor(file), target: target.triple }).unit,
  );
}

/** What `objsize layout --format json` printed, for the targets that are read now. */
function savedVersion(path: string, units: readonly Unit[], named: readonly RecordReport[] | null): Version {
  const saved = readJson(path, 'bad-report');
  const where = misfit(saved, SAVED, '');
  if (where !== null)
    throw new UsageError(
      `${path} is not from objsize layout --format json: ${where.slice(1) || 'records'} is missing or wrong`,
    );
  const { records } = saved as Version;
  const triples = units.map(({ target }) => target.triple);
  const lacking = triples.find((triple) => !records.some(({ target }) => target === triple));
  if (lacking) throw new UsageError(`${path} has no layout for ${lacking}; name its targets with --target`);
  const isAsked = ({ name, target }: RecordReport): boolean =>
    triples.includes(target) && (named?.some((each) => each.name === name) ?? true);
  return { records: records.filter(isAsked), diagnostics: [] };
}
