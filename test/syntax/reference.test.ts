// Holds the generated parser to Ohm's own matcher: on valid C, and on C with a token changed, dropped or added.

import { readdirSync, readFileSync } from 'node:fs';
import * as ohm from 'ohm-js';
import { expect, it } from 'vitest';
import { UnitReader } from '../../src/project/read-unit.js';
import { Cursor } from '../../src/syntax/cursor.js';
import { Code, FIRST_FIXED_CODE, SPELLINGS } from '../../src/syntax/generated/codes.js';
import { parseExternalDeclaration } from '../../src/syntax/generated/rules.js';
import { TokenClassifier } from '../../src/syntax/keywords.js';
import { Parser } from '../../src/syntax/parser.js';
import { DEFAULT_DIALECT } from '../../src/target/dialect.js';
import { DEFAULT_TARGET } from '../../src/target/targets.js';
import { Random } from '../support/random.js';

// Both are told the same typedef names, so that only the syntax is compared.
const TYPEDEFS = [
  'name',
  'names',
  'wide',
  'within',
  'either',
  'forward_t',
  'four_floats',
  'four_ints',
  'byte_int',
  'word_int',
  'loose_long',
  '__float128',
  '__builtin_va_list',
  '__int128_t',
];
const C = ohm.grammar(readFileSync(new URL('../../grammar.ohm', import.meta.url), 'utf8'));
const reference = ohm.grammar(
  `Known <: C { typedefName := ${TYPEDEFS.map((name) => `word<"${name}">`).join(' | ')} }`,
  { C },
);

function ohmAccepts(words: string[]) {
  return reference.match(`${words.join(' ')} `, 'TranslationUnit').succeeded();
}

function codeOf(word: string) {
  const fixed = SPELLINGS.indexOf(word, FIRST_FIXED_CODE);
  if (fixed >= 0) return fixed;
  if (/^\.?\d/.test(word)) return Code.NUMBER;
  if (/["']$/.test(word)) return word.endsWith('"') ? Code.STRING : Code.CHARACTER;
  return /^\w/.test(word) ? Code.IDENTIFIER : Code.STRAY;
}

function generatedAccepts(words: string[]) {
  const cursor = new Cursor({ ids: Int32Array.from(words.keys()) } as never);
  cursor.codes = Uint8Array.from([...words.map(codeOf), Code.END]);
  cursor.isAtTypedef = () => TYPEDEFS.includes(words[cursor.at]);
  while (cursor.at < words.length) if (parseExternalDeclaration(cursor) === undefined) return false;
  return true;
}

/** The file-scope declarations of the language's test files, each as its tokens. */
function samples() {
  const folder = new URL('../semantics/accepted/', import.meta.url);
  const reader = new UnitReader();
  return readdirSync(folder)
    .filter((name) => name.endsWith('.c'))
    .flatMap((name) => {
      const text =
        readFileSync(new URL('check.h', folder), 'latin1') +
        readFileSync(new URL(name, folder), 'latin1').replace(/#include.*/, '');
      const { tokens } = reader.preprocess(
        { path: name, bytes: Buffer.from(text, 'latin1') },
        { target: DEFAULT_TARGET.triple, std: 'gnu23' },
      );
      const words = Array.from(tokens.ids.subarray(0, tokens.count), (id) => tokens.spellings.text(id));
      const parser = new Parser(
        tokens,
        new TokenClassifier(tokens.spellings, DEFAULT_TARGET, DEFAULT_DIALECT),
      );
      const declarations: string[][] = [];
      for (let start = 0; start < words.length; start += declarations.at(-1)!.length)
        declarations.push(words.slice(start, parser.outlineAt(start).end));
      return declarations;
    });
}

function mutated(random: Random, words: string[], vocabulary: string[]) {
  const at = random.between(0, words.length - 1);
  const added = random.chance(0.7) ? [random.pick(random.chance(0.5) ? words : vocabulary)] : [];
  return words.toSpliced(at, added.length === 0 || random.chance(0.5) ? 1 : 0, ...added);
}

const declarations = samples();

it('agrees with Ohm on the declarations of the test files', () => {
  const verdicts = declarations.map(generatedAccepts);
  expect(
    declarations
      .filter((words, index) => ohmAccepts(words) !== verdicts[index])
      .map((words) => words.join(' ')),
  ).toEqual([]);
  expect(verdicts.filter(Boolean).length).toBeGreaterThan(declarations.length * 0.9);
});

it('agrees with Ohm on broken ones', () => {
  const random = new Random(Number(process.env.SEED ?? 1));
  const vocabulary = [...SPELLINGS.slice(FIRST_FIXED_CODE), ...TYPEDEFS, '#', '1', '"s"', 'x'];
  const short = declarations.filter((words) => words.length < 60);
  const inputs = Array.from({ length: Number(process.env.ROUNDS ?? 500) }, (_, round) =>
    mutated(random, random.pick(round % 20 === 0 ? declarations : short), vocabulary),
  );
  const verdicts = inputs.map(generatedAccepts);
  expect(
    inputs.filter((words, index) => ohmAccepts(words) !== verdicts[index]).map((words) => words.join(' ')),
  ).toEqual([]);
  expect(new Set(verdicts).size).toBe(2);
});
