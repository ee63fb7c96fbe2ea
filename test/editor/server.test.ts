import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { describe, expect, it, onTestFinished } from 'vitest';
import { STRCPY, fitting, overflowing, unproven } from '../project/samples.js';
import { objsize, writeFiles } from '../support/cli.js';
import { startEditor } from './client.js';
import { temporaryProject } from './folder.js';

const SOON = { timeout: 30_000 };

async function editorOn(files: Record<string, string>) {
  const folder = temporaryProject(files);
  const editor = await startEditor(folder);
  onTestFinished(() => void editor.child.kill());
  return { ...editor, folder };
}

describe('findings', SOON, () => {
  it('follow an unsaved buffer, in UTF-16 columns, through half-typed code', async () => {
    const editor = await editorOn({ 'a.c': fitting() });
    const text = overflowing().replace('  strcpy', '  /* 😀é */ strcpy');
    await editor.type('a.c', text);
    expect(await editor.findings('a.c')).toMatchObject([
      {
        code: 'overflow',
        severity: 1,
        range: { start: { line: 2, character: 12 }, end: { line: 2, character: 37 } },
        relatedInformation: [{ location: { uri: editor.uriOf('a.c'), range: { start: { line: 1 } } } }],
      },
    ]);

    await editor.type('a.c', `${text}void g(void) { if (`);
    const halfTyped = await editor.findings('a.c');
    expect(halfTyped.map(({ severity }) => severity)).toEqual([1, 3]);
    expect(halfTyped[1].message).toContain('could not read all');

    for (let length = 0; length < text.length; length += 3) await editor.type('a.c', text.slice(0, length));
    await editor.type('a.c', fitting());
    expect(await editor.findings('a.c')).toEqual([]);
    expect(await editor.stop()).toBe(0);
  });

  it('follow a header: in a buffer, on disk, and when it first appears', async () => {
    const user = `${STRCPY}#include "room.h"\nvoid f(void) { char b[ROOM]; strcpy(b, "seven!"); }\n`;
    const editor = await editorOn({ 'a.c': user });
    const codes = async (count: number) => (await editor.findings('a.c', count)).map(({ code }) => code);
    await editor.type('a.c', user);
    expect(await codes(1)).toEqual(['missing-header']);
    const save = (text: string, count: number) => {
      // The watcher starts a moment after the first findings.
      const saving = setInterval(() => writeFiles(editor.folder, { 'room.h': text }), 250);
      return codes(count).finally(() => clearInterval(saving));
    };
    expect(await save('#define ROOM 9\n', 0)).toEqual([]);
    await editor.type('room.h', '#define ROOM 3\n');
    expect(await codes(1)).toEqual(['overflow']);
    await editor.close('room.h');
    expect(await codes(0)).toEqual([]);
    expect(await save('#define ROOM 2\n', 1)).toEqual(['overflow']);
  });

  it('in a header stand there, and go when the file that includes it is closed', async () => {
    const editor = await editorOn({ 'own.h': overflowing() });
    await editor.type('new.c', '#include "own.h"\n');
    expect(await editor.findings('own.h')).toMatchObject([{ code: 'overflow' }]);
    await editor.close('new.c');
    expect(await editor.findings('own.h', 0)).toEqual([]);
  });

  it("heed the settings' flags, severities and baseline, and say when those are wrong", async () => {
    const settings = {
      version: 1,
      flags: ['-DROOM=4'],
      severity: { overflow: 'warning' },
      baseline: 'known.json',
    };
    const [old, fresh] = ['old', 'fresh'].map((name) => overflowing(name).replace('[4]', '[ROOM]'));
    const editor = await editorOn({ 'objsize.json': JSON.stringify(settings), 'src/a.c': old });
    expect(objsize(['check', '--write-baseline'], { cwd: editor.folder }).status).toBe(0);
    await editor.type('src/a.c', old + fresh + unproven('hidden'));
    expect(await editor.findings('src/a.c')).toMatchObject([{ severity: 2, range: { start: { line: 6 } } }]);

    rmSync(join(editor.folder, 'objsize.json'));
    writeFiles(editor.folder, { 'src/objsize.json': '{ "flag": [] }' });
    const saving = setInterval(
      () => writeFiles(editor.folder, { 'src/objsize.json': '{ "flag": [] }' }),
      250,
    );
    onTestFinished(() => clearInterval(saving));
    await expect.poll(async () => (await editor.findings('src/a.c'))[0].code, SOON).toBe('bad-settings');
  });

  it('of an older text are never sent, and a long run does not hold up the next', async () => {
    const editor = await editorOn({});
    await editor.type('a.c', fitting());
    await editor.findings('a.c');
    await editor.type('a.c', Array.from({ length: 40_000 }, (_, i) => overflowing(`f${i}`)).join(''));
    await new Promise((resume) => setTimeout(resume, 100));
    await editor.type('a.c', overflowing());
    expect(await editor.findings('a.c')).toHaveLength(1);
    expect(editor.history.map(({ version }) => version)).toEqual([1, 3]);
  });
});

it('offers to ignore a finding, with the indent and line ends of its file', SOON, async () => {
  const editor = await editorOn({});
  const text = overflowing().replaceAll('\n', '\r\n');
  await editor.type('a.c', text);
  expect(await editor.actions('a.c', 'void f')).toEqual([]);
  const { edit } = (await editor.actions('a.c', 'strcpy(small')).at(-1)!;
  const edited = TextDocument.applyEdits(
    TextDocument.create('', 'c', 1, text),
    edit.changes[editor.uriOf('a.c')],
  );
  expect(edited).toMatch(/\r\n {2}\/\* objsize-ignore\[overflow\]: .* \*\/\r\n {2}strcpy/);
  await editor.type('a.c', edited);
  expect(await editor.findings('a.c')).toEqual([]);
});

it('hovers with the sizes at that very place, layouts, and need against room', SOON, async () => {
  const header = `typedef struct seat { char guest[10]; int row; char aisle; } seat_t;
static inline char first(void) { char inner[6] = ""; return *inner; }
`;
  const text = `${STRCPY}void *malloc(__SIZE_TYPE__);
#include "seat.h"
char table[24];
void use(char *given, seat_t *taken, int n) {
  struct seat one;
  char small[8], *p = small + 2;
  /* 😀 */ strcpy(one.guest, "Ada");
  if (n) p[0] = 1;
  p = malloc(30);
  p += 5;
  use(p, &one, 0);
  strcpy(taken->guest, given);
}
`;
  const editor = await editorOn({ 'seat.h': header });
  await editor.type('a.c', text);
  const sizes = async (marker: string, path = 'a.c') =>
    [...(await editor.hover(path, marker))!.matchAll(/type \d .* {2}(.*)/g)]
      .map((match) => match[1])
      .join(' ');
  expect(await sizes('p = small')).toBe('6 6 6 6');
  expect(await sizes('p[0]')).toBe('6 6 6 6');
  expect(await sizes('p = malloc')).toBe('30 30 30 30');
  expect(await sizes('p, &one')).toBe('25 25 25 25');
  expect(await sizes('guest, "Ada"')).toBe('20 10 20 10');
  expect(await sizes('table')).toBe('24 24 24 24');
  expect(await sizes('given, seat_t')).toBe('unknown unknown unknown unknown');
  expect(await editor.hover('a.c', 'p, &one')).toMatch(/line 10: .* has 30 bytes/);

  for (const marker of ['seat one', 'struct seat one', 'seat_t *', 'one.guest', 'one;'])
    expect(await editor.hover('a.c', marker), marker).toMatch(/20 bytes[^]*\(hole\)[^]*\(tail padding\)/);
  expect(await editor.hover('a.c', 'strcpy(one')).toMatch(
    /needs +4 bytes\n +room +10 bytes in the member, 20 bytes in the object\n +build .*lets it pass/,
  );
  expect(await editor.hover('a.c', 'n) p[0]')).toBeNull();

  await editor.type('seat.h', header);
  expect(await sizes('inner; }', 'seat.h')).toBe('6 6 6 6');
  expect(await editor.hover('seat.h', 'row')).toContain('(hole)');
  expect(await editor.findings('a.c')).toEqual([]);
});
