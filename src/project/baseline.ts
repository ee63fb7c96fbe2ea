// A baseline lists the findings that a team has accepted for now. An entry names no line, and its path
// need only match the end of a file's, so it holds when lines or the checkout move. Each entry excuses
// one finding, so a second copy of a known fault is new.

import { basename, dirname, resolve, sep } from 'node:path';
import { accounts, identityOf } from '../report/check/identity.js';
import type { Identity } from '../report/check/identity.js';
import { findingsOf, isInputError } from '../report/check/report.js';
import type { Finding } from '../report/check/report.js';
import { indexBy } from '../source/groups.js';
import { compareText } from '../report/order.js';
import { InputError } from '../source/diagnostic.js';
import { fileDiagnostic } from './diagnostics.js';
import { causeOf, disk, writeAtomically, exists } from './disk.js';
import { isText, readOwnFile } from './json-file.js';
import { contains, portablePath } from './paths.js';
import type { UnitFindings } from './unit-findings.js';
import { UsageError } from './usage-error.js';

export interface Entry extends Identity {
  readonly file: string;
}

export interface Baseline {
  /** The folder that the entries' paths start from, if the file says. */
  readonly root?: string;
  readonly accepted: readonly Entry[];
}

const FORMAT_VERSION = 1;
const SHAPE = {
  'root?': isText,
  accepted: [
    {
      file: isText,
      code: isText,
      severity: isText,
      within: isText,
      call: isText,
      text: isText,
      'callText?': isText,
    },
  ],
} as const;

export function readBaseline(path: string): Baseline {
  if (!exists(path)) {
    const fault = fileDiagnostic('unreadable-file', path, 'no such file or folder');
    throw new InputError({
      ...fault,
      help: '--write-baseline makes this baseline, and --no-baseline does without it',
    });
  }
  const { root, accepted } = readOwnFile<Baseline>(path, 'bad-baseline', FORMAT_VERSION, SHAPE);
  return { root: root && resolve(dirname(path), root), accepted };
}

/** What `--write-baseline` will update. A slip such as `--write-baseline main.c` must not cost the user a file. */
export function readBaselineToReplace(path: string): Baseline {
  const bytes = disk.read(path);
  if (!bytes?.length) return { accepted: [] };
  if (/"tool":\s*"objsize baseline"/.test(new TextDecoder().decode(bytes))) return readBaseline(path);
  throw new UsageError(`${path} exists and is not a baseline, so it is left as it is`);
}

/** Paths are written relative to `root`. */
export function entriesFor(findings: UnitFindings, root: string): Entry[] {
  return acceptable(findings).map((finding) => ({
    file: portablePath(root, finding.file),
    ...identityOf(finding),
  }));
}

function acceptable(findings: UnitFindings): Finding[] {
  return findingsOf(findings).filter(
    (finding) =>
      !isInputError(finding) &&
      finding.follows === undefined &&
      !['comment', 'settings'].includes(finding.suppressed?.by ?? ''),
  );
}

/** One entry a line, so that changes are easy to review. */
export function writeBaseline(path: string, { root, accepted }: Baseline): void {
  const lines = accepted
    .toSorted((a, b) => compareText(a.file, b.file))
    .map((entry) => `\n    ${JSON.stringify(entry)}`);
  const folder = dirname(resolve(path));
  // A way to a far folder would only hold on this machine.
  const isNear = root !== undefined && (contains(folder, root) || contains(root, folder));
  const head = [
    '"tool": "objsize baseline"',
    `"formatVersion": ${FORMAT_VERSION}`,
    ...(isNear ? [`"root": ${JSON.stringify(portablePath(folder, root) || '.')}`] : []),
  ];
  try {
    writeAtomically(
      disk.identify(path),
      `{\n  ${head.join(',\n  ')},\n  "accepted": [${lines.join(',')}\n  ]\n}\n`,
    );
  } catch (error) {
    throw new UsageError(`cannot write ${path}: ${causeOf(error)}`);
  }
}

export function namesFile(entry: Entry, file: string): boolean {
  return resolve(file)
    .replaceAll(sep, '/')
    .endsWith(`/${entry.file.replace(/^(\.\.\/)+/, '')}`);
}

/**
 * Marks the findings that the entries excuse, and gives the entries that excused none. Within `home`, an entry
 * whose own file is still there excuses nothing in another. Beyond it may lie a copy of the tree.
 */
export function applyBaseline(
  findings: UnitFindings,
  { root, accepted }: Baseline,
  by: 'baseline' | 'since' = 'baseline',
  home = root,
): { findings: UnitFindings; unspent: Entry[] } {
  const isOfAnother = (entry: Entry, file: string): boolean => {
    if (root === undefined || !contains(home!, resolve(file))) return false;
    const own = resolve(root, entry.file);
    return exists(own) && disk.identify(own) !== disk.identify(file);
  };
  const keyOf = (file: string, { code, within }: Identity): string =>
    [basename(file), code, within].join('\n');
  // The longest path first, so that `net/util.c` does not spend the entry of `util.c`.
  const candidates = indexBy(
    accepted.toSorted((a, b) => b.file.length - a.file.length),
    (entry) => keyOf(entry.file, entry),
  );
  const spent = new Set<Entry>();
  const excused = new Set<object>();
  const waiting = acceptable(findings).map((finding) => ({ finding, identity: identityOf(finding) }));
  // Exact matches first, so that a changed or a milder finding takes no entry from an unchanged one.
  for (const isExact of [true, false])
    for (const { finding, identity } of waiting) {
      if (excused.has(finding.call ?? finding)) continue;
      const entry = candidates
        .get(keyOf(finding.file, identity))
        ?.find(
          (each) =>
            !spent.has(each) &&
            (!isExact || (each.severity === identity.severity && each.text === identity.text)) &&
            accounts(each, identity) &&
            namesFile(each, finding.file) &&
            !isOfAnother(each, finding.file),
        );
      if (!entry) continue;
      spent.add(entry);
      excused.add(finding.call ?? finding);
    }
  const marked = <T extends object>(item: T): T =>
    excused.has(item) ? { ...item, suppressed: { by } } : item;
  return {
    findings: {
      ...findings,
      calls: findings.calls.map(marked),
      diagnostics: findings.diagnostics.map(marked),
    },
    unspent: accepted.filter((entry) => !spent.has(entry)),
  };
}
