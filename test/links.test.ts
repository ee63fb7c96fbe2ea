// Every link between the pages leads somewhere, and the README lists every page.

import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from './support/cli.js';

const manual = readdirSync(join(ROOT, 'docs')).flatMap((name) =>
  name.endsWith('.md') ? `docs/${name}` : [],
);
const proseOf = (path: string) => readFileSync(path, 'utf8').replace(/^```[^]*?^```$/gm, '');

/** As GitHub spells them. */
function anchorsOf(path: string) {
  const headings = proseOf(path).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((text) =>
    text
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

it.each(['README.md', ...manual])('%s has no broken link', (page) => {
  const own = join(ROOT, page);
  const links =
    proseOf(own)
      .replace(/`[^`\n]*`/g, '')
      .match(/(?<=\]\()(?!https?:)[^)]+/g) ?? [];
  const broken = links.filter((link) => {
    const [file, anchor] = link.split('#');
    const path = file ? join(dirname(own), file) : own;
    return !existsSync(path) || (anchor !== undefined && !anchorsOf(path).includes(anchor));
  });
  expect(broken).toEqual([]);
});

it('the README lists every page', () => {
  const readme = proseOf(join(ROOT, 'README.md'));
  expect(manual.filter((page) => !readme.includes(`(${page})`))).toEqual([]);
});
