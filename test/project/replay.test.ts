import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ResultCache } from '../../src/project/cache/result-cache.js';
import { Performer, type TaskOutcome } from '../../src/project/performer.js';
import { planTasks } from '../../src/project/plan.js';
import { checkAsBefore } from '../../src/project/program/replay.js';
import { type CheckedProgram, type Perform, checkInRounds } from '../../src/project/program/rounds.js';
import { Runner } from '../../src/project/runner.js';
import { temporaryProject } from '../editor/folder.js';
import { writeFiles } from '../support/cli.js';

const REQUEST = { job: 'check', settings: { isLinked: true } } as const;
const NAMES = ['a', 'b', 'c', 'd'];

const header = (room: number) =>
  `#define ROOM ${room}\nvoid *malloc(__SIZE_TYPE__), free(void *); char *strcpy(char *, const char *);\n` +
  NAMES.map((name) => `char *make_${name}(void); void fill_${name}(char *);\n`).join('');
const source = (name: string, made: string, filling: string, use: string) =>
  `#include "all.h"\nchar *make_${name}(void) { return ${made}; }\nvoid fill_${name}(char *to) { ${filling}; }\n` +
  `int ${name === 'a' ? 'main' : `use_${name}`}(void) { ${use}; return 0; }\n`;

const FILES = {
  'all.h': header(4),
  'a.c': source('a', 'malloc(ROOM)', 'strcpy(to, "12345")', 'fill_b(make_c())'),
  'b.c': source('b', 'make_a()', 'fill_a(to)', 'strcpy(make_d(), "123")'),
  'c.c': source('c', 'make_b()', 'free(to)', ''),
  'd.c': source('d', 'malloc(8)', 'strcpy(to, "1")', 'fill_d(make_c())'),
};

/** Holds a run with the cache to one without, and says what it had to do. */
async function rerun(top: string) {
  const folder = join(top, 'tree');
  const { tasks } = planTasks({ sources: [{ path: folder }], options: {}, folder });
  const cache = new ResultCache<TaskOutcome<'check'>>(
    { folder: join(top, 'cache'), limitBytes: 1e9, build: '' },
    REQUEST,
  );
  const through =
    (performer: Performer<'check'>): Perform =>
    (wave, take) =>
      new Runner(performer, wave, {}).run(take).then(() => true);
  const shown = ({ outcomes }: CheckedProgram) =>
    outcomes.map((outcome) => ({ ...outcome, result: { ...outcome!.result, toldDigest: undefined } }));
  const run = await checkAsBefore(tasks, undefined, through(new Performer(REQUEST, cache)), cache);
  expect(shown(run)).toEqual(shown(await checkInRounds(tasks, undefined, through(new Performer(REQUEST)))));
  return 'program' in run ? 'linked' : 'replayed';
}

function project() {
  const top = temporaryProject({});
  writeFiles(join(top, 'tree'), FILES);
  return (files: Record<string, string> = {}) => {
    writeFiles(join(top, 'tree'), files);
    return rerun(top);
  };
}

describe('a program that is checked again', () => {
  it('is linked only if a file has something new to tell', async () => {
    const after = project();
    expect([await after(), await after()]).toEqual(['linked', 'replayed']);
    expect(await after({ 'b.c': FILES['b.c'].replace('"123"', '"1234"') })).toBe('replayed');
    expect(await after({ 'd.c': FILES['d.c'].replace('malloc(8)', 'malloc(2)') })).toBe('linked');
    expect([await after({ 'all.h': header(9) }), await after()]).toEqual(['linked', 'replayed']);
  });

  it('equals a run without the cache, after any edits', async () => {
    const name = fc.constantFrom(...NAMES);
    const made = fc.oneof(
      fc.constantFrom('malloc(ROOM)', 'malloc(3)', '0'),
      name.map((each) => `make_${each}()`),
    );
    const filling = (to: string) =>
      fc.oneof(
        fc.constantFrom(`strcpy(${to}, "1")`, `strcpy(${to}, "12345")`, `free(${to})`),
        name.map((each) => `fill_${each}(${to})`),
      );
    const use = fc.tuple(made, filling('p'), filling('p')).map(([a, b, c]) => `char *p = ${a}; ${b}; ${c}`);
    const edit = fc.oneof(
      fc.integer({ min: 2, max: 7 }).map((room) => ({ 'all.h': header(room) })),
      fc.tuple(name, made, filling('to'), use).map((parts) => ({ [`${parts[0]}.c`]: source(...parts) })),
      name.map((each) => ({ [`${each}.c`]: `\n${FILES[`${each}.c`]}` })),
      fc.constant({}),
    );
    const property = fc.asyncProperty(fc.array(edit, { minLength: 15, maxLength: 20 }), async (edits) => {
      const after = project();
      for (const files of edits) await after(files);
    });
    await fc.assert(property, { seed: 1, numRuns: 6 });
  });
});
