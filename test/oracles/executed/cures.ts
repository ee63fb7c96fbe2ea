// Applies each fix that objsize offers for a faulting write, and runs the program again.

import { applyEdits } from '../../support/edits.js';
import type { Fix } from './ask.js';
import type { Program } from './compose.js';
import type { Executor } from './execute.js';
import type { Trial } from './judge.js';
import type { Line } from './render.js';

function edited(program: Program, lines: Line[], { edits }: Fix): Program {
  const names = new Set(
    program.items
      .flat()
      .join(' ')
      .match(/(?<=\$)\w+/g),
  );
  const marked = (text: string) =>
    text.replace(/"(?:\\.|[^"\\])*"|\w+/g, (word) => (names.has(word) ? `$${word}` : word));
  let index = 0;
  const editedLine = (original: string) => {
    const line = lines.findIndex((each) => each.index === index) + 1;
    index++;
    const own = edits.filter((edit) => edit.line === line && !edit.text.startsWith('#include'));
    const moved = own.map((edit) => ({ ...edit, line: 1, endLine: 1 }));
    return own.length > 0 ? marked(applyEdits(lines[line - 1].text, moved)) : original;
  };
  return { ...program, items: program.items.map((item) => item.map(editedLine)) };
}

/** A fix has failed if the call that it was offered for still faults. */
export function tryFixes(trials: Trial[], executor: Executor) {
  const attempts = trials.flatMap((trial) => {
    const { truth, answer, program } = trial;
    const call =
      truth.kind === 'write' ? answer.calls.find(({ index }) => index === truth.stack[0]) : undefined;
    return (call?.fixes ?? []).map((fix) => ({
      trial,
      call: call!,
      fix,
      cured: edited(program, answer.files['main.c'], fix),
    }));
  });
  const truths = executor.truthsOf(attempts.map(({ cured }) => cured));
  return attempts.map(({ trial, call, fix }, position) => {
    const truth = truths[position];
    return { trial, fix, hasFailed: truth.kind === 'write' && truth.stack[0] === call.index };
  });
}
