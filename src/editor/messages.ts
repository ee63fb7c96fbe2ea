// What the server's threads say to each other. One speaks to the editor and never waits, the analyst reads the
// open files, and a linker reads the rest of their program.

import type { CacheOrder } from '../project/cache/result-cache.js';
import type { ReadOptions } from '../project/options.js';
import type { SavedProgram } from '../project/program/saved-program.js';
import type { UnitFindings } from '../project/unit-findings.js';

export interface AnalystOrder {
  /** The flags of the server's own command line. They apply last. */
  readonly editorOptions: ReadOptions;
  /** Shared: 1 once the answer in the making is no longer wanted. */
  readonly isStale: Int32Array;
}

export interface LinkerOrder {
  /** That of the settings, or else the editor's. */
  readonly programFolder: string;
  /** Those of the server's own command line. */
  readonly flags: ReadOptions;
  readonly cache?: CacheOrder;
}

/** The word under the cursor. `file` is a real path, and the column counts code points from 1. */
export interface Spot {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly word: string;
}

export interface Question {
  /** The main file of the unit, as the editor spells it. */
  readonly path: string;
  /** The folder that the editor has open around it, if any. */
  readonly root?: string;
  /** With a spot it asks for a hover, and else for the findings. */
  readonly spot?: Spot;
}

/** What has changed since the last question, by real path. */
export interface Changes {
  /** Null for a buffer that was closed. */
  readonly buffers: Map<string, string | null>;
  readonly onDisk: Set<string>;
  /** By their folders. Null for one that is no longer followed. */
  readonly programs: Map<string, SavedProgram | null>;
}

export interface Checked {
  /** With the settings and the baseline applied. */
  readonly findings: UnitFindings;
  /** The real paths of all that went into them, apart from system headers. */
  readonly files: readonly string[];
  /** Where a change could alter them. */
  readonly folders: readonly string[];
  /** Absent if the file is checked alone. */
  readonly programFolder?: string;
}

export interface Reply {
  readonly checked: Checked;
  readonly hover: string | null;
}
