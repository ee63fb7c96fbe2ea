// What a project costs: with an empty cache, a second time, and in an editor.

import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startEditor } from '../../test/editor/client.js';
import { type Entry, copied, lineCountOf, writeDatabase } from './build.js';
import { BIN, CORES, ENVIRONMENT, IS_BY_CPU, type Work, median, race, run, wallSeconds } from './measure.js';

const ROUNDS = 3;
const EDITED_LINES = 3000;
const EDITS = 21;

function check(database: string, ...flags: string[]): Work {
  const words = ['check', '-p', database, '--fail-on', 'never', '--allow-incomplete', ...flags];
  return () => run(process.execPath, [BIN, ...words]);
}

function gccOn(entries: readonly Entry[], ...flags: string[]): Work {
  return () => {
    const pending = [...entries];
    const lane = async (): Promise<void> => {
      for (let entry; (entry = pending.pop());)
        await run('gcc', [...entry.arguments.slice(1), ...flags, '-w'], entry.directory);
    };
    return Promise.all(Array.from({ length: CORES }, lane));
  };
}

/** In seconds. Cold means that the cache is empty, of V8's code too, and that the run fills it. */
export async function timeCold(
  entries: readonly Entry[],
  scratch: string,
): Promise<Record<'cold' | 'perFile' | 'syntaxOnly' | 'fortified', number>> {
  const database = writeDatabase(entries, join(scratch, 'cold'));
  const afresh =
    (...flags: string[]): Work =>
    () => {
      rmSync(ENVIRONMENT.OBJSIZE_CACHE_DIR, { recursive: true, force: true });
      return check(database, ...flags)();
    };
  const rivals = [afresh(), afresh('--per-file'), gccOn(entries, '-fsyntax-only')];
  const [cold, perFile, syntaxOnly] = await race(rivals, IS_BY_CPU ? 1 : ROUNDS);
  const [fortified] = await race(
    [gccOn(entries, '-O2', '-U_FORTIFY_SOURCE', '-D_FORTIFY_SOURCE=2', '-c', '-o', '/dev/null')],
    1,
  );
  return { cold, perFile, syntaxOnly, fortified };
}

/** In seconds. The file that is edited is the one of median length. */
export async function timeCache(
  entries: readonly Entry[],
  scratch: string,
): Promise<Record<'gcc' | 'unchanged' | 'edited', number>> {
  const middle = entries.toSorted((a, b) => lineCountOf(a) - lineCountOf(b))[entries.length >> 1];
  const copy = copied(middle, join(scratch, 'warm'));
  const all = entries.map((entry) => (entry === middle ? copy : entry));
  const again = check(writeDatabase(all, join(scratch, 'warm')));
  await again();
  const edit: Work = () => {
    appendFileSync(copy.file, '\n');
    return again();
  };
  const [gcc, unchanged, edited] = await race([gccOn(all, '-fsyntax-only'), again, edit], ROUNDS);
  return { gcc, unchanged, edited };
}

/** In seconds, on the file that is nearest to 3,000 lines. The server has read the whole program, and each
 * edit moves every line. */
export async function timeEditor(
  entries: readonly Entry[],
  scratch: string,
): Promise<Record<'lines' | 'cold' | 'findings' | 'hover' | 'slowestHover', number>> {
  const distance = (entry: Entry): number => Math.abs(lineCountOf(entry) - EDITED_LINES);
  const chosen = entries.toSorted((a, b) => distance(a) - distance(b))[0];
  const folder = join(scratch, 'editor');
  const copy = copied(chosen, folder);
  writeDatabase(
    entries.map((entry) => (entry === chosen ? copy : entry)),
    folder,
  );
  const [cold] = await race([check(folder, '--no-cache')], 3, wallSeconds);

  const text = readFileSync(copy.file, 'utf8');
  const pointers = [...new Set(text.match(/\b\w+->\w+[^\n]{0,20}/g))];
  writeFileSync(join(folder, 'objsize.json'), JSON.stringify({ project: '.' }));
  const editor = await startEditor(folder, [], ENVIRONMENT);
  await editor.type(copy.file, text);
  await editor.linked;
  let edits = 0;
  const edit: Work = async () => {
    await editor.type(copy.file, '\n'.repeat(++edits) + text);
    await editor.findings(copy.file);
  };
  const [findings] = await race([edit], EDITS, wallSeconds);
  const spread = Array.from({ length: EDITS }, (_, i) => pointers[Math.floor((i * pointers.length) / EDITS)]);
  const answered = new Set<number>();
  const hovers = await race(
    spread.map((marker, index) => async () => {
      if (await editor.hover(copy.file, marker)) answered.add(index);
    }),
    3,
    wallSeconds,
  );
  await editor.stop();
  // A place in a comment or under a false `#if` has no hover, and its time means nothing.
  const real = hovers.filter((_, index) => answered.has(index));
  if (real.length === 0) throw new Error(`no pointer in ${chosen.file} has a hover`);
  return { lines: lineCountOf(copy), cold, findings, hover: median(real), slowestHover: Math.max(...real) };
}
