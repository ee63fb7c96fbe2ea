// Runs the C files in cases/. `// => a b` gives the tokens that its line comes to, and `// error: code` or
// `// warning: code` its diagnostic. gcc must agree with every file that it accepts.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { dialectOf, targetOf } from '../../src/project/options.js';
import { cTokens } from '../support/c-tokens.js';
import { findTool, runTool } from '../support/tools.js';
import { Workspace } from './run.js';

const FOLDER = fileURLToPath(new URL('cases', import.meta.url));
const NOT_FOR_GCC = ['mistakes.c', 'beyond-gcc-12.c'];
const gcc = process.platform === 'linux' ? findTool('gcc') : null;

function annotations(source: string, pattern: RegExp) {
  return source.split('\n').flatMap((text, index) => {
    const said = pattern.exec(text)?.[1];
    return said === undefined ? [] : [{ line: index + 1, said: said.trim() }];
  });
}

describe.each(readdirSync(FOLDER))('%s', (name) => {
  const source = readFileSync(join(FOLDER, name), 'utf8');
  const std = /flags: -std=(\w+)/.exec(source)?.[1] ?? 'gnu17';
  const dialect = dialectOf({ std }, targetOf({ target: 'x86_64-linux-gnu' }));
  const { tokens, diagnostics, printed } = new Workspace({ [name]: source }).run(name, { dialect });

  it('gives the tokens beside each line', () => {
    const all = [...tokens.ids.subarray(0, tokens.count)];
    const onLine = (line: number) => all.filter((_, token) => tokens.position(token).line === line);
    const expected = annotations(source, /\/\/ =>(.*)/);
    const spelled = (line: number) => onLine(line).map((id) => tokens.spellings.text(id));
    expect(expected.map(({ line }) => ({ line, said: spelled(line).join(' ') }))).toEqual(expected);
  });

  it('gives the diagnostics beside each line', () => {
    const found = diagnostics.map(({ line, severity, code }) => ({ line, said: `${severity}: ${code}` }));
    expect(found.sort((a, b) => a.line - b.line)).toEqual(
      annotations(source, /\/\/ ((?:error|warning): .*)/),
    );
  });

  if (!NOT_FOR_GCC.includes(name))
    it.skipIf(!gcc)('prints what gcc prints', () => {
      const theirs = runTool(gcc!, ['-E', '-P', '-w', `-std=${std}`, join(FOLDER, name)]);
      expect(cTokens(printed)).toEqual(cTokens(theirs));
    });
});
