// The long run behind the figures in docs/accuracy.md: `npm run accuracy:executed -- --count N --seed S`.
//
//   --split          Spread each program over several files, and check them through the command
//   --each N         In place of random mixes, N programs for each shape among plain ones
//   --only PATTERN   Only programs with a shape that matches, as in `job:cursor`
//   --show OUTCOME   Write examples of this outcome too, as in `false-warning`
//   --out FOLDER     Where the reduced examples go
//   --objsize FOLDER Judge another built copy

import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../../support/cli.js';
import { findTool } from '../../support/tools.js';
import { askCommand, askLibrary } from './ask.js';
import { tryFixes } from './cures.js';
import { Executor } from './execute.js';
import { FAILURES, OUTCOMES, runTrials } from './judge.js';
import type { Outcome, Trial } from './judge.js';
import { describe, makeRecipe, recipesOfEachShape } from './recipe.js';
import { reduce, show } from './reduce.js';

/** Of the failures with one flawed shape, only this many are reduced. */
const REDUCED_PER_FLAW = 3;
const MOST_REDUCED = 300;

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '2000' },
    each: { type: 'string' },
    split: { type: 'boolean' },
    only: { type: 'string', default: '' },
    show: { type: 'string', multiple: true, default: [] },
    out: { type: 'string' },
    objsize: { type: 'string', default: ROOT },
  },
});
const gcc = findTool('gcc-12', 'gcc');
if (!gcc) throw new Error('this needs gcc 12 or later, with AddressSanitizer');
const root = resolve(values.objsize);
const cacheFolder = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'objsize-executed');
const bench = {
  executor: new Executor(gcc, cacheFolder),
  ask: values.split ? askCommand(root) : await askLibrary(root),
};

function groupBy(trials: Trial[], key: (trial: Trial) => string) {
  const groups = new Map<string, Trial[]>();
  for (const trial of trials) groups.set(key(trial), [...(groups.get(key(trial)) ?? []), trial]);
  return [...groups].sort(([a], [b]) => a.localeCompare(b));
}

function writeExamples(trials: Trial[]) {
  const label = ({ outcome, program }: Trial) => `${outcome} ${describe(program.recipe)}`;
  const chosen = groupBy(trials, (trial) => /\S+!/.exec(label(trial))?.[0] ?? label(trial))
    .flatMap(([, group]) => group.slice(0, REDUCED_PER_FLAW))
    .sort((a, b) => Number(FAILURES.includes(b.outcome)) - Number(FAILURES.includes(a.outcome)))
    .slice(0, MOST_REDUCED);
  const folder = values.out ?? mkdtempSync(join(tmpdir(), 'objsize-executed-'));
  mkdirSync(folder, { recursive: true });
  console.log(`\n${chosen.length} of ${trials.length} reduced, by shape, in ${folder}:`);
  for (const [shapes, group] of groupBy(reduce(chosen, bench), label)) {
    const name = `${group[0].outcome}-${group[0].program.recipe.name}.c`;
    writeFileSync(join(folder, name), show(group[0]));
    console.log(`${String(group.length).padStart(5)}  ${shapes}  ${name}`);
  }
}

const drawn = values.each
  ? recipesOfEachShape(Number(values.seed), Number(values.each))
  : Array.from({ length: Number(values.count) }, (_, index) => makeRecipe(Number(values.seed), index));
const recipes = drawn.filter((recipe) => new RegExp(values.only).test(describe(recipe)));
const counts = new Map<Outcome, number>();
const kept: Trial[] = [];
const flagged: Trial[] = [];
let [correctCalls, provedCalls, runs] = [0, 0, 0];
for (const trial of runTrials(recipes, bench)) {
  const { outcome, program, truth, answer } = trial;
  counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  if (FAILURES.includes(outcome) || values.show.includes(outcome)) kept.push(trial);
  if (outcome === 'flagged' && !values.split) flagged.push(trial);
  if (!program.isCorrect || truth.kind !== 'clean') continue;
  // The reads that fetch the inputs are the same in every program, and would flatter the share.
  const calls = answer.calls.filter(({ file, line }) => {
    return !/read\([3-9]/.test(answer.files[file.split('/').at(-1)!][line - 1].text);
  });
  runs += truth.runs;
  correctCalls += calls.length;
  provedCalls += calls.filter(({ verdict }) => verdict === 'safe').length;
}

const total = (...outcomes: Outcome[]) => outcomes.reduce((sum, name) => sum + (counts.get(name) ?? 0), 0);
const share = (part: number, whole: number) => `${part} of ${whole} (${((100 * part) / whole).toFixed(1)}%)`;
console.log(`${recipes.length} programs, seed ${values.seed}; the correct ones ran ${runs} times`);
for (const [outcome, meaning] of Object.entries(OUTCOMES))
  console.log(`${String(total(outcome as Outcome)).padStart(7)}  ${outcome.padEnd(14)} ${meaning}`);
console.log(`calls in correct programs that are proved safe: ${share(provedCalls, correctCalls)}`);
const faulting = total('wrong-safe', 'flagged', 'noted', 'unlisted');
console.log(`faulting writes that are flagged: ${share(total('flagged'), faulting)}`);
const fixes = tryFixes(flagged, bench.executor);
const failedFixes = fixes.filter(({ hasFailed }) => hasFailed);
if (fixes.length > 0)
  console.log(`fixes after which the call still faults: ${share(failedFixes.length, fixes.length)}`);
for (const { trial, fix } of failedFixes.slice(0, REDUCED_PER_FLAW))
  console.log(`\n// help: ${fix.description}\n${show(trial)}`);
if (kept.length > 0) writeExamples(kept);
if (total(...FAILURES) + failedFixes.length > 0) process.exitCode = 1;
