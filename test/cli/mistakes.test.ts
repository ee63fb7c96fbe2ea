import { expect, it } from 'vitest';
import { inProject } from '../support/cli.js';

const files = {
  'src/seat.c': 'struct seat { char guest[4]; } first;\nvoid f(void) { char line[4]; { char inner[2]; } }\n',
  'include/list.h': 'struct node { int value; };\ntemplate <class T> T twice(T value);\n',
  Makefile: 'all:\n',
  'old/compile_commands.json': '[{"directory":"/no/such","file":"a.c","command":"cc a.c"}]',
};

it.each([
  ['size src line', "'objsize check src' takes a whole folder"],
  ['size src/seat.c line', 'line is local to a function; use --in f'],
  ['size src/seat.c inner --in f', 'declared in an inner block'],
  ['size src/seat.c frist.guest', 'did you mean first?'],
  ['size first.guest src/seat.c', 'the file comes first'],
  ['decls src/seat.c frist', 'did you mean first?'],
  ['layout src/seat.c saet', 'did you mean seat?'],
  ['layout include/list.h', 'this is C++ (a template)'],
  ['src', "as in 'objsize check src'"],
  ['check src/saet.c', 'did you mean src/seat.c?'],
  ['check src/*.c', 'objsize expands no patterns'],
  ['check include', 'or if it is named, as include/list.h'],
  ['check Makefile', 'this is a build file'],
  ['check old/compile_commands.json', "use it with 'objsize check -p old/compile_commands.json'"],
  ['check -p old', 'stale'],
  ['check -p src', 'CMAKE_EXPORT_COMPILE_COMMANDS'],
  ['check src -O2~-Wall', 'leave out the quotes'],
  ['check src CFLAGS=-O2', 'give the flags themselves'],
  ['check src -fpack-struct', 'is not modelled'],
  ['check src -fortify=2', 'unknown option'],
])('objsize %s names the mistake', (line, advice) => {
  const words = line.split(' ').map((word) => word.replace('~', ' '));
  const { status, stdout, stderr } = inProject(files, (run) => run(...words));
  expect([status, stderr]).toEqual([2, expect.stringContaining(advice)]);
  expect(stdout).not.toContain('offset');
});
