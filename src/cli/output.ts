// The two output streams. Writes go straight to the descriptors: Node's stream objects take
// milliseconds to set up, and would queue a large report in memory.

import { closeSync, fstatSync, openSync, writeFileSync, writeSync } from 'node:fs';
import { causeOf, whenReady } from '../project/disk.js';
import { UsageError } from '../project/usage-error.js';
import { COLOURED, PLAIN } from '../report/style.js';
import type { Style } from '../report/style.js';

const READER_HAS_GONE = ['EPIPE', 'EOF', 'ECONNRESET'];

export class Output {
  readonly isTerminal: boolean;
  style: Style;
  /** True once the reader has gone, as `head` does. Later writes are dropped. */
  isClosed = false;

  constructor(private readonly descriptor: 1 | 2) {
    this.isTerminal = fstatSync(descriptor).isCharacterDevice() && this.stream.isTTY === true;
    this.style = wantsColour(this.isTerminal) ? COLOURED : PLAIN;
  }

  setColour(isColoured: boolean): void {
    this.style = isColoured ? COLOURED : PLAIN;
  }

  get stream(): NodeJS.WriteStream {
    return this.descriptor === 1 ? process.stdout : process.stderr;
  }

  write(content: string | Uint8Array): void {
    if (this.isClosed) return;
    // A Windows console needs the stream's translation of UTF-8 and colours.
    if (this.isTerminal) return void this.stream.write(content);
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    try {
      for (let done = 0; done < bytes.length;)
        done += whenReady(() => writeSync(this.descriptor, bytes, done));
    } catch (error) {
      this.isClosed = true;
      if (!READER_HAS_GONE.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
  }
}

/** In place, as the shell's `>` does, so that the file may be a link, a pipe or a device. */
export function writeOutputFile(path: string, pieces: Iterable<string | Uint8Array>): void {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'w');
    for (const piece of pieces) writeFileSync(descriptor, piece);
  } catch (error) {
    throw 'syscall' in (error as Error) ? new UsageError(`cannot write ${path}: ${causeOf(error)}`) : error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function wantsColour(isTerminal: boolean): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== '0';
  return isTerminal && TERM !== 'dumb';
}
