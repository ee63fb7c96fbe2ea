// What every command is handed: the compiler flags of the command line, a way to read its input, and a
// way to answer that keeps formats, streams and exit codes the same everywhere.

import { InvalidArgumentError, Option } from 'commander';
import type { Preprocessed } from '../preprocess/preprocess.js';
import type { ParsedFlags } from '../project/compiler-flags.js';
import type { ReadOptions } from '../project/options.js';
import { STDIN_PATH, UnitReader, readSource } from '../project/read-unit.js';
import type { Source } from '../project/read-unit.js';
import type { Settings } from '../project/settings/find.js';
import { ProjectFlags } from '../project/tree/flags.js';
import type { FlagSources } from '../project/tree/flags.js';
import { isInputError } from '../report/check/report.js';
import { renderDiagnostics } from '../report/diagnostics.js';
import { renderJson } from '../report/json.js';
import { guessLines } from '../report/reading/text.js';
import { COLOURED, PLAIN } from '../report/style.js';
import type { Style } from '../report/style.js';
import type { Unit } from '../semantics/unit.js';
import { InputError } from '../source/diagnostic.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { Output, writeOutputFile } from './output.js';
import { Trouble } from './trouble.js';

export const ExitCode = { Clean: 0, Findings: 1, Trouble: 2, Interrupted: 130 } as const;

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

/** What stands in for the process's own streams, and what starts a worker thread. */
export interface Surroundings {
  readonly stdin?: Uint8Array;
  readonly stdout?: Output;
  readonly stderr?: Output;
  readonly workerScript?: string;
  /** `bundle` is the built code that is running. Results are cached only with it, as they are good for it alone. */
  readonly cache?: { readonly folder: string; readonly bundle: Uint8Array };
}

export class Invocation {
  /** `options.compiler` is absent unless the user named one. */
  options: ReadOptions;
  /** objsize.json, once the command line has been read. */
  settings: Settings | null = null;
  /** Where the rest of a file's flags come from. */
  flagSources: Omit<FlagSources, 'options'> = {};
  /** Every `--target`, in order. */
  readonly targets: readonly string[];
  /** The compiler flags as they were written. */
  readonly flagWords: readonly string[];
  readonly stdout: Output;
  readonly stderr: Output;
  readonly workerScript?: string;
  /** The settings have changed under a command that keeps running, so it must be run afresh. */
  startsOver = false;
  readonly cache: Surroundings['cache'];
  /** The standard input, once it has been read. */
  stdin?: Uint8Array;
  exitCode: number = ExitCode.Clean;
  /** These three come from `-o`, `--color` and `-q`. */
  outputFile?: string;
  colour?: boolean;
  isQuiet = false;
  readonly trouble = new Trouble();
  /** Those that this command has read itself. */
  private readonly units: Pick<Unit, 'diagnostics'>[] = [];
  private flags?: ProjectFlags;
  private readonly reader = new UnitReader();
  private readonly opened = new Map<string, Source>();

  constructor(flags: ParsedFlags, surroundings: Surroundings) {
    this.options = flags.options;
    this.targets = flags.targets;
    this.flagWords = flags.words;
    this.stdout = surroundings.stdout ?? new Output(1);
    this.stderr = surroundings.stderr ?? new Output(2);
    this.workerScript = surroundings.workerScript;
    this.reader.sparesMemory = this.workerScript !== undefined;
    this.cache = surroundings.cache;
    this.stdin = surroundings.stdin;
  }

  /** The gravest code that is asked for wins. */
  endWith(exitCode: number): void {
    this.exitCode = Math.max(this.exitCode, exitCode);
  }

  /** `-` is the standard input, which may be asked for again. */
  source(file: string): Source {
    return file === '-'
      ? { path: STDIN_PATH, bytes: (this.stdin ??= readSource(STDIN_PATH)) }
      : { path: file };
  }

  /** An InputError or a UsageError, from here or from the command, is reported by main. */
  read(file: string, overrides: ReadOptions = {}): Unit {
    const { unit, source, guesses } = this.reader.read(this.opened.get(file) ?? this.source(file), {
      ...this.optionsFor(file),
      ...overrides,
    });
    // What came before the first sign of C++ was read by the wrong language's rules.
    const cpp = unit.diagnostics.find(({ code }) => code === 'c++');
    if (cpp) throw new InputError(cpp);
    this.opened.set(file, source);
    this.noteRead(unit, guesses);
    return unit;
  }

  preprocess(file: string): Preprocessed {
    const preprocessed = this.reader.preprocess(this.source(file), this.optionsFor(file));
    this.noteRead(preprocessed, preprocessed.guesses);
    return preprocessed;
  }

  private noteRead(unit: Pick<Unit, 'diagnostics'>, guesses: Preprocessed['guesses']): void {
    this.units.push(unit);
    this.trouble.log.addFlagFiles(this.flags?.found ?? []);
    this.trouble.log.addGuesses(guesses);
  }

  /** With those that the file's tree lends it. */
  optionsFor(file: string): ReadOptions {
    this.flags ??= new ProjectFlags({ ...this.flagSources, options: this.options });
    return this.flags.optionsFor(this.source(file).path);
  }

  answer({ format, diagnostics: given, json, text }: Answer): void {
    const { trouble, units, stderr } = this;
    const ofFlags = new Set(this.flags?.diagnostics);
    const diagnostics = [...ofFlags, ...given];
    // What is wrong with a question about a file is always said in full, and always fails.
    const read = new Set([...ofFlags, ...units.flatMap((unit) => unit.diagnostics)]);
    const ofReading = units.length > 0 ? diagnostics.filter((item) => read.has(item)) : diagnostics;
    const ofQuestion = units.length > 0 ? diagnostics.filter((item) => !read.has(item)) : [];
    if (ofQuestion.some(isInputError) || ofReading.some((item) => trouble.isFailure(item)))
      this.endWith(ExitCode.Trouble);
    for (const line of guessLines(trouble.log.guesses(), this.settings === null)) this.tell(line);
    // With --allow-incomplete, -q asks to hear only of what fails the run.
    const told = this.isQuiet ? ofReading.filter((item) => !trouble.allows(item)) : ofReading;
    if (format !== 'json')
      stderr.write(trouble.render(told, stderr.style) + renderDiagnostics(ofQuestion, stderr.style));
    const pieces = (style: Style): Iterable<string | Uint8Array> =>
      format === 'json'
        ? renderJson({ ...trouble.jsonFields(ofReading), ...json() }, diagnostics)
        : [text(style)];
    if (this.outputFile) writeOutputFile(this.outputFile, pieces(this.colour ? COLOURED : PLAIN));
    else for (const piece of pieces(this.stdout.style)) this.stdout.write(piece);
  }

  /** A line on what the command is doing, which `-q` leaves out. */
  tell(line: string): void {
    if (!this.isQuiet) this.stderr.write(`${line}\n`);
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
