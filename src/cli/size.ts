// `objsize size`: the sizes of expressions, or of each size query in a file.

import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import type { ProgramFacts } from '../models/model.js';
import { nearestLines } from '../report/check/toolchains.js';
import { renderSizes } from '../report/sizes.js';
import type { Unit } from '../semantics/unit.js';
import { type SizeOptions, sizesInUnit, sizesOfExpression } from '../size/queries.js';
import { statesAtLine } from '../size/states.js';
import type { SizeType } from '../domain/memory/room.js';
import { type Diagnostic, InputError } from '../source/diagnostic.js';
import { compilerNamed } from '../toolchain/compilers.js';
import { hasProgram } from './flag-sources.js';
import { type Invocation, formatOption, wholeNumber } from './invocation.js';
import { withNameAdvice } from './name-advice.js';
import { type ToolchainOption, toolchainOption } from './toolchain-option.js';
import { UsageError } from '../project/usage-error.js';

/** C17 6.10.4p3. */
const MAX_LINE = 2147483647;

interface Options extends ToolchainOption {
  readonly in?: string;
  readonly type?: SizeType;
  readonly explain?: boolean;
  readonly compare?: boolean;
  readonly state?: number;
  readonly format: string;
  readonly project?: string;
  readonly perFile?: boolean;
}

function printStates(invocation: Invocation, file: string, line: number, format: string): void {
  const unit = invocation.read(file);
  const diagnostics = [...unit.diagnostics];
  const states = statesAtLine(unit, line, (note) => diagnostics.push(note));
  const paragraphs = states.map(
    (facts, i) => `line ${line}, visit ${i + 1}:\n${facts.map((fact) => `  ${fact}\n`).join('')}`,
  );
  invocation.answer({
    format,
    diagnostics,
    json: () => ({ states }),
    text: () => paragraphs.join('\n') || `no statement that begins on line ${line} is reached\n`,
  });
}

async function factsOf(
  invocation: Invocation,
  file: string,
  unit: Unit,
  options: Options,
): Promise<ProgramFacts | undefined> {
  if (!hasProgram(invocation, options)) return undefined;
  return (await import('./whole-program.js')).factsOfFile(invocation, file, unit, options);
}

async function run(
  invocation: Invocation,
  file: string,
  expressions: readonly string[],
  options: Options,
): Promise<void> {
  if (options.state !== undefined && expressions.length > 0)
    throw new UsageError('--state prints every variable, and takes no expression');
  if (options.state !== undefined) return printStates(invocation, file, options.state, options.format);
  if (options.in !== undefined && expressions.length === 0)
    throw new UsageError('--in needs an expression to evaluate there');
  if (
    !existsSync(file) &&
    file !== '-' &&
    expressions.some((word) => /\.[chi]$/.test(word) && existsSync(word))
  )
    throw new UsageError('the file comes first, and then the expressions');
  const unit = invocation.read(file);
  const diagnostics = new Map<string, Diagnostic>();
  const report = (diagnostic: Diagnostic): void =>
    void diagnostics.set(JSON.stringify(diagnostic), diagnostic);
  const asked: SizeOptions = {
    inside: options.in,
    types: options.type === undefined ? undefined : [options.type],
    compiler: invocation.options.compiler,
    explain: options.explain,
    compare:
      options.toolchain?.map(({ compiler }) => compiler) ?? (options.compare ? ['gcc', 'clang'] : undefined),
    facts: await factsOf(invocation, file, unit, options),
    onNote: report,
  };
  const queries =
    expressions.length === 0
      ? sizesInUnit(unit, asked)
      : expressions.flatMap((expression) => {
          try {
            return sizesOfExpression(unit, expression, asked);
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
            report(withNameAdvice(error.diagnostic, unit, options.in));
            return [];
          }
        });
  const nothing =
    expressions.length === 0
      ? 'no __builtin_object_size in this file; name an expression after it to ask for its size\n'
      : '';
  const modelled = (asked.compare ?? (asked.compiler ? [asked.compiler] : [])).map((name) =>
    compilerNamed(name, unit.dialect),
  );
  invocation.answer({
    format: options.format,
    diagnostics: [...unit.diagnostics, ...diagnostics.values()],
    json: () => ({ queries }),
    text: (style) =>
      queries.length > 0
        ? renderSizes(queries, expressions.length === 0, style) + nearestLines(modelled)
        : nothing,
  });
}

export function define(command: Command, invocation: Invocation): void {
  command
    .argument('<file>', 'a C file or header, or - for the standard input')
    .argument('[expressions...]', 'pointers to measure; by default, each __builtin_object_size in the file')
    .option('--in <function>', "evaluate at the end of this function's body")
    .option('--type <n>', 'only this size type, 0 to 3', wholeNumber(0, 3))
    .option('--explain', 'say where each size came from')
    .option(
      '--state <line>',
      "print the interpreter's state before this line, for debugging",
      wholeNumber(1, MAX_LINE),
    )
    .option('--compare', "show gcc's and clang's answers beside ours")
    .option('--per-file', 'take the file alone, even with -p or objsize.json')
    .addOption(toolchainOption('gcc-12,gcc-16,clang'))
    .addOption(formatOption())
    .action((file: string, expressions: string[], options: Options) =>
      run(invocation, file, expressions, options),
    );
}
