// Damages valid C in seeded ways and sends it through every stage. The only outcomes allowed are an answer or
// a diagnostic with a place, and no function may be lost without a word. MUTATIONS=20000 runs it long.

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkUnit } from '../../src/fortify/check.js';
import { describeLayouts } from '../../src/report/layout/describe.js';
import { sizesInUnit } from '../../src/size/queries.js';
import { InputError } from '../../src/source/diagnostic.js';
import { unitFromText } from '../support/units.js';
import { programsIn } from './programs.js';

const PROGRAMS = programsIn(
  'test/recovery/programs',
  'test/cases/sizes',
  'test/cases/fortify',
  'test/preprocess/cases',
  'examples',
);
const RUNS = Number(process.env.MUTATIONS ?? 400);

const FRAGMENTS = [
  ...String.raw`( ) [ ] { } ; , : ? * & -> . ... = - # ## \ " ' /* é 0 -1 1.5 0x7fffffffffffffff 1e999 08 ''
  "" L"x" struct union enum typedef void int char const static sizeof typeof case goto return if while _Generic
  _Atomic _Alignas(3) __attribute__((packed)) __attribute__((aligned)) [[ [] [0] [*] :0 ({ __VA_ARGS__ _Pragma
  (void*) (char*) ++ /0 <<99 __builtin_object_size defined`.split(/\s+/),
  ...['if 1', 'else', 'endif', 'define', 'define int', 'include', 'line 9', 'pragma pack(1)'].map(
    (line) => `\n#${line}\n`,
  ),
];

const edit = fc.record({
  kind: fc.constantFrom('delete', 'insert', 'replace', 'copy', 'copy alike', 'swap', 'cut off'),
  at: fc.noBias(fc.nat()),
  other: fc.noBias(fc.nat()),
});

function mutate(text: string, edits: { kind: string; at: number; other: number }[]) {
  const pieces = text.match(/\s*(?:\w+|"[^"\n]*"|<[\w/.]+>|\S)/g)!;
  const classOf = (piece: string) =>
    piece
      .trim()[0]
      ?.replace(/\d/, '0')
      .replace(/[a-z_]/i, 'a');
  for (const { kind, at, other } of edits) {
    const [here, there] = [at % pieces.length, other % pieces.length];
    const fragment = ` ${FRAGMENTS[other % FRAGMENTS.length]} `;
    const alike = pieces.filter((piece) => classOf(piece) === classOf(pieces[here]));
    if (kind === 'delete') pieces[here] = '';
    if (kind === 'insert') pieces.splice(here, 0, fragment);
    if (kind === 'replace') pieces[here] = fragment;
    if (kind === 'copy') pieces.splice(here, 0, ...pieces.slice(there, there + 4));
    if (kind === 'copy alike') pieces[here] = ` ${alike[other % alike.length].trim()}`;
    if (kind === 'swap') [pieces[here], pieces[there]] = [pieces[there], pieces[here]];
    if (kind === 'cut off') pieces.length = here + 1;
  }
  return pieces.join('');
}

function diagnosticsOf(text: string, path: string) {
  try {
    const unit = unitFromText(text, { path });
    sizesInUnit(unit, { explain: true });
    describeLayouts([unit], {});
    return [...unit.diagnostics, ...checkUnit(unit, { compiler: 'gcc', level: 2 }).diagnostics];
  } catch (error) {
    if (error instanceof InputError) return [error.diagnostic];
    throw new Error(`${(error as Error).stack}\nfor this text:\n${text}`);
  }
}

it('answers mutated C, or says where it is wrong', { timeout: 0 }, () => {
  const programs = fc.noBias(fc.nat(PROGRAMS.length - 1));
  const property = fc.property(programs, fc.array(edit, { minLength: 1, maxLength: 3 }), (index, edits) => {
    const { path, items } = PROGRAMS[index];
    for (const { file, line, column, message } of diagnosticsOf(mutate(items.join(''), edits), path)) {
      expect(`${file}:${line}:${column}: ${message}`).toMatch(/^.+:[1-9]\d*:[1-9]\d*: \S/);
      expect(message).not.toMatch(/\[object |\bNaN\b/);
    }
  });
  fc.assert(property, { seed: 1, numRuns: RUNS, endOnFailure: true });
});

/** A comment or a directive may rightly swallow a function. */
const SWALLOWS = /\/[*/]|#|\\\s*$/m;

it('reads every function but a damaged one, or names it', { timeout: 0 }, () => {
  const programs = PROGRAMS.filter(({ name }) => !name.includes('preprocess'));
  const place = fc.noBias(fc.nat());
  const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
  const property = fc.property(place, place, edits, fc.boolean(), (which, where, edits, lacksHeaders) => {
    const { path, items: written } = programs[which % programs.length];
    const items = written.map((item) => (lacksHeaders ? item.replace(/include [<"]/, '$&gone/') : item));
    const at = where % items.length;
    fc.pre(items[at].trim() !== '' && !SWALLOWS.test(items[at]));
    const damaged = `${mutate(items[at], edits)}\n`;
    fc.pre(!SWALLOWS.test(damaged));
    const text = items.with(at, damaged).join('');
    const unit = unitFromText(text, { path });
    // These two say that they are the end of the reading.
    fc.pre(
      unit.diagnostics.every(({ code, message }) => code !== 'c++' && !message.includes("no closing ')'")),
    );
    const told = new Set([
      ...unit.functions.map(({ entity }) => entity.name),
      ...unit.diagnostics
        .filter(({ code }) => code === 'not-analysed')
        .map(({ message }) => message.split("'")[1]),
    ]);
    const lost = unitFromText(items.join(''), { path })
      .functions.map(({ entity }) => entity.name)
      .filter((name) => !told.has(name) && !new RegExp(`\\b${name}\\b`).test(items[at]));
    expect(lost, `${path}, with:\n${damaged}`).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: RUNS, endOnFailure: true });
});
