// Runs `rules/`. A comment such as `// i686 gcc: 12/4 0 32` gives, for a target and a compiler (or both), the
// size and alignment of the record on that line, then the bit offset of each named member.

import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { findTarget } from '../../src/target/targets.js';
import { unitFromText } from '../support/units.js';
import { TOOLCHAINS, type Toolchain } from './support/generated.js';
import { askCompiler, hasOracle, ourAnswer } from './support/oracles.js';

const folder = new URL('rules/', import.meta.url);

/** The expectations came from the compilers. Asking again takes a while, so only CI does. */
const CHECKS_EXPECTATIONS = Boolean(process.env.CI);

function expectations(text: string, { target, compiler }: Toolchain) {
  return text
    .split('\n')
    .flatMap((line, index) =>
      [...line.matchAll(/(?:\/\/|\|) (\S+)(?: (gcc|clang))?: ([\d/ ]*\d)/g)]
        .filter(
          ([, spelling, named = compiler]) =>
            findTarget(spelling)!.triple === target.triple && named === compiler,
        )
        .map(([, , , answer]) => ({ line: index + 1, answer })),
    );
}

describe.each(readdirSync(folder))('%s', (name) => {
  const text = readFileSync(new URL(name, folder), 'utf8');
  const cases = TOOLCHAINS.map((toolchain) => ({ ...toolchain, expected: expectations(text, toolchain) }));

  it.each(cases.filter(({ expected }) => expected.length > 0))(
    'holds on $name',
    ({ target, compiler, expected }) => {
      const unit = unitFromText(text, { target: target.triple, compiler });
      const records = expected.map(({ line }) =>
        unit.records(false).find(({ token }) => unit.tokens.position(token).line === line)!,
      );
      const named = (answers: string[]) =>
        answers.map((answer, index) => {
          const isListed = (_: string, word: number) =>
            word === 0 || compiler === 'gcc' || records[index].fields![word - 1].name;
          return { line: expected[index].line, answer: answer.split(' ').filter(isListed).join(' ') };
        });
      expect(named(records.map((record) => ourAnswer(unit, record)))).toEqual(expected);
      if (CHECKS_EXPECTATIONS && hasOracle(target, compiler))
        expect(named(askCompiler(text, unit, records))).toEqual(expected);
    },
  );
});
