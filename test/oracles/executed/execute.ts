// The truth: builds programs in batches with AddressSanitizer, and runs each over many inputs.

import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inTemporaryFolder, runTool } from '../../support/tools.js';
import type { Program } from './compose.js';
import { BATCH_PRELUDE, FORTIFIED_PRELUDE, WATCHED_NAMES } from './library.js';
import { definedVariable } from './render.js';

export type Truth =
  | { kind: 'clean'; runs: number }
  /** `stack` has the program's lines, innermost first. An input that is text is given by its length. */
  | { kind: 'write' | 'read'; inputs: string; stack: number[] }
  /** It ran out of time, or ruined its stack before anything noticed. */
  | { kind: 'lost' };

const HERE = fileURLToPath(new URL('.', import.meta.url));
const HARNESS = ['harness.c', 'harness.h'].map((name) => readFileSync(join(HERE, name), 'utf8')).join('');
// Signed sums wrap, as they do on the machine, and what is not initialised is not zero.
const FLAGS = [
  ...['-O0', '-g1', '-w', '-pipe', '-fno-pie', '-fwrapv', '-fno-builtin', '-ftrivial-auto-var-init=pattern'],
  ...['-fsanitize=address', '--param=asan-instrumentation-with-call-threshold=0'],
];
/** Each program's lines are numbered from a multiple of this. */
const LINES_PER_PROGRAM = 1000;

function programSource({ items, call }: Program, position: number) {
  const globals = items.flatMap((item) => definedVariable(item) ?? []);
  return [
    `#line ${(position + 1) * LINES_PER_PROGRAM}`,
    ...items.flat(),
    '#line 1',
    `static void $_run(void) { ${call}; }`,
    `static const struct global $_globals[] = { ${globals.map((name) => `{ &${name}, sizeof ${name} }, `).join('')}{ 0 } };`,
  ]
    .join('\n')
    .replaceAll('$', `p${position}_`);
}

function programRow({ inputs, recipe }: Program, position: number) {
  const kinds = inputs.map(({ kind }) => kind[0]).join('');
  return `{ p${position}__run, "${kinds}", ${recipe.size}, p${position}__globals },`;
}

function batchSource(programs: Program[], prelude = BATCH_PRELUDE) {
  const table = ['const struct program programs[] = {', ...programs.map(programRow), '{ 0 } };\n'];
  return [...prelude, ...programs.map(programSource), ...table].join('\n');
}

function lineNumbers(executable: string, addresses: string[]) {
  const places = runTool('addr2line', ['-e', executable], addresses.join('\n')).split('\n');
  return new Map(addresses.map((address, at) => [address, Number(/batch\.c:(\d+)/.exec(places[at])?.[1])]));
}

function buildAndRun(gcc: string, source: string, count: number): Truth[] {
  return inTemporaryFolder((folder) => {
    const [batch, object, executable] = ['batch.c', 'batch.o', 'batch'].map((name) => join(folder, name));
    const harness = join(folder, 'harness.o');
    writeFileSync(batch, source);
    runTool(gcc, [...FLAGS, '-I', HERE, '-c', batch, '-o', object]);
    runTool(gcc, ['-O0', '-fno-builtin', '-c', join(HERE, 'harness.c'), '-o', harness]);
    runTool(gcc, ['-fsanitize=address', '-no-pie', object, harness, '-o', executable]);

    const rows = runTool(executable, [])
      .split('\n')
      .filter(Boolean)
      .map((row) => row.split('|').map((field) => field.trim()));
    const lines = lineNumbers(executable, [...new Set(rows.flatMap((row) => row[3].match(/\w+/g) ?? []))]);
    const truths: Truth[] = Array(count).fill({ kind: 'lost' });
    for (const [position, kind, detail, addresses] of rows) {
      const stack = addresses
        .split(' ')
        .map((address) => lines.get(address)! - (Number(position) + 1) * LINES_PER_PROGRAM)
        .filter((line) => line >= 0 && line < LINES_PER_PROGRAM);
      if (kind === 'clean') truths[Number(position)] = { kind, runs: Number(detail) };
      else if ((kind === 'write' || kind === 'read') && stack.length > 0)
        truths[Number(position)] = { kind, inputs: detail, stack };
    }
    return truths;
  });
}

/** Builds as objsize predicts by default. What the wrappers leave to the plain functions goes to the harness. */
function abortsWhenFortified(gcc: string, program: Program) {
  return inTemporaryFolder((folder) => {
    const [batch, object, executable] = ['batch.c', 'batch.o', 'batch'].map((name) => join(folder, name));
    writeFileSync(batch, batchSource([program], FORTIFIED_PRELUDE));
    // Nothing reads what these programs write, and a write that gcc drops cannot abort.
    runTool(gcc, [
      '-O2',
      '-fno-tree-dse',
      '-fno-tree-dce',
      '-fno-allocation-dce',
      '-w',
      '-D_FORTIFY_SOURCE=2',
      '-I',
      HERE,
      '-c',
      batch,
      '-o',
      object,
    ]);
    runTool('objcopy', [...WATCHED_NAMES.map((name) => `--redefine-sym=${name}=watched_${name}`), object]);
    runTool(gcc, ['-w', '-fno-builtin', '-DFORTIFIED', object, join(HERE, 'harness.c'), '-o', executable]);
    return runTool(executable, []).startsWith('0|abort|');
  });
}

const digest = (...parts: string[]): string =>
  createHash('sha256').update(parts.join('\0')).digest('base64url').slice(0, 22);

/** Runs each program once. With a folder, what was learnt is kept there for later runs. */
export class Executor {
  private readonly known = new Map<string, Truth>();
  private readonly path?: string;

  constructor(
    private readonly gcc: string,
    cacheFolder?: string,
  ) {
    if (!cacheFolder) return;
    mkdirSync(cacheFolder, { recursive: true });
    const version = runTool(gcc, ['--version']);
    this.path = join(cacheFolder, `${digest(version, ...FLAGS, HARNESS)}.jsonl`);
    // What follows the last line break is empty, or was cut off.
    const rows = existsSync(this.path) ? readFileSync(this.path, 'utf8').split('\n').slice(0, -1) : [];
    for (const row of rows) this.known.set(...(JSON.parse(row) as [string, Truth]));
  }

  abortsWhenFortified(program: Program) {
    return abortsWhenFortified(this.gcc, program);
  }

  /** One compilation for all the programs that are new. */
  truthsOf(programs: Program[]): Truth[] {
    const keys = programs.map((program) => digest(programSource(program, 0), programRow(program, 0)));
    const fresh = [...keys.keys()].filter((position) => !this.known.has(keys[position]));
    if (fresh.length > 0) {
      const source = batchSource(fresh.map((position) => programs[position]));
      const rows = buildAndRun(this.gcc, source, fresh.length).map((truth, at) => {
        this.known.set(keys[fresh[at]], truth);
        return `${JSON.stringify([keys[fresh[at]], truth])}\n`;
      });
      if (this.path) appendFileSync(this.path, rows.join(''));
    }
    return keys.map((key) => this.known.get(key)!);
  }
}
