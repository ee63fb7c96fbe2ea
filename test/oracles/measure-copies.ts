// Holds the check's verdicts to the truth of generated copies, and its outcomes to what their builds do.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkUnit } from '../../src/fortify/check.js';
import type { FortifyLevel } from '../../src/fortify/checked-call.js';
import { inTemporaryFolder, runTool } from '../support/tools.js';
import { unitFromText } from '../support/units.js';
import type { RealCompiler } from './compilers.js';
import { COPY_PRELUDE, type Copy } from './generate-copies.js';

const programOf = (copies: Copy[]) => COPY_PRELUDE + copies.map(({ text }) => `${text}\n`).join('');

/** The last checked call of each copy. */
function check(copies: Copy[], { name, libc }: Omit<RealCompiler, 'command'>, level: FortifyLevel) {
  const { calls } = checkUnit(unitFromText(programOf(copies), { compiler: name, libc }), { level });
  const byLine = new Map(calls.map((call) => [call.line, call]));
  const firstLine = COPY_PRELUDE.split('\n').length;
  return copies.map((_, index) => byLine.get(firstLine + index)!);
}

/** A verdict is on the wrong side if it calls a bad copy safe, or a good one a fault. */
export function measureVerdicts(copies: Copy[]) {
  const calls = check(copies, { name: 'gcc-12', libc: 'glibc-2.36' }, 2);
  const wrong = copies
    .map((copy, index) => ({ ...copy, ours: calls[index].verdict }))
    .filter(({ verdict, ours }) => verdict !== ours);
  return {
    share: 1 - wrong.length / copies.length,
    wrongSide: wrong.filter(
      ({ verdict, ours }) => ours === 'safe' || (verdict === 'safe' && ours !== 'unproven'),
    ),
    differences: wrong.map(({ text, verdict, ours }) => `${ours}, not ${verdict}: ${text}`),
  };
}

/** Each run is a child process, which `done` ends before any damage can show. glibc's report ends it by SIGABRT. */
function driver(copies: Copy[]) {
  const names = copies.map((_, index) => `copy${index}`);
  return `#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
typedef void copy(const char *, int); copy ${names}; static copy *const copies[] = { ${names}, 0 };
static const int longest[] = { ${copies.map(({ text }) => Number(/strlen\(input\) >= (\d+)/.exec(text)?.[1] ?? 61) - 1)} };
int zeros, got;
void done(void *block) { (void)block; _exit(0); }
static void aborted(int signal) { (void)signal; _exit(3); }
static int aborts(copy *run, int length, int flag) {
  if (!fork()) { static char input[128]; memset(input, 'x', length); run(input, flag); _exit(0); }
  int status; wait(&status);
  return WIFEXITED(status) && WEXITSTATUS(status) == 3;
}
int main(void) {
  zeros = open("/dev/zero", O_RDONLY); close(2); signal(SIGABRT, aborted);
  for (int i = 0; copies[i]; i++) { printf("%d\\n", aborts(copies[i], 0, 1) + aborts(copies[i], longest[i], 0)); fflush(stdout); }
}`;
}

/** Each copy runs on its shortest and its longest input. `aborts` must abort on both, `checks` on the longest alone. */
export function measureOutcomes(real: RealCompiler, level: FortifyLevel, copies: Copy[]) {
  const abortCounts = inTemporaryFolder((folder) => {
    const [program, main, binary] = ['copies.c', 'main.c', 'copies'].map((name) => join(folder, name));
    writeFileSync(program, programOf(copies));
    writeFileSync(main, driver(copies));
    runTool(real.command, [
      '-w',
      '-static',
      '-O2',
      '-fno-stack-protector',
      '-U_FORTIFY_SOURCE',
      `-D_FORTIFY_SOURCE=${level}`,
      program,
      main,
      '-o',
      binary,
    ]);
    return runTool(binary, []).trim().split('\n').map(Number);
  });
  const expected = { aborts: 2, checks: 1, passes: 0, unchecked: 0 };
  const differences = check(copies, real, level).flatMap(({ fortify: { outcome } }, index) =>
    expected[outcome] === abortCounts[index]
      ? []
      : [`${outcome}, but ${abortCounts[index]} of 2 runs abort: ${copies[index].text}`],
  );
  return { share: 1 - differences.length / copies.length, differences };
}
