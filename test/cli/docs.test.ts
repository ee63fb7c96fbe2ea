import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { overflowing } from '../project/samples.js';
import { inProject, objsize, writeFiles } from '../support/cli.js';
import { codeBlocks, shell, transcripts } from '../support/docs.js';
import { GIT_ENVIRONMENT, commitAll, git, gitIn } from '../support/git.js';
import { findTool } from '../support/tools.js';

it.each(['docs/commands.md', 'docs/program.md'].flatMap(transcripts))(
  'the docs show what $command prints',
  ({ command, output }) => {
    expect(shell(command).output).toBe(output);
  },
);

describe('the recipes in docs/projects.md and docs/ci.md', () => {
  // The fault is there only with the build's own flag, or with none at all.
  const files = {
    'src/a.c': overflowing()
      .replace('[4]', '[ROOM]')
      .replace('void f', '\n#ifndef ROOM\n#define ROOM 4\n#endif\nvoid f'),
    'CMakeLists.txt':
      'cmake_minimum_required(VERSION 3.10)\nproject(a C)\nadd_library(a src/a.c)\nadd_compile_definitions(ROOM=5)\n',
    Makefile: 'a.o: src/a.c\n\tgcc -w -DROOM=6 -c src/a.c\n',
  };
  const recipes = ['docs/projects.md', 'docs/ci.md'].flatMap((page) => codeBlocks(page, 'sh'));
  const cases = [
    { word: 'cmake', tools: ['cmake', 'make', 'gcc'], status: 1, shows: 'holds 5' },
    { word: 'bear', tools: ['bear', 'make', 'gcc'], status: 1, shows: 'holds 6' },
    { word: '--baseline', tools: [], status: 0, shows: '1 suppressed' },
    { word: 'html', tools: [], after: 'cat objsize.html', status: 0, shows: '<article class="error"' },
    { word: 'git apply', tools: ['git'], after: 'objsize check src', status: 0, shows: '0 errors' },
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

  it.skipIf(!git)('give GitHub and GitLab what they read', () => {
    const commands = codeBlocks('docs/ci.md', 'yaml').flatMap(
      (block) => /(?:run|script): (.*)/.exec(block)?.[1] ?? [],
    );
    inProject({ README: '' }, (_, folder) => {
      commitAll(folder);
      gitIn(folder, 'branch', 'origin/main');
      writeFiles(folder, files);
      const [annotations, ...others] = commands.map((command) =>
        shell(`GITHUB_BASE_REF=main; ${command}`, folder),
      );
      expect(annotations).toEqual({ status: 1, output: expect.stringMatching(/^::error file=src\/a.c,/) });
      expect(others.map(({ status }) => status)).toEqual([0, 1]);
      const saved = (name: string) => JSON.parse(readFileSync(join(folder, name), 'utf8'));
      expect([saved('objsize.sarif').runs[0].results.length, saved('objsize-quality.json').length]).toEqual([
        1, 1,
      ]);
    });
  });

  const hooks = [
    {
      tool: 'git',
      path: '.git/hooks/pre-commit',
      language: 'bash',
      install: 'chmod +x .git/hooks/pre-commit',
    },
    { tool: 'pre-commit', path: '.pre-commit-config.yaml', language: 'yaml', install: 'pre-commit install' },
  ];
  for (const { tool, path, language, install } of hooks)
    it.skipIf(!findTool(tool))(`stop a commit that adds a finding, and no other, with ${tool}`, () => {
      inProject({ 'old.c': overflowing(), '.gitignore': '.store' }, (_, folder) => {
        commitAll(folder);
        writeFiles(folder, { [path]: codeBlocks('docs/ci.md', language).at(-1)! });
        const env = Object.entries({ ...GIT_ENVIRONMENT, PRE_COMMIT_HOME: '$PWD/.store' }).map((pair) =>
          pair.join('='),
        );
        const commit = (text: string) => {
          writeFiles(folder, { 'old.c': text });
          return shell(
            `export ${env.join(' ')}; ${install} && git add --all && git commit -m change`,
            folder,
          );
        };
        expect(commit(`\n${overflowing()}`)).toMatchObject({ status: 0 });
        expect(commit(overflowing() + overflowing('g'))).toEqual({
          status: 1,
          output: expect.stringContaining('old.c:7:3'),
        });
      });
    });

  it('ignore a finding', () => {
    const [comment] = codeBlocks('docs/projects.md', 'c');
    const input = `#include <string.h>\nstruct { char tag[4], pad[4]; } *packet;\nvoid f(char *source) {\n${comment}}\n`;
    expect(objsize(['check', '-'], { input }).stdout).toMatch(/0 errors.*; 1 suppressed/);
  });
});
