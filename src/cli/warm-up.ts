// Runs the everyday commands on an everyday file, unheard, so that the code cache holds what they use.

import { Output } from './output.js';
import { runProgram } from './program.js';

const SAMPLE = String.raw`
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define COUNT(array) (sizeof(array) / sizeof *(array))
enum kind { PLAIN = 1 << 0, LINKED };
typedef struct item { char name[16]; enum kind kind; unsigned seen : 1; union { double d; uint8_t raw[8]; }; struct item *next; char tail[]; } item;
static const char *const names[] = { "first", [1] = "second" };
static item shared = { .name = "shared" };
static void label(char *to, const char *from) { strcpy(to, from); }
int main(int argc, char **argv) {
  char line[64], *at = line;
  size_t length = strlen(argv[0]);
  item *fresh = (item *)malloc(sizeof *fresh + length + 1);
  if (!fresh || length >= sizeof line) return errno ? errno : -1;
  memset(fresh, 0, sizeof *fresh);
  memcpy(fresh->tail, argv[0], length + 1);
  for (int i = 0; i < (int)COUNT(names) && argc > 1; i++) at += snprintf(at, 8, "%s %d", names[i], i % 4);
  while (fgets(line, sizeof line, stdin) != NULL) switch (*line) { case 'q': goto done; default: fresh->seen ^= 1; break; }
  do label(shared.name, names[0]); while (--argc > 2);
  strcat(line, argv[1]);
  strncpy(line, argv[1], 80);
  sprintf(shared.name, "%s is far too long", "this");
done:
  free(fresh);
  return __builtin_object_size(&line[2], 1) + __builtin_dynamic_object_size(fresh, 0) == 1.5;
}`;

const RUNS = [
  ['check', '-'],
  ['check', '-', '--format', 'json', '-I.', '-DNDEBUG'],
  ['size', '-'],
  ['size', '-', 'shared.name + 2', '--in', 'main'],
  ['layout', '-'],
  ['decls', '-'],
  ['preprocess', '-'],
];

/** The user's own project has no part in it, and a large one would make it slow. */
const APART = ['--no-settings', '--no-guess-database'];

export async function warmUp(): Promise<void> {
  const unheard = new Output(2);
  unheard.isClosed = true;
  for (const words of RUNS)
    await runProgram([...words, ...APART], { stdin: Buffer.from(SAMPLE), stdout: unheard, stderr: unheard });
}
