// The one summary of what could not be read, and the few lines on what was guessed.

import type { Guess } from '../../preprocess/guesses/guess.js';
import { renderDiagnostic, renderDiagnostics } from '../diagnostics.js';
import type { Message } from '../diagnostics.js';
import { escapeTerminal } from '../escape.js';
import { indexBy } from '../../source/groups.js';
import type { Style } from '../style.js';
import { counted } from '../wording.js';
import type { Cause, CauseGroup } from './causes.js';

const MOST_LINES = 36;
const MOST_CAUSES = 10;
const MOST_NAMED = 4;

/** A little trouble is shown whole, with its source lines. More gets three lines for each of the costliest causes. */
export function renderCauses(groups: readonly CauseGroup[], style: Style): string {
  const whole = groups.flatMap(inFull);
  const text = whole.length > MOST_LINES ? null : renderDiagnostics(whole, style);
  if (text !== null && text.split('\n').length <= MOST_LINES) return text;
  const causes = groups.map(({ cause }) => cause);
  const rest = causes
    .slice(MOST_CAUSES)
    .map(({ id, code }) => (id.startsWith('header ') ? id.slice('header '.length) : code));
  return [
    `${style.bold(`What could not be read, by ${counted(causes.length, 'cause')}, the costliest first:`)}\n`,
    ...causes.slice(0, MOST_CAUSES).map((cause) => renderDiagnostic(inBrief(cause), style)),
    rest.length > 0 ? `The other causes: ${escapeTerminal(some(rest))}\n` : '',
    '--all-diagnostics lists everything; with --allow-incomplete the findings alone decide the exit code.\n\n',
  ].join('');
}

function inFull({ cause, stated }: CauseGroup): Message[] {
  if (stated.length === 0) return [inBrief(cause)];
  if (stated[0].subject === undefined) return [...stated];
  return [{ ...stated[0], details: cause.files > 1 || cause.followers > 0 ? [reach(cause)] : [] }];
}

export function inBrief(cause: Cause): Message {
  return { ...cause, message: cause.message.replace(/; searched .*/, ''), details: [reach(cause)] };
}

function reach({ id, files, places, followers }: Cause): string {
  const isOneMessage = id.includes(' ');
  const alike = places > 1 && !isOneMessage ? `, at ${counted(places, 'place')} like this` : '';
  const following =
    followers > 0 ? `; ${counted(followers, 'diagnostic follows', 'diagnostics follow')} from it` : '';
  return `touches ${counted(files, 'file')}${alike}${following}`;
}

/** A line for each kind. */
export function guessLines(guesses: readonly Guess[], suggestsInit: boolean): string[] {
  const byKind = indexBy(guesses, ({ kind }) => kind);
  const line = (kind: Guess['kind'], start: string, word: (guess: Guess) => string): string[] =>
    byKind.has(kind)
      ? [`objsize: ${start} ${escapeTerminal(some(commonestFirst(byKind.get(kind)!.map(word))))}`]
      : [];
  const folders = [
    ...line('tree', "took the tree's own headers from", ({ folder, path }) => folder ?? path),
    ...line('library', 'took installed headers from', ({ folder, path }) => folder ?? path),
  ];
  if (folders.length > 0 && suggestsInit) folders.push(`${folders.pop()} ('objsize init' writes this down)`);
  return [
    ...line('flags', 'took flags from', ({ path }) => path),
    ...folders,
    ...line('template', 'guessed what configuring makes of', ({ path }) => path),
    ...line('macro', 'got past #error with', ({ name }) => `-D${name}`),
  ];
}

function commonestFirst(words: readonly string[]): string[] {
  return [...indexBy(words, (word) => word)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([word]) => word);
}

function some(words: readonly string[]): string {
  const more = words.length > MOST_NAMED ? ` and ${words.length - MOST_NAMED} more` : '';
  return words.slice(0, MOST_NAMED).join(', ') + more;
}
