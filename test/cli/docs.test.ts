import { describe, expect, it } from 'vitest';
import { overflowing } from '../project/samples.js';
import { inProject, objsize } from '../support/cli.js';
import { codeBlocks, shell, transcripts } from '../support/docs.js';
import { findTool } from '../support/tools.js';

it.each(transcripts('docs/commands.md'))(
  'docs/commands.md shows what $command prints',
  ({ command, output }) => {
    expect(shell(command).output).toBe(output);
  },
);

describe('the recipes in docs/projects.md', () => {
  // The fault is there only with the build's own flag, or with none at all.
  const files = {
    'src/a.c': overflowing()
      .replace('[4]', '[ROOM]')
      .replace('void f', '\n#ifndef ROOM\n#define ROOM 4\n#endif\nvoid f'),
    'CMakeLists.txt':
      'cmake_minimum_required(VERSION 3.10)\nproject(a C)\nadd_library(a src/a.c)\nadd_compile_definitions(ROOM=5)\n',
    Makefile: 'a.o: src/a.c\n\tgcc -w -DROOM=6 -c src/a.c\n',
  };
  const recipes = codeBlocks('docs/projects.md', 'sh');
  const cases = [
    { word: 'cmake', tools: ['cmake', 'make', 'gcc'], status: 1, shows: 'holds 5' },
    { word: 'bear', tools: ['bear', 'make', 'gcc'], status: 1, shows: 'holds 6' },
    { word: '--baseline', tools: [], status: 0, shows: '1 suppressed' },
    { word: 'html', tools: [], after: 'cat objsize.html', status: 0, shows: '<article class="error"' },
    { word: 'parallel', tools: ['parallel'], status: 1, shows: '1 call in 1 file' },
  ];

  it('are all tried here', () => {
    expect(recipes.map((recipe) => cases.findIndex(({ word }) => recipe.includes(word)))).toEqual([
      ...cases.keys(),
    ]);
  });

  for (const [index, { word, tools, after = '', status, shows }] of cases.entries()) {
    it.skipIf(!tools.every((tool) => findTool(tool)))(`work with ${word}`, () => {
      const result = inProject(files, (_, folder) => shell(recipes[index] + after, folder));
      expect(result).toEqual({ status, output: expect.stringContaining(shows) });
    });
  }

  it('give GitHub a file to upload', () => {
    const [, command] = /run: (.*)/.exec(codeBlocks('docs/projects.md', 'yaml')[0])!;
    const { status, output } = inProject(files, (_, folder) =>
      shell(`${command} && cat objsize.sarif`, folder),
    );
    expect([status, JSON.parse(output).runs[0].results.length]).toEqual([0, 1]);
  });

  it('ignore a finding', () => {
    const [comment] = codeBlocks('docs/projects.md', 'c');
    const input = `#include <string.h>\nstruct { char tag[4], pad[4]; } *packet;\nvoid f(char *source) {\n${comment}}\n`;
    expect(objsize(['check', '-'], { input }).stdout).toMatch(/0 errors.*; 1 suppressed/);
  });
});
