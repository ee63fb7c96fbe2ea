// The files that the editor has open, and what is known of each. It decides which units an edit makes stale,
// and has them checked one at a time, the latest edit first.

import type { TextDocument } from 'vscode-languageserver-textdocument';
import { Collector } from '../project/collector.js';
import { faultDiagnostic } from '../project/diagnostics.js';
import { disk } from '../project/disk.js';
import { FolderWatcher, mayChangeReading } from '../project/folder-watcher.js';
import { contains } from '../project/paths.js';
import { isCppPath } from '../project/read-unit.js';
import { findingsOf, isInputError } from '../report/check/report.js';
import type { Finding } from '../report/check/report.js';
import { counted } from '../report/wording.js';
import type { AnalystThread } from './analyst-thread.js';
import { isOurs } from './findings.js';
import type { LinkerThreads } from './linker-threads.js';
import type { Checked, Question, Reply, Spot } from './messages.js';
import { Texts, pathOfUri } from './texts.js';

interface OpenFile {
  readonly path: string;
  readonly realPath: string;
  readonly document: TextDocument;
  /** Of the unit that has it as its main file. It may be stale. */
  checked?: Checked;
  /** When it became stale, as a count of changes, or 0 if it is not. */
  staleSince: number;
}

export class Workspace {
  /** The folders that the editor has open. */
  roots: readonly string[] = [];
  private readonly open = new Map<string, OpenFile>();
  private readonly watcher = new FolderWatcher();
  private changeCount = 0;
  private queue: Promise<unknown> = Promise.resolve();
  private isCheckQueued = false;
  private running?: OpenFile;

  /** `onChecked` is called whenever the findings may have changed. */
  constructor(
    private readonly analyst: AnalystThread,
    private readonly linkers: LinkerThreads,
    private readonly onChecked: () => void,
    private readonly log: (line: string) => void,
  ) {
    void this.followDisk();
  }

  texts(): Texts {
    return new Texts((realPath) => this.open.get(realPath)?.document);
  }

  /** For a file that was opened or edited. */
  change(document: TextDocument): void {
    const path = pathOfUri(document.uri);
    if (path === null || isCppPath(path)) return;
    const realPath = disk.identify(path);
    if (this.open.get(realPath)?.document !== document)
      this.open.set(realPath, { path, realPath, document, staleSince: 0 });
    this.analyst.setBuffer(realPath, document.getText());
    this.invalidate(({ checked }) => checked?.files.includes(realPath) ?? false);
    this.invalidate((file) => file.realPath === realPath);
  }

  close(uri: string): void {
    const file = this.fileAt(uri);
    if (!file) return;
    this.open.delete(file.realPath);
    this.analyst.setBuffer(file.realPath, null);
    this.invalidate(({ checked }) => checked?.files.includes(file.realPath) ?? false);
    this.onChecked();
  }

  async hover(uri: string, spotIn: (realPath: string) => Spot | null): Promise<string | null> {
    const file = this.fileAt(uri);
    const spot = file && spotIn(file.realPath);
    if (!spot) return null;
    // A change elsewhere may overtake the question, which stands for as long as its own text does.
    const { version } = file.document;
    while (this.fileAt(uri) === file && file.document.version === version) {
      const reply = await this.inTurn(() => this.ask(this.includerOf(file) ?? file, spot));
      if (reply) return reply.hover;
    }
    return null;
  }

  /** Resolves once no findings are stale. */
  async settled(): Promise<void> {
    while (this.units().some(({ staleSince }) => staleSince > 0)) await this.queue;
  }

  /** The files whose findings are of an older text, by real path. Their places may have moved. */
  staleFiles(): Set<string> {
    const stale = this.units().filter(({ staleSince }) => staleSince > 0);
    return new Set(stale.flatMap(({ realPath, checked }) => [realPath, ...(checked?.files ?? [])]));
  }

  /** Those of all open files and of their headers, each once. */
  findings(): Finding[] {
    const collector = new Collector();
    const troubles = this.units().flatMap((file) => {
      if (file.checked) collector.add(file.checked.findings);
      return troubleIn(file) ?? [];
    });
    const all = findingsOf(collector.finish({ files: 0, incomplete: 0, skipped: 0 }));
    return [...all.filter((finding) => !finding.suppressed && isOurs(finding)), ...troubles];
  }

  private fileAt(uri: string): OpenFile | undefined {
    return [...this.open.values()].find(({ document }) => document.uri === uri);
  }

  /** A header means most as part of a file that includes it, so it is read alone only if no open file does. */
  private includerOf({ path, realPath }: OpenFile): OpenFile | undefined {
    if (isSource(path)) return undefined;
    return [...this.open.values()].find(
      (other) => isSource(other.path) && other.checked?.files.includes(realPath),
    );
  }

  private units(): OpenFile[] {
    return [...this.open.values()].filter((file) => !this.includerOf(file));
  }

  private invalidate(isStale: (file: OpenFile) => boolean): void {
    this.changeCount++;
    for (const file of [...this.open.values()].filter(isStale)) {
      file.staleSince = this.changeCount;
      if (file === this.running) this.analyst.cancel();
    }
    this.queueCheck();
  }

  private queueCheck(): void {
    if (this.isCheckQueued) return;
    this.isCheckQueued = true;
    void this.inTurn(async () => {
      this.isCheckQueued = false;
      const [latest] = this.units().sort((a, b) => b.staleSince - a.staleSince);
      if (!latest?.staleSince) return;
      await this.ask(latest);
      this.queueCheck();
    });
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  /** Null if an edit overtook the question. */
  private async ask(file: OpenFile, spot?: Spot): Promise<Reply | null> {
    const { path, realPath, staleSince } = file;
    const changesBefore = this.changeCount;
    const question: Question = { path, root: this.roots.find((root) => contains(root, path)), spot };
    this.running = file;
    const outcome = await this.analyst.ask(question);
    this.running = undefined;
    if (outcome === null || file.staleSince !== staleSince) return null;
    const reply = outcome instanceof Error ? failedReply(outcome, path, realPath) : outcome;
    if (staleSince === 0) return reply;
    // A header or a program may have changed before it was known to be the unit's.
    const isNews = (each: string): boolean => !file.checked?.files.includes(each);
    const isNewProgram = reply.checked.programFolder !== file.checked?.programFolder;
    const mayHaveMissed =
      this.changeCount > changesBefore && (isNewProgram || reply.checked.files.some(isNews));
    file.checked = reply.checked;
    if (!mayHaveMissed) file.staleSince = 0;
    this.onChecked();
    this.followPrograms();
    void this.watcher
      .watch(new Set(this.units().flatMap(({ checked }) => checked?.folders ?? [])))
      .catch(() => {});
    return reply;
  }

  private followPrograms(): void {
    const folders = [...this.open.values()].flatMap(({ checked }) => checked?.programFolder ?? []);
    this.linkers.follow(new Set(folders), (folder, program) => {
      const files = program && counted(program.units.length, 'file');
      this.log(
        files ? `read ${files} in ${folder} as one program` : `each file in ${folder} is checked alone`,
      );
      this.analyst.setProgram(folder, program);
      this.invalidate(({ checked }) => checked?.programFolder === folder);
    });
  }

  private async followDisk(): Promise<void> {
    for (;;) {
      // While a file is open, its buffer counts.
      const changed = [...(await this.watcher.changes())].filter((path) => !this.open.has(path));
      for (const path of changed) this.analyst.noteChangeOnDisk(path);
      const readBy = (path: string): OpenFile[] =>
        [...this.open.values()].filter(({ checked }) => checked?.files.includes(path));
      // A file that nobody read may be the header or the flags that somebody lacked.
      const mayMatterToAll = changed.some((path) => readBy(path).length === 0 && mayChangeReading(path));
      const readers = new Set(changed.flatMap(readBy));
      this.invalidate((file) => mayMatterToAll || readers.has(file));
    }
  }
}

function isSource(path: string): boolean {
  return /\.[ci]$/.test(path);
}

function failedReply(error: Error, path: string, realPath: string): Reply {
  const findings = { calls: [], diagnostics: [faultDiagnostic(error, path)] };
  return { checked: { findings, files: [realPath], folders: [] }, hover: null };
}

/** One mild line says why findings may be lacking, as silence would pass for a clean file. */
function troubleIn({ path, realPath, checked }: OpenFile): Finding | null {
  const errors: readonly Finding[] = checked?.findings.diagnostics.filter(isInputError) ?? [];
  const [first] = errors;
  if (!first || first.code === 'c++') return null;
  const { file, line, column, code, help } = first;
  const message = `objsize could not read all of this file, so it may miss something: ${first.message}`;
  const trouble = { file: path, severity: 'note', code, message, help } as const;
  if (disk.identify(file) === realPath) return { ...trouble, line, column };
  return { ...trouble, line: 1, column: 1, related: [{ file, line, column, message: first.message }] };
}
