// A message for a terminal, in the manner of rustc and clang: the place and the cause, the source line
// with a caret, what explains it, and the fix.

import type { Fix, Witness } from '../fortify/checked-call.js';
import type { Diagnostic, Excerpt, Position, Remark } from '../source/diagnostic.js';
import { escapeTerminal } from './escape.js';
import type { Style } from './style.js';

/** A diagnostic, with any lines that should stand under its source line. */
export interface Message extends Diagnostic {
  readonly details?: readonly string[];
  readonly witness?: Witness;
  readonly fixes?: readonly Fix[];
}

export function placeOf({ file, line, column }: Position): string {
  return `${file}:${line}:${column}`;
}

export function remarkText(remark: Remark): string {
  return `${placeOf(remark)}: ${remark.message}`;
}

/** The related places that the witness's path does not show already. */
export function otherRemarks({ related = [], witness }: Pick<Message, 'related' | 'witness'>): Remark[] {
  const steps = new Set(witness?.path.map(remarkText));
  return related.filter((remark) => !steps.has(remarkText(remark)));
}

/** The cures that the help does not name already. */
export function otherFixes({ help, fixes = [] }: Pick<Message, 'help' | 'fixes'>): Fix[] {
  return fixes.filter(({ description }) => !help?.includes(description));
}

/** Ends in a line break. */
export function renderDiagnostic(message: Message, style: Style): string {
  const { severity, excerpt, details = [], witness, help } = message;
  const place = style.bold(`${escapeTerminal(placeOf(message))}:`);
  const cause = style.bold(escapeTerminal(message.message));
  const explanations = [
    ...details,
    ...(witness ? [`witness: ${witness.message}`] : []),
    ...(witness?.path ?? []).map((step, index) => `  ${index + 1}. ${remarkText(step)}`),
    ...otherRemarks(message).map(remarkText),
  ];
  const lines = [
    `${place} ${style[severity](`${severity}:`)} ${cause} [${escapeTerminal(message.code)}]`,
    ...(excerpt?.text ? excerptLines(message.line, excerpt, style) : []),
    ...explanations.map((line) => `  ${escapeTerminal(line)}`),
    ...(help ? [`  ${style.good('help:')} ${escapeTerminal(help)}`] : []),
    ...otherFixes(message).map(({ description }) => `  ${style.good('fix:')} ${escapeTerminal(description)}`),
  ];
  return `${lines.join('\n')}\n`;
}

export function renderDiagnostics(messages: readonly Message[], style: Style): string {
  return messages.map((message) => renderDiagnostic(message, style)).join('');
}

/** The line before, in and after its underlined part. Columns count code points. */
export function splitExcerpt({ text, column, length }: Excerpt): string[] {
  const characters = [...text];
  const cuts = [0, column - 1, column - 1 + length, characters.length];
  return [0, 1, 2].map((part) => characters.slice(cuts[part], cuts[part + 1]).join(''));
}

function excerptLines(line: number, excerpt: Excerpt, style: Style): string[] {
  const [before, marked, after] = splitExcerpt(excerpt).map(escapeTerminal);
  const number = String(line).padStart(5);
  // Tabs stay tabs, so that the caret lines up at any tab width.
  const indent = before.replace(/[^\t]/gu, ' ');
  const caret = '^'.padEnd([...marked].length, '~');
  return [
    `${style.dim(`${number} |`)} ${before}${marked}${after}`,
    `${style.dim(`${' '.repeat(number.length)} |`)} ${indent}${style.good(caret)}`,
  ];
}
