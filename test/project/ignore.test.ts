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
    'small[9] = 0; // objsize-ignore: meant',
  ])('hides %j', (body) => {
    expect(summaryOf(body)).toEqual({ errors: 0, warnings: 0, notes: 0, suppressed: 1 });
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
