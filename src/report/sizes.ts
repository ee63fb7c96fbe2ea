// Sizes as text: one row for each expression, with a column for each size type.

import type { Measured } from '../size/answers.js';
import type { SizeAnswer } from '../size/queries.js';
import { placeOf } from './diagnostics.js';
import { escapeTerminal } from './escape.js';
import type { Style } from './style.js';
import { alignColumns } from './table.js';

/** Where the tokens of an expression from the command line stand. */
const EXPRESSION_FILE = '<expression>';
const HEADINGS = ['type 0', 'type 1', 'type 2', 'type 3'];
const MEANINGS = ['object, at most', 'member, at most', 'object, at least', 'member, at least'];

/** Answers that follow one another about one expression at one place, each of another type. */
function groupByExpression(answers: readonly SizeAnswer[]): SizeAnswer[][] {
  const groups: SizeAnswer[][] = [];
  for (const answer of answers) {
    const group = groups.at(-1);
    const belongs = (other: SizeAnswer): boolean =>
      other.expression === answer.expression &&
      other.file === answer.file &&
      other.line === answer.line &&
      other.type !== answer.type;
    if (group?.every(belongs)) group.push(answer);
    else groups.push([answer]);
  }
  return groups;
}

function cellOf(measured: Measured | undefined, style: Style): string {
  if (!measured) return '';
  const { bytes, formula } = measured;
  if (formula === null) return bytes === null ? style.dim('unknown') : `${bytes}`;
  return bytes === null ? escapeTerminal(formula) : `${bytes} ${style.dim(`(${escapeTerminal(formula)})`)}`;
}

export function renderSizes(answers: readonly SizeAnswer[], showsPlaces: boolean, style: Style): string {
  const types = [...new Set(answers.map(({ type }) => type))].sort();
  const compares = answers.some(({ compilers }) => compilers);
  const lead = (place: string, expression: string, source: string): string[] => [
    ...(showsPlaces ? [place] : []),
    expression,
    ...(compares ? [source] : []),
  ];
  const rows: (string[] | string)[] = [
    [...lead('place', 'expression', 'by'), ...types.map((type) => HEADINGS[type])].map(style.bold),
    [...lead('', '', ''), ...types.map((type) => style.dim(MEANINGS[type]))],
  ];
  for (const group of groupByExpression(answers)) {
    const [first] = group;
    const cells = (pick: (answer: SizeAnswer) => Measured | undefined): string[] =>
      types.map((type) => {
        const answer = group.find((each) => each.type === type);
        return cellOf(answer && pick(answer), style);
      });
    rows.push([
      ...lead(escapeTerminal(placeOf(first)), escapeTerminal(first.expression), 'objsize'),
      ...cells((answer) => answer),
    ]);
    for (const compiler of Object.keys(first.compilers ?? {}))
      rows.push([...lead('', '', compiler), ...cells(({ compilers }) => compilers?.[compiler])]);
    for (const remark of first.explanation ?? [])
      rows.push(
        `  ${remark.file === EXPRESSION_FILE ? '' : style.dim(`${escapeTerminal(placeOf(remark))}: `)}${escapeTerminal(remark.message)}`,
      );
  }
  const alignments = [...lead('', '', '').map(() => 'left' as const), ...types.map(() => 'right' as const)];
  return `${alignColumns(rows, alignments).join('\n')}\n`;
}
