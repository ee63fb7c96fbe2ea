// The package as a user has it: its files alone in an empty project, with none of our tools beside them.

import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ROOT, writeFiles } from '../support/cli.js';
import { codeBlocks, shell } from '../support/docs.js';
import { overflowing } from './samples.js';

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

describe('the installed package', () => {
  const folder = mkdtempSync(join(tmpdir(), 'objsize-'));
  const home = join(folder, 'node_modules/objsize');
  const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });

  beforeAll(() => {
    for (const name of ['package.json', ...manifest.files.filter((name) => !name.startsWith('!'))])
      cpSync(join(ROOT, name), join(home, name), { recursive: true });
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  it('has a command', () => {
    writeFiles(folder, { 'a.c': overflowing() });
    expect(node(join(home, manifest.bin.objsize), 'check', 'a.c')).toMatchObject({ status: 1, stderr: '' });
  });

  it.each(codeBlocks('docs/library.md', 'js').map((code, index) => [index + 1, code] as const))(
    'prints what example %i of docs/library.md says',
    (_, code) => {
      writeFiles(folder, { 'example.mjs': code });
      const stdout = [...code.matchAll(/; \/\/ (.*\n)/g)].map((comment) => comment[1]).join('');
      expect(node('example.mjs')).toMatchObject({ stdout, stderr: '' });
    },
  );

  it('has types that need no others', () => {
    const compilerOptions = {
      strict: true,
      module: 'nodenext',
      lib: ['es2022'],
      types: [],
      noEmit: true,
      skipDefaultLibCheck: true,
    };
    writeFiles(folder, {
      'tsconfig.json': JSON.stringify({ compilerOptions, files: ['use.mts'] }),
      'use.mts': `import { check, read, type CheckedCall } from 'objsize';
        export const calls: readonly CheckedCall[] = check('a.c', { compiler: 'clang' }).calls;
        export const bytes: number | null = read({ text: '' }).size('p', 1);
        // @ts-expect-error: there is no such level
        check('a.c', { fortify: 4 });`,
    });
    expect(node(join(ROOT, 'node_modules/typescript/bin/tsc'))).toMatchObject({ status: 0, stdout: '' });
  });
});

it('npm start shows a size, a finding and a layout', () => {
  expect(shell(manifest.scripts.start)).toEqual({
    status: 0,
    output: expect.stringMatching(/seat\.guest[^]*\[member-overflow\][^]*padding/),
  });
});
