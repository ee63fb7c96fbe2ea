// Mutates real code around calls that are proved safe, and lists the mutants that stay safe:
// `npm run accuracy:mutants -- DATABASE [--files N] [--per-kind N] [--seed S] [-- OPTIONS FOR CHECK]`.

import { parseArgs } from 'node:util';
import { readDatabase } from './recheck.js';
import { show, survey, survives } from './survey.js';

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

const mutants = survey(readDatabase(databasePath), {
  seed: Number(values.seed),
  fileCount: Number(values.files),
  mutantsPerKind: Number(values['per-kind']),
  largestBytes: Number(values['largest-bytes']),
  checkOptions,
});
const checked = mutants.filter(({ after }) => after);
for (const mutant of checked.filter(survives)) console.log(show(mutant));
console.log(`\n${mutants.length - checked.length} of ${mutants.length} mutants could not be read`);
for (const kind of new Set(checked.map(({ mutation }) => mutation.kind))) {
  const ofKind = checked.filter(({ mutation }) => mutation.kind === kind);
  console.log(`${kind.padEnd(18)} ${ofKind.filter(survives).length} of ${ofKind.length} stay safe`);
}
