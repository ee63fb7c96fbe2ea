// A message for a terminal, in the manner of rustc and clang: the place and the cause, the source line
// with a caret, what explains it, and the fix.

import type { Diagnostic, Excerpt, Position } from '../source/diagnostic.js';
import { escapeTerminal } from './escape.js';
import type { Style } from './style.js';

/** A diagnostic, with any lines that should stand under its source line. */
export interface Message extends Diagnostic {
  readonly details?: readonly string[];
}

const SHOWN_COLUMNS = 160;

export function placeOf({ file, line, column }: Position): string {
  return `${file}:${line}:${column}`;
}

/** Ends in a line break. */
export function renderDiagnostic(message: Message, style: Style): string {
  const { severity, excerpt, details = [], related = [], help } = message;
  const place = style.bold(`${escapeTerminal(placeOf(message))}:`);
  const cause = style.bold(escapeTerminal(message.message));
  const explanations = [...details, ...related.map((remark) => `${placeOf(remark)}: ${remark.message}`)];
  const lines = [
    `${place} ${style[severity](`${severity}:`)} ${cause} [${escapeTerminal(message.code)}]`,
    ...(excerpt?.text ? excerptLines(message.line, excerpt, style) : []),
    ...explanations.map((line) => `  ${escapeTerminal(line)}`),
    ...(help ? [`  ${style.good('help:')} ${escapeTerminal(help)}`] : []),
  ];
  return `${lines.join('\n')}\n`;
}

export function renderDiagnostics(messages: readonly Message[], style: Style): string {
  return messages.map((message) => renderDiagnostic(message, style)).join('');
}

/** The line around its underlined part. A very long line is cut at either end. */
export function splitExcerpt({
  text,
  column,
  length,
}: Excerpt): [before: string, marked: string, after: string] {
  const start = column - 1;
  const from = text.length > SHOWN_COLUMNS ? Math.max(0, start - SHOWN_COLUMNS / 2) : 0;
  const to = from + SHOWN_COLUMNS;
  const end = Math.min(start + length, to);
  return [
    (from > 0 ? '…' : '') + text.slice(from, start),
    text.slice(start, end),
    text.slice(end, to) + (text.length > to ? '…' : ''),
  ];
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
