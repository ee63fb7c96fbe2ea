// Measures objsize against its speed targets, beside gcc, clang and cppcheck. Each figure is a ratio of
// two things that ran in this one run, so it carries over to other machines.
//
//   npm run bench:compare [-- project cold cache start large growth memory editor watch library] [--cpu] [compile_commands.json]
//
// A database gives `cold`, `cache` and `editor` a project of your own in place of the corpus.

import { spawn, spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { alignColumns } from '../src/report/table.js';
import { counted } from '../src/report/wording.js';
import { entriesOfCorpus, entriesOfDatabase } from './compare/build.js';
import type { Entry } from './compare/build.js';
import { gatherCorpus, largeFile } from './compare/corpus.js';
import type { Corpus } from './compare/corpus.js';
import {
  BIN,
  CORES,
  ENVIRONMENT,
  IS_BY_CPU,
  SCRATCH,
  median,
  objsize,
  onEveryCore,
  peakMegabytes,
  race,
  run,
  wallSeconds,
} from './compare/measure.js';
import type { Work } from './compare/measure.js';
import { EVERYDAY_FILE, GROWTHS } from './compare/programs.js';
import { timeCache, timeCold, timeEditor } from './compare/warm.js';

type Row = [work: string, measured: string, ratio: string, target: string];
type Part = (corpus: Corpus, scratch: string) => Promise<Row[]>;

const DATABASE = process.argv.slice(2).find((word) => word.endsWith('.json'));
const NEVER_FAIL = ['--fail-on', 'never'];

const seconds = (value: number): string =>
  value < 1 ? `${Math.round(value * 1000)} ms` : `${value.toFixed(2)} s`;
const times = (ratio: number): string => `${ratio.toFixed(2)}×`;
const goal = (text: string, isMet: boolean): string => `${text}: ${isMet ? 'met' : 'MISSED'}`;
const isInstalled = (command: string): boolean => spawnSync(command, ['--version']).status === 0;

function ratioRow(work: string, ours: number, theirs: number, most: number): Row {
  return [
    work,
    `${seconds(ours)} / ${seconds(theirs)}`,
    times(ours / theirs),
    goal(`${most}× at most`, ours <= most * theirs),
  ];
}

function written(scratch: string, name: string, text: string): string {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

const project: Part = async ({ folder, files }) => {
  const fortified = ['-O2', '-D_FORTIFY_SOURCE=2', '-S'];
  const clang = ['clang-22', 'clang'].find(isInstalled);
  const peers: [string, Work][] = [
    [`gcc ${fortified.join(' ')}`, onEveryCore('gcc', [...fortified, '-w', '-o', '/dev/null'], files)],
    ['gcc -fsyntax-only', onEveryCore('gcc', ['-fsyntax-only', '-w'], files)],
  ];
  if (clang) peers.push([`${clang} -fsyntax-only`, onEveryCore(clang, ['-fsyntax-only', '-w'], files)]);
  const [ours, ...theirs] = await race(
    [objsize('check', folder, ...NEVER_FAIL), ...peers.map(([, work]) => work)],
    3,
  );
  if (isInstalled('cppcheck')) {
    // One configuration of the macros, as the others read, and one round, as it is slow.
    peers.push(['cppcheck', () => run('cppcheck', ['--quiet', '--max-configs=1', `-j${CORES}`, folder])]);
    theirs.push(...(await race([peers.at(-1)![1]], 1)));
  }
  return [
    ['the corpus, cold: objsize check', seconds(ours), '', ''],
    ...peers.map(([name], i): Row => [`  ${name}`, seconds(theirs[i]), times(theirs[i] / ours), '']),
  ];
};

const start: Part = async (_, scratch) => {
  const file = written(scratch, 'everyday.c', EVERYDAY_FILE);
  const node =
    (...args: string[]): Work =>
    () =>
      run(process.execPath, args);
  const [ours, stored, bare] = await race(
    [objsize('check', file), node(BIN, 'check', file), node('-e', '0')],
    21,
  );
  return [
    ratioRow('one file, against node -e 0', ours, bare, 3),
    ratioRow('  from the cache', stored, bare, 2.5),
  ];
};

function entriesOf(corpus: Corpus): Entry[] {
  return DATABASE ? entriesOfDatabase(DATABASE) : entriesOfCorpus(corpus);
}

const cold: Part = async (corpus, scratch) => {
  const entries = entriesOf(corpus);
  const { cold: ours, perFile, syntaxOnly, fortified } = await timeCold(entries, scratch);
  const faster = (work: string, time: number): Row => [
    work,
    `${seconds(fortified)} / ${seconds(time)}`,
    times(fortified / time),
    goal('7× or more', fortified >= 7 * time),
  ];
  return [
    ratioRow(`${counted(entries.length, 'file')}, cold, against gcc -fsyntax-only`, ours, syntaxOnly, 1),
    ratioRow('  with --per-file', perFile, syntaxOnly, 1),
    faster('gcc -O2 -D_FORTIFY_SOURCE=2 on them, against cold', ours),
    faster('  with --per-file', perFile),
  ];
};

const large: Part = async (_, scratch) => {
  const text = largeFile(160_000);
  const file = written(scratch, 'large.c', text);
  let peak = 0;
  const [ours] = await race([() => Promise.resolve((peak = peakMegabytes('check', file)))], 1);
  const [gcc] = await race([onEveryCore('gcc', ['-fsyntax-only', '-w'], [file])], 3);
  return [
    ratioRow(
      `one file of ${counted(text.split('\n').length, 'line')}, against gcc -fsyntax-only`,
      ours,
      gcc,
      4,
    ),
    ['  memory', megabytes(peak), '', goal('under 500 MB', peak < 500)],
  ];
};

const cache: Part = async (corpus, scratch) => {
  const entries = entriesOf(corpus);
  const { gcc, unchanged, edited } = await timeCache(entries, scratch);
  return [
    ratioRow(`${counted(entries.length, 'file')} again, against gcc -fsyntax-only`, unchanged, gcc, 0.05),
    ratioRow('  after one file is edited', edited, gcc, 0.15),
  ];
};

const editor: Part = async (corpus, scratch) => {
  const { lines, cold: afresh, findings, hover, slowestHover } = await timeEditor(entriesOf(corpus), scratch);
  return [
    ratioRow(`lsp: findings after an edit in ${counted(lines, 'line')}, against cold`, findings, afresh, 0.1),
    ['  a hover on a pointer: median', seconds(hover), '', goal('under 50 ms', hover < 0.05)],
    ['  the slowest', seconds(slowestHover), '', goal('under 50 ms', slowestHover < 0.05)],
  ];
};

const growth: Part = async (_, scratch) => {
  const rows: Row[] = [];
  for (const { what, command, count, program } of GROWTHS) {
    const files = [10 * count, count].map((size) => written(scratch, `grown-${size}.c`, program(size)));
    const time = await race(
      files.map((file) => objsize(command, file)),
      3,
    );
    const memory = files.map((file) => peakMegabytes(command, file));
    const row = (work: string, [large, small]: number[], unit: (value: number) => string): Row => [
      work,
      `${unit(large)} / ${unit(small)}`,
      times(large / small),
      goal('12× at most', large <= 12 * small),
    ];
    rows.push(
      row(`${10 * count} against ${count} ${what}`, time, seconds),
      row('  memory', memory, megabytes),
    );
  }
  return rows;
};

function megabytes(value: number): string {
  return `${Math.round(value)} MB`;
}

const memory: Part = async ({ folder, lines }, scratch) => {
  const copies = Array.from({ length: Math.ceil(1e6 / lines) }, (_, i) => join(scratch, `copy-${i}`));
  for (const copy of copies) cpSync(folder, copy, { recursive: true });
  const [whole, half] = [copies, copies.slice(copies.length >> 1)].map((paths) =>
    peakMegabytes('check', ...paths),
  );
  const work = `${counted(copies.length * lines, 'line')} (copies), against half`;
  return [
    [
      work,
      `${megabytes(whole)} / ${megabytes(half)}`,
      times(whole / half),
      goal('under 500 MB', whole < 500),
    ],
  ];
};

/** From the save to the end of the new report, for each file of the corpus in turn. */
const watch: Part = async ({ folder, files }) => {
  let started = performance.now();
  const child = spawn(process.execPath, [BIN, 'check', '--watch', folder], {
    stdio: ['ignore', 'ignore', 'pipe'],
    env: ENVIRONMENT,
  });
  const spans: number[] = [];
  for await (const line of createInterface({ input: child.stderr })) {
    if (!line.endsWith('watching for changes')) continue;
    if (spans.push((performance.now() - started) / 1000) > files.length) break;
    await new Promise((resume) => setTimeout(resume, 100));
    started = performance.now();
    appendFileSync(files[spans.length - 1], '\n');
  }
  child.kill();
  const [first, ...saves] = spans;
  const row = (work: string, span: number): Row => [
    work,
    `${seconds(span)} / ${seconds(first)}`,
    times(span / first),
    goal('under 0.1×', span < first / 10),
  ];
  return [
    row('--watch after a save, against cold: median', median(saves)),
    row('  the slowest file', Math.max(...saves)),
  ];
};

const library: Part = async () => {
  const { read } = (await import(
    new URL('../dist/index.js', import.meta.url).href
  )) as typeof import('../src/index.js');
  const open = (): ReturnType<typeof read> => read({ text: 'struct S { int i[2]; char c[50000]; } s;' });
  const expressions = Array.from({ length: 50_000 }, (_, i) => `s.c + ${i}`);
  const clock = (): number => {
    const { user, system } = process.cpuUsage();
    return IS_BY_CPU ? (user + system) / 1e6 : wallSeconds();
  };
  const rateOf = (size: (i: number) => number | null): number => {
    const started = clock();
    for (let i = 0; i < expressions.length; i++)
      if (size(i) !== 50_000 - i) throw new Error(`wrong size for ${expressions[i]}`);
    return expressions.length / (clock() - started);
  };
  const rounds = Array.from({ length: 5 }, () => {
    const file = open();
    const byText = (i: number): number | null => file.size(expressions[i], 1);
    const rates = [rateOf(byText), rateOf(byText)];
    const parsed = expressions.map((text) => file.parse(text));
    return [...rates, rateOf((i) => parsed[i].size(1))];
  });
  const row = (work: string, column: number, least?: number): Row => {
    const rate = Math.round(median(rounds.map((rates) => rates[column])));
    const target = least ? goal(least.toLocaleString('en'), rate >= least) : '';
    return [work, `${counted(rate, 'query', 'queries')} a second`, '', target];
  };
  return [
    row('library: the size of a new expression', 0),
    row('  once it is parsed', 2, 200_000),
    row('  of one that was asked before', 1, 1e6),
  ];
};

const PARTS: Record<string, Part> = {
  project,
  cold,
  cache,
  start,
  large,
  growth,
  memory,
  editor,
  watch,
  library,
};
const named = process.argv.slice(2).filter((word) => word !== DATABASE && word !== '--cpu');
const chosen = named.length > 0 ? named : Object.keys(PARTS);
try {
  const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`unknown part '${unknown}'; the parts are ${Object.keys(PARTS).join(', ')}`);
  // The first run writes V8's code cache.
  await run(process.execPath, [BIN, '--version']);
  const corpus = gatherCorpus(join(SCRATCH, 'corpus'));
  console.log(
    `Node ${process.version} on ${counted(CORES, 'core')} of ${cpus()[0].model}${IS_BY_CPU ? ', by CPU time' : ''}`,
  );
  console.log(`Corpus: ${counted(corpus.files.length, 'file')}, ${counted(corpus.lines, 'line')}\n`);
  const rows: string[][] = [['work', 'measured', 'ratio', 'target']];
  for (const name of chosen) rows.push(...(await PARTS[name](corpus, SCRATCH)));
  console.log(alignColumns(rows, ['left', 'right', 'right']).join('\n'));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
} finally {
  rmSync(SCRATCH, { recursive: true, force: true });
}
