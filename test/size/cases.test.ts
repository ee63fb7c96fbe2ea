// Runs the probes in test/cases/sizes. Each line gives types 0 to 3 by our rules and by each compiler, and
// may give the formulas of a dynamic query: `// own: 6 3 6 3 | gcc: 6 3 6 6 | formula: n + 1`.

import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { sizesInUnit } from '../../src/size/queries.js';
import { ROOT } from '../support/cli.js';
import { unitFromFile } from '../support/units.js';

const FOLDER = join(ROOT, 'test/cases/sizes');

function expectations(path, column) {
  return readFileSync(path, 'utf8')
    .split('\n')
    .flatMap((text, index) => {
      const found = new RegExp(`(?://|\\|) ${column}: (.*?)(?: \\| |$)`).exec(text);
      return found ? [`${index + 1}: ${found[1]}`] : [];
    });
}

function answers(path, expected, { strictFlexArrays, compiler }, show) {
  const unit = unitFromFile(path, { strictFlexArrays });
  expect(unit.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const all = sizesInUnit(unit, { compiler });
  return expected.map((entry) => {
    const line = parseInt(entry);
    return `${line}: ${all
      .filter((answer) => answer.line === line)
      .map(show)
      .join(' ')}`;
  });
}

const ownBytes = ({ bytes }) => bytes ?? '?';
const compilerBytes = ({ bytes, type }) => bytes ?? (type < 2 ? '?' : 0);

describe.each(readdirSync(FOLDER).filter((name) => name.endsWith('.c')))('%s', (name) => {
  const path = join(FOLDER, name);
  const columns = [
    ['own', {}, ownBytes],
    ...[1, 2, 3].map((level) => [`strict ${level}`, { strictFlexArrays: level }, ownBytes]),
    ['gcc', { compiler: 'gcc-12' }, compilerBytes],
    ...['clang', 'gcc-13', 'gcc-14', 'gcc-15', 'gcc-16'].map((compiler) => [
      compiler,
      { compiler },
      compilerBytes,
    ]),
    ['formula', {}, ({ formula }) => formula ?? 'none'],
  ];
  for (const [column, options, show] of columns) {
    const expected = expectations(path, column);
    if (expected.length > 0)
      it(column, () => expect(answers(path, expected, options, show)).toEqual(expected));
  }
});

it.each([1, 2, 3])('the attributes hold at --strict-flex-arrays %i', (strictFlexArrays) => {
  const path = join(FOLDER, 'overallocated.c');
  const expected = expectations(path, 'own');
  expect(answers(path, expected, { strictFlexArrays }, ownBytes)).toEqual(expected);
});
