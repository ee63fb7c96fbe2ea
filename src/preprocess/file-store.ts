// Reads and outlines files under one set of lexical rules, and remembers headers, the missing ones too.

import { decodeSource, looksBinary } from '../source/decode.js';
import type { FileAccess } from '../source/file-access.js';
import { MAX_FILE_BYTES } from '../source/limits.js';
import { baseName } from '../source/paths.js';
import type { Lexer } from './lexer.js';
import { type Message, MESSAGES } from './messages.js';
import { Outliner } from './outline.js';
import { SourceFile } from './source-file.js';

/** With its outline, tokens and macros, a header takes about this much memory for each of its bytes. */
const MEMORY_PER_BYTE = 6;

/** Is told before so many more bytes or tokens are worked on. What it throws ends the unit, and is not caught. */
export type RoomDemand = (count: number) => void;

export class FileStore {
  /** A rough measure of the memory held. */
  weightBytes = 0;
  private readonly outliner: Outliner;
  private readonly headers = new Map<string, SourceFile | Message | null>();
  private readonly identities = new Map<string, string>();

  constructor(
    readonly access: FileAccess,
    readonly lexer: Lexer,
    readonly demandRoom: RoomDemand,
  ) {
    this.outliner = new Outliner(lexer.rules);
  }

  /** The file's bytes, the reason that they cannot be had, or null if there is no such file. */
  bytes(path: string): Uint8Array | Message | null {
    try {
      const bytes = this.access.read(path);
      return bytes !== null && bytes.length > MAX_FILE_BYTES ? MESSAGES.fileTooLarge(path) : bytes;
    } catch (error) {
      return MESSAGES.unreadableFile(path, error instanceof Error ? error.message : String(error));
    }
  }

  /** Reads a file afresh, and does not keep it. */
  load(path: string): SourceFile | Message | null {
    const bytes = this.bytes(path);
    if (bytes === null || 'code' in bytes) return bytes;
    this.demandRoom(bytes.length);
    const text = decodeSource(bytes);
    return looksBinary(text) ? MESSAGES.binaryFile(path) : this.fromText(path, text);
  }

  fromText(path: string, byteText: string): SourceFile {
    return new SourceFile(path, byteText, this.lexer, this.outliner);
  }

  header(path: string): SourceFile | Message | null {
    let header = this.headers.get(path);
    if (header !== undefined) return header;
    header = this.load(path);
    this.headers.set(path, header);
    this.weightBytes +=
      path.length + (header instanceof SourceFile ? header.source.text.length : 16) * MEMORY_PER_BYTE;
    return header;
  }

  identify(path: string): string {
    let identity = this.identities.get(path);
    if (identity === undefined) this.identities.set(path, (identity = this.access.identify(path)));
    return identity;
  }

  /** Drops what is known of the file under any of its paths, and says whether anything was. */
  forget(path: string): boolean {
    const identity = this.access.identify(path);
    const name = baseName(path);
    const stale = [...this.headers].filter(
      ([known, header]) => baseName(known) === name || (header !== null && this.identify(known) === identity),
    );
    for (const [known] of stale) {
      this.headers.delete(known);
      this.identities.delete(known);
    }
    return stale.length > 0;
  }
}
