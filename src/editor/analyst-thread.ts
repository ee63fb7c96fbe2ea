// The server's handle on its worker: one question at a time, and an end to a run that nobody waits for.

import type { Worker } from 'node:worker_threads';
import type { ReadOptions } from '../project/options.js';
import type { SavedProgram } from '../project/program/saved-program.js';
import { startThread } from '../project/threads.js';
import type { AnalystOrder, Changes, Question, Reply } from './messages.js';

/** A stale run stops between stages. One that is stuck in a stage loses its thread, and all that it has read. */
const GRACE_MILLISECONDS = 1000;
/** A thread's first run reads the headers, and a new thread would only have to read them again. */
const FIRST_GRACE_MILLISECONDS = 10_000;

function noChanges(): Changes {
  return { buffers: new Map(), onDisk: new Set(), programs: new Map() };
}

export class AnalystThread {
  private worker: Worker | null = null;
  private isWarm = false;
  private readonly isStale = new Int32Array(new SharedArrayBuffer(4));
  private readonly buffers = new Map<string, string>();
  private readonly programs = new Map<string, SavedProgram | null>();
  private changes = noChanges();
  private settle?: (outcome: Reply | Error | null) => void;
  private grace?: NodeJS.Timeout;

  constructor(
    private readonly script: string,
    private readonly editorOptions: ReadOptions,
  ) {}

  /** Null closes the buffer, so that the file on disk counts again. */
  setBuffer(path: string, text: string | null): void {
    if (text === null) this.buffers.delete(path);
    else this.buffers.set(path, text);
    this.changes.buffers.set(path, text);
  }

  setProgram(folder: string, program: SavedProgram | null): void {
    this.programs.set(folder, program);
    this.changes.programs.set(folder, program);
  }

  noteChangeOnDisk(path: string): void {
    this.changes.onDisk.add(path);
  }

  /** Null if it was cancelled, and an Error if the thread died. The last question must have been settled. */
  ask(question: Question): Promise<Reply | Error | null> {
    Atomics.store(this.isStale, 0, 0);
    this.worker ??= this.start();
    this.worker.postMessage([this.changes, question]);
    this.changes = noChanges();
    return new Promise((resolve) => {
      this.settle = (outcome) => {
        clearTimeout(this.grace);
        this.grace = this.settle = undefined;
        resolve(outcome);
      };
    });
  }

  cancel(): void {
    if (!this.settle) return;
    Atomics.store(this.isStale, 0, 1);
    this.grace ??= setTimeout(() => this.stop(), this.isWarm ? GRACE_MILLISECONDS : FIRST_GRACE_MILLISECONDS);
  }

  private stop(error?: Error): void {
    void this.worker?.removeAllListeners('message').terminate();
    this.worker = null;
    this.settle?.(error ?? null);
  }

  private start(): Worker {
    this.isWarm = false;
    this.changes = { buffers: new Map(this.buffers), onDisk: new Set(), programs: new Map(this.programs) };
    const order: AnalystOrder = { editorOptions: this.editorOptions, isStale: this.isStale };
    const worker = startThread(this.script, order);
    return worker
      .on('error', (error) => worker === this.worker && this.stop(error))
      .on('message', (reply: Reply | null) => {
        this.isWarm = true;
        this.settle?.(reply);
      });
  }
}
