// objsize explain: what a code means, with a faulty and a cured example.

import type { Command } from 'commander';
import { UsageError } from '../project/usage-error.js';
import { CODES, adviceOnCode } from '../report/codes/codes.js';
import { explanationText } from '../report/codes/explain.js';
import type { Style } from '../report/style.js';
import { alignColumns } from '../report/table.js';
import { type Invocation, formatOption } from './invocation.js';

export function define(command: Command, invocation: Invocation): void {
  command
    .argument('[code]', 'what stands in brackets after a message (default: list them all)')
    .addOption(formatOption())
    .action((word: string | undefined, { format }: { format: string }) => {
      const code = word?.replace(/^\[(.*)\]$/, '$1');
      if (code !== undefined && !CODES.has(code))
        throw new UsageError(`there is no code '${code}'; ${adviceOnCode(code)}`);
      const chosen = [...CODES].filter(([each]) => code === undefined || each === code);
      invocation.answer({
        format,
        diagnostics: [],
        json: () => ({ codes: chosen.map(([each, row]) => ({ code: each, ...row })) }),
        text: (style) => (code === undefined ? listOfCodes(style) : explanation(code, style)),
      });
    });
}

function listOfCodes(style: Style): string {
  const rows = [...CODES].map(([code, { severity, summary }]) => [
    style.bold(code),
    style[severity](severity),
    summary,
  ]);
  return `${alignColumns(rows).join('\n')}\n`;
}

function explanation(code: string, style: Style): string {
  const row = CODES.get(code)!;
  const tags = [row.severity, ...(row.weaknesses ?? []).map((number) => `CWE-${number}`)];
  return `${style.bold(`${code}: ${row.summary}`)} (${tags.join(', ')})\n\n${explanationText(row, style)}`;
}
