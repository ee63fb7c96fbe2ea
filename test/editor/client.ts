// A small editor for the tests and the benchmark: it starts the built server, and speaks the protocol to it.

import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  StreamMessageReader,
  StreamMessageWriter,
  createMessageConnection,
} from 'vscode-languageserver/node';
import type { Diagnostic } from 'vscode-languageserver/node';
import { BIN } from '../support/cli.js';

export async function startEditor(folder: string, flags: string[] = [], env = process.env) {
  const child = spawn(process.execPath, [BIN, 'lsp', ...flags], { stdio: ['pipe', 'pipe', 'inherit'], env });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const uriOf = (path: string) => pathToFileURL(resolve(folder, path)).href;
  const versions = new Map<string, number>();
  const texts = new Map<string, string>();
  const history: { uri: string; version?: number; diagnostics: Diagnostic[] }[] = [];
  let wake = () => {};
  connection.onNotification('textDocument/publishDiagnostics', (published) => {
    history.push(published);
    wake();
  });
  const linked = new Promise<string>((resolve) =>
    connection.onNotification('window/logMessage', ({ message }) => resolve(message)),
  );
  connection.listen();
  const capabilities = { textDocument: { hover: { contentFormat: ['plaintext'] } } };
  await connection.sendRequest('initialize', { processId: null, rootUri: uriOf('.'), capabilities });
  await connection.sendNotification('initialized', {});

  /** The place of the first `marker` in an open file. */
  const positionOf = (path: string, marker: string) => {
    const text = texts.get(path)!;
    if (!text.includes(marker)) throw new Error(`${path} has no ${marker}`);
    const lines = text.slice(0, text.indexOf(marker)).split('\n');
    return { line: lines.length - 1, character: lines.at(-1)!.length };
  };

  return {
    child,
    history,
    /** What the server says once it has read the program around an open file. */
    linked,
    uriOf,
    /** Opens the file, or replaces its text. */
    type(path: string, text: string) {
      const [uri, version] = [uriOf(path), (versions.get(path) ?? 0) + 1];
      versions.set(path, version);
      texts.set(path, text);
      return version === 1
        ? connection.sendNotification('textDocument/didOpen', {
            textDocument: { uri, version, languageId: 'c', text },
          })
        : connection.sendNotification('textDocument/didChange', {
            textDocument: { uri, version },
            contentChanges: [{ text }],
          });
    },
    close(path: string) {
      versions.delete(path);
      return connection.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(path) } });
    },
    /** Waits for findings on the file's latest text, and with a count until there are so many. */
    async findings(path: string, count?: number) {
      for (;;) {
        const latest = history.findLast(({ uri }) => uri === uriOf(path));
        if (
          latest &&
          latest.version === versions.get(path) &&
          (count ?? latest.diagnostics.length) === latest.diagnostics.length
        )
          return latest.diagnostics;
        await new Promise<void>((resume) => (wake = resume));
      }
    },
    async hover(path: string, marker: string) {
      const params = { textDocument: { uri: uriOf(path) }, position: positionOf(path, marker) };
      const hover = await connection.sendRequest<{ contents: { value: string } } | null>(
        'textDocument/hover',
        params,
      );
      return hover?.contents.value ?? null;
    },
    actions(path: string, marker: string) {
      const at = positionOf(path, marker);
      const params = {
        textDocument: { uri: uriOf(path) },
        range: { start: at, end: at },
        context: { diagnostics: [] },
      };
      return connection.sendRequest<{ title: string; edit: { changes: Record<string, never[]> } }[]>(
        'textDocument/codeAction',
        params,
      );
    },
    async stop() {
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      return new Promise((resume) => child.on('close', resume));
    },
  };
}
