// What a command says of reading its input, and whether that decides the exit code.

import type { Command } from 'commander';
import { ReadingLog } from '../project/reading-log.js';
import { isInputError } from '../report/check/report.js';
import { type Message, renderDiagnostics } from '../report/diagnostics.js';
import { groupByCause } from '../report/reading/causes.js';
import { inBrief, renderCauses } from '../report/reading/text.js';
import { isAboutInput } from '../report/reading/trouble.js';
import type { Style } from '../report/style.js';
import type { Diagnostic } from '../source/diagnostic.js';

/** A mistyped path or a lost shard is no incomplete read, and is never allowed. */
const MISSING_INPUT = [
  'unreadable-file',
  'not-source',
  'no-files',
  'bad-database',
  'stale-database',
  'bad-report',
  'missing-shard',
];

export class Trouble {
  log = new ReadingLog();
  private options: { allowIncomplete?: boolean; allDiagnostics?: boolean } = {};

  addOptions(command: Command): void {
    command
      .option('--allow-incomplete', 'do not exit with 2 for code that could not be read in full')
      .option('--all-diagnostics', 'list every diagnostic of reading, in place of their summary')
      .hook('preAction', () => void (this.options = command.opts()));
  }

  isFailure(diagnostic: Diagnostic): boolean {
    return this.options.allowIncomplete ? this.isMissingInput(diagnostic) : isInputError(diagnostic);
  }

  allows(diagnostic: Diagnostic): boolean {
    return this.options.allowIncomplete === true && !this.isMissingInput(diagnostic);
  }

  isMissingInput(diagnostic: Diagnostic): boolean {
    return isInputError(diagnostic) && MISSING_INPUT.includes(diagnostic.code);
  }

  render(diagnostics: readonly Diagnostic[], style: Style): string {
    if (this.options.allDiagnostics) return renderDiagnostics(diagnostics, style);
    const others = diagnostics.filter((diagnostic) => !isAboutInput(diagnostic));
    const groups = groupByCause(diagnostics.filter(isAboutInput), this.log.filesByCause);
    return renderCauses(groups, style) + renderDiagnostics(others, style);
  }

  /** One message for each cause, for the formats in which thousands would bury the findings. */
  inBrief(diagnostics: readonly Diagnostic[]): readonly Message[] {
    if (this.options.allDiagnostics) return diagnostics;
    return groupByCause(diagnostics, this.log.filesByCause).map(({ cause }) => inBrief(cause));
  }

  /** Each list is there only if it holds something. */
  jsonFields(diagnostics: readonly Diagnostic[]): object {
    const causes = groupByCause(diagnostics.filter(isAboutInput), this.log.filesByCause).map(
      ({ cause }) => cause,
    );
    const guesses = this.log.guesses();
    return { ...(causes.length > 0 && { causes }), ...(guesses.length > 0 && { guesses }) };
  }
}
