import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Database } from '../../src/project/database.js';
import { inProject } from '../support/cli.js';
import { STRCPY, fitting, overflowing } from './samples.js';

function entryFor(entry: object, files: Record<string, string> = {}) {
  const database = JSON.stringify([{ directory: '.', file: 'a.c', ...entry }]);
  return inProject({ ...files, 'db.json': database }, (_, folder) => ({
    ...new Database(join(folder, 'db.json')).listings[0].read(),
    folder,
  }));
}

describe('an entry', () => {
  it('is split as a shell would split it', () => {
    const command = String.raw`cc -DA=\"x\ y\" '-DB="$z"' "-DC=\"q\"" -c a.c`;
    const defines = ['A="x y"', 'B="$z"', 'C="q"'];
    expect(entryFor({ command }).options?.macros).toEqual(defines.map((define) => ({ define })));
  });

  it.each([
    ['ccache /usr/bin/clang-22 -c a.c', { compiler: 'clang' }],
    ['env PATH=/a/b sccache gcc-12 a.c', { compiler: 'gcc' }],
    ['aarch64-linux-gnu-gcc -c a.c', { compiler: 'gcc', target: 'aarch64-linux-gnu' }],
    ['clang -target i686-linux-gnu -std=c99 a.c', { target: 'i686-linux-gnu', std: 'c99' }],
    ['cc -Xclang -include -Xclang pch.h -MF -Dx.d a.c', { forcedIncludes: ['pch.h'] }],
    ['cc -fno-such-flag --param x=1 -fshort-enums a.c', { shortEnums: true }],
    ['clang -Xclang -target-cpu -Xclang x86-64 -xHost a.c', { target: undefined }],
    [
      String.raw`C:\VC\cl.exe /DWIN32 /c a.c`,
      { target: 'x86_64-pc-windows-msvc', macros: [{ define: 'WIN32' }] },
    ],
  ])('understands %s', (command, options) => {
    expect(entryFor({ command }).options).toMatchObject(options);
  });

  it('has paths relative to its directory, through nested response files', () => {
    const files = { 'build/outer.rsp': '-I../include\r\n@inner.rsp', 'build/inner.rsp': '"-Imy headers"' };
    const { path, options, folder } = entryFor(
      { directory: 'build', file: '../a.c', arguments: ['cc', '@outer.rsp'] },
      files,
    );
    expect(path).toBe(join(folder, 'a.c'));
    expect(options?.includes).toEqual([join(folder, 'include'), join(folder, 'build/my headers')]);
  });

  it.each([{ file: 'a.cpp' }, { file: 'a.S' }, { command: 'g++ a.c' }, { command: 'cc -x c++ a.c' }])(
    'is skipped for %j',
    (entry) =>
      expect(entryFor({ command: 'cc', ...entry })).toMatchObject({ options: null, diagnostics: [] }),
  );

  it.each([
    [{ command: 'cc "-DX' }, 'inside a quote'],
    [{ command: 'cc @absent.rsp' }, 'absent.rsp'],
    [{ command: 'cc @loop.rsp' }, 'limit'],
    [{ command: 'cc -fpack-struct a.c' }, 'not modelled'],
    [{ arguments: ['cc', 3] }, '[0].arguments[1]'],
    [{}, 'neither'],
  ])('says what is wrong with %j', (entry, cause) => {
    expect(entryFor(entry, { 'loop.rsp': '@loop.rsp @loop.rsp' }).diagnostics[0].message).toContain(cause);
  });
});

describe('check -p', () => {
  const member = `${STRCPY}struct s { char name[ROOM]; char rest[20]; } s;\nvoid f(void) { strcpy(s.name, "seven!"); }\n`;
  const database = (...commands: string[]) =>
    JSON.stringify(
      commands.map((command) => ({ directory: '..', file: command.split(' ').at(-1), command })),
    );

  it("uses each entry's own flags, unless the command line says otherwise", () => {
    const files = {
      'one.c': member,
      'three.c': member,
      'wide.c': member,
      'build/compile_commands.json': database(
        'gcc -DROOM=4 -D_FORTIFY_SOURCE=1 one.c',
        'clang -DROOM=4 -Wp,-D_FORTIFY_SOURCE=3 three.c',
        'gcc --target=i686-linux-gnu -DROOM=__SIZEOF_LONG__*2 wide.c',
      ),
    };
    inProject(files, (run) => {
      expect(run('check', '-p', 'build', '--format', 'json').json().calls).toMatchObject([
        { file: 'one.c', verdict: 'member-overflow', fortify: { compiler: 'gcc', level: 1 } },
        { file: 'three.c', fortify: { compiler: 'clang', level: 3 } },
        { file: 'wide.c', verdict: 'safe', room: { member: 8 }, fortify: { level: 2 } },
      ]);
      const chosen = run(
        'check',
        'one.c',
        '-p',
        'build/compile_commands.json',
        '--fortify',
        '2',
        '--format',
        'json',
      );
      expect(chosen.json().calls).toMatchObject([
        { file: 'one.c', fortify: { level: 2, outcome: 'aborts' } },
      ]);
    });
  });

  it('runs nothing, and answers the good entries beside a bad one', () => {
    const files = {
      'a.c': overflowing(),
      'b.c': fitting(),
      'build/compile_commands.json': database(
        'cc $(touch ran) `touch ran`; touch ran a.c',
        'cc --target=vax b.c',
        'cc gone.c',
      ),
    };
    inProject(files, (run, folder) => {
      const result = run('check', '-p', 'build', '--format', 'json');
      expect(result.status).toBe(2);
      expect(result.json()).toMatchObject({
        calls: [{ file: 'a.c', verdict: 'overflow' }],
        diagnostics: [
          { file: 'b.c', code: 'bad-flags' },
          { file: 'gone.c', code: 'unreadable-file' },
        ],
      });
      expect(existsSync(join(folder, 'ran'))).toBe(false);
    });
  });

  it.each([
    ['[\n{"file": "a.c",}]', /db.json:2:16: error: .*not JSON/],
    ['{}', /not a list/],
    ['[]', /no entries/],
  ])('rejects the database %j', (text, message) => {
    const { status, stderr } = inProject({ 'db.json': text }, (run) => run('check', '-p', 'db.json'));
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
  });
});
