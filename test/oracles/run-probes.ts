// Gets each probe's four sizes from three sides: from objsize, from a compiler, and from running the program.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type SizeOptions, sizesInUnit } from '../../src/size/queries.js';
import { inTemporaryFolder, runTool } from '../support/tools.js';
import { unitFromText } from '../support/units.js';
import { type Batch, HELPERS } from './probes.js';
import { type Code, SHADOW_PRELUDE } from './twin-code.js';

/** Types 0 to 3 for each probe, by its number. */
export type Sizes = Map<number, (number | null)[]>;

const PARAMETERS = 'int a, int b, int c, unsigned i, int n, int turns, void *unknown';
const HEADERS = '#include <setjmp.h>\n#include <stdlib.h>\n#include <string.h>\n';
const PLAIN_PROBE = `void report(int, size_t, size_t, size_t, size_t);
#define PROBE(id, e) report(id, __builtin_object_size(e, 0), __builtin_object_size(e, 1), __builtin_object_size(e, 2), __builtin_object_size(e, 3))
`;

function textOf({ declarations, functions }: Batch, version: keyof Code) {
  const bodies = functions.map(
    ({ statements }, index) =>
      `void f${index}(${PARAMETERS}) {\n${statements.map((each) => `  ${each[version]}\n`).join('')}}\n`,
  );
  const prelude = version === 'plain' ? PLAIN_PROBE : `${SHADOW_PRELUDE}#define PROBE record\n`;
  return `${HEADERS}${prelude}${declarations}\n${HELPERS[version]}\n${bodies.join('')}`;
}

export const plainText = (batch: Batch) => textOf(batch, 'plain');

function functionTable({ functions }: Batch) {
  const names = functions.map((_, index) => `f${index}`);
  return `typedef void function(${PARAMETERS}); function ${names}; static function *const functions[] = { ${names}, 0 };\n`;
}

function parseSizes(output: string): Sizes {
  const rows = output
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split(' ').map(Number));
  return new Map(rows.map(([probe, ...sizes]) => [probe, sizes.map((size) => (size < 0 ? null : size))]));
}

function buildAndRun(compiler: string, flags: string[], sources: string[]) {
  return inTemporaryFolder((folder) => {
    const paths = sources.map((_, index) => join(folder, `${index}.c`));
    paths.forEach((path, index) => writeFileSync(path, sources[index]));
    runTool(compiler, ['-w', ...flags, ...paths, '-o', join(folder, 'probes')]);
    return parseSizes(runTool(join(folder, 'probes'), []));
  });
}

/** The code that objsize does not see, and a main that tries every mix of inputs. */
const OUTSIDE_WORLD = `
struct fat shared, spare, *remembered;
static char elsewhere[500];
void keep(struct fat *where) { remembered = where; }
struct fat *kept(void) { return remembered; }
void disturb(int how) { if (how) *remembered = shared = fat(elsewhere + (remembered->at & 1) * 499, elsewhere, 500, 0, 0); }
void leave(void *buffer, int how) { if (how) longjmp(buffer, 1); }
void use(void *block) { (void)block; }
static char *scribbled;
const char *outside(unsigned length) { scribbled = 0; return "0123456789abcde" + 15 - length; }
void scribble(char *where, int how) { if (where) scribbled = where; if (scribbled) scribbled[how] = how & 1 ? 'z' : 0; }
int main(void) {
  for (function *const *f = functions; *f; f++)
    for (int bits = 0; bits < 8 * 16 * 4 * 2; bits++) {
      shared = spare = fat(elsewhere, elsewhere, 500, 0, 0);
      remembered = &spare;
      (*f)(bits & 1, bits >> 1 & 1, bits >> 2 & 1, bits >> 3 & 15, bits >> 7 & 3, bits >> 9 ? 2000 : 0, 0);
      blocks_used = 0;
    }
  print_seen();
}
`;

/** The blocks are never touched, so they need addresses but no memory. */
const BLOCKS = `static long blocks_used;
#define malloc(size) ((void *)(++blocks_used << 20))
#define calloc(count, size) malloc(size)
`;

/** The largest and smallest sizes that any run shows. Probes that never ran are absent. */
export function sizesByRunning(gcc: string, batch: Batch): Sizes {
  const program = textOf(batch, 'shadow').replace(HEADERS, HEADERS + BLOCKS);
  return buildAndRun(gcc, ['-O0'], [program + functionTable(batch) + OUTSIDE_WORLD]);
}

export function sizesByCompiler(compiler: string, batch: Batch): Sizes {
  const driver = `#include <stdio.h>
${functionTable(batch)}
void report(int probe, long a, long b, long c, long d) { printf("%d %ld %ld %ld %ld\\n", probe, a, b, c, d); }
void use(void *block) { (void)block; }
int main(void) { static long room[4096]; for (function *const *f = functions; *f; f++) (*f)(0, 0, 0, 0, 0, 0, room); }`;
  return buildAndRun(compiler, ['-O2', '-static', '-U_FORTIFY_SOURCE'], [plainText(batch), driver]);
}

export function sizesByObjsize(batch: Batch, options: SizeOptions = {}): Sizes {
  const text = plainText(batch);
  const unit = unitFromText(text);
  const errors = unit.diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new Error(JSON.stringify(errors[0]));
  const lines = text.split('\n');
  const sizes: Sizes = new Map();
  for (const { line, column, type, bytes } of sizesInUnit(unit, options)) {
    const probe = parseInt(lines[line - 1].slice(column - 1 + 'PROBE('.length));
    sizes.set(probe, Object.assign(sizes.get(probe) ?? [], { [type]: bytes }));
  }
  return sizes;
}

export function isUnsound(ours: (number | null)[], real: (number | null)[]) {
  return ours.some((bytes, type) => bytes !== null && (type < 2 ? bytes < real[type]! : bytes > real[type]!));
}

/** Leaves out statements for as long as the probe still fails, and gives the program that is left. */
export function shrink(batch: Batch, probe: number, fails: (batch: Batch) => boolean) {
  let { statements } = batch.functions.find((each) =>
    each.statements.some(({ plain }) => plain.includes(`PROBE(${probe},`)),
  )!;
  for (let index = statements.length - 1; index > 0; index--) {
    const fewer = statements.toSpliced(index, 1);
    if (fails({ ...batch, functions: [{ statements: fewer }] })) statements = fewer;
  }
  return plainText({ ...batch, functions: [{ statements }] });
}
