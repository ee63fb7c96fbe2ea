import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { COMMANDS } from '../../src/cli/commands.js';
import { STRCPY, fitting, overflowing } from '../project/samples.js';
import { ROOT, inProject, objsize } from '../support/cli.js';
import { findTool, runTool } from '../support/tools.js';

describe('help', () => {
  it("gives the package's version", () => {
    const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    expect(objsize(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  });

  it('lists the commands, and the flags of one', () => {
    const { stdout } = objsize(['--help']);
    for (const { name } of COMMANDS) expect(stdout).toMatch(new RegExp(`^  ${name} `, 'm'));
    expect(objsize(['help', 'check']).stdout).toMatch(/--baseline[^]*-isystem DIR/);
  });
});

describe('wrong usage', () => {
  it.each([
    ['', 'Usage:'],
    ['chekc a.c', 'Did you mean check?'],
    ['check', 'name a file'],
    ['check a.c --bogus', "unknown option '--bogus'"],
    ['check a.c --format xml', 'text, json, sarif, html'],
    ['check a.c --fortify 4', 'from 1 to 3'],
    ['check a.c --shard 3/2', 'I/N'],
    ['check a.c -I', '-I needs a value'],
    ['check a.c --target vax', 'objsize targets'],
    ['check a.c --compiler icc', 'gcc or clang'],
    ['check a.c -std=c++17', 'C++'],
    ['check a.c -fstrict-flex-arrays=4', '0, 1, 2 or 3'],
    ['check absent.c', 'absent.c:1:1: error: cannot read this file: no such file'],
    ['layout src', 'it is a folder'],
    ['check a.cpp', 'C++'],
  ])('objsize %s', (line, message) => {
    const { status, stderr } = objsize(line.split(' ').filter(Boolean));
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(status).toBe(2);
  });

  it('still gives the JSON of the command', () => {
    const answer = objsize(['size', 'absent.c', '--format', 'json']).json();
    expect(answer).toMatchObject({ queries: [], diagnostics: [{ file: 'absent.c', severity: 'error' }] });
  });
});

describe('reading', () => {
  it('exits by --fail-on', () => {
    const status = (input: string, ...flags: string[]) => objsize(['check', '-', ...flags], { input }).status;
    const warning = 'char b[2]; int f(void) { return b[5]; }';
    expect([status(fitting()), status(overflowing()), status(overflowing(), '--fail-on', 'never')]).toEqual([
      0, 1, 0,
    ]);
    expect([status(warning), status(warning, '--fail-on', 'warning')]).toEqual([0, 1]);
    expect(status('int (', '--fail-on', 'never')).toBe(2);
  });

  it("takes a build's flags and variables as the compiler does", () => {
    const files = {
      'first.h': '#define A 1\n',
      'inc/b.h': '#define B 2\n',
      'path/c.h': '#define C 4\n',
      'sys/d.h': '#define D 8\n',
      'a.c': '#include <b.h>\n#include <c.h>\n#include <d.h>\nchar buffer[A + B + C + D + E];\n',
    };
    inProject(files, (_, cwd) => {
      const flags = '-O2 -Wall -g -include first.h -Iinc -nostdinc -DE=1 -UE -DE=16 -std=c11'.split(' ');
      const env = { CPATH: 'path', C_INCLUDE_PATH: 'sys' };
      const answer = objsize(['size', 'a.c', 'buffer', '--type', '0', '--format', 'json', ...flags], {
        cwd,
        env,
      });
      expect(answer.json()).toMatchObject({ diagnostics: [], queries: [{ bytes: 31 }] });
    });
  });

  it("does not pass on glibc's advice to optimise", () => {
    const files = {
      'sys/features.h': '#warning _FORTIFY_SOURCE requires compiling with optimization (-O)\n',
      'a.c': '#include <features.h>\n',
    };
    const answer = inProject(files, (run) =>
      run('check', 'a.c', '-isystem', 'sys', '-D_FORTIFY_SOURCE=2', '--format', 'json'),
    );
    expect(answer.json().diagnostics).toEqual([]);
  });

  const gcc = findTool('gcc');
  it.skipIf(!gcc).each(['-O0', '-O2'])(
    'checks what gcc %s has preprocessed, at the lines of the source',
    (level) => {
      const text = overflowing().replace(STRCPY, '#include <string.h>\n');
      const input = runTool(
        gcc!,
        ['-E', '-xc', '-w', level, '-D_FORTIFY_SOURCE=2', '-'],
        `#line 1 "a.c"\n${text}`,
      );
      const answer = inProject({ 'a.i': input }, (run) => run('check', 'a.i', '--format', 'json'));
      expect(answer.json()).toMatchObject({
        diagnostics: [],
        calls: [{ file: 'a.c', line: 3, function: 'strcpy', verdict: 'overflow' }],
      });
    },
  );
});
