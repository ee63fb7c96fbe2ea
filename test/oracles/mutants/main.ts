// Mutates real code around calls that are proved safe, and lists the mutants that stay safe:
// `npm run accuracy:mutants -- DATABASE [--files N] [--per-kind N] [--seed S] [-- OPTIONS FOR CHECK]`.

import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { BIN } from '../../support/cli.js';
import { Random } from '../../support/random.js';
import { apply, mutationsFor } from './mutations.js';
import { readDatabase, recheck } from './recheck.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    files: { type: 'string', default: '40' },
    'per-kind': { type: 'string', default: '25' },
    'largest-bytes': { type: 'string', default: '100000' },
  },
});
const [databasePath, ...checkOptions] = positionals;
if (!databasePath) throw new Error('name a compile_commands.json');
const random = new Random(Number(values.seed));

function sample<T>(items: T[], count: number) {
  const keyed = items.map((item) => ({ item, key: random.next() })).sort((a, b) => a.key - b.key);
  return keyed.slice(0, count).map(({ item }) => item);
}

const candidates = readDatabase(databasePath)
  .map((entry) => ({ entry, text: readFileSync(entry.file, 'latin1') }))
  .filter(({ text }) => text.length <= Number(values['largest-bytes']) && /(cpy|sprintf|cat) ?\(/.test(text));
const originals = sample(candidates, Number(values.files));
const possible = recheck(BIN, checkOptions, originals).flatMap((calls, position) => {
  const { entry, text } = originals[position];
  return (calls ?? [])
    .filter(({ verdict }) => verdict === 'safe')
    .flatMap((call) =>
      mutationsFor(text, call).map((mutation) => ({ entry, original: text, call, mutation })),
    );
});
const kinds = [...new Set(possible.map(({ mutation }) => mutation.kind))].sort();
const mutants = kinds
  .flatMap((kind) =>
    sample(
      possible.filter(({ mutation }) => mutation.kind === kind),
      Number(values['per-kind']),
    ),
  )
  .map((mutant) => ({ ...mutant, text: apply(mutant.original, mutant.mutation) }));

const results = recheck(BIN, checkOptions, mutants).flatMap((calls, position) => {
  const mutant = mutants[position];
  const after = calls?.find(
    ({ line, function: name }) => line === mutant.call.line && name === mutant.call.function,
  );
  return after ? [{ ...mutant, after }] : [];
});
const survivors = results.filter(({ after }) => after.verdict === 'safe');

for (const { entry, original, text, call, mutation, after } of survivors) {
  const editedLine = original.slice(0, mutation.start).split('\n').length;
  const lineOf = (source: string, line: number) => `${line}: ${source.split('\n')[line - 1].trim()}`;
  console.log(`${entry.file}:${call.line}: ${mutation.kind} stays safe: ${after.message}`);
  console.log(`  - ${lineOf(original, editedLine)}\n  + ${lineOf(text, editedLine)}`);
  if (editedLine !== call.line) console.log(`    ${lineOf(text, call.line)}`);
}
console.log(`\n${originals.length} files; ${mutants.length - results.length} mutants could not be read`);
for (const kind of kinds) {
  const count = (some: typeof results) => some.filter(({ mutation }) => mutation.kind === kind).length;
  console.log(`${kind.padEnd(18)} ${count(survivors)} of ${count(results)} stay safe`);
}
