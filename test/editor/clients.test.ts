// Real editors, with the settings that docs/editors.md gives.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { STRCPY } from '../project/samples.js';
import { ROOT, writeFiles } from '../support/cli.js';
import { codeBlocks, shell } from '../support/docs.js';
import { findTool, runTool } from '../support/tools.js';
import { temporaryProject } from './folder.js';

const FILES = {
  'objsize.json': '{}',
  Makefile: '',
  'room.h': '#define ROOM 4\n',
  'main.c': `${STRCPY}#include "room.h"\nvoid f(void) {\n  char b[ROOM];\n  const char *s = "😀"; strcpy(b, "seven!");\n}\n`,
};

function seenBy(command: string, files: Record<string, string>) {
  const folder = temporaryProject(FILES);
  writeFiles(folder, files);
  const home = ['CACHE', 'STATE', 'DATA'].map((kind) => `XDG_${kind}_HOME="$PWD/.home"`).join(' ');
  const { output } = shell(`${home} timeout 110 ${command} </dev/null`, folder);
  if (!existsSync(join(folder, 'seen.json'))) throw new Error(output);
  return JSON.parse(readFileSync(join(folder, 'seen.json'), 'utf8'));
}

it.skipIf(!findTool('nvim'))('Neovim gets findings, hovers and fixes, and follows an unsaved header', () => {
  const isOld = /^NVIM v0\.(\d|10)\./.test(runTool('nvim', ['--version']));
  const seen = seenBy(`nvim --headless -n -i NONE -u init.lua -c 'luafile work.lua'`, {
    'init.lua': codeBlocks('docs/editors.md', 'lua')[Number(isOld)],
    'work.lua': readFileSync(join(ROOT, 'test/editor/neovim.lua'), 'utf8'),
  });
  expect(seen).toEqual({
    opened: ['overflow strcpy(b, "seven!")'],
    hover: expect.stringMatching(/^```text\nbytes behind b\n {2}type 0 +object, at most +4\n/),
    afterHeader: [],
    afterFixes: expect.arrayContaining([{ title: 'ignore this overflow, with a reason', left: 0 }]),
  });
  expect(seen.afterFixes.length).toBeGreaterThan(1);
  expect(seen.afterFixes.filter(({ left }) => left > 0)).toEqual([]);
});

const hasAle = findTool('vim') && (process.env.CI || existsSync('/usr/share/vim-ale'));

it.skipIf(!hasAle)('Vim with ALE gets findings', () => {
  const seen = seenBy(`vim -N -n -i NONE --not-a-term -u vimrc main.c -S work.vim`, {
    vimrc: `set encoding=utf-8\nfiletype plugin on\npackadd! ale\n${codeBlocks('docs/editors.md', 'vim')[0]}`,
    'work.vim': `let Ours = {-> filter(copy(ale#engine#GetLoclist(bufnr())), 'v:val.linter_name == "objsize"')}
      ALELint
      for turn in range(3000) | if empty(Ours()) | sleep 20m | endif | endfor
      call writefile([json_encode(Ours())], 'seen.json')
      qall!`,
  });
  expect(seen).toMatchObject([{ lnum: 5, type: 'E', code: 'overflow' }]);
});
