// What every command is handed: the compiler flags of the command line, a way to read its input, and a
// way to answer that keeps formats, streams and exit codes the same everywhere.

import { readSync } from 'node:fs';
import { InvalidArgumentError, Option } from 'commander';
import type { Preprocessed } from '../preprocess/preprocess.js';
import type { ParsedFlags } from '../project/compiler-flags.js';
import { fileDiagnostic } from '../project/diagnostics.js';
import { causeOf } from '../project/disk.js';
import type { ReadOptions } from '../project/options.js';
import { UnitReader } from '../project/read-unit.js';
import type { Source } from '../project/read-unit.js';
import { renderDiagnostics } from '../report/diagnostics.js';
import { renderJson } from '../report/json.js';
import type { Style } from '../report/style.js';
import type { Unit } from '../semantics/unit.js';
import { InputError } from '../source/diagnostic.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { pauseBriefly } from './output.js';
import type { Output } from './output.js';

export const ExitCode = { Clean: 0, Findings: 1, Trouble: 2, Interrupted: 130 } as const;

export const STDIN_PATH = '<stdin>';

export interface Answer {
  /** The value of `--format`. */
  readonly format: string;
  /** Part of the JSON, or else printed to stderr. An error among them makes the exit code 2. */
  readonly diagnostics: readonly Diagnostic[];
  /** The command's own fields, such as `{ queries }`. */
  readonly json: () => object;
  /** The whole output in any other format, with its last line break. */
  readonly text: (style: Style) => string | Uint8Array;
}

export class Invocation {
  /** `options.compiler` is absent unless the user named one. */
  readonly options: ReadOptions;
  /** Every `--target`, in order. */
  readonly targets: readonly string[];
  exitCode: number = ExitCode.Clean;
  private readonly reader = new UnitReader();
  private stdin?: Uint8Array;

  constructor(
    flags: ParsedFlags,
    readonly stdout: Output,
    readonly stderr: Output,
  ) {
    this.options = flags.options;
    this.targets = flags.targets;
  }

  /** `-` is the standard input, which may be asked for again. */
  source(file: string): Source {
    return file === '-' ? { path: STDIN_PATH, bytes: (this.stdin ??= readStdin()) } : { path: file };
  }

  /** An InputError or a UsageError, from here or from the command, is reported by main. */
  read(file: string, overrides: ReadOptions = {}): Unit {
    return this.reader.read(this.source(file), { ...this.options, ...overrides }).unit;
  }

  preprocess(file: string): Preprocessed {
    return this.reader.preprocess(this.source(file), this.options);
  }

  answer({ format, diagnostics, json, text }: Answer): void {
    if (diagnostics.some(({ severity }) => severity === 'error')) this.exitCode = ExitCode.Trouble;
    if (format === 'json') return this.stdout.write(renderJson(json(), diagnostics));
    this.stderr.write(renderDiagnostics(diagnostics, this.stderr.style));
    this.stdout.write(text(this.stdout.style));
  }
}

/** `--format`, with text, json and any others. */
export function formatOption(...others: string[]): Option {
  return new Option('--format <format>', 'how to print').choices(['text', 'json', ...others]).default('text');
}

/** A parser for an option whose value is a whole number within bounds. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

function readStdin(): Uint8Array {
  const chunks: Uint8Array[] = [];
  const buffer = Buffer.allocUnsafe(1 << 16);
  for (;;) {
    try {
      const length = readSync(0, buffer);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(buffer.subarray(0, length)));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return Buffer.concat(chunks);
      if (code !== 'EAGAIN')
        throw new InputError(fileDiagnostic('unreadable-file', STDIN_PATH, causeOf(error)));
      pauseBriefly();
    }
  }
}
