import { describe, expect, it } from 'vitest';
import { run, Workspace } from './run.js';

describe('the search for a header', () => {
  const everywhere = {
    'x.h': 'beside',
    'q/x.h': 'quote',
    'i/x.h': 'angle',
    's/x.h': 'system',
    'a/x.h': 'after',
  };
  const folders = { quoteFolders: ['q'], includeFolders: ['i'], systemFolders: ['s'], afterFolders: ['a'] };

  it('starts beside the file for quotes, and at -I for angle brackets', () => {
    expect(run({ ...everywhere, 'main.c': '#include "x.h"\n#include <x.h>' }, folders).words).toBe(
      'beside angle',
    );
  });

  it('goes on through every folder with #include_next', () => {
    const next = '\n#if __has_include_next(<x.h>)\n#include_next <x.h>\n#endif';
    const chained = Object.fromEntries(Object.entries(everywhere).map(([path, text]) => [path, text + next]));
    const { words } = run({ ...chained, 'main.c': '#include "x.h"' }, folders);
    expect(words).toBe('beside quote angle system after');
  });

  it('keeps a system folder in its place when -I names it too', () => {
    const { words } = run(
      { ...everywhere, 'main.c': '#include <x.h>' },
      { ...folders, includeFolders: ['s', 'i'] },
    );
    expect(words).toBe('angle');
  });

  it('takes a name from macros, and leaves alone one that is written out', () => {
    const main =
      '#define x y\n#define A <sys/x.h>\n#define Q "q.h"\n#include A\n#include Q\n#include <sys//x.h>';
    const files = { 'main.c': main, 'i/sys/y.h': 'computed', 'i/sys/x.h': 'written', 'q.h': 'quoted' };
    expect(run(files, folders).words).toBe('computed quoted written');
  });

  it('names the folders searched, suggests -I, and reads on', () => {
    const { diagnostics, words, isComplete } = run('\n#include "gone.h"\nrest', folders);
    expect(diagnostics).toMatchObject([{ file: 'main.c', line: 2, column: 10, severity: 'error' }]);
    expect(diagnostics[0].message).toContain('"gone.h"; searched ., q, i, s, a');
    expect(diagnostics[0].help).toContain('-I');
    expect([words, isComplete]).toEqual(['rest', false]);
  });

  it("takes a header of C++'s library as the sign of C++", () => {
    expect(run('#include <vector>\n#include <string>\nusing namespace std;').messages).toEqual([
      'main.c:1:10 c++',
    ]);
  });

  it('lists the files read, and knows which are system headers', () => {
    const files = {
      'main.c': '#include "./lib/../u.h"\nm',
      'u.h': 'u\n#include <x.h>',
      's/x.h': '#include "y.h"',
      's/y.h': 'y',
    };
    const result = run(files, { systemFolders: ['s'] });
    expect(result.files.map(({ path, isSystem }) => `${path} ${isSystem}`)).toEqual([
      'main.c false',
      'u.h false',
      's/x.h true',
      's/y.h true',
    ]);
    expect([0, 1, 2].map((token) => result.tokens.inSystemHeader(token))).toEqual([false, true, false]);
    expect([0, 1, 2].map((token) => result.tokens.inMainFile(token))).toEqual([false, false, true]);
  });
});

describe('reading once', () => {
  it.each(['#pragma once', '_Pragma("once")'])('%s holds under any path', (pragma) => {
    const main = '#include "a.h"\n#include "sub/../a.h"\n#include "a.h"';
    expect(run({ 'main.c': main, 'a.h': `${pragma}\nbody` }).words).toBe('body');
  });

  it('reads a guarded header again once its guard is gone', () => {
    const main = '#include "a.h"\n#include "a.h"\n#undef A\n#include "a.h"';
    expect(run({ 'main.c': main, 'a.h': '#ifndef A\n#define A\nbody\n#endif' }).words).toBe('body body');
  });
});

describe('options', () => {
  it('applies -D and -U in order, then stdc-predef.h, then -include', () => {
    const macros = [
      { define: 'A' },
      { define: 'B=x=2' },
      { define: 'F(x)=[x]' },
      { define: 'C' },
      { undefine: 'C' },
    ];
    const files = { 'main.c': 'A B F(3) C', 's/stdc-predef.h': 'first A', 'forced.h': 'second' };
    const { words } = run(files, { macros, systemFolders: ['s'], forcedIncludes: ['forced.h'] });
    expect(words).toBe('first 1 second 1 x = 2 [ 3 ] C');
  });

  it('blames the command line for a bad -D or -include', () => {
    const { diagnostics } = run('', { macros: [{ define: '1x' }], forcedIncludes: ['gone.h'] });
    expect(diagnostics.map(({ file }) => file)).toEqual(['<command line>', '<command line>']);
  });

  it("leaves a kept macro unexpanded if it is a system header's, and only then", () => {
    const files = {
      'main.c': '#include <x.h>\n#define MINE(x) x\n#ifdef KEPT\nKEPT(1) MINE(2)\n#endif',
      's/x.h': '#define KEPT(x) x',
    };
    expect(run(files, { systemFolders: ['s'], keptMacros: ['KEPT', 'MINE'] }).words).toBe('KEPT ( 1 ) 2');
  });

  it("hides __has_feature from gcc's system headers, and keeps it for the user", () => {
    const header = '#ifndef __has_feature\nhidden\n#define __has_feature(x) 0\n#endif';
    const files = { 'main.c': '#include <x.h>\n__has_feature(attribute_unused_on_fields)', 's/x.h': header };
    expect(run(files, { systemFolders: ['s'] }).words).toBe('hidden 1');
    expect(run(files, { systemFolders: ['s'], dialect: { compiler: 'clang' } }).words).toBe('1');
  });
});

describe('units that share a cache', () => {
  const header = '#ifdef WIDE\nlong\n#endif\nNAME\n#include "inner.h"\n#define AFTER after';
  const files = () => ({ 'a.h': header, 'inner.h': '#pragma once\n#pragma hello\nINNER __FILE__' });
  const mains = [
    '#include "a.h"\nAFTER',
    'before\n#include "a.h"\nAFTER',
    '#define WIDE\n#include "a.h"',
    '#define NAME one\n#include "a.h"',
    '\n#define NAME one\n#include "a.h"',
    '#define NAME two\n#include "a.h"',
    '#define INNER __COUNTER__\n__COUNTER__\n#include "a.h"',
    '#define INNER __COUNTER__\n#include "a.h"',
    '#define INNER _Pragma("pack(2)")\n#include "a.h"\nx',
    '#include "inner.h"\n#include "a.h"\n#include "a.h"',
    '#define INNER deep\n#include "a.h"\n#include "inner.h"',
  ];

  function everything({ tokens, printed, diagnostics, files }: ReturnType<typeof run>) {
    const about = (token: number) => [
      tokens.position(token),
      tokens.macroRemarks(token),
      tokens.packing(token),
    ];
    return {
      printed,
      diagnostics,
      files,
      tokens: Array.from({ length: tokens.count }, (_, token) => about(token)),
    };
  }

  it.each([undefined, 0])('get what each would get alone, with a budget of %s', (budgetBytes) => {
    const workspace = new Workspace(files(), budgetBytes);
    for (const main of [...mains, ...mains.toReversed(), ...mains]) {
      workspace.files['main.c'] = main;
      expect(everything(workspace.run()), main).toEqual(everything(run({ ...files(), 'main.c': main })));
    }
    expect(workspace.reads.filter((path) => path === 'a.h').length).toBe(
      budgetBytes === 0 ? 3 * mains.length : 1,
    );
  });

  it('keep their headers while old recordings give way', () => {
    const workspace = new Workspace({ 'a.h': 'N '.repeat(5000) }, 600_000);
    for (const value of [1, 2, 3, 4, 5, 6, 7, 8, 1, 8, 2]) {
      workspace.files['main.c'] = `#define N ${value}\n#include "a.h"`;
      expect(workspace.run().words).toBe(`${value} `.repeat(5000).trim());
    }
    expect(workspace.reads.filter((path) => path === 'a.h')).toHaveLength(1);
  });

  it.each([
    ['#ifndef G\n#define G\nin\n#endif', 'in in'],
    ['#ifndef G\n#define G\nin\n#else\nagain\n#endif', 'in again in'],
    ['#ifndef G\n#define G\nin\n#endif\nafter', 'in after after in after'],
    ['before\n#ifndef G\n#define G\nin\n#endif', 'before in before before in'],
    ['#ifndef G\n#define G\nin\n#endif\n#ifdef G\nmore\n#endif', 'in more more in more'],
  ])('pass over a header only if its guard covers it all: %j', (header, words) => {
    const main = '#include "a.h"\n#include "a.h"\n#undef G\n#include "a.h"';
    expect(run({ 'a.h': header, 'main.c': main }).words).toBe(words);
  });

  it('see a header change, appear or vanish once it is forgotten', () => {
    const workspace = new Workspace({
      'main.c': '#include "a.h"',
      'a.h': '#include <b.h>',
      'late/b.h': 'old',
    });
    const afterSaving = (path: string, text: string | null) => {
      if (text === null) delete workspace.files[path];
      else workspace.files[path] = text;
      workspace.cache.forget(`./${path}`);
      return [1, 2, 3].map(() => workspace.run('main.c', { includeFolders: ['early', 'late'] }).words).join();
    };
    expect(afterSaving('late/b.h', 'old')).toBe('old,old,old');
    expect(afterSaving('late/b.h', 'new')).toBe('new,new,new');
    expect(afterSaving('early/b.h', 'early')).toBe('early,early,early');
    expect(afterSaving('early/b.h', null)).toBe('new,new,new');
  });

  it('are not harmed by one that passed a limit in the middle of a shared macro', () => {
    const workspace = new Workspace({ 'a.h': '#define M(x) f(x)\n#define f(x) x\n#define N M(DEEP)' });
    workspace.files['main.c'] = `#include "a.h"\n#define DEEP ${'f('.repeat(600)}${')'.repeat(600)}\nN`;
    expect(workspace.run().messages).toEqual(['main.c:3:1 limit']);
    workspace.files['main.c'] = '#include "a.h"\nN';
    expect(workspace.run().words).toBe('DEEP');
  });
});
