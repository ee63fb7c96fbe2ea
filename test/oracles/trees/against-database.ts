// Compares a bare check of an unconfigured tree with a check of a built copy through its database:
// `npm run accuracy:bare -- BARE_FOLDER BUILT_FOLDER [DATABASE]`. It fails if the two contradict each other.

import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { ReportedCall } from '../../../src/report/check/report.js';
import { objsize } from '../../support/cli.js';

const [bareFolder, builtFolder, database = builtFolder] = process.argv.slice(2);
if (!builtFolder) throw new Error('name the unconfigured tree, and a built copy of it');

const callsOf = (cwd: string, ...args: string[]): ReportedCall[] =>
  objsize(['check', ...args, '--format', 'json', '--no-cache'], { cwd }).json().calls;
const placeOf = (call: ReportedCall) => `${call.file}:${call.line}:${call.column} ${call.function}`;

/** A call that the full run cannot decide contradicts nothing, but is listed for a look. */
function disagreement(bare: ReportedCall, full: ReportedCall) {
  if ((bare.verdict !== 'safe' && bare.severity !== 'error') || bare.severity === full.severity) return null;
  const isContradicted = bare.verdict === 'safe' ? full.severity !== 'note' : full.verdict === 'safe';
  return isContradicted ? 'contradicted' : 'unconfirmed';
}

const bare = new Map(callsOf(bareFolder, '.').map((call) => [placeOf(call), call]));
// Files that the build generates are not in the bare tree.
const full = callsOf(builtFolder, '-p', resolve(database)).filter(({ file }) =>
  existsSync(join(bareFolder, file)),
);
if (full.length === 0) throw new Error('the run through the database lists no call');
const counts = { unlisted: 0, contradicted: 0, unconfirmed: 0 };
for (const call of full) {
  const twin = bare.get(placeOf(call));
  const kind = twin ? disagreement(twin, call) : 'unlisted';
  if (kind === null) continue;
  counts[kind]++;
  console.log(`${kind} ${placeOf(call)}${twin ? `\n  bare: ${twin.message}\n  full: ${call.message}` : ''}`);
}
console.log(`\n${full.length - counts.unlisted} of ${full.length} calls are listed in the bare run`);
console.log(`${counts.contradicted} contradicted, ${counts.unconfirmed} unconfirmed`);
process.exitCode = Number(counts.contradicted > 0);
