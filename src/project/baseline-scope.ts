// Which entries of a baseline a run may judge. A run over some files says nothing of the others, so their
// entries are neither counted as stale nor dropped.

import { basename, resolve } from 'node:path';
import { withoutFiller } from '../report/check/identity.js';
import { isInputError } from '../report/check/report.js';
import { indexBy } from '../source/groups.js';
import { decodeText } from '../source/decode.js';
import { readIfAllowed } from './as-written.js';
import { applyBaseline, entriesFor, namesFile } from './baseline.js';
import type { Baseline, Entry } from './baseline.js';
import { statOrNull } from './disk.js';
import { ancestorsOf, checkoutAround, commonFolder, contains, portablePath } from './paths.js';
import type { UnitFindings } from './unit-findings.js';

export class RunScope {
  /** The files that were checked or hold a call. They tell where the project's top is. */
  readonly files = new Set<string>();
  private readonly checked = new Set<string>();
  private readonly readInFull = new Set<string>();

  /** `paths` are those that the user named. With none, the run is over the whole project. */
  constructor(
    private readonly paths: readonly string[],
    private readonly isShard: boolean,
  ) {}

  add({ calls, diagnostics }: UnitFindings, checkedFile?: string): void {
    for (const { file } of calls) this.files.add(file);
    if (checkedFile === undefined) return;
    this.files.add(checkedFile);
    this.checked.add(checkedFile);
    if (!diagnostics.some(isInputError)) this.readInFull.add(checkedFile);
  }

  /** Those of the entries that excused nothing, though this run would have met their finding. */
  stale(baseline: Baseline, unspent: readonly Entry[]): Entry[] {
    if (unspent.length === 0) return [];
    const root = this.rootOf(baseline);
    const byName = indexBy([...this.files], (file) => basename(file));
    const texts = new Map<string, string>();
    return unspent.filter((entry) => {
      const path = root && resolve(root, entry.file);
      const isMeant = (file: string): boolean => (path ? resolve(file) === path : namesFile(entry, file));
      const file = byName.get(basename(entry.file))?.find(isMeant);
      if (file !== undefined && this.judges(file)) return true;
      if (!path || this.isShard) return false;
      if (!statOrNull(path)) return true;
      // A header, or a file of a merged report, that no longer holds any call leaves no trace in the run.
      if (file !== undefined || (path.endsWith('.c') && this.checked.size > 0)) return false;
      if (!texts.has(path))
        texts.set(path, withoutFiller(decodeText(readIfAllowed(path) ?? new Uint8Array())));
      return ![entry.text, entry.callText].some((text) => text && texts.get(path)!.includes(text));
    });
  }

  /** The baseline with this run's findings in place of the entries that it may judge. */
  updated(baseline: Baseline, findings: UnitFindings): Baseline {
    const { unspent } = applyBaseline(findings, baseline, 'baseline', commonFolder(this.files));
    const stale = new Set(this.stale(baseline, unspent));
    const others = unspent.filter((entry) => !stale.has(entry));
    const oldRoot = others.length > 0 ? this.rootOf(baseline) : null;
    const common = commonFolder([...this.files, ...(oldRoot ? [resolve(oldRoot, 'file')] : [])]);
    const root = checkoutAround(common) ?? common;
    const kept = others.map((entry) =>
      oldRoot ? { ...entry, file: portablePath(root, resolve(oldRoot, entry.file)) } : entry,
    );
    // Entries that could not be placed keep their paths, and no root may then be claimed for them.
    return {
      root: oldRoot || others.length === 0 ? root : undefined,
      accepted: [...kept, ...entriesFor(findings, root)],
    };
  }

  /** What a header draws depends on who includes it, so only a run over its whole folder judges it. */
  private judges(file: string): boolean {
    if (this.checked.has(file)) return this.readInFull.has(file);
    if (this.isShard) return false;
    return this.paths.length === 0 || this.paths.some((path) => contains(resolve(path), resolve(file)));
  }

  /** The folder under which most of the entries' files are found, or null if none is. */
  private rootOf({ root, accepted }: Baseline): string | null {
    const names = [...new Set(accepted.map(({ file }) => file))];
    const found = (folder: string): number =>
      names.filter((name) => statOrNull(resolve(folder, name))).length;
    if (root !== undefined && [...this.files].some((file) => contains(root, resolve(file)))) return root;
    if (root !== undefined && found(root) > 0) return root;
    const common = commonFolder(this.files);
    const candidates = ancestorsOf(common).map((folder) => ({ folder, count: found(folder) }));
    const best = candidates.reduce((a, b) => (b.count > a.count ? b : a));
    return best.count > 0 ? best.folder : null;
  }
}
