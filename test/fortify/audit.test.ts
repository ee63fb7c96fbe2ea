import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { BIN, inProject } from '../support/cli.js';
import { findTool } from '../support/tools.js';

const HEADER =
  '/* caf\xe9 */\r\nstruct word {\r\n  int length;\r\n  char text[1]; /* text[n] */\r\n};\r\nstruct name { int id; char text[16]; };';
const MAKE = `#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include "my word.h"
struct word *make(const char *s) {
  struct word *w = malloc(offsetof(struct word, text) + strlen(s) + 1);
  strcpy(w->text, s);
  return w;
}
char at(struct word *w, struct name *n, int i) { return w->text[i] + n->text[i]; }
struct name *names(size_t n) { return malloc(n * sizeof(struct name)); }
`;
const FILES = { 'my word.h': Buffer.from(HEADER, 'latin1'), 'make.c': MAKE };
const audit = (files) => inProject(files, (run) => run('audit', '.', '--format', 'json').json().arrays);

describe('audit', () => {
  it('gives each trailing array its evidence and its fix', () => {
    const found = audit(FILES).map(({ record, evidence, fix }) => [
      record,
      evidence.map(({ kind }) => kind).sort(),
      fix,
    ]);
    expect(found).toEqual([
      ['struct word', ['allocation', 'copy', 'index'], 'flexible-array'],
      ['struct name', [], 'none'],
    ]);
  });

  it.each([
    ['int size = sizeof(struct word);', 'sizeofUses'],
    ['int size(struct word *w) { return sizeof w->text; }', 'sizeofUses'],
    ['struct word one;', 'obstacles'],
    ['struct outer { struct word inner; int after; };', 'obstacles'],
    ['struct word *next(struct word *w) { return w + 1; }', 'obstacles'],
    ['void copy(struct word *a, struct word *b) { *a = *b; }', 'obstacles'],
    ['struct word get(struct word *w) { return *w; }', 'obstacles'],
    ['void keep(struct word *w) { static void *p = &(struct word){ 0 }; }', 'obstacles'],
  ])('holds the patch back for %s in another file', (use, list) => {
    const files = { ...FILES, 'use.c': `#include "my word.h"\n${use}\n` };
    expect(audit(files)[0]).toMatchObject({ fix: 'review', [list]: [{ file: 'use.c', line: 2 }] });
    const { stdout } = inProject(files, (run) => run('audit', '.', '--format', 'diff'));
    expect(stdout).toMatch(/^# .*not patched.*\n# +use\.c:2:/);
    expect(stdout).not.toContain('+++');
  });

  it('patches an array whose address is only used as bytes', () => {
    const use = '#include "my word.h"\nvoid *text(struct word *w) { return &w->text; }\n';
    expect(audit({ ...FILES, 'use.c': use })[0].fix).toBe('flexible-array');
  });

  it.skipIf(!findTool('git'))(
    'prints a patch that applies and keeps every other byte, and edits nothing',
    () => {
      inProject(FILES, (_, folder) => {
        const header = () => readFileSync(join(folder, 'my word.h'), 'latin1');
        const patch = spawnSync(process.execPath, [BIN, 'audit', '.', '--format', 'diff'], {
          cwd: folder,
        }).stdout;
        expect(header()).toBe(HEADER);
        expect(spawnSync('git', ['apply'], { cwd: folder, input: patch }).status).toBe(0);
        expect(header()).toBe(HEADER.replace('text[1]', 'text[]'));
      });
    },
  );
});

describe('coverage', () => {
  const source = `#include <stdlib.h>
#include <string.h>
struct word { int length; char text[1]; };
void *hack(void) { struct word *w = malloc(20); return strcpy(w->text, "correct"); }
void *grown(const char *s) { return strcpy(malloc(strlen(s) + 1), s); }
void anywhere(char *p) { strcpy(p, ""); }
`;
  const coverage = (...args) =>
    inProject({ 'c.c': source }, (run) => run('coverage', 'c.c', ...args, '--format', 'json').json().builds);
  const under = (builds, compiler, level, strictFlexArrays) => {
    const build = builds.find(
      (each) =>
        each.compiler === compiler && each.level === level && each.strictFlexArrays === strictFlexArrays,
    );
    return [build.protected, build.calls, build.newAborts.map(({ line, verdict }) => `${line} ${verdict}`)];
  };

  it('counts the protected calls and names those that would start to abort', () => {
    const builds = coverage();
    expect(under(builds, 'gcc', 2, 0)).toEqual([1, 3, []]);
    expect(under(builds, 'gcc', 3, 1)).toEqual([2, 3, []]);
    expect(under(builds, 'gcc', 2, 2)).toEqual([1, 3, ['4 safe']]);
    expect(under(builds, 'clang', 2, 2)).toEqual([1, 3, []]);
  });

  it('leaves out what aborts already', () => {
    expect(under(coverage('-D_FORTIFY_SOURCE=2', '-fstrict-flex-arrays=2'), 'gcc', 3, 3)[2]).toEqual([]);
  });
});
