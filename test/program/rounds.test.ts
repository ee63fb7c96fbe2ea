import { describe, expect, it } from 'vitest';
import { Performer } from '../../src/project/performer.js';
import { guessNames } from '../../src/project/program/names.js';
import { checkInRounds } from '../../src/project/program/rounds.js';
import { wavesOf } from '../../src/project/program/waves.js';

const LIBC = 'void *malloc(__SIZE_TYPE__); char *strcpy(char *, const char *);\n';

/** The order in which the files were checked, and each call as `file:line verdict`. */
async function check(files: Record<string, string>) {
  const bytesOf = (path: string) => {
    const text = files[path.split('/').at(-1)!];
    return text === undefined ? null : Buffer.from(text);
  };
  const request = { job: 'check', settings: { isLinked: true } } as const;
  const performer = new Performer(request, { read: bytesOf, identify: (path) => path });
  const sources = Object.keys(files).filter((path) => path.endsWith('.c'));
  const order: string[] = [];
  const { outcomes } = await checkInRounds(
    sources.map((path) => ({ path, bytes: bytesOf(path)!, options: {} })),
    undefined,
    async (tasks, take) => {
      for (const task of tasks) {
        order.push(task.path);
        take(performer.perform(task));
      }
      return true;
    },
  );
  const calls = outcomes.flatMap((outcome) => outcome!.result!.calls);
  return {
    order,
    calls: calls.map(({ file, line, verdict }) => `${file.split('/').at(-1)}:${line} ${verdict}`),
  };
}

describe('the rounds', () => {
  it('carry a size up a long chain of files, and check each once', async () => {
    const link = (i) => [`f${i}.c`, `char *f${i + 1}(int);\nchar *f${i}(int n) { return f${i + 1}(n); }\n`];
    const { order, calls } = await check({
      'a.c': `${LIBC}char *f1(int);\nvoid use(void) { strcpy(f1(0), "seven!"); }\n`,
      ...Object.fromEntries([1, 2, 3, 4, 5].map(link)),
      'f6.c': `${LIBC}char *f6(int n) { return malloc(4); }\n`,
    });
    expect(order).toEqual(['f6.c', 'f5.c', 'f4.c', 'f3.c', 'f2.c', 'f1.c', 'a.c']);
    expect(calls).toEqual(['a.c:3 overflow']);
  });

  it('make up for a call and a definition that macros hide', async () => {
    const { order, calls } = await check({
      'hide.h': `${LIBC}char *make(void);\n#define NEW make()\n#define MAKER(n) char *make(void) { return malloc(n); }\n`,
      'a.c': '#include "hide.h"\nvoid use(void) { strcpy(NEW, "seven!"); }\n',
      'b.c': '#include "hide.h"\nMAKER(4)\n',
    });
    expect(order).toEqual(['a.c', 'b.c', 'a.c']);
    expect(calls).toEqual(['a.c:2 overflow']);
  });

  it('take back a size once a second definition turns up', async () => {
    const { calls } = await check({
      'hide.h': `${LIBC}char *make(void);\n#define MAKER(n) char *make(void) { return malloc(n); }\n`,
      'a.c': '#include "hide.h"\nchar *make(void) { return malloc(64); }\n',
      'b.c': '#include "hide.h"\nvoid use(void) { strcpy(make(), "seven!"); }\n',
      'c.c': '#include "hide.h"\nvoid use(void);\nMAKER(4)\nvoid later(void) { use(); }\n',
    });
    expect(calls).toEqual(['b.c:2 unproven']);
  });

  it.each([
    ['char *p = malloc(8); drop(p); strcpy(p, "x");', ['a.c', 'b.c', 'a.c'], 'unproven'],
    ['char *p = malloc(8); for (;;) { strcpy(p, "x"); drop(p); }', ['a.c', 'b.c', 'a.c'], 'unproven'],
    ['char *p = malloc(8); again: strcpy(p, "x"); drop(p); goto again;', ['a.c', 'b.c', 'a.c'], 'unproven'],
    ['char *p = malloc(8); strcpy(p, "x"); drop(p);', ['a.c', 'b.c'], 'safe'],
    ['char b[8]; drop(0); strcpy(b, "x");', ['a.c', 'b.c'], 'safe'],
  ])('check a file again for a free only if that could undo a proof: %s', async (body, files, verdict) => {
    const { order, calls } = await check({
      'hide.h': `${LIBC}void free(void *), drop(char *);\n#define DROP void drop(char *p) { free(p); }\n`,
      'a.c': `#include "hide.h"\nvoid use(void) { ${body} }\n`,
      'b.c': '#include "hide.h"\nDROP\n',
    });
    expect(order).toEqual(files);
    expect(calls).toEqual([`a.c:2 ${verdict}`]);
  });

  it.each([
    ['first', 'unproven'],
    ['second', 'safe'],
  ])('carry a free of %s through wrappers without checking those again', async (member, verdict) => {
    const wrapper = (i) => [`w${i}.c`, `#include "hide.h"\nWRAP(w${i}, w${i + 1})\n`];
    const { order, calls } = await check({
      'hide.h': `${LIBC}struct pair { char *first, *second; };
void free(void *), w1(struct pair *), w2(struct pair *), w3(struct pair *), w4(struct pair *), w5(struct pair *), w6(struct pair *);
#define WRAP(outer, inner) void outer(struct pair *p) { inner(p); }\n#define DROP void w6(struct pair *p) { free(p->${member}); }\n`,
      'a.c':
        '#include "hide.h"\nvoid use(struct pair *p) { char *b = p->first = malloc(8); w1(p); strcpy(b, "x"); }\n',
      ...Object.fromEntries([1, 2, 3, 4, 5].map(wrapper)),
      'w6.c': '#include "hide.h"\nDROP\n',
    });
    expect(order.filter((file) => file !== 'a.c')).toHaveLength(6);
    expect(calls).toEqual([`a.c:2 ${verdict}`]);
  });

  it.each([
    ['', ['b.c', 'a.c'], 'safe'],
    ['struct row { int size; }; struct row changing = { 9 };', ['b.c', 'a.c', 'a.c'], 'unproven'],
  ])(
    "suppose a file's own table, and take that back if another file breaks it: %s",
    async (other, files, verdict) => {
      const { order, calls } = await check({
        'a.c': `void *memset(void *, int, __SIZE_TYPE__); void start(void);
struct row { int size; }; const struct row rows[] = { { 4 }, { 8 } }; char room[8];
void clear(const struct row *row) { memset(room, 0, row->size); }\nint main(void) { start(); }\n`,
        'b.c': `${other}\nvoid start(void) {}\n`,
      });
      expect(order).toEqual(files);
      expect(calls).toEqual([`a.c:3 ${verdict}`]);
    },
  );

  it("check a header's function where it is used, and one that nobody uses once", async () => {
    const include = '#include "inline.h"\n';
    const { calls } = await check({
      'inline.h': `${LIBC}static inline void used(char *to) { strcpy(to, "seven!"); }
static inline void unused(void) { char b[4]; strcpy(b, "seven!"); }\n`,
      'a.c': include,
      'b.c': `${include}void use(void) { char b[8]; used(b); }\n`,
      'c.c': include,
    });
    expect(calls).toEqual(['inline.h:3 overflow', 'inline.h:2 safe']);
  });
});

describe('the order of the work', () => {
  it('guesses the functions that a file offers', () => {
    const text = `int declared(void);
static int hidden(void) { return 0; }
static char *
hidden_too (int a) {}
struct s *plain(int a,
    int b)
{ if (a) { called (b); } }
int
on_its_own_line (void) {}`;
    const { defined, called } = guessNames({ path: 'a.c', bytes: Buffer.from(text), options: {} });
    expect(defined).toEqual(['plain', 'on_its_own_line']);
    expect(called).toContain('called');
  });

  it('breaks a circle at its most used unit, and leaves those that nothing calls to the end', () => {
    expect(wavesOf([[3], [3], [3], [0], []], [1, 1, 1, 1, 1]).at(-1)).toEqual([1, 2]);
    expect(wavesOf([[2], [2], [0, 1]], [1, 1, 1])).toEqual([[2], [0, 1]]);
  });

  it('breaks a circle at the unit that is cheaper to check again', () => {
    expect(wavesOf([[1], [0]], [50, 1])).toEqual([[1], [0]]);
  });
});
