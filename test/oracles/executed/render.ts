// A program as objsize reads it: in one file, or spread over several.

import { Random } from '../../support/random.js';
import type { Program } from './compose.js';
import { preludeFor } from './library.js';

/** `index` is the line's place in the program, by which faults are named. A declaration that was added has none. */
export interface Line {
  text: string;
  index?: number;
}
export type Files = Record<string, Line[]>;

const added = (text: string): Line => ({ text });
const isFunction = (item: string) => item.endsWith('{');

/** The name of the variable that a top-level item defines, if it does. */
export function definedVariable([first]: string[]) {
  if (!first.startsWith('static ') || isFunction(first) || /^[^=(]*\$\w+\(/.test(first)) return undefined;
  return /(?<!struct |union |enum )\$\w+/.exec(first)?.[0];
}

function numberedItems({ items }: Program, prefix: string) {
  let index = 0;
  return items.map((item) =>
    item
      .map((text) => ({ text: text.replace('$main', 'main').replaceAll('$', prefix), index: index++ }))
      .filter(({ text }) => !text.includes('FENCE(')),
  );
}

function prelude({ items, recipe }: Program) {
  return preludeFor(items.flat().join('\n').replace(/\$\w+/g, ''), recipe.usesHeaders).map(added);
}

export function inOneFile(program: Program): Files {
  return { 'main.c': [...prelude(program), ...numberedItems(program, '').flat()] };
}

/** Each function and variable goes to one of three files. `prefix` keeps its names apart from other programs'. */
export function inSeveralFiles(program: Program, prefix: string): Files {
  const random = new Random(program.recipe.stages[0].seed);
  const files: Files = {
    // Were the library's functions the program's own, it would lack their definitions, and so not be whole.
    'library.h': [added('#pragma GCC system_header'), ...prelude(program)],
    'shared.h': [added('#include "library.h"')],
  };
  numberedItems(program, prefix).forEach((item, position) => {
    const isEntry = position === program.items.length - 1;
    const first = item[0].text.replace(/^static /, '');
    const isVariable = definedVariable(program.items[position]) !== undefined;
    if (!isVariable && !isFunction(first)) return void files['shared.h'].push(added(first));
    if (!isEntry) files['shared.h'].push(added(`extern ${first.replace(/( =.*| \{|;)$/, ';')}`));
    const name = isEntry ? 'main.c' : random.pick(['main.c', 'one.c', 'one.c', 'two.c', 'two.c']);
    files[name] ??= [added('#include "shared.h"')];
    files[name].push({ ...item[0], text: first }, ...item.slice(1));
  });
  return files;
}

export const textOf = (lines: Line[]) => lines.map(({ text }) => `${text}\n`).join('');
