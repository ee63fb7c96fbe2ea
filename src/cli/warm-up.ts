// Runs the everyday commands on an everyday file, unheard, so that the code cache holds what they use.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Store, cacheLimitBytes } from '../project/cache/store.js';
import { Output } from './output.js';
import { runProgram } from './program.js';

/** Each has a code cache of its own, as loading code that does not run takes time too. */
export type Purpose = 'check' | 'query';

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

/** The user's own project has no part in it, and a large one would make it slow. */
const APART = ['--no-settings', '--no-guess-database'];

function runsOf(purpose: Purpose, file: string): string[][] {
  const check = ['check', file];
  if (purpose === 'check') return [check, check, [...check, '--format', 'json', '-I.', '-DNDEBUG']];
  const size = ['size', file];
  return [
    size,
    [...size, 'shared.name + 2', '--in', 'main'],
    ['layout', file],
    ['decls', file],
    ['preprocess', file],
  ];
}

async function warmUp(purpose: Purpose): Promise<void> {
  const unheard = new Output(2);
  unheard.isClosed = true;
  const folder = mkdtempSync(join(tmpdir(), 'objsize-'));
  const cache = { folder, bundle: new Uint8Array() };
  try {
    const file = join(folder, 'sample.c');
    writeFileSync(file, SAMPLE);
    for (const words of runsOf(purpose, file))
      await runProgram([...words, ...APART], { stdout: unheard, stderr: unheard, cache });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** With less, it would crowd out the results, and be made again and again. */
const LEAST_LIMIT_BYTES = 20e6;

export interface CodeOrder {
  readonly purpose: Purpose;
  readonly folder: string;
  readonly name: string;
  /** Gives what to store, which holds only the functions that have run by then. */
  readonly compiled: () => Uint8Array;
}

export async function storeCode({ purpose, folder, name, compiled }: CodeOrder): Promise<void> {
  const limitBytes = cacheLimitBytes();
  const store = new Store(folder, limitBytes);
  if (limitBytes < LEAST_LIMIT_BYTES || !store.isWritable()) return;
  await warmUp(purpose);
  store.write(name, compiled());
}
