// The server's handle on the threads that follow whole programs: one for each program with an open file.

import type { Worker } from 'node:worker_threads';
import type { SavedProgram } from '../project/program/saved-program.js';
import { startThread } from '../project/threads.js';
import type { LinkerOrder } from './messages.js';

type Listener = (programFolder: string, program: SavedProgram | null) => void;

export class LinkerThreads {
  private readonly workers = new Map<string, Worker>();

  constructor(
    private readonly script: string,
    private readonly order: Omit<LinkerOrder, 'programFolder'>,
  ) {}

  /** A program outlasts its last open file, until another is wanted. If its thread dies, its files stand alone. */
  follow(programFolders: ReadonlySet<string>, onLinked: Listener): void {
    const added = [...programFolders].filter((folder) => !this.workers.has(folder));
    if (added.length === 0) return;
    for (const [folder, worker] of this.workers) {
      if (programFolders.has(folder)) continue;
      void worker.removeAllListeners('message').terminate();
      this.workers.delete(folder);
      onLinked(folder, null);
    }
    for (const programFolder of added) {
      const worker = startThread(this.script, { ...this.order, programFolder } satisfies LinkerOrder)
        .on('message', (program: SavedProgram | null) => onLinked(programFolder, program))
        .on('error', (error) => {
          console.error(
            `objsize: the files in ${programFolder} are now checked one by one: ${error.message}`,
          );
          onLinked(programFolder, null);
        });
      this.workers.set(programFolder, worker);
    }
  }
}
