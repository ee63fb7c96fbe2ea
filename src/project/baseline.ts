// A baseline lists the findings that a team has accepted for now. An entry names no line, and its path
// need only match the end of a file's, so it holds when lines or the checkout move. Each entry excuses
// one finding, so a second copy of a known fault is new.

import { basename, resolve, sep } from 'node:path';
import { identityKey, identityOf } from '../report/check/identity.js';
import type { Identity } from '../report/check/identity.js';
import { findingsOf, isInputError } from '../report/check/report.js';
import type { Finding } from '../report/check/report.js';
import { compareText } from '../report/order.js';
import type { UnitFindings } from './check-job.js';
import { causeOf, disk, writeAtomically } from './disk.js';
import { isText, readOwnFile } from './json-file.js';
import { portablePath } from './paths.js';
import { UsageError } from './usage-error.js';

interface Entry extends Identity {
  readonly file: string;
}

export interface Baseline {
  readonly accepted: readonly Entry[];
}

const FORMAT_VERSION = 1;
const SHAPE = {
  accepted: [{ file: isText, code: isText, severity: isText, within: isText, call: isText, text: isText }],
} as const;

export function readBaseline(path: string): Baseline {
  return readOwnFile(path, 'bad-baseline', FORMAT_VERSION, SHAPE);
}

/** Paths are written relative to `root`. */
export function baselineOf(findings: UnitFindings, root: string): Baseline {
  const accepted = findingsOf(findings)
    .filter((finding) => !isInputError(finding) && finding.suppressed?.by !== 'comment')
    .map((finding) => ({ file: portablePath(root, finding.file), ...identityOf(finding) }));
  return { accepted: accepted.sort((a, b) => compareText(a.file, b.file)) };
}

/** A slip such as `--write-baseline main.c` must not cost the user a file. */
export function refuseToOverwriteOthers(path: string): void {
  const bytes = disk.read(path);
  if (!bytes?.length || /"tool":\s*"objsize baseline"/.test(new TextDecoder().decode(bytes))) return;
  throw new UsageError(`${path} exists and is not a baseline, so it is left as it is`);
}

/** One entry a line, so that changes are easy to review. */
export function writeBaseline(path: string, { accepted }: Baseline): void {
  const lines = accepted.map((entry) => `\n    ${JSON.stringify(entry)}`);
  const head = `"tool": "objsize baseline",\n  "formatVersion": ${FORMAT_VERSION}`;
  try {
    writeAtomically(disk.identify(path), `{\n  ${head},\n  "accepted": [${lines.join(',')}\n  ]\n}\n`);
  } catch (error) {
    throw new UsageError(`cannot write ${path}: ${causeOf(error)}`);
  }
}

export function applyBaseline(findings: UnitFindings, { accepted }: Baseline): UnitFindings {
  const unspent = new Map<string, string[]>();
  // The longest path first, so that `net/util.c` does not spend the entry of `util.c`.
  for (const entry of [...accepted].sort((a, b) => b.file.length - a.file.length)) {
    const key = keyOf(entry.file, entry);
    unspent.set(key, [...(unspent.get(key) ?? []), entry.file]);
  }
  const spend = (finding: Finding): boolean => {
    const path = resolve(finding.file).replaceAll(sep, '/');
    const files = unspent.get(keyOf(path, identityOf(finding))) ?? [];
    const index = files.findIndex((file) => path.endsWith(`/${file.replace(/^(\.\.\/)+/, '')}`));
    return index >= 0 && files.splice(index, 1).length > 0;
  };
  const excused = new Set<object>(
    findingsOf(findings)
      .filter((finding) => !isInputError(finding) && finding.suppressed?.by !== 'comment' && spend(finding))
      .map((finding) => finding.call ?? finding),
  );
  const marked = <T extends object>(item: T): T =>
    excused.has(item) ? { ...item, suppressed: { by: 'baseline' } } : item;
  return { calls: findings.calls.map(marked), diagnostics: findings.diagnostics.map(marked) };
}

function keyOf(path: string, identity: Identity): string {
  return basename(path) + identityKey(identity);
}
