// One line on a terminal that says how far a run has come. A short run shows none.

import { escapeTerminal } from '../report/escape.js';
import type { Output } from './output.js';

const QUIET_MILLISECONDS = 300;
const REDRAW_MILLISECONDS = 80;
const ERASE_LINE = '\r\x1b[K';

export class Progress {
  done = 0;
  total = 0;
  private nextDraw = Date.now() + QUIET_MILLISECONDS;
  private isDrawn = false;

  constructor(private readonly output: Output) {}

  advance(path: string): void {
    this.done++;
    if (!this.output.isTerminal || Date.now() < this.nextDraw || process.env.TERM === 'dumb') return;
    const line = `[${this.done}/${this.total}] ${escapeTerminal(path)}`;
    this.output.write(ERASE_LINE + line.slice(0, (this.output.stream.columns || 80) - 1));
    this.nextDraw = Date.now() + REDRAW_MILLISECONDS;
    this.isDrawn = true;
  }

  clear(): void {
    if (this.isDrawn) this.output.write(ERASE_LINE);
    this.isDrawn = false;
  }
}
