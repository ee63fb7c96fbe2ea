// The linter keeps the folders in order. This keeps the files inside a folder from importing each other in a circle.

import { readFileSync, readdirSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from './support/cli.js';

/** C nests expressions, statements and declarations in each other, so the code that walks them recurs as well. */
const WALKS = ['semantics/expressions/expressions.ts', 'interpreter/expressions.ts'];

const SOURCES = join(ROOT, 'src');
const IMPORT_OF_CODE = /^(?:import|export) (?!type )[^;]*? from '(\.[^']*)\.js';/gm;

const imports = new Map(
  readdirSync(SOURCES, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => join(SOURCES, file))
    .map((path) => [
      path,
      [...readFileSync(path, 'utf8').matchAll(IMPORT_OF_CODE)].map(([, to]) =>
        join(dirname(path), `${to}.ts`),
      ),
    ]),
);

function reachedFrom(path: string) {
  const reached = new Set(imports.get(path));
  for (const file of reached) imports.get(file)?.forEach((next) => reached.add(next));
  return reached;
}

it('has no circle of imports but the two walks over C', () => {
  const walks = WALKS.map((file) => join(SOURCES, file));
  const strays = [...imports.keys()].filter((path) => {
    const reached = reachedFrom(path);
    return reached.has(path) && !walks.some((walk) => reached.has(walk) && reachedFrom(walk).has(path));
  });
  expect(strays.map((path) => relative(SOURCES, path))).toEqual([]);
});
