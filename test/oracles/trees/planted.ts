// Plants an overflow in each C file of a tree's copy, or in N of them, and counts those that `objsize check .` finds:
// `npm run accuracy:planted -- FOLDER [--count N] [--except REGEXP] [--seed S] [--keep COPY] [-- OPTIONS FOR CHECK]`.
// Nothing is planted in the files that `--except` matches, such as C++ under the name of C, but they are still read.

import { cpSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { ReportedCall } from '../../../src/report/check/report.js';
import { objsize } from '../../support/cli.js';
import { Random } from '../../support/random.js';
import { inTemporaryFolder } from '../../support/tools.js';
import { PLANTED_NAME, functionStarts, plant } from './plant.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: 'string' },
    seed: { type: 'string', default: '1' },
    except: { type: 'string' },
    keep: { type: 'string' },
  },
});
const [tree, ...checkOptions] = positionals;
if (!tree) throw new Error('name the folder of a project');

function plantAll(copy: string) {
  const random = new Random(Number(values.seed));
  const all = readdirSync(copy, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith('.c'))
    .map((entry) => relative(copy, join(entry.parentPath, entry.name)))
    .filter((file) => values.except === undefined || !new RegExp(values.except).test(file))
    .sort()
    .flatMap((file) => {
      const original = readFileSync(join(copy, file), 'latin1');
      const starts = functionStarts(original);
      if (starts.length === 0) return [];
      return { file, ...plant(original, random.pick(starts)) };
    });
  while (all.length > Number(values.count ?? Infinity)) all.splice(all.indexOf(random.pick(all)), 1);
  for (const { file, text } of all) writeFileSync(join(copy, file), text, 'latin1');
  return all.map(({ file, line }) => `${file}:${line}`);
}

inTemporaryFolder((scratch) => {
  const cwd = values.keep ?? join(scratch, basename(resolve(tree)));
  cpSync(tree, cwd, { recursive: true, verbatimSymlinks: true, force: false, errorOnExist: true });
  const planted = plantAll(cwd);
  const run = objsize(['check', '.', '--format', 'json', '--no-cache', ...checkOptions], { cwd });
  const found = new Set(
    (run.json().calls as ReportedCall[])
      .filter(({ destination, severity }) => destination === PLANTED_NAME && severity === 'error')
      .map(({ file, line }) => `${file}:${line}`),
  );
  const missed = planted.filter((place) => !found.has(place));
  // `merge` prints what the run would have printed as text, without a second run.
  const { stdout, stderr } = objsize(['merge', '-'], { cwd, input: run.stdout });
  const besideFindings = stderr + stdout.split('\n\n').at(-1);
  console.log(`${missed.map((place) => `missed ${place}\n`).join('')}\n${besideFindings}`);
  console.log(`${planted.length - missed.length} of ${planted.length} planted overflows found`);
  console.log(`${besideFindings.split('\n').length - 1} lines beside the findings`);
});
