// Between objsize's positions, which count code points from 1, and the protocol's, which count UTF-16 from 0.

import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Position as LspPosition, Range } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { readIfAllowed } from '../project/as-written.js';
import { disk } from '../project/disk.js';
import { decodeText } from '../source/decode.js';
import type { Spot } from './messages.js';

type Place = { readonly line: number; readonly column: number };

/** Null for what is no file, such as `untitled:`. */
export function pathOfUri(uri: string): string | null {
  try {
    return fileURLToPath(uri);
  } catch {
    return null;
  }
}

/** The files as they are at one moment: the editor's buffer where there is one, and else the disk's. */
export class Texts {
  private readonly lines = new Map<string, readonly string[]>();

  constructor(private readonly documentAt: (realPath: string) => TextDocument | undefined) {}

  /** As the editor spells it, if it has the file open. */
  uriOf(file: string): string {
    return this.documentAt(disk.identify(file))?.uri ?? pathToFileURL(file).href;
  }

  line(file: string, line: number): string {
    let lines = this.lines.get(file);
    if (!lines) {
      const text =
        this.documentAt(disk.identify(file))?.getText() ??
        decodeText(readIfAllowed(file) ?? new Uint8Array());
      this.lines.set(file, (lines = text.split(/\r\n?|\n/)));
    }
    return lines[line - 1] ?? '';
  }

  lineEndOf(file: string): string {
    return /\r\n?|\n/.exec(this.documentAt(disk.identify(file))?.getText() ?? '')?.[0] ?? '\n';
  }

  position(file: string, { line, column }: Place): LspPosition {
    const text = this.line(file, line);
    const before = [...text].slice(0, Math.max(0, column - 1) + Number(text.startsWith('\ufeff')));
    return { line: Math.max(0, line - 1), character: before.join('').length };
  }

  range(file: string, start: Place, end: Place): Range {
    return { start: this.position(file, start), end: this.position(file, end) };
  }

  /** The word that starts at a place, or else its one character. */
  wordRange(file: string, place: Place): Range {
    const start = this.position(file, place);
    const [word = ''] = /^([\w$]+|.)/u.exec(this.line(file, place.line).slice(start.character)) ?? [];
    return { start, end: { line: start.line, character: start.character + word.length } };
  }

  spotAt(file: string, { line, character }: LspPosition): Spot | null {
    const text = this.line(file, line + 1);
    const word = [...text.matchAll(/[\p{ID_Continue}$]+/gu)].find(
      (match) => match.index <= character && character < match.index + match[0].length,
    );
    if (!word) return null;
    const column = [...text.slice(0, word.index).replace(/^\ufeff/, '')].length + 1;
    return { file, line: line + 1, column, word: word[0] };
  }
}
