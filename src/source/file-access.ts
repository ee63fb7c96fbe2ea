/** All that the core asks of the outside world. */
export interface FileAccess {
  /** The file's bytes, or null if no file is there. */
  read(path: string): Uint8Array | null;
  /** The same text for every path that leads to one file, for `#pragma once`. */
  identify(path: string): string;
}
