// Runs the C files beside it. Those in accepted/ assert their own facts, and real compilers vouch for them.
// In diagnosed/, `// error code: words` says what is reported on that line, and nothing else may be.

import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { findTool, runTool } from '../support/tools.js';
import { unitFromFile } from '../support/units.js';

const compilers = { gcc: findTool('gcc'), clang: findTool('clang-22', 'clang') };
const isOraclesTarget = process.platform === 'linux' && process.arch === 'x64';

function casesIn(folder: string) {
  const url = new URL(`${folder}/`, import.meta.url);
  return readdirSync(url)
    .filter((name) => name.endsWith('.c'))
    .map((name) => {
      const path = fileURLToPath(new URL(name, url));
      const text = readFileSync(path, 'utf8');
      const setting = (key: string) => new RegExp(`^(?:/[/*]| ) +${key}: ([\\w -]*\\w)`, 'm').exec(text)?.[1];
      const options = {
        std: setting('std'),
        target: setting('target') ?? 'x86_64-linux-gnu',
        strictFlexArrays: Number(setting('strictFlexArrays') ?? 0) as 0 | 1 | 2 | 3,
      };
      return {
        name,
        path,
        text,
        options,
        oracles: (setting('oracles')?.split(' ') ?? []) as ('gcc' | 'clang')[],
      };
    });
}

describe.each(casesIn('accepted'))('accepted/$name', ({ path, options, oracles }) => {
  it.each(oracles)('is read without a message, as %s would', (compiler) => {
    const unit = unitFromFile(path, { ...options, compiler });
    expect(unit.diagnostics.map(({ line, message }) => `${line}: ${message}`)).toEqual([]);
    expect(unit.isComplete).toBe(true);
  });

  for (const oracle of oracles)
    it.skipIf(!compilers[oracle] || !isOraclesTarget)(`is accepted by ${oracle}`, () => {
      const flags = [
        `-std=${options.std ?? 'gnu17'}`,
        ...(oracle === 'clang' ? [`--target=${options.target}`] : []),
      ];
      expect(runTool(compilers[oracle]!, ['-fsyntax-only', '-w', ...flags, path])).toBe('');
    });
});

it.each(casesIn('diagnosed'))('diagnosed/$name', ({ path, text, options }) => {
  const expected = text.split('\n').flatMap((line, index) =>
    [...line.matchAll(/\/\/ (error|warning|note) ([\w-]+)(?:: (.*?))?(?= \/\/|$)/g)].map(
      ([, severity, code, words]) => ({
        line: index + 1,
        severity,
        code,
        message: expect.stringContaining(words ?? ''),
      }),
    ),
  );
  const found = unitFromFile(path, options)
    .diagnostics.filter(({ file, code }) => file === path && code !== 'fallback-headers')
    .map(({ line, severity, code, message }) => ({ line, severity, code, message }));
  expect(found.sort((first, second) => first.line - second.line)).toEqual(expected);
});
