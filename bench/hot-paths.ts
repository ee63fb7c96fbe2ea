// The hot paths, warm, each through benchmark.js: `npm run bench`. The input is made here and includes
// nothing, so it is the same on every machine. `compare.ts` times whole runs beside the compilers.

import { layoutWorkload, measureThroughput, sizeWorkloads, type Workload } from '../src/cli/throughput.js';
import { UnitReader } from '../src/project/read-unit.js';
import { renderThroughputs } from '../src/report/layout/benchmark.js';
import { PLAIN } from '../src/report/style.js';
import { analyse } from '../src/semantics/analyse.js';
import { sizesInUnit } from '../src/size/queries.js';
import { Parser } from '../src/syntax/parser.js';

const MODULES = 200;
const SECONDS_EACH = 2;

const MACROS = `
#define NAME_BYTES 16
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define ROOM(pointer) (__builtin_object_size(pointer, 0) - __builtin_object_size(pointer, 1))
typedef unsigned long size_t;
void *malloc(size_t);
`;

function module(n: number): string {
  return `
struct entry${n} {
  char name[NAME_BYTES];
  unsigned used : 1, kind : 3;
  double weight;
  union { int number; char digits[${4 + (n % 9)}]; };
  struct entry${n} *next;
  short counts[2][3];
} table${n}[4];

size_t room${n}(struct entry${n} *given, int wanted) {
  struct entry${n} *made = malloc(sizeof *made);
  char *text = wanted > 2 ? table${n}[1].name : made->digits;
  for (int i = 0; i < MIN(wanted, 3); i++) given->counts[0][i] += i;
  return ROOM(text + 1) + ROOM(given->name) + ROOM(&table${n}[2].weight);
}
`;
}

const text = MACROS + Array.from({ length: MODULES }, (_, n) => module(n)).join('');
const source = { path: 'bench.c', bytes: Buffer.from(text) };
const options = { target: 'x86_64-linux-gnu' };
const { unit } = new UnitReader().read(source, options);
if (!unit.isComplete) throw new Error(unit.diagnostics[0].message);
const { target, dialect } = unit;
const { tokens } = new UnitReader().preprocess(source, options);

function parseAll(): void {
  const parser = new Parser(tokens, target, dialect);
  for (let token = 0; token < tokens.count; token = parser.end)
    if (parser.declarationAt(token)?.kind === 'failure') throw new Error(`syntax error at token ${token}`);
}

const perToken = (name: string, run: () => unknown): Workload => ({
  name,
  items: 'tokens',
  count: tokens.count,
  run,
});

function inFunctions(type: 0 | 1): Workload {
  const run = () => sizesInUnit(unit, { types: [type] });
  return { name: `type-${type} size, through control flow`, items: 'queries', count: run().length, run };
}

const workloads = [
  perToken('preprocess', () => new UnitReader().preprocess(source, options)),
  perToken('parse', parseAll),
  perToken('parse and type', () => analyse(tokens, [], target, dialect)),
  layoutWorkload(unit, unit.records(false)),
  ...sizeWorkloads(
    unit,
    Array.from({ length: MODULES }, (_, n) => `table${n}[1].name + 2`),
  ),
  inFunctions(0),
  inFunctions(1),
];

const results = workloads.map((workload) => measureThroughput(workload, SECONDS_EACH));
process.stdout.write(renderThroughputs(`Hot paths on Node ${process.versions.node}`, results, PLAIN));
