// The server's worker thread. It keeps headers, flags and the latest units warm between questions.

import { basename, dirname, resolve } from 'node:path';
import { parentPort } from 'node:worker_threads';
import { type Imports, factsFor } from '../program/imports.js';
import { applyBaseline, readBaseline } from '../project/baseline.js';
import type { Baseline } from '../project/baseline.js';
import { type LinkableFindings, checkJob } from '../project/check-job.js';
import { faultDiagnostic } from '../project/diagnostics.js';
import { disk, statOrNull } from '../project/disk.js';
import { mayChangeReading } from '../project/folder-watcher.js';
import { type PathTest, globMatcher } from '../project/globs.js';
import { joinOptions } from '../project/options.js';
import { ancestorsOf, contains } from '../project/paths.js';
import { readWork } from '../project/performer.js';
import { UnitReader } from '../project/read-unit.js';
import {
  type Given,
  type Relinked,
  type SavedProgram,
  checkAgainst,
} from '../project/program/saved-program.js';
import { type Settings, findSettings } from '../project/settings/find.js';
import { type SeverityPolicy, applySeverities, severityPolicyOf } from '../project/severities.js';
import { ProjectFlags, sourcesIn } from '../project/tree/flags.js';
import type { UnitFindings } from '../project/unit-findings.js';
import type { Work } from '../project/work.js';
import type { FileAccess } from '../source/file-access.js';
import { hoverAt } from './hover.js';
import type { AnalystOrder, Changes, Checked, Question, Reply } from './messages.js';

/** All that one objsize.json, or the lack of one, says about its files. */
interface Project {
  readonly settings: Settings | null;
  readonly flags: ProjectFlags;
  readonly severities: SeverityPolicy | null;
  readonly isExcluded?: PathTest;
  readonly baseline: Baseline;
}

interface Analysed {
  readonly work?: Work;
  /** What a hover may use of the rest of the program. */
  readonly imports?: () => Imports;
  readonly checked: Checked;
}

/** A unit's typed tree is large, and reading it again is quick. */
const MOST_UNITS_KEPT = 4;

export function serveEditor(order: AnalystOrder): void {
  const analyst = new Analyst(order);
  parentPort!.on('message', async ([changes, question]: [Changes, Question]) => {
    analyst.update(changes);
    parentPort!.postMessage(await analyst.answer(question));
  });
}

class Analyst {
  private readonly buffers = new Map<string, Uint8Array>();
  private readonly bufferNames = new Set<string>();
  private readonly files: FileAccess = {
    // Most reads probe for a header that is not there, and a real path costs as much as the probe.
    read: (path) =>
      (this.bufferNames.has(basename(path)) && this.buffers.get(disk.identify(path))) || disk.read(path),
    identify: disk.identify,
  };
  private reader = new UnitReader(this.files);
  private readonly projects = new Map<string, Project>();
  private readonly analysed = new Map<string, Analysed>();
  /** The real paths of the C files that have been read. */
  private readonly read = new Set<string>();
  private readonly programs = new Map<string, SavedProgram | null>();
  private readonly baselines = new Set<string>();

  constructor(private readonly order: AnalystOrder) {}

  update({ buffers, onDisk, programs }: Changes): void {
    for (const [folder, program] of programs) this.programs.set(folder, program);
    if (programs.size > 0) this.analysed.clear();
    for (const [path, text] of buffers) {
      if (text === null) this.buffers.delete(path);
      else this.buffers.set(path, Buffer.from(text));
      this.bufferNames.add(basename(path));
    }
    const isEdit = (path: string): boolean => this.read.has(path) && statOrNull(path) !== null;
    if (
      [...onDisk].some(
        (path) =>
          !isEdit(path) && (mayChangeReading(path) || this.read.has(path) || this.baselines.has(path)),
      )
    )
      return this.startOver();
    for (const path of [...buffers.keys(), ...onDisk]) {
      this.reader.forget(path);
      for (const [main, { checked }] of this.analysed)
        if (checked.files.includes(path)) this.analysed.delete(main);
    }
  }

  /** Null if the question went stale. */
  async answer(question: Question): Promise<Reply | null> {
    const { path, spot } = question;
    const analysed = this.analysed.get(path) ?? (await this.analyse(question));
    if (!analysed) return null;
    this.analysed.delete(path);
    this.analysed.set(path, analysed);
    if (this.analysed.size > MOST_UNITS_KEPT) this.analysed.delete(this.analysed.keys().next().value!);
    const { work, checked, imports } = analysed;
    if (!spot || !work) return { checked, hover: null };
    const { unit } = work;
    return { checked, hover: hoverAt(unit, checked.findings.calls, spot, factsFor(unit, imports?.())) };
  }

  private startOver(): void {
    this.reader = new UnitReader(this.files);
    for (const known of [this.projects, this.analysed, this.read]) known.clear();
  }

  private async analyse({ path, root }: Question): Promise<Analysed | null> {
    const folder = root ?? dirname(path);
    const real = disk.identify(path);
    // Settings and flags may appear in any folder from the file's up to the editor's.
    const around = ancestorsOf(dirname(real)).filter(
      (each, index) => index === 0 || contains(disk.identify(folder), each),
    );
    try {
      const project = await this.projectOf(dirname(path), folder);
      const { flags, settings } = project;
      const task = { path, bytes: this.buffers.get(real), options: flags.optionsFor(path) };
      const work = { ...readWork(this.reader, task), files: this.files };
      if (Atomics.load(this.order.isStale, 0)) return null;
      const programFolder = settings?.data.perFile ? undefined : settings ? resolve(settings.folder) : root;
      const program = programFolder === undefined ? null : this.programs.get(programFolder);
      const linked = checkWork(work, settings, program);
      const findings = accepted(linked.findings, project);
      const sources = work.userFiles.map(disk.identify);
      for (const file of sources) this.read.add(file);
      const others = [settings?.file, settings?.data.baseline, flags.given?.file, ...flags.found];
      const files = [real, ...sources, ...others.flatMap((file) => (file ? disk.identify(file) : []))];
      const folders = [...around, ...files.map(dirname), ...(task.options.includes ?? []).map(disk.identify)];
      const checked = { findings, files, folders: [...new Set(folders)], programFolder };
      let everything: Imports | undefined;
      return { work, checked, imports: () => (everything ??= linked.everything()) };
    } catch (error) {
      const fault = faultDiagnostic(error, path);
      const files = [real, disk.identify(fault.file)];
      return {
        checked: {
          findings: { calls: [], diagnostics: [fault] },
          files,
          folders: [...around, dirname(files[1])],
        },
      };
    }
  }

  private async projectOf(near: string, folder: string): Promise<Project> {
    let project = this.projects.get(near);
    if (project) return project;
    const settings = await findSettings(near);
    const key = `${settings?.file}\0${folder}`;
    project = this.projects.get(key) ?? (await this.open(settings, folder));
    this.projects.set(key, project).set(near, project);
    return project;
  }

  private async open(settings: Settings | null, folder: string): Promise<Project> {
    const { exclude, baseline } = settings?.data ?? {};
    const sources = sourcesIn(folder, settings);
    if (baseline) this.baselines.add(disk.identify(baseline));
    return {
      settings,
      flags: new ProjectFlags({
        ...sources,
        options: joinOptions(sources.options, this.order.editorOptions),
      }),
      severities: await severityPolicyOf(settings),
      isExcluded: exclude && (await globMatcher(exclude, settings?.folder)),
      baseline: baseline && statOrNull(baseline) ? readBaseline(baseline) : { accepted: [] },
    };
  }
}

/** Until its program has been read, a file has only the models in the settings. */
function checkWork(work: Work, settings: Settings | null, program?: SavedProgram | null): Relinked {
  const { fortify, models } = settings?.data ?? {};
  const check = (given: Given): LinkableFindings =>
    checkJob({ ...work, task: { ...work.task, ...given } }, { fortify, isLinked: Boolean(program) });
  if (program) return checkAgainst(program, models, work.task.path, check);
  return { findings: check({ imports: { functions: models } }), everything: () => ({ functions: models }) };
}

/** As `objsize check` would report them. Notes on calls stay for the hover, but count only if the settings ask. */
function accepted(all: UnitFindings, { settings, severities, isExcluded, baseline }: Project): UnitFindings {
  const { findings } = applyBaseline(severities ? applySeverities(all, severities) : all, baseline);
  const withNotes = settings?.data.notes ?? settings?.data.failOn === 'note';
  return {
    calls: findings.calls.map((call) =>
      !call.suppressed && (isExcluded?.(call.file) || (call.severity === 'note' && !withNotes))
        ? { ...call, suppressed: { by: 'settings' } }
        : call,
    ),
    diagnostics: findings.diagnostics.filter(({ file }) => !isExcluded?.(file)),
  };
}
