// One call of each function that a C library may fortify, made to leave its member and then its whole object.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/cli.js';
import { inTemporaryFolder, runTool } from '../support/tools.js';

export const RECORDED_GUARDS = join(ROOT, 'test/toolchain/guards.tsv');
export const SHAPES = ['member', 'object'] as const;

/** By the type of the destination `TO`, which has 2 elements. Input is always longer than that. */
// prettier-ignore
const CALLS: Readonly<Record<string, readonly string[]>> = {
  char: [
    'memcpy(TO, TEXT, 9)', 'memmove(TO, TEXT, 9)', 'mempcpy(TO, TEXT, 9)', 'memset(TO, 1, 9)', 'memset_explicit(TO, 1, 9)',
    'memccpy(TO, TEXT, 0, 9)', 'bcopy(TEXT, TO, 9)', 'bzero(TO, 9)', 'explicit_bzero(TO, 9)', 'strcpy(TO, TEXT)', 'stpcpy(TO, TEXT)',
    'strncpy(TO, TEXT, 9)', 'stpncpy(TO, TEXT, 9)', 'strcat(TO, TEXT)', 'strncat(TO, TEXT, 9)', 'strlcpy(TO, "", 9)', 'strlcat(TO, "", 9)',
    'sprintf(TO, "%9d", fd)', 'snprintf(TO, 9, "%d", fd)', 'vsprintf(TO, "%9d", list)', 'vsnprintf(TO, 9, "%d", list)',
    'fgets(TO, 9, file)', 'fgets_unlocked(TO, 9, file)', 'fread(TO, 1, 9, file)', 'fread_unlocked(TO, 1, 9, file)',
    'read(fd, TO, 9)', 'pread(fd, TO, 9, 0)', 'recv(fd, TO, 9, 0)', 'recvfrom(fd, TO, 9, 0, 0, 0)',
    'readlink(".", TO, 9)', 'readlinkat(fd, ".", TO, 9)', 'getcwd(TO, 9)', 'realpath(".", TO)', 'getlogin_r(TO, 9)',
    'gethostname(TO, 9)', 'getdomainname(TO, 9)', 'confstr(0, TO, 9)', 'ttyname_r(fd, TO, 9)', 'ptsname_r(fd, TO, 9)',
    'wctomb(TO, 0x20ac)', 'wcrtomb(TO, 0x20ac, 0)', 'wcstombs(TO, WIDE, 9)', 'wcsrtombs(TO, &wide, 9, 0)', 'wcsnrtombs(TO, &wide, 9, 9, 0)',
    'inet_ntop(AF_INET, TEXT, TO, 16)', 'inet_pton(AF_INET, "127.0.0.1", TO)', 'sscanf(TEXT, "%9s", TO)',
  ],
  wchar_t: [
    'wmemcpy(TO, WIDE, 9)', 'wmemmove(TO, WIDE, 9)', 'wmempcpy(TO, WIDE, 9)', 'wmemset(TO, 1, 9)', 'wcscpy(TO, WIDE)', 'wcpcpy(TO, WIDE)',
    'wcsncpy(TO, WIDE, 9)', 'wcpncpy(TO, WIDE, 9)', 'wcscat(TO, WIDE)', 'wcsncat(TO, WIDE, 9)', 'wcslcpy(TO, L"", 9)', 'wcslcat(TO, L"", 9)',
    'swprintf(TO, 9, L"%d", fd)', 'vswprintf(TO, 9, L"%d", list)', 'fgetws(TO, 9, file)', 'fgetws_unlocked(TO, 9, file)',
    'mbstowcs(TO, TEXT, 9)', 'mbsrtowcs(TO, &text, 9, 0)', 'mbsnrtowcs(TO, &text, 9, 9, 0)',
  ],
  gid_t: ['getgroups(9, TO)'],
  'struct pollfd': ['poll(TO, 9, 0)', 'ppoll(TO, 9, &now, 0)'],
};

const HEADERS =
  'arpa/inet locale poll signal stdarg stdio stdlib string strings sys/socket sys/wait unistd wchar';

const PRELUDE = `#define _GNU_SOURCE
${HEADERS.split(' ')
  .map((name) => `#include <${name}.h>\n`)
  .join('')}#define TEXT "twelve bytes"
#define WIDE L"twelve units"
extern int fd; extern FILE *file; extern const char *text; extern const wchar_t *wide; extern struct timespec now;
void done(void *);
`;

export const PROBES = Object.entries(CALLS).flatMap(([type, calls]) =>
  calls.map((call) => ({ name: call.split('(')[0], type, call })),
);

type Probe = (typeof PROBES)[0];

const callOn = (call: string, to: string) =>
  `${call.includes('cat(') ? `${to}[0] = 0; ` : ''}${call.replace('TO', to)};`;

/** The functions are named for their probe and shape, as `memcpy_member`. */
export function programOf(probes: readonly Probe[]) {
  const functions = probes.map(
    ({ name, type, call }) => `
struct { ${type} to[2]; char rest[4200]; } ${name}_record; ${type} ${name}_array[2];
void ${name}_member(va_list list) { ${callOn(call, `${name}_record.to`)} done(&${name}_record); }
void ${name}_object(va_list list) { ${callOn(call, `${name}_array`)} done(${name}_array); }`,
  );
  return `${PRELUDE}${functions.join('')}\n`;
}

/** Each probe runs in a child, which ends before any damage can show. It reads its own source. */
const driverOf = (probes: readonly Probe[], source: string) => {
  const names = probes.flatMap(({ name }) => SHAPES.map((shape) => `${name}_${shape}`));
  return `${PRELUDE}typedef void probe(va_list); probe ${names}; static probe *const probes[] = { ${names}, 0 };
int fd; FILE *file; const char *text = TEXT; const wchar_t *wide = WIDE; struct timespec now;
void done(void *block) { _exit(0); }
static void stopped(int signal) { _exit(3); }
static void run(probe *each, ...) { va_list list; va_start(list, each); each(list); }
int main(void) {
  setlocale(LC_ALL, "C.UTF-8"); close(2); signal(SIGABRT, stopped); signal(SIGILL, stopped);
  for (probe *const *each = probes; *each; each++) {
    if (!fork()) { file = fopen("${source}", "r"); fd = fileno(file); run(*each, 1); }
    int status; wait(&status); printf("%d", WIFEXITED(status) ? WEXITSTATUS(status) : 9); fflush(stdout);
  }
}`;
};

/** What level 2 holds each function to: `member`, `object` or `-`. One that is missing or crashes is left out. */
export function guardsByRunning(command: string): Map<string, string | undefined> {
  const declared = runTool(command, ['-E', '-xc', '-'], PRELUDE);
  const probes = PROBES.filter(({ name }) => new RegExp(`\\b${name} ?\\(`).test(declared));
  const output = inTemporaryFolder((folder) => {
    const [source, main, binary] = ['probes.c', 'main.c', 'probes'].map((name) => join(folder, name));
    writeFileSync(source, programOf(probes));
    writeFileSync(main, driverOf(probes, source));
    const flags = ['-w', '-static', '-O2', '-U_FORTIFY_SOURCE', '-D_FORTIFY_SOURCE=2'];
    runTool(command, [...flags, source, main, '-o', binary]);
    return runTool(binary, []);
  });
  const scopes = { '33': 'member', '03': 'object', '00': '-' };
  return new Map(probes.map(({ name }, i) => [name, scopes[output.slice(2 * i, 2 * i + 2)]]));
}
