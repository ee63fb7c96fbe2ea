// The project's own C files, cut into their file-scope items.

import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { ROOT } from '../support/cli.js';

export interface Program {
  name: string;
  path: string;
  /** Whole lines: a directive, a declaration or a function. Together they are the text, without its comments. */
  items: string[];
}

export function programsIn(...folders: string[]): Program[] {
  return folders.flatMap((folder) =>
    readdirSync(join(ROOT, folder))
      .filter((name) => name.endsWith('.c'))
      .map((name) => join(ROOT, folder, name))
      .map((path) => ({ name: relative(ROOT, path), path, items: itemsOf(readFileSync(path, 'utf8')) })),
  );
}

const LITERAL = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;

function itemsOf(text: string) {
  const bare = text.replace(new RegExp(String.raw`(${LITERAL})|//.*|/\*[^]*?\*/`, 'g'), (match, literal) =>
    literal ? match : match.replace(/.+/g, ' '),
  );
  const items = [''];
  let depth = 0;
  for (const line of bare.split(/(?<=[^\\]\n)/)) {
    const code = line.replace(new RegExp(LITERAL, 'g'), '').trim();
    const item = (items[items.length - 1] += line);
    if (!code.startsWith('#')) depth += code.split('{').length - code.split('}').length;
    const isFunction = code.endsWith('}') && /\)\s*\{/.test(item);
    if (
      code.startsWith('#') ? item.trim() === line.trim() : depth === 0 && (code.endsWith(';') || isFunction)
    )
      items.push('');
  }
  return items;
}
