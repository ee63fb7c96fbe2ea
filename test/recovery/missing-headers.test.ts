// Takes programs that read in full, moves some of their items into headers, and deletes those headers. An
// answer may then become unknown, but never another one. DELETIONS=200 runs it long.

import { describe, expect, it } from 'vitest';
import { checkUnit } from '../../src/fortify/check.js';
import { describeLayouts } from '../../src/report/layout/describe.js';
import { sizesInUnit } from '../../src/size/queries.js';
import { Random } from '../support/random.js';
import { unitFromText } from '../support/units.js';
import { type Program, programsIn } from './programs.js';

const OWN = programsIn('test/recovery/programs');
const OTHERS = programsIn('test/cases/sizes', 'test/cases/fortify', 'test/layout/rules', 'examples');
const ROUNDS = Number(process.env.DELETIONS ?? 4);

function answersOf({ path }: Program, items: readonly string[]) {
  const unit = unitFromText(items.join(''), { path });
  const byPlace = <T extends { line: number; column: number }>(answers: T[], more: (answer: T) => unknown) =>
    new Map(answers.map((answer) => [`${answer.line}:${answer.column} ${more(answer)}`, answer]));
  const { calls } = checkUnit(unit, { level: 2 });
  return {
    isComplete: unit.isComplete,
    calls: byPlace(calls, (call) => call.function),
    sizes: byPlace(sizesInUnit(unit), ({ type }) => `type ${type}`),
    layouts: new Map(
      describeLayouts([unit], {}, () => {}).map(({ name, line, size, align, members }) => [
        `${line} ${name}`,
        `${size}/${align} ${members.map(({ bitOffset }) => bitOffset).join(' ')}`,
      ]),
    ),
  };
}
type Answers = ReturnType<typeof answersOf>;

function contradictions(full: Answers, partial: Answers) {
  const found: string[] = [];
  for (const [place, call] of partial.calls) {
    const truth = full.calls.get(place);
    if (!truth) continue;
    const isWrong =
      call.verdict === 'safe'
        ? truth.verdict !== 'safe'
        : call.severity === 'error' && truth.severity !== 'error';
    if (isWrong) found.push(`${place} in ${call.within}: ${call.verdict}, not ${truth.verdict}`);
  }
  for (const [place, { bytes, type, expression }] of partial.sizes) {
    const truth = full.sizes.get(place)?.bytes;
    if (bytes === null || truth === undefined) continue;
    // Types 0 and 1 are upper bounds, and the others lower ones.
    if (truth === null ? type < 2 || bytes > 0 : type < 2 ? bytes < truth : bytes > truth)
      found.push(`${place} of ${expression}: ${bytes}, not ${truth}`);
  }
  for (const [place, layout] of partial.layouts) {
    const truth = full.layouts.get(place) ?? layout;
    if (layout !== truth) found.push(`${place}: ${layout}, not ${truth}`);
  }
  return found;
}

/** A conditional stays where it is, and so does a `#pragma`: no header is taken to leave one in force. */
function movableIn({ items }: Program) {
  return items.flatMap((item, index) => (/^\s*(#\s*(if|el|endif|undef|pragma)|$)/.test(item) ? [] : [index]));
}

/** Each line keeps its number. */
function without({ items }: Program, moved: readonly number[]) {
  return items.map((item, index) =>
    moved.includes(index) ? `#include "gone.h"${item.replace(/.+/g, '')}` : item,
  );
}

function expectNoFlips(program: Program, deletions: readonly (readonly number[])[]) {
  const full = answersOf(program, program.items);
  const found = new Map<string, string>();
  for (const moved of deletions)
    for (const flip of contradictions(full, answersOf(program, without(program, moved))))
      if (!found.has(flip)) found.set(flip, moved.map((index) => program.items[index].trim()).join(' | '));
  expect([...found].map(([flip, moved]) => `${flip}, without: ${moved.slice(0, 200)}`)).toEqual([]);
}

describe('no answer flips', { timeout: 0 }, () => {
  it.each(OWN)('when any one item of $name is missing', (program) => {
    expect(answersOf(program, program.items).isComplete).toBe(true);
    expectNoFlips(
      program,
      movableIn(program).map((index) => [index]),
    );
  });

  it.each([...OWN, ...OTHERS])('when random items of $name are missing', (program) => {
    const random = new Random(program.items.length);
    expectNoFlips(
      program,
      Array.from({ length: ROUNDS }, () => {
        const share = random.pick([0.1, 0.3, 0.6]);
        return movableIn(program).filter(() => random.chance(share));
      }),
    );
  });
});
