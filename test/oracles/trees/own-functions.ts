// Plants overflows at the calls of a project's own allocators and writers, in a copy, and counts those found:
// `npm run accuracy:own -- FOLDER DATABASE --allocator xcalloc:1:2 --writer xsnprintf:1:2 [--most N]`.
// An allocator's numbers are its size parameters. A writer's are its buffer and, if it has one, its limit.

import { readFileSync, writeFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { type Splice, WrittenFile, replacement } from '../../../src/fortify/cures/written-file.js';
import type { ReportedCall } from '../../../src/report/check/report.js';
import { objsize } from '../../support/cli.js';
import { Random } from '../../support/random.js';
import { inTemporaryFolder } from '../../support/tools.js';
import { copyProject } from './copy.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    allocator: { type: 'string', multiple: true, default: [] },
    writer: { type: 'string', multiple: true, default: [] },
    most: { type: 'string', default: '30' },
  },
});
const [tree, database] = positionals.map((path) => resolve(path));
if (!database) throw new Error('name the folder of a project, and its compile_commands.json');

interface Plant {
  name: string;
  file: WrittenFile;
  line: number;
  splices: Splice[];
}

/** `p = xmalloc(n);` gets a write of one byte more behind it, and a writer gets a buffer of two bytes. */
function plantsIn(file: WrittenFile, spec: string, isAllocator: boolean): Plant[] {
  const [name, ...numbers] = spec.split(':');
  const lead = isAllocator
    ? String.raw`(?<=[;{}]\n+)[ \t]+([\w.>-]+) = (?:\([\w *]+\) ?)?`
    : String.raw`^[ \t]+(?:[\w.>-]+ \+?= )?()`;
  return [...file.byteText.matchAll(new RegExp(`${lead}(?=${name} ?\\()`, 'gm'))].flatMap((match) => {
    const at = file.positionOf(match.index + match[0].length);
    const call = file.bracketed(at, name, '(');
    const items = numbers.flatMap((number) => call?.items[Number(number) - 1] ?? []);
    if (!call || items.length < numbers.length || file.byteText[call.end] !== ';') return [];
    const whole = { start: match.index, end: call.end + 1 };
    if (file.text(whole).includes('\n')) return [];
    const names = items.map((_, i) => `planted${i}`);
    const sizes = items.map((item, i) => `unsigned long ${names[i]} = ${file.text(item)};`).join(' ');
    const [before, after] = isAllocator
      ? [sizes, `__builtin_memset(${match[1]}, 0, ${names.join(' * ')} + 1);`]
      : ['char planted[2];', ''];
    const texts = isAllocator ? names : ['(void *)planted', '64'];
    const splices = [
      replacement({ start: whole.start, end: whole.start }, `{ ${before}`),
      ...items.map((item, i) => replacement(item, texts[i])),
      replacement({ start: whole.end, end: whole.end }, ` ${after} }`),
    ];
    return [{ name, file, line: at.line, splices }];
  });
}

inTemporaryFolder((copy) => {
  const { project, entries } = copyProject(tree, database, copy);
  const files = [...new Set(entries.map(({ file }) => file))]
    .sort()
    .map((path) => new WrittenFile(path, readFileSync(path, 'latin1')));
  const random = new Random(1);
  const plants = [...values.allocator, ...values.writer].flatMap((spec) => {
    const all = files.flatMap((file) => plantsIn(file, spec, values.allocator.includes(spec)));
    return Array.from(
      { length: Math.min(all.length, Number(values.most)) },
      () => all.splice(all.indexOf(random.pick(all)), 1)[0],
    );
  });
  for (const file of files) {
    const splices = plants.filter((plant) => plant.file === file).flatMap((plant) => plant.splices);
    if (splices.length > 0) writeFileSync(file.path, file.edited(splices).byteText, 'latin1');
  }
  const { calls } = objsize(['check', '-p', project, '--format', 'json', '--no-cache'], { cwd: copy }).json();
  const found = new Set(
    (calls as ReportedCall[])
      .filter(({ severity }) => severity === 'error' || severity === 'warning')
      .map(({ file, line }) => `${resolve(copy, file)}:${line}`),
  );
  const missed = plants.filter(({ file, line }) => !found.has(`${file.path}:${line}`));
  for (const { name, file, line } of missed)
    console.log(`missed ${name} at ${relative(copy, file.path)}:${line}`);
  console.log(`${plants.length - missed.length} of ${plants.length} planted overflows found`);
});
