/** All that the core asks of the outside world. */
export interface FileAccess {
  /** The file's bytes, or null if no file is there. */
  read(path: string): Uint8Array | null;
  /** The same text for every path that leads to one file, for `#pragma once`. */
  identify(path: string): string;
  /** For one who keeps results, and must know what each rests on. */
  readonly uses?: Uses;
}

/** A header is read once in a run, so reads alone do not tell which units it goes into. */
export interface Uses {
  /** The file's text goes into the unit in hand. */
  ofUnit(path: string): void;
  /** It goes into something that later units take over, such as the choice among headers of one name. */
  ofRun(path: string): void;
  ofClock(): void;
}
