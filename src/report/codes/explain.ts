// One code's explanation, for a terminal and for a page.

import { PLAIN, type Style } from '../style.js';
import type { CodeRow } from './row.js';

const TEXT_COLUMNS = 100;

function examplesOf({ example }: CodeRow): [title: string, code: string][] {
  if (!example) return [];
  const flags = example.flags ? ` (with ${example.flags.join(' ')})` : '';
  return [
    [`Faulty${flags}:`, example.faulty],
    ['Cured:', example.cured],
  ];
}

export function explanationText(row: CodeRow, style: Style = PLAIN): string {
  const wrapped = row.meaning.replace(new RegExp(`(.{1,${TEXT_COLUMNS}})(?: |$)`, 'g'), '$1\n');
  const examples = examplesOf(row).map(
    ([title, code]) => `${style.bold(title)}\n\n${code.replace(/^(?=.)/gm, '    ')}`,
  );
  return [wrapped, ...examples].join('\n');
}

export function explanationMarkdown(row: CodeRow): string {
  const examples = examplesOf(row).map(([title, code]) => `${title}\n\n\`\`\`c\n${code}\`\`\`\n`);
  return [`${row.meaning.replace(/[\\*_<[]/g, '\\$&')}\n`, ...examples].join('\n');
}
