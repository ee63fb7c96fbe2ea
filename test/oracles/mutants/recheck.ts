// Checks texts in the place of a project's files, with those files' flags. The project itself is never written to.

import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { split } from 'shlex';
import { inTemporaryFolder } from '../../support/tools.js';
import type { Call } from './mutations.js';

export interface Entry {
  directory: string;
  /** Absolute. */
  file: string;
  /** The command, without the file. */
  arguments: string[];
}

/** The first entry of each C file. */
export function readDatabase(path: string): Entry[] {
  const entries = new Map<string, Entry>();
  for (const row of JSON.parse(readFileSync(path, 'utf8'))) {
    const file = resolve(row.directory, row.file);
    if (!file.endsWith('.c') || entries.has(file)) continue;
    const words: string[] = row.arguments ?? split(row.command);
    const rest = words.filter((word) => resolve(row.directory, word) !== file);
    entries.set(file, { directory: row.directory, file, arguments: rest });
  }
  return [...entries.values()];
}

/** The calls of each text, or null if it could not be read. `options` go to `objsize check`. */
export function recheck(bin: string, options: string[], versions: { entry: Entry; text: string }[]) {
  if (versions.length === 0) return [];
  return inTemporaryFolder((folder) => {
    const database = versions.map(({ entry, text }, position) => {
      const file = join(folder, `version-${position}.c`);
      writeFileSync(file, text, 'latin1');
      const [compiler, ...flags] = entry.arguments;
      const words = [compiler, '-iquote', dirname(entry.file), ...flags, file];
      return { directory: entry.directory, file, arguments: words };
    });
    writeFileSync(join(folder, 'compile_commands.json'), JSON.stringify(database));
    const command = [bin, 'check', '-p', '.', '--format', 'json', '--jobs', '1', ...options];
    const { stdout, stderr } = spawnSync(process.execPath, command, {
      cwd: folder,
      env: { ...process.env, OBJSIZE_CACHE_DIR: join(folder, '.cache') },
      encoding: 'utf8',
      maxBuffer: 1 << 30,
    });
    if (!stdout) throw new Error(`objsize gave no report:\n${stderr}`);
    const report: { calls: Call[]; diagnostics: { file: string; severity: string }[] } = JSON.parse(stdout);
    return database.map(({ file }) => {
      const isOwn = (finding: { file: string }) => basename(finding.file) === basename(file);
      const isUnread = report.diagnostics.some((found) => isOwn(found) && found.severity === 'error');
      return isUnread ? null : report.calls.filter(isOwn);
    });
  });
}
