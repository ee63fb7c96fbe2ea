import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { inProject } from '../support/cli.js';

const PROGRAM = {
  'util.h': `#include <stdlib.h>
#include <string.h>
struct buffer { char *data; size_t room; };
struct note { int kind; char text[1]; };
void *xmalloc(size_t size);
void *padded(size_t size);
void *behind_header(size_t size);
void clear(char *to, size_t size);
void clear_one_more(char *to, size_t size);
void start(struct buffer *buffer, size_t room);
void *new_note(size_t bytes, int kind);
`,
  'util.c': `#include "util.h"
void *xmalloc(size_t size) { void *block = malloc(size); if (!block) abort(); return block; }
void *padded(size_t size) { return xmalloc(size + 8); }
void *behind_header(size_t size) { if (size > 99) abort(); return (char *)xmalloc(size + 8) + 8; }
void clear(char *to, size_t size) { memset(to, 0, size); }
void clear_one_more(char *to, size_t size) { memset(to, 0, size); memset(to + size, 0, 1); }
void start(struct buffer *buffer, size_t room) {
  buffer->data = xmalloc(room);
  buffer->room = room;
}
void *new_note(size_t bytes, int kind) { void *note = xmalloc(bytes); return note; }
`,
  'main.c': `#include "util.h"
struct buffer shared;
void fill(struct buffer *buffer) { memset(buffer->data, 0, buffer->room); }
int main(int count, char **words) {
  char line[8], *fixed = xmalloc(4), *sized = xmalloc(count), *wide = padded(4), *inner = behind_header(4);
  memset(fixed, 0, 4);
  memset(sized, 0, count);
  memset(wide, 0, 12);
  memset(inner - 8, 0, 12);
  clear(line, 9);
  clear_one_more(line, 7);
  start(&shared, 5);
  struct note *note = new_note(sizeof *note + 20, 1);
  return note->kind;
}
`,
};

const callsIn = (result, file) => result.json().calls.filter((call) => call.file === file);
const verdictAt = (result, line) => callsIn(result, 'main.c').find((call) => call.line === line)?.verdict;

describe('check', () => {
  it('uses the other files, unless --per-file is given', () =>
    inProject(PROGRAM, (run) => {
      const [whole, alone] = [[], ['--per-file']].map((more) =>
        run('check', '.', '--format', 'json', ...more),
      );
      expect([3, 6, 10].map((line) => verdictAt(whole, line))).toEqual(['safe', 'safe', 'overflow']);
      expect([3, 6, 10].map((line) => verdictAt(alone, line))).toEqual(['unproven', 'unproven', undefined]);
      expect(callsIn(whole, 'main.c').every(({ fortify }) => fortify.outcome === 'unchecked')).toBe(true);
    }));

  it('prints the same at any --jobs, from the cache, and from merged shards', () =>
    inProject(PROGRAM, (run, folder) => {
      const json = (...more) => run('check', '.', '--format', 'json', ...more).stdout;
      const expected = json('--no-cache', '-j1');
      expect([json('--no-cache', '-j2'), json(), json()]).toEqual([expected, expected, expected]);
      for (const shard of [1, 2]) writeFileSync(join(folder, `${shard}.json`), json('--shard', `${shard}/2`));
      expect(run('merge', '1.json', '2.json', '--format', 'json').stdout).toBe(expected);
    }));

  it('takes models from objsize.json where there is no source', () => {
    const models = {
      pool_get: { returns: { kind: 'block', bytes: '$2' } },
      put_name: { requires: [{ parameter: 1, bytes: '16' }] },
      peer_name: { returns: { kind: 'string', outside: 'a name from the network' } },
    };
    const main = `#include <string.h>
void *pool_get(void *, size_t); void put_name(char *); char *peer_name(void);
void a(void *pool) { memset(pool_get(pool, 4), 0, 5); }
void b(void) { char name[8]; put_name(name); }
void c(void) { char name[8]; strcpy(name, peer_name()); }
`;
    inProject({ 'objsize.json': JSON.stringify({ version: 1, models }), 'main.c': main }, (run) => {
      for (const more of [[], ['--per-file']])
        expect(
          callsIn(run('check', '--format', 'json', ...more), 'main.c').map(({ severity }) => severity),
        ).toEqual(['error', 'error', 'warning']);
    });
  });
});

describe('with objsize.json', () => {
  const files = { ...PROGRAM, 'objsize.json': '{ "version": 1 }' };

  it('size follows an allocator in another file, which the compiler does not', () =>
    inProject(files, (run) => {
      const bytes = (...more) =>
        run('size', 'main.c', 'wide', '--in', 'main', '--type', '0', '--format', 'json', ...more).json()
          .queries[0].bytes;
      expect([bytes(), bytes('--per-file'), bytes('--compiler', 'gcc')]).toEqual([12, null, null]);
    }));

  it('size --explain names the member that counts', () =>
    inProject(files, (run) =>
      expect(run('size', 'main.c', 'buffer->data', '--in', 'fill', '--explain').stdout).toContain(
        'as many elements as room counts, as every store in the program keeps the two in step',
      ),
    ));

  it('audit sees an over-allocation through it', () =>
    inProject(files, (run) => {
      const evidence = (...more) =>
        run('audit', '--format', 'json', ...more).json().arrays[0].evidence.length;
      expect([evidence(), evidence('--per-file')]).toEqual([1, 0]);
    }));
});

describe('annotate', () => {
  const listed = (run, ...more) =>
    run('annotate', '.', '--format', 'json', ...more)
      .json()
      .annotations.map(
        ({ name, attribute, protects }) => `${name} ${attribute} ${protects.level3} ${protects.level2}`,
      );

  it('ranks the exact attributes, and leaves out those that correct code would break', () =>
    inProject(PROGRAM, (run) =>
      expect(listed(run, '--compiler', 'gcc-16')).toEqual([
        'xmalloc alloc_size(1) 2 1',
        'data counted_by(room) 1 0',
        'clear access(write_only, 1, 2) 1 0',
      ]),
    ));

  it('leaves out counted_by if the pointer is used before its counter is set', () => {
    const util = PROGRAM['util.c'].replace('  buffer->room =', '  memset(buffer->data, 0, room);\n$&');
    inProject({ ...PROGRAM, 'util.c': util }, (run) =>
      expect(listed(run, '--compiler', 'gcc-16').join()).not.toContain('counted_by'),
    );
  });

  it('prints a patch after which nothing is left to propose', () =>
    inProject(PROGRAM, (run, cwd) => {
      execFileSync('git', ['apply'], { cwd, input: run('annotate', '.', '--format', 'diff').stdout });
      expect(readFileSync(join(cwd, 'util.h'), 'utf8')).toContain(
        'void *xmalloc(size_t size) __attribute__((alloc_size(1)));',
      );
      expect(listed(run)).toEqual([]);
    }));
});
