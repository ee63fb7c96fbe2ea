import { describe, expect, it } from 'vitest';
import { check } from '../../src/index.js';
import { inProject } from '../support/cli.js';
import { STRCPY } from './samples.js';

const COPY = 'strcpy(small, "too long");';

function summaryOf(body: string) {
  const { errors, warnings, notes, suppressed } = check({
    text: `${STRCPY}char small[4];\nvoid f(int n) {\n${body}\n}\n`,
  }).summary;
  return { errors, warnings, notes, suppressed };
}

describe('objsize-ignore', () => {
  it.each([
    `${COPY} // objsize-ignore: meant`,
    `// objsize-ignore: meant\n${COPY}`,
    `/* objsize-ignore: a reason that\n   takes two lines */\n${COPY}`,
    `if (n) // objsize-ignore: meant\n${COPY}`,
    `// objsize-ignore: meant\r\n${COPY}`,
    'n = small[9]; // objsize-ignore: meant',
  ])('hides %j', (body) => {
    expect(summaryOf(body)).toEqual({ errors: 0, warnings: 0, notes: 0, suppressed: 1 });
  });

  it.each([
    [`${COPY} // objsize-ignore[overflow]: meant`, 1],
    [`// objsize-ignore[array-bounds, overflow]: meant\n${COPY}`, 1],
    ['strcpy(small,\n  "too long"); // objsize-ignore[overflow]: meant', 1],
    [`// objsize-ignore-begin: meant\n${COPY}\nif (n) ${COPY}\n// objsize-ignore-end`, 2],
    [`${COPY}\n/* objsize-ignore-file[overflow]: meant */\nif (n) ${COPY}`, 2],
  ])('hides by code, block and file: %j', (body, suppressed) => {
    expect(summaryOf(body)).toEqual({ errors: 0, warnings: 0, notes: 0, suppressed });
  });

  it.each([
    `${COPY} // objsize-ignore[overlap]: another code`,
    `n++; // objsize-ignore[overflow]: for its own line\n${COPY}`,
    `// objsize-ignore-begin\n// objsize-ignore-end\n${COPY}`,
    `// objsize-ignore-file[overlap]\n${COPY}`,
  ])('leaves the finding of %j', (body) => {
    expect(summaryOf(body)).toEqual({ errors: 1, warnings: 0, notes: 1, suppressed: 0 });
  });

  it.each([
    ['// objsize-ignore[overflw]: meant', "there is no code 'overflw'"],
    ['// objsize-ignore[overflow: meant', 'not closed'],
    ['// objsize-ignore-begin[overflow]: meant', 'its block is not closed'],
    ['// objsize-ignore-end', 'is open here'],
    ['// objsize-ignore-next-line', 'there is no objsize-ignore-next-line'],
  ])('reports %j, and hides nothing', (comment, cause) => {
    const { diagnostics, summary } = check({
      text: `${STRCPY}char small[4];\nvoid f(void) {\n${comment}\n${COPY} }`,
    });
    expect(diagnostics).toMatchObject([
      { code: 'bad-ignore', line: 4, message: expect.stringContaining(cause) },
    ]);
    expect(summary.errors).toBe(1);
  });

  it('covers one line only', () => {
    expect(summaryOf(`if (n) ${COPY} // objsize-ignore: meant\nelse ${COPY}`)).toMatchObject({
      errors: 1,
      suppressed: 1,
    });
  });

  it('draws a note when it hides nothing', () => {
    expect(summaryOf(`// objsize-ignore: too far\n\n${COPY}`)).toMatchObject({
      errors: 1,
      notes: 1,
      suppressed: 0,
    });
  });

  it('is not read in a string, nor in the middle of a comment', () => {
    const body = `char *s = "// objsize-ignore: no"; ${COPY} // we could use objsize-ignore`;
    expect(summaryOf(body)).toMatchObject({ errors: 1, notes: 0 });
  });

  it('cannot hide an error in the input', () => {
    expect(summaryOf('int 3; // objsize-ignore: broken')).toMatchObject({ errors: 1, suppressed: 0 });
  });

  it('counts as used in a header if any unit uses it', () => {
    const files = {
      'shared.h': `${STRCPY}void f(void) { char small[ROOM];\n${COPY} // objsize-ignore: meant\n}\n`,
      'a.c': '#define ROOM 40\n#include "shared.h"\n',
      'b.c': '#define ROOM 4\n#include "shared.h"\n',
    };
    inProject(files, (run) => {
      expect(run('check', 'a.c').stdout).toContain('shared.h:3:28: note:');
      const whole = run('check', '.', '--format', 'json');
      expect(whole.status).toBe(0);
      expect(whole.json()).toMatchObject({
        diagnostics: [],
        calls: [{ verdict: 'overflow', suppressed: { by: 'comment', reason: 'meant' } }],
      });
    });
  });
});
