// The language server: the protocol on stdio, over a Workspace.

import { TextDocument } from 'vscode-languageserver-textdocument';
import { TextDocumentSyncKind, TextDocuments, createConnection } from 'vscode-languageserver/node';
import type {
  CodeAction,
  CodeActionParams,
  Hover,
  HoverParams,
  InitializeParams,
  InitializeResult,
} from 'vscode-languageserver/node';
import type { CacheOrder } from '../project/cache/result-cache.js';
import { disk } from '../project/disk.js';
import type { ReadOptions } from '../project/options.js';
import { endOf } from '../report/check/report.js';
import { escapeTerminal } from '../report/escape.js';
import { indexBy } from '../source/groups.js';
import { VERSION } from '../report/version.js';
import { AnalystThread } from './analyst-thread.js';
import { actionsFor, diagnosticOf } from './findings.js';
import { LinkerThreads } from './linker-threads.js';
import { pathOfUri } from './texts.js';
import { Workspace } from './workspace.js';

export class LanguageServer {
  private readonly connection = createConnection(process.stdin, process.stdout);
  private readonly documents = new TextDocuments(TextDocument);
  private readonly workspace: Workspace;
  private takesMarkdown = false;
  /** What the editor was last told of each file that is open or has findings. */
  private readonly published = new Map<string, string>();

  constructor(workerScript: string, flags: ReadOptions, cache?: CacheOrder) {
    this.workspace = new Workspace(
      new AnalystThread(workerScript, flags),
      new LinkerThreads(workerScript, { flags, cache }),
      () => this.publish(),
      (line) => this.connection.console.info(line),
    );
  }

  /** The connection ends the process when the editor says so, or goes away. */
  listen(): void {
    const { connection, documents, workspace } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onHover((params) => this.hover(params));
    connection.onCodeAction((params) => this.codeActions(params));
    documents.onDidChangeContent(({ document }) => workspace.change(document));
    documents.onDidClose(({ document }) => workspace.close(document.uri));
    documents.listen(connection);
    connection.listen();
  }

  private initialize({ capabilities, workspaceFolders, rootUri }: InitializeParams): InitializeResult {
    const roots = [...(workspaceFolders ?? []).map(({ uri }) => uri), rootUri];
    this.workspace.roots = roots.flatMap((uri) => (uri && pathOfUri(uri)) || []);
    this.takesMarkdown = capabilities.textDocument?.hover?.contentFormat?.includes('markdown') ?? false;
    return {
      serverInfo: { name: 'objsize', version: VERSION },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        hoverProvider: true,
        codeActionProvider: { codeActionKinds: ['quickfix'] },
      },
    };
  }

  private publish(): void {
    const { workspace, published, documents } = this;
    const texts = workspace.texts();
    const stale = workspace.staleFiles();
    const byUri = indexBy(workspace.findings(), ({ file }) => texts.uriOf(file));
    for (const uri of new Set([...byUri.keys(), ...published.keys(), ...documents.keys()])) {
      const path = pathOfUri(uri);
      if (path === null || stale.has(disk.identify(path))) continue;
      const version = documents.get(uri)?.version;
      const diagnostics = (byUri.get(uri) ?? []).map((finding) => diagnosticOf(finding, texts));
      const summary = JSON.stringify([version, diagnostics]);
      if (summary !== published.get(uri)) void this.connection.sendDiagnostics({ uri, version, diagnostics });
      if (version === undefined && diagnostics.length === 0) published.delete(uri);
      else published.set(uri, summary);
    }
  }

  private async hover({ textDocument: { uri }, position }: HoverParams): Promise<Hover | null> {
    const { workspace } = this;
    const answer = await workspace.hover(uri, (realPath) => workspace.texts().spotAt(realPath, position));
    if (answer === null) return null;
    const text = answer.split('\n').map(escapeTerminal).join('\n');
    if (!this.takesMarkdown) return { contents: { kind: 'plaintext', value: text } };
    // A fence that is longer than any in the user's text cannot be closed by it.
    const fence = '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
    return { contents: { kind: 'markdown', value: `${fence}text\n${text}\n${fence}` } };
  }

  /** For the findings on the lines of the range, and never from an older text. */
  private async codeActions({ textDocument: { uri }, range }: CodeActionParams): Promise<CodeAction[]> {
    await this.workspace.settled();
    const texts = this.workspace.texts();
    return this.workspace
      .findings()
      .filter((finding) => finding.line <= range.end.line + 1 && range.start.line < endOf(finding).line)
      .filter(({ file }) => texts.uriOf(file) === uri)
      .flatMap((finding) => actionsFor(finding, texts));
  }
}
