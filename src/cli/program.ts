// From the words of a command line to an exit code. The flags in the compilers' spellings are taken out
// first, as no option parser knows `-isystem` or `-std=`; commander reads the rest.

import { Command, CommanderError } from 'commander';
import { COMPILER_FLAGS, isPassedOver, parseCompilerFlags } from '../project/compiler-flags.js';
import { faultDiagnostic } from '../project/diagnostics.js';
import { causeOf, statOrNull } from '../project/disk.js';
import { callsForWorker } from '../project/memory.js';
import { validateOptions } from '../project/options.js';
import { STDIN_PATH } from '../project/read-unit.js';
import { UsageError } from '../project/usage-error.js';
import { escapeTerminal } from '../report/escape.js';
import { alignColumns } from '../report/table.js';
import { VERSION } from '../report/version.js';
import { COMMANDS } from './commands.js';
import { addFlagSourceOptions } from './flag-sources.js';
import { ExitCode, Invocation } from './invocation.js';
import type { Answer, Surroundings } from './invocation.js';
import { Output } from './output.js';
import { addOutputOptions, withColorValue } from './output-options.js';
import { addSettingsOptions } from './settings.js';

const OVERVIEW = `
Examples:
  objsize check .                               check every C file here, with no set-up
  objsize check -p build                        or those of compile_commands.json
  objsize size seat.c 'seat.guest + 2'          the four sizes of an expression
  objsize layout wire.h --target i686-linux-gnu

Exit code: 0 clean, 1 findings, 2 wrong usage or input that could not be read in full.
'objsize COMMAND --help' lists a command's options.`;

/** A command to run again on a worker thread, whose stack is larger and whose death can be reported. */
export interface Retry {
  readonly words: readonly string[];
  readonly stdin?: Uint8Array;
}

export async function runProgram(words: readonly string[], surroundings: Surroundings): Promise<number> {
  try {
    const flags = parseCompilerFlags(words);
    validateOptions(flags.options);
    const invocation = new Invocation(flags, surroundings);
    let failure = await runCommand(
      withColorValue(flags.rest.filter((word) => !isPassedOver(word))),
      invocation,
    );
    if (invocation.startsOver) return await runProgram(words, surroundings);
    if (failure && callsForWorker(failure.diagnostics[0]) && invocation.workerScript) {
      try {
        return await retryOnWorker(invocation.workerScript, { words, stdin: invocation.stdin });
      } catch (error) {
        failure = { ...failure, diagnostics: [faultDiagnostic(error, failure.diagnostics[0].file)] };
      }
    }
    if (failure) {
      invocation.answer(failure);
      invocation.endWith(ExitCode.Trouble);
    }
    return invocation.exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? ExitCode.Clean : ExitCode.Trouble;
    (surroundings.stderr ?? new Output(2)).write(`objsize: error: ${escapeTerminal(causeOf(error))}\n`);
    return ExitCode.Trouble;
  }
}

/** If the input made the command fail, gives the answer that says so. */
async function runCommand(words: readonly string[], invocation: Invocation): Promise<Answer | null> {
  const program = newProgram(invocation);
  const commands = COMMANDS.map(({ name, summary }) => program.command(name).description(summary));
  const chosen = COMMANDS.findIndex(({ name }) => name === words[words[0] === 'help' ? 1 : 0]);
  if (chosen < 0) {
    if (statOrNull(words[0] ?? '') && words[0] !== 'help')
      throw new UsageError(`a command comes before the path, as in 'objsize check ${words[0]}'`);
    program.parse(words, { from: 'user' });
    return null;
  }
  const { name, list, without = [], load } = COMMANDS[chosen];
  const command = commands[chosen].showHelpAfterError(`'objsize ${name} --help' lists the options.`);
  (await load()).define(command, invocation);
  if (!without.includes('settings')) addSettingsOptions(command, invocation);
  if (!without.includes('settings')) invocation.trouble.addOptions(command);
  if (!without.includes('output')) addOutputOptions(command, invocation);
  if (!without.includes('flags'))
    addFlagSourceOptions(command.addHelpText('after', compilerFlagsHelp), invocation);
  try {
    await program.parseAsync(words, { from: 'user' });
    return null;
  } catch (error) {
    if (error instanceof CommanderError || error instanceof UsageError || isFailedWrite(error)) throw error;
    const [file = 'objsize'] = command.args;
    return {
      format: command.opts().format,
      diagnostics: [faultDiagnostic(error, file === '-' ? STDIN_PATH : file)],
      json: () => (list ? { [list]: [] } : {}),
      text: () => '',
    };
  }
}

async function retryOnWorker(script: string, retry: Retry): Promise<number> {
  const { startThread } = await import('../project/threads.js');
  return new Promise((resolve, reject) => startThread(script, retry).on('exit', resolve).on('error', reject));
}

function isFailedWrite(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).syscall === 'write';
}

function newProgram({ stdout, stderr }: Invocation): Command {
  return new Command('objsize')
    .description('Object sizes, fortified-call checks and struct layouts for C, without a compiler.')
    .version(VERSION)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      outputError: (text, write) => write(`objsize: ${text.split('\n').map(escapeTerminal).join('\n')}`),
    })
    .showHelpAfterError("'objsize --help' lists the commands.")
    .addHelpText('after', OVERVIEW);
}

function compilerFlagsHelp(): string {
  const rows = COMPILER_FLAGS.flatMap(({ names: [name], value = '', help }) =>
    help ? [[`  ${name}${name.endsWith('=') ? '' : ' '}${value}`, help]] : [],
  );
  return ['', 'How C is read:', ...alignColumns(rows)].join('\n');
}
