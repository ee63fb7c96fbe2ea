// Help that is offered as an edit must cure the fault, and the audit's patches must not break code.

import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { check } from '../../src/index.js';
import { ROOT, inProject } from '../support/cli.js';
import { applyEdits } from '../support/edits.js';
import { findModelledCompiler, inTemporaryFolder, runTool } from '../support/tools.js';

const caseText = (name: string) => readFileSync(join(ROOT, `test/cases/advice/${name}.c`), 'utf8');
const findingIn = (text: string) => check({ text }).calls.find(({ severity }) => severity !== 'none')!;
const curedVersions = (text: string) =>
  (findingIn(text).fixes ?? []).map(({ edits }) => applyEdits(text, edits));

const HELP: [name: string, help: string, fixCount: number][] = [
  ['help-blames-member-for-short-block', 'allocate sizeof(struct user) bytes', 1],
  ['help-bounds-row-past-the-end', 'names[count] must not point at or past the end of names', 0],
  [
    'help-gives-bytes-for-element-count',
    'keep the count within sizeof samples / sizeof samples[0], or make samples 64 elements',
    2,
  ],
  [
    'help-ignores-start-before-buffer',
    'column + sizeof column - 1 - strlen(text) must not point before the start of column',
    0,
  ],
  [
    'help-enlarges-for-open-source',
    'give the string its terminator first, or read no more of it than its array holds',
    0,
  ],
  ['help-sizes-buffer-for-shorter-caller', 'make state 18 bytes', 1],
];

describe('a room that has no short formula', () => {
  const messageFor = (body: string) =>
    check({
      text: `#include <stdio.h>
        #include <string.h>
        unsigned next(void);
        void f(const char *folder, const char *stem, int isNested) {
          size_t length = strlen(folder) + 1;
          char name[length];
          size_t used = isNested ? strlen(folder) : strlen(stem) % length;
          ${body}
        }`,
    }).calls.at(-1)!.message;

  it.each([
    ['snprintf(name + used, length - used + 1, "%s", stem);', /in name, which has too few left$/],
    ['snprintf(name + used, length - used, "%s", stem);', /in name, which has room for that$/],
    ['memset(name + next() % 9 * next(), 0, 4);', /into name, at an offset that is not known/],
  ])('is not called an unknown size: %s', (body, message) => {
    expect(messageFor(body)).toMatch(message);
  });
});

describe('help', () => {
  it.each(HELP)('%s', (name, help, fixCount) => {
    const finding = findingIn(caseText(name));
    expect([finding.help, finding.fixes?.length ?? 0]).toEqual([help, fixCount]);
  });

  const gcc = findModelledCompiler('gcc');
  it.skipIf(!gcc)('leaves programs that run clean under AddressSanitizer', () => {
    const faults = (text: string) =>
      inTemporaryFolder((folder) => {
        const [source, program] = [join(folder, 'case.c'), join(folder, 'case')];
        writeFileSync(source, text);
        runTool(gcc!, ['-w', '-fsanitize=address', '-fno-builtin', source, '-o', program]);
        const options = { input: 'x'.repeat(999), env: { ASAN_OPTIONS: 'detect_leaks=0' } };
        return [[], ['argument']].some((args) => spawnSync(program, args, options).stderr.includes('ERROR'));
      });
    for (const [name] of HELP.filter(([, , fixCount]) => fixCount > 0)) {
      const versions = [caseText(name), ...curedVersions(caseText(name))];
      expect(versions.map(faults), name).toEqual(versions.map((_, index) => index === 0));
    }
  });

  const inFunction = (body: string) =>
    `#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#define ROOM 4\nvoid f(const char *s) {\n${body}\n}\n`;
  it.each([
    [
      'char b[ROOM]; strcpy(b, "four");',
      ['char b[ROOM + 1]; strcpy(b, "four");', 'char b[ROOM]; snprintf(b, sizeof b, "%s", "four");'],
    ],
    ['char b[4]; puts(strcpy(b, "four"));', ['char b[5]; puts(strcpy(b, "four"));']],
    [
      '/* é */ char b[4]; snprintf(b + 1, sizeof b, "%s", s);',
      ['/* é */ char b[4]; snprintf(b + 1, sizeof b - 1, "%s", s);'],
    ],
    [
      'char b[4]; sscanf(s, "%*d %4s", b);',
      ['char b[5]; sscanf(s, "%*d %4s", b);', 'char b[4]; sscanf(s, "%*d %3s", b);'],
    ],
    // The count grows with the array, so a longer one cures nothing.
    ['char b[4]; memcpy(b, s, sizeof b + strnlen(s, 1) + 1);', []],
    // The longer array would make the second copy overflow.
    ['char b[4], c[4]; puts(strcpy(b, "four")); memcpy(c, b, sizeof b);', []],
  ])('cures %s', (body, cured) => {
    expect(curedVersions(inFunction(body)).sort()).toEqual(cured.map(inFunction).sort());
  });

  it('adds the terminator that an allocation forgot', () => {
    const body = (size: string) => inFunction(`char *p = malloc(${size}); if (p) strcpy(p, s);`);
    expect(curedVersions(body('strlen(s)'))[0]).toBe(body('strlen(s) + 1'));
  });
});

it.each([
  ['patch-breaks-step-over-array', 19],
  ['patch-breaks-typeof-member', 19],
  ['patch-shrinks-file-scope-literal', 17],
])('the audit holds back %s', (name, line) => {
  const { stdout } = inProject({ 'c.c': caseText(name) }, (run) => run('audit', 'c.c', '--format', 'diff'));
  expect(stdout).toMatch(new RegExp(`^# .*not patched.*\\n# +c\\.c:${line}:`));
  expect(stdout).not.toContain('+++');
});
