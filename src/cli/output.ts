// The two output streams. Writes go straight to the descriptors: Node's stream objects take
// milliseconds to set up, and would queue a large report in memory.

import { fstatSync, writeSync } from 'node:fs';
import { COLOURED, PLAIN } from '../report/style.js';
import type { Style } from '../report/style.js';

export class Output {
  readonly isTerminal: boolean;
  readonly style: Style;
  /** True once the reader has gone, as `head` does. Later writes are dropped. */
  isClosed = false;

  constructor(private readonly descriptor: 1 | 2) {
    this.isTerminal = fstatSync(descriptor).isCharacterDevice() && this.stream.isTTY === true;
    this.style = wantsColour(this.isTerminal) ? COLOURED : PLAIN;
  }

  get stream(): NodeJS.WriteStream {
    return this.descriptor === 1 ? process.stdout : process.stderr;
  }

  write(content: string | Uint8Array): void {
    // A Windows console needs the stream's translation of UTF-8 and colours.
    if (this.isTerminal) return void this.stream.write(content);
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    for (let done = 0; done < bytes.length && !this.isClosed;) done += this.writeSome(bytes, done);
  }

  private writeSome(bytes: Uint8Array, offset: number): number {
    try {
      return writeSync(this.descriptor, bytes, offset);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EAGAIN') pauseBriefly();
      else if (code === 'EPIPE' || code === 'EOF' || code === 'ECONNRESET') this.isClosed = true;
      else throw error;
      return 0;
    }
  }
}

/** For a pipe that another process has made non-blocking, and that is not ready. */
export function pauseBriefly(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}

function wantsColour(isTerminal: boolean): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== '0';
  return isTerminal && TERM !== 'dumb';
}
